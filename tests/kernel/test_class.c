/* A transform outside the class is refused, with its cause. */
#include "support.h"

#include <complex.h>

static double complex oscillating(double complex z, const double *p) /* exp(-t) cos(p0 t) + p1 / sqrt(pi t) */
{
    return (z + 1) / ((z + 1) * (z + 1) + p[0] * p[0]) + p[1] / csqrt(z);
}

static double complex power(double complex z, const double *p)
{
    return p[0] * cpow(z + p[1], p[2]);
}

static double complex delayed(double complex z, const double *p)
{
    return cexp(-p[0] * z) / (z + 1);
}

static double complex undefined_beyond(double complex z, const double *p)
{
    return cabs(z) > p[0] ? p[1] * INFINITY : 1 / z;
}

static double complex not_real(double complex z, const double *p)
{
    return 1 / (z + 1 + I * p[0]);
}

/* The same as 1 / (sqrt(z + 1) sqrt(z + 2)) on the right, but with a cut along Re z = -3/2. */
static double complex wrong_branch(double complex z, const double *p)
{
    return 1 / csqrt((z + 1) * (z + 2));
}

static const struct {
    vrk_transform *transform;
    double parameters[3];
    const char *cause;
} CASES[] = {{oscillating, {0.5}, "oscillates"},
             {oscillating, {5}, "oscillates"},
             {oscillating, {1e6}, "oscillates"},
             {oscillating, {50, 10}, "oscillates"}, /* so weak that only the residual shows it */
             {power, {-1, 0, -0.5}, "wrong sign"},
             {power, {1, -1, -1}, "grows exponentially"},
             {power, {1, 1, -2}, "not completely monotone"},
             {power, {1, 0, -1.001}, "not positive definite"},
             {power, {1, 0, 1.5}, "larger argument"},
             {power, {1e300, 0, -1}, "too large"},
             {delayed, {1}, "delay"},
             {delayed, {1e-3}, "delay"},
             {undefined_beyond, {0, 0}, "not finite"},
             {undefined_beyond, {1e3, 1}, "not finite"},
             {not_real, {1}, "not real"},
             {wrong_branch, {0}, "cut"}};

START_TEST(is_refused_with_its_cause)
{
    vrk_space *space = interval(1, 3);
    double u[] = {1, 1, 1};
    const vrk_problem problem = {vrk_laplace("bad", CASES[_i].transform, 3, CASES[_i].parameters), space, u,
                                 .t_end = 1};
    const vrk_options options[] = {{.steps = 16}, {.tolerance = 1e-6}};
    for (size_t i = 0; i < COUNT(options); i++) {
        vrk_report report;
        ck_assert_int_eq(vrk_solve(&problem, &options[i], u, &report), VRK_ERROR_KERNEL);
        assert_contains(report.message, CASES[_i].cause);
        ck_assert(u[0] == 1);
    }
    vrk_space_free(space);
}
END_TEST

TCase *class_tests(void)
{
    TCase *tests = tcase_create("class");
    tcase_add_loop_test(tests, is_refused_with_its_cause, 0, COUNT(CASES));
    return tests;
}
