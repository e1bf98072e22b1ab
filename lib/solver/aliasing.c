#include "solver/aliasing.h"

#include "base/status.h"
#include "solver/callbacks.h"
#include "solver/samples.h"

#include <math.h>

/* A wave is fast if it turns by more than this angle in a step. Up to there the check sees its error. */
static const double FAST = 2.5;
/* What stays below this share of the tolerance is not worth more samples. */
static const double NEGLIGIBLE = 1e-3;
/* f oscillates if a cubic misses it by these shares of its change and of its size. The latter is for noise.
 */
static const double OF_CHANGE = 1e-2, OF_SIZE = 1e-6;
/* f is tested on spans as long as a step. A jump or a cusp may spoil one or two, but not this many. */
enum { SPANS = 3 };
/* Where it is sampled in a span. The cubic through the others should pass through the first. */
static const double PLACES[] = {0.5772, 0.0707, 0.3606, 0.8124, 0.9798};
/* The shares of T from one look to the next: as a rule, and where short steps are rough. */
static const double BETWEEN_LOOKS = 0.2713, BETWEEN_ROUGH_LOOKS = 0.025;

typedef struct {
    const vrk_adams *adams;
    const vrk_time_step *step;
    double tolerance;
    double next_output; /* or T. Waves that have died by then leave no error */
    vrk_waves waves;    /* with their amplitudes in `trial`, and the gains in the spare row */
} look;

/* The norm of the waves that are fast for steps of size h. */
static double find_waves(const look *at, vrk_waves waves, double h)
{
    const vrk_stepper *s = at->adams->stepper;
    waves.frequency = FAST / h;
    s->loops->waves(&s->pass, &waves);
    return vrk_distance(s->problem->space->modes, NULL, s->trial, NULL);
}

/* Whether a cubic in t misses f on a span, for the present u. Each mode counts by its gain. Two samples are
 * enough if f does not depend on t. */
static vrk_status is_missed(const look *at, double start, double length, bool *missed)
{
    const vrk_stepper *s = at->adams->stepper;
    const size_t modes = s->problem->space->modes;
    const double *gains = at->waves.gains;
    double *g = at->adams->g[0], *miss = s->trial, change = 0;
    *missed = false;
    vrk_status status = vrk_sample(s, start + PLACES[0] * length, s->u, miss);
    for (size_t i = 1; i < VRK_COUNT(PLACES) && status == VRK_OK; i++) {
        status = vrk_sample(s, start + PLACES[i] * length, s->u, g);
        if (i == 1) change = vrk_distance(modes, gains, g, miss);
        if (!(change > NEGLIGIBLE * at->tolerance)) return status;
        double lagrange = 1;
        for (size_t l = 1; l < VRK_COUNT(PLACES); l++)
            if (l != i) lagrange *= (PLACES[0] - PLACES[l]) / (PLACES[i] - PLACES[l]);
        for (size_t k = 0; k < modes; k++) miss[k] -= lagrange * g[k];
    }
    const double ordinary = OF_CHANGE * change + OF_SIZE * vrk_distance(modes, gains, g, NULL);
    *missed = vrk_distance(modes, gains, miss, NULL) > fmax(ordinary, at->tolerance / 16);
    return status;
}

/* Tests the spans that follow the step, and divides *h by 4 if all are missed. */
static vrk_status shorten_for_oscillation(const look *at, vrk_time_list *pins, double *h)
{
    const vrk_stepper *s = at->adams->stepper;
    const double now = at->step->end, length = fmin(*h, (s->problem->t_end - now) / SPANS);
    size_t spans = 0;
    for (bool missed = true; missed && spans < SPANS; spans += missed) {
        const vrk_status status = is_missed(at, now + (double)spans * length, length, &missed);
        if (status != VRK_OK) return status;
    }
    if (spans == SPANS) *h /= 4;
    for (size_t span = 0; span < spans && spans < SPANS;
         span++) /* a jump, or a pulse that no step may skip */
        for (size_t i = 0; i < VRK_COUNT(PLACES); i++)
            if (!vrk_append_time(pins, now + (double)span * length + PLACES[i] * length))
                return vrk_out_of_memory(0, s->report);
    return VRK_OK;
}

