#include "solver/search.h"

#include "base/allocate.h"
#include "base/status.h"
#include "solver/aliasing.h"
#include "solver/callbacks.h"
#include "solver/samples.h"

#include <float.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>

/* In units of what is allowed: the miss that a new step size aims at, and the one that is a surprise. All
 * negligible misses count as equal, so that their rounding errors decide nothing. */
static const double AIM = 0.75, SURPRISE = 4, NEGLIGIBLE = 1e-3;
/* The factors by which a step may change, and the one down to which shrinking is not worth new factors. */
static const double MOST_GROWTH = 2.01, MOST_SHRINKING = 0.25, MOST_SHRINKING_AT_FIRST = 1e-4, KEEP = 0.97;
/* Where the longest step is reached, the lowest order that could take this many times as much will do. */
static const double AMPLE = 3, FALLING = 0.9;
/* A step whose last miss is below this share of its first is smooth, whatever the misses in between. */
static const double SMOOTH = 1e-4;
/* No tolerance below this share of the solution's norm is attempted. */
static const double LEAST_TOLERANCE = 5e-14;
static const double SHORTEST_OF_ALL = 1e-290;
/* Keeps the steps from being simple fractions of T or of max_step, which a periodic load could match. */
static const double OFF_BEAT = 1.007;
static const double SAMPLES = 100; /* by default no pulse of T/100 fits between two samples */

double vrk_longest_step(double t_end, const vrk_options *options)
{
    const double max_step = options->max_step > 0 ? fmin(options->max_step, t_end) : t_end / SAMPLES;
    /* With 16 bits, sums of steps are exact, and so equal steps stay equal. */
    int exponent;
    const double fraction = frexp(max_step / OFF_BEAT, &exponent);
    return ldexp(floor(ldexp(fraction, 16)), exponent - 16);
}

double vrk_tolerance_at(const vrk_options *options, double norm)
{
    return options->tolerance + options->relative_tolerance * norm;
}

void vrk_search_free(vrk_search *search)
{
    free(search->steps);
    free(search->pins.times);
    free(search->pins_ahead.times);
}

/* One attempt at a mesh. */
typedef struct {
    vrk_search *search;
    vrk_stepper *stepper;
    double longest, h; /* h is the step that is wanted next */
    size_t order, breaks_passed, served;
    vrk_time_step step; /* being tried */
    double tolerance, allowed;
    double ratio;     /* of the latest miss to what was allowed */
    double odd_probe; /* the time of a probe that stood out in this try, or NAN */
    bool again;       /* it has raised the demand on the expansion, or pinned shorter steps */
    bool is_rough;    /* the misses of this try do not fall with the order */
    vrk_alias_watch watch;
} attempt;

/* Steps are the longest one over a power of about sqrt(2). So most steps repeat the one before and share its
 * factors, and rounding errors seldom change the mesh. */
static double rounded_down(const attempt *a, double h)
{
    if (h >= a->longest) return a->longest;
    int exponent;
    const double fraction = frexp(h / a->longest, &exponent);
    return ldexp(a->longest * (fraction >= 181 / 256. ? 181 / 256. : 0.5), exponent);
}

static double shortest_step(double t)
{
    return fmax(DBL_EPSILON * t, SHORTEST_OF_ALL);
}

/* The next step from a->step.start. It ends at the next break, pin or T if that is near. */
static void plan_step(attempt *a)
{
    const double t = a->step.start, next_break = a->search->events->breaks[a->breaks_passed];
    const double stretch_end = fmin(next_break, a->stepper->problem->t_end);
    /* Between two breaks f may do anything, so each stretch gets several samples. */
    if (a->search->adams.known == 0) a->h = rounded_down(a, fmin(a->h, (stretch_end - t) / 16));
    a->h = fmax(a->h, shortest_step(t));
    vrk_time_list *pins = &a->search->pins_ahead;
    while (pins->count > 0 && pins->times[pins->count - 1] <= t) pins->count--;
    const double goal = pins->count > 0 ? fmin(pins->times[pins->count - 1], stretch_end) : stretch_end;
    const double left = goal - t;
    a->step.end = left <= fmax(a->h, 2 * shortest_step(t)) ? goal : t + fmin(a->h, left / 2);
    a->step.h = a->step.end - t;
    if (fabs(a->step.h - a->h) <= fmin(DBL_EPSILON * a->step.end, 1e-9 * a->h)) a->step.h = a->h;
    a->step.before_break = a->step.end == next_break;
}

