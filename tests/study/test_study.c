/* Verdicts, marks and failures of a whole study. */
#include "study/harness.h"

static bool holds_text(const char *file, const char *part)
{
    return strstr(text_of(file), part) != NULL;
}

START_TEST(each_relation_can_hold_and_fail)
{
    const struct {
        vrk_relation relation;
        double holds, fails;
    } cases[] = {{VRK_ABOUT, 2.1, 2.25},
                 {VRK_ABOUT, 1.95, 1.8},
                 {VRK_AT_LEAST, 1, 2.25},
                 {VRK_BELOW, 3, 2.1},
                 {VRK_AT_MOST, 2.2, 1.95}};
    study.claims[0].relation = cases[_i].relation;
    study.claims[0].order = cases[_i].fails;
    ck_assert_int_eq(RUN("--quiet"), 1);
    ck_assert(holds_text("messages", "but observed 2.0") && !wrote("errors.csv"));
    ck_assert_int_eq(RUN("--modes=4"), 1);
    ck_assert_int_eq(RUN("--modes=5"), 0);
    ck_assert(holds_text("claims.csv", "not judged") && holds_text("settings.csv", "modes,5"));
    ck_assert_int_eq(RUN("--no-verdict"), 0);
    study.claims[0].order = cases[_i].holds;
    ck_assert_int_eq(RUN("--quiet"), 0);
    ck_assert(holds_text("claims.csv", "holds") && wrote("errors.md") && wrote("errors.tex"));
}
END_TEST

START_TEST(rows_near_the_reference_are_marked_and_not_judged)
{
    study.claims[0] = (vrk_claim){vrk_erk4(), .order = 4};
    study.steps[2] = 4096;
    ck_assert_int_eq(RUN("--quiet"), 0);
    ck_assert(holds_text("errors.csv", "near the reference") && holds_text("claims.csv", "holds"));
    study.f = NULL, study.initial = NULL; /* every error is exactly 0 */
    ck_assert_int_eq(RUN("--quiet"), 0);
    ck_assert(holds_text("claims.csv", "no verdict") && !holds_text("errors.csv", "nan") &&
              !holds_text("errors.csv", "inf"));
}
END_TEST

static double twice_the_truth(const double *x, double t, const vrk_kernel *kernel)
{
    return 2 * resolvent(kernel, M_PI * M_PI, 0, t) * vrk_half_first_mode(x);
}

START_TEST(an_exact_solution_replaces_the_reference)
{
    study.f = NULL, study.exact = twice_the_truth;
    ck_assert_int_eq(RUN("--reference-only"), 0);
    ck_assert(holds_text("reference_error.csv", "exact") && wrote("reference.csv") && !wrote("errors.csv"));
    ck_assert_int_eq(RUN("--quiet"), 1);
    ck_assert(holds_text("messages", "observed 0.000") || holds_text("messages", "observed -0.000"));
}
END_TEST

static int explosive(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    for (size_t i = 0; i < at->count; i++) f[i] = 100 * u[i] * u[i];
    return 0;
}

START_TEST(a_failed_run_leaves_the_earlier_results)
{
    ck_assert_int_eq(RUN("--quiet"), 0);
    study.f = explosive;
    ck_assert_int_eq(RUN("--modes=5"), 1);
    ck_assert(holds_text("messages", "t = 0.01") && holds_text("settings.csv", "modes,4"));
}
END_TEST

START_TEST(what_cannot_run_is_wrong_usage)
{
    study.claims[0].method = vrk_erk4();
    ck_assert_int_eq(RUN("--engine=literal"), 2);
    study.kernels[1] = vrk_prony(1, (const double[]){1}, (const double[]){0});
    ck_assert_int_eq(RUN("--weights=1,2"), 2);
    ck_assert(holds_text("messages", "--rates has 1"));
    study.lengths[1] = 1;
    ck_assert_int_eq(RUN("--modes=100000"), 2);
    study.uniform_in_time = true, study.steps[2] = 500000000;
    ck_assert_int_eq(RUN("--modes=16384"), 2);
    ck_assert(holds_text("messages", "GB of memory"));
}
END_TEST

static void add_rows(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    vrk_table_row(vrk_run_table(run, "mine", "name,value"), "%s,%g", "=1+1, \"x\"",
                  settings->t_end < 2 ? 0.1 : INFINITY);
    if (settings->modes == 5) vrk_table_row(vrk_run_table(run, "mine", "name,value"), "%g", 1.0);
}

