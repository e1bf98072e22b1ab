/* Every kernel, method and ladder of a run can be told from the others, and is what its name says. */
#include "study/harness.h"

#include <complex.h>

static double complex shifted(double complex z, const double *p)
{
    return p[1] / (z + p[0]);
}

static double complex root(double complex z, const double *p)
{
    return 1 / csqrt(z);
}

START_TEST(kernels_of_all_families_mix)
{
    const vrk_kernel kernels[] = {vrk_laplace("mine", shifted, 2, (const double[]){2, 1}),
                                  vrk_prony(2, (const double[]){1, 2}, (const double[]){0, 3}),
                                  vrk_laplace("mine", shifted, 2, (const double[]){2, 0.125}),
                                  vrk_exponential(2),
                                  vrk_laplace("root", root, 0, NULL),
                                  vrk_prony(2, (const double[]){4, 5}, (const double[]){6, 7}),
                                  vrk_riesz(1.5)};
    const char *const names[][2] = {{"riesz", "1.5"}, {"exponential", "2"}, {"prony", "2"}, {"prony #2", "2"},
                                    {"mine", "2"},    {"mine #2", "2"},     {"root", ""}};
    memcpy(study.kernels, kernels, sizeof kernels);
    study.reference_tolerance = 1e-8;
    ck_assert_int_eq(RUN("--no-verdict"), 0);
    for (size_t i = 0; i < COUNT(names); i++) {
        ck_assert_str_eq(cell("claims.csv", i + 1, "kernel"), names[i][0]);
        ck_assert_str_eq(cell("claims.csv", i + 1, "parameter"), names[i][1]);
    }
    ck_assert_double_eq_tol(number("errors.csv", 13, "error"), number("errors.csv", 4, "error"), 1e-10);
    ck_assert_double_eq_tol(number("errors.csv", 19, "error"), number("errors.csv", 1, "error"), 1e-10);
    assert_in("settings.csv", "weights,1 2\nrates,0 3\n");
    assert_in("settings.csv", "kernel prony #2 2,prony weights 4 5 rates 6 7\n");
    assert_in("settings.csv", "kernel mine #2 2,mine 2 0.125\n");
    ck_assert_int_eq(RUN("--rho=1.25", "--reference-only"), 0);
    assert_in("reference_error.csv", "riesz,1.25,");
    assert_in("reference_error.csv", "root,,");
}
END_TEST

/* erk2 with c2 = 1 and with c2 = 1/2. */
static vrk_tableau heun = {"Heun, \"2\"\n$x", 2, {0, 1}, {{3, 2, 1, 2}}};
static vrk_tableau midpoint = {"Heun", 2, {0, 0.5}, {{3, 2, 2, 2}}};

START_TEST(a_tableau_is_known_by_its_name)
{
    study.claims[1] = (vrk_claim){vrk_custom(&heun), .order = 2};
    study.claims[2] = (vrk_claim){vrk_custom(&midpoint), .order = 2};
    study.claims[3] = (vrk_claim){vrk_trapezoidal(), .order = 2};
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    const char *const names[] = {"erk2", "trapezoidal", "Heun, \"2\" $x", "Heun"};
    for (size_t i = 0; i < COUNT(names); i++) {
        ck_assert_str_eq(cell("claims.csv", i + 1, "case"), names[i]);
        ck_assert_str_eq(cell("errors.csv", 3 * i + 1, "method"), names[i]);
    }
    ck_assert_double_eq_tol(number("errors.csv", 10, "error"), number("errors.csv", 1, "error"), 1e-13);
    const double error = number("errors.csv", 7, "error");
    assert_in("settings.csv", "$x");
    ck_assert_int_eq(RUN("--help"), 0);
    assert_in("printed", names[2]);

    ck_assert_int_eq(RUN("--method", " heun, \"2\" $X ,erk2", "--c2=1"), 0);
    assert_in("printed", "--method 'erk2,Heun, \"2\" $x' ");
    ck_assert_double_eq_tol(number("errors.csv", 1, "error"), error, 1e-13);
    ck_assert_double_eq(number("errors.csv", 4, "error"), error);
    ck_assert_int_eq(RUN("--method=heun", "--c2=1"), 0);
    ck_assert_str_eq(cell("errors.csv", 1, "method"), "Heun");
    assert_in("messages", "--c2 has no effect");
}
END_TEST

