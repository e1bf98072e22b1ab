#include "solvers.h"

#include "rivals/rivals.h"

#include <math.h>

#ifdef BENCH_HAVE_CVODE
const bool HAVE_CVODE = true;
#define IF_INSTALLED(function) function
#else
const bool HAVE_CVODE = false;
#define IF_INSTALLED(function) NULL
#endif

static bool solve_by_erk2(const vrk_problem *equation, double steps, double *u)
{
    const vrk_options options = {vrk_erk2(0.5), .steps = (size_t)steps};
    return vrk_solve(equation, &options, u, NULL) == VRK_OK;
}

static bool solve_by_graded_erk4(const vrk_problem *equation, double steps, double *u)
{
    const vrk_options options = {vrk_erk4(), .steps = (size_t)steps, .grading = 2};
    return vrk_solve(equation, &options, u, NULL) == VRK_OK;
}

static bool solve_to_tolerance(const vrk_problem *equation, double tolerance, double *u)
{
    const vrk_options options = {.tolerance = tolerance};
    return vrk_solve(equation, &options, u, NULL) == VRK_OK;
}

static bool solve_with_any_step(const vrk_problem *equation, double tolerance, double *u)
{
    const vrk_options options = {.tolerance = tolerance, .max_step = equation->t_end};
    return vrk_solve(equation, &options, u, NULL) == VRK_OK;
}

static bool solve_literally(const vrk_problem *equation, double steps, double *u)
{
    const vrk_options options = {vrk_erk2(0.5), .steps = (size_t)steps, .engine = VRK_LITERAL};
    return vrk_solve(equation, &options, u, NULL) == VRK_OK;
}

const char *solver_name(solver_id id)
{
    static const char *const NAMES[SOLVER_COUNT] = {
        [ERK2] = "erk2",   [ERK4_GRADED] = "erk4", [TOLERANCE] = "tolerance", [ANY_STEP] = "any_step",
        [CVODE] = "CVODE", [QUADRATURE] = "CQ",    [RK8PD] = "rk8pd",         [LITERAL] = "literal"};
    return NAMES[id];
}

solver solver_for(solver_id id, const problem *p)
{
    static const solver SOLVERS[SOLVER_COUNT] = {[ERK2] = {solve_by_erk2, 2, 2, 15},
                                                 [ERK4_GRADED] = {solve_by_graded_erk4, 2, 2, 15},
                                                 [TOLERANCE] = {solve_to_tolerance, 1e-1, 0.1, 13},
                                                 [ANY_STEP] = {solve_with_any_step, 1e-1, 0.1, 13},
                                                 [CVODE] = {IF_INSTALLED(solve_by_cvode_bdf), 1e-1, 0.1, 15},
                                                 [QUADRATURE] = {solve_by_convolution_quadrature, 2, 2, 17},
                                                 [RK8PD] = {solve_by_rk8pd, 1e-3, 0.01, 7},
                                                 [LITERAL] = {solve_literally, 2, 2, 8}};
    /* Where every mode oscillates to the end, nothing is stiff, and Adams's formulas beat BDF. */
    static const solver ADAMS = {IF_INSTALLED(solve_by_cvode_adams), 1e-3, 1e-2, 6};
    const bool exponential = p->kernel.family == VRK_EXPONENTIAL;
    if (id == CVODE && exponential && p->data == ROUGH_DATA) return ADAMS;
    /* There vrk's time leaps once the fast waves count, and a line between decades would hide where. */
    if (id <= ANY_STEP && exponential && p->data == ROUGH_DATA)
        return (solver){SOLVERS[id].solve, 1e-1, sqrt(0.1), 10};
    if (id == RK8PD && !exponential) return (solver){0};
    return SOLVERS[id];
}

trial *trial_of(solver_id id, const problem *p, double setting)
{
    return trial_new(p, solver_for(id, p).solve, setting);
}
