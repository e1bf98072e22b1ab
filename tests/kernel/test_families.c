/* What every family has to provide, and what it refuses. */
#include "kernel/kernel.h"
#include "support.h"

#include <complex.h>

static double complex power_law(double complex z, const double *p)
{
    return cpow(z, 1 - p[0]);
}

START_TEST(bad_kernels_are_refused)
{
    static const double one[VRK_MAX_PARAMETERS + 1] = {1, 1};
    const double negative[] = {1, -1}, tiny[] = {1, 1e-70}, nan[] = {1, NAN};
    char long_name[VRK_NAME_SIZE + 1] = "";
    memset(long_name, 'x', VRK_NAME_SIZE);
    const struct {
        vrk_kernel kernel;
        const char *cause;
    } cases[] = {{vrk_riesz(1), "rho = 1"},
                 {vrk_riesz(2), "rho = 2"},
                 {vrk_riesz(NAN), "rho"},
                 {vrk_exponential(0), "a = 0"},
                 {vrk_exponential(INFINITY), "a = "},
                 {{.family = (vrk_kernel_family)0}, "no kernel"},
                 {vrk_prony(0, one, one), "1 to 160"},
                 {vrk_prony(VRK_MAX_PRONY + 1, one, one), "1 to 160"},
                 {vrk_prony(2, negative, one), "weight 2"},
                 {vrk_prony(2, tiny, one), "weight 2"},
                 {vrk_prony(2, nan, one), "weight 2"},
                 {vrk_prony(2, one, negative), "rate 2"},
                 {vrk_prony(2, NULL, one), "NULL"},
                 {vrk_laplace(NULL, power_law, 1, one), "needs a name"},
                 {vrk_laplace(long_name, power_law, 1, one), "1 to 63 bytes"},
                 {vrk_laplace("mine", NULL, 1, one), "transform of kernel 'mine' is NULL"},
                 {vrk_laplace("mine", power_law, 1, NULL), "NULL"},
                 {vrk_laplace("mine", power_law, 2, nan), "parameter 2"},
                 {vrk_laplace("mine", power_law, COUNT(one), one), "the most is 320"}};
    vrk_space *space = interval(1, 1);
    for (size_t i = 0; i < COUNT(cases); i++) {
        double u = 0.5;
        vrk_report report;
        const vrk_problem problem = {cases[i].kernel, space, &u, .t_end = 1};
        ck_assert_int_eq(vrk_solve(&problem, &(vrk_options){.steps = 1}, &u, &report), VRK_ERROR_ARGUMENT);
        assert_contains(report.message, cases[i].cause);
        ck_assert(u == 0.5 && isnan(vrk_kernel_memory(&cases[i].kernel, 1, 1)));
    }
    vrk_space_free(space);
}
END_TEST

static const char *write_number(double value, char *text)
{
    snprintf(text, 32, "%g", value);
    return text;
}

START_TEST(a_kernel_is_made_again_from_its_lists)
{
    const vrk_kernel kernels[] = {vrk_riesz(1.5), vrk_exponential(2),
                                  vrk_prony(2, (const double[]){1, 2}, (const double[]){0, 3}),
                                  vrk_laplace("mine", power_law, 2, (const double[]){1.5, 3})};
    const char *const texts[] = {"riesz rho 1.5", "exponential a 2", "prony weights 1 2 rates 0 3",
                                 "mine 1.5 3"};
    ck_assert_ptr_null(vrk_kernel_type_of(COUNT(kernels) + 1));
    for (size_t i = 0; i < COUNT(kernels); i++) {
        const vrk_kernel_type *type = vrk_kernel_type_of(i + 1);
        vrk_parameter_list lists[VRK_KERNEL_LISTS];
        for (size_t f = 0; f < type->flag_count; f++) lists[f] = type->list(&kernels[i], f);
        const vrk_kernel copy = type->flag_count ? type->make(lists) : kernels[i];
        char text[VRK_KERNEL_TEXT_SIZE];
        vrk_kernel_text(&copy, write_number, text);
        ck_assert_str_eq(text, texts[i]);
    }
}
END_TEST

TCase *family_tests(void)
{
    TCase *tests = tcase_create("family");
    tcase_add_test(tests, bad_kernels_are_refused);
    tcase_add_test(tests, a_kernel_is_made_again_from_its_lists);
    return tests;
}
