/* The manual's ways to bring other equations into our form, against their Mittag-Leffler solutions. */
#include "support.h"

#include <complex.h>

static const double ALPHA = 1.6, LAMBDA = 3, VELOCITY = 0.7, POWER = 1.5, C = 5, T = 1.3;

/* t^(beta-1) E_{alpha,beta}(-lambda t^alpha) at T */
static double mode(double beta, double lambda)
{
    double value = NAN;
    ck_assert_int_eq(vrk_mittag_leffler(ALPHA, beta, -lambda * pow(T, ALPHA), &value), VRK_OK);
    return pow(T, beta - 1) * value;
}

static double solve_one(vrk_kernel kernel, vrk_source *f, void *user, double t_end)
{
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, &LAMBDA, &space), VRK_OK);
    double u = 1;
    solve(&(vrk_problem){kernel, space, &u, f, user, t_end}, (vrk_options){vrk_erk4(), 512, 2}, &u);
    vrk_space_free(space);
    return u;
}

static int caputo_source(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    f[0] = VELOCITY + vrk_memory_of_power(kernel, POWER, t);
    return 0;
}

START_TEST(a_caputo_equation_with_a_velocity_and_a_load)
{
    vrk_kernel kernel = vrk_riesz(ALPHA);
    const double exact =
        mode(1, LAMBDA) + VELOCITY * mode(2, LAMBDA) + tgamma(POWER + 1) * mode(ALPHA + POWER + 1, LAMBDA);
    ck_assert_double_eq_tol(solve_one(kernel, caputo_source, &kernel, T), exact, 1e-10);
}
END_TEST

static double complex scaled(double complex z, const double *p)
{
    return p[1] * cpow(z, 1 - p[0]);
}

START_TEST(a_coefficient_in_front_of_the_operator)
{
    const double exact = mode(1, C * LAMBDA) + mode(2, C * LAMBDA), k = pow(C, 1 / ALPHA);
    const vrk_kernel kernel = vrk_laplace("scaled", scaled, 2, (const double[]){ALPHA, C});
    ck_assert_double_eq_tol(solve_one(kernel, constant_source, &(double){1}, T), exact, 1e-10);
    ck_assert_double_eq_tol(solve_one(vrk_riesz(ALPHA), constant_source, &(double){1 / k}, k * T), exact,
                            1e-10);
    vrk_space *shorter = interval(1 / sqrt(C), 1);
    ck_assert_double_eq_tol(vrk_space_eigenvalues(shorter)[0], C * M_PI * M_PI, 1e-12);
    vrk_space_free(shorter);
}
END_TEST

TCase *mapping_tests(void)
{
    TCase *tests = tcase_create("mapping");
    tcase_add_test(tests, a_caputo_equation_with_a_velocity_and_a_load);
    tcase_add_test(tests, a_coefficient_in_front_of_the_operator);
    return tests;
}
