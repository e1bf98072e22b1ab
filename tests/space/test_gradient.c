#include "support.h"

typedef struct {
    size_t dim;
    double lengths[3];
    size_t modes[3];
} shape;

static vrk_space *box(const shape *s)
{
    vrk_space *space;
    ck_assert_int_eq(vrk_space_box(s->dim, s->lengths, s->modes, &space), VRK_OK);
    return space;
}

/* Eigenfunction k at x, or its derivative along an axis. An axis past the last means none. */
static double mode_at(const shape *s, size_t k, size_t axis, const double *x)
{
    double value = 1;
    for (size_t a = s->dim; a-- > 0; k /= s->modes[a]) {
        const double wave = M_PI * (double)(k % s->modes[a] + 1) / s->lengths[a];
        value *= sqrt(2 / s->lengths[a]) * (a == axis ? wave * cos(wave * x[a]) : sin(wave * x[a]));
    }
    return value;
}

static void point_of(const vrk_points *at, size_t i, double *x)
{
    for (size_t a = 0; a < at->dim; a++) x[a] = at->x[a][i];
}

typedef struct {
    const shape *s;
    size_t size;
    const double *u;
    double worst, largest;
    size_t on_the_boundary;
} witness;

/* Sums the series at the two ends of some lines, and at a few points inside. */
static int compare(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    witness *w = user;
    memset(f, 0, at->count * sizeof *f);
    if (at->dim > 1 && pick(at->dim == 2 ? 3 : 100) != 0) return 0;
    const size_t chosen[] = {at->count - 1, at->count - 2, 0, pick(at->count), pick(at->count)};
    for (size_t c = 0; c < COUNT(chosen); c++) {
        double x[3] = {0};
        point_of(at, chosen[c], x);
        w->on_the_boundary += x[0] == 0 || x[0] == w->s->lengths[0];
        for (size_t a = 0; a < at->dim; a++) {
            double sum = 0;
            for (size_t k = 0; k < w->size; k++) sum += w->u[k] * mode_at(w->s, k, a, x);
            w->worst = fmax(w->worst, fabs(sum - at->gradient[a][chosen[c]]));
            w->largest = fmax(w->largest, fabs(sum));
        }
    }
    return at->dim < 3 && at->gradient[at->dim];
}

static const shape SHAPES[] = {{1, {3}, {1}},
                               {1, {0.2}, {43}},
                               {1, {2}, {64}},
                               {1, {1}, {100}},
                               {1, {1}, {128}},
                               {1, {1}, {6001}},
                               {2, {2, 0.7}, {5, 9}},
                               {2, {1, 3}, {17, 60}},
                               {2, {1, 1}, {90, 1}},
                               {3, {1, 2, 0.6}, {3, 5, 4}},
                               {3, {2, 1, 1.5}, {2, 45, 7}}};

START_TEST(f_sees_the_derivatives_of_the_series)
{
    seed(_i);
    vrk_space *space = box(&SHAPES[_i]);
    const size_t size = vrk_space_size(space);
    double *u0 = calloc(2 * size, sizeof *u0);
    for (size_t k = 0; k < size; k++) u0[k] = uniform(-1, 1);
    witness w = {&SHAPES[_i], size, u0};
    solve(&(vrk_problem){vrk_riesz(1.5), space, u0, compare, &w, 1, .gradient = true},
          (vrk_options){vrk_euler(), .steps = 1}, u0 + size);
    ck_assert_double_le(w.worst, 1e-11 * w.largest);
    ck_assert_uint_ge(w.on_the_boundary, 2);
    free(u0);
    vrk_space_free(space);
}
END_TEST

/* u = (1 + t^2) v, where v is the first mode and a third of another. The f that gives it holds the term
 * sum_a (a + 1) (u + du/dx_a) du/dx_a, which is not 0 on the boundary. */
typedef struct {
    const shape *s;
    size_t other;
    const double *lambda;
    vrk_kernel kernel;
} manufactured;

static int transport(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    const manufactured *m = user;
    const double size = 1 + t * t,
                 memory = vrk_memory_of_power(&m->kernel, 0, t) + vrk_memory_of_power(&m->kernel, 2, t);
    for (size_t i = 0; i < at->count; i++) {
        double x[3] = {0};
        point_of(at, i, x);
        const double first = mode_at(m->s, 0, 3, x), other = mode_at(m->s, m->other, 3, x) / 3;
        f[i] = 2 * t * (first + other) + memory * (m->lambda[0] * first + m->lambda[m->other] * other);
        for (size_t a = 0; a < at->dim; a++) {
            const double exact = size * (mode_at(m->s, 0, a, x) + mode_at(m->s, m->other, a, x) / 3);
            const double slope = at->gradient[a][i];
            f[i] +=
                0.02 * (double)(a + 1) * ((u[i] + slope) * slope - (size * (first + other) + exact) * exact);
        }
    }
    return 0;
}