/* The step at which order q would hit the aim, if its miss is this one and goes like h^(q+1). */
static double step_for(const attempt *a, size_t q, double miss)
{
    const double growth = miss > 0 ? pow(AIM * a->allowed / miss, 1 / (double)(q + 1)) : INFINITY;
    return fmin(a->step.h * growth, AMPLE * a->longest);
}

/* After a step that passed: changes the order by at most 1, and returns the step for it. Misses that do not
 * fall with the order show noise, or the instability that a stiff f causes in the high orders first. */
static double choose_order(attempt *a)
{
    const double *miss = a->search->adams.miss;
    const size_t q = a->order;
    const double h = step_for(a, q, miss[q]);
    if (q > 1) {
        /* From step to step a miss changes by that of the next order, so it may be just passing through 0. */
        const double lower = step_for(a, q - 1, miss[q - 1] + miss[q]);
        if (lower >= h || miss[q - 1] < miss[q]) return a->order--, lower;
    }
    if (q == a->search->adams.orders || miss[q + 1] > FALLING * miss[q]) return h;
    const double higher = step_for(a, q + 1, miss[q + 1]);
    return higher > h ? a->order++, higher : h;
}

static vrk_status give_up(const attempt *a, const char *cause)
{
    vrk_report *report = a->stepper->report;
    const double norm = vrk_distance(a->stepper->problem->space->modes, NULL, a->stepper->u, NULL);
    const vrk_feedback feedback = vrk_measure_feedback(a->stepper, report->t);
    if (feedback.superlinear && feedback.rate * report->t > 20)
        return VRK_FAIL(report, VRK_ERROR_BLOW_UP,
                        "a blow-up near t = %.9g: the norm %.3g grows too fast for the tolerance %g",
                        report->t, norm, a->tolerance);
    if (!cause) return vrk_blow_up(a->step.end, report);
    return VRK_FAIL(report, VRK_ERROR_TOLERANCE,
                    "the tolerance %g cannot be met at t = %.9g, where the solution has the norm %.3g: %s",
                    a->tolerance, report->t, norm, cause);
}

/* For a time up to the nearest pin. False if RAM runs out. */
static bool pin(vrk_search *search, double t)
{
    vrk_time_list *ahead = &search->pins_ahead;
    if (ahead->count > 0 && ahead->times[ahead->count - 1] == t) return true;
    return vrk_append_time(&search->pins, t) && vrk_append_time(ahead, t);
}

static vrk_status reject(attempt *a)
{
    vrk_search *search = a->search;
    const double *miss = search->adams.miss;
    a->stepper->report->rejected++;
    double least = miss[1];
    for (size_t q = 2; q <= search->adams.orders; q++) least = fmin(least, miss[q]);
    if (least > SURPRISE * a->allowed && least < INFINITY && !pin(search, a->step.end))
        return vrk_out_of_memory(0, a->stepper->report);
    if (!isnan(a->odd_probe) && !pin(search, a->odd_probe)) return vrk_out_of_memory(0, a->stepper->report);
    /* A new load tells how large the solution will get, unless the prediction itself has run away. */
    if (least < INFINITY && vrk_distance(a->stepper->problem->space->modes, NULL, a->stepper->trial, NULL) <=
                                2 * search->largest_norm)
        search->scale = fmax(search->scale, fmin(least / 4, search->most_scale));

    for (size_t q = a->order; q-- > 1;)
        if (miss[q] < miss[a->order] / 2) a->order = q; /* as after a jump, which spoils the high orders */
    if (miss[a->order] <= a->allowed) return VRK_OK;
    const double h = step_for(a, a->order, miss[a->order]);
    if (a->h <= shortest_step(a->step.start))
        return give_up(a, least == INFINITY ? NULL
                                            : "f jumps or is singular there, and the rounding of t allows no "
                                              "shorter step. Give the time of a jump as a break");
    const double most = search->adams.known > 1 ? MOST_SHRINKING : MOST_SHRINKING_AT_FIRST;
    a->h = rounded_down(a, fmin(fmax(h, most * a->step.h), KEEP * a->h));
    return VRK_OK;
}

