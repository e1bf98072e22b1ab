/* s is the pole's term plus a contour integral of s^(z) exp(zt). Interpolating exp(zt) between the shared
 * rates turns that integral into their weights: each is a fixed filter, applied to the samples of s^. */
#include "kernel/fit/fit.h"

#include "base/allocate.h"
#include "base/parallel.h"
#include "base/status.h"
#include "kernel/fit/contour.h"
#include "kernel/fit/loops.h"
#include "kernel/merged.h"

#include <complex.h>
#include <float.h>
#include <math.h>
#include <string.h>

/* A residual of the tests above both of these means that the samples and the pole are not all of s^. */
static const double LARGEST_RESIDUAL = 1e-10, RESIDUAL_OVER_TOLERANCE = 3;
static const double ROUNDING = 3e-14;       /* of the filter, relative to the samples */
static const double POLE_ROUNDING = 2e-15;  /* of its weight, whose imaginary part may be far smaller */
static const double SMALLEST_SIZE = 1e-140; /* smaller samples have underflowed */

enum { SIZES = VRK_TESTS + 1 };

typedef struct {
    const vrk_scope *scope;
    vrk_expansion *expansion;
    vrk_contour contour;
    const vrk_pole *poles;
    double tolerance;
    double complex test_ratios[VRK_TESTS], anchor_ratio; /* b^(z) / z */
    double *points;                                      /* [sample][4], as vrk_fit_loops wants them */
    double *filter, *ends;                               /* see contour.h */
    /* [block][test, then T]: how much of a sample in that block can reach a test, or the solution at T. */
    double *reach;
    double *residuals; /* [mode], relative to the size of the samples */
    double *scratch;   /* [thread][scratch_size] */
    size_t scratch_size;
} fit;

static void lay_out(fit *f, vrk_arena *arena)
{
    const vrk_contour *c = &f->contour;
    f->points = vrk_arena_take(arena, 4 * c->samples);
    f->filter = vrk_arena_take(arena, 2 * vrk_filter_length(c) * VRK_BLOCK);
    f->ends = vrk_arena_take(arena, 2 * c->samples * (c->merged + VRK_TESTS));
    f->reach = vrk_arena_take(arena, c->samples / VRK_BLOCK * SIZES);
    f->residuals = vrk_arena_take(arena, f->scope->modes);
    f->scratch_size = (2 * c->samples + c->samples / VRK_BLOCK) * VRK_TILE;
    f->scratch = vrk_arena_take(arena, f->scope->threads * f->scratch_size);
}

static void tabulate(fit *f, const vrk_survey *survey)
{
    const vrk_contour *c = &f->contour;
    for (size_t m = 0; m < c->samples; m++) {
        double complex factor;
        const double complex z = vrk_sample_point(c, m, &factor);
        const double complex ratio = survey->transform(survey->kernel, z) / z;
        memcpy(f->points + 4 * m, (const double complex[]){ratio, factor}, 2 * sizeof ratio);
        if (m % VRK_BLOCK != 0 || m + VRK_BLOCK <= c->margin) continue;
        double *reach = f->reach + m / VRK_BLOCK * SIZES;
        for (size_t i = 0; i < VRK_TESTS; i++) reach[i] = fmin(1, creal(c->tests[i]) / cabs(z));
        reach[VRK_TESTS] = fmin(1, 4 * c->scale / cabs(z)) * fmin(1, cabs(c->anchor) / cabs(z));
    }
    for (size_t i = 0; i < VRK_TESTS; i++)
        f->test_ratios[i] = survey->transform(survey->kernel, c->tests[i]) / c->tests[i];
    f->anchor_ratio = survey->transform(survey->kernel, c->anchor) / c->anchor;
    vrk_tabulate_filter(c, f->filter);
    vrk_tabulate_ends(c, f->filter, f->ends);
    for (size_t j = 0; j < c->kept; j++) f->expansion->rates[j] = vrk_rate_at(c, j);
    vrk_set_merged_rates(f->expansion, c->merged, c->edge);
}

