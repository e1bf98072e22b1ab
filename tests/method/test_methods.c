/* One battery for every row of the table of methods, and the paper's Tables 1 and 2. */
#include "method/method.h"
#include "support.h"

#include <gsl/gsl_integration.h>

static int family_end(void)
{
    int family = VRK_EULER;
    while (vrk_method_type_of((vrk_method_family)family)) family++;
    return family;
}

static double phi(size_t p, double z)
{
    double value = NAN;
    vrk_mittag_leffler(1, (double)p + 1, z, &value);
    return value;
}

typedef struct {
    size_t s;
    double c[VRK_MAX_NODES + 1], a[VRK_MAX_NODES + 1][VRK_MAX_NODES]; /* the last row holds b */
} butcher;

static butcher butcher_at(const vrk_method *method, double z)
{
    vrk_scheme scheme;
    vrk_report report;
    ck_assert_int_eq(vrk_scheme_of(method, &scheme, &report), VRK_OK);
    butcher t = {.s = scheme.stages};
    for (size_t i = 1; i <= t.s; i++) {
        const vrk_row *row = &scheme.rows[i - 1];
        t.c[i] = scheme.nodes[row->node];
        for (size_t e = 0; e < row->entry_count; e++) {
            const vrk_entry *entry = &scheme.entries[row->first_entry + e];
            const vrk_response *response = &scheme.responses[entry->response];
            const double value = phi(response->phi, scheme.nodes[response->node] * z);
            t.a[i][0] += entry->of[0] * value;
            for (size_t l = 1; l < VRK_MAX_NODES; l++) {
                t.a[i][l] += entry->of[l] * value;
                t.a[i][0] -= entry->of[l] * value;
                ck_assert_msg(l < i || entry->of[l] == 0, "the method is not explicit");
            }
        }
    }
    return t;
}

/* phi_p(c_i z) c_i^p - sum_l a_il c_l^(p-1) / (p-1)!, the defect of row i. */
static double defect(const butcher *t, size_t i, size_t p, double z)
{
    double sum = phi(p, t->c[i] * z) * pow(t->c[i], (double)p);
    for (size_t l = 0; l < i; l++) sum -= t->a[i][l] * pow(t->c[l], (double)p - 1) / tgamma((double)p);
    return sum;
}

/* Hochbruck and Ostermann's stiff conditions: those of the highest order need hold only with b at z = 0. */
START_TEST(stiff_order_conditions_hold)
{
    const vrk_method_type *type = vrk_method_type_of((vrk_method_family)_i);
    const size_t order = type->order;
    ck_assert_msg(order <= 4, "add the conditions of order 5 here");
    seed(_i);
    const butcher origin = butcher_at(&type->example, 0);
    ck_assert_double_eq_tol(defect(&origin, origin.s, order, 0), 0, 1e-14);
    for (int n = 0; n < 20; n++) {
        const double z = -log_uniform(1e-3, 1e3), other = -log_uniform(1e-3, 1e3);
        const butcher t = butcher_at(&type->example, z), u = butcher_at(&type->example, other);
        for (size_t p = 1; p < order || p == 1; p++) ck_assert_double_eq_tol(defect(&t, t.s, p, z), 0, 1e-14);
        double sums[4] = {0};
        for (size_t i = 1; i < t.s; i++) {
            const double weak = origin.a[t.s][i];
            ck_assert_double_eq_tol(defect(&t, i, 1, z), 0, 1e-14);
            sums[0] += (order > 3 ? u.a[t.s][i] : weak) * defect(&t, i, 2, z);
            sums[1] += weak * defect(&t, i, 3, z);
            sums[2] += weak * t.c[i] * defect(&t, i, 2, z);
            for (size_t l = 1; l < i; l++) sums[3] += weak * u.a[i][l] * defect(&t, l, 2, z);
        }
        for (size_t i = 0; i < (order < 3 ? 0U : order == 3 ? 1U : 4U); i++)
            ck_assert_double_eq_tol(sums[i], 0, 1e-14);
    }
}
END_TEST

/* u = (1 + t^2) sin(pi x), for f = u^2 and what it takes. */
static int manufactured(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    const double drive =
        2 * t + M_PI * M_PI * (vrk_memory_of_power(kernel, 0, t) + vrk_memory_of_power(kernel, 2, t));
    for (size_t i = 0; i < at->count; i++) {
        const double shape = sin(M_PI * at->x[0][i]), exact = (1 + t * t) * shape;
        f[i] = drive * shape + (u[i] * u[i] - exact * exact) / 2;
    }
    return 0;
}

static int manufactured_solution(double t, double *u, void *user)
{
    u[0] = (1 + t * t) / M_SQRT2, u[1] = u[2] = 0;
    return 0;
}

START_TEST(a_manufactured_solution_shows_the_order)
{
    const vrk_method_type *type = vrk_method_type_of((vrk_method_family)_i);
    vrk_kernel kernels[] = {vrk_riesz(1.6), vrk_exponential(3),
                            vrk_prony(2, (const double[]){1, 2}, (const double[]){0, 5})};
    vrk_space *space = interval(1, 3);
    for (size_t k = 0; k < COUNT(kernels); k++) {
        const vrk_problem problem = {kernels[k],   space,       (const double[]){M_SQRT1_2, 0, 0},
                                     manufactured, &kernels[k], 1};
        vrk_errors errors[2];
        for (size_t i = 0; i < 2; i++) { /* this f holds t^(rho - 1) */
            const vrk_options options = {type->example, (size_t)256 << i, k == 0 ? 3 : 1};
            ck_assert_int_eq(
                vrk_solve_errors(&problem, &options, manufactured_solution, NULL, 0, &errors[i], NULL),
                VRK_OK);
        }
        ck_assert_double_eq_tol(log2(errors[0].largest / errors[1].largest), (double)type->order, 0.15);
    }
    vrk_space_free(space);
}
END_TEST

