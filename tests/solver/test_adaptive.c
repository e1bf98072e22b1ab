/* A tolerance in place of steps, against solutions that owe nothing to the step control. */
#include "support.h"

#include <complex.h>

/* The solver checks a few modes on halved steps, and more on merged steps if f is smooth. */
enum { MODES = 12, MANY_MODES = 40, TIMES = 3, RUNS = 240 };
typedef enum { SMOOTH, OF_T_ALONE, GAUSSIAN, GROWING, JUMP, PULSE, SQUARE_WAVE, STIFF, FORCINGS } forcing;

typedef struct {
    forcing kind;
    double t_end, start, height;
    size_t edge_count;
    double edges[8]; /* where the load goes on, off, on, ... */
} load;

static int source(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    const load *l = user;
    double value = 0;
    for (size_t i = 0; i < l->edge_count; i++) value += t < l->edges[i] ? 0 : i % 2 ? -l->height : l->height;
    if (l->kind <= OF_T_ALONE || l->kind == STIFF) value = l->height * cos(20 * t / l->t_end);
    if (l->kind == GAUSSIAN) value = 10 * l->height * exp(-pow((t - l->start) / (l->t_end / 300), 2));
    if (l->kind == SMOOTH) vrk_sin(at->count, u, f);
    const double rate = l->kind == GROWING ? 6 : l->kind == STIFF ? -200 : 0;
    for (size_t i = 0; i < at->count; i++)
        f[i] = value + (l->kind == SMOOTH ? f[i] / fmax(1, l->t_end) : rate * u[i] / l->t_end);
    return 0;
}

static load random_load(forcing kind)
{
    load l = {.kind = kind,
              .t_end = log_uniform(0.01, kind == SMOOTH || kind == GROWING || kind == STIFF ? 3 : 100)};
    l.height = log_uniform(0.01, 3);
    l.edges[0] = l.start = l.t_end * uniform(0.05, 0.95);
    l.edges[1] = l.start + l.t_end / 100;
    l.edge_count = kind == JUMP ? 1 : kind == PULSE ? 2 : kind == SQUARE_WAVE ? 8 : 0;
    for (size_t i = 0; kind == SQUARE_WAVE && i < 8; i++)
        l.edges[i] = l.t_end * ((double)i + uniform(0.1, 0.9)) / 8;
    return l;
}

/* At ascending times, the last of which is T, and to well within the accuracy. Loads that jump are sums of
 * constant loads, for which one step is exact. */
static void true_solutions(vrk_problem problem, const load *l, size_t count, const double *times,
                           double accuracy, double *exact)
{
    const size_t modes = vrk_space_size(problem.space);
    double u[MANY_MODES], coarse[(TIMES + 1) * MANY_MODES];
    for (size_t steps = 300; l->edge_count == 0; steps *= 2) {
        ck_assert_uint_lt(steps, 300000);
        solve(&problem,
              (vrk_options){vrk_erk4(), steps, 3, .time_count = count, .times = times, .solutions = exact},
              u);
        if (steps > 300 && distance(count * modes, exact, coarse) <= accuracy) return;
        memcpy(coarse, exact, count * modes * sizeof *exact);
    }
    problem.f = NULL;
    for (size_t n = 0; n < count; n++, exact += modes) {
        problem.t_end = times[n];
        solve(&problem, (vrk_options){.steps = 1}, exact);
        for (size_t i = 0; i < l->edge_count && l->edges[i] < times[n]; i++) {
            double part[MANY_MODES] = {0}, height = i % 2 ? -l->height : l->height;
            solve(&(vrk_problem){problem.kernel, problem.space, part, constant_source, &height,
                                 times[n] - l->edges[i]},
                  (vrk_options){.steps = 1}, part);
            for (size_t k = 0; k < modes; k++) exact[k] += part[k];
        }
    }
}

static void true_solution(vrk_problem problem, const load *l, double *u)
{
    true_solutions(problem, l, 1, &problem.t_end, 3e-11, u);
}

static double complex tempered(double complex z, const double *p)
{
    return cpow(z + p[1], 1 - p[0]);
}

static vrk_kernel random_kernel(void)
{
    switch (pick(5)) {
    case 0: return vrk_exponential(log_uniform(0.01, 50));
    case 1: return vrk_prony(3, (const double[]){0.5, 1, 3}, (const double[]){0, 1, log_uniform(2, 1e4)});
    case 2: {
        const double rho = uniform(1.1, 1.9), rate = log_uniform(0.1, 30);
        return vrk_laplace("tempered", tempered, 2, (const double[]){rho, rate});
    }
    default: return vrk_riesz(uniform(1.02, 1.98));
    }
}

