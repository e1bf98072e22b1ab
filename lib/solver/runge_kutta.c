#include "solver/runge_kutta.h"

#include "base/status.h"
#include "solver/callbacks.h"
#include "solver/samples.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* An iteration has converged once its change is below the first share of the solution, or stops falling below
 * the second, which leaves room for the rounding in f. */
static const double CONVERGED = 2 * DBL_EPSILON, STALLED = 1e-12, DIVERGED = 1e6;
enum { MOST_ITERATIONS = 1000 };

vrk_demand vrk_runge_kutta_demand(const vrk_problem *problem, const vrk_options *options,
                                  const vrk_scheme *scheme, const vrk_events *events)
{
    const double t_end = problem->t_end, grading = options->grading;
    const size_t steps = options->steps;
    vrk_demand demand = {scheme, scheme->stages + 1, grading == 1, t_end / (double)steps, 0};
    if (!demand.uniform)
        demand.shortest = fmin(vrk_graded_time(t_end, steps, grading, 1),
                               t_end - vrk_graded_time(t_end, steps, grading, steps - 1));
    vrk_walk walk = vrk_start_walk(t_end, options, events);
    for (size_t served = 0; events->break_count + events->time_count > 0 && vrk_next_step(&walk);) {
        const double part = vrk_shortest_part(events, &walk.step, &served);
        if (part < demand.shortest) demand.shortest = part, demand.uniform = false;
    }
    return demand;
}

static bool sum_row(vrk_stepper *s, size_t i, bool will_be_accepted)
{
    const vrk_scheme *scheme = s->plan.scheme;
    const vrk_row *row = &scheme->rows[i];
    vrk_row_input input = {row->node, row->entry_count, i + 1, scheme->entries + row->first_entry,
                           .ends_step = will_be_accepted && i + 1 == scheme->stages};
    for (size_t stage = 0; stage <= i; stage++) input.g[stage] = vrk_stepper_row(s, stage);
    return vrk_stepper_sum(s, &input);
}

/* Takes the new solution as the last stage, again and again. */
static vrk_status iterate(vrk_stepper *s, const vrk_time_step *step, bool will_be_accepted)
{
    const size_t modes = s->problem->space->modes, last = s->plan.scheme->stages - 1;
    double *g = vrk_stepper_row(s, last), *before = vrk_stepper_row(s, last + 1), least = INFINITY;
    const double inputs = vrk_distance(modes, NULL, s->u, NULL) +
                          step->h * vrk_distance(modes, NULL, vrk_stepper_row(s, 0), NULL);
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        memcpy(before, s->trial, modes * sizeof *before);
        const vrk_status status = vrk_sample_stage(s, step, 1, g);
        if (status != VRK_OK) return status;
        if (!sum_row(s, last, will_be_accepted)) break;
        const double change = vrk_distance(modes, NULL, s->trial, before);
        const double size = vrk_distance(modes, NULL, s->trial, NULL);
        if (change <= CONVERGED * size || (change >= least && change <= STALLED * (size + inputs)))
            return VRK_OK;
        if (change > DIVERGED * least) break;
        least = fmin(least, change);
    }
    return VRK_FAIL(
        s->report, VRK_ERROR_ITERATION,
        "the fixed-point iteration does not converge in the step from t = %.9g to %.9g: take more, "
        "shorter steps",
        step->start, step->end);
}

static vrk_status explain_overflow(const vrk_stepper *s, const vrk_time_step *step, double t)
{
    const double rate = vrk_measure_feedback(s, step->start).rate;
    if (!(rate * step->h < -1)) return vrk_blow_up(t, s->report);
    return VRK_FAIL(s->report, VRK_ERROR_BLOW_UP,
                    "the solution is not finite after t = %.9g: f is stiff, so the method is unstable unless "
                    "the steps are shorter",
                    t);
}

/* Puts the solution at the end of the step in `trial`, and stays at its start. */
static vrk_status try_step(vrk_stepper *s, const vrk_time_step *step, bool will_be_accepted)
{
    const vrk_scheme *scheme = s->plan.scheme;
    vrk_stepper_prepare(s, step->h);
    for (size_t i = 0; i < scheme->stages; i++) {
        double *g = vrk_stepper_row(s, i);
        const double c = i == 0 ? 0 : scheme->nodes[scheme->rows[i - 1].node];
        const vrk_status status = i == 0 ? vrk_sample_start(s, step, g) : vrk_sample_stage(s, step, c, g);
        if (status != VRK_OK) return status;
        if (!sum_row(s, i, will_be_accepted)) return explain_overflow(s, step, step->start + c * step->h);
    }
    return scheme->implicit ? iterate(s, step, will_be_accepted) : VRK_OK;
}

static void write_output(const vrk_stepper *s, const vrk_events *events, size_t i, const double *u)
{
    const vrk_space *space = s->problem->space;
    vrk_from_modes(space, u, events->solutions + events->places[i] * space->modes);
}

vrk_status vrk_take_given_steps(vrk_stepper *s, const vrk_options *options, const vrk_events *events)
{
    vrk_report *report = s->report;
    vrk_status status = vrk_stepper_expand(s);
    if (status != VRK_OK) return status;
    vrk_stepper_start(s, 1);
    vrk_walk walk = vrk_start_walk(s->problem->t_end, options, events);
    const vrk_time_step *step = &walk.step;
    for (size_t served = 0;;) {
        for (; !vrk_is_after(events->times[served], report->t); served++)
            write_output(s, events, served, s->u);
        if (!vrk_next_step(&walk)) break;
        /* A time within the step gets a step of its own, which is not accepted. So it has the accuracy of the
         * method, and the run goes on as without it. */
        for (; vrk_is_before(events->times[served], step->end); served++) {
            const double t = events->times[served];
            const vrk_time_step part = {step->start, t, t - step->start, step->after_break, false};
            if ((status = try_step(s, &part, false)) != VRK_OK) return status;
            write_output(s, events, served, s->trial);
        }
        if ((status = try_step(s, step, true)) != VRK_OK) return status;
        vrk_stepper_accept(s);
        report->steps++;
        report->t = step->end;
        if ((status = vrk_observe(s->problem->space, options, s->u, s->trial, s->caller, report)) != VRK_OK)
            return status;
    }
    report->rounding = vrk_stepper_rounding(s, report->t, 0);
    return VRK_OK;
}
