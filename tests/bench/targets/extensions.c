#include "method/method.h"
#include "targets.h"

enum { KERNEL_STEPS = 1024, TABLEAU_STEPS = 512 };

static int stop(size_t step, double t, const double *u, void *user)
{
    (void)step, (void)t, (void)u, (void)user;
    return 1;
}

/* The expansion depends on the length of a step. So this sets up for all steps, and stops after the first. */
static bool set_up(const vrk_problem *equation, double steps, double *u)
{
    const vrk_options options = {vrk_erk2(0.5), .steps = (size_t)steps, .observer = stop};
    return vrk_solve(equation, &options, u, NULL) == VRK_ERROR_CALLBACK;
}

static void measure_kernel(verdicts *targets)
{
    problem riesz = standard_problem(1, MODES),
            tempered = problem_new(tempered_kernel(), ROUGH_DATA, 1, MODES);
    problem wide = problem_new(tempered_kernel(), ROUGH_DATA, 1, (size_t)10 * MODES);
    judge(targets, time_ratio(trial_of(ERK2, &tempered, KERNEL_STEPS), trial_of(ERK2, &riesz, KERNEL_STEPS)),
          (bound){AT_MOST, 2, 1.3}, "tempered kernel over Riesz, %d steps: time ratio", KERNEL_STEPS);
    judge(targets,
          time_ratio(trial_new(&wide, set_up, KERNEL_STEPS), trial_new(&tempered, set_up, KERNEL_STEPS)),
          (bound){AT_MOST, 10, 0}, "tempered kernel, 10 times the modes: ratio of set-up times");
    problem_free(&riesz);
    problem_free(&tempered);
    problem_free(&wide);
}

/* f stays the same, so that the ratio shows what the library adds. */
static bool solve_with_gradient(const vrk_problem *equation, double steps, double *u)
{
    vrk_problem with_gradient = *equation;
    with_gradient.gradient = true;
    const vrk_options options = {vrk_erk2(0.5), .steps = (size_t)steps};
    return vrk_solve(&with_gradient, &options, u, NULL) == VRK_OK;
}

static void measure_gradient(verdicts *targets, vrk_kernel kernel, const char *name)
{
    problem p = problem_new(kernel, ROUGH_DATA, 1, MODES);
    judge(targets, time_ratio(trial_new(&p, solve_with_gradient, STEPS), trial_of(ERK2, &p, STEPS)),
          (bound){AT_MOST, 1.6, 0}, "step with a gradient over one without, %s: time ratio", name);
    problem_free(&p);
}

static bool solve_by_custom_erk2(const vrk_problem *equation, double steps, double *u)
{
    static const vrk_tableau TWO_STAGES = {"two stages", 2, {0, 0.5}, {{3, 2, 2, 2, 0}}}; /* b2 = 2 phi_2 */
    const vrk_options options = {vrk_custom(&TWO_STAGES), .steps = (size_t)steps};
    return vrk_solve(equation, &options, u, NULL) == VRK_OK;
}

static bool solve_by_custom_erk4(const vrk_problem *equation, double steps, double *u)
{
    const vrk_options options = {vrk_custom(vrk_method_type_of(VRK_ERK4)->tableau), .steps = (size_t)steps,
                                 .grading = 2};
    return vrk_solve(equation, &options, u, NULL) == VRK_OK;
}

static void measure_tableau(verdicts *targets, solver_function *custom, solver_id built_in)
{
    problem p = standard_problem(1, MODES);
    judge(targets, time_ratio(trial_new(&p, custom, TABLEAU_STEPS), trial_of(built_in, &p, TABLEAU_STEPS)),
          NOT_SLOWER, "%s as a custom tableau over the built-in one: time ratio", solver_name(built_in));
    problem_free(&p);
}

void measure_extensions(verdicts *targets)
{
    measure_kernel(targets);
    measure_gradient(targets, vrk_riesz(1.5), "rho 1.5");
    measure_gradient(targets, vrk_exponential(2), "a 2");
    measure_tableau(targets, solve_by_custom_erk2, ERK2);
    measure_tableau(targets, solve_by_custom_erk4, ERK4_GRADED);
}
