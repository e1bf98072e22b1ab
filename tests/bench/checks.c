/* A rival that is wrong would be easy to beat. These checks use fixed settings, so that they do not depend
 * on how far a ladder gets on this machine. As the rivals share no time stepping with vrk, their agreement
 * with the reference checks that too. */
#include "checks.h"

#include "space/space.h"

#include <vrk_study.h>

enum { QUADRATURE_STEPS = 512, LITERAL_STEPS = 16 };

static double error_of(solver_id id, const problem *p, double setting)
{
    trial *t = trial_of(id, p, setting);
    trial_run(t);
    const double error = trial_error(t);
    trial_free(t);
    return error;
}

static double quadrature_order(const problem *p)
{
    return log2(error_of(QUADRATURE, p, QUADRATURE_STEPS) / error_of(QUADRATURE, p, 2 * QUADRATURE_STEPS));
}

static double literal_difference(const problem *p)
{
    trial *literal = trial_of(LITERAL, p, LITERAL_STEPS), *fast = trial_of(ERK2, p, LITERAL_STEPS);
    trial_run(literal);
    trial_run(fast);
    const double difference = vrk_distance(p->modes, NULL, literal->u, fast->u);
    trial_free(literal);
    trial_free(fast);
    return difference;
}

void check_solvers(const panel *results, verdicts *checks)
{
    const problem *p = &results->p;
    const char *name = panel_name(results);
    /* The exponential kernel does not smooth rough data: there order shows only after thousands of steps. */
    const bool smooth = p->kernel.family == VRK_RIESZ || p->data == PAPER_DATA;
    judge(checks, p->uncertainty, (bound){AT_MOST, smooth ? 1e-13 : 1e-8, 0}, "%s: error of the reference",
          name);
    judge(checks, literal_difference(p), (bound){AT_MOST, 1e-11, 0}, "%s: literal minus erk2", name);
    if (smooth)
        judge(checks, fabs(quadrature_order(p) - 2), (bound){AT_MOST, VRK_ORDER_SLACK, 0},
              "%s: order of CQ, distance from 2", name);
    if (smooth && HAVE_CVODE)
        judge(checks, error_of(CVODE, p, 1e-8), (bound){AT_MOST, 1e-6, 0}, "%s: error of CVODE at 1e-8",
              name);
    if (solver_for(RK8PD, p).solve)
        judge(checks, error_of(RK8PD, p, 1e-10), (bound){AT_MOST, 1e-6, 0}, "%s: error of rk8pd at 1e-10",
              name);
}
