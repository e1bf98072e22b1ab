#include "study/ladder.h"

#include "solver/solve.h"
#include "study/claims.h"
#include "study/exact.h"
#include "study/fields.h"
#include "study/problem.h"
#include "study/tables.h"
#include "study/verdict.h"

#include <gsl/gsl_interp.h>
#include <string.h>

typedef struct {
    double h;
    double error, paper, largest; /* at T, at T as the paper measures it, and over all steps; or NAN */
    double judged;                /* the one of them that the claim is about */
    double rounding;              /* in L2 */
    double in_time;               /* `judged` without the floor of the space, where that matters; or NAN */
} rung;

/* ---- Climbing ---- */

/* Counts the ends of the steps of claims[index] that no earlier claim has. Stores them, unless times is NULL.
 */
static size_t new_times(const vrk_run *run, const vrk_claim *claims, size_t index, double *times)
{
    const double grading = vrk_grading_of(&claims[index]);
    size_t first = 0, count = 0;
    for (size_t c = 0; c < index; c++)
        if (vrk_grading_of(&claims[c]) == grading && vrk_rung_count(run, &claims[c]) > first)
            first = vrk_rung_count(run, &claims[c]);
    for (size_t i = first; i < vrk_rung_count(run, &claims[index]); i++) {
        const size_t steps = run->settings.steps[i];
        for (size_t m = 0; times && m < steps; m++)
            times[count + m] = vrk_graded_time(run->settings.t_end, steps, grading, m + 1);
        count += steps;
    }
    return count;
}

/* T and the ends of all steps, ascending. The claims as they were before `expect` count too, so that the
 * reference does not depend on where it cuts a ladder short. */
static const double *step_times(vrk_run *run, const vrk_ladder *ladders, size_t *count)
{
    vrk_claim *claims = vrk_run_allocate(run, 2 * run->claim_count, sizeof *claims);
    size_t total = 1;
    for (size_t c = 0; c < 2 * run->claim_count; c++) {
        claims[c] = c % 2 ? ladders[c / 2].declared : ladders[c / 2].claim;
        total += new_times(run, claims, c, NULL);
    }
    double *times = vrk_run_zeros(run, total);
    times[0] = run->settings.t_end;
    for (size_t c = 0, filled = 1; c < 2 * run->claim_count; c++)
        filled += new_times(run, claims, c, times + filled);
    *count = vrk_sort_without_repeats(total, times);
    return times;
}

static int look_up(double t, double *u, void *user)
{
    const vrk_reference *reference = user;
    const size_t last = reference->count - 1;
    const size_t i = t >= reference->times[last] ? last : gsl_interp_bsearch(reference->times, t, 0, last);
    memcpy(u, reference->values + i * reference->modes, reference->modes * sizeof *u);
    return reference->times[i] != t;
}

/* Fills one rung for each step count of the claim. */
static void climb(vrk_run *run, const vrk_problem *problem, vrk_reference *reference, const vrk_claim *claim,
                  rung *rungs)
{
    const bool uniform = run->study->uniform_in_time, paper = run->study->paper_errors;
    const size_t count = vrk_rung_count(run, claim);
    const vrk_owned *mark = run->owned;
    double *u = vrk_run_zeros(run, reference->modes), *finest = vrk_run_zeros(run, reference->modes);
    if (paper && count > 0) {
        const vrk_options options = vrk_claim_options(run, claim, 2 * run->settings.steps[count - 1]);
        vrk_run_solve(run, problem, &options, finest);
    }
    for (size_t i = 0; i < count; i++) {
        const vrk_options options = vrk_claim_options(run, claim, run->settings.steps[i]);
        rung *r = &rungs[i];
        *r = (rung){problem->t_end / (double)options.steps, NAN, NAN, NAN, NAN, 0, NAN};
        if (paper || !uniform) r->rounding = vrk_run_solve(run, problem, &options, u).rounding;
        if (paper)
            vrk_run_check(run, vrk_space_norm(problem->space, claim->nu, u, finest, &r->paper), "the error");
        if (uniform) {
            vrk_errors errors = {0};
            r->rounding =
                vrk_run_errors(run, problem, &options, look_up, reference, claim->nu, &errors).rounding;
            r->error = errors.at_end;
            r->largest = errors.largest;
        } else {
            vrk_run_check(run, vrk_space_norm(problem->space, claim->nu, u, reference->values, &r->error),
                          "the error");
        }
        r->judged = uniform ? r->largest : r->error;
    }
    vrk_run_release(run, mark);
}

