/* Loads on a single mode that are hard for a step control: pulses, jumps and singularities. */
#include "one_mode.h"

START_TEST(a_pulse_that_the_check_sees_is_resolved)
{
    const outcome o =
        run(vrk_exponential(2), 2, 1, &(load){100, 1, 1.01}, 2, (vrk_options){.tolerance = 1e-8});
    assert_gives(o, 0.5781659194, 1e-8);
}
END_TEST

/* Whether or not a sample hits the pulse, the outputs and the result tell the same story. */
START_TEST(any_pulse_that_was_sampled_is_resolved)
{
    const vrk_kernel kernel = vrk_exponential(2);
    size_t seen = 0;
    for (int n = 0; n < 60; n++) {
        seed(n);
        const double on = n ? uniform(0.2, 1.4) : 1, width = n ? log_uniform(1e-3, 0.02) : 0.002;
        load l = {1 / width, on, on + width};
        const double times[] = {l.off, 1.5};
        const outcome o =
            run(kernel, 2, 1, &l, 2, (vrk_options){.tolerance = 1e-8, .time_count = 2, .times = times});
        const double height = l.hits > 0 ? l.height : 0;
        seen += l.hits > 0;
        for (size_t i = 0; i < 3; i++) {
            const double t = i < 2 ? times[i] : 2;
            const double pulse = resolvent(&kernel, 2, 1, t - l.on) - resolvent(&kernel, 2, 1, t - l.off);
            ck_assert_msg(fabs((i < 2 ? o.outputs[i] : o.u) - resolvent(&kernel, 2, 0, t) - height * pulse) <=
                              1e-8,
                          "seed %d, t = %g, %zu hits. %s", n, t, l.hits, o.report.message);
        }
    }
    ck_assert(seen > 10 && seen < 50);
}
END_TEST

static int pulse_everywhere(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    const double *edges = user;
    for (size_t i = 0; i < at->count; i++) f[i] = t > edges[0] && t < edges[1];
    return 0;
}

/* Version 1 met a loose tolerance in 70 steps, and programs set their caps by that. */
START_TEST(a_low_cap_is_enough_for_a_smooth_load)
{
    const vrk_kernel kernel = vrk_riesz(1.5);
    const outcome o =
        run(kernel, 2, 1, &(load){3, 0, 9}, 1, (vrk_options){.tolerance = 1e-6, .max_steps = 70});
    assert_gives(o, resolvent(&kernel, 2, 0, 1) + 3 * resolvent(&kernel, 2, 1, 1), 1e-6);
    ck_assert_uint_le(o.report.steps, 70);
    ck_assert_str_eq(o.report.message, "");
}
END_TEST

/* On enough modes for the check to prefer merged steps, which would take no new samples. */
START_TEST(a_low_cap_still_finds_a_pulse)
{
    enum { MODES = 40 };
    vrk_space *space = interval(1, MODES);
    double u0[MODES] = {0}, u[MODES], exact[MODES];
    int solved = 0;
    for (int n = 0; n < 30; n++) {
        seed(n);
        double edges[2] = {uniform(0.86, 0.98)}; /* later than the first search gets */
        edges[1] = edges[0] + 0.01;
        const vrk_problem problem = {vrk_exponential(2), space, u0, pulse_everywhere, edges, 1};
        solve(&problem, (vrk_options){.steps = 1, .break_count = 2, .breaks = edges}, exact);
        const vrk_status status =
            vrk_solve(&problem, &(vrk_options){.tolerance = 2e-3, .max_steps = 85}, u, NULL);
        solved += status == VRK_OK;
        ck_assert_msg(status == VRK_OK ? distance(MODES, u, exact) <= 2e-3 : status == VRK_ERROR_MAX_STEPS,
                      "seed %d", n);
    }
    ck_assert_int_ge(solved, 20);
    vrk_space_free(space);
}
END_TEST

START_TEST(breaks_or_max_step_find_a_narrow_pulse)
{
    const double breaks[] = {1.002, 7, 1, -1, 1};
    const vrk_options cases[] = {{.tolerance = 1e-9, .break_count = 5, .breaks = breaks},
                                 {.tolerance = 1e-9, .max_step = 0.002},
                                 {.steps = 7, .break_count = 5, .breaks = breaks},
                                 {vrk_erk4(), 8, .break_count = 5, .breaks = breaks},
                                 {vrk_trapezoidal(), 5, 2, .break_count = 5, .breaks = breaks}};
    vrk_options options = cases[_i];
    options.time_count = 2, options.times = LIST(1.002, 1.5);
    const outcome o = run(vrk_exponential(2), 2, 1, &(load){500, 1, 1.002}, 2, options);
    assert_gives(o, 0.5756859280, 2e-9);
    ck_assert_double_eq_tol(o.outputs[0], 1.50709, 1e-5);
    ck_assert_double_eq_tol(o.outputs[1], 1.06200, 1e-5);
    if (options.steps) ck_assert_uint_eq(o.report.steps, options.steps + (options.steps == 8 ? 1 : 2));
}
END_TEST

START_TEST(a_break_finds_a_kick_that_is_zero_at_both_ends)
{
    vrk_options options = {.break_count = 1, .breaks = LIST(1e-5)};
    *(_i ? &options.relative_tolerance : &options.tolerance) = 1e-8;
    const outcome o = run(vrk_exponential(2), 2, 0, &(load){1e5, 0, 1e-5, .wave = 1e5 * M_PI}, 2, options);
    assert_gives(o, 0.0424892, 1e-7);
}
END_TEST