typedef struct {
    size_t modes;
    double largest_norm, t, longest_step;
} record;

static int watch(size_t step, double t, const double *u, void *user)
{
    record *r = user;
    r->largest_norm = fmax(r->largest_norm, distance(r->modes, u, NULL));
    r->longest_step = fmax(r->longest_step, t - r->t);
    r->t = t;
    return 0;
}

static vrk_options random_options(const load *l, double tolerance)
{
    vrk_options options = {.tolerance = tolerance};
    if (pick(3) == 0)
        options.relative_tolerance = fmax(tolerance, 1e-7), options.tolerance *= (double)pick(2);
    if (pick(3) == 0) options.break_count = l->edge_count, options.breaks = l->edges;
    const bool needs_samples = l->kind == GAUSSIAN || (l->edge_count > 1 && options.break_count == 0);
    if (pick(3) == 0) options.max_step = l->t_end * log_uniform(0.003, needs_samples ? 0.0099 : 2);
    return options;
}

/* The largest error over the tolerance, at T and at the output times. */
static double random_run(int run)
{
    seed(run);
    load l = random_load((forcing)(run % FORCINGS));
    const size_t modes = run / FORCINGS % 2 ? MANY_MODES : MODES;
    vrk_space *space = interval(log_uniform(0.5, 3) * (double)modes / MODES, modes);
    double u0[MANY_MODES] = {0.5}, u[MANY_MODES], times[TIMES + 1];
    double computed[(TIMES + 1) * MANY_MODES], exact[(TIMES + 1) * MANY_MODES];
    if (pick(2)) step_data(modes, u0);
    if (pick(4) == 0 && l.kind != GROWING) memset(u0, 0, sizeof u0);
    for (size_t i = 0; i <= TIMES; i++)
        times[i] = l.t_end * (i < TIMES ? ((double)i + uniform(0, 1)) / TIMES : 1);
    const vrk_problem problem = {random_kernel(), space, u0, source, &l, l.t_end};
    vrk_options options = random_options(&l, pow(10, -(double)(3 + pick(8))));
    record seen = {modes, distance(modes, u0, NULL)};
    options.observer = watch, options.observer_user = &seen;
    options.time_count = TIMES * pick(2), options.times = times, options.solutions = computed;
    vrk_report report;
    ck_assert_msg(vrk_solve(&problem, &options, u, &report) == VRK_OK, "seed %d: %s", run, report.message);
    const double tolerance = options.tolerance + options.relative_tolerance * seen.largest_norm;
    true_solutions(problem, &l, TIMES + 1, times, fmax(tolerance / 10, 3e-11), exact);
    double error = distance(modes, u, exact + TIMES * modes);
    for (size_t i = 0; i < options.time_count * modes; i += modes)
        error = fmax(error, distance(modes, computed + i, exact + i));
    ck_assert_msg(error <= 3 * tolerance, "seed %d: the error is %g, for the tolerance %g", run, error,
                  tolerance);
    ck_assert_double_le(report.error_estimate, tolerance * (1 + 1e-6));
    ck_assert_double_le(seen.longest_step, options.max_step > 0 ? options.max_step : l.t_end / 100);
    vrk_space_free(space);
    return error / tolerance;
}

START_TEST(the_tolerance_is_met_over_a_sweep)
{
    const char *wanted = getenv("VRK_SWEEP"); /* for a longer sweep */
    const int runs = wanted ? (int)strtol(wanted, NULL, 10) : RUNS;
    int within = 0;
    double worst = 0;
    for (int run = 0; run < runs; run++) {
        const double ratio = random_run(run);
        within += ratio <= 1;
        worst = fmax(worst, ratio);
    }
    printf("tolerance met in %d of %d runs; largest error / tolerance %.2f\n", within, runs, worst);
    ck_assert_int_ge(within, runs * 95 / 100);
}
END_TEST