START_TEST(own_tables_are_checked_and_stay_text)
{
    study.measure = add_rows;
    ck_assert_int_eq(RUN("--quiet"), 0);
    ck_assert(
        holds_text("mine.csv", "kernel,parameter,name,value\nexponential,2,\"'=1+1, \"\"x\"\"\",0.1\n"));
    ck_assert_int_eq(RUN("--t-end=2"), 1);
    ck_assert(holds_text("messages", "infinite"));
    ck_assert_int_eq(RUN("--modes=5"), 1);
    ck_assert(holds_text("messages", "does not fit"));
}
END_TEST

START_TEST(a_claim_that_cannot_be_judged_says_why)
{
    study.claims[0].most_steps = 40;
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_in("messages", "warning: exponential 2, erk2: no verdict, because .most_steps leaves it one");
    study.claims[0].most_steps = 0, study.steps[1] = study.steps[2] = 0;
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_in("messages", "needs two step counts");
    study.steps[1] = 64, study.f = NULL;
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_in("messages", "claim .error in place of .order");
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "no verdict");
    study.claims[0].order = 0; /* nothing is claimed */
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_str_eq(cell("claims.csv", 1, "expected"), "");
}
END_TEST

/* An undamped wave drifts by 1e-16 for each radian, whatever the steps. */
START_TEST(errors_below_the_rounding_are_marked)
{
    study.kernels[0] = vrk_prony(1, (const double[]){1e18}, (const double[]){0});
    study.f = NULL;
    ck_assert_int_eq(RUN("--quiet"), 0);
    const double radians = 1e9 * M_PI;
    ck_assert_double_ge(number("reference_error.csv", 1, "uncertainty"), 0.5 * radians * 1e-16);
    for (size_t row = 1; row <= 3; row++) assert_contains(cell("errors.csv", row, "note"), "near the");
    assert_in("messages", "is right to");
}
END_TEST

static double unit;

static double scaled_initial(const double *x)
{
    return unit * vrk_half_first_mode(x);
}

static int scaled_source(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    for (size_t i = 0; i < at->count; i++) f[i] = unit * sin(u[i] / unit);
    return 0;
}

START_TEST(references_and_surfaces_are_right_in_any_units)
{
    study.kernels[0] = vrk_riesz(1.25), study.initial = scaled_initial, study.f = scaled_source;
    study.measure = vrk_surface, study.reference_tolerance = 1e-12;
    study.claims[0].order = 0;
    const size_t middle = 40 * 41 + 21;
    unit = 1;
    ck_assert_int_eq(RUN("--quiet"), 0);
    const double first = number("reference.csv", 1, "coefficient"), u = number("surface.csv", middle, "u");
    unit = (const double[]){1e-9, 1e-100, 1e9, 1e40}[_i];
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_double_le(number("reference_error.csv", 1, "uncertainty") / unit, 1e-12);
    ck_assert_double_eq_tol(number("reference.csv", 1, "coefficient") / unit, first, 1e-12);
    ck_assert_double_eq_tol(number("surface.csv", middle, "u") / unit, u, 2e-6);
    ck_assert_uint_le(strlen(cell("reference.csv", 1, "coefficient")), 27);
}
END_TEST

static void claim_small_things(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    vrk_run_claim(run, NULL, VRK_AT_MOST, 1e-9, 1.25e-10, "tiny");
    vrk_run_claim_within(run, NULL, VRK_ABOUT, 1, unit, 1.05, "within %g", unit);
}

START_TEST(a_measured_claim_keeps_its_digits_and_its_slack)
{
    study.measure = claim_small_things;
    unit = 0.06;
    ck_assert_int_eq(RUN("--quiet"), 0);
    ck_assert_double_eq(number("claims.csv", 2, "observed"), 1.25e-10);
    assert_in("claims.md", "1.250e-10");
    unit = 0.04;
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", "within 0.04: expected about 1, but observed 1.050");
}
END_TEST

TCase *study_tests(void)
{
    TCase *tests = study_case("study");
    tcase_add_loop_test(tests, each_relation_can_hold_and_fail, 0, 5);
    tcase_add_test(tests, rows_near_the_reference_are_marked_and_not_judged);
    tcase_add_test(tests, an_exact_solution_replaces_the_reference);
    tcase_add_test(tests, a_failed_run_leaves_the_earlier_results);
    tcase_add_test(tests, what_cannot_run_is_wrong_usage);
    tcase_add_test(tests, own_tables_are_checked_and_stay_text);
    tcase_add_test(tests, a_claim_that_cannot_be_judged_says_why);
    tcase_add_test(tests, errors_below_the_rounding_are_marked);
    tcase_add_loop_test(tests, references_and_surfaces_are_right_in_any_units, 0, 4);
    tcase_add_test(tests, a_measured_claim_keeps_its_digits_and_its_slack);
    return tests;
}
