/* vrk_solve: check everything, then hand over to a driver. */
#include "solver/solve.h"

#include "base/allocate.h"
#include "base/status.h"
#include "kernel/kernel.h"
#include "method/method.h"
#include "solver/adaptive.h"
#include "solver/callbacks.h"
#include "solver/literal.h"
#include "solver/runge_kutta.h"

#include <float.h>
#include <math.h>

static const double MIN_GRADING = 0.1, MAX_GRADING = 10; /* between these no step rounds to zero */

static bool has_tolerance(const vrk_options *o)
{
    return o->tolerance != 0 || o->relative_tolerance != 0;
}

static vrk_status check_steps(vrk_options *o, vrk_report *report)
{
    if (has_tolerance(o) && o->steps != 0) return VRK_REFUSE(report, "give steps or a tolerance, not both");
    if (!has_tolerance(o) && o->steps == 0)
        return VRK_REFUSE(report, "give steps (at least 1) or a tolerance");
    if (o->steps > VRK_MAX_STEPS || o->max_steps > VRK_MAX_STEPS)
        return VRK_REFUSE(report, "%zu steps are past the limit of %d", vrk_max(o->steps, o->max_steps),
                          VRK_MAX_STEPS);
    if (o->grading == 0) o->grading = 1;
    if (!(o->grading >= MIN_GRADING && o->grading <= MAX_GRADING))
        return VRK_REFUSE(report, "the grading must lie between %g and %g, not %g", MIN_GRADING, MAX_GRADING,
                          o->grading);
    if (o->steps != 0 && o->max_step != 0)
        return VRK_REFUSE(report, "max_step needs a tolerance: given steps have their size already");
    return VRK_OK;
}

static vrk_status check_tolerance(vrk_options *o, double t_end, vrk_report *report)
{
    if (!(o->tolerance >= 0 && isfinite(o->tolerance)))
        return VRK_REFUSE(report, "the tolerance must be positive and finite, not %g", o->tolerance);
    if (!(o->relative_tolerance >= 0 && o->relative_tolerance < 1))
        return VRK_REFUSE(report, "the relative_tolerance must be positive and below 1, not %g",
                          o->relative_tolerance);
    if (o->grading != 1)
        return VRK_REFUSE(report, "a tolerance chooses its own steps, so it takes no grading");
    if (o->method.family != VRK_DEFAULT_METHOD && o->method.family != VRK_ERK4)
        return VRK_REFUSE(
            report,
            "a tolerance chooses its own method, whose estimate cannot miss a jump in f: give no "
            "method (erk4 counts as none), not %.64s",
            vrk_method_name(&o->method));
    if (!(o->max_step >= 0)) return VRK_REFUSE(report, "max_step must be positive, not %g", o->max_step);
    if (o->max_steps == 0) o->max_steps = VRK_DEFAULT_MAX_STEPS;
    if (o->max_step > 0 && t_end / o->max_step > (double)o->max_steps)
        return VRK_FAIL(report, VRK_ERROR_MAX_STEPS,
                        "max_step = %g needs more steps than the cap max_steps = %zu", o->max_step,
                        o->max_steps);
    return VRK_OK;
}

static vrk_status check_times(const vrk_options *o, double t_end, vrk_report *report)
{
    if (!(t_end >= VRK_MIN_SCALE && t_end <= VRK_MAX_SCALE))
        return VRK_REFUSE(report, "the end time t_end must be positive, from %g to %g, not %g", VRK_MIN_SCALE,
                          VRK_MAX_SCALE, t_end);
    if (o->time_count > 0 && (!o->times || !o->solutions))
        return VRK_REFUSE(report, "time_count is %zu, but times or solutions is NULL", o->time_count);
    const double rounding = (4 + (double)o->time_count) * DBL_EPSILON * t_end; /* of a running sum */
    for (size_t i = 0; i < o->time_count; i++)
        if (!(o->times[i] >= -rounding && o->times[i] <= t_end + rounding))
            return VRK_REFUSE(report, "times[%zu] = %.17g lies outside [0, t_end]", i, o->times[i]);
    if (o->break_count > 0 && !o->breaks)
        return VRK_REFUSE(report, "break_count is %zu, but breaks is NULL", o->break_count);
    if (o->break_count > VRK_MAX_STEPS)
        return VRK_REFUSE(report, "%zu breaks are past the limit of %d", o->break_count, VRK_MAX_STEPS);
    for (size_t i = 0; i < o->break_count; i++)
        if (!isfinite(o->breaks[i])) return VRK_REFUSE(report, "breaks[%zu] is not finite", i);
    return VRK_OK;
}

