/* A search chooses a mesh step by step. That does not bound the error at T, which the problem may amplify. So
 * a second solve on another mesh measures the error, and if it is too large the search starts again. */
#include "solver/adaptive.h"

#include "base/allocate.h"
#include "base/status.h"
#include "solver/callbacks.h"
#include "solver/samples.h"
#include "solver/search.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MOST_SEARCHES = 8, PROBES = 48, FEW_MODES = 32, FEW_PINS = 3, FEW_REJECTIONS = 6 };
enum { LOW_CAP = 500 }; /* above this max_steps, the 50 steps that can be saved hardly matter */
/* A check whose step misses by this many tolerances has become unstable, and f is spared its values. */
static const double UNSTABLE = 1e6;

/* ---- Before the search ---- */

/* For a tolerance that is this share of the data. The first step has order 1, and so misses by about h^2. */
static double suit_demand(vrk_demand *demand, double share, double t_end, const vrk_options *options)
{
    const double first_step = fmin(t_end * sqrt(fmax(share, 1e-14)) / 5, vrk_longest_step(t_end, options));
    demand->shortest = first_step / 32;
    demand->accuracy = fmax(VRK_BEST_ACCURACY, fmin(share, 1e-2) / 12);
    return first_step;
}

vrk_demand vrk_adaptive_demand(const vrk_problem *problem, const vrk_options *options, vrk_scheme *scheme)
{
    vrk_demand demand = {.scheme = scheme, .rows = VRK_ADAMS_ROWS + 1}; /* one more keeps the result */
    suit_demand(&demand, vrk_tolerance_at(options, 1), problem->t_end, options);
    vrk_adams_scheme(demand.accuracy, scheme);
    return demand;
}

/* A relative tolerance says nothing while the solution is 0. So this looks ahead for the largest change of f
 * between two probes, and takes what that would add to u as the size of the solution. */
static vrk_status probe_for_scale(vrk_search *search)
{
    vrk_stepper *s = search->adams.stepper;
    const size_t modes = s->problem->space->modes;
    const double gap = s->problem->t_end / (PROBES + 0.3);
    double *weights = s->trial, when = 0;
    for (size_t k = 0; k < modes; k++) weights[k] = fmin(gap, search->adams.reach[k]) / 4;
    for (size_t i = 1; i <= PROBES; i++) {
        const vrk_status status = vrk_sample(s, gap * (double)i, s->u, vrk_stepper_row(s, i % 2));
        if (status != VRK_OK) return status;
        const double size = vrk_distance(modes, weights, vrk_stepper_row(s, 0), vrk_stepper_row(s, 1));
        if (size > search->first_scale && size < INFINITY) search->first_scale = size, when = gap * (double)i;
    }
    return when == 0 || vrk_append_time(&search->pins, when) ? VRK_OK : vrk_out_of_memory(0, s->report);
}

static vrk_status prepare_search(vrk_search *search)
{
    vrk_stepper *s = search->adams.stepper;
    const vrk_options *options = search->options;
    const size_t modes = s->problem->space->modes;
    const double t_end = s->problem->t_end, norm = vrk_distance(modes, NULL, s->u, NULL);
    const double just_after = search->events->break_at_zero ? DBL_EPSILON * t_end : 0;
    vrk_status status = vrk_sample(s, just_after, s->u, vrk_stepper_row(s, 0));
    if (status != VRK_OK) return status;
    const double load = norm + t_end * vrk_distance(modes, NULL, vrk_stepper_row(s, 0), NULL);
    const bool data_tell = load > 0 && load < INFINITY;
    const double share = data_tell ? vrk_tolerance_at(options, norm > 0 ? norm : load / 16) / load
                                   : fmax(options->relative_tolerance / 16, 1e-14);
    vrk_demand demand = s->demand;
    search->first_step = suit_demand(&demand, share, t_end, options);
    search->after_break = vrk_longest_step(t_end, options) / 4;
    if (load == 0) search->first_step = search->after_break; /* a ramp from rest needs no short steps */
    search->shortest = search->first_step / 32;
    search->accuracy = demand.accuracy;
    if (options->relative_tolerance == 0 || norm > 0) return VRK_OK;
    status = vrk_adams_start(&search->adams, search->shortest, search->accuracy, 1);
    return status == VRK_OK ? probe_for_scale(search) : status;
}

