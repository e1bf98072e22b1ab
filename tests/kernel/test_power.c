/* The memory of a power, int_0^t b(t-s) s^p ds. */
#include "kernel/kernel.h"
#include "support.h"

#include <complex.h>

static double complex power_law(double complex z, const double *p)
{
    return cpow(z, 1 - p[0]);
}

static double complex viscous(double complex z, const double *p)
{
    return p[0] + 1 / (z + p[1]);
}

START_TEST(power_laws_give_a_ratio_of_gammas)
{
    seed(_i);
    const double rho = uniform(0.05, 2), p = _i % 4 ? log_uniform(1e-3, 300) : 0, t = log_uniform(0.2, 5);
    const double want =
        (double)expl(lgammal(p + 1.0L) - lgammal(p + (long double)rho) + (p + (rho - 1.0L)) * logl(t));
    const vrk_kernel given = vrk_laplace("power", power_law, 1, &rho), riesz = vrk_riesz(rho);
    ck_assert_double_eq_tol(vrk_memory_of_power(&given, p, t) / want, 1, 1e-13);
    if (rho > 1) ck_assert_double_eq_tol(vrk_memory_of_power(&riesz, p, t) / want, 1, 1e-13);
}
END_TEST

/* The series and the contour integral are independent of each other, and of the Mittag-Leffler function. */
START_TEST(exponentials_agree_three_ways)
{
    seed(_i);
    const double p = log_uniform(0.01, _i % 2 ? 8 : 1e9), t = _i % 2 ? log_uniform(1e-6, 1e6) : 1;
    const double a = (p + 1) * log_uniform(1e-3, 1e3) / t;
    const vrk_kernel given = vrk_laplace("viscous", viscous, 2, (const double[]){0, a}),
                     built_in = vrk_exponential(a);
    const vrk_kernel prony = vrk_prony(3, (const double[]){0.5, 0, 1.5}, (const double[]){a, 0, a});
    const double want = vrk_memory_of_power(&built_in, p, t);
    ck_assert_double_eq_tol(vrk_memory_of_power(&given, p, t) / want, 1, 1e-13);
    ck_assert_double_eq_tol(vrk_memory_of_power(&prony, p, t) / want, 2, 1e-14);
    double value;
    if (vrk_mittag_leffler(1, p + 2, -a * t, &value) == VRK_OK && p < 3)
        ck_assert_double_eq_tol(tgamma(p + 1) * pow(t, p + 1) * value / want, 1, 1e-12);
}
END_TEST

START_TEST(time_zero_is_the_limit_from_the_right)
{
    const vrk_kernel half = vrk_laplace("power", power_law, 1, (const double[]){0.5});
    const vrk_kernel fluid = vrk_laplace("viscous", viscous, 2, (const double[]){3, 1});
    const vrk_kernel kernels[] = {vrk_riesz(1.5), vrk_exponential(2),
                                  vrk_laplace("power", power_law, 1, (const double[]){1.01})};
    for (size_t i = 0; i < COUNT(kernels); i++) {
        ck_assert_double_eq(vrk_memory_of_power(&kernels[i], 0, 0), 0);
        ck_assert(isnan(vrk_memory_of_power(&kernels[i], -1, 1)) &&
                  isnan(vrk_memory_of_power(&kernels[i], 1, -1)));
    }
    ck_assert_double_eq_tol(vrk_memory_of_power(&fluid, 0, 0), 3, 1e-14);
    ck_assert_double_eq(vrk_memory_of_power(&fluid, 0.5, 0), 0);
    ck_assert_double_infinite(vrk_memory_of_power(&half, 0, 0));
    ck_assert_double_eq_tol(vrk_memory_of_power(&half, 0.5, 0), sqrt(M_PI) / 2, 1e-13);
    ck_assert_double_eq(vrk_memory_of_power(&half, 1, 0), 0);
}
END_TEST

TCase *power_tests(void)
{
    TCase *tests = tcase_create("power");
    tcase_add_loop_test(tests, power_laws_give_a_ratio_of_gammas, 0, 40);
    tcase_add_loop_test(tests, exponentials_agree_three_ways, 0, 40);
    tcase_add_test(tests, time_zero_is_the_limit_from_the_right);
    return tests;
}
