/* A single mode under a load. */
#ifndef TESTS_ONE_MODE_H
#define TESTS_ONE_MODE_H

#include "support.h"

#define LIST(...) ((const double[]){__VA_ARGS__})

/* f = height t^power + feedback u, with the first part on from `on` to `off`. A wave makes it a sine. */
typedef struct {
    double height, on, off, power, feedback, wave;
    size_t hits; /* samples of f while it is on */
} load;

static inline int source(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    load *l = user;
    const bool on = (t > l->on || l->on == 0) && t < l->off;
    l->hits += on;
    f[0] = on ? l->height * (l->wave != 0 ? sin(l->wave * t) : pow(t - l->on, l->power)) : 0;
    f[0] += l->feedback * u[0];
    return 0;
}

typedef struct {
    vrk_status status;
    vrk_report report;
    double u, outputs[2];
} outcome;

static inline outcome run(vrk_kernel kernel, double lambda, double u0, load *l, double t_end,
                          vrk_options options)
{
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, &lambda, &space), VRK_OK);
    outcome o = {.u = NAN};
    options.solutions = o.outputs;
    o.status = vrk_solve(&(vrk_problem){kernel, space, &u0, source, l, t_end}, &options, &o.u, &o.report);
    vrk_space_free(space);
    return o;
}

#define assert_gives(o, value, tolerance)                                                                    \
    ck_assert_msg((o).status == VRK_OK && fabs((o).u - (value)) <= (tolerance), "%.13g, not %.13g. %s",      \
                  (o).u, (double)(value), (o).report.message)

static inline vrk_kernel stiff_solid(void)
{
    return vrk_prony(2, LIST(1e9, 1e9), LIST(0, 1));
}

#endif
