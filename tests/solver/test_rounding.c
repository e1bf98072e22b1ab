/* Where rounding limits a solve: slow creep of a stiff solid, and the drift of a wave. */
#include "one_mode.h"

#include <complex.h>

START_TEST(slow_creep_takes_few_steps)
{
    const double t_end = _i % 2 ? 1e7 : 1000;
    const vrk_options options =
        _i < 2 ? (vrk_options){.tolerance = 1e-14} : (vrk_options){.relative_tolerance = 1e-4};
    const outcome o = run(stiff_solid(), 10, 0, &(load){1, 0, INFINITY, 1}, t_end, options);
    assert_gives(o, 1e-10, 1e-14);
    ck_assert_uint_le(o.report.steps, 300);
}
END_TEST

/* The rounding of f = t^2 alone would miss by more than the tolerance. */
START_TEST(no_steps_are_spent_on_the_noise_of_f)
{
    const outcome o = run(stiff_solid(), 10, 0, &(load){1, 0, INFINITY, 2}, 1000,
                          (vrk_options){.tolerance = 1e-16, .max_steps = 2000});
    assert_contains(o.report.message, "rounding");
}
END_TEST

/* Now and then an output closely follows the start of a step of the check, and sees the rounding of f ring.
 */
START_TEST(a_damped_linear_problem_amplifies_no_errors)
{
    const double lambda = 10, u0 = 0;
    double times[600], outputs[600], u;
    vrk_space *space;
    ck_assert_int_eq(vrk_space_matrix(1, &lambda, &space), VRK_OK);
    size_t refused = 0;
    for (int n = 0; n < 40; n++) {
        seed(n);
        const double t_end = log_uniform(3e5, 3e6);
        for (size_t i = 0; i < 600; i++) times[i] = t_end * uniform(0.01, 1);
        const vrk_problem problem = {stiff_solid(), space, &u0, source, &(load){1, 0, INFINITY, 1}, t_end};
        const vrk_options options = {
            .tolerance = log_uniform(1e-18, 1e-16), .time_count = 600, .times = times, .solutions = outputs};
        vrk_report report;
        if (vrk_solve(&problem, &options, &u, &report) == VRK_OK) continue;
        assert_contains(report.message, "rounding");
        refused++;
    }
    ck_assert_uint_gt(refused, 0);
    vrk_space_free(space);
}
END_TEST

START_TEST(a_damped_linear_problem_is_no_blow_up)
{
    load release = {1, 0, 400}, stiff = {1, 0, INFINITY, .feedback = -2000};
    outcome o = run(stiff_solid(), 10, 0, &release, 410, (vrk_options){.tolerance = 1e-14});
    ck_assert_int_eq(o.status, VRK_ERROR_TOLERANCE);
    assert_contains(o.report.message, "f jumps");
    ck_assert_double_eq_tol(o.report.t, 400, 1e-9);
    o = run(stiff_solid(), 10, 0, &release, 410,
            (vrk_options){.tolerance = 1e-14, .break_count = 1, .breaks = LIST(400)});
    const double exact = -run(stiff_solid(), 10, 0, &release, 10, (vrk_options){.steps = 1}).u;
    ck_assert_double_ge(fabs(exact), 1e-8);
    assert_gives(o, exact, 1e-14);
    o = run(vrk_riesz(1.5), 10, 0, &stiff, 1, (vrk_options){.steps = 300});
    assert_contains(o.report.message, "stiff");
    ck_assert_ptr_null(strstr(o.report.message, "blow-up"));
}
END_TEST

/* u = cos(omega t) with omega^2 = lambda, in long double. */
START_TEST(rounding_covers_the_drift_of_a_wave_and_is_sharp)
{
    seed(_i);
    const vrk_kernel wave = vrk_prony(1, LIST(1), LIST(0));
    double worst = 0;
    for (int n = 0; n < 30; n++) {
        const double lambda = log_uniform(1e-3, 1e6), t_end = log_uniform(1e3, 1e9) / sqrt(lambda);
        const vrk_options options =
            _i ? (vrk_options){.tolerance = 1e-5} : (vrk_options){.steps = 1 + pick(99)};
        const outcome o = run(wave, lambda, 1, &(load){0}, t_end, options);
        assert_gives(o, (double)cosl(sqrtl(lambda) * t_end), o.report.rounding);
        worst = fmax(worst, fabs(o.u - (double)cosl(sqrtl(lambda) * t_end)) / o.report.rounding);
    }
    ck_assert_double_ge(worst, 0.05);
    const outcome o = run(wave, 10, 1, &(load){0}, 1e6, (vrk_options){.tolerance = 1e-12});
    ck_assert_int_eq(o.status, VRK_ERROR_TOLERANCE);
    assert_contains(o.report.message, "rounding");
    ck_assert_double_gt(o.report.rounding, 1e-12);
}
END_TEST