START_TEST(a_jump_takes_few_steps)
{
    seed(_i);
    load l = {JUMP, 1, 0, 1, 1, {uniform(0.2, 0.8)}};
    vrk_space *space = interval(1, MODES);
    double u0[MODES] = {0.5}, u[MODES], exact[MODES];
    const vrk_problem problem = {random_kernel(), space, u0, source, &l, 1};
    const vrk_report report = solve(&problem, (vrk_options){.tolerance = 1e-7}, u);
    true_solution(problem, &l, exact);
    ck_assert_double_le(distance(MODES, u, exact), 1e-7);
    ck_assert_uint_le(report.steps, 500);
    ck_assert_uint_gt(report.rejected, 0);
    vrk_space_free(space);
}
END_TEST

/* On a short bar a jump starts a ringing so fast that, at the end of a long step, u hardly shows it. */
START_TEST(a_jump_that_only_rings_is_found)
{
    seed(_i);
    load l = {JUMP, 100, 0, 100, 1, {uniform(20, 80)}};
    vrk_space *space = interval(1e-4, MODES);
    double u0[MODES] = {0}, u[MODES], exact[MODES];
    const vrk_problem problem = {vrk_exponential(1e-3), space, u0, source, &l, l.t_end};
    solve(&problem, (vrk_options){.tolerance = 1e-6}, u);
    true_solution(problem, &l, exact);
    ck_assert_double_le(distance(MODES, u, exact), 1e-6);
    vrk_space_free(space);
}
END_TEST

static int stiff(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    for (size_t i = 0; i < at->count; i++)
        f[i] = -2000 * (u[i] * u[i] * u[i] + u[i] - cos(t) * sin(M_PI * at->x[0][i]));
    return 0;
}

START_TEST(a_stiff_f_is_no_blow_up)
{
    vrk_space *space = interval(1, MODES);
    double u0[MODES] = {20}, u[MODES], exact[MODES];
    const vrk_problem problem = {vrk_riesz(1.5), space, u0, stiff, .t_end = 0.5};
    const vrk_report report = solve(&problem, (vrk_options){.tolerance = 1e-5}, u);
    solve(&problem, (vrk_options){vrk_erk4(), 20000, 3}, exact);
    ck_assert_double_le(distance(MODES, u, exact), 1e-5);
    ck_assert_uint_gt(report.rejected, 0);
    vrk_space_free(space);
}
END_TEST

static int counted_sine(const vrk_points *at, double t, const double *u, double *f, void *calls)
{
    ++*(size_t *)calls;
    return vrk_sine_of_u(at, t, u, f, NULL);
}

START_TEST(a_step_and_its_check_take_less_than_two_evaluations)
{
    size_t calls = 0;
    vrk_space *space = interval(1, MANY_MODES);
    double u0[MANY_MODES] = {0.5}, u[MANY_MODES], v[MANY_MODES];
    const vrk_problem problem = {vrk_riesz(1.5), space, u0, counted_sine, &calls, 1};
    const vrk_report report = solve(&problem, (vrk_options){.tolerance = 1e-9}, u);
    ck_assert_uint_le(report.steps, 170);
    ck_assert_uint_le(calls, 260);
    solve(&problem, (vrk_options){vrk_erk4(), .tolerance = 1e-9}, v);
    ck_assert_double_eq(distance(MANY_MODES, u, v), 0);
    vrk_space_free(space);
}
END_TEST

/* Waves that no step resolves give small misses, which add up. Only the second solve sees that. */
START_TEST(errors_that_add_up_are_caught)
{
    enum { WAVES = 400 };
    vrk_space *space = interval(1, WAVES);
    double u0[WAVES], u[WAVES], exact[WAVES];
    step_data(WAVES, u0);
    const vrk_problem problem = {vrk_exponential(2), space, u0, vrk_sine_of_u, .t_end = 1};
    solve(&problem, (vrk_options){vrk_erk4(), .steps = 2000}, exact);
    solve(&problem, (vrk_options){.tolerance = 1e-3}, u);
    ck_assert_double_le(distance(WAVES, u, exact), 1e-3);
    vrk_space_free(space);
}
END_TEST

TCase *adaptive_tests(void)
{
    TCase *tests = tcase_create("adaptive");
    tcase_add_test(tests, the_tolerance_is_met_over_a_sweep);
    tcase_add_loop_test(tests, a_jump_takes_few_steps, 0, 12);
    tcase_add_loop_test(tests, a_jump_that_only_rings_is_found, 0, 4);
    tcase_add_test(tests, a_stiff_f_is_no_blow_up);
    tcase_add_test(tests, a_step_and_its_check_take_less_than_two_evaluations);
    tcase_add_test(tests, errors_that_add_up_are_caught);
    return tests;
}