void vrk_note_rounding(vrk_search *search, const vrk_time_step *step, double first_output)
{
    const double t = fmin(first_output, step->end);
    const double rounding = vrk_stepper_rounding(search->adams.stepper, step->end, step->end - t);
    if (!(rounding <= search->rounding)) search->rounding = rounding, search->rounding_time = t;
}

static bool line_up_pins(vrk_search *search)
{
    gsl_sort(search->pins.times, 1, search->pins.count);
    search->pins_ahead.count = 0;
    for (size_t i = search->pins.count; i-- > 0;)
        if (!vrk_append_time(&search->pins_ahead, search->pins.times[i])) return false;
    return true;
}

/* Writes the outputs up to the end of the step that was tried, and moves there. */
static vrk_status advance(attempt *a)
{
    vrk_search *search = a->search;
    const vrk_events *events = search->events;
    const double first_output = events->times[a->served];
    size_t served = a->served;
    if (vrk_shortest_part(events, &a->step, &served) < search->shortest) search->outputs_are_written = false;
    if (!vrk_adams_advance(&search->adams, &a->step, a->order, search->outputs_are_written ? events : NULL,
                           &a->served, NULL))
        return give_up(a, NULL);
    a->served = served;
    if (!vrk_is_after(first_output, a->step.end) || a->step.end == a->stepper->problem->t_end)
        vrk_note_rounding(search, &a->step, first_output);
    const vrk_accepted_step latest = {&a->step, first_output, a->tolerance, a->is_rough};
    const size_t pins = a->watch.pins->count;
    const vrk_status status = vrk_watch_aliasing(&a->watch, latest, &a->again);
    if (status != VRK_OK || a->watch.pins->count == pins) return status;
    return line_up_pins(search) ? VRK_OK : vrk_out_of_memory(0, a->stepper->report);
}

static vrk_status accept(attempt *a)
{
    vrk_search *search = a->search;
    vrk_report *report = a->stepper->report;
    if (search->step_count == search->options->max_steps)
        return VRK_FAIL(
            report, VRK_ERROR_MAX_STEPS,
            "the tolerance %g needs more steps than the cap max_steps = %zu, which reached t = %.9g",
            a->tolerance, search->options->max_steps, report->t);
    vrk_chosen_step *steps =
        vrk_with_room(search->steps, search->step_count, &search->step_capacity, sizeof *steps);
    if (!steps) return vrk_out_of_memory(0, report);
    search->steps = steps;
    const vrk_status status = advance(a);
    if (status != VRK_OK) return status;
    steps[search->step_count++] = (vrk_chosen_step){a->step, a->order};
    report->steps = search->step_count;
    report->t = a->step.end;
    search->load += search->adams.impulse;
    search->misses += search->adams.miss[a->order];
    search->largest_norm = fmax(search->largest_norm,
                                vrk_distance(a->stepper->problem->space->modes, NULL, a->stepper->u, NULL));

    const double h = fmin(choose_order(a), MOST_GROWTH * a->step.h);
    if (h < KEEP * a->h || h > a->h) a->h = rounded_down(a, h);
    if (search->adams.known == 2) a->order = 2;
    if (a->step.before_break) a->h = fmin(a->h, search->after_break), a->order = 1, a->breaks_passed++;
    a->step = (vrk_time_step){.start = a->step.end, .after_break = a->step.before_break};
    return VRK_OK;
}

/* The expansion must cover half the step, for the check, and its error must be a small part of the tolerance.
 */
static bool raise_demand(const attempt *a)
{
    vrk_search *search = a->search;
    const double t_end = a->stepper->problem->t_end;
    if (a->step.h / 2 < search->shortest) {
        const double expected = a->step.h / fmax(a->ratio, 1) / 16;
        search->shortest = fmax(fmin(expected, search->shortest / t_end * search->shortest),
                                fmin(shortest_step(a->step.start), a->step.h) / 4);
        return true;
    }
    if (search->accuracy <= VRK_BEST_ACCURACY || !(search->accuracy * search->load > a->tolerance / 3))
        return false;
    const double whole_load = search->load * (t_end / a->step.end);
    search->accuracy = fmax(VRK_BEST_ACCURACY, a->tolerance / whole_load / 32);
    return true;
}

