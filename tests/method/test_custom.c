/* A user's tableau against a plain implementation, and the implicit trapezoidal rule. */
#include "support.h"

#include <complex.h>

typedef long double complex number;
enum { MODES = 3 };
static const double RATE = 3, LAMBDA[MODES] = {0.5, 30, 4000}, T_END = 0.8;

static number phi(size_t p, number z)
{
    number sum = 0, term = 1 / tgammal((long double)p + 1);
    for (size_t n = 1; n < 60 && cabsl(z) < 4; n++) sum += term, term *= z / (long double)(n + p);
    if (cabsl(z) < 4) return sum;
    sum = cexpl(z);
    for (size_t q = 0; q < p; q++) sum = (sum - 1 / tgammal((long double)q + 1)) / z;
    return sum;
}

static double load(double t, double u)
{
    return sin(u) + cos(3 * t);
}

static int source(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    for (size_t i = 0; i < at->count; i++) f[i] = load(t, u[i]);
    return 0;
}

/* Row i of the Butcher tableau at hz, counted from 1, applied to the stages. */
static number row_times_stages(const vrk_tableau *tableau, size_t i, double c, number hz, const double *g)
{
    number sum = c * phi(1, c * hz) * g[1];
    for (const vrk_term *t = tableau->terms; t < tableau->terms + VRK_MAX_TERMS && t->row; t++)
        if (t->row == i)
            sum += t->factor * phi(t->phi, (t->node != 0 ? t->node : c) * hz) * (g[t->column] - g[1]);
    return sum;
}

/* For b = exp(-a t), the resolvent is w_0 exp(z_0 t) + w_1 exp(z_1 t). */
static double plain_solve(const vrk_tableau *tableau, double lambda, size_t steps, double grading)
{
    const number root = csqrtl(RATE * RATE / 4 - lambda), z[] = {-RATE / 2 + root, -RATE / 2 - root};
    const number w[] = {(z[0] + RATE) / (2 * root), (z[1] + RATE) / (-2 * root)};
    number y[] = {1, 1}, stage[2];
    double u = 1, g[VRK_MAX_STAGES + 2];
    for (size_t m = 0; m < steps; m++) {
        const double t = T_END * pow((double)m / (double)steps, grading);
        const double h = T_END * pow((double)(m + 1) / (double)steps, grading) - t;
        g[1] = load(t, u);
        for (size_t i = 2; i <= tableau->stages + 1; i++) {
            const double c = i <= tableau->stages ? tableau->nodes[i - 1] : 1;
            for (size_t j = 0; j < 2; j++)
                stage[j] = cexpl(c * h * z[j]) * y[j] + h * row_times_stages(tableau, i, c, h * z[j], g);
            u = (double)creall(w[0] * stage[0] + w[1] * stage[1]);
            g[i] = load(t + c * h, u);
        }
        y[0] = stage[0], y[1] = stage[1];
    }
    return u;
}

static double random_node(size_t variety)
{
    return variety ? (double)(1 + pick(variety)) / (double)variety : uniform(0.01, 1);
}

static void random_tableau(int index, vrk_tableau *tableau)
{
    const bool largest = index % 4 == 0;
    const size_t stages = largest ? VRK_MAX_STAGES : 1 + pick(index % 4 == 1 ? 3 : VRK_MAX_STAGES);
    const size_t terms = stages == 1 ? 0 : largest ? VRK_MAX_TERMS : pick(stages * stages), variety = pick(4);
    *tableau = (vrk_tableau){"random", stages};
    for (size_t i = 1; i < stages; i++) tableau->nodes[i] = random_node(variety);
    for (vrk_term *term = tableau->terms; term < tableau->terms + terms; term++) {
        term->row = index % 8 == 0 ? stages + 1 : 3 + pick(stages - 1);
        term->column = 2 + pick(term->row - 2);
        term->factor = uniform(-1, 1);
        term->phi = pick(VRK_MAX_PHI + 1);
        term->node = pick(3) ? random_node(variety) : 0;
    }
}

static double complex exponential(double complex z, const double *a)
{
    return 1 / (z + *a);
}

static vrk_space *diagonal_space(void)
{
    vrk_space *space;
    const double entries[] = {LAMBDA[0], 0, 0, 0, LAMBDA[1], 0, 0, 0, LAMBDA[2]};
    ck_assert_int_eq(vrk_space_matrix(MODES, entries, &space), VRK_OK);
    return space;
}

/* The built-in kernel has own terms only. The same kernel by its transform has shared terms too. */
START_TEST(random_tableaux_match_a_plain_implementation)
{
    seed(_i);
    vrk_tableau tableau;
    random_tableau(_i, &tableau);
    const vrk_kernel kernels[] = {vrk_exponential(RATE), vrk_laplace("exponential", exponential, 1, &RATE)};
    const size_t steps = 3 + pick(9);
    const double grading = pick(2) ? 1 : uniform(0.7, 2);
    vrk_space *space = diagonal_space();
    double u[2][MODES];
    for (size_t i = 0; i < 2; i++)
        solve(&(vrk_problem){kernels[i], space, (const double[]){1, 1, 1}, source, NULL, T_END},
              (vrk_options){vrk_custom(&tableau), steps, grading}, u[i]);
    for (size_t k = 0; k < MODES; k++) {
        const double plain = plain_solve(&tableau, LAMBDA[k], steps, grading);
        ck_assert_double_eq_tol(u[0][k], plain, 1e-13);
        ck_assert_double_eq_tol(u[1][k], plain, 1e-10);
    }
    vrk_space_free(space);
}
END_TEST

