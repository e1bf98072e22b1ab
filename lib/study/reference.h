/* The solution that errors are measured against, with an estimate of its own error. */
#ifndef VRK_REFERENCE_H
#define VRK_REFERENCE_H

#include "study/run.h"

enum { VRK_FIRST_REFERENCE_STEPS = 256 };
#define VRK_REFERENCE_ROUNDING 5e-14 /* of the solution: no reference is known better than this */
#define VRK_CLEAR_OF_REFERENCE                                                                               \
    20 /* an error this many times the reference's own has its order right to 0.07 */

typedef struct {
    size_t modes, count;
    const double *times; /* ascending, and the last is T */
    double *values;      /* [time][mode] */
    /* A second opinion, whose distance is the reference's uncertainty. For a computed reference it has half
     * the steps. For an exact one it is what the solver converges to, or NULL if that is no different. */
    double *other;
    size_t steps;    /* 0 for an exact one */
    double rounding; /* in the solve, if that is far above the distance; else 0 */
    bool mistaken;   /* an exact one that does not solve the problem */
} vrk_reference;

/* How references and pictures are computed. */
vrk_options vrk_accurate_options(size_t steps);

/* Projects the study's `exact`, or else doubles the steps until two solutions agree. */
vrk_reference vrk_find_reference(vrk_run *run, const vrk_problem *problem, size_t count, const double *times);
/* The V-norm of u - v at the time where it is largest, which goes to *worst. v and worst may be NULL. */
double vrk_largest_distance(vrk_run *run, const vrk_problem *problem, size_t count, double nu,
                            const double *u, const double *v, size_t *worst);
double vrk_uncertainty(vrk_run *run, const vrk_problem *problem, const vrk_reference *reference, double nu);
/* An L2 error in the units of a V-norm, if it is spread over the modes as the reference is. */
double vrk_in_v_norm(vrk_run *run, const vrk_problem *problem, const vrk_reference *reference, double nu,
                     double error);
void vrk_record_reference(vrk_run *run, const vrk_problem *problem, const vrk_reference *reference,
                          const char *data_name);

#endif