/* A floor that reaches the ladder may leave only steps that are too long to show the order. So the ladder is
 * climbed again, against the solver's own limit. */
static void climb_below_floor(vrk_run *run, const vrk_problem *problem, const vrk_reference *exact,
                              vrk_reference *limit, const vrk_claim *claim, rung *rungs)
{
    const size_t count = vrk_rung_count(run, claim);
    const double near_floor = VRK_CLEAR_OF_REFERENCE * vrk_uncertainty(run, problem, exact, claim->nu);
    bool reached = false;
    for (size_t i = 0; i < count; i++) reached = reached || rungs[i].judged <= near_floor;
    if (!reached || claim->error != 0) return;
    rung *again = vrk_run_allocate(run, count, sizeof *again);
    climb(run, problem, limit, claim, again);
    const double noise = VRK_CLEAR_OF_REFERENCE * vrk_uncertainty(run, problem, limit, claim->nu);
    for (size_t i = 0; i < count; i++)
        if (again[i].judged > fmax(noise, vrk_in_v_norm(run, problem, limit, claim->nu, again[i].rounding)))
            rungs[i].in_time = again[i].judged;
}

/* ---- Judging ---- */

/* What a ladder's rows show. */
typedef struct {
    size_t rows;
    double order;             /* on the finest pair of rows that have an error in time, or no note */
    double smallest, largest; /* of the errors */
} summary;

