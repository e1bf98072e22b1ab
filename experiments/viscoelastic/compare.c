#include "compare.h"

#include "curves.h"

#include <string.h>

/* The solver is exact for such a load, but for rounding. Errors are therefore rounded up to this share of the
 * tolerance: their further digits would differ between compilers. */
static const double RESOLUTION = 1e-3;
enum { STEP_RESOLUTION = 100 }; /* rounding errors also choose a few of the steps */
enum { PLAIN_STEPS = 100 };

typedef struct {
    const vrk_space *space;
    double largest;
} peak;

static int watch(size_t step, double t, const double *u, void *user)
{
    peak *seen = user;
    double norm = 0;
    const vrk_status status = vrk_space_norm(seen->space, 0, u, NULL, &norm);
    seen->largest = fmax(seen->largest, norm);
    return status != VRK_OK;
}

/* The largest error at the output times. Raises *size to the largest norm there. */
static double largest_error(vrk_run *run, const comparison *c, const double *computed, double *size)
{
    const size_t modes = vrk_space_size(c->problem.space);
    double error = 0;
    for (size_t i = 0; i < c->options.time_count * modes; i += modes) {
        error = fmax(error, vrk_run_distance(run, &c->problem, computed + i, c->independent + i));
        *size = fmax(*size, vrk_run_distance(run, &c->problem, c->independent + i, NULL));
    }
    return error;
}

void compare(vrk_run *run, const vrk_settings *settings, const comparison *c)
{
    const size_t modes = vrk_space_size(c->problem.space), values = c->options.time_count * modes;
    double *u = vrk_run_zeros(run, modes), *best = vrk_run_zeros(run, values), worst = NAN;
    vrk_table *table = vrk_run_table(run, "errors", "quantity,tolerance,error_max,steps,remark");
    peak seen = {c->problem.space, 0};
    vrk_options options = c->options;
    options.solutions = vrk_run_zeros(run, values), options.observer = watch, options.observer_user = &seen;
    bool has_curve = false;
    for (size_t j = settings->tolerance_count; j-- > 0;) { /* the tightest last, for the curves */
        const double tolerance = options.relative_tolerance = settings->tolerances[j];
        vrk_report report;
        seen.largest = 0;
        const vrk_status status = vrk_run_try(run, &c->problem, &options, u, &report);
        if (status == VRK_ERROR_TOLERANCE || status == VRK_ERROR_MAX_STEPS) {
            vrk_run_warn(run, "the %s is left out at the relative tolerance %g: %s", c->name, tolerance,
                         report.message);
            continue;
        }
        if (status != VRK_OK) vrk_run_fail(run, "the %s: %s", c->name, report.message);
        memcpy(best, options.solutions, values * sizeof *best);
        const double error = largest_error(run, c, best, &seen.largest), allowed = tolerance * seen.largest;
        has_curve = true;
        if (c->uncertainty > allowed / 2) {
            vrk_run_warn(run,
                         "the %s cannot be checked at the relative tolerance %g: rounding leaves %.1e in the "
                         "independent solution",
                         c->name, tolerance, c->uncertainty / seen.largest);
            continue;
        }
        const double share = RESOLUTION * (floor(error / allowed / RESOLUTION) + 1);
        if (!(error <= allowed))
            vrk_run_warn(
                run, "the %s DISAGREES with the independent solution by %.3g times the relative tolerance %g",
                c->name, share, tolerance);
        vrk_table_row(table, "%s,%g,%g,%zu,%s", c->name, tolerance, share * tolerance,
                      (report.steps + STEP_RESOLUTION - 1) / STEP_RESOLUTION * STEP_RESOLUTION,
                      "both rounded up");
        worst = fmax(worst, share);
    }
    vrk_run_claim(run, NULL, VRK_AT_MOST, 1, worst, "largest error over time / tolerance, %s", c->name);
    if (!has_curve) {
        options = c->options, options.steps = PLAIN_STEPS, options.solutions = best;
        vrk_run_solve(run, &c->problem, &options, u);
        vrk_run_warn(run, "no tolerance is met, so the curve of the %s comes from %d fixed steps", c->name,
                     PLAIN_STEPS);
    }
    write_midpoint(run, c->problem.space, c->name, options.time_count, options.times, best, c->independent,
                   c->uncertainty);
}
