/* Kernels that are given by their transforms, against independent values and the built-in families. */
#include "kernel/kernel.h"
#include "support.h"

#include <complex.h>

static double complex tempered(double complex z, const double *p)
{
    return cpow(z + p[1], 1 - p[0]);
}

static double complex two_terms(double complex z, const double *p)
{
    return cpow(z, 1 - p[0]) + p[2] * cpow(z, 1 - p[1]);
}

static double complex zener(double complex z, const double *p)
{
    return p[2] / z + (1 - p[2]) * cpow(z, p[0] - 1) / (cpow(z, p[0]) + p[1]);
}

static double complex oldroyd(double complex z, const double *p)
{
    return p[0] + p[1] / (z + p[2]);
}

static double complex stokes(double complex z, const double *p)
{
    return 1 + p[1] * cpow(z, p[0]);
}

/* The built-in kernel `twin`, times p[0]. It also checks where the transform is called. */
static vrk_kernel twin;
static double complex transform_of_twin(double complex z, const double *p)
{
    if (cimag(z) == 0 && creal(z) <= 0) ck_abort_msg("the transform is called at %g", creal(z));
    return p[0] * vrk_kernel_type_of(twin.family)->transform(&twin, z);
}

static vrk_kernel by_transform(vrk_kernel kernel, double factor)
{
    twin = kernel;
    return vrk_laplace("twin", transform_of_twin, 1, &factor);
}

/* One equation, with the eigenvalue lambda. */
static double solve_one(vrk_problem problem, double lambda, double u, vrk_options options)
{
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, &lambda, &space), VRK_OK);
    problem.space = space, problem.u0 = &u;
    solve(&problem, options, &u);
    vrk_space_free(space);
    return u;
}

START_TEST(matches_the_reference_table)
{
    const struct {
        const char *name;
        vrk_transform *transform;
    } known[] = {{"tempered,", tempered}, {"two_terms,", two_terms},   {"zener,", zener},
                 {"oldroyd,", oldroyd},   {"subdiffusion,", tempered}, {"stokes,", stokes}};
    enum { LAMBDA = 3, TIME, S, INTEGRAL, TOLERANCE, FIELDS };
    FILE *file = fopen("tests/data/resolvents.csv", "r");
    ck_assert_ptr_nonnull(file);
    char line[256];
    size_t rows = 0;
    while (fgets(line, sizeof line, file))
        for (size_t i = 0; i < COUNT(known); i++) {
            if (strncmp(line, known[i].name, strlen(known[i].name)) != 0) continue;
            double row[FIELDS], one = 1;
            char *cursor = strchr(line, ',');
            for (size_t field = 0; field < FIELDS; field++) row[field] = strtod(cursor + 1, &cursor);
            vrk_problem problem = {vrk_laplace("row", known[i].transform, 3, row), .t_end = row[TIME]};
            const vrk_options options = {_i ? vrk_erk4() : vrk_euler(), _i ? 30 : 1, _i ? 3 : 1};
            const double s = solve_one(problem, row[LAMBDA], 1, options);
            problem.f = constant_source, problem.user = &one;
            const double integral = solve_one(problem, row[LAMBDA], 0, options);
            const double error = fmax(fabs(s - row[S]), fabs(integral - row[INTEGRAL]) / row[TIME]);
            ck_assert_msg(isfinite(s + integral) && error <= row[TOLERANCE] / 100, "off by %g: %s", error,
                          line);
            rows++;
        }
    ck_assert_int_eq(fclose(file), 0);
    ck_assert_uint_eq(rows, 120);
}
END_TEST

static vrk_kernel random_twin(int kind)
{
    double weights[6], rates[6];
    for (size_t i = 0; i < COUNT(rates); i++)
        weights[i] = log_uniform(1e-2, 1e2), rates[i] = pick(6) ? log_uniform(1e-2, 1e5) : 0;
    const double critical = 2 * M_PI * (double)(1 + pick(30));
    switch (kind) {
    case 0: return vrk_riesz(uniform(1, 2));
    case 1: return vrk_riesz(1 + log_uniform(1e-9, 0.1));
    case 2: return vrk_riesz(2 - log_uniform(1e-9, 0.1));
    case 3: return vrk_riesz(1 / (1 - uniform(0.2, 0.35) / M_PI)); /* its poles run along the contour */
    case 4: return vrk_exponential(critical);
    case 5: return vrk_exponential(critical * (1 + uniform(-1, 1) * log_uniform(1e-9, 0.1)));
    case 6: return vrk_exponential(log_uniform(1e-9, 1e-2));
    default: return vrk_prony(1 + pick(COUNT(rates)), weights, rates);
    }
}

