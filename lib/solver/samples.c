#include "solver/samples.h"

#include "base/status.h"
#include "solver/callbacks.h"

#include <float.h>
#include <math.h>

vrk_status vrk_sample(const vrk_stepper *s, double t, const double *u, double *g)
{
    const vrk_problem *problem = s->problem;
    vrk_forcing forcing = {problem->f, problem->user, t, u, NULL, s->work, s->threads, problem->gradient};
    forcing.g = g;
    return vrk_apply_f(problem->space, &forcing, s->caller, s->report);
}

/* A few units in the last place of t, since f may round a little in deciding on which side of a break it is.
 */
static double margin(double t, double h)
{
    return t > 0 ? fmax(fmin(8 * DBL_EPSILON * t, h / 64), DBL_EPSILON * t) : DBL_EPSILON * h;
}

double vrk_stage_time(const vrk_time_step *step, double c)
{
    const double last = step->before_break ? step->end - margin(step->end, step->h) : step->end;
    const double first = step->after_break ? step->start + margin(step->start, step->h) : step->start;
    return c == 1 ? last : fmin(fmax(step->start + c * step->h, first), last);
}

/* An unbounded f falls from its sample next to the edge of a step to one FURTHER times as far inside, and on
 * to a quarter of the step. If it falls like 1/t or faster, it has no integral. */
static const double FURTHER = 16, UNBOUNDED = 1.05, NO_INTEGRAL = 15.9;

/* g just inside a step, or at its quarter if f is unbounded. `inward` is h at its start, and -h at its end.
 */
static vrk_status sample_inside(const vrk_stepper *s, double edge, double inward, const double *u, double *g)
{
    const double h = fabs(inward), gap = margin(edge, h), offsets[] = {FURTHER * gap, gap, h / 4, gap};
    double norms[4] = {0};
    for (size_t i = 0; i < 4; i++) {
        const vrk_status status = vrk_sample(s, edge + copysign(fmin(offsets[i], h / 2), inward), u, g);
        if (status != VRK_OK) return status;
        norms[i] = vrk_distance(s->problem->space->modes, NULL, g, NULL);
        if (i == 1 && !(norms[1] > UNBOUNDED * norms[0])) break;
        if (i != 2 || !(norms[0] > UNBOUNDED * norms[2])) continue;
        if (norms[1] <= NO_INTEGRAL * norms[0]) break;
        return VRK_FAIL(s->report, VRK_ERROR_BLOW_UP,
                        "f is infinite at t = %.9g and has no integral there: it grows like 1/t or faster",
                        edge);
    }
    return VRK_OK;
}

vrk_status vrk_sample_start(const vrk_stepper *s, const vrk_time_step *step, double *g)
{
    if (!step->after_break) {
        const vrk_status status = vrk_sample(s, step->start, s->u, g);
        if (status != VRK_OK || step->start > 0 || vrk_all_finite(s->problem->space->modes, g)) return status;
    }
    return sample_inside(s, step->start, step->h, s->u, g);
}

vrk_status vrk_sample_stage(const vrk_stepper *s, const vrk_time_step *step, double c, double *g)
{
    return c == 1 && step->before_break ? sample_inside(s, step->end, -step->h, s->trial, g)
                                        : vrk_sample(s, vrk_stage_time(step, c), s->trial, g);
}

vrk_feedback vrk_measure_feedback(const vrk_stepper *s, double t)
{
    const size_t modes = s->problem->space->modes;
    const double norm = vrk_distance(modes, NULL, s->u, NULL),
                 size = fmin(norm, 1e30); /* far from overflow */
    double along[2] = {0};                /* g in the direction of u, for u and for u/2 */
    for (size_t i = 0; i < 2; i++) {
        double *g = vrk_stepper_row(s, i);
        for (size_t k = 0; k < modes; k++) s->trial[k] = s->u[k] / norm * (i ? size / 2 : size);
        if (!(norm > 0) || vrk_sample(s, t, s->trial, g) != VRK_OK) return (vrk_feedback){NAN, false};
        for (size_t k = 0; k < modes; k++) along[i] += g[k] * (s->u[k] / norm);
    }
    return (vrk_feedback){2 * (along[0] - along[1]) / size, along[0] > 2.01 * along[1] && along[1] > 0};
}
