/* One step of the exponential Adams method, with one evaluation of f. At order q, it predicts u at the end of
 * the step from the polynomial through the last q samples of g. It samples f there, and then advances with
 * the polynomial that also passes through the new sample. */
#ifndef VRK_ADAMS_H
#define VRK_ADAMS_H

#include "solver/mesh.h"
#include "solver/stepper.h"

/* A polynomial through q + 1 samples needs phi_{q+1}. The stepper's rows hold the samples, and two more. */
enum { VRK_MAX_ORDER = VRK_MAX_PHI - 1, VRK_ADAMS_ROWS = VRK_MAX_ORDER + 3 };

typedef struct {
    vrk_stepper *stepper;
    vrk_scheme scheme;
    double factor; /* on u0 and on g: 1, unless the solve is disturbed on purpose */
    size_t known;  /* samples since the start or the last break */
    double
        *g[VRK_MAX_ORDER + 1]; /* g[0] is at the end of the step last tried, and the known ones follow, ... */
    double t[VRK_MAX_ORDER + 1];                           /* ... latest first */
    double *reach;                                         /* as in vrk_solver_loops, for the whole time */
    double *spare;                                         /* a row to work in. After a step, so is g[0] */
    double legendre[VRK_MAX_ORDER + 1][VRK_MAX_ORDER + 1]; /* [p][k]: the factor of x^k, with 1 for x^p */

    /* Of the step last tried. miss[q], for q from 1 to `orders`, is how far the polynomial through the last q
     * samples misses the new one, in the units of u: each mode is weighted by the most that a unit of g on
     * this step can ever add to it. What the rounding of g could explain is taken off. */
    size_t orders;
    double miss[VRK_MAX_ORDER + 1];
    double slope, slope_before; /* the miss of order 1 over h^2, in this step and in the one before */
    double impulse;             /* h times the norm of the new sample */
} vrk_adams;

/* The phi functions that a step needs at this accuracy. Its polynomial is economised to as many coefficients.
 */
void vrk_adams_scheme(double accuracy, vrk_scheme *scheme);
/* Goes to t = 0, and expands the kernel for this demand unless it is the one before. */
vrk_status vrk_adams_start(vrk_adams *adams, double shortest, double accuracy, double factor);

/* Predicts, samples, and fills in the misses, which are infinite if the prediction or the sample is. The
 * order is at most `known`, or 1 if that is 0. `unit` is about the size of the misses that matter. */
vrk_status vrk_adams_try(vrk_adams *adams, const vrk_time_step *step, size_t order, double unit);
/* After the try of a first step, whose miss is the whole change of g. That is too much for an f that is
 * linear in t, and too little for one that comes back to its value. So this samples f within the step, for
 * the u at its start, and corrects the miss by that sample's distance from the line. *t is the sample's time
 * if it stands out, and else NAN. */
vrk_status vrk_adams_probe(vrk_adams *adams, const vrk_time_step *step, double unit, double *t);
/* After a try: moves on to the end of the step. False if the solution there is not finite.
 * Unless `outputs` is NULL, it also serves the output times from number *served up to that end, from the
 * step's own polynomial. It writes them or, given `difference`, raises that to their distance from what is
 * there. */
bool vrk_adams_advance(vrk_adams *adams, const vrk_time_step *step, size_t order, const vrk_events *outputs,
                       size_t *served, double *difference);

#endif