static vrk_status check_engine(const vrk_problem *problem, const vrk_options *o, vrk_report *report)
{
    if (o->engine == VRK_FAST) return VRK_OK;
    if (o->engine != VRK_LITERAL) return VRK_REFUSE(report, "the engine must be VRK_FAST or VRK_LITERAL");
    if (problem->kernel.family != VRK_RIESZ && problem->kernel.family != VRK_EXPONENTIAL)
        return VRK_REFUSE(report, "the literal engine has the Riesz and the exponential kernel only");
    if (o->method.family != VRK_EULER && o->method.family != VRK_ERK2)
        return VRK_REFUSE(report, "the literal engine has the methods euler and erk2 only");
    if (has_tolerance(o) || o->grading != 1 || o->time_count > 0 || o->break_count > 0)
        return VRK_REFUSE(report,
                          "the literal engine takes uniform steps only, and no list of times or breaks");
    return VRK_OK;
}

/* A solve that has been checked. */
typedef struct {
    vrk_options options; /* with the defaults filled in */
    vrk_scheme scheme;
    vrk_events events;
    vrk_demand demand;
    double bytes; /* about what it takes, beside the space */
} job;

/* The events must start as zeros, and vrk_events_free is due whatever this returns. */
static vrk_status plan_job(const vrk_problem *problem, const vrk_options *given, job *j, vrk_report *report)
{
    vrk_options *o = &j->options;
    *o = *given;
    vrk_status status = vrk_kernel_check(&problem->kernel, report);
    if (status == VRK_OK) status = check_times(o, problem->t_end, report);
    if (status == VRK_OK) status = check_steps(o, report);
    if (status != VRK_OK) return status;
    if (!has_tolerance(o) && o->method.family == VRK_DEFAULT_METHOD) o->method = vrk_erk2(0.5);
    status = has_tolerance(o) ? check_tolerance(o, problem->t_end, report)
                              : vrk_scheme_of(&o->method, &j->scheme, report);
    if (status == VRK_OK) status = check_engine(problem, o, report);
    if (status != VRK_OK) return status;
    if (!vrk_events_init(&j->events, o, problem->t_end)) return vrk_out_of_memory(0, report);
    j->demand = has_tolerance(o) ? vrk_adaptive_demand(problem, o, &j->scheme)
                                 : vrk_runge_kutta_demand(problem, o, &j->scheme, &j->events);
    j->bytes = o->engine == VRK_LITERAL ? vrk_literal_bytes(problem->space->modes, o)
                                        : vrk_stepper_bytes(problem, j->demand);
    return VRK_OK;
}

vrk_status vrk_preview_solve(const vrk_problem *problem, const vrk_options *options, double *bytes,
                             vrk_report *report)
{
    job j;
    j.events = (vrk_events){0};
    const vrk_status status = plan_job(problem, options, &j, report);
    if (status == VRK_OK) *bytes = j.bytes;
    vrk_events_free(&j.events);
    return status;
}

static vrk_status run_job(const vrk_problem *problem, const job *j, double *u, vrk_mode caller,
                          vrk_report *report)
{
    const double bytes = problem->space->bytes + j->bytes;
    if (bytes > vrk_ram_limit()) return vrk_out_of_memory(bytes, report);
    if (!vrk_all_finite(problem->space->modes, problem->u0))
        return VRK_REFUSE(report, "the initial value u0 is not finite");
    if (j->options.engine == VRK_LITERAL) return vrk_solve_literally(problem, &j->options, u, caller, report);
    vrk_stepper stepper;
    vrk_status status = vrk_stepper_init(&stepper, problem, j->demand, caller, report);
    if (status == VRK_OK)
        status = has_tolerance(&j->options) ? vrk_meet_tolerance(&stepper, &j->options, &j->events)
                                            : vrk_take_given_steps(&stepper, &j->options, &j->events);
    if (status == VRK_OK) vrk_from_modes(problem->space, stepper.u, u);
    vrk_stepper_free(&stepper);
    return status;
}

vrk_status vrk_solve(const vrk_problem *problem, const vrk_options *options, double *u, vrk_report *report)
{
    vrk_report unwanted;
    if (!report) report = &unwanted;
    *report = (vrk_report){0};
    if (!problem || !options)
        return VRK_REFUSE(report, "the %s is NULL", problem ? "pointer to the options" : "problem");
    if (!problem->space) return VRK_REFUSE(report, "the problem's space is NULL");
    if (!problem->u0 || !u) return VRK_REFUSE(report, "the %s is NULL", u ? "initial value u0" : "result u");
    if (problem->gradient && !problem->space->has_gradient)
        return VRK_REFUSE(report,
                          "this space cannot give f the gradient of u: only an interval or a box can");
    const vrk_mode caller = vrk_enter_own_mode();
    job j;
    j.events = (vrk_events){0};
    vrk_status status = plan_job(problem, options, &j, report);
    if (status == VRK_OK) status = run_job(problem, &j, u, caller, report);
    vrk_events_free(&j.events);
    vrk_restore_mode(caller);
    return status;
}
