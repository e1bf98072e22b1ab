#include "support.h"

typedef struct {
    size_t dim;
    double lengths[3];
    size_t modes[3];
} shape;

static const shape SHAPES[] = {{1, {3}, {1}},
                               {1, {0.2}, {43}},
                               {1, {1}, {3001}},
                               {2, {2, 0.7}, {5, 9}},
                               {2, {1, 3}, {50, 37}},
                               {2, {1, 1}, {900, 1}},
                               {2, {0.5, 1}, {1, 70}},
                               {3, {1, 2, 0.6}, {3, 5, 4}},
                               {3, {2, 1, 1.5}, {2, 45, 17}}};

static vrk_space *box(const shape *s)
{
    vrk_space *space;
    ck_assert_int_eq(vrk_space_box(s->dim, s->lengths, s->modes, &space), VRK_OK);
    return space;
}

/* f = (1 + t) times the product of (axis + 1 + x): not 0 on any face. */
static int multilinear(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    for (size_t i = 0; i < at->count; i++) {
        f[i] = 1 + t;
        for (size_t a = 0; a < at->dim; a++) f[i] *= (double)a + 1 + at->x[a][i];
    }
    return 0;
}

START_TEST(boxes_are_exact_where_the_method_is)
{
    seed(_i);
    const shape *s = &SHAPES[_i];
    const vrk_kernel kernel = vrk_riesz(uniform(1.1, 1.9));
    vrk_space *space = box(s);
    const size_t size = vrk_space_size(space);
    double *u0 = calloc(2 * size, sizeof *u0), *u = u0 + size;
    for (size_t k = 0; k < size; k++) u0[k] = uniform(-1, 1);
    solve(&(vrk_problem){kernel, space, u0, multilinear, .t_end = 0.3}, (vrk_options){.steps = 5}, u);
    for (size_t k = 0; k < size; k++) {
        double lambda = 0, g = 1;
        for (size_t a = s->dim, rest = k; a-- > 0; rest /= s->modes[a]) {
            const size_t j = rest % s->modes[a] + 1;
            const double wave = M_PI * (double)j, left = (double)a + 1, right = left + s->lengths[a];
            lambda += pow(wave / s->lengths[a], 2);
            g *= sqrt(2 * s->lengths[a]) * (left + (j % 2 ? right : -right)) / wave;
        }
        ck_assert_double_eq_tol(vrk_space_eigenvalues(space)[k], lambda, 1e-14 * lambda);
        u[k] -= u0[k] * resolvent(&kernel, lambda, 0, 0.3) +
                g * (resolvent(&kernel, lambda, 1, 0.3) + resolvent(&kernel, lambda, 2, 0.3));
    }
    ck_assert_double_le(distance(size, u, NULL), 1e-11);
    free(u0);
    vrk_space_free(space);
}
END_TEST

typedef struct {
    const vrk_space *space;
    const double *u;
    double worst;
    size_t calls;
} witness;

static int identity(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    witness *w = user;
    memcpy(f, u, at->count * sizeof *f);
    if (w->calls++ % 50 != 0) return 0;
    for (size_t i = 0; i < at->count; i += 1 + pick(40)) {
        double point[3], value;
        for (size_t a = 0; a < at->dim; a++) point[a] = at->x[a][i];
        if (vrk_space_evaluate(w->space, w->u, 1, point, &value) != VRK_OK) return 1;
        w->worst = fmax(w->worst, fabs(value - u[i]));
    }
    return 0;
}

/* In a time too short for A to act, Euler's step with f = u gives (1 + h) u0. */
START_TEST(f_sees_the_solution_at_its_points_and_comes_back_whole)
{
    seed(_i);
    vrk_space *space = box(&SHAPES[_i]);
    const size_t size = vrk_space_size(space);
    double *u0 = calloc(2 * size, sizeof *u0), *u = u0 + size;
    for (size_t k = 0; k < size; k++) u0[k] = uniform(-1, 1);
    witness w = {space, u0, 0, 0};
    solve(&(vrk_problem){vrk_exponential(1e300), space, u0, identity, &w, 1},
          (vrk_options){vrk_euler(), .steps = 1}, u);
    ck_assert_double_le(w.worst, 1e-10);
    for (size_t k = 0; k < size; k++) ck_assert_double_eq_tol(u[k], 2 * u0[k], 5e-15);
    free(u0);
    vrk_space_free(space);
}
END_TEST

START_TEST(a_box_of_one_dimension_is_the_interval)
{
    vrk_space *spaces[] = {box(&SHAPES[1]), interval(0.2, 43)};
    double u[2][43];
    for (size_t i = 0; i < 2; i++) {
        step_data(43, u[i]);
        solve(&(vrk_problem){vrk_riesz(1.5), spaces[i], u[i], mixed_source, .t_end = 0.1},
              (vrk_options){.steps = 9}, u[i]);
        vrk_space_free(spaces[i]);
    }
    ck_assert_double_eq(distance(43, u[0], u[1]), 0);
}
END_TEST

static double growing(const double *x, void *rate)
{
    return exp(*(const double *)rate * x[0]);
}

START_TEST(projection_has_order_four_with_boundary_values)
{
    double errors[2], u[170], rate = 1;
    for (size_t i = 0; i < 2; i++) {
        vrk_space *space = interval(1, (size_t)85 << i);
        ck_assert_int_eq(vrk_space_project(space, growing, &rate, u), VRK_OK);
        errors[i] = fabs(u[0] - M_SQRT2 * M_PI * (1 + M_E) / (1 + M_PI * M_PI));
        ck_assert_int_eq(vrk_space_project(space, growing, (double[]){1e9}, u), VRK_ERROR_NOT_FINITE);
        vrk_space_free(space);
    }
    ck_assert_double_eq_tol(log2(errors[0] / errors[1]), 4, 0.05);
}
END_TEST