/* The share of the tolerance by which the step may miss. Where g is smooth, the error is far below the miss.
 */
static double share_of_step(const attempt *a)
{
    const vrk_time_step *step = &a->step;
    /* Across a jump the error is half the miss, and at an infinite f more. Both leave pins ahead. */
    const double for_jumps = a->search->pins_ahead.count == 0 ? 2 : a->search->adams.known > 1 ? 0.5 : 0.125;
    /* Errors add up over the t/h steps that it takes to double the time. */
    const double for_many_steps = 0.25 + 32 * step->h / step->end;
    /* f is sampled at the predicted u, whose error it passes on in proportion to h. */
    const double for_long_steps = 0.04 + a->stepper->problem->t_end / step->h / 600;
    return fmin(for_jumps, fmin(for_many_steps, for_long_steps));
}

static vrk_status try_step(attempt *a)
{
    vrk_adams *adams = &a->search->adams;
    const double unit = a->tolerance > 0 ? fmax(a->tolerance, 1e-250) : 1;
    vrk_status status = vrk_adams_try(adams, &a->step, a->order, unit);
    a->odd_probe = NAN;
    if (status == VRK_OK && adams->known == 1 && adams->miss[1] < INFINITY)
        status = vrk_adams_probe(adams, &a->step, unit, &a->odd_probe);
    const size_t top = adams->orders;
    a->is_rough = top > 1 && adams->miss[top] > fmax(FALLING * adams->miss[top - 1], SMOOTH * adams->miss[1]);
    for (size_t q = 1; q <= adams->orders; q++)
        adams->miss[q] = fmax(adams->miss[q], NEGLIGIBLE * a->allowed);
    return status;
}

static vrk_status take_steps(attempt *a)
{
    vrk_search *search = a->search;
    const double t_end = a->stepper->problem->t_end;
    while (a->step.start < t_end) {
        a->tolerance = vrk_tolerance_at(search->options, fmax(search->scale, search->largest_norm));
        if (a->tolerance < LEAST_TOLERANCE * search->largest_norm)
            return give_up(a, "rounding errors are larger");
        plan_step(a);
        if ((a->again = raise_demand(a))) return VRK_OK;
        a->allowed = a->tolerance * search->strictness * share_of_step(a);
        vrk_status status = try_step(a);
        if (status != VRK_OK) return status;
        const double miss = search->adams.miss[a->order];
        a->ratio = miss / a->allowed;
        /* Where t has no digits left for a shorter step, a jump may take the whole tolerance. */
        const bool is_shortest = a->h <= shortest_step(a->step.start);
        status = miss <= (is_shortest ? a->tolerance : a->allowed) ? accept(a) : reject(a);
        if (status != VRK_OK || a->again) return status;
    }
    return VRK_OK;
}

vrk_status vrk_search_mesh(vrk_search *search)
{
    vrk_stepper *s = search->adams.stepper;
    for (;;) {
        if (!line_up_pins(search)) return vrk_out_of_memory(0, s->report);
        vrk_status status = vrk_adams_start(&search->adams, search->shortest, search->accuracy, 1);
        if (status != VRK_OK) return status;
        search->step_count = s->report->steps = 0;
        search->misses = search->rounding = s->report->t = 0;
        search->load = search->largest_norm = vrk_distance(s->problem->space->modes, NULL, s->u, NULL);
        search->scale = fmin(search->first_scale, search->most_scale);
        search->outputs_are_written = true;
        attempt a = {.search = search,
                     .stepper = s,
                     .longest =
                         vrk_longest_step(s->problem->t_end, search->options) * (search->saves_steps ? 2 : 1),
                     .h = search->first_step,
                     .order = 1,
                     .step = {.after_break = search->events->break_at_zero}};
        a.watch = (vrk_alias_watch){&search->adams, &search->pins, a.longest,
                                    .max_steps = search->options->max_steps};
        if ((status = take_steps(&a)) != VRK_OK || !a.again) return status;
    }
}