/* A row gets a note if its error is at most `noise`, or at most its rounding error times `to_v_norm`. */
static summary add_rows(vrk_run *run, const vrk_ladder *l, const rung *rungs, size_t modes, double noise,
                        double to_v_norm)
{
    vrk_table *table = vrk_run_table(run, "errors",
                                     "method,modes,steps,h,error,order,error_paper,order_paper,error_max,"
                                     "order_max,nodes,grading,nu,data,note,error_time,order_time");
    vrk_require_columns(table, run->study->paper_errors ? 10 : 8);
    summary s = {vrk_rung_count(run, &l->claim), NAN, NAN, NAN};
    rung before = {NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    bool clear_before = false;
    for (size_t i = 0; i < s.rows; i++) {
        const rung now = rungs[i];
        const char *note = now.judged <= now.rounding * to_v_norm ? "near the rounding error" : "";
        if (now.judged <= noise) note = "near the reference's error";
        const bool clear_pair = clear_before && !*note;
        if (clear_pair) s.order = vrk_order(before.h, before.judged, now.h, now.judged);
        const double order_in_time = vrk_order(before.h, before.in_time, now.h, now.in_time);
        if (!isnan(order_in_time)) s.order = order_in_time;
        /* Where a method is claimed to be exact, the orders would be those of noise. */
        if (l->claim.error != 0 && !clear_pair) before.h = NAN;
        vrk_table_row(table, "%s,%zu,%zu,%g,%e,%f,%e,%f,%e,%f,%s,%g,%g,%s,%s,%e,%f", l->method, modes,
                      run->settings.steps[i], now.h, now.error,
                      vrk_order(before.h, before.error, now.h, now.error), now.paper,
                      vrk_order(before.h, before.paper, now.h, now.paper), now.largest,
                      vrk_order(before.h, before.largest, now.h, now.largest), l->nodes, l->grading, l->nu,
                      l->data, note, now.in_time, order_in_time);
        s.smallest = fmin(s.smallest, now.judged);
        s.largest = fmax(s.largest, now.judged);
        clear_before = !*note;
        before = now;
    }
    return s;
}

static const char *obstacle(vrk_run *run, const vrk_reference *reference, summary s, double uncertainty)
{
    if (s.rows < 2 && s.rows < run->settings.step_count)
        return vrk_run_text(run, ".most_steps leaves it %s step count", s.rows ? "one" : "no");
    if (s.rows < 2) return "an order needs two step counts";
    const char *advice = reference->steps   ? "Try fewer steps, or a smaller .reference_tolerance"
                         : reference->other ? "The space leaves that floor: try more modes, or fewer steps"
                                            : "Try fewer steps";
    return vrk_run_text(
        run,
        "no two errors in a row are clear of rounding and of the reference's uncertainty, %.1e. The "
        "largest is %.1e. %s. If the method is exact here, claim .error in place of .order",
        uncertainty, s.largest, advice);
}

static void judge(vrk_run *run, const vrk_problem *problem, const vrk_reference *reference,
                  const vrk_ladder *l, const rung *rungs)
{
    const vrk_claim *claim = &l->claim;
    const double uncertainty = vrk_uncertainty(run, problem, reference, claim->nu);
    const double noise = VRK_CLEAR_OF_REFERENCE * uncertainty;
    /* Errors that stall at a mistake are no noise: they are the finding. */
    const summary s = add_rows(run, l, rungs, reference->modes, reference->mistaken ? 0 : noise,
                               vrk_in_v_norm(run, problem, reference, claim->nu, 1));
    vrk_finding finding = {.label = l->label, .source = claim->source};
    if (claim->error != 0) {
        finding.of_errors = true;
        finding.relation = VRK_AT_MOST;
        finding.expected = claim->error;
        finding.observed = s.largest;
        if (claim->error < noise)
            finding.remark = vrk_run_text(run, "The reference's uncertainty is %.1e", uncertainty);
    } else {
        finding.relation = claim->relation;
        finding.expected = claim->order != 0 ? claim->order : NAN;
        finding.slack = claim->relation == VRK_AT_MOST ? 0 : VRK_ORDER_SLACK;
        finding.observed = s.order;
        finding.refuted = reference->mistaken && s.smallest <= noise;
    }
    if (reference->mistaken)
        finding.remark =
            vrk_run_text(run, "The solution does not converge to .exact: they differ by %.2e", uncertainty);
    if (isnan(finding.observed)) finding.obstacle = obstacle(run, reference, s, uncertainty);
    vrk_judge(run, finding);
}

static void climb_for_data(vrk_run *run, size_t index)
{
    const vrk_ladder *ladders = vrk_ladders_of(run, run->kernel, index);
    const vrk_data data = vrk_study_data(run->study, index);
    const vrk_problem problem = vrk_run_problem(run, &run->kernel->kernel, run->settings.modes, &data);
    size_t time_count = 1;
    const double *times =
        run->study->uniform_in_time ? step_times(run, ladders, &time_count) : &problem.t_end;
    vrk_reference reference = vrk_find_reference(run, &problem, time_count, times);

    const size_t height = run->settings.step_count;
    rung *rungs = vrk_run_allocate(run, run->claim_count, height * sizeof *rungs);
    vrk_reach reach = {.error = INFINITY};
    for (size_t c = 0; c < run->claim_count; c++) {
        const vrk_claim *claim = &ladders[c].claim;
        const double to_v_norm = vrk_in_v_norm(run, &problem, &reference, claim->nu, 1);
        if (!run->reference_only) climb(run, &problem, &reference, claim, rungs + c * height);
        reach.grading = fmax(reach.grading, claim->grading);
        for (size_t i = 0; i < vrk_rung_count(run, claim); i++) {
            if (run->settings.steps[i] > reach.steps) reach.steps = run->settings.steps[i];
            if (!run->reference_only)
                reach.error = fmin(reach.error, rungs[c * height + i].judged / to_v_norm);
        }
    }
    vrk_reference limit = {0};
    if (run->study->exact) limit = vrk_check_exact(run, &problem, data, reach, &reference);
    vrk_record_reference(run, &problem, &reference, ladders->data);
    for (size_t c = 0; c < run->claim_count && !run->reference_only; c++) {
        if (limit.values)
            climb_below_floor(run, &problem, &reference, &limit, &ladders[c].claim, rungs + c * height);
        judge(run, &problem, &reference, &ladders[c], rungs + c * height);
    }
}

void vrk_climb_ladders(vrk_run *run)
{
    for (size_t d = 0; d < run->data_count; d++) {
        const vrk_owned *mark = run->owned;
        climb_for_data(run, d);
        vrk_run_release(run, mark);
    }
}
