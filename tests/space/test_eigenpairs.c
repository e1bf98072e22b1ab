#include "support.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_integration.h>

enum { MODES = 13, POINTS = 67 };

typedef struct {
    double lambda[MODES], x[POINTS], weights[POINTS], functions[MODES * POINTS];
} pairs;

/* -u'' on (0, 1) with insulated ends, on Gauss points. The constant, of eigenvalue 0, comes last. */
static pairs cosines(void)
{
    pairs p;
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(POINTS);
    for (size_t i = 0; i < POINTS; i++)
        gsl_integration_glfixed_point(0, 1, i * 5 % POINTS, &p.x[i], &p.weights[i], rule);
    gsl_integration_glfixed_table_free(rule);
    for (size_t k = 0; k < MODES; k++) {
        const double wave = M_PI * (double)(MODES - 1 - k);
        p.lambda[k] = wave * wave;
        for (size_t i = 0; i < POINTS; i++)
            p.functions[k * POINTS + i] = wave > 0 ? M_SQRT2 * cos(wave * p.x[i]) : 1;
    }
    return p;
}

static vrk_status make(const pairs *p, vrk_space **space)
{
    const vrk_points points = {.count = POINTS, .dim = 1, .x = {p->x}};
    return vrk_space_eigenpairs(MODES, p->lambda, &points, p->weights, p->functions, space);
}

static double two_cosines(const double *x, void *user)
{
    return 3 + M_SQRT2 * cos(2 * M_PI * x[0]);
}

START_TEST(coordinates_are_the_coefficients_in_the_given_order)
{
    pairs p = cosines();
    vrk_space *space;
    ck_assert_int_eq(make(&p, &space), VRK_OK);
    const double points[] = {p.x[40], nextafter(p.x[3], 1), p.x[3] + 1e-9, NAN};
    memset(&p, 0, sizeof p);
    double u[MODES], values[2], norm;
    ck_assert_int_eq(vrk_space_project(space, two_cosines, NULL, u), VRK_OK);
    ck_assert_double_le(distance(MODES, u, (const double[MODES]){[MODES - 3] = 1, [MODES - 1] = 3}), 1e-9);
    ck_assert_double_eq(vrk_space_eigenvalues(space)[MODES - 2], M_PI * M_PI);
    ck_assert_int_eq(vrk_space_evaluate(space, u, 2, points, values), VRK_OK);
    for (size_t i = 0; i < 2; i++) {
        ck_assert_double_eq_tol(values[i], two_cosines(&points[i], NULL), 1e-9);
        ck_assert_int_eq(vrk_space_evaluate(space, u, 1, points + 2 + i, &norm), VRK_ERROR_ARGUMENT);
    }
    ck_assert_int_eq(vrk_space_norm(space, 0.5, u, NULL, &norm), VRK_OK);
    ck_assert_double_eq_tol(norm, 2 * M_PI, 1e-9);
    ck_assert_int_eq(vrk_space_norm(space, -0.5, u, NULL, &norm), VRK_ERROR_NOT_FINITE);
    u[MODES - 1] = 0;
    ck_assert_int_eq(vrk_space_norm(space, -0.5, u, NULL, &norm), VRK_OK);
    ck_assert_double_eq_tol(norm, 0.5 / M_PI, 1e-9);
    vrk_space_free(space);
}
END_TEST

static int growth(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    for (size_t i = 0; i < at->count; i++) f[i] = u[i] / 2;
    return 0;
}

/* A does not act on a mode of eigenvalue 0, so there u' = u/2. The next mode is as on an interval.
 */
START_TEST(the_eigenvalue_zero_solves_with_every_kernel)
{
    const vrk_kernel kernels[] = {vrk_riesz(1.4), vrk_exponential(2),
                                  vrk_prony(2, (const double[]){1, 5}, (const double[]){0, 4})};
    const vrk_kernel *kernel = &kernels[_i % 3];
    pairs p = cosines();
    if (_i >= 3) memset(p.lambda, 0, sizeof p.lambda);
    vrk_space *space;
    ck_assert_int_eq(make(&p, &space), VRK_OK);
    double u[MODES] = {[MODES - 2] = 1, [MODES - 1] = 1};
    solve(&(vrk_problem){*kernel, space, u, .t_end = 0.3}, (vrk_options){.steps = 3}, u);
    double expected = 1;
    vrk_space *line = interval(1, 1);
    if (_i < 3)
        solve(&(vrk_problem){*kernel, line, &expected, .t_end = 0.3}, (vrk_options){.steps = 3}, &expected);
    vrk_space_free(line);
    ck_assert_double_eq_tol(u[MODES - 2], expected, 1e-11);
    solve(&(vrk_problem){*kernel, space, u, growth, .t_end = 2}, (vrk_options){.tolerance = 1e-9}, u);
    ck_assert_double_eq_tol(u[MODES - 1], M_E, 1e-9);
    vrk_space_free(space);
}
END_TEST