START_TEST(a_manufactured_solution_is_met_at_order_two)
{
    const shape s = {(size_t)_i + 1, {2, 3, 2.5}, {3, 2, 2}};
    vrk_space *space = box(&s);
    const size_t size = vrk_space_size(space);
    manufactured m = {&s, size - 1, vrk_space_eigenvalues(space), vrk_exponential(1)};
    double errors[2];
    for (size_t level = 0; level < 2; level++) {
        double u[12] = {1};
        u[m.other] = 1 / 3.;
        solve(&(vrk_problem){m.kernel, space, u, transport, &m, 0.1, .gradient = true},
              (vrk_options){vrk_erk2(1), (size_t)2 << level}, u);
        u[0] -= 1.01, u[m.other] -= 1.01 / 3;
        errors[level] = distance(size, u, NULL);
    }
    ck_assert_double_le(errors[1], 1e-4);
    ck_assert_double_eq_tol(log2(errors[0] / errors[1]), 2, 0.1);
    vrk_space_free(space);
}
END_TEST

static int product(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    const int which = *(const int *)user;
    const double *slope = at->gradient[at->dim - 1];
    for (size_t i = 0; i < at->count; i++) f[i] = slope[i] * (which == 0 ? 1 : which == 1 ? slope[i] : u[i]);
    return 0;
}

/* In a time too short for A to act, a step of Euler's method adds P f. For u = sqrt(2) sin(pi x), these are
 * the second coefficient of u_x, the first of u_x^2 and the second of u u_x. */
START_TEST(terms_with_a_derivative_are_projected_at_order_four)
{
    const double exact[] = {8 / 3., 4 * M_SQRT2 * M_PI / 3, M_PI / M_SQRT2};
    double errors[2];
    for (size_t level = 0; level < 2; level++) {
        double u[84] = {1};
        vrk_space *space = interval(1, (size_t)42 << level);
        solve(&(vrk_problem){vrk_exponential(1e300), space, u, product, &_i, 1, .gradient = true},
              (vrk_options){vrk_euler(), .steps = 1}, u);
        errors[level] = fabs((_i == 1 ? u[0] - 1 : u[1]) - exact[_i]);
        vrk_space_free(space);
    }
    if (_i == 2)
        ck_assert_double_le(errors[0] + errors[1], 1e-14);
    else
        ck_assert_double_eq_tol(log2(errors[0] / errors[1]), 4, 0.05);
}
END_TEST

static int has_gradient(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    memset(f, 0, at->count * sizeof *f);
    return at->gradient[0] || at->gradient[1] || at->gradient[2];
}

START_TEST(the_gradient_is_given_only_when_it_is_asked_for_and_known)
{
    double u[45] = {0};
    vrk_space *spaces[3] = {box(&SHAPES[6])};
    const double one[] = {1};
    ck_assert_int_eq(vrk_space_matrix(1, one, &spaces[1]), VRK_OK);
    ck_assert_int_eq(vrk_space_eigenpairs(1, one, &(vrk_points){1, 1, {one}, {one}}, one, one, &spaces[2]),
                     VRK_OK);
    for (size_t i = 0; i < 3; i++) {
        vrk_problem problem = {vrk_riesz(1.5), spaces[i], u, has_gradient, .t_end = 1};
        solve(&problem, (vrk_options){.steps = 1}, u);
        problem.gradient = true;
        vrk_report report;
        ck_assert_int_eq(vrk_solve(&problem, &(vrk_options){.steps = 1}, u, &report),
                         i == 0 ? VRK_ERROR_CALLBACK : VRK_ERROR_ARGUMENT);
        if (i > 0) assert_contains(report.message, "gradient");
        vrk_space_free(spaces[i]);
    }
}
END_TEST

TCase *gradient_tests(void)
{
    TCase *tests = tcase_create("gradient");
    tcase_add_loop_test(tests, f_sees_the_derivatives_of_the_series, 0, COUNT(SHAPES));
    tcase_add_loop_test(tests, a_manufactured_solution_is_met_at_order_two, 0, 3);
    tcase_add_loop_test(tests, terms_with_a_derivative_are_projected_at_order_four, 0, 3);
    tcase_add_test(tests, the_gradient_is_given_only_when_it_is_asked_for_and_known);
    return tests;
}
