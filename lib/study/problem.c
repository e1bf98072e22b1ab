#include "study/problem.h"

#include "method/method.h"
#include "study/fields.h"

#include <string.h>

vrk_status vrk_run_space(vrk_run *run, size_t modes, const vrk_space **space)
{
    const vrk_study *study = run->study;
    vrk_owned *owned = run->owned;
    while (owned && !(owned->space && owned->modes == modes)) owned = owned->next;
    if (!owned) {
        double lengths[VRK_MAX_DIM];
        for (size_t axis = 0; axis < VRK_MAX_DIM; axis++) lengths[axis] = vrk_study_length(study, axis);
        owned = vrk_run_own(run);
        const vrk_status status = study->space
                                      ? study->space(modes, &owned->space)
                                      : vrk_space_box(vrk_study_dim(study), lengths,
                                                      (const size_t[]){modes, modes, modes}, &owned->space);
        if (status != VRK_OK) {
            owned->space = NULL;
            return status;
        }
        if (!owned->space) vrk_run_fail(run, ".space returned VRK_OK, but made no space");
        owned->modes = modes;
    }
    *space = owned->space;
    return VRK_OK;
}

void vrk_wave_numbers(size_t dim, size_t modes, size_t coordinate, size_t k[VRK_MAX_DIM])
{
    for (size_t axis = dim; axis-- > 0; coordinate /= modes) k[axis] = coordinate % modes + 1;
}

static double initial_value(const double *x, void *data)
{
    return ((const vrk_data *)data)->initial(x);
}

static const double *initial_coordinates(vrk_run *run, const vrk_space *space, size_t modes, vrk_data data)
{
    double *u0 = vrk_run_zeros(run, vrk_space_size(space));
    if (data.box_coefficient && run->study->space)
        vrk_run_fail(run, ".box_coefficient needs the box of .lengths. With .space, use .coefficient");
    if (data.box_coefficient || data.coefficient) {
        for (size_t i = 0, k[VRK_MAX_DIM] = {1, 1, 1}; i < vrk_space_size(space); i++) {
            if (data.box_coefficient) vrk_wave_numbers(vrk_study_dim(run->study), modes, i, k);
            u0[i] = data.box_coefficient ? data.box_coefficient(k) : data.coefficient(i + 1);
        }
    } else if (data.initial) {
        vrk_run_check(run, vrk_space_project(space, initial_value, &data, u0), "the initial value");
    }
    return u0;
}

vrk_problem vrk_run_problem(vrk_run *run, const vrk_kernel *kernel, size_t modes, const vrk_data *data)
{
    vrk_problem problem = {.kernel = *kernel,
                           .f = run->study->f,
                           .t_end = run->settings.t_end,
                           .gradient = run->study->gradient};
    vrk_run_check(run, vrk_run_space(run, modes, &problem.space), "the space");
    problem.u0 = initial_coordinates(run, problem.space, modes, data ? *data : vrk_study_data(run->study, 0));
    problem.user = memcpy(vrk_run_allocate(run, 1, sizeof *kernel), kernel, sizeof *kernel);
    return problem;
}

double vrk_run_distance(vrk_run *run, const vrk_problem *problem, const double *u, const double *v)
{
    double distance = 0;
    vrk_run_check(run, vrk_space_norm(problem->space, 0, u, v, &distance), "a norm");
    return distance;
}

/* Progress is read off the times at which f is called, which works for every engine and mesh. */
typedef struct {
    vrk_problem shown; /* the problem that is solved: on a terminal, its f is watch_f */
    const vrk_problem *problem;
    vrk_progress *progress;
    double grading, last_t;
} watch;

static int watch_f(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    watch *w = user;
    const vrk_problem *problem = w->problem;
    if (t > w->last_t) {
        w->last_t = t;
        vrk_progress_update(w->progress, pow(t / problem->t_end, 1 / w->grading));
    }
    if (problem->f) return problem->f(at, t, u, f, problem->user);
    memset(f, 0, at->count * sizeof *f);
    return 0;
}

static const vrk_problem *watched(vrk_run *run, const vrk_problem *problem, const vrk_options *options,
                                  watch *w)
{
    vrk_progress *progress = &run->progress;
    *w = (watch){*problem, problem, progress, options->grading != 0 ? options->grading : 1, 0};
    if (progress->enabled) w->shown.f = watch_f, w->shown.user = w;
    progress->done += progress->current;
    progress->current = vrk_work(options, vrk_space_size(problem->space));
    return &w->shown;
}

vrk_status vrk_run_try(vrk_run *run, const vrk_problem *problem, const vrk_options *options, double *u,
                       vrk_report *report)
{
    watch w;
    return vrk_solve(watched(run, problem, options, &w), options, u, report);
}

void vrk_run_fail_solve(vrk_run *run, const vrk_problem *problem, const vrk_options *options,
                        const vrk_report *report)
{
    const vrk_kernel *kernel = &problem->kernel;
    const bool in_use = run->kernel && run->kernel->kernel.family == kernel->family &&
                        run->kernel->kernel.parameter == kernel->parameter;
    const char *label =
        in_use ? run->kernel->label : vrk_run_text(run, "%s %g", vrk_kernel_name(kernel), kernel->parameter);
    if (options->method.family == VRK_DEFAULT_METHOD || options->steps == 0)
        vrk_run_fail(run, "%s: %s", label, report->message);
    vrk_run_fail(run, "%s, %s with %zu steps: %s", label, vrk_method_name(&options->method), options->steps,
                 report->message);
}

vrk_report vrk_run_solve(vrk_run *run, const vrk_problem *problem, const vrk_options *options, double *u)
{
    vrk_report report = {0};
    if (vrk_run_try(run, problem, options, u, &report) != VRK_OK)
        vrk_run_fail_solve(run, problem, options, &report);
    return report;
}

vrk_report vrk_run_errors(vrk_run *run, const vrk_problem *problem, const vrk_options *options,
                          vrk_solution *exact, void *user, double nu, vrk_errors *errors)
{
    watch w;
    vrk_report report = {0};
    if (vrk_solve_errors(watched(run, problem, options, &w), options, exact, user, nu, errors, &report) !=
        VRK_OK)
        vrk_run_fail_solve(run, problem, options, &report);
    return report;
}