START_TEST(evaluation_and_norms_follow_the_basis)
{
    vrk_space *space = box(&(shape){2, {2, 1}, {2, 3}});
    const double u[] = {0, 0, 0, 0, 0, 3}, v[] = {4, 0, 0, 0, 0, 0}, points[] = {0.3, 0.8, 2, 0.5, 2.1, 0.5};
    double values[3], norm;
    ck_assert_int_eq(vrk_space_evaluate(space, u, 2, points, values), VRK_OK);
    ck_assert_double_eq_tol(values[0], 3 * M_SQRT2 * sin(0.3 * M_PI) * sin(2.4 * M_PI), 1e-14);
    ck_assert_double_eq(values[1], 0);
    ck_assert_int_eq(vrk_space_evaluate(space, u, 3, points, values), VRK_ERROR_ARGUMENT);
    const double nus[] = {0, 0.5, -0.3, 2};
    for (size_t i = 0; i < COUNT(nus); i++) {
        ck_assert_int_eq(vrk_space_norm(space, nus[i], u, v, &norm), VRK_OK);
        ck_assert_double_eq_tol(
            norm / hypot(3 * pow(10 * M_PI * M_PI, nus[i]), 4 * pow(1.25 * M_PI * M_PI, nus[i])), 1, 1e-14);
    }
    ck_assert_int_eq(vrk_space_norm(space, 0, (const double[]){3e200, 4e200, 0, 0, 0, 0}, NULL, &norm),
                     VRK_OK);
    ck_assert_double_eq_tol(norm / 5e200, 1, 1e-15);
    ck_assert_int_eq(vrk_space_norm(space, NAN, u, NULL, &norm), VRK_ERROR_ARGUMENT);
    ck_assert_int_eq(vrk_space_norm(space, 1e3, u, NULL, &norm), VRK_ERROR_NOT_FINITE);
    vrk_space_free(space);
}
END_TEST

START_TEST(a_point_that_rounding_puts_outside_is_on_the_boundary)
{
    vrk_space *space = interval(0.3, 2);
    const double u[] = {1, 1}, points[] = {3 * 0.1, 0.3 - 3 * 0.1, 0.3 + 1e-14, -1e-14, NAN};
    double values[2];
    ck_assert_int_eq(vrk_space_evaluate(space, u, 2, points, values), VRK_OK);
    ck_assert(values[0] == 0 && values[1] == 0);
    for (size_t i = 2; i < COUNT(points); i++)
        ck_assert_int_eq(vrk_space_evaluate(space, u, 1, points + i, values), VRK_ERROR_ARGUMENT);
    vrk_space_free(space);
}
END_TEST

static double series(const double *x, void *user)
{
    const size_t *modes = user;
    return M_SQRT2 * (sin(M_PI * x[0]) + 2 * sin(M_PI * (double)*modes * x[0]));
}

/* Every way to split the FFT, and every place of the last mode in a vector. */
START_TEST(every_size_projects_its_first_and_last_mode)
{
    static double u[12000];
    for (size_t modes = 2; modes <= COUNT(u); modes += modes < 130 ? 1 : modes / 9) {
        vrk_space *space = interval(1, modes);
        ck_assert_int_eq(vrk_space_project(space, series, &modes, u), VRK_OK);
        u[0] -= 1, u[modes - 1] -= 2;
        ck_assert_msg(distance(modes, u, NULL) < 2e-15 * (double)modes, "%zu modes", modes);
        vrk_space_free(space);
    }
}
END_TEST

START_TEST(bad_boxes_are_refused)
{
    const size_t big = (size_t)1 << 31;
    const struct {
        shape s;
        vrk_status status;
    } cases[] = {{{0, {1}, {1}}, VRK_ERROR_DIMENSION},      {{4, {1}, {1}}, VRK_ERROR_DIMENSION},
                 {{1, {0}, {1}}, VRK_ERROR_LENGTH},         {{2, {1, NAN}, {1, 1}}, VRK_ERROR_LENGTH},
                 {{1, {INFINITY}, {1}}, VRK_ERROR_LENGTH},  {{1, {1}, {0}}, VRK_ERROR_MODES},
                 {{1, {1}, {(size_t)-1}}, VRK_ERROR_MODES}, {{3, {1, 1, 1}, {4, big, big}}, VRK_ERROR_MODES}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        vrk_space *space = (vrk_space *)&space;
        ck_assert_int_eq(vrk_space_box(cases[i].s.dim, cases[i].s.lengths, cases[i].s.modes, &space),
                         cases[i].status);
        ck_assert_ptr_null(space);
    }
    ck_assert_int_eq(vrk_space_interval(1, 1, NULL), VRK_ERROR_ARGUMENT);
}
END_TEST

TCase *box_tests(void)
{
    TCase *tests = tcase_create("box");
    tcase_add_loop_test(tests, boxes_are_exact_where_the_method_is, 0, COUNT(SHAPES));
    tcase_add_loop_test(tests, f_sees_the_solution_at_its_points_and_comes_back_whole, 0, COUNT(SHAPES));
    tcase_add_test(tests, a_box_of_one_dimension_is_the_interval);
    tcase_add_test(tests, projection_has_order_four_with_boundary_values);
    tcase_add_test(tests, evaluation_and_norms_follow_the_basis);
    tcase_add_test(tests, bad_boxes_are_refused);
    tcase_add_test(tests, a_point_that_rounding_puts_outside_is_on_the_boundary);
    tcase_add_test(tests, every_size_projects_its_first_and_last_mode);
    return tests;
}
