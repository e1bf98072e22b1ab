/* Numbers as people and spreadsheets spell them. */
#ifndef VRK_NUMBER_H
#define VRK_NUMBER_H

#include <stdbool.h>

/* A finite number whose decimal mark is `mark`, a point or a comma. The other of the two, a space or an
 * apostrophe may group thousands. The exponent may follow e, D or x 10^, and a minus may be typographic.
 * So "1,234" is a number with either mark, and the caller has to know which is meant. */
bool vrk_read_number(const char *text, char mark, double *value);

#endif
