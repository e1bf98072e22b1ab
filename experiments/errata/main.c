/* Four places where the paper misleads, each checked against a value found another way. */
#include <gsl/gsl_integration.h>
#include <vrk_study.h>

static const double LAMBDA = VRK_PI * VRK_PI, AGREE = 1e-10;

static double mittag_leffler(double rho, double beta, double t)
{
    double value = NAN;
    vrk_mittag_leffler(rho, beta, -LAMBDA * pow(t, rho), &value);
    return value;
}

static double resolvent(double t, void *rho)
{
    return mittag_leffler(*(const double *)rho, 1, t);
}

static void compare(vrk_run *run, const char *source, const char *what, double direct, double corrected,
                    double printed)
{
    vrk_table_row(vrk_run_table(run, "formulas", "quantity,direct,corrected,printed"), "%s,%.10g,%.10g,%.10g",
                  what, direct, corrected, printed);
    vrk_run_claim(run, source, VRK_AT_MOST, 1, fabs(corrected - direct) / AGREE,
                  "corrected formula's error / %g", AGREE);
}

/* |g''(t)| at x = 1/2, for g = sin u, by a central difference of order 4 that stays clear of t = 0. */
static double curvature(vrk_run *run, vrk_problem problem, double t)
{
    const size_t modes = vrk_space_size(problem.space);
    const double d = t / 8, times[] = {t - 2 * d, t - d, t, t + d, t + 2 * d},
                 weights[] = {-1, 16, -30, 16, -1};
    double *u = vrk_run_zeros(run, 6 * modes), middle = 0.5, value = NAN, sum = 0;
    problem.t_end = times[4];
    const vrk_options options = {vrk_erk4(), 64, 2, .time_count = 5, .times = times, .solutions = u + modes};
    vrk_run_solve(run, &problem, &options, u);
    for (size_t i = 0; i < 5; i++) {
        vrk_run_check(run, vrk_space_evaluate(problem.space, u + (i + 1) * modes, 1, &middle, &value), "g");
        sum += weights[i] * sin(value);
    }
    return fabs(sum) / (12 * d * d);
}

static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    /* Example 6.1: the antiderivative of E_rho(-lambda t^rho) is t E_{rho,2}. The paper drops the t. */
    double rho = kernel->parameter, integral = NAN, error;
    size_t evaluations;
    gsl_integration_qng(&(gsl_function){resolvent, &rho}, 0.25, 0.5, 1e-13, 0, &integral, &error,
                        &evaluations);
    const double upper = mittag_leffler(rho, 2, 0.5), lower = mittag_leffler(rho, 2, 0.25);
    compare(run, "Example 6.1", "integral of s over [0.25, 0.5]", integral, 0.5 * upper - 0.25 * lower,
            upper - lower);

    /* The V-norm: for nu = 1/2 it is the L2 norm of u0' = pi cos(pi x) / sqrt(2), which is pi/2. */
    const vrk_problem problem = vrk_run_problem(run, kernel, settings->modes, NULL);
    double corrected = NAN, printed = NAN;
    vrk_run_check(run, vrk_space_norm(problem.space, 0.5, problem.u0, NULL, &corrected), "the norm");
    vrk_run_check(run, vrk_space_norm(problem.space, 0.25, problem.u0, NULL, &printed), "the norm");
    compare(run, "V-norm", "V-norm of u0 for nu = 1/2", VRK_PI / 2, corrected, printed);

    /* Theorem 5.4 assumes that g'' is bounded. For the paper's own problem it starts as -lambda b(t) u0 cos
     * u0. */
    double values[4], leading[4];
    for (int i = 0; i < 4; i++) {
        const double t = settings->t_end / pow(10, 5 - i);
        values[i] = curvature(run, problem, t);
        leading[i] = LAMBDA * pow(t, rho - 2) / tgamma(rho - 1) * sqrt(0.5) * cos(sqrt(0.5));
        vrk_table_row(vrk_run_table(run, "curvature", "t,curvature,leading_term"), "%g,%.3g,%.3g", t,
                      values[i], leading[i]);
    }
    vrk_run_claim(run, "Assumption 5.3 fails", VRK_ABOUT, rho - 2, vrk_order(1, values[0], 10, values[1]),
                  "power of t in g''");
    vrk_run_claim_within(run, "Assumption 5.3 fails", VRK_ABOUT, 1, 0.02, values[0] / leading[0],
                         "g'' / its leading term");

    /* After Assumption 2.2 the paper asks for |b(t)| <= C t^(rho - 1). b has one power of t less than its
     * integral. */
    const double power =
        vrk_order(1e-6, vrk_memory_of_power(kernel, 0, 1e-6), 1, vrk_memory_of_power(kernel, 0, 1)) - 1;
    vrk_run_claim(run, "bound on b", VRK_ABOUT, rho - 2, power, "power of t in b, printed as %g", rho - 1);
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "errata",
        .initial = vrk_half_first_mode,
        .f = vrk_sine_of_u,
        .kernels = {vrk_riesz(1.25), vrk_riesz(1.5), vrk_riesz(1.75)},
        .modes = 16,
        .measure = measure,
    };
    return vrk_study_main(&study, argc, argv);
}