/* ---- Solving again ---- */

typedef enum { SAME_STEPS, MERGED_STEPS, HALVED_STEPS } variant;

typedef struct {
    const vrk_search *search;
    variant kind;
    size_t done;   /* of the search's steps */
    bool half_way; /* through the next of them */
    vrk_time_step step;
} replay;

static bool next_step(replay *r)
{
    if (r->done == r->search->step_count) return false;
    const vrk_chosen_step *chosen = r->search->steps + r->done++;
    vrk_time_step *step = &r->step;
    *step = chosen->step;
    if (r->kind == MERGED_STEPS && !step->before_break && r->done < r->search->step_count) {
        const vrk_time_step *next = &chosen[1].step;
        *step =
            (vrk_time_step){step->start, next->end, step->h + next->h, step->after_break, next->before_break};
        r->done++;
    }
    const double middle = step->start + step->h / 2;
    if (r->kind == HALVED_STEPS && middle > step->start && middle < step->end) {
        if ((r->half_way = !r->half_way))
            step->end = middle, step->before_break = false, r->done--;
        else
            step->start = middle, step->after_break = false;
        step->h /= 2;
        if (fabs(step->end - step->start - step->h) > 1e-9 * step->h) step->h = step->end - step->start;
    }
    return true;
}

/* Starts a solve on a variant of the mesh, with an expansion that also covers the ways to its outputs. */
static vrk_status start_replay(vrk_search *search, variant kind, double accuracy, double factor)
{
    double shortest = search->shortest;
    replay r = {.search = search, .kind = kind};
    for (size_t served = 0; next_step(&r);)
        shortest = fmin(shortest, vrk_shortest_part(search->events, &r.step, &served));
    return vrk_adams_start(&search->adams, shortest, accuracy, factor);
}

static double *result_of(const vrk_search *search)
{
    return vrk_stepper_row(search->adams.stepper, VRK_ADAMS_ROWS);
}

/* The solve that the search made, once more: for the outputs that it could not write, or for the observer. */
static vrk_status repeat(vrk_search *search, const vrk_events *outputs, const vrk_options *observed)
{
    vrk_stepper *s = search->adams.stepper;
    const vrk_space *space = s->problem->space;
    vrk_status status = start_replay(search, SAME_STEPS, search->accuracy, 1);
    for (size_t i = 0, served = 0; i < search->step_count && status == VRK_OK; i++) {
        const vrk_chosen_step *chosen = &search->steps[i];
        if ((status = vrk_adams_try(&search->adams, &chosen->step, chosen->order, 1)) != VRK_OK) break;
        if (!vrk_adams_advance(&search->adams, &chosen->step, chosen->order, outputs, &served, NULL))
            return vrk_blow_up(chosen->step.start, s->report);
        s->report->steps = i + 1;
        s->report->t = chosen->step.end;
        const double *u = i + 1 < search->step_count ? s->u : result_of(search);
        if (observed) status = vrk_observe(space, observed, u, s->trial, s->caller, s->report);
    }
    /* A new expansion moves the last digits, but an output at T is the result itself. */
    for (size_t i = outputs ? outputs->time_count : 0;
         status == VRK_OK && i-- > 0 && !vrk_is_before(outputs->times[i], s->problem->t_end);)
        vrk_from_modes(space, result_of(search), outputs->solutions + outputs->places[i] * space->modes);
    return status;
}

static size_t order_with_least_miss(const vrk_adams *adams)
{
    size_t best = 1;
    for (size_t q = 2; q <= adams->orders; q++)
        if (adams->miss[q] < adams->miss[best]) best = q;
    return best;
}