START_TEST(breaks_restore_the_order_of_given_steps)
{
    const vrk_kernel kernel = vrk_exponential(2);
    const double breaks[] = {_i ? 0.25 : 0.3, _i ? 0.75 : 0.77}; /* on the mesh, or between its times */
    load l = {3, breaks[0], breaks[1], .feedback = -2};
    const double exact =
        run(kernel, 2, 1, &l, 1, (vrk_options){.tolerance = 1e-13, .break_count = 2, .breaks = breaks}).u;
    double errors[2][2];
    for (size_t told = 0; told < 2; told++)
        for (size_t i = 0; i < 2; i++) {
            const vrk_options options = {vrk_erk4(), (size_t)32 << 2 * i, .break_count = 2 * told,
                                         .breaks = breaks};
            errors[told][i] = fabs(run(kernel, 2, 1, &l, 1, options).u - exact);
        }
    ck_assert_double_eq_tol(log2(errors[1][0] / errors[1][1]) / 2, 4, 0.15);
    ck_assert_double_ge(errors[0][1], 1e-5);
}
END_TEST

/* f = (t - on)^p gives u = Gamma(p+1) t^(p+1) E_{rho,p+2}(-lambda t^rho), with t counted from then. */
START_TEST(an_integrable_singularity_is_solved)
{
    const struct {
        double power, on;
        vrk_options options;
    } cases[] = {{-0.5, 0, {.tolerance = 1e-6}},
                 {-0.5, 0, {.tolerance = 1e-12}},
                 {-0.9, 0, {.tolerance = 1e-6}},
                 {-0.1, 0, {.relative_tolerance = 1e-8}},
                 {-0.5, 1, {.tolerance = 1e-6}},
                 {-0.5, 1, {.tolerance = 1e-6, .break_count = 1, .breaks = LIST(1)}},
                 {-0.5, 0, {vrk_erk4(), 256, 8}},
                 {-0.5, 0, {vrk_erk4(), 256, 8, .break_count = 1, .breaks = LIST(0)}}};
    const double p = cases[_i].power, on = cases[_i].on, tolerance = cases[_i].options.tolerance;
    double exact = NAN;
    vrk_mittag_leffler(1.5, p + 2, -2, &exact);
    exact *= tgamma(p + 1);
    if (p == -0.5) ck_assert_double_eq_tol(exact, 0.732749542193, 1e-12);
    const outcome o = run(vrk_riesz(1.5), 2, 0, &(load){1, on, INFINITY, p}, on + 1, cases[_i].options);
    assert_gives(o, exact, tolerance > 0 ? tolerance : 1e-8);
}
END_TEST

static int infinite_at_one(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    f[0] = 1 / sqrt(fabs(1 - t));
    return 0;
}

/* With the eigenvalue 0, u(2) is the integral of f. Given steps have the order 1/2. */
START_TEST(a_singularity_on_both_sides_of_a_break_is_solved)
{
    vrk_options cases[] = {{.tolerance = 1e-5}, {vrk_erk4(), 1000}, {vrk_trapezoidal(), 1001}};
    cases[_i].break_count = 1, cases[_i].breaks = LIST(1);
    vrk_space *space;
    ck_assert_int_eq(
        vrk_space_eigenpairs(1, LIST(0), &(vrk_points){1, 1, {LIST(0)}}, LIST(1), LIST(1), &space), VRK_OK);
    double u = 0;
    solve(&(vrk_problem){vrk_riesz(1.5), space, &u, infinite_at_one, .t_end = 2}, cases[_i], &u);
    ck_assert_double_eq_tol(u, 4, _i ? 0.05 : 1e-5);
    vrk_space_free(space);
}
END_TEST

START_TEST(a_singularity_with_no_integral_is_refused)
{
    const vrk_options options = _i ? (vrk_options){.steps = 10} : (vrk_options){.tolerance = 1e-6};
    const outcome o = run(vrk_riesz(1.5), 2, 0, &(load){1, 0, INFINITY, -1}, 1, options);
    ck_assert_int_ne(o.status, VRK_OK);
    assert_contains(o.report.message, "no integral");
}
END_TEST

/* Growth by 1e60, and a solution of 1e-200: only the relative error counts. */
START_TEST(a_relative_tolerance_follows_the_solution)
{
    load l = {.feedback = _i ? -1 : 3};
    const double u0 = _i ? 1e-200 : 1, t_end = _i ? 1 : 50;
    const double exact = run(vrk_exponential(2), 1, u0, &l, t_end, (vrk_options){vrk_erk4(), 40000}).u;
    const outcome o = run(vrk_exponential(2), 1, u0, &l, t_end, (vrk_options){.relative_tolerance = 1e-6});
    assert_gives(o, exact, 1e-6 * fmax(u0, exact));
    ck_assert_uint_le(o.report.steps, 4000);
}
END_TEST

TCase *load_tests(void)
{
    TCase *tests = tcase_create("load");
    tcase_add_test(tests, a_pulse_that_the_check_sees_is_resolved);
    tcase_add_test(tests, any_pulse_that_was_sampled_is_resolved);
    tcase_add_test(tests, a_low_cap_is_enough_for_a_smooth_load);
    tcase_add_test(tests, a_low_cap_still_finds_a_pulse);
    tcase_add_loop_test(tests, breaks_or_max_step_find_a_narrow_pulse, 0, 5);
    tcase_add_loop_test(tests, a_break_finds_a_kick_that_is_zero_at_both_ends, 0, 2);
    tcase_add_loop_test(tests, breaks_restore_the_order_of_given_steps, 0, 2);
    tcase_add_loop_test(tests, an_integrable_singularity_is_solved, 0, 8);
    tcase_add_loop_test(tests, a_singularity_on_both_sides_of_a_break_is_solved, 0, 3);
    tcase_add_loop_test(tests, a_singularity_with_no_integral_is_refused, 0, 2);
    tcase_add_loop_test(tests, a_relative_tolerance_follows_the_solution, 0, 2);
    return tests;
}