static double complex wave_transform(double complex z, const double *unused)
{
    return 1 / z;
}

START_TEST(a_wave_that_has_lost_its_phase_is_not_damped_away)
{
    const vrk_kernel wave = vrk_laplace("wave", wave_transform, 0, NULL);
    for (int n = 0; n < 40; n++) {
        seed(n);
        const outcome o = run(wave, log_uniform(1, 1e9), 1, &(load){0}, 1e20, (vrk_options){.steps = 1});
        ck_assert_msg(o.report.rounding > 1, "seed %d: %g. %s", n, o.report.rounding, o.report.message);
    }
}
END_TEST

/* Once the transients have died, f = t holds a solid with the equilibrium modulus c at 1/(lambda c). */
START_TEST(rounding_covers_the_cancellation_in_creep)
{
    for (int n = 0; n < 40; n++) {
        seed(n);
        const double unit = log_uniform(1, 1e9), t_end = log_uniform(1e6, 1e12), lambda = log_uniform(1, 1e3);
        const vrk_kernel solid =
            vrk_prony(4, LIST(unit, 3 * unit, 0.2 * unit, unit), LIST(0, 0.01, 1, log_uniform(2, 1e3)));
        const vrk_options options = {vrk_erk2(0.5), 1 + pick(50), pick(2) ? 1 : 10};
        const outcome o = run(solid, lambda, 0, &(load){1, 0, INFINITY, 1}, t_end, options);
        assert_gives(o, 1 / (lambda * unit), o.report.rounding);
    }
}
END_TEST

/* Short first steps would bring the fast terms into play, whose cancellation leaves no digit. */
START_TEST(a_ramp_on_a_stiff_solid_keeps_its_digits)
{
    double weights[20] = {1e8}, rates[20] = {0};
    for (size_t i = 1; i < 20; i++) weights[i] = 1e7 * (double)i, rates[i] = pow(10, 3 - (double)i);
    const outcome o = run(vrk_prony(20, weights, rates), 10, 0, &(load){1, 0, INFINITY, 1}, 1e12,
                          _i ? (vrk_options){.relative_tolerance = 1e-5} : (vrk_options){.tolerance = 1e-15});
    assert_gives(o, 1.1829485146937498e-10, 1e-17);
}
END_TEST

static double complex solid_transform(double complex z, const double *unused)
{
    return 1e8 / z + 1e7 / (z + 1) + 3e7 / (z + 100);
}

/* A fitted kernel errs in proportion to the load, which here is 1e33 times the solution. */
START_TEST(a_tolerance_in_creep_is_met_or_refused)
{
    const vrk_kernel solid = vrk_laplace("solid", solid_transform, 0, NULL);
    const double t_end = pow(10, 3 * (_i + 1));
    const outcome o =
        run(solid, 10, 0, &(load){1, 0, INFINITY, 1}, t_end, (vrk_options){.relative_tolerance = 1e-4});
    if (o.status == VRK_OK || _i == 0) assert_gives(o, 1e-9, 2e-13);
    if (o.status != VRK_OK) assert_contains(o.report.message, "rounding");
}
END_TEST

TCase *rounding_tests(void)
{
    TCase *tests = tcase_create("rounding");
    tcase_add_loop_test(tests, slow_creep_takes_few_steps, 0, 4);
    tcase_add_test(tests, no_steps_are_spent_on_the_noise_of_f);
    tcase_add_test(tests, a_damped_linear_problem_amplifies_no_errors);
    tcase_add_test(tests, a_damped_linear_problem_is_no_blow_up);
    tcase_add_loop_test(tests, rounding_covers_the_drift_of_a_wave_and_is_sharp, 0, 2);
    tcase_add_test(tests, a_wave_that_has_lost_its_phase_is_not_damped_away);
    tcase_add_test(tests, rounding_covers_the_cancellation_in_creep);
    tcase_add_loop_test(tests, a_ramp_on_a_stiff_solid_keeps_its_digits, 0, 2);
    tcase_add_loop_test(tests, a_tolerance_in_creep_is_met_or_refused, 0, 4);
    return tests;
}