START_TEST(the_noise_of_an_eigensolver_counts_as_zero)
{
    const double noise[] = {-1e-13, 1e-70, -0.0, -1e-11};
    pairs p = cosines();
    p.lambda[MODES - 1] = noise[_i];
    vrk_space *space;
    ck_assert_int_eq(make(&p, &space), VRK_OK);
    ck_assert_double_eq(vrk_space_eigenvalues(space)[MODES - 1], 0);
    vrk_space_free(space);
}
END_TEST

START_TEST(bad_eigenpairs_are_refused_with_the_cause)
{
    const pairs good = cosines();
    pairs p = good;
    const struct {
        double *entry, value;
        vrk_status status;
    } cases[] = {
        {&p.lambda[4], -1e-8, VRK_ERROR_SPECTRUM},       {&p.lambda[4], 1e90, VRK_ERROR_SPECTRUM},
        {&p.lambda[0], NAN, VRK_ERROR_NOT_FINITE},       {&p.x[POINTS - 1], NAN, VRK_ERROR_NOT_FINITE},
        {&p.weights[9], INFINITY, VRK_ERROR_NOT_FINITE}, {&p.weights[9], 0, VRK_ERROR_ORTHONORMAL},
        {&p.functions[800], NAN, VRK_ERROR_NOT_FINITE},  {&p.functions[800], 1e300, VRK_ERROR_ORTHONORMAL}};
    vrk_space *space;
    for (size_t i = 0; i < COUNT(cases); i++) {
        *cases[i].entry = cases[i].value;
        ck_assert_int_eq(make(&p, &space), cases[i].status);
        ck_assert_ptr_null(space);
        p = good;
    }
    const struct {
        size_t modes;
        vrk_points points;
        vrk_status status;
    } shapes[] = {
        {0, {POINTS, 1, {p.x}}, VRK_ERROR_MODES},         {(size_t)-1, {POINTS, 1, {p.x}}, VRK_ERROR_MODES},
        {2, {(size_t)-1, 1, {p.x}}, VRK_ERROR_MODES},     {MODES, {0, 1, {p.x}}, VRK_ERROR_ARGUMENT},
        {MODES, {POINTS, 4, {p.x}}, VRK_ERROR_DIMENSION}, {MODES, {POINTS, 2, {p.x}}, VRK_ERROR_ARGUMENT},
        {MODES, {3, 1, {p.x}}, VRK_ERROR_ORTHONORMAL}};
    for (size_t i = 0; i < COUNT(shapes); i++)
        ck_assert_int_eq(vrk_space_eigenpairs(shapes[i].modes, p.lambda, &shapes[i].points, p.weights,
                                              p.functions, &space),
                         shapes[i].status);
}
END_TEST

START_TEST(one_wrong_inner_product_is_found)
{
    const pairs good = cosines();
    for (size_t j = 0; j < MODES; j++)
        for (int small = 0; small < 2; small++) {
            pairs p = good;
            for (size_t i = 0; i < POINTS; i++)
                p.functions[j * POINTS + i] +=
                    (small ? 4e-7 : 1.1e-6) * good.functions[(size_t)_i * POINTS + i];
            vrk_space *space;
            ck_assert_int_eq(make(&p, &space), small ? VRK_OK : VRK_ERROR_ORTHONORMAL);
            vrk_space_free(space);
        }
}
END_TEST

/* Linear elements for -u'' on (0, 1), on cells of unequal width. Two Gauss points a cell integrate a product
 * of two hat functions exactly, so they give the consistent mass matrix. */