/* Solves on merged or halved steps, and sets *error to the largest estimate at T and at the output times.
 * Own terms alone are exact, but shared ones are only as good as was asked. So halved steps get a better
 * expansion. Merged steps keep it, and their data are disturbed by its error, to show any amplification. */
static vrk_status check(vrk_search *search, variant kind, double tolerance, double *error)
{
    vrk_adams *adams = &search->adams;
    vrk_stepper *s = adams->stepper;
    const double loss =
        s->expansion.shared > 0 && search->accuracy > VRK_BEST_ACCURACY ? search->accuracy : 0;
    vrk_status status =
        kind == MERGED_STEPS
            ? start_replay(search, kind, search->accuracy, 1 + 2 * loss)
            : start_replay(search, kind, loss > 0 ? fmax(loss / 16, VRK_BEST_ACCURACY) : search->accuracy, 1);
    if (status != VRK_OK) return status;
    *error = INFINITY;
    double difference = 0, misses = DBL_MIN;
    replay r = {.search = search, .kind = kind};
    for (size_t order = 1, served = 0; next_step(&r);) {
        s->report->t = r.step.start;
        if (adams->known == 0) order = 1;
        if ((status = vrk_adams_try(adams, &r.step, order, tolerance > 0 ? tolerance : 1)) != VRK_OK)
            return status;
        order = order_with_least_miss(adams);
        /* Halved steps sample f at new times, and may show a pulse or a kink that the search stepped over.
         * The very first miss is only the change of g. */
        const double miss = adams->miss[order];
        if (kind == HALVED_STEPS && adams->known > 1 && miss > tolerance * search->strictness / 4 &&
            miss < INFINITY && !vrk_append_time(&search->pins, r.half_way ? r.step.end : r.step.start))
            return vrk_out_of_memory(0, s->report);
        misses += miss;
        if (miss > UNSTABLE * tolerance && (kind == MERGED_STEPS || miss == INFINITY)) return VRK_OK;
        const double first_output = search->events->times[served], before = difference;
        if (!vrk_adams_advance(adams, &r.step, order, search->events, &served, &difference)) return VRK_OK;
        /* The rounding of f rings for a while after each step starts, so these steps have a noise of their
         * own. */
        if (difference > fmax(before, tolerance / 2)) vrk_note_rounding(search, &r.step, first_output);
    }
    /* Halving the steps at least halves the error, even across a jump in f. Merging them at least doubles it,
     * and does much more where the misses show a high order. */
    const double factor = kind == HALVED_STEPS ? 2 : fmin(1, fmax(1 / 3., 2 * sqrt(search->misses / misses)));
    s->report->error_estimate =
        fmax(factor * vrk_distance(s->problem->space->modes, NULL, s->u, result_of(search)),
             kind == MERGED_STEPS ? loss * search->load : 0);
    *error = fmax(s->report->error_estimate, factor * difference);
    return VRK_OK;
}

/* ---- The searches ---- */

/* Long first steps can pass over a brief peak of the solution, which a relative tolerance refers to. */
static bool shorten_first_steps(vrk_search *search)
{
    double briefest = INFINITY;
    for (size_t k = 0; k < search->adams.stepper->problem->space->modes; k++)
        briefest = fmin(briefest, search->adams.reach[k] / 8);
    if (search->options->relative_tolerance == 0 || briefest >= search->after_break) return false;
    search->first_step = fmin(search->first_step, search->after_break = briefest);
    return true;
}

/* The default max_step alone takes 100 steps. If a low cap is hit, the check takes half of those samples. */
static bool start_saving_steps(vrk_search *search)
{
    const vrk_options *options = search->options;
    if (search->saves_steps || options->max_step > 0 || options->max_steps > LOW_CAP) return false;
    search->adams.stepper->report->message[0] = '\0';
    search->saves_steps = true;
    return true;
}

