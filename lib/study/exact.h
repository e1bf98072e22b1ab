/* Does the solver converge to the study's `exact`? A gap that no steps close has two causes. The space leaves
 * a floor, by its quadrature and by the modes that it lacks, and that floor falls with more modes. A mistake
 * in f, in the initial value or in `exact` does not. */
#ifndef VRK_EXACT_H
#define VRK_EXACT_H

#include "study/reference.h"

/* What the ladders have reached, which says how closely to look. */
typedef struct {
    size_t steps;   /* the most */
    double grading; /* the strongest */
    double error;   /* the smallest */
} vrk_reach;

/* If there is a gap, sets reference->other. If it is a mistake, sets reference->mistaken and warns. If it is
 * a floor, returns what the solver converges to, as a reference without that floor. Otherwise the result has
 * no values. */
vrk_reference vrk_check_exact(vrk_run *run, const vrk_problem *problem, vrk_data data, vrk_reach reach,
                              vrk_reference *reference);

#endif
