/* Orders 1 and 2 for four kernels that are given by their transforms, and the paper's formula for rho (after
 * Assumption 2.2) against the power of t in |A^alpha S(t)|. */
#include <complex.h>
#include <vrk_study.h>

static double complex tempered(double complex z, const double *p) /* exp(-p1 t) t^(p0-2) / Gamma(p0-1) */
{
    return cpow(z + p[1], 1 - p[0]);
}

static double complex two_terms(double complex z, const double *p) /* the Riesz kernels of p0 and p1 */
{
    return cpow(z, 1 - p[0]) + cpow(z, 1 - p[1]);
}

static double complex distributed(double complex z, const double *p) /* the mean of all from p0 to p1 */
{
    return (cpow(z, 1 - p[0]) - cpow(z, 1 - p[1])) / ((p[1] - p[0]) * clog(z));
}

static double complex zener(double complex z, const double *p) /* p2 + (1 - p2) E_p0(-p1 t^p0) */
{
    return p[2] / z + (1 - p[2]) * cpow(z, p[0] - 1) / (cpow(z, p[0]) + p[1]);
}

/* 1 + (2/pi) sup |arg b^(z)| over Re z > 0. The supremum lies on the imaginary axis. */
static double rho_from_argument(const vrk_kernel *kernel)
{
    double largest = 0;
    for (int n = -1000; n <= 1000; n++)
        largest = fmax(largest, fabs(carg(kernel->transform(I * pow(10, n / 10.), kernel->parameters))));
    return 1 + 2 / VRK_PI * largest;
}

enum { MODES = 200, PER_DECADE = 8, EARLY = 4, SHOWN = 100, TIMES = EARLY + SHOWN + 1 };

/* A is diagonal with eigenvalues from 1 to 1e25, which reach the scale of the earliest time. alpha is 1/4. */
static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    double times[TIMES] = {1e-6, 1e-5, 1e-4, 1e-3}, norms[EARLY] = {0}, u[MODES];
    double *a = vrk_run_zeros(run, (size_t)MODES * MODES), *s = vrk_run_zeros(run, (size_t)TIMES * MODES);
    for (size_t i = EARLY; i < TIMES; i++) times[i] = settings->t_end * (double)(i - EARLY) / SHOWN;
    for (size_t k = 0; k < MODES; k++) a[k * MODES + k] = pow(10, (double)k / PER_DECADE), u[k] = 1;
    vrk_space *space;
    vrk_run_check(run, vrk_space_matrix(MODES, a, &space), "the diagonal operator");
    const vrk_problem problem = {*kernel, space, u, .t_end = fmax(settings->t_end, 1e-3)};
    const vrk_options options = {.steps = 1, .time_count = TIMES, .times = times, .solutions = s};
    const vrk_status status = vrk_solve(&problem, &options, u, NULL);
    vrk_space_free(space);
    vrk_run_check(run, status, "the resolvent");
    for (size_t i = EARLY; i < TIMES; i++)
        vrk_table_row(vrk_run_data(run, "resolvent", "t,s"), "%g,%.6f", times[i], s[i * MODES + PER_DECADE]);
    const double formula = rho_from_argument(kernel);
    for (size_t i = 0; i < EARLY; i++) {
        for (size_t k = 0; k < MODES; k++)
            norms[i] = fmax(norms[i], pow(a[k * MODES + k], 0.25) * fabs(s[i * MODES + k]));
        vrk_table_row(vrk_run_data(run, "norms", "t,norm,rho_formula"), "%g,%e,%.2f", times[i], norms[i],
                      formula);
    }
    const double rho = -4 * vrk_order(times[0], norms[0], times[EARLY - 1], norms[EARLY - 1]);
    vrk_table_row(vrk_run_table(run, "smoothing", "rho_formula,rho_measured"), "%.2f,%.2f", formula, rho);
    const vrk_relation relation = kernel->transform == tempered ? VRK_ABOUT : VRK_BELOW;
    if (kernel->transform == zener) /* it damps the frequency w = sqrt(lambda) at a rate like w^(1-p0) */
        vrk_run_claim(run, "Assumption 2.2 fails", VRK_ABOUT, 2 / (1 - kernel->parameter), rho, "rho");
    else
        vrk_run_claim(run, "the formula for rho", relation, round(100 * formula) / 100, rho, "rho");
}

static void expect(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
    if (kernel->transform == tempered && claim->order == 1) claim->source = "Theorem 5.2";
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "kernels",
        .source = "observed",
        .initial = vrk_half_first_mode,
        .f = vrk_sine_of_u,
        .kernels = {vrk_laplace("tempered", tempered, 2, (const double[]){1.5, 3}),
                    vrk_laplace("two terms", two_terms, 2, (const double[]){1.4, 1.8}),
                    vrk_laplace("distributed", distributed, 2, (const double[]){1.2, 1.7}),
                    vrk_laplace("zener", zener, 3, (const double[]){0.5, 5, 0.3})},
        .modes = 256,
        .claims = {{vrk_euler(), .order = 1}, {vrk_erk2(0.5), .order = 2}},
        .expect = expect,
        .measure = measure,
    };
    return vrk_study_main(&study, argc, argv);
}
