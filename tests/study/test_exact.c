/* Studies with a known solution: the floor of the space, mistakes, and claims about errors. */
#include "study/harness.h"

static double power = 2, mistake;

/* u = t^power x(1 - x), times y(1 - y) on a square. */
static double parabola(const double *x, double t, const vrk_kernel *kernel)
{
    return pow(t, power) * x[0] * (1 - x[0]) * (study.lengths[1] != 0 ? x[1] * (1 - x[1]) : 1);
}

static int parabola_source(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    const double rate = power * pow(t, power - 1), memory = vrk_memory_of_power(kernel, power, t);
    for (size_t i = 0; i < at->count; i++) {
        const double p = at->x[0][i] * (1 - at->x[0][i]),
                     q = at->dim > 1 ? at->x[1][i] * (1 - at->x[1][i]) : 1;
        f[i] = (1 + mistake) * rate * p * q + 2 * memory * (q + (at->dim > 1 ? p : 0));
    }
    return 0;
}

static void manufacture(size_t modes)
{
    study.initial = NULL, study.f = parabola_source, study.exact = parabola, study.modes = modes;
    study.kernels[0] = vrk_riesz(1.5);
    for (size_t i = 0; i < 9; i++) study.steps[i] = (size_t)8 << i;
}

START_TEST(the_floor_of_the_quadrature_is_reported)
{
    manufacture(_i ? 8 : 64);
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "holds");
    const double floor = number("reference_error.csv", 1, "uncertainty");
    ck_assert_double_eq_tol(floor, number("errors.csv", 9, "error"), 0.5 * floor);
    assert_contains(cell("errors.csv", 9, "note"), "near the reference");
    ck_assert_str_eq(cell("errors.csv", 1, "note"), "");
    if (_i == 0) ck_assert_double_eq_tol(floor, 2e-7, 1e-7);

    study.claims[0] =
        (vrk_claim){vrk_euler(), .order = 1, .most_steps = 64}; /* it stays far above the floor */
    ck_assert_int_eq(RUN("--quiet"), 0);
    ck_assert_double_eq_tol(number("reference_error.csv", 1, "uncertainty"), floor, 0.1 * floor);
    ck_assert_int_eq(RUN("--reference-only"), 0);
    ck_assert_double_eq_tol(number("reference_error.csv", 1, "uncertainty"), floor, 0.1 * floor);
}
END_TEST

/* Above the floor, erk2 shows 2.2 here, and erk4 has no two errors. */
START_TEST(orders_are_judged_below_the_floor)
{
    manufacture(64);
    study.kernels[0] = vrk_riesz(1.1);
    study.claims[1] = (vrk_claim){vrk_erk4(), .order = 4, .grading = 2};
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_double_eq_tol(number("claims.csv", 1, "observed"), 2, 0.05);
    ck_assert_double_eq(number("claims.csv", 1, "observed"), number("errors.csv", 9, "order_time"));
    study.claims[0].order = 2.2;
    ck_assert_int_eq(RUN("--quiet"), 1);
}
END_TEST

START_TEST(a_square_has_a_floor_too)
{
    manufacture(4);
    study.lengths[1] = 1, study.uniform_in_time = true, study.claims[0].relation = VRK_AT_LEAST;
    memset(study.steps + 2, 0, 7 * sizeof *study.steps);
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_double_gt(number("reference_error.csv", 1, "uncertainty"), 1e-10);
}
END_TEST

START_TEST(a_mistake_in_f_fails_every_relation)
{
    manufacture(64);
    mistake = 1e-3;
    study.claims[0].relation = _i ? VRK_BELOW : VRK_ABOUT;
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", "does not converge to .exact: they differ by");
    ck_assert_int_eq(RUN("--no-verdict"), 0);
    assert_in("messages", "warning: riesz 1.5: the solution does not converge to .exact");
    const double gap = number("errors.csv", 9, "error");
    ck_assert_double_eq_tol(number("reference_error.csv", 1, "uncertainty"), gap, 0.01 * gap);
    ck_assert_str_eq(cell("errors.csv", 9, "note"), "");
}
END_TEST

static vrk_status one_equation(size_t modes, vrk_space **space)
{
    return vrk_space_matrix(1, (const double[]){3}, space);
}

static double power_of_t(const double *x, double t, const vrk_kernel *kernel)
{
    return pow(t, power);
}

static int power_source(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    f[0] = power * pow(t, power - 1) + 3 * vrk_memory_of_power(kernel, power, t) + mistake;
    return 0;
}

/* With power < 1, f is infinite at t = 0 and the order is `power`. */
START_TEST(slow_convergence_is_no_mistake)
{
    manufacture(1);
    study.space = one_equation, study.exact = power_of_t, study.f = power_source;
    study.claims[0].order = power = (const double[]){0.25, 0.5, 1.5}[_i];
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "holds");
    ck_assert_double_lt(number("reference_error.csv", 1, "uncertainty"), 1e-13);
    study.measure = vrk_surface, study.steps[6] = study.steps[7] = study.steps[8] = 0;
    ck_assert_int_eq(RUN("--no-verdict"), 0);
    ck_assert_int_eq(strstr(text_of("messages"), "the picture for riesz is right to") != NULL, power < 1);
    power = 2, mistake = 0.01;
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", "does not converge to .exact");
}
END_TEST