/* Merged steps cost half a solve, and halved steps two, which is nothing for a few modes. Pins and rejections
 * show kinks or oscillation in f. There the error of merged steps can equal the search's by chance. */
static bool merged_steps_will_do(const vrk_search *search)
{
    const vrk_stepper *s = search->adams.stepper;
    return s->problem->space->modes > FEW_MODES && search->strictness == 1 && !search->saves_steps &&
           search->pins.count <= FEW_PINS && s->report->rejected <= FEW_REJECTIONS;
}

static vrk_status refuse_for_rounding(const vrk_search *search, double tolerance, double rounding)
{
    return VRK_FAIL(search->adams.stepper->report, VRK_ERROR_TOLERANCE,
                    "the tolerance %g cannot be assured: rounding errors may reach %.2g at t = %.9g",
                    tolerance, rounding, search->rounding_time);
}

/* Searches until the tolerance is met, and leaves the result in its row. */
static vrk_status search_and_check(vrk_search *search)
{
    vrk_stepper *s = search->adams.stepper;
    vrk_report *report = s->report;
    double tolerance = 0, error = INFINITY;
    for (int round = 0; round < MOST_SEARCHES; round++) {
        vrk_status status = vrk_search_mesh(search);
        if (status == VRK_ERROR_MAX_STEPS && start_saving_steps(search)) status = vrk_search_mesh(search);
        if (status != VRK_OK) return status;
        memcpy(result_of(search), s->u, s->problem->space->modes * sizeof *s->u);
        report->rounding = vrk_stepper_rounding(s, s->problem->t_end, 0);
        tolerance = vrk_tolerance_at(search->options, search->largest_norm);
        const bool too_loose = vrk_tolerance_at(search->options, search->scale) > 2 * tolerance;
        search->most_scale = search->largest_norm;
        if (too_loose || (!(search->rounding <= tolerance) && shorten_first_steps(search))) continue;
        if (!(search->rounding <= tolerance)) return refuse_for_rounding(search, tolerance, search->rounding);
        if (!search->outputs_are_written) status = repeat(search, search->events, NULL);

        const size_t pins = search->pins.count;
        error = INFINITY;
        if (status == VRK_OK && merged_steps_will_do(search))
            status = check(search, MERGED_STEPS, tolerance, &error);
        if (status == VRK_OK && !(error <= tolerance))
            status = check(search, HALVED_STEPS, tolerance, &error);
        if (status != VRK_OK || error <= tolerance) return status;
        if (search->pins.count > pins && round < MOST_SEARCHES / 2) continue;
        const double factor = exp2(fmax(-16, floor(log2(tolerance / error)) - 3));
        search->strictness *= factor;
        search->accuracy = fmax(VRK_BEST_ACCURACY, search->accuracy * factor);
    }
    /* The estimate is twice a difference, in which both solves have their rounding. */
    if (error <= 4 * search->rounding) return refuse_for_rounding(search, tolerance, error);
    return VRK_FAIL(
        report, VRK_ERROR_TOLERANCE,
        "the tolerance %g cannot be met: %zu steps still leave %.3g. The problem amplifies errors, or "
        "f has more detail than its samples show: try a shorter max_step",
        tolerance, search->step_count, error);
}

vrk_status vrk_meet_tolerance(vrk_stepper *s, const vrk_options *options, const vrk_events *events)
{
    vrk_search search = {.adams = {.stepper = s},
                         .options = options,
                         .events = events,
                         .strictness = 1,
                         .most_scale = INFINITY};
    vrk_status status = prepare_search(&search);
    if (status == VRK_OK) status = search_and_check(&search);
    if (status == VRK_OK && options->observer) status = repeat(&search, NULL, options);
    if (status == VRK_OK) {
        memcpy(s->u, result_of(&search), s->problem->space->modes * sizeof *s->u);
        s->report->steps = search.step_count;
        s->report->t = s->problem->t_end;
    }
    vrk_search_free(&search);
    return status;
}