/* Re(z s^(z)), where ratio = b^(z) / z. */
static double exact_value(double lambda, double complex ratio)
{
    const double re = 1 + lambda * creal(ratio), im = lambda * cimag(ratio);
    return re / (re * re + im * im);
}

/* How far the samples and the pole are from s^ at the test points, relative to the samples. */
static double find_residual(const fit *f, double lambda, vrk_pole pole, const double *tests,
                            const double *sizes)
{
    double worst = 0;
    for (size_t i = 0; i < VRK_TESTS; i++) {
        const double got =
            tests[i * VRK_TILE] + creal(pole.weight * vrk_test_function(f->contour.tests[i], pole.rate));
        const double residual =
            fabs(got - exact_value(lambda, f->test_ratios[i])) / (sizes[i * VRK_TILE] + SMALLEST_SIZE);
        if (isnan(residual) || residual > worst) worst = residual;
    }
    return worst;
}

/* Sets all but the kept weights, from the mode's lane of two tables. */
static void finish_mode(const fit *f, size_t mode, const double *ends, const double *sizes)
{
    const vrk_contour *c = &f->contour;
    const double lambda = f->scope->lambda[mode];
    const vrk_pole pole = {f->poles[mode].rate, vrk_own_weight(c, f->poles[mode])};
    const bool merged = c->merged > 0 && creal(pole.rate) < c->edge;
    double complex from_pole[VRK_MAX_PHI] = {0};
    double moments[VRK_MAX_PHI] = {exact_value(lambda, f->anchor_ratio)};
    vrk_add_moments(c, pole.rate, merged, pole.weight, from_pole);
    for (size_t p = 0; p < c->merged; p++) moments[p] += ends[p * VRK_TILE] + creal(from_pole[p]);
    vrk_set_merged_weights(f->expansion, c->merged, mode, moments);

    f->residuals[mode] = find_residual(f, lambda, pole, ends + c->merged * VRK_TILE, sizes);
    f->expansion->misfit[mode] =
        (f->tolerance + ROUNDING + 3 * f->residuals[mode]) * sizes[VRK_TESTS * VRK_TILE];
    if (pole.weight == 0 || merged) return;
    vrk_set_own_term(f->expansion, mode, 0, pole.rate, pole.weight);
    f->expansion->misfit[mode] += POLE_ROUNDING / fmax(1, cimag(pole.rate) * f->scope->t_end);
}

static void fit_tiles(void *context, const vrk_share *share)
{
    const fit *f = context;
    const vrk_contour *c = &f->contour;
    const vrk_vector_loops *loops = vrk_loops();
    const size_t blocks = c->samples / VRK_BLOCK, columns = c->merged + VRK_TESTS;
    double *samples = f->scratch + share->thread * f->scratch_size;
    double *block_sizes = samples + 2 * c->samples * VRK_TILE;
    for (size_t tile = share->begin; tile < share->end; tile++) {
        const size_t first = tile * VRK_TILE;
        double *weights = f->expansion->weights + first * f->expansion->shared;
        double ends[(VRK_MAX_PHI + VRK_TESTS) * VRK_TILE], sizes[SIZES * VRK_TILE];
        VRK_PICK_PATH(vrk_fit_loops)
            ->sample(f->scope->lambda + first, blocks, VRK_BLOCK, f->points, samples, block_sizes);
        for (size_t j = 0; j < c->kept; j += VRK_BLOCK)
            loops->weigh(2 * vrk_filter_length(c), samples + 2 * j * VRK_SAMPLES_PER_RATE * VRK_TILE,
                         f->filter, VRK_BLOCK, vrk_min(VRK_BLOCK, c->kept - j), weights + j * VRK_TILE,
                         VRK_TILE);
        loops->weigh(2 * c->samples, samples, f->ends, columns, columns, ends, VRK_TILE);
        loops->weigh(blocks, block_sizes, f->reach, SIZES, SIZES, sizes, VRK_TILE);
        for (size_t lane = 0; lane < VRK_TILE && first + lane < f->scope->modes; lane++)
            finish_mode(f, first + lane, ends + lane, sizes + lane);
    }
}

