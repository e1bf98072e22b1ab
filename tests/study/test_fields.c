/* The fields of a study that bring their own space, data or flags, and those that can have no effect. */
#include "study/harness.h"

static const double MATRIX[] = {2, -1, -1, 2};

static vrk_status matrix(size_t modes, vrk_space **space)
{
    return vrk_space_matrix(2, MATRIX, space);
}

static double first_only(size_t k)
{
    return k == 1;
}

START_TEST(a_matrix_has_ladders_references_and_a_picture)
{
    study.space = matrix, study.initial = NULL, study.data[0].coefficient = first_only;
    study.measure = vrk_surface;
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "holds");
    ck_assert_double_eq(number("errors.csv", 1, "modes"), 2);
    ck_assert_ptr_null(strstr(text_of("settings.csv"), "length"));

    study.f = NULL;
    ck_assert_int_eq(RUN("--no-verdict"), 0);
    const double second = (resolvent(study.kernels, 1, 0, 1) - resolvent(study.kernels, 3, 0, 1)) / 2;
    ck_assert_double_eq_tol(number("reference.csv", 2, "coefficient"), second, 1e-13);
    ck_assert_double_eq_tol(number("surface.csv", (size_t)41 * 41, "u"), second, 1e-5);
    study.gradient = true;
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", ".gradient needs an interval or a box");
}
END_TEST

/* One constant function, with the eigenvalue 0, on two points of the plane. */
static vrk_status two_points(size_t modes, vrk_space **space)
{
    if (modes > 4) return VRK_ERROR_MODES;
    const vrk_points points = {2, 2, {(const double[]){1, 2}, (const double[]){3, 4}}};
    return vrk_space_eigenpairs(1, (const double[]){0}, &points, (const double[]){2, 2},
                                (const double[]){0.5, 0.5}, space);
}

static double stretch(double a, double b, size_t size, const double *u, double *x)
{
    x[0] = 2 * a, x[1] = a + b;
    return u[size - 1] / 2;
}

static void draw_twice(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    vrk_surface(run, kernel, settings);
    vrk_surface_on(run, kernel, settings, stretch);
}

START_TEST(any_plane_domain_has_a_picture)
{
    study.space = two_points, study.initial = NULL, study.data[0].coefficient = first_only;
    study.measure = draw_twice;
    ck_assert_int_eq(RUN("--quiet"), 0);
    const double u = 2 * atan(exp(1) * tan(0.25)); /* of u' = sin u, from 1/2 */
    assert_in("points.csv", "exponential,2,2,4,");
    ck_assert_double_eq_tol(number("points.csv", 2, "u"), u, 1e-5);
    assert_in("surface.csv", "exponential,2,2,2,");
    ck_assert_double_eq_tol(number("surface.csv", 100, "u"), u, 1e-5);
    ck_assert_int_eq(RUN("--modes=5"), 1);
    assert_in("messages", vrk_strerror(VRK_ERROR_MODES));
}
END_TEST

static double growing_sine(const double *x, double t, const vrk_kernel *kernel)
{
    return t * t * sin(M_PI * x[0]);
}

static int with_gradient(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    const double drive = 2 * t + M_PI * M_PI * vrk_memory_of_power(kernel, 2, t);
    for (size_t i = 0; at->gradient[0] && i < at->count; i++) {
        const double angle = M_PI * at->x[0][i];
        f[i] = drive * sin(angle) + at->gradient[0][i] - t * t * M_PI * cos(angle);
    }
    return !at->gradient[0];
}

START_TEST(f_gets_the_gradient)
{
    study.initial = NULL, study.f = with_gradient, study.exact = growing_sine;
    ck_assert_int_eq(RUN("--quiet"), 1);
    study.gradient = true;
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_silent();
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "holds");
}
END_TEST

static double one_mode(const size_t *k)
{
    return k[0] == 1 && k[1] == 2;
}

START_TEST(a_box_takes_coefficients_by_wave_numbers)
{
    study.initial = NULL, study.f = NULL, study.data[0].box_coefficient = one_mode;
    study.lengths[0] = 4, study.lengths[1] = 2, study.t_end = 0.5;
    ck_assert_int_eq(RUN("--modes=3", "--reference-only"), 0);
    const double s = resolvent(study.kernels, M_PI * M_PI * (1 / 16. + 1), 0, 0.5);
    for (size_t k = 1; k <= 9; k++)
        ck_assert_double_eq_tol(number("reference.csv", k, "coefficient"), k == 2 ? s : 0, 1e-13);
    study.space = matrix;
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", ".box_coefficient needs the box");
}
END_TEST

static void read_material(vrk_run *run, const vrk_settings *settings)
{
    const char *name = vrk_run_flag(run, "material");
    if (!name) return;
    if (strcmp(name, "soft rubber") != 0) vrk_run_refuse(run, "no material %s", name);
    const vrk_kernel kernel = vrk_prony(2, (const double[]){3, 4}, (const double[]){0, 5});
    vrk_run_use_kernels(run, 1, &kernel);
    vrk_run_say(run, "two terms");
    vrk_run_setting(run, "unit", "%cPa", 'M');
}

