/* Every failure gives a status, names its cause and leaves the result alone. */
#include "support.h"

static vrk_space *space;
static vrk_problem problem;
static double u0[4];

static void set_up(void)
{
    u0[0] = 0.5;
    space = interval(1, 4);
    problem = (vrk_problem){vrk_riesz(1.5), space, u0, .t_end = 1};
}

static void tear_down(void)
{
    vrk_space_free(space);
}

static vrk_report assert_fails(vrk_options options, vrk_status status, const char *cause)
{
    double u[4] = {7, 7, 7, 7};
    vrk_report report;
    ck_assert_int_eq(vrk_solve(&problem, &options, u, &report), status);
    assert_contains(report.message, cause);
    ck_assert_int_eq(vrk_solve(&problem, &options, u, NULL), status);
    ck_assert(u[0] == 7 && u[3] == 7);
    return report;
}

START_TEST(bad_options)
{
    const double nodes[] = {0, 0.5, 0.25, 0.5, 0.1, 0.2, 0.3};
    double out[4];
    const struct {
        vrk_options options;
        const char *cause;
    } cases[] = {
        {{.steps = 0}, "give steps"},
        {{.steps = 4, .tolerance = 1e-3}, "not both"},
        {{.steps = (size_t)-1}, "limit"},
        {{.tolerance = -1}, "tolerance"},
        {{.tolerance = NAN}, "tolerance"},
        {{.tolerance = 1e-3, .grading = 2}, "grading"},
        {{vrk_erk2(1), .tolerance = 1e-3}, "jump"},
        {{vrk_erk3(), .tolerance = 1e-3}, "erk4"},
        {{.steps = 4, .grading = -1}, "grading"},
        {{.steps = 4, .grading = NAN}, "grading"},
        {{vrk_erk2(0), .steps = 4}, "c2 = 0"},
        {{vrk_erk2(1.5), .steps = 4}, "c2 = 1.5"},
        {{vrk_erk2(1e-320), .steps = 4}, "too close"},
        {{vrk_quadrature(4, nodes), .steps = 4}, "repeated"},
        {{vrk_quadrature(2, nodes + 1), .steps = 4}, "first"},
        {{vrk_quadrature(7, nodes), .steps = 4}, "1 to 6"},
        {{vrk_quadrature(2, NULL), .steps = 4}, "1 to 6"},
        {{vrk_quadrature(2, (const double[]){0, 1.1}), .steps = 4}, "range"},
        {{{.family = (vrk_method_family)99}, .steps = 4}, "unknown"},
        {{vrk_erk4(), 4, .engine = VRK_LITERAL}, "literal"},
        {{.steps = 4, .grading = 2, .engine = VRK_LITERAL}, "uniform"},
        {{.steps = 4, .relative_tolerance = 1e-3}, "not both"},
        {{.relative_tolerance = -1}, "relative_tolerance"},
        {{.relative_tolerance = NAN}, "relative_tolerance"},
        {{.tolerance = 1e-3, .max_step = NAN}, "max_step"},
        {{.steps = 4, .max_step = 0.1}, "needs a tolerance"},
        {{.steps = 4, .break_count = 1}, "breaks is NULL"},
        {{.steps = 4, .break_count = 2, .breaks = (const double[]){0.5, NAN}}, "breaks[1]"},
        {{.steps = 4, .engine = VRK_LITERAL, .break_count = 1, .breaks = nodes + 1}, "breaks"},
        {{.steps = 4, .time_count = 1, .times = (const double[]){1 + 1e-12}, .solutions = out}, "times[0]"},
        {{.steps = 4, .time_count = 1}, "NULL"},
        {{.steps = 4, .time_count = 1, .times = (const double[]){1.5}, .solutions = out}, "times[0]"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_fails(cases[i].options, VRK_ERROR_ARGUMENT, cases[i].cause);
}
END_TEST

START_TEST(bad_problems)
{
    const vrk_options options = {.steps = 1};
    const double ends[] = {0, -1, NAN, INFINITY};
    u0[2] = NAN;
    assert_fails(options, VRK_ERROR_ARGUMENT, "u0");
    for (size_t i = 0; i < COUNT(ends); i++) {
        problem.t_end = ends[i];
        assert_fails(options, VRK_ERROR_ARGUMENT, "t_end");
    }
    problem.u0 = NULL;
    assert_fails(options, VRK_ERROR_ARGUMENT, "u0");
    problem.space = NULL;
    assert_fails(options, VRK_ERROR_ARGUMENT, "space");
    ck_assert_int_eq(vrk_solve(NULL, &options, u0, NULL), VRK_ERROR_ARGUMENT);
    ck_assert_int_eq(vrk_solve(&problem, NULL, u0, NULL), VRK_ERROR_ARGUMENT);
}
END_TEST

START_TEST(more_than_the_machine_has)
{
    vrk_space *large = interval(1, 1 << 16);
    problem.space = large; /* refused before u0 is read */
    assert_fails((vrk_options){.steps = VRK_MAX_STEPS, .engine = VRK_LITERAL}, VRK_ERROR_MEMORY, "GB");
    vrk_space_free(large);
}
END_TEST

/* From t = 1/2 on, fails if *user is 0, and is that value otherwise. */
static int spoilt(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    double value = t < 0.5 ? 0 : *(const double *)user;
    constant_source(at, t, u, f, &value);
    return t >= 0.5 && value == 0 ? -3 : 0;
}

static int stop_at_three(size_t step, double t, const double *u, void *user)
{
    return step == 3;
}

START_TEST(failing_callbacks)
{
    const vrk_options cases[] = {{.steps = 8}, {.steps = 8, .engine = VRK_LITERAL}, {.tolerance = 1e-6}};
    vrk_options options = cases[_i];
    double value = 0;
    problem.f = spoilt, problem.user = &value;
    const vrk_report report = assert_fails(options, VRK_ERROR_CALLBACK, "returned -3");
    ck_assert(report.t > 0.4 && report.t <= 0.5);
    value = NAN;
    assert_fails(options, VRK_ERROR_BLOW_UP, "t = 0.5");
    value = 1, options.observer = stop_at_three;
    ck_assert_uint_eq(assert_fails(options, VRK_ERROR_CALLBACK, "observer").steps, 3);
}
END_TEST

static int square(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    f[0] = u[0] * u[0];
    return 0;
}

/* With no A to speak of, u = 1/(0.4 - t). */
START_TEST(a_blow_up_reports_its_time)
{
    const vrk_options cases[] = {
        {.steps = 10000}, {.tolerance = 1e-3}, {.tolerance = 1e-10}, {.relative_tolerance = 1e-6}};
    vrk_space *point;
    ck_assert_int_eq(vrk_space_matrix(1, (const double[]){1e-30}, &point), VRK_OK);
    problem.space = point, problem.f = square, u0[0] = 2.5;
    const vrk_report report = assert_fails(cases[_i], VRK_ERROR_BLOW_UP, "blow-up");
    ck_assert_double_eq_tol(report.t, 0.4, 2e-3);
    ck_assert_double_eq_tol(strtod(strstr(report.message, "t = ") + 4, NULL), 0.4, 2e-3);
    ck_assert_uint_lt(report.steps, 20000);
    vrk_space_free(point);
}
END_TEST

START_TEST(tolerances_out_of_reach)
{
    problem.f = mixed_source;
    ck_assert_uint_eq(assert_fails((vrk_options){.tolerance = 1e-16}, VRK_ERROR_TOLERANCE, "rounding").steps,
                      0);
    ck_assert_uint_le(
        assert_fails((vrk_options){.tolerance = 1e-10, .max_steps = 100}, VRK_ERROR_MAX_STEPS, "100").steps,
        100);
    ck_assert_uint_lt(
        assert_fails((vrk_options){.tolerance = 1e-10, .max_steps = 120}, VRK_ERROR_MAX_STEPS, "reached")
            .steps,
        121);
    assert_fails((vrk_options){.relative_tolerance = 1e-16}, VRK_ERROR_TOLERANCE, "rounding");
    u0[0] = 0;
    ck_assert_uint_lt(
        assert_fails((vrk_options){.tolerance = 1e-300}, VRK_ERROR_TOLERANCE, "cannot be met").steps, 100);
}
END_TEST

TCase *refusal_tests(void)
{
    TCase *tests = tcase_create("refusal");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, bad_options);
    tcase_add_test(tests, bad_problems);
    tcase_add_test(tests, more_than_the_machine_has);
    tcase_add_loop_test(tests, failing_callbacks, 0, 3);
    tcase_add_loop_test(tests, a_blow_up_reports_its_time, 0, 4);
    tcase_add_test(tests, tolerances_out_of_reach);
    return tests;
}
