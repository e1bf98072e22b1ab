#include "support.h"

enum { MOST = 63 };

/* -u'' by finite differences on n inner points; with free ends it is singular. */
static const double *laplacian(size_t n, bool free_ends)
{
    static double a[MOST * MOST];
    const double scale = pow((double)n + 1, 2);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            a[i * n + j] = i == j ? 2 * scale : i == j + 1 || j == i + 1 ? -scale : 0;
    if (free_ends) a[0] = a[n * n - 1] = scale;
    return a;
}

static int keep_last(size_t step, double t, const double *u, void *user)
{
    *(double *)user = u[0];
    return 0;
}

START_TEST(finite_differences_converge_at_order_two)
{
    double spectral[16] = {0.5}, errors[2] = {0};
    vrk_space *line = interval(1, 16);
    vrk_problem problem = {_i ? vrk_exponential(2) : vrk_riesz(1.5), line, spectral, vrk_sine_of_u,
                           .t_end = 1};
    solve(&problem, (vrk_options){vrk_erk4(), 64, 2}, spectral);
    for (size_t level = 0; level < 2; level++) {
        const size_t n = ((size_t)32 << level) - 1;
        double x[MOST], u[MOST], values[MOST], seen = 0;
        for (size_t i = 0; i < n; i++)
            x[i] = (double)(i + 1) / (double)(n + 1), u[i] = vrk_half_first_mode(&x[i]);
        vrk_space *space;
        ck_assert_int_eq(vrk_space_matrix(n, laplacian(n, false), &space), VRK_OK);
        problem.space = space, problem.u0 = u;
        solve(&problem, (vrk_options){vrk_erk4(), 64, 2, .observer = keep_last, .observer_user = &seen}, u);
        ck_assert_double_eq(seen, u[0]);
        ck_assert_int_eq(vrk_space_evaluate(line, spectral, n, x, values), VRK_OK);
        errors[level] = distance(n, u, values) / sqrt((double)n + 1);
        vrk_space_free(space);
    }
    ck_assert_double_eq_tol(log2(errors[0] / errors[1]), 2, 0.05);
    vrk_space_free(line);
}
END_TEST

static double index_plus_one(const double *x, void *user)
{
    return x[0] + 1;
}

START_TEST(coordinates_are_the_plain_vector)
{
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(2, (const double[]){2, 1, 1 + 1e-15, 3}, &space), VRK_OK);
    double u[2], value;
    ck_assert_int_eq(vrk_space_project(space, index_plus_one, NULL, u), VRK_OK);
    ck_assert_double_le(distance(2, u, (const double[]){1, 2}), 1e-14);
    ck_assert_int_eq(vrk_space_norm(space, 1, u, NULL, &value), VRK_OK);
    ck_assert_double_eq_tol(value, hypot(4, 7), 1e-13);
    ck_assert_int_eq(vrk_space_evaluate(space, u, 1, (const double[]){1}, &value), VRK_OK);
    ck_assert_double_eq(value, u[1]);
    ck_assert_int_eq(vrk_space_evaluate(space, u, 1, (const double[]){2}, &value), VRK_ERROR_ARGUMENT);
    vrk_space_free(space);
    ck_assert_int_eq(vrk_space_matrix(2, (const double[]){1e-20, 0, 0, 1e20}, &space), VRK_OK);
    vrk_space_free(space);
}
END_TEST

START_TEST(bad_matrices_are_refused_with_the_cause)
{
    const struct {
        size_t n;
        double a[9];
        const char *cause;
    } cases[] = {{2, {2, 1, 1.001, 2}, "not symmetric"},
                 {2, {2e-30, 1e-30, 0, 2e-30}, "not symmetric"},
                 {2, {1, 2, 2, 1}, "not positive definite"},
                 {1, {0}, "not positive definite"},
                 {3, {1, -0.9, -0.9, -0.9, 1, -0.9, -0.9, -0.9, 1}, "not positive definite"},
                 {2, {1, NAN, NAN, 1}, "not finite"},
                 {1, {INFINITY}, "not finite"},
                 {2, {1e308, 1e307, 1e307, 1e308}, "eigenvalues"},
                 {0, {1}, "modes"},
                 {(size_t)-1, {1}, "modes"}};
    vrk_space *space;
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_contains(vrk_strerror(vrk_space_matrix(cases[i].n, cases[i].a, &space)), cases[i].cause);
        ck_assert_ptr_null(space);
    }
    for (size_t n = 2; n <= MOST; n++)
        ck_assert_int_eq(vrk_space_matrix(n, laplacian(n, true), &space), VRK_ERROR_NOT_DEFINITE);
}
END_TEST

static vrk_space *matrix(size_t n, const double *a)
{
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(n, a, &space), VRK_OK);
    return space;
}

/* The five-point Laplacian on 7 x 7 nodes. The penalty holds the boundary, so sin(pi x) sin(pi y) is a mode.
 */
