/* Meshes, the observer, the list of times and the measured errors. */
#include "support.h"

#include <float.h>

enum { MODES = 20, MOST_STEPS = 2000 };

typedef struct {
    size_t count;
    double t[MOST_STEPS], u[MOST_STEPS][MODES];
} film;

static int record(size_t step, double t, const double *u, void *user)
{
    film *f = user;
    if (step != f->count + 1 || f->count == MOST_STEPS) return 1;
    f->t[f->count] = t;
    memcpy(f->u[f->count++], u, sizeof f->u[0]);
    return 0;
}

static double u0[MODES];
static vrk_space *space;
static vrk_problem problem;
static film seen;

static void set_up(void)
{
    step_data(MODES, u0);
    space = interval(1, MODES);
    problem = (vrk_problem){vrk_riesz(1.4), space, u0, mixed_source, .t_end = 0.7};
}

static void tear_down(void)
{
    vrk_space_free(space);
}

START_TEST(the_observer_sees_each_step_once)
{
    const vrk_options cases[] = {{.steps = 49},
                                 {.steps = 7, .grading = 2.5},
                                 {.steps = 1},
                                 {.tolerance = 1e-8},
                                 {.steps = 13, .engine = VRK_LITERAL}};
    vrk_options options = cases[_i];
    double u[MODES], unobserved[MODES];
    solve(&problem, options, unobserved);
    options.observer = record, options.observer_user = &seen;
    const vrk_report report = solve(&problem, options, u);
    ck_assert_uint_eq(seen.count, report.steps);
    ck_assert_double_eq(seen.t[seen.count - 1], 0.7);
    ck_assert_double_eq(distance(MODES, seen.u[seen.count - 1], u), 0);
    ck_assert_double_eq(distance(MODES, unobserved, u), 0);
    for (size_t m = 1; m < seen.count; m++) ck_assert_double_gt(seen.t[m], seen.t[m - 1]);
    for (size_t m = 0; m < options.steps; m++)
        ck_assert_double_eq_tol(
            seen.t[m], 0.7 * pow((double)(m + 1) / (double)options.steps, fmax(1, options.grading)), 1e-15);
}
END_TEST

START_TEST(the_defaults_are_the_papers)
{
    double u[MODES], v[MODES];
    solve(&problem, (vrk_options){.steps = 9}, u);
    solve(&problem, (vrk_options){vrk_erk2(0.5), 9, 1, .engine = VRK_FAST}, v);
    ck_assert_double_eq(distance(MODES, u, v), 0);
    ck_assert_int_eq(vrk_solve(&problem, &(vrk_options){.steps = 9}, u0, NULL), VRK_OK);
    ck_assert_double_eq(distance(MODES, u, u0), 0);
}
END_TEST

START_TEST(listed_times_have_the_accuracy_of_the_method)
{
    const double times[] = {
        0.7, 0.123, 0, 0.35, 1e-9, 0.123, nextafter(0.35, 1), 0.35 + 1e-12, nextafter(0.7, 0), 0.69};
    const vrk_options cases[] = {{.steps = 1000}, {vrk_erk4(), 200, 3}, {.tolerance = 1e-9}};
    const double accuracy[] = {1e-6, 1e-8, 1e-9};
    double solutions[COUNT(times)][MODES], u[MODES], plain[MODES];
    vrk_options options = cases[_i];
    solve(&problem, options, plain);
    options.time_count = COUNT(times), options.times = times, options.solutions = solutions[0];
    solve(&problem, options, u);
    ck_assert_double_le(distance(MODES, u, plain), 1e-14);
    ck_assert_double_eq(distance(MODES, u, solutions[0]), 0);
    for (size_t i = 0; i < COUNT(times); i++) {
        problem.t_end = times[i];
        if (times[i] > 0) solve(&problem, (vrk_options){vrk_erk4(), 1000, 3}, u);
        ck_assert_double_le(distance(MODES, solutions[i], times[i] > 0 ? u : u0), accuracy[_i]);
    }
}
END_TEST

