/* Samples of g = P_N f(t, u), also next to a break and where f is infinite. */
#ifndef VRK_SAMPLES_H
#define VRK_SAMPLES_H

#include "solver/mesh.h"
#include "solver/stepper.h"

vrk_status vrk_sample(const vrk_stepper *stepper, double t, const double *u, double *g);

/* The time of the node c in (0, 1]. At a break it is just inside the step. */
double vrk_stage_time(const vrk_time_step *step, double c);

/* g at the start of a step, for the stepper's u. After a break it is taken just inside the step. If f is
 * infinite there or at t = 0, a sample further inside stands in. */
vrk_status vrk_sample_start(const vrk_stepper *stepper, const vrk_time_step *step, double *g);
/* g at the node c, for the stepper's `trial`. Before a break it is taken in the same way as after one. */
vrk_status vrk_sample_stage(const vrk_stepper *stepper, const vrk_time_step *step, double c, double *g);

/* How f acts on the stepper's u at time t, which tells a blow-up from other failures. Overwrites `trial` and
 * the driver's first two rows. */
typedef struct {
    double rate;      /* at which f alone would make the norm grow: negative if f damps, NAN if unknown */
    bool superlinear; /* f grows faster than u */
} vrk_feedback;
vrk_feedback vrk_measure_feedback(const vrk_stepper *stepper, double t);

#endif