START_TEST(bad_tableaux_are_refused_with_the_term)
{
    static const struct {
        vrk_tableau tableau;
        const char *cause;
    } cases[] = {
        {{"x", 0}, "1 to 16 stages"},
        {{"x", VRK_MAX_STAGES + 1}, "1 to 16 stages"},
        {{"x", 2, {0.1, 1}}, "node 1"},
        {{"x", 3, {0, 1}}, "node 3"},
        {{"x", 2, {0, 1.5}}, "node 2"},
        {{"x", 2, {0, 0.5, 1}}, "only 2 stages"},
        {{"x", 2, {0, 1}, {{3, 2, 1, 2}, {2, 2, 1, 2}}}, "term 2 of the tableau, {2, 2, 1, 2, 0}: it is on"},
        {{"x", 3, {0, 1, 1}, {{2, 3, 1, 2}}}, "implicit"},
        {{"x", 2, {0, 1}, {{4, 2, 1, 2}}}, "row"},
        {{"x", 2, {0, 1}, {{0, 2, 1, 2}}}, "row"},
        {{"x", 2, {0, 1}, {{3, 1, 1, 2}}}, "column 1"},
        {{"x", 2, {0, 1}, {{3, 0, 1, 2}}}, "column"},
        {{"x", 2, {0, 1}, {{3, 2, NAN, 2}}}, "factor"},
        {{"x", 2, {0, 1}, {{3, 2, 1, VRK_MAX_PHI + 1}}}, "phi"},
        {{"x", 2, {0, 1}, {{3, 2, 1, 2, -0.5}}}, "its node"}};
    vrk_space *space = diagonal_space();
    double u[MODES] = {0};
    vrk_report report;
    for (size_t i = 0; i <= COUNT(cases); i++) {
        const vrk_options options = {vrk_custom(i < COUNT(cases) ? &cases[i].tableau : NULL), 4};
        ck_assert_int_eq(
            vrk_solve(&(vrk_problem){vrk_riesz(1.5), space, u, .t_end = 1}, &options, u, &report),
            VRK_ERROR_ARGUMENT);
        assert_contains(report.message, i < COUNT(cases) ? cases[i].cause : "NULL");
    }
    vrk_space_free(space);
}
END_TEST

static int damping(const vrk_points *at, double t, const double *u, double *f, void *rate)
{
    f[0] = t < 0.5 ? -u[0] : -*(const double *)rate * u[0];
    return 0;
}

/* For f = -u, the paper's history sums with the weights of a piecewise linear g are a triangular system. */
START_TEST(the_trapezoidal_rule_solves_its_implicit_equation)
{
    enum { STEPS = 8 };
    const vrk_kernel kernel = _i ? vrk_exponential(2) : vrk_riesz(1.4);
    const double lambda = 7, h = 1.0 / STEPS;
    double plain[STEPS + 1] = {1}, twice[STEPS + 1] = {0}, rate = 1, u = 1;
    for (size_t l = 1; l <= STEPS; l++) twice[l] = resolvent(&kernel, lambda, 2, (double)l * h) / h;
    for (size_t m = 1; m <= STEPS; m++) {
        double sum = resolvent(&kernel, lambda, 0, (double)m * h);
        sum -= resolvent(&kernel, lambda, 1, (double)m * h) - twice[m] + twice[m - 1];
        for (size_t l = 1; l < m; l++) sum -= (twice[l + 1] - 2 * twice[l] + twice[l - 1]) * plain[m - l];
        plain[m] = sum / (1 + twice[1]);
    }
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, &lambda, &space), VRK_OK);
    const vrk_problem problem = {kernel, space, plain, damping, &rate, 1};
    const vrk_options options = {vrk_trapezoidal(), STEPS};
    solve(&problem, options, &u);
    ck_assert_double_eq_tol(u, plain[STEPS], 1e-12);

    vrk_report report;
    rate = 40;
    ck_assert_int_eq(vrk_solve(&problem, &options, &u, &report), VRK_ERROR_ITERATION);
    assert_contains(report.message, "t = 0.375 to 0.5");
    assert_contains(report.message, "shorter steps");
    vrk_space_free(space);
}
END_TEST

TCase *custom_tests(void)
{
    TCase *tests = tcase_create("custom");
    tcase_add_loop_test(tests, random_tableaux_match_a_plain_implementation, 0, 48);
    tcase_add_test(tests, bad_tableaux_are_refused_with_the_term);
    tcase_add_loop_test(tests, the_trapezoidal_rule_solves_its_implicit_equation, 0, 2);
    return tests;
}
