#include "study/preview.h"

#include "base/allocate.h"
#include "solver/solve.h"
#include "space/space.h"
#include "study/claims.h"
#include "study/fields.h"
#include "study/problem.h"
#include "study/reference.h"

/* What the study itself holds for each mode: the space and a few vectors, a row of reference.csv for each
 * kernel, and two solutions at each time of the reference. */
static const double BYTES_PER_MODE = 200, BYTES_PER_KERNEL = 150, BYTES_PER_TIME = 2 * sizeof(double);
/* A reference usually needs three rounds, of 1, 2 and 4 times its first steps. */
enum { LAST_ROUND = 4, ALL_ROUNDS = 7 };

/* A box may be too large to make, so its size and its extreme eigenvalues stand in for it. */
static vrk_space outline_of_box(vrk_run *run)
{
    const size_t dim = vrk_study_dim(run->study);
    const double modes = (double)run->settings.modes, total = pow(modes, (double)dim);
    if (total > VRK_MAX_MODES)
        vrk_run_refuse(run, "--modes %zu gives %.0f modes in all. Allowed: at most %d", run->settings.modes,
                       total, VRK_MAX_MODES);
    vrk_space space = {.modes = (size_t)total, .has_gradient = true};
    for (size_t axis = 0; axis < dim; axis++) {
        const double length = vrk_study_length(run->study, axis);
        if (!(length >= VRK_MIN_SCALE && length <= VRK_MAX_SCALE))
            vrk_run_check(run, VRK_ERROR_LENGTH, "the space");
        space.lambda_min += pow(M_PI / length, 2);
    }
    space.lambda_max = space.lambda_min * modes * modes;
    return space;
}

static double bytes_to_solve(vrk_run *run, const vrk_problem *problem, vrk_options options)
{
    double bytes = 0;
    vrk_report report = {0};
    if (vrk_preview_solve(problem, &options, &bytes, &report) == VRK_OK) return bytes;
    if (options.engine == VRK_LITERAL) vrk_run_refuse(run, "--engine literal: %s", report.message);
    vrk_run_fail(run, "%s", report.message);
}

static double bytes_for_kernel(vrk_run *run, const vrk_named_kernel *kernel, const vrk_space *space,
                               size_t finest)
{
    const vrk_settings *settings = &run->settings;
    const vrk_problem problem = {
        .kernel = kernel->kernel, .space = space, .t_end = settings->t_end, .gradient = run->study->gradient};
    double bytes =
        bytes_to_solve(run, &problem, vrk_accurate_options((size_t)LAST_ROUND * VRK_FIRST_REFERENCE_STEPS));
    if (settings->tolerance_count > 0)
        bytes =
            fmax(bytes, bytes_to_solve(run, &problem, (vrk_options){.tolerance = settings->tolerances[0]}));
    const vrk_ladder *ladders = vrk_ladders_of(run, kernel, 0);
    const size_t most = run->study->paper_errors ? 2 * finest : finest;
    for (size_t i = 0; i < run->data_count * run->claim_count; i++)
        bytes = fmax(bytes, bytes_to_solve(run, &problem, vrk_claim_options(run, &ladders[i].claim, most)));
    return bytes;
}

static double work_for_a_kernel(vrk_run *run, size_t modes)
{
    const vrk_options reference = vrk_accurate_options((size_t)ALL_ROUNDS * VRK_FIRST_REFERENCE_STEPS);
    double work = run->claim_count > 0 ? (double)run->data_count * vrk_work(&reference, modes) : 0;
    for (size_t l = 0; l < run->data_count * run->claim_count && !run->reference_only; l++) {
        const vrk_claim *claim = &run->ladders[l].claim;
        for (size_t i = 0, count = vrk_rung_count(run, claim); i < count; i++) {
            const size_t rounds = run->study->paper_errors && i + 1 == count ? 3 : 1;
            const vrk_options options = vrk_claim_options(run, claim, rounds * run->settings.steps[i]);
            work += vrk_work(&options, modes);
        }
    }
    return work;
}

double vrk_preview_run(vrk_run *run)
{
    const vrk_settings *settings = &run->settings;
    vrk_space outline = {0};
    const vrk_space *space = &outline;
    if (run->study->space)
        vrk_run_check(run, vrk_run_space(run, settings->modes, &space), "the space");
    else
        outline = outline_of_box(run);
    if (run->study->gradient && !space->has_gradient)
        vrk_run_fail(run,
                     ".gradient needs an interval or a box: this space cannot give the derivatives of u");

    const size_t finest = settings->step_count ? settings->steps[settings->step_count - 1] : 1;
    double bytes = 0;
    for (size_t i = 0; i < run->kernel_count; i++)
        bytes = fmax(bytes, bytes_for_kernel(run, &run->kernels[i], space, finest));
    const double times = run->study->uniform_in_time ? (double)finest : 0;
    bytes += space->bytes +
             (double)space->modes *
                 (BYTES_PER_MODE + BYTES_PER_KERNEL * (double)run->kernel_count + BYTES_PER_TIME * times);
    if (bytes > vrk_ram_limit())
        vrk_run_refuse(
            run, "--modes %zu with --steps %zu needs about %.3g GB of memory. The RAM here allows %.3g GB",
            settings->modes, finest, bytes / 1e9, vrk_ram_limit() / 1e9);
    return work_for_a_kernel(run, space->modes);
}