static vrk_status check_residuals(const fit *f, vrk_report *report)
{
    for (size_t mode = 0; mode < f->scope->modes; mode++) {
        const double residual = f->residuals[mode], lambda = f->scope->lambda[mode];
        if (!isfinite(residual))
            return VRK_FAIL(report, VRK_ERROR_KERNEL,
                            "the kernel's transform times the eigenvalue %g is not finite somewhere", lambda);
        if (residual > fmax(LARGEST_RESIDUAL, RESIDUAL_OVER_TOLERANCE * f->tolerance))
            return VRK_FAIL(
                report, VRK_ERROR_KERNEL,
                "the kernel's expansion is off by %.1g for the eigenvalue %g: the kernel oscillates, "
                "or the formula for its transform has a cut off the negative axis, or loses digits",
                residual, lambda);
    }
    return VRK_OK;
}

static vrk_status fit_weights(const vrk_survey *survey, const vrk_scope *scope, const vrk_pole *poles,
                              vrk_expansion *expansion, vrk_report *report)
{
    fit f = {.scope = scope,
             .expansion = expansion,
             .contour = vrk_plan_contour(survey, scope, scope->modes, poles),
             .poles = poles,
             .tolerance = survey->tolerance};
    const vrk_term_counts counts = {f.contour.kept + f.contour.merged, 0, 1};
    if (!vrk_expansion_allocate(expansion, scope->modes, counts)) return VRK_ERROR_MEMORY;
    expansion->misfit = vrk_allocate(expansion->tiles * VRK_TILE, sizeof(double));
    expansion->relative_error = f.tolerance;
    vrk_arena arena = {0};
    lay_out(&f, &arena);
    if (!expansion->misfit || !vrk_arena_open(&arena)) return VRK_ERROR_MEMORY;
    lay_out(&f, &arena);
    tabulate(&f, survey);
    vrk_parallel(scope->threads, expansion->tiles, fit_tiles, &f);
    const vrk_status status = check_residuals(&f, report);
    vrk_release(arena.base);
    return status;
}

static vrk_status attempt(vrk_kernel_transform *transform, const vrk_kernel *kernel, const vrk_scope *scope,
                          vrk_expansion *expansion, vrk_report *report)
{
    vrk_survey survey = vrk_survey_range(transform, kernel, scope);
    vrk_status status = vrk_survey_class(&survey, scope, report);
    if (status != VRK_OK) return status;
    vrk_pole *poles = vrk_allocate(scope->modes, sizeof *poles);
    status = poles ? vrk_find_poles(&survey, scope, poles, report) : VRK_ERROR_MEMORY;
    if (status == VRK_OK) status = fit_weights(&survey, scope, poles, expansion, report);
    vrk_release(poles);
    return status;
}

static bool is_accurate(const vrk_expansion *expansion, const vrk_scope *scope)
{
    for (size_t k = 0; k < scope->modes && scope->accuracy > 0; k++)
        if (expansion->misfit[k] > scope->accuracy) return false;
    return true;
}

/* Where three poles nearly meet, their large residues can spoil a fit. Then the best fit takes its place. */
vrk_status vrk_fit(vrk_kernel_transform *transform, const vrk_kernel *kernel, const vrk_scope *scope,
                   vrk_expansion *expansion, vrk_report *report)
{
    vrk_report unwanted;
    const vrk_status status = attempt(transform, kernel, scope, expansion, &unwanted);
    if (status == VRK_ERROR_MEMORY) return status;
    if (status == VRK_OK &&
        (expansion->relative_error == VRK_BEST_TOLERANCE || is_accurate(expansion, scope)))
        return status;
    vrk_expansion_free(expansion);
    *expansion = (vrk_expansion){0};
    vrk_scope best = *scope;
    best.accuracy = DBL_MIN;
    return attempt(transform, kernel, &best, expansion, report);
}

vrk_term_counts vrk_count_fitted_terms(vrk_kernel_transform *transform, const vrk_kernel *kernel,
                                       const vrk_scope *scope)
{
    const vrk_survey survey = vrk_survey_range(transform, kernel, scope);
    const vrk_contour contour = vrk_plan_contour(&survey, scope, 0, NULL);
    return (vrk_term_counts){contour.kept + contour.merged, 0, 1};
}