START_TEST(agrees_with_the_built_in_kernels)
{
    enum { MOST_MODES = 2500 };
    seed(_i);
    const size_t modes = _i < 8 ? MOST_MODES : 40;
    static double u0[MOST_MODES], want[MOST_MODES], got[MOST_MODES];
    step_data(modes, u0);
    vrk_space *space = interval(1, modes);
    vrk_problem problem = {random_twin(_i % 8), space, u0, mixed_source, .t_end = log_uniform(0.01, 2)};
    const vrk_method methods[] = {vrk_euler(), vrk_erk2(uniform(0.1, 1)), vrk_erk4(), vrk_trapezoidal()};
    const vrk_method method = methods[pick(COUNT(methods))];
    const size_t steps = 8 + pick(16);
    const vrk_options options = {method, steps, pick(2) ? 1 : uniform(1, 4)};
    solve(&problem, options, want);
    problem.kernel = by_transform(problem.kernel, 1);
    solve(&problem, options, got);
    ck_assert_double_le(distance(modes, got, want), 1e-11);
    vrk_space_free(space);
}
END_TEST

/* E_rho(-c lambda T^rho) depends on that product alone. */
START_TEST(units_change_nothing)
{
    seed(_i);
    const double rho = uniform(0.1, 2), t_end = pow(1e6, _i % 3 - 1), x = log_uniform(0.01, 100);
    const double factor = _i % 2 ? 1e9 : 1e-9;
    const vrk_problem problem = {by_transform(vrk_riesz(rho), factor), .t_end = t_end};
    double want;
    ck_assert_int_eq(vrk_mittag_leffler(rho, 1, -x, &want), VRK_OK);
    const double got = solve_one(problem, x / factor / pow(t_end, rho), 1, (vrk_options){.steps = 7});
    ck_assert_double_eq_tol(got, want, 5e-13);
}
END_TEST

START_TEST(a_tolerance_is_met)
{
    seed(_i);
    vrk_space *space = interval(1, 20);
    double u0[20], want[20], got[20];
    step_data(20, u0);
    vrk_problem problem = {random_twin(_i % 8), space, u0, mixed_source, .t_end = 1};
    const double tolerance = log_uniform(1e-9, 1e-3);
    solve(&problem, (vrk_options){.tolerance = fmax(tolerance / 100, 1e-10)}, want);
    problem.kernel = by_transform(problem.kernel, 1);
    solve(&problem, (vrk_options){.tolerance = tolerance}, got);
    ck_assert_double_le(distance(20, got, want), tolerance);
    vrk_space_free(space);
}
END_TEST

/* The denominator is (z + 1)^3 for lambda = 1. Next to that, three poles have residues of 100 and more. */
START_TEST(a_triple_pole_is_no_reason_to_refuse)
{
    const vrk_kernel prony = vrk_prony(2, (const double[]){1 / 3., 8 / 3.}, (const double[]){0, 3});
    for (int power = -24; power <= 24; power++) {
        const double lambda = 1 + copysign(pow(10, -1 - abs(power) / 4.), power),
                     tolerance = _i ? 1e-4 : 1e-9;
        const double want =
            solve_one((vrk_problem){prony, .t_end = 20}, lambda, 1, (vrk_options){.steps = 1});
        const vrk_problem problem = {by_transform(prony, 1), .t_end = 20};
        ck_assert_double_eq_tol(solve_one(problem, lambda, 1, (vrk_options){.tolerance = tolerance}), want,
                                tolerance);
    }
}
END_TEST

/* Before some time s is 1 to rounding, and no terms are spent there. */
START_TEST(a_very_short_step_needs_few_terms)
{
    const vrk_kernel kernel = by_transform(vrk_riesz(1.5), 1);
    const double lambda = 10, early = 1e-300;
    const vrk_scope scope = {1, &lambda, lambda, lambda, 1, early, VRK_MAX_PHI, 1, 0};
    vrk_expansion expansion;
    vrk_report report;
    ck_assert_int_eq(vrk_expand(&kernel, &scope, &expansion, &report), VRK_OK);
    ck_assert_uint_le(expansion.shared, vrk_count_terms(&kernel, &scope).shared);
    ck_assert_uint_le(vrk_count_terms(&kernel, &scope).shared, 250);
    vrk_expansion_free(&expansion);
    double at_early;
    const vrk_options options = {.steps = 2, .time_count = 1, .times = &early, .solutions = &at_early};
    const double s = solve_one((vrk_problem){kernel, .t_end = 1}, lambda, 1, options);
    ck_assert_double_eq_tol(at_early, 1, 1e-12);
    ck_assert_double_eq_tol(s, resolvent(&twin, lambda, 0, 1), 1e-12);
}
END_TEST