static vrk_space *finite_elements(size_t cells)
{
    enum { MOST = 32 };
    const size_t n = cells - 1;
    double x[2 * MOST], weights[2 * MOST], lambda[MOST], functions[2 * MOST * MOST] = {0};
    gsl_matrix *stiffness = gsl_matrix_calloc(n, n), *mass = gsl_matrix_calloc(n, n),
               *v = gsl_matrix_alloc(n, n);
    const double rising[] = {0.5 - sqrt(3) / 6, 0.5 + sqrt(3) / 6};
    for (size_t c = 0; c < cells; c++) { /* its ends are the unknowns c - 1 and c */
        const double left = exp2((double)c / (double)cells) - 1,
                     h = exp2((double)(c + 1) / (double)cells) - 1 - left;
        for (size_t q = 0; q < 2; q++) x[2 * c + q] = left + h * rising[q], weights[2 * c + q] = h / 2;
        for (size_t i = c ? c - 1 : 0; i <= c && i < n; i++)
            for (size_t j = c ? c - 1 : 0; j <= c && j < n; j++) {
                *gsl_matrix_ptr(stiffness, i, j) += (i == j ? 1 : -1) / h;
                *gsl_matrix_ptr(mass, i, j) += (i == j ? 2 : 1) * h / 6;
            }
    }
    gsl_vector_view values = gsl_vector_view_array(lambda, n);
    gsl_eigen_gensymmv_workspace *work = gsl_eigen_gensymmv_alloc(n);
    gsl_eigen_gensymmv(stiffness, mass, &values.vector, v, work);
    for (size_t k = 0; k < n; k++) {
        double *function = functions + k * 2 * cells, square = 0;
        for (size_t i = 0; i < n; i++)
            for (size_t q = 0; q < 2; q++) {
                function[2 * i + q] += gsl_matrix_get(v, i, k) * rising[q];
                function[2 * i + 2 + q] += gsl_matrix_get(v, i, k) * (1 - rising[q]);
            }
        for (size_t i = 0; i < 2 * cells; i++) square += weights[i] * function[i] * function[i];
        for (size_t i = 0; i < 2 * cells; i++) function[i] /= sqrt(square);
    }
    gsl_eigen_gensymmv_free(work);
    gsl_matrix_free(stiffness), gsl_matrix_free(mass), gsl_matrix_free(v);
    vrk_space *space;
    ck_assert_int_eq(
        vrk_space_eigenpairs(n, lambda, &(vrk_points){2 * cells, 1, {x}}, weights, functions, &space),
        VRK_OK);
    return space;
}

static double first_mode(const double *x, void *user)
{
    return vrk_half_first_mode(x);
}

typedef struct {
    const vrk_space *space;
    const double *u;
} solution;

static double value_of(const double *x, void *user)
{
    const solution *s = user;
    double value = NAN;
    vrk_space_evaluate(s->space, s->u, 1, x, &value);
    return value;
}

START_TEST(finite_elements_with_a_mass_matrix_converge_at_order_two)
{
    double spectral[40] = {0.5}, u[31], expected[31], errors[2];
    vrk_space *line = interval(1, 40);
    const vrk_options options = {vrk_erk4(), 32, 2};
    solve(&(vrk_problem){vrk_riesz(1.5), line, spectral, mixed_source, .t_end = 1}, options, spectral);
    for (size_t level = 0; level < 2; level++) {
        vrk_space *space = finite_elements((size_t)16 << level);
        ck_assert_int_eq(vrk_space_project(space, first_mode, NULL, u), VRK_OK);
        solve(&(vrk_problem){vrk_riesz(1.5), space, u, mixed_source, .t_end = 1}, options, u);
        ck_assert_int_eq(vrk_space_project(space, value_of, &(solution){line, spectral}, expected), VRK_OK);
        errors[level] = distance(vrk_space_size(space), u, expected);
        vrk_space_free(space);
    }
    ck_assert_double_eq_tol(log2(errors[0] / errors[1]), 2, 0.05);
    vrk_space_free(line);
}
END_TEST

TCase *eigenpair_tests(void)
{
    TCase *tests = tcase_create("eigenpairs");
    tcase_add_test(tests, coordinates_are_the_coefficients_in_the_given_order);
    tcase_add_loop_test(tests, the_noise_of_an_eigensolver_counts_as_zero, 0, 4);
    tcase_add_test(tests, bad_eigenpairs_are_refused_with_the_cause);
    tcase_add_loop_test(tests, one_wrong_inner_product_is_found, 0, MODES);
    tcase_add_test(tests, finite_elements_with_a_mass_matrix_converge_at_order_two);
    tcase_add_loop_test(tests, the_eigenvalue_zero_solves_with_every_kernel, 0, 6);
    return tests;
}
