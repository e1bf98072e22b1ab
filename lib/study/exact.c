#include "study/exact.h"

#include "base/allocate.h"
#include "space/space.h"
#include "study/fields.h"
#include "study/problem.h"

#include <string.h>

enum { FIRST_STEPS = 64, ENOUGH_STEPS = 1024 };
/* A gap is real once two doublings of the steps in a row have each moved the solution by less than this part
 * of it. */
static const double SETTLED = 1 / 8.;
/* The limit usually gets twice the steps of the finest ladder. Half are enough if the last doubling moved it
 * by less than this part of the gap. */
static const double SHARP = 1e-3;
/* A gap below this part of the ladders' smallest error is not worth many steps. */
static const double HARMLESS = 1 / 100.;
/* A gap that comes from the space shrinks at least by this factor with twice the modes, even if the solution
 * has a jump. A mistake in f does not. */
static const double FALLS = 0.75;
/* For smooth functions, the quadrature of a box leaves less than this part of the solution. */
static const double LARGEST_FLOOR = 1e-4;
/* Boxes with up to 42 modes along an axis all have the same grid. */
enum { MODES_FOR_A_FINER_GRID = 48 };

/* Doubles the steps of an accurate method. Returns true if it settles at a distance from the reference, and
 * leaves that limit in options->solutions, and the solution from half the steps in `before`. */
static bool find_limit(vrk_run *run, const vrk_problem *problem, const vrk_reference *r, vrk_reach reach,
                       vrk_options *options, double *before)
{
    double *u = vrk_run_zeros(run, r->modes);
    const double size = vrk_largest_distance(run, problem, r->count, 0, r->values, NULL, NULL);
    const size_t most = vrk_min(vrk_max(8 * reach.steps, (size_t)2 * ENOUGH_STEPS), VRK_MAX_STEPS / 2);
    size_t solved = 0, settled = 0; /* rounds in a row */
    for (;; options->steps *= 2) {
        vrk_report report = {0};
        solved = vrk_run_try(run, problem, options, u, &report) == VRK_OK ? solved + 1 : 0;
        if (solved == 0) {
            settled = 0;
            if (options->steps < most) continue;
            vrk_run_warn(run, "%s: .exact could not be checked: %s", run->kernel->label, report.message);
            return false;
        }
        const double *now = options->solutions;
        const double gap = vrk_largest_distance(run, problem, r->count, 0, now, r->values, NULL);
        const double change =
            solved > 1 ? vrk_largest_distance(run, problem, r->count, 0, now, before, NULL) : NAN;
        const double noise = fmax(VRK_REFERENCE_ROUNDING * size, report.rounding);
        const double unseen = fmin(VRK_CLEAR_OF_REFERENCE * noise, reach.error / VRK_CLEAR_OF_REFERENCE);
        if (gap <= fmax(2 * noise, unseen)) return false;
        settled = change < SETTLED * gap ? settled + 1 : 0;
        const size_t needed = change < SHARP * gap ? reach.steps / 2 : 2 * reach.steps;
        if (settled >= 2 && options->steps >= needed) return true;
        const bool falls_fast = gap < change / 4;
        const bool harmless = gap < HARMLESS * reach.error && (falls_fast || options->steps >= ENOUGH_STEPS);
        if (settled == 0 && (harmless || options->steps >= most)) return false;
        memcpy(before, now, r->count * r->modes * sizeof *now);
    }
}

/* Where a coordinate of the run's box lies in a box with more modes. */
static size_t in_finer_box(const vrk_run *run, size_t coordinate, size_t finer_modes)
{
    size_t k[VRK_MAX_DIM], place = 0;
    const size_t dim = vrk_study_dim(run->study);
    vrk_wave_numbers(dim, run->settings.modes, coordinate, k);
    for (size_t axis = 0; axis < dim; axis++) place = place * finer_modes + k[axis] - 1;
    return place;
}

/* The gap at time t in a finer space, or NAN if there is none. Only the modes of the coarse space count,
 * because the quadrature is always worst for the highest modes. */
