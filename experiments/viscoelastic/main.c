/* Beyond the paper: a bar of a Prony material, held at both ends, is loaded and then released. u is its
 * velocity. Its displacement solves the same equation, with the integral of the load in place of the load. */
#include "compare.h"
#include "curves.h"
#include "material.h"
#include "ode.h"

static int load(const vrk_points *at, double t, const double *u, double *f, void *release)
{
    for (size_t i = 0; i < at->count; i++) f[i] = t < *(const double *)release;
    return 0;
}

static int integral_of_load(const vrk_points *at, double t, const double *u, double *f, void *release)
{
    for (size_t i = 0; i < at->count; i++) f[i] = fmin(t, *(const double *)release);
    return 0;
}

/* Fills in the independent solutions. The first mode is solved once more with other rounding errors. The
 * errors of mode k grow like k, but its size falls like 1/k^2, so ten times that difference covers all modes.
 */
static void solve_independently(vrk_run *run, const vrk_problem *problem, comparison c[QUANTITIES])
{
    const size_t modes = vrk_space_size(problem->space);
    const double *lambda = vrk_space_eigenvalues(problem->space);
    double *all[] = {vrk_run_zeros(run, SAMPLES * modes), vrk_run_zeros(run, SAMPLES * modes)};
    for (size_t k = 0; k < modes; k += 2) { /* 1 has the coefficients sqrt(8) / (k pi) for odd k */
        double u[QUANTITIES][SAMPLES], again[QUANTITIES][SAMPLES] = {{0}};
        if (!solve_mode(&problem->kernel, lambda[k], problem->t_end, 1, u) ||
            (k == 0 && !solve_mode(&problem->kernel, lambda[k], problem->t_end, 3, again)))
            vrk_run_check(run, VRK_ERROR_MEMORY, "the independent solution");
        for (quantity q = VELOCITY; q < QUANTITIES; q++) {
            for (size_t i = 0; i < SAMPLES; i++) {
                if (!isfinite(u[q][i]))
                    vrk_run_fail(run,
                                 "--t-end spans so many periods of the waves that rounding leaves no digit");
                all[q][i * modes + k] = sqrt(8) / ((double)(k + 1) * VRK_PI) * u[q][i];
                if (k == 0) c[q].uncertainty = fmax(c[q].uncertainty, 10 * fabs(u[q][i] - again[q][i]));
            }
            c[q].independent = all[q];
        }
    }
}

static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    double times[SAMPLES], *release = &times[LOADED - 1];
    for (size_t i = 0; i < SAMPLES; i++) times[i] = settings->t_end * ((double)(i + 1) / SAMPLES);
    vrk_problem problem = vrk_run_problem(run, kernel, settings->modes, NULL);
    problem.user = release;
    const vrk_options options = {.time_count = SAMPLES, .times = times, .break_count = 1, .breaks = release};
    comparison c[] = {[VELOCITY] = {.name = "velocity", .problem = problem, .options = options},
                      [DISPLACEMENT] = {.name = "displacement", .problem = problem, .options = options}};
    c[VELOCITY].problem.f = load;
    c[DISPLACEMENT].problem.f = integral_of_load;

    solve_independently(run, &problem, c);
    for (quantity q = VELOCITY; q < QUANTITIES; q++) compare(run, settings, &c[q]);
    write_relaxation(run, kernel, settings->t_end);
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "viscoelastic",
        .source = "beyond the paper",
        /* A made-up solid. */
        .kernels = {vrk_prony(5, (const double[]){1, 1, 0.5, 2, 4}, (const double[]){0, 0.1, 10, 1e3, 1e6})},
        .modes = 32,
        .t_end = 60,
        .tolerances = {1e-3, 1e-5, 1e-7},
        .measure = measure,
        .flags = {MATERIAL_FLAGS},
        .prepare = read_material,
    };
    return vrk_study_main(&study, argc, argv);
}