/* The weights that the stepper really applies, on one mode: f = 1 at one stage of the first step, and 0
 * from then on. Call n of f then sees h times a weight in u. */
typedef struct {
    size_t kicked, calls;
    double seen[64];
} probe;

static int kick(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    probe *p = user;
    f[0] = p->calls == p->kicked;
    p->seen[p->calls++] = u[0];
    return 0;
}

/* The paper's phi_{k,h}(t), from its definition. The substitution smooths the start of s. */
static double paper_phi(const vrk_kernel *kernel, double lambda, size_t k, double h, double t)
{
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(64);
    double sum = 0;
    for (size_t i = 0; i < 64; i++) {
        double x, weight;
        gsl_integration_glfixed_point(0, 1, i, &x, &weight, table);
        sum += weight * 4 * pow(x, 3) * resolvent(kernel, lambda, 0, t - h + h * pow(x, 4)) *
               pow(1 - pow(x, 4), (double)k - 1);
    }
    gsl_integration_glfixed_table_free(table);
    return sum / tgamma((double)k);
}

START_TEST(the_papers_tables_1_and_2_hold)
{
    seed(_i);
    enum { STEPS = 10 };
    const size_t s = 1 + (size_t)_i % VRK_MAX_NODES;
    const vrk_kernel kernel =
        _i / VRK_MAX_NODES % 2 ? vrk_exponential(log_uniform(0.1, 30)) : vrk_riesz(uniform(1.05, 1.95));
    const double lambda = log_uniform(1, 300), h = 0.1;
    double c[VRK_MAX_NODES] = {0};
    for (size_t i = 1; i < s; i++) c[i] = ((double)i - uniform(0, 0.5)) / (double)(s - 1);
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, &lambda, &space), VRK_OK);
    probe b[VRK_MAX_NODES] = {{0}};
    for (size_t i = 0; i < s; i++) {
        double u = 0;
        b[i].kicked = i;
        solve(&(vrk_problem){kernel, space, &u, kick, &b[i], STEPS * h},
              (vrk_options){s == 2 ? vrk_erk2(c[1]) : vrk_quadrature(s, c), .steps = STEPS}, &u);
    }
    /* Stage 0 gives Table 1 and rows 1 and 2 of Table 2. The later stages give its rows 4 and 5. */
    for (size_t l = 1; l < STEPS; l++)
        for (size_t stage = 0; stage < s; stage++)
            for (size_t p = 1; p <= s; p++) {
                double sum = 0;
                for (size_t i = 0; i < s; i++)
                    sum += b[i].seen[l * s + stage] / h * pow(c[i], (double)p - 1) / tgamma((double)p);
                ck_assert_double_eq_tol(sum, paper_phi(&kernel, lambda, p, h, ((double)l + c[stage]) * h),
                                        1e-11);
            }
    if (s > 1)
        ck_assert_double_eq_tol(b[0].seen[1] / h, c[1] * paper_phi(&kernel, lambda, 1, c[1] * h, c[1] * h),
                                1e-13);
    vrk_space_free(space);
}
END_TEST

static int power_of_t(const vrk_points *at, double t, const double *u, double *f, void *power)
{
    for (size_t i = 0; i < at->count; i++) f[i] = pow(t, *(const int *)power);
    return 0;
}

START_TEST(s_nodes_are_exact_below_degree_s)
{
    const int s = 1 + _i % VRK_MAX_NODES;
    const vrk_kernel kernel = _i < VRK_MAX_NODES ? vrk_riesz(1.4) : vrk_exponential(9);
    enum { MODES = 51 };
    vrk_space *space = interval(1, MODES);
    for (int power = 0; power <= s; power++) {
        double u[MODES] = {0}, exact[MODES] = {0};
        const vrk_method method = vrk_quadrature((size_t)s, (const double[]){0, 0.9, 0.2, 0.45, 1, 0.7});
        solve(&(vrk_problem){kernel, space, u, power_of_t, &power, 1.5},
              (vrk_options){method, 3, power % 2 ? 1 : 1.5}, u);
        for (size_t k = 0; k < MODES; k += 2) {
            const double wave = M_PI * (double)(k + 1);
            exact[k] = sqrt(8) / wave * tgamma(power + 1) * resolvent(&kernel, wave * wave, power + 1, 1.5);
        }
        ck_assert(power < s ? distance(MODES, u, exact) < 1e-12 : distance(MODES, u, exact) > 1e-8);
    }
    vrk_space_free(space);
}
END_TEST

TCase *method_tests(void)
{
    TCase *tests = tcase_create("method");
    tcase_add_loop_test(tests, stiff_order_conditions_hold, VRK_EULER, family_end());
    tcase_add_loop_test(tests, a_manufactured_solution_shows_the_order, VRK_EULER, family_end());
    tcase_add_loop_test(tests, the_papers_tables_1_and_2_hold, 0, 4 * VRK_MAX_NODES);
    tcase_add_loop_test(tests, s_nodes_are_exact_below_degree_s, 0, 2 * VRK_MAX_NODES);
    return tests;
}