START_TEST(threads_do_not_change_the_weights)
{
    enum { MODES = 96 };
    seed(_i);
    double lambda[MODES];
    for (size_t k = 0; k < MODES; k++) lambda[k] = log_uniform(1, 1e6);
    const vrk_kernel kernel = by_transform(vrk_exponential(100), 1);
    vrk_expansion terms[2];
    vrk_report report;
    for (size_t i = 0; i < COUNT(terms); i++) {
        const vrk_scope scope = {MODES, lambda, 1, 1e6, 1, 0.01, 3, i + 1, 0};
        ck_assert_int_eq(vrk_expand(&kernel, &scope, &terms[i], &report), VRK_OK);
    }
    ck_assert_double_eq(distance(MODES * terms[0].shared, terms[0].weights, terms[1].weights), 0);
    for (size_t i = 0; i < COUNT(terms); i++) vrk_expansion_free(&terms[i]);
}
END_TEST

static int ramp(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    f[0] = t;
    return 0;
}

/* A material in pascals under the load f = t: its largest terms exceed u by 16 digits. The values come from
 * the roots of the denominator, found in 110 digits. */
START_TEST(slow_creep_keeps_its_digits)
{
    double weights[20] = {1e8}, rates[20] = {0};
    for (size_t i = 1; i < COUNT(rates); i++) weights[i] = 1e7 * (double)i, rates[i] = pow(10, 3 - (double)i);
    const double ends[] = {1e4, 1e12}, values[] = {5.753844762115211e-11, 1.1829485146937498e-10};
    const vrk_kernel prony = vrk_prony(COUNT(rates), weights, rates);
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, (const double[]){10}, &space), VRK_OK);
    for (size_t i = 0; i < COUNT(ends); i++) {
        vrk_problem problem = {_i ? by_transform(prony, 1) : prony, .f = ramp, .t_end = ends[i]};
        ck_assert_double_eq_tol(solve_one(problem, 10, 0, (vrk_options){.steps = 10}) / values[i], 1,
                                _i ? 1e-8 : 1e-11);
        /* A tolerance may take steps so short that the terms cancel again. Then it must say so. */
        double u = 0;
        problem.space = space, problem.u0 = &u;
        const vrk_status status = vrk_solve(&problem, &(vrk_options){.relative_tolerance = 1e-3}, &u, NULL);
        if (i == 0 || status != VRK_ERROR_TOLERANCE) ck_assert_double_eq_tol(u / values[i], 1, 1e-3);
    }
    vrk_space_free(space);
}
END_TEST

/* The same eigenvalues in another order, among zeros, and with a weight of 0 in the series. */
START_TEST(the_eigenvalue_zero_has_no_memory)
{
    const vrk_kernel kernels[] = {vrk_riesz(1.5), vrk_exponential(2 * M_PI), by_transform(vrk_riesz(0.5), 1),
                                  vrk_prony(3, (const double[]){1, 0, 2}, (const double[]){0, 5, 1e4})};
    const double lambda[] = {90, 0, M_PI * M_PI}, x[] = {0, 1, 2}, weights[] = {1, 1, 1};
    const double functions[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    double u[] = {1, 1, 1}, load = 2;
    vrk_space *space;
    ck_assert_int_eq(vrk_space_eigenpairs(3, lambda, &(vrk_points){3, 1, {x}}, weights, functions, &space),
                     VRK_OK);
    const vrk_problem problem = {kernels[_i], space, u, constant_source, &load, 1.5};
    solve(&problem, (vrk_options){.steps = 5}, u);
    for (size_t k = 0; k < 3; k++)
        ck_assert_double_eq_tol(
            u[k], k == 1 ? 4 : solve_one(problem, lambda[k], 1, (vrk_options){.steps = 5}), 1e-12);
    vrk_space_free(space);
}
END_TEST

START_TEST(a_kernel_of_zero_changes_nothing)
{
    const double zeros[] = {0, 0}, rates[] = {1, 1e9};
    const vrk_problem problem = {_i ? by_transform(vrk_riesz(1.5), 0) : vrk_prony(2, zeros, rates),
                                 .t_end = 3};
    ck_assert_double_eq_tol(solve_one(problem, 10, 1, (vrk_options){.steps = 4}), 1, 1e-13);
}
END_TEST

TCase *laplace_tests(void)
{
    TCase *tests = tcase_create("laplace");
    tcase_add_loop_test(tests, matches_the_reference_table, 0, 2);
    tcase_add_loop_test(tests, agrees_with_the_built_in_kernels, 0, 80);
    tcase_add_loop_test(tests, units_change_nothing, 0, 24);
    tcase_add_loop_test(tests, a_tolerance_is_met, 0, 8);
    tcase_add_loop_test(tests, a_triple_pole_is_no_reason_to_refuse, 0, 2);
    tcase_add_test(tests, threads_do_not_change_the_weights);
    tcase_add_test(tests, a_very_short_step_needs_few_terms);
    tcase_add_loop_test(tests, slow_creep_keeps_its_digits, 0, 2);
    tcase_add_loop_test(tests, the_eigenvalue_zero_has_no_memory, 0, 4);
    tcase_add_loop_test(tests, a_kernel_of_zero_changes_nothing, 0, 2);
    return tests;
}
