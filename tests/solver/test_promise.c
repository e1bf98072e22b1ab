/* The promise of a tolerance, for loads that can fool an error estimate. The kernel is exponential, and the
 * modes are so alike that their errors vanish together. The solutions are closed forms. */
#include "support.h"

#include <complex.h>

enum { MODES = 33 };

/* A sine, or if there are teeth, a triangle wave that goes up or down by 1 in each. */
typedef struct {
    double omega, phase;
    size_t teeth;
    size_t samples; /* this and the report come from the solve */
    vrk_report report;
} load;

static int source(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    load *l = user;
    l->samples++;
    const double value =
        l->teeth ? 1 - fabs(fmod(t * (double)l->teeth, 2) - 1) : sin(l->omega * t + l->phase);
    for (size_t i = 0; i < at->count; i++) f[i] = value;
    return 0;
}

/* y(1) for y' = z y + f and y(0) = 0. */
static double complex response(const load *l, double complex z)
{
    double complex y = 0;
    for (size_t i = 0; i < l->teeth; i++) {
        const double complex x = z * (1 - (double)i / (double)l->teeth);
        y += (double)l->teeth * (i == 0 ? 1 : i % 2 ? -2 : 2) * (cexp(x) - 1 - x) / (z * z);
    }
    for (int sign = -1; sign <= 1 && l->teeth == 0; sign += 2) {
        const double complex rate = sign * I * l->omega;
        y += sign * cexp(sign * I * l->phase) * (cexp(rate) - cexp(z)) / (2 * I * (rate - z));
    }
    return y;
}

static double error_over_tolerance(load *l, double lambda, double tolerance)
{
    double matrix[MODES * MODES] = {0}, u[MODES] = {0};
    for (size_t k = 0; k < MODES; k++) matrix[k * MODES + k] = lambda;
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(MODES, matrix, &space), VRK_OK);
    l->report = solve(&(vrk_problem){vrk_exponential(2), space, u, source, l, 1},
                      (vrk_options){.tolerance = tolerance}, u);
    vrk_space_free(space);
    const double complex z = -1 + I * sqrt(lambda - 1);
    return sqrt(MODES) * fabs(u[0] - creal((z + 2) / (z + 1) * response(l, z))) / tolerance;
}

START_TEST(the_errors_at_many_kinks_add_up_to_no_more)
{
    for (int n = 0; n < 60; n++) {
        seed(n);
        load l = {.teeth = 10 + pick(25)};
        const double lambda = log_uniform(2, 100),
                     ratio = error_over_tolerance(&l, lambda, log_uniform(1e-9, 1e-4));
        ck_assert_msg(ratio <= 2, "seed %d: %g", n, ratio);
    }
}
END_TEST

/* Merged steps would pass a wrong answer about once in a thousand such runs, which is too seldom to catch
 * here. So this also counts the samples, which show that the check was on halved steps. */
START_TEST(a_fast_sine_gets_the_safer_check)
{
    for (int n = 0; n < 40; n++) {
        seed(n);
        load l = {.omega = uniform(60, 130)};
        l.phase = uniform(0, M_PI);
        const double lambda = n % 2 ? 2 : l.omega * l.omega;
        ck_assert_double_le(error_over_tolerance(&l, lambda, log_uniform(1e-7, 1e-5)), 1);
        ck_assert_uint_gt(l.samples, 3 * l.report.steps);
    }
}
END_TEST

static int swell(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    f[0] = 25 * cos(M_PI * t) * u[0];
    return 0;
}

/* u = exp(25 sin(pi t) / pi), so errors are 3000 times as large at t = 1/2 as at T. */
START_TEST(an_output_is_checked_as_well_as_the_end)
{
    const double lambda = 1e-30, half = 0.5, tolerance = pow(10, -2 - _i);
    double u = 1, output = NAN;
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, &lambda, &space), VRK_OK);
    solve(&(vrk_problem){vrk_exponential(2), space, &u, swell, .t_end = 1},
          (vrk_options){.tolerance = tolerance, .time_count = 1, .times = &half, .solutions = &output}, &u);
    ck_assert_double_eq_tol(output, exp(25 / M_PI), tolerance);
    vrk_space_free(space);
}
END_TEST

TCase *promise_tests(void)
{
    TCase *tests = tcase_create("promise");
    tcase_add_test(tests, the_errors_at_many_kinks_add_up_to_no_more);
    tcase_add_test(tests, a_fast_sine_gets_the_safer_check);
    tcase_add_loop_test(tests, an_output_is_checked_as_well_as_the_end, 0, 4);
    return tests;
}
