/* The error at T and the largest over all steps, measured by an observer. */
#include "base/allocate.h"
#include "base/status.h"
#include "solver/callbacks.h"
#include "space/norm.h"

#include <math.h>

typedef struct {
    const vrk_options *options;
    vrk_solution *exact;
    void *user;
    vrk_v_norm norm;
    double *expected;
    vrk_errors errors;
    const char *failure;
} meter;

static int measure(size_t step, double t, const double *u, void *user)
{
    meter *m = user;
    if (m->exact(t, m->expected, m->user) != 0) {
        m->failure = "the callback for the exact solution failed";
        return 1;
    }
    const vrk_mode caller = vrk_enter_own_mode();
    m->errors.at_end = vrk_v_distance(&m->norm, u, m->expected);
    m->errors.largest = fmax(m->errors.largest, m->errors.at_end);
    const bool finite = isfinite(m->errors.at_end);
    vrk_restore_mode(caller);
    if (!finite) {
        m->failure = "the exact solution, or the norm of the error, is not finite";
        return 1;
    }
    return m->options->observer ? m->options->observer(step, t, u, m->options->observer_user) : 0;
}

vrk_status vrk_solve_errors(const vrk_problem *problem, const vrk_options *options, vrk_solution *exact,
                            void *user, double nu, vrk_errors *errors, vrk_report *report)
{
    vrk_report unwanted;
    if (!report) report = &unwanted;
    *report = (vrk_report){0};
    if (!problem || !problem->space || !options || !exact || !errors)
        return VRK_REFUSE(report,
                          "the problem, its space, the options, the exact solution or the errors are NULL");
    if (!isfinite(nu)) return VRK_REFUSE(report, "nu must be finite, not %g", nu);
    meter m = {.options = options, .exact = exact, .user = user};
    const vrk_mode caller = vrk_enter_own_mode();
    if (vrk_v_norm_init(&m.norm, problem->space, nu) == VRK_OK)
        m.expected = vrk_allocate(problem->space->modes, sizeof(double));
    vrk_restore_mode(caller);
    vrk_options measured = *options;
    measured.observer = measure;
    measured.observer_user = &m;
    const vrk_status status =
        m.expected ? vrk_solve(problem, &measured, m.expected, report) : vrk_out_of_memory(0, report);
    if (m.failure) vrk_explain(report, "%s at t = %.9g", m.failure, report->t);
    if (status == VRK_OK) *errors = m.errors;
    vrk_release(m.expected);
    vrk_v_norm_free(&m.norm);
    return status;
}