START_TEST(listed_times_are_exact_where_the_method_is)
{
    double times[] = {1e-300, 1e-7, 0.35 + 1e-9, 0.5}, solutions[COUNT(times)][MODES], u[MODES], load = 1;
    problem.f = constant_source, problem.user = &load;
    solve(
        &problem,
        (vrk_options){vrk_euler(), 2, .time_count = COUNT(times), .times = times, .solutions = solutions[0]},
        u);
    for (size_t i = 0; i < COUNT(times); i++)
        for (size_t k = 0; k < MODES; k++) {
            const double lambda = vrk_space_eigenvalues(space)[k], g = k % 2 ? 0 : sqrt(8 / lambda);
            ck_assert_double_eq_tol(solutions[i][k],
                                    u0[k] * resolvent(&problem.kernel, lambda, 0, times[i]) +
                                        g * resolvent(&problem.kernel, lambda, 1, times[i]),
                                    1e-13);
        }
}
END_TEST

START_TEST(a_time_that_rounding_puts_outside_is_the_end)
{
    const double times[] = {3 * 0.1, 0.3 - 3 * 0.1};
    double solutions[2][MODES], u[MODES];
    vrk_options options = _i ? (vrk_options){.tolerance = 1e-6} : (vrk_options){.steps = 5};
    options.time_count = 2, options.times = times, options.solutions = solutions[0];
    problem.t_end = 0.3;
    ck_assert(times[0] > 0.3 && times[1] < 0);
    solve(&problem, options, u);
    ck_assert_double_eq(distance(MODES, solutions[0], u), 0);
    ck_assert_double_eq(distance(MODES, solutions[1], u0), 0);
}
END_TEST

/* The recorded solution, with t (1 - t) added to its second mode. */
static int disturbed(double t, double *u, void *user)
{
    size_t m = 0;
    while (m < seen.count && seen.t[m] != t) m++;
    if (m == seen.count) return 1;
    memcpy(u, seen.u[m], sizeof seen.u[m]);
    u[1] += t * (1 - t);
    return 0;
}

START_TEST(errors_are_measured_at_the_end_and_over_all_steps)
{
    double u[MODES];
    solve(&problem, (vrk_options){.steps = 7, .observer = record, .observer_user = &seen}, u);
    vrk_errors errors;
    vrk_report report;
    ck_assert_int_eq(
        vrk_solve_errors(&problem, &(vrk_options){.steps = 7}, disturbed, NULL, 0.5, &errors, NULL), VRK_OK);
    ck_assert_double_eq_tol(errors.at_end, 2 * M_PI * 0.21, 1e-13);
    ck_assert_double_eq_tol(errors.largest, 2 * M_PI * 0.25, 1e-13);
    ck_assert_int_eq(
        vrk_solve_errors(&problem, &(vrk_options){.steps = 8}, disturbed, NULL, 0, &errors, &report),
        VRK_ERROR_CALLBACK);
    assert_contains(report.message, "exact solution");
}
END_TEST

static bool keeps_subnormals(void)
{
    volatile double smallest = DBL_MIN, quarter = smallest / 4;
    return quarter * 4 == smallest;
}

static int check_mode(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    memset(f, 0, at->count * sizeof *f);
    return !keeps_subnormals();
}

START_TEST(the_floating_point_mode_stays_the_callers)
{
    double u[MODES];
    problem.f = check_mode;
    solve(&problem, (vrk_options){.steps = 5}, u);
    ck_assert(keeps_subnormals());
}
END_TEST

TCase *solve_tests(void)
{
    TCase *tests = tcase_create("solve");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, the_observer_sees_each_step_once, 0, 5);
    tcase_add_test(tests, the_defaults_are_the_papers);
    tcase_add_loop_test(tests, listed_times_have_the_accuracy_of_the_method, 0, 3);
    tcase_add_test(tests, listed_times_are_exact_where_the_method_is);
    tcase_add_test(tests, errors_are_measured_at_the_end_and_over_all_steps);
    tcase_add_test(tests, the_floating_point_mode_stays_the_callers);
    tcase_add_loop_test(tests, a_time_that_rounding_puts_outside_is_the_end, 0, 2);
    return tests;
}