START_TEST(tableaux_with_one_name_are_not_confused)
{
    heun.name = "ERK2", midpoint.name = "erk2";
    study.claims[1] = (vrk_claim){vrk_custom(&heun), .order = 2};
    study.claims[2] = (vrk_claim){vrk_custom(&midpoint), .order = 2};
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_in("messages", "it is called 'erk2 #3'");
    const double error = number("errors.csv", 4, "error");
    ck_assert_double_ne(number("errors.csv", 7, "error"), error);
    ck_assert_int_eq(RUN("--method=erk2 #2"), 0);
    ck_assert_double_eq(number("errors.csv", 1, "error"), error);
    heun.terms[0].column = 3;
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", "term");
}
END_TEST

START_TEST(ladders_have_different_cases)
{
    study.initial = NULL;
    study.data[0].coefficient = study.data[1].coefficient = vrk_parabola;
    study.data[2] = study.data[3] = (vrk_data){"same", .initial = vrk_half_first_mode};
    study.claims[1] = study.claims[0];
    study.claims[2] = (vrk_claim){vrk_erk2(1), .order = 2};
    ck_assert_int_eq(RUN("--quiet"), 0);
    const char *const methods[] = {"erk2; c2 = 0.5", "erk2 #2; c2 = 0.5", "erk2; c2 = 1"};
    const char *const data[] = {"data 1", "data 2", "same", "same #2"};
    for (size_t i = 0; i < 12; i++) {
        char expected[64];
        snprintf(expected, sizeof expected, "%s; %s", methods[i % 3], data[i / 3]);
        ck_assert_str_eq(cell("claims.csv", i + 1, "case"), expected);
    }
}
END_TEST

static void grade(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
    claim->method = vrk_erk3();
    claim->order = 3;
    claim->grading = 1.5;
    claim->most_steps = 48;
}

START_TEST(all_that_expect_changes_is_honoured)
{
    study.uniform_in_time = true;
    study.claims[0] = (vrk_claim){vrk_erk3(), .order = 3, .grading = 1.5};
    ck_assert_int_eq(RUN("--quiet"), 0);
    const double error = number("errors.csv", 2, "error_max");
    study.claims[0] = (vrk_claim){vrk_euler()};
    study.expect = grade;
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_in("claims.csv", "erk3,,about,3,");
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "holds");
    ck_assert_double_eq_tol(number("errors.csv", 2, "error_max"), error, 1e-12);
    ck_assert_ptr_null(strstr(text_of("errors.csv"), ",100,"));
    assert_in("settings.csv", "\"grading (exponential 2; erk3)\",1.5");

    ck_assert_int_eq(RUN("--grading=1"), 0); /* a flag has the last word */
    ck_assert_double_gt(fabs(number("errors.csv", 2, "error_max") / error - 1), 0.01);
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "not judged");
    ck_assert_int_eq(RUN("--steps=64"), 0);
    ck_assert_double_eq(number("errors.csv", 1, "steps"), 64);
}
END_TEST

START_TEST(the_grading_is_a_flag)
{
    study.claims[1] = (vrk_claim){vrk_erk2(0.5), .order = 2, .grading = 2};
    ck_assert_int_eq(RUN("--grading=2,1"), 0);
    ck_assert_str_eq(cell("claims.csv", 2, "verdict"), "holds");
    ck_assert_ptr_null(strstr(text_of("settings.csv"), "grading"));
    const double error = number("errors.csv", 4, "error");
    ck_assert_int_eq(RUN("--grading=2"), 0);
    ck_assert_ptr_null(strstr(text_of("claims.csv"), "#2"));
    study.claims[1] = (vrk_claim){0};
    ck_assert_int_eq(RUN("--grading", "2,3"), 0);
    ck_assert_double_eq(number("errors.csv", 1, "error"), error);
    ck_assert_str_eq(cell("claims.csv", 2, "case"), "erk2; grading 3");
    ck_assert_str_eq(cell("claims.csv", 2, "verdict"), "not judged");
    assert_in("settings.csv", "grading,2 3");
    ck_assert_int_eq(RUN("--grading=2", "--engine=literal"), 2);
}
END_TEST

TCase *name_tests(void)
{
    TCase *tests = study_case("name");
    tcase_add_test(tests, kernels_of_all_families_mix);
    tcase_add_test(tests, a_tableau_is_known_by_its_name);
    tcase_add_test(tests, tableaux_with_one_name_are_not_confused);
    tcase_add_test(tests, ladders_have_different_cases);
    tcase_add_test(tests, all_that_expect_changes_is_honoured);
    tcase_add_test(tests, the_grading_is_a_flag);
    return tests;
}
