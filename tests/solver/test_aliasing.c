/* Loads and waves that are faster than the steps, under a tolerance. */
#include "one_mode.h"

static vrk_kernel elastic(void)
{
    return vrk_prony(1, LIST(1), LIST(0));
}

/* Steps that are simple fractions of T would see only the zeros of this load. */
START_TEST(a_periodic_load_does_not_hide_between_the_samples)
{
    const vrk_kernel waves = vrk_prony(1, LIST(1), LIST(0));
    const double omega = M_PI * (_i < 6 ? 16 << _i : 100 << (_i - 6));
    const outcome o = run(waves, 4, 0, &(load){1, 0, INFINITY, .wave = omega}, 1,
                          (vrk_options){.tolerance = 1e-5, .max_step = _i < 6 ? 1 : 0.01});
    assert_gives(o, omega * (cos(2) - 1) / (omega * omega - 4), 1e-5);
}
END_TEST

START_TEST(a_periodic_load_that_comes_on_later_does_not_hide_either)
{
    const double omega = 1024 * M_PI;
    const outcome o = run(vrk_prony(1, LIST(1), LIST(0)), 4, 0, &(load){1, 0.5, INFINITY, .wave = omega}, 1,
                          (vrk_options){.tolerance = 1e-5, .max_step = 1 / 128.});
    assert_gives(o, omega * (cos(1) - 1) / (omega * omega - 4), 1e-5);
}
END_TEST

/* u'' + omega^2 u = rate u'. Long steps would leave the amplitude at 1. */
START_TEST(f_damps_or_feeds_a_wave_that_is_too_fast_for_the_steps)
{
    const double omega = 1e4, rate = _i % 2 ? 2 : -1, tolerance = 1e-2,
                 shifted = sqrt(omega * omega - rate * rate / 4);
    const outcome o = run(elastic(), omega * omega, 1, &(load){.feedback = rate}, 1,
                          (vrk_options){.tolerance = tolerance, .max_step = _i >= 2});
    assert_gives(o, exp(rate / 2) * (cos(shifted) + rate / 2 / shifted * sin(shifted)), tolerance);
}
END_TEST

/* u'' + 301 u' + (omega^2 + 300) u = 0: the wave is gone by T/10. */
START_TEST(a_wave_that_lives_only_until_an_early_output_counts)
{
    const double omega = 1e6, t = 0.01, shifted = sqrt(omega * omega + 300 - 150.5 * 150.5);
    const outcome o = run(vrk_exponential(300), omega * omega, 1, &(load){.feedback = -1}, 1,
                          (vrk_options){.tolerance = 1e-4, .time_count = 1, .times = &t});
    assert_gives(o, 0, 1e-4);
    ck_assert_double_eq_tol(o.outputs[0],
                            exp(-150.5 * t) * (cos(shifted * t) + 149.5 / shifted * sin(shifted * t)), 1e-4);
    ck_assert_uint_lt(o.report.steps, 200000);
}
END_TEST

/* The load is on all the time, or for a tenth of it. A single sample of it would add only 1/omega to u. */
START_TEST(a_fast_load_resonates)
{
    seed(_i);
    const double omega = log_uniform(5e3, 2e4), on = _i % 2 ? uniform(0, 0.9) : 0,
                 off = _i % 2 ? on + 0.1 : 2;
    const double end = fmin(off, 1), tolerance = 1e-3;
    const outcome o = run(elastic(), omega * omega, 0, &(load){1, on, off, .wave = omega}, 1,
                          (vrk_options){.tolerance = tolerance});
    assert_gives(o,
                 (end - on) / 2 * sin(omega) +
                     (cos(omega * (2 * on - 1)) - cos(omega * (2 * end - 1))) / (4 * omega),
                 tolerance);
}
END_TEST

/* Its period is nearly half the longest step, or a smaller part, so halved steps see the same slow load. */
START_TEST(a_fast_load_does_not_pass_for_a_slow_one)
{
    seed(_i);
    const double omega = 4 * M_PI * (1 + _i) * 100.7 + uniform(-3, 3), on = uniform(0.05, 0.6),
                 tolerance = 1e-2;
    const outcome o = run(elastic(), 1, 0, &(load){0.5, on, INFINITY, .wave = omega}, 1,
                          (vrk_options){.tolerance = tolerance});
    assert_gives(o, 0, tolerance); /* u is below 1/omega */
}
END_TEST

/* It falls between the regular looks. Its samples are noise, which the check may happen to share. */
START_TEST(a_burst_of_a_fast_load_is_resolved)
{
    for (int n = 0; n < 100; n++) {
        seed(n);
        const double omega = uniform(3e3, 6e3), on = uniform(0.3, 0.35);
        const outcome o = run(elastic(), 1, 0, &(load){1, on, on + 0.15, .wave = omega}, 1,
                              (vrk_options){.tolerance = 5e-3});
        assert_gives(o, 0, 5e-3); /* u is below 2/omega */
    }
}
END_TEST

