/* The Prony kernel against the equivalent ODE system, solved by GSL. */
#include "support.h"

#include <gsl/gsl_odeiv2.h>

typedef struct {
    vrk_kernel kernel;
    double lambda;
} material;

/* u' = sin u + cos t - sum k_i v_i and v_i' = k_i u - a_i v_i, where k_i^2 = lambda c_i. */
static int slope(double t, const double *y, double *dy, void *user)
{
    const material *m = user;
    dy[0] = sin(y[0]) + cos(t);
    for (size_t i = 0; i < (size_t)m->kernel.parameter; i++) {
        const double k = sqrt(m->lambda * m->kernel.weights[i]);
        dy[0] -= k * y[i + 1];
        dy[i + 1] = k * y[0] - m->kernel.rates[i] * y[i + 1];
    }
    return 0;
}

static int jacobian(double t, const double *y, double *dy, double *dt, void *user)
{
    const material *m = user;
    const size_t n = 1 + (size_t)m->kernel.parameter;
    memset(dy, 0, n * n * sizeof *dy);
    memset(dt, 0, n * sizeof *dt);
    dy[0] = cos(y[0]);
    dt[0] = -sin(t);
    for (size_t i = 1; i < n; i++) {
        dy[i * n] = sqrt(m->lambda * m->kernel.weights[i - 1]);
        dy[i] = -dy[i * n];
        dy[i * n + i] = -m->kernel.rates[i - 1];
    }
    return 0;
}

static int source(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    f[0] = sin(u[0]) + cos(t);
    return 0;
}

static void assert_matches_ode(size_t count, const double *weights, const double *rates, double lambda,
                               double t_end)
{
    material m = {vrk_prony(count, weights, rates), lambda};
    double y[VRK_MAX_PRONY + 1] = {1}, t = 0, u = 1;
    const gsl_odeiv2_system system = {slope, jacobian, count + 1, &m};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_bsimp, 1e-9, 1e-13, 0);
    gsl_odeiv2_driver_set_hmax(driver, t_end / 50);
    ck_assert_int_eq(gsl_odeiv2_driver_apply(driver, &t, t_end, y), 0);
    gsl_odeiv2_driver_free(driver);

    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, &lambda, &space), VRK_OK);
    solve(&(vrk_problem){m.kernel, space, &u, source, .t_end = t_end}, (vrk_options){vrk_erk4(), 4000, 2},
          &u);
    ck_assert_msg(fabs(u - y[0]) <= 1e-9, "%zu terms, lambda = %.17g: off by %g", count, lambda, u - y[0]);
    vrk_space_free(space);
}

START_TEST(random_materials_match_the_ode)
{
    seed(_i);
    const size_t count = _i == 1 ? 70 : _i % 8 == 0 ? 32 : 2 + pick(8);
    double weights[VRK_MAX_PRONY], rates[VRK_MAX_PRONY];
    for (size_t i = 0; i < count; i++) {
        weights[i] = log_uniform(_i % 3 ? 1e-2 : 1e-18, 10);
        rates[i] = _i % 2 ? log_uniform(1e-6, 1e6) : uniform(0, 30);
        const size_t oddity = pick(8);
        if (oddity == 0) rates[i] = 0;
        if (oddity == 1 && i > 0) rates[i] = rates[pick(i)];
        if (oddity == 2 && i > 0) rates[i] = rates[i - 1] * (1 + log_uniform(1e-16, 1e-3));
    }
    const double lambda = log_uniform(1e-2, 100);
    assert_matches_ode(count, weights, rates, lambda, uniform(0.2, 2));
}
END_TEST

/* With rates 0 and 3, the poles are the roots of z^3 + 3z^2 + (c1 + c2) z + 3 c1. Those are -1 - d twice
 * and -1 + 2d for the weights below: a triple root for d = 0, and a double root on either side otherwise. */
START_TEST(multiple_roots_match_the_ode)
{
    const double splits[] = {0, 1e-5, -1e-3, 0.01, -0.03, 0.2, -0.3}, d = splits[_i];
    const double c1 = (1 + d) * (1 + d) * (1 - 2 * d) / 3,
                 sum = (1 + d) * (1 + d) + 2 * (1 + d) * (1 - 2 * d);
    for (int power = -17; power <= 17; power++)
        assert_matches_ode(2, (const double[]){c1, sum - c1}, (const double[]){0, 3},
                           1 + copysign(pow(10, -abs(power)), power) / 2, 2);
}
END_TEST

START_TEST(one_term_is_the_exponential_kernel)
{
    seed(_i);
    const double a = _i ? log_uniform(0.1, 300) : 2 * M_PI;
    vrk_space *space = interval(1, 30);
    double u0[30], u[30], v[30];
    step_data(30, u0);
    vrk_problem problem = {vrk_exponential(a), space, u0, mixed_source, .t_end = 1};
    solve(&problem, (vrk_options){.steps = 20, .engine = VRK_LITERAL}, u);
    problem.kernel = vrk_prony(1, (const double[]){1}, &a);
    solve(&problem, (vrk_options){.steps = 20}, v);
    ck_assert_double_le(distance(30, u, v), 1e-12);
    problem.kernel = vrk_prony(3, (const double[]){0.25, 0.5, 0.25}, (const double[]){a, a, a});
    solve(&problem, (vrk_options){.steps = 20}, v);
    ck_assert_double_le(distance(30, u, v), 1e-12);
    vrk_space_free(space);
}
END_TEST

/* |s| <= 1 for a positive definite kernel, and s(0) = 1, whatever the scales. */
START_TEST(extreme_materials_stay_bounded)
{
    seed(_i);
    vrk_space *space = interval(log_uniform(1e-6, 1e6), 20);
    for (int n = 0; n < 50; n++) {
        const double range = n % 2 ? 1e60 : 1e9;
        double weights[VRK_MAX_PRONY], rates[VRK_MAX_PRONY], u0[20], u[20], early[20];
        for (size_t i = 0; i < VRK_MAX_PRONY; i++)
            weights[i] = log_uniform(1 / range, range), rates[i] = log_uniform(1 / range, range);
        for (size_t k = 0; k < 20; k++) u0[k] = 1;
        const vrk_problem problem = {vrk_prony(1 + pick(n ? 32 : VRK_MAX_PRONY), weights, rates), space, u0,
                                     .t_end = log_uniform(1e-9, 1e9)};
        solve(
            &problem,
            (vrk_options){.steps = 2, .time_count = 1, .times = (const double[]){1e-200}, .solutions = early},
            u);
        for (size_t k = 0; k < 20; k++) ck_assert(fabs(u[k]) <= 1 + 1e-11 && fabs(early[k] - 1) <= 1e-11);
    }
    vrk_space_free(space);
}
END_TEST

TCase *prony_tests(void)
{
    TCase *tests = tcase_create("prony");
    tcase_add_loop_test(tests, random_materials_match_the_ode, 0, 60);
    tcase_add_loop_test(tests, multiple_roots_match_the_ode, 0, 7);
    tcase_add_loop_test(tests, one_term_is_the_exponential_kernel, 0, 8);
    tcase_add_loop_test(tests, extreme_materials_stay_bounded, 0, 8);
    return tests;
}