static double finer_gap(vrk_run *run, const vrk_problem *coarse, vrk_data data, vrk_options options, double t)
{
    const size_t size = coarse->space->modes;
    const size_t modes =
        vrk_max(2 * run->settings.modes, coarse->space->points.count ? 0 : MODES_FOR_A_FINER_GRID);
    const vrk_space *space = NULL;
    if (vrk_run_space(run, modes, &space) != VRK_OK || space->modes <= size) return NAN;
    const bool flat_index =
        !run->study->space && vrk_study_dim(run->study) > 1 && !data.box_coefficient && data.coefficient;
    if (flat_index) data = (vrk_data){0}; /* it would mean other modes here */
    vrk_problem problem = vrk_run_problem(run, &coarse->kernel, modes, &data);
    double *u = vrk_run_zeros(run, space->modes), *gap = vrk_run_zeros(run, space->modes);
    if (flat_index) {
        for (size_t i = 0; i < size; i++) u[in_finer_box(run, i, modes)] = coarse->u0[i];
        problem.u0 = u;
    }
    options.time_count = 1, options.times = &t, options.solutions = gap;
    if (vrk_run_try(run, &problem, &options, u, NULL) != VRK_OK) return NAN;
    const double *exact = vrk_find_reference(run, &problem, 1, &t).values;
    for (size_t i = 0; i < space->modes; i++) u[i] = gap[i] - exact[i];
    vrk_to_modes(space, u, gap);
    double norm = 0;
    for (size_t i = 0; !run->study->space && i < size; i++)
        norm = hypot(norm, gap[in_finer_box(run, i, modes)]);
    for (size_t i = 0; run->study->space && i < space->modes; i++)
        if (space->lambda[i] <= coarse->space->lambda_max) norm = hypot(norm, gap[i]);
    return norm;
}

/* How far `exact` is from its projection u at the points of the space, relative to its size. */
static double part_outside(vrk_run *run, const vrk_problem *problem, const double *u, double t)
{
    const vrk_points *points = &problem->space->points;
    double largest = 0, outside = 0;
    for (size_t i = 0; i < points->count; i++) {
        double x[VRK_MAX_DIM] = {0}, value = 0;
        for (size_t axis = 0; axis < points->dim; axis++) x[axis] = points->x[axis][i];
        vrk_run_check(run, vrk_space_evaluate(problem->space, u, 1, x, &value), "the exact solution");
        const double exact = run->study->exact(x, t, &problem->kernel);
        largest = fmax(largest, fabs(exact));
        outside = fmax(outside, fabs(exact - value));
    }
    return largest > 0 ? outside / largest : 0;
}

vrk_reference vrk_check_exact(vrk_run *run, const vrk_problem *problem, vrk_data data, vrk_reach reach,
                              vrk_reference *reference)
{
    vrk_options options = vrk_accurate_options(FIRST_STEPS);
    options.grading = fmax(options.grading, reach.grading);
    options.time_count = reference->count;
    options.times = reference->times;
    options.solutions = vrk_run_allocate(run, reference->count, reference->modes * sizeof(double));
    vrk_reference limit = *reference;
    limit.other = vrk_run_allocate(run, reference->count, reference->modes * sizeof(double));
    if (!find_limit(run, problem, reference, reach, &options, limit.other)) return (vrk_reference){0};
    limit.values = reference->other = options.solutions;
    limit.steps = options.steps;

    size_t worst = 0;
    const double gap =
        vrk_largest_distance(run, problem, reference->count, 0, reference->other, reference->values, &worst);
    const double t = reference->times[worst], *exact = reference->values + worst * reference->modes;
    const double size = vrk_run_distance(run, problem, exact, NULL);
    const vrk_owned *mark = run->owned;
    options.steps /= 2;
    const double finer = finer_gap(run, problem, data, options, t);
    vrk_run_release(run, mark);
    /* A user's space may not grow with the modes. So a gap also counts as its floor if it is no larger than
     * the part of `exact` that the space cannot represent. */
    if (finer <= FALLS * gap || gap <= size * part_outside(run, problem, exact, t)) return limit;
    if (isnan(finer) && problem->space->points.count == 0 && gap <= LARGEST_FLOOR * size) {
        vrk_run_warn(run,
                     "%s: the solution stays %.2e from .exact. That may be the quadrature, but no finer "
                     "space could be solved to tell",
                     run->kernel->label, gap);
        return (vrk_reference){0};
    }
    reference->mistaken = true;
    const bool fixed_quadrature = isnan(finer) && problem->space->points.count > problem->space->modes;
    vrk_run_warn(
        run,
        "%s%s%s: the solution does not converge to .exact. At t = %g they differ by %.2e, where .exact has "
        "the norm %.2e, and %s. Check f, the initial value and .exact%s",
        run->kernel->label, data.name ? ", " : "", vrk_clean_name(run, data.name), t, gap, size,
        isnan(finer) ? "more steps do not help" : "neither more steps nor more modes help",
        fixed_quadrature ? ". Or the space is too coarse: to tell, .space must grow with its `modes`" : "");
    return (vrk_reference){0};
}
