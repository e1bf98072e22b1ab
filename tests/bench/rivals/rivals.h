/* What one would use in place of vrk. Each rival takes the Riesz or the exponential kernel on a space whose
 * coordinates are its modes, writes the solution at T to u, and returns false if it fails. */
#ifndef BENCH_RIVALS_H
#define BENCH_RIVALS_H

#include "base/allocate.h"
#include "space/space.h"

bool solve_by_cvode_bdf(const vrk_problem *problem, double tolerance, double *u);
bool solve_by_cvode_adams(const vrk_problem *problem, double tolerance, double *u);
bool solve_by_convolution_quadrature(const vrk_problem *problem, double steps, double *u);
/* For the exponential kernel only. */
bool solve_by_rk8pd(const vrk_problem *problem, double tolerance, double *u);

/* The rivals evaluate P_N f as vrk does, so all solve one semi-discrete problem at one price per call. */
static inline vrk_forcing forcing_new(const vrk_problem *equation)
{
    const size_t size = equation->space->type->work_size(equation->space, 1, false);
    return (vrk_forcing){
        .f = equation->f, .user = equation->user, .work = vrk_allocate(size, sizeof(double)), .threads = 1};
}

/* Returns what f returns. */
static inline int forcing_apply(const vrk_space *space, vrk_forcing *forcing, double t, const double *u,
                                double *g)
{
    forcing->t = t;
    forcing->u = u;
    forcing->g = g;
    return space->type->apply(space, forcing);
}

#endif