START_TEST(a_penalty_on_the_boundary_spoils_nothing)
{
    const double penalties[] = {1e13, 1e15, 1e17, 1e20, 1e30, 1e75};
    double a[49 * 49] = {0}, u[49];
    for (int i = 0; i < 49; i++) {
        const int x = i / 7, y = i % 7;
        for (int j = 0; j < 49; j++) a[i * 49 + j] = abs(x - j / 7) + abs(y - j % 7) == 1 ? -36 : 0;
        a[i * 49 + i] = 144 + (x % 6 == 0 || y % 6 == 0 ? penalties[_i] : 0);
        u[i] = sin(M_PI * x / 6) * sin(M_PI * y / 6);
    }
    vrk_space *space = matrix(49, a);
    const vrk_options options[] = {{.steps = 4}, {.tolerance = 1e-10}};
    for (size_t i = 0; i < COUNT(options); i++) {
        double result[49];
        solve(&(vrk_problem){vrk_riesz(1.5), space, u, .t_end = 1}, options[i], result);
        ck_assert_double_eq_tol(result[24], 0.02228236246, i ? 1e-10 : 2e-11);
    }
    vrk_space_free(space);
}
END_TEST

/* The square of the second difference. Its diagonal is even, so no scaling helps its condition of 1e9. */
START_TEST(a_beam_has_all_its_eigenvalues_to_rounding)
{
    enum { N = 250 };
    static double a[N * N];
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            a[i * N + j] = i == j ? 6 - (i == 0 || i == N - 1) : abs(i - j) == 1 ? -4 : abs(i - j) == 2;
    vrk_space *space = matrix(N, a);
    for (int k = 0; k < N; k++)
        ck_assert_double_eq_tol(vrk_space_eigenvalues(space)[k] / pow(2 * sin(M_PI_2 * (k + 1) / (N + 1)), 4),
                                1, 1e-13);
    vrk_space_free(space);
}
END_TEST

/* A = D L D with a wild diagonal D. The inverse of the second difference L is known, which gives |A^-1 u|,
 * and the determinant of L is n + 1. */
START_TEST(any_scaling_of_the_unknowns_is_solved)
{
    seed(_i);
    const size_t n = 2 + pick(30);
    double a[MOST * MOST], d[MOST], u[MOST], inverse[MOST] = {0}, norm, determinant = log((double)n + 1);
    for (size_t i = 0; i < n; i++) d[i] = log_uniform(1e-20, 1e20), u[i] = uniform(0.5, 1);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            const size_t low = i < j ? i : j, high = i + j - low;
            a[i * n + j] = d[i] * d[j] * (i == j ? 2 : high == low + 1 ? -1 : 0);
            inverse[i] += (double)((low + 1) * (n - high)) / (double)(n + 1) * u[j] / (d[i] * d[j]);
        }
        determinant += 2 * log(d[i]);
    }
    vrk_space *space = matrix(n, a);
    for (size_t k = 0; k < n; k++) determinant -= log(vrk_space_eigenvalues(space)[k]);
    ck_assert_double_eq_tol(determinant, 0, 1e-11);
    ck_assert_int_eq(vrk_space_norm(space, -1, u, NULL, &norm), VRK_OK);
    ck_assert_double_eq_tol(norm / distance(n, inverse, NULL), 1, 1e-12);
    vrk_space_free(space);
}
END_TEST

/* Springs between the nodes, and none to the ground: singular, but for the rounding of the diagonal. A weak
 * spring to the ground makes it definite. */
START_TEST(a_body_that_floats_is_refused_until_it_is_tied)
{
    seed(_i);
    const size_t n = 2 + pick(MOST - 1);
    double a[MOST * MOST] = {0};
    for (size_t i = 1; i < n; i++)
        for (size_t j = _i % 2 ? 0 : i - 1; j < i; j++) {
            const double spring = log_uniform(1e-2, 1);
            a[i * n + j] = a[j * n + i] = -spring;
            a[i * n + i] += spring, a[j * n + j] += spring;
        }
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(n, a, &space), VRK_ERROR_NOT_DEFINITE);
    a[0] += 1e-10;
    space = matrix(n, a);
    ck_assert_double_eq_tol(vrk_space_eigenvalues(space)[0] * (double)n / 1e-10, 1, 1e-3);
    vrk_space_free(space);
}
END_TEST

TCase *matrix_tests(void)
{
    TCase *tests = tcase_create("matrix");
    tcase_add_loop_test(tests, finite_differences_converge_at_order_two, 0, 2);
    tcase_add_test(tests, coordinates_are_the_plain_vector);
    tcase_add_test(tests, bad_matrices_are_refused_with_the_cause);
    tcase_add_loop_test(tests, a_penalty_on_the_boundary_spoils_nothing, 0, 6);
    tcase_add_test(tests, a_beam_has_all_its_eigenvalues_to_rounding);
    tcase_add_loop_test(tests, any_scaling_of_the_unknowns_is_solved, 0, 20);
    tcase_add_loop_test(tests, a_body_that_floats_is_refused_until_it_is_tied, 0, 20);
    return tests;
}
