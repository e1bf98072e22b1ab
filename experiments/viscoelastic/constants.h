/* E0 and the equilibrium modulus, where a file states them beside its table. */
#ifndef VISCOELASTIC_CONSTANTS_H
#define VISCOELASTIC_CONSTANTS_H

#include "names.h"

#include <vrk.h>

typedef struct {
    size_t line; /* 0 if the file does not state it */
    char number[NAME_SIZE], unit[NAME_SIZE];
} constant;

typedef struct {
    constant instant, equilibrium;
} constants;

/* Whether the text is a number under either decimal mark. */
bool is_number(const char *text);

/* These return false, with the cause in the report, if the value is no number or contradicts an earlier one.
 */
bool note_constant(constants *known, role which, const char *number, const char *unit, size_t line,
                   vrk_report *report);
/* Notes each "E0 = 1739 MPa" in the line that starts at `text`. If the name opens a line that is no row of
 * the table, a separator will do for the "=". Sets *found if there is one. */
bool scan_constants(constants *known, const char *text, size_t line, bool is_term, bool *found,
                    vrk_report *report);

#endif