START_TEST(a_wave_past_the_cap_is_refused_at_once)
{
    const outcome o = run(elastic(), 1e16, 1, &(load){.feedback = -1}, 1, (vrk_options){.tolerance = 1e-3});
    ck_assert_int_eq(o.status, VRK_ERROR_MAX_STEPS);
    assert_contains(o.report.message, "waves");
    ck_assert_uint_lt(o.report.steps, 100);
}
END_TEST

/* They die before T, or f does not feel them, or they are below the tolerance. */
START_TEST(harmless_fast_waves_cost_no_steps)
{
    load l = {1, 0.4, INFINITY, .feedback = _i == 1 ? 0 : -1};
    const outcome o = run(_i == 0 ? vrk_exponential(100) : elastic(), 1e14, _i == 2 ? 1e-6 : 1, &l, 1,
                          (vrk_options){.tolerance = 1e-4});
    assert_gives(o, _i == 1 ? cos(1e7) : 0, 1e-4);
    ck_assert_uint_lt(o.report.steps, 200);
}
END_TEST

START_TEST(a_wave_below_the_tolerance_may_grow_past_it)
{
    const double omega = 1e4, shifted = sqrt(omega * omega - 64);
    const outcome o =
        run(elastic(), omega * omega, 1e-4, &(load){.feedback = 16}, 1, (vrk_options){.tolerance = 1e-2});
    assert_gives(o, 1e-4 * exp(8) * cos(shifted), 1e-2);
}
END_TEST

/* The wave that the jump sets off is too young for f to have changed it. */
START_TEST(a_brief_wave_costs_no_steps)
{
    const double on = 0.4, t = 0.401;
    const vrk_options options = {
        .tolerance = 1e-4, .time_count = 1, .times = &t, .break_count = 1, .breaks = &on};
    const outcome o =
        run(vrk_exponential(2000), 1e14, 0, &(load){1e7, on, INFINITY, .feedback = -0.01}, 1, options);
    assert_gives(o, 2000 / 1e7, 1e-4);
    ck_assert_uint_lt(o.report.steps, 200);
}
END_TEST

/* u = f'/lambda, for a sine, for a cubic with feedback, and for a constant with noise in its last digit. */
START_TEST(a_slow_load_on_a_stiff_solid_is_no_oscillation_and_no_wave)
{
    load loads[] = {{1, 0, INFINITY, .wave = 0.1}, {1e-9, 0, INFINITY, 3, -1e-3}, {1, 0, INFINITY, 1e-14}};
    const double tolerance = _i == 0 ? 1e-5 : 1e-15;
    const outcome o = run(_i == 1 ? elastic() : stiff_solid(), _i == 1 ? 1e10 : 10, 0, &loads[_i], 1000,
                          (vrk_options){.tolerance = tolerance});
    assert_gives(o, _i == 1 ? 3e-13 : 0, tolerance);
    ck_assert_uint_lt(o.report.steps, 300);
}
END_TEST

START_TEST(rough_data_keep_the_tolerance_without_smoothing)
{
    enum { MODES = 400 };
    seed(_i);
    vrk_space *space = interval(1, MODES);
    double u0[MODES], u[MODES], exact[MODES];
    for (size_t k = 0; k < MODES; k++) u0[k] = uniform(-1, 1) / sqrt(MODES);
    const vrk_problem problem = {vrk_exponential(0.2), space, u0, vrk_sine_of_u, .t_end = 1.5};
    solve(&problem, (vrk_options){.tolerance = 0.05, .max_step = _i * problem.t_end}, u);
    solve(&problem, (vrk_options){vrk_erk4(), 4000}, exact);
    ck_assert_double_le(distance(MODES, u, exact), 0.05);
    vrk_space_free(space);
}
END_TEST

TCase *aliasing_tests(void)
{
    TCase *tests = tcase_create("aliasing");
    tcase_add_loop_test(tests, a_periodic_load_does_not_hide_between_the_samples, 0, 10);
    tcase_add_test(tests, a_periodic_load_that_comes_on_later_does_not_hide_either);
    tcase_add_loop_test(tests, f_damps_or_feeds_a_wave_that_is_too_fast_for_the_steps, 0, 4);
    tcase_add_test(tests, a_wave_that_lives_only_until_an_early_output_counts);
    tcase_add_loop_test(tests, a_fast_load_resonates, 0, 12);
    tcase_add_loop_test(tests, a_fast_load_does_not_pass_for_a_slow_one, 0, 8);
    tcase_add_test(tests, a_burst_of_a_fast_load_is_resolved);
    tcase_add_test(tests, a_wave_past_the_cap_is_refused_at_once);
    tcase_add_loop_test(tests, harmless_fast_waves_cost_no_steps, 0, 3);
    tcase_add_test(tests, a_wave_below_the_tolerance_may_grow_past_it);
    tcase_add_test(tests, a_brief_wave_costs_no_steps);
    tcase_add_loop_test(tests, a_slow_load_on_a_stiff_solid_is_no_oscillation_and_no_wave, 0, 3);
    tcase_add_loop_test(tests, rough_data_keep_the_tolerance_without_smoothing, 0, 2);
    return tests;
}
