#include "study/reference.h"

#include "study/problem.h"
#include "study/tables.h"

static const double DEFAULT_TOLERANCE = 1e-11;
static const double SMALLEST_PLAIN_SIZE = 1e-3; /* below this size, the tolerance is relative */
enum { MOST_STEPS = 1 << 16, DIGITS = 15 };
/* On coarser steps, a stiff f can overflow where the solution does not. */
enum { STEPS_TO_TRUST_A_BLOW_UP = 4096 };

vrk_options vrk_accurate_options(size_t steps)
{
    return (vrk_options){.method = vrk_erk4(), .steps = steps, .grading = 2};
}

double vrk_largest_distance(vrk_run *run, const vrk_problem *problem, size_t count, double nu,
                            const double *u, const double *v, size_t *worst)
{
    const size_t modes = vrk_space_size(problem->space);
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        double distance = 0;
        vrk_run_check(run,
                      vrk_space_norm(problem->space, nu, u + i * modes, v ? v + i * modes : NULL, &distance),
                      "the reference");
        if (worst && distance >= largest) *worst = i;
        largest = fmax(largest, distance);
    }
    return largest;
}

double vrk_in_v_norm(vrk_run *run, const vrk_problem *problem, const vrk_reference *reference, double nu,
                     double error)
{
    if (nu == 0 || error == 0) return error;
    const double size =
        vrk_largest_distance(run, problem, reference->count, 0, reference->values, NULL, NULL);
    const double v_size =
        vrk_largest_distance(run, problem, reference->count, nu, reference->values, NULL, NULL);
    return size > 0 ? error * (v_size / size) : error;
}

double vrk_uncertainty(vrk_run *run, const vrk_problem *problem, const vrk_reference *reference, double nu)
{
    const vrk_reference *r = reference;
    const double size = vrk_largest_distance(run, problem, r->count, nu, r->values, NULL, NULL);
    const double change =
        r->other ? vrk_largest_distance(run, problem, r->count, nu, r->values, r->other, NULL) : 0;
    return fmax(fmax(change, VRK_REFERENCE_ROUNDING * size), vrk_in_v_norm(run, problem, r, nu, r->rounding));
}

/* The tolerance is absolute for a solution of ordinary size, and relative for a large or a tiny one. */
static double allowed_error(vrk_run *run, const vrk_problem *problem, const vrk_reference *reference,
                            const double *u)
{
    const double given = run->study->reference_tolerance, tolerance = given > 0 ? given : DEFAULT_TOLERANCE;
    const double size =
        fmax(vrk_run_distance(run, problem, problem->u0, NULL),
             vrk_largest_distance(run, problem, reference->count, 0, reference->values, NULL, NULL));
    return tolerance * (size < SMALLEST_PLAIN_SIZE ? size : fmax(1, vrk_run_distance(run, problem, u, NULL)));
}

static void converge(vrk_run *run, const vrk_problem *problem, vrk_reference *reference)
{
    double *u = vrk_run_zeros(run, reference->modes);
    reference->other = vrk_run_allocate(run, reference->count, reference->modes * sizeof(double));
    bool have_coarse = false;
    for (reference->steps = VRK_FIRST_REFERENCE_STEPS;; reference->steps *= 2) {
        vrk_options options = vrk_accurate_options(reference->steps);
        options.time_count = reference->count;
        options.times = reference->times;
        options.solutions = reference->other;
        reference->other = reference->values;
        reference->values = options.solutions;
        vrk_report report = {0};
        const vrk_status status = vrk_run_try(run, problem, &options, u, &report);
        if (status != VRK_OK && (status != VRK_ERROR_BLOW_UP || options.steps >= STEPS_TO_TRUST_A_BLOW_UP))
            vrk_run_fail_solve(run, problem, &options, &report);
        const bool compared = status == VRK_OK && have_coarse;
        have_coarse = status == VRK_OK;
        if (!compared) continue;
        const double change = vrk_uncertainty(run, problem, reference, 0);
        const double allowed = allowed_error(run, problem, reference, u);
        if (change > fmax(allowed, report.rounding) && options.steps < MOST_STEPS) continue;
        /* Both solutions may share their rounding error. Its estimate is on the safe side, so it counts only
         * where it would reach errors that are clear of the change. */
        if (report.rounding > VRK_CLEAR_OF_REFERENCE * change) reference->rounding = report.rounding;
        if (fmax(change, reference->rounding) > allowed)
            vrk_run_warn(run, "after %zu steps, the reference for %s is right to %.1e only", options.steps,
                         run->kernel->label, fmax(change, reference->rounding));
        return;
    }
}

typedef struct {
    const vrk_study *study;
    const vrk_kernel *kernel;
    double t;
} moment;

static double exact_value(const double *x, void *user)
{
    const moment *at = user;
    return at->study->exact(x, at->t, at->kernel);
}

vrk_reference vrk_find_reference(vrk_run *run, const vrk_problem *problem, size_t count, const double *times)
{
    vrk_reference reference = {.modes = vrk_space_size(problem->space), .count = count, .times = times};
    reference.values = vrk_run_allocate(run, count, reference.modes * sizeof(double));
    if (!run->study->exact) converge(run, problem, &reference);
    for (size_t i = 0; run->study->exact && i < count; i++) {
        moment at = {run->study, &problem->kernel, times[i]};
        vrk_run_check(
            run, vrk_space_project(problem->space, exact_value, &at, reference.values + i * reference.modes),
            "the exact solution");
    }
    run->reference_steps = reference.steps;
    return reference;
}

void vrk_record_reference(vrk_run *run, const vrk_problem *problem, const vrk_reference *reference,
                          const char *data_name)
{
    vrk_table *table = vrk_run_data(run, "reference", "k,coefficient,data");
    vrk_require_columns(table, 4);
    const double *u = reference->values + (reference->count - 1) * reference->modes;
    double largest = 0;
    for (size_t k = 0; k < reference->modes; k++) largest = fmax(largest, fabs(u[k]));
    char text[VRK_NUMBER_SIZE];
    for (size_t k = 0; k < reference->modes; k++)
        vrk_table_row(table, "%zu,%s,%s", k + 1, vrk_significant(u[k], largest, DIGITS, text), data_name);

    table = vrk_run_table(run, "reference_error", "modes,t_end,reference,uncertainty,steps,data");
    vrk_require_columns(table, 6);
    vrk_table_row(table, "%zu,%g,%s,%.2e,%g,%s", reference->modes, problem->t_end,
                  reference->steps ? "erk4, grading 2" : "exact", vrk_uncertainty(run, problem, reference, 0),
                  reference->steps ? (double)reference->steps : NAN, data_name);
}
