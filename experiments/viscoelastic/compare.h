/* The solver against the independent solution, at each tolerance. */
#ifndef VISCOELASTIC_COMPARE_H
#define VISCOELASTIC_COMPARE_H

#include <vrk_study.h>

typedef struct {
    const char *name;
    vrk_problem problem;
    vrk_options options;       /* with the output times and the breaks, but no tolerance */
    const double *independent; /* a row of coordinates for each output time */
    double uncertainty;        /* of the independent solution, in L2 */
} comparison;

/* Adds rows to errors.csv and midpoint.csv, and a claim. Warns of each tolerance that is refused or missed.
 */
void compare(vrk_run *run, const vrk_settings *settings, const comparison *c);

#endif