/* Turns the fast waves in u over, to see at what rate they act on f. Then halves *h until the waves that are
 * still fast err by little enough. */
static vrk_status shorten_for_feedback(const look *at, double *h)
{
    const vrk_stepper *s = at->adams->stepper;
    const size_t modes = s->problem->space->modes;
    const double t = vrk_stage_time(at->step, 1), norm = find_waves(at, at->waves, *h);
    double *before = at->adams->g[0], *after = at->adams->spare, growth = 0;
    for (size_t k = 0; k < modes; k++) s->trial[k] = s->u[k] - s->trial[k];
    vrk_status status = vrk_sample(s, t, s->u, before);
    if (status == VRK_OK) status = vrk_sample(s, t, s->trial, after);
    if (status != VRK_OK) return status;
    for (size_t k = 0; k < modes; k++)
        growth += (before[k] - after[k]) / norm * (s->u[k] - s->trial[k]) / norm;
    vrk_waves errors = at->waves;
    errors.offset = at->next_output - at->step->start;
    errors.rate = fmin(vrk_distance(modes, NULL, before, after) / norm, INFINITY); /* also for NaN */
    errors.growth = isfinite(growth) ? fmax(growth, 0) : 0;
    while (errors.rate > 0 && find_waves(at, errors, *h) > at->tolerance / 2) *h /= 2;
    return VRK_OK;
}

static vrk_status pin_steps(const vrk_alias_watch *watch, const look *at, double most, double until)
{
    vrk_report *report = at->adams->stepper->report;
    int exponent;
    frexp(most / watch->grid, &exponent);
    const double h = ldexp(watch->grid, exponent - 1);
    if ((until - watch->from) / h > (double)watch->max_steps)
        return VRK_FAIL(report, VRK_ERROR_MAX_STEPS,
                        "the tolerance %g needs more steps than the cap max_steps = %zu: near t = %.9g, f "
                        "oscillates, or acts on waves, too fast for steps of %.3g",
                        at->tolerance, watch->max_steps, at->step->end, 2 * h);
    for (size_t i = (size_t)(watch->from / h); (double)i * h < until + h; i++)
        if (!vrk_append_time(watch->pins, (double)i * h)) return vrk_out_of_memory(0, report);
    return VRK_OK;
}

vrk_status vrk_watch_aliasing(vrk_alias_watch *watch, vrk_accepted_step latest, bool *again)
{
    const vrk_adams *adams = watch->adams;
    const vrk_problem *problem = adams->stepper->problem;
    const vrk_time_step *step = latest.step;
    const double t_end = problem->t_end, next_output = fmin(latest.first_output, t_end),
                 t = fmin(next_output, step->end);
    const double gap = BETWEEN_LOOKS * t_end, rough_gap = BETWEEN_ROUGH_LOOKS * t_end;
    const bool is_due = floor(step->end / gap) > floor(step->start / gap);
    const bool is_suspect = latest.is_rough && step->h < rough_gap && step->start - watch->from > rough_gap;
    double h = watch->longest = fmax(watch->longest, step->h);
    if (!problem->f || (!is_due && !is_suspect && vrk_is_after(next_output, step->end))) return VRK_OK;

    const vrk_waves waves = {.offset = t - step->start,
                             .rate = INFINITY,
                             .horizon = fmin(4 * next_output, t_end),
                             .reach = adams->reach,
                             .amplitudes = adams->stepper->trial,
                             .gains = adams->spare};
    const look at = {adams, step, latest.tolerance, next_output, waves};
    const double fast = find_waves(&at, waves, h);
    const bool tests_f = step->end < t_end && (is_due || is_suspect);
    vrk_status status = tests_f ? shorten_for_oscillation(&at, watch->pins, &h) : VRK_OK;
    if (status == VRK_OK && h == watch->longest && fast > NEGLIGIBLE * at.tolerance)
        status = shorten_for_feedback(&at, &h);
    /* The shorter steps go on well past t, so that the search need not start again at every look. */
    *again = status == VRK_OK && h < watch->longest;
    if (*again) return pin_steps(watch, &at, h, fmin(fmax(4 * t, step->end), t_end));
    if (tests_f) watch->from = step->start, watch->longest = 0;
    return status;
}