/* Eight sines on the midpoints of 64 cells, whatever `modes` is. */
static vrk_status fixed_sines(size_t modes, vrk_space **space)
{
    enum { MODES = 8, CELLS = 64 };
    double lambda[MODES], x[CELLS], weights[CELLS], functions[MODES][CELLS];
    for (size_t k = 0; k < MODES; k++)
        for (size_t i = 0; i < CELLS; i++) {
            lambda[k] = pow((double)(k + 1) * M_PI, 2);
            x[i] = ((double)i + 0.5) / CELLS, weights[i] = 1. / CELLS;
            functions[k][i] = M_SQRT2 * sin((double)(k + 1) * M_PI * x[i]);
        }
    return vrk_space_eigenpairs(MODES, lambda, &(vrk_points){CELLS, 1, {x}}, weights, *functions, space);
}

static vrk_status own_interval(size_t modes, vrk_space **space)
{
    return vrk_space_interval(1, modes, space);
}

static vrk_status fixed_interval(size_t modes, vrk_space **space)
{
    return vrk_space_interval(1, 8, space);
}

START_TEST(a_small_gap_that_cannot_be_traced_gets_a_warning)
{
    manufacture(8);
    study.space = fixed_interval;
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_in("messages", "may be the quadrature");
    mistake = 0.01;
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", "does not converge to .exact");
}
END_TEST

START_TEST(a_space_of_ones_own_has_a_floor_too)
{
    manufacture(8);
    study.space = _i ? own_interval : fixed_sines;
    study.claims[0] = (vrk_claim){vrk_euler(), .order = 1, .most_steps = 256};
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_double_gt(number("reference_error.csv", 1, "uncertainty"), 1e-9);
    mistake = 0.5;
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", "does not converge to .exact");
    ck_assert_int_eq(strstr(text_of("messages"), "Or the space is too coarse") != NULL,
                     study.space == fixed_sines);
}
END_TEST

static double free_motion(const double *x, double t, const vrk_kernel *kernel)
{
    return resolvent(kernel, M_PI * M_PI, 0, t) * vrk_half_first_mode(x);
}

START_TEST(a_method_can_be_claimed_exact)
{
    study.f = NULL, study.exact = free_motion;
    study.claims[0] = (vrk_claim){vrk_euler(), .error = 1e-13};
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    assert_in("claims.csv", "error at most,1e-13,");
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "holds");
    ck_assert(isnan(number("errors.csv", 2, "order")));

    study.f = vrk_sine_of_u, study.exact = NULL;
    ck_assert_int_eq(RUN("--no-verdict"), 0);
    study.claims[0].error = 1.01 * number("errors.csv", 1, "error");
    ck_assert_int_eq(RUN("--quiet"), 0);
    study.claims[0].error /= 1.02; /* only the coarsest error is above it */
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", "expected error at most");
}
END_TEST

static double one(size_t k)
{
    return 1;
}

static double wave(const double *x, double t, const vrk_kernel *kernel)
{
    return (double)cosl(sqrtl(3e16L) * t);
}

START_TEST(rounding_is_neither_a_mistake_nor_an_order)
{
    study.initial = NULL, study.data[0].coefficient = one, study.f = NULL;
    study.space = one_equation, study.exact = wave;
    study.kernels[0] = vrk_prony(1, (const double[]){1e16}, (const double[]){0});
    ck_assert_int_eq(RUN("--quiet"), 0);
    for (size_t row = 1; row <= 3; row++)
        ck_assert_str_eq(cell("errors.csv", row, "note"), "near the rounding error");
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "no verdict");
    ck_assert_ptr_null(strstr(text_of("messages"), "converge"));
}
END_TEST

START_TEST(the_memory_of_a_power_takes_real_powers)
{
    const vrk_kernel riesz = vrk_riesz(1.25);
    for (int quarters = 0; quarters < 12; quarters++) {
        const double p = quarters / 4., expected = tgamma(p + 1) * pow(0.7, p + 0.25) / tgamma(p + 1.25);
        ck_assert_double_eq_tol(vrk_memory_of_power(&riesz, p, 0.7), expected, 1e-14);
    }
    ck_assert(isnan(vrk_memory_of_power(&riesz, -0.5, 0.7)));
}
END_TEST

TCase *exact_tests(void)
{
    TCase *tests = study_case("exact");
    tcase_add_loop_test(tests, the_floor_of_the_quadrature_is_reported, 0, 2);
    tcase_add_test(tests, orders_are_judged_below_the_floor);
    tcase_add_test(tests, a_square_has_a_floor_too);
    tcase_add_loop_test(tests, a_mistake_in_f_fails_every_relation, 0, 2);
    tcase_add_loop_test(tests, slow_convergence_is_no_mistake, 0, 3);
    tcase_add_loop_test(tests, a_space_of_ones_own_has_a_floor_too, 0, 2);
    tcase_add_test(tests, a_small_gap_that_cannot_be_traced_gets_a_warning);
    tcase_add_test(tests, a_method_can_be_claimed_exact);
    tcase_add_test(tests, rounding_is_neither_a_mistake_nor_an_order);
    tcase_add_test(tests, the_memory_of_a_power_takes_real_powers);
    return tests;
}