static void ask_too_much(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    const vrk_problem problem = vrk_run_problem(run, kernel, settings->modes, NULL);
    vrk_report report;
    if (vrk_run_try(run, &problem, &(vrk_options){.tolerance = 1e-30}, vrk_run_zeros(run, settings->modes),
                    &report) == VRK_ERROR_TOLERANCE)
        vrk_run_warn(run, "skipped at t = %g", report.t);
}

START_TEST(an_experiment_has_flags_of_its_own)
{
    study.kernels[0] = vrk_prony(1, (const double[]){1}, (const double[]){2});
    study.flags[0] = (vrk_text_flag){"material", "NAME", "what the bar is made of"};
    study.prepare = read_material, study.measure = ask_too_much;
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_in("messages", "small: warning: skipped");
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "holds");

    ck_assert_int_eq(RUN("--material", "soft rubber"), 0);
    assert_in("printed", "two terms\nsmall --weights 3,4 --rates 0,5 ");
    assert_in("settings.csv", "unit,MPa\nweights,3 4\nrates,0 5\n");
    assert_in("settings.csv", "material,soft rubber\n");
    assert_in("claims.csv", "prony,2,");
    ck_assert_str_eq(cell("claims.csv", 1, "verdict"), "not judged");
    ck_assert_int_eq(RUN("--material=soft rubber", "--quiet"), 0);
    ck_assert_str_eq(text_of("printed"), "");

    const char *const wrong[][3] = {{"--material=%s", "--quiet", "no material %s"},
                                    {"--material", "--quiet", "missing"},
                                    {"--material=soft rubber", "--rates=2", "--rates cannot be used"},
                                    {"--materiel", "--quiet", " --material --out"}};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        ck_assert_int_eq(RUN(wrong[i][0], wrong[i][1]), 2);
        assert_in("messages", wrong[i][2]);
    }
    ck_assert_int_eq(RUN("--help"), 0);
    assert_in("printed", "--material NAME   what the bar is made of");
    study.flags[1].name = "steps";
    ck_assert_int_eq(RUN("--quiet"), 1);
    assert_in("messages", "'steps' is a flag already");
}
END_TEST

static void expect_nothing(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
}

/* Sets one field that can have no effect, and returns its name in the warning. */
static const char *spoil(int which)
{
    vrk_claim *claim = study.claims;
    if (which >= 17) *claim = (vrk_claim){0}, study.measure = vrk_surface;
    switch (which) {
    case 0: return study.kernels[2] = vrk_riesz(1.5), ".kernels[2]";
    case 1: return claim[2] = *claim, ".claims[2]";
    case 2: return claim[1].order = 1, ".claims[1]";
    case 3: return study.data[1].name = "late", ".data[1]";
    case 4: return study.steps[4] = 200, ".steps[4]";
    case 5: return study.tolerances[1] = 1, ".tolerances[1]";
    case 6: return study.tolerances[0] = 1, ".tolerances";
    case 7: return study.flags[0].name = "mine", ".flags";
    case 8: return study.data[0].coefficient = vrk_parabola, ".initial";
    case 9: return study.data[0] = (vrk_data){"", vrk_half_first_mode, vrk_parabola}, ".data[0].initial";
    case 10: return study.lengths[2] = 1, ".lengths[2]";
    case 11: return study.space = matrix, study.lengths[0] = 2, ".lengths";
    case 12: return study.gradient = true, study.f = NULL, ".gradient";
    case 13: return claim->error = 1, ".order";
    case 14: return claim->order = 0, claim->relation = VRK_BELOW, ".relation";
    case 15: return study.source = "mine", claim->source = "its own", ".source";
    case 16: return study.reference_tolerance = -1, ".reference_tolerance";
    case 17: return study.exact = growing_sine, ".exact";
    case 18: return study.expect = expect_nothing, ".expect";
    case 19: return study.uniform_in_time = true, ".uniform_in_time";
    case 20: return study.paper_errors = true, ".paper_errors";
    default: return study.reference_tolerance = 1, ".reference_tolerance";
    }
}

START_TEST(a_field_that_has_no_effect_gets_a_warning)
{
    char warning[64];
    snprintf(warning, sizeof warning, " %s has no effect", spoil(_i));
    ck_assert_int_eq(RUN("--quiet"), 0);
    assert_in("messages", warning);
}
END_TEST

TCase *field_tests(void)
{
    TCase *tests = study_case("field");
    tcase_add_test(tests, a_matrix_has_ladders_references_and_a_picture);
    tcase_add_test(tests, any_plane_domain_has_a_picture);
    tcase_add_test(tests, f_gets_the_gradient);
    tcase_add_test(tests, a_box_takes_coefficients_by_wave_numbers);
    tcase_add_test(tests, an_experiment_has_flags_of_its_own);
    tcase_add_loop_test(tests, a_field_that_has_no_effect_gets_a_warning, 0, 22);
    return tests;
}
