/* Beyond the paper: given a tolerance in place of steps, the solver meets it. It does so for the paper's
 * problem, and when a load is switched on at a time that it is not told. */
#include <vrk_study.h>

/* The load comes on at (5/8)^2 T, which is the end of a step of the reference. */
enum { REFERENCE_STEPS = 8192, EIGHTHS = 5, MOST_STEPS_FOR_A_JUMP = 500 };
static const double SHOWN_TOLERANCE = 1e-7;

typedef struct {
    double height, start;
    size_t first_step;
} load;

static int source(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    const load *l = user;
    vrk_sin(at->count, u, f);
    for (size_t i = 0; t >= l->start && i < at->count; i++) f[i] += l->height;
    return 0;
}

static int switch_on(size_t step, double t, const double *u, void *user)
{
    load *l = user;
    if (step == l->first_step) l->start = t;
    return 0;
}

/* Owes nothing to the step control: graded steps, with the load switched on between two of them. */
static const double *reference(vrk_run *run, vrk_problem problem, double height, size_t steps)
{
    load told = {height, INFINITY, steps / 8 * EIGHTHS};
    problem.user = &told;
    double *u = vrk_run_zeros(run, vrk_space_size(problem.space));
    const vrk_options options = {
        .method = vrk_erk4(), .steps = steps, .grading = 2, .observer = switch_on, .observer_user = &told};
    vrk_run_solve(run, &problem, &options, u);
    return u;
}

typedef struct {
    vrk_table *table;
    double t;
} step_log;

static int log_step(size_t step, double t, const double *u, void *user)
{
    step_log *steps = user;
    vrk_table_row(steps->table, "%.12g,%.3e", t, t - steps->t);
    steps->t = t;
    return 0;
}

static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    vrk_table *table =
        vrk_run_table(run, "errors", "load,tolerance,error,error_estimate,steps,rejected,uncertainty,note");
    vrk_problem problem = vrk_run_problem(run, kernel, settings->modes, NULL);
    double *u = vrk_run_zeros(run, settings->modes);
    load hidden = {.start = settings->t_end * pow(EIGHTHS / 8., 2)};
    problem.user = &hidden;
    for (int height = 0; height <= 1; height++) {
        const char *name = height ? "switched on" : "none";
        const double *exact = reference(run, problem, hidden.height = height, REFERENCE_STEPS);
        const double *coarse = reference(run, problem, height, REFERENCE_STEPS / 2);
        const double uncertainty = fmax(vrk_run_distance(run, &problem, exact, coarse), 5e-14);
        double worst = 0;
        for (size_t i = 0; i < settings->tolerance_count; i++) {
            const double tolerance = settings->tolerances[i];
            const vrk_report report = vrk_run_solve(run, &problem, &(vrk_options){.tolerance = tolerance}, u);
            const double error = vrk_run_distance(run, &problem, u, exact);
            vrk_table_row(table, "%s,%g,%e,%e,%zu,%zu,%.0e,%s", name, tolerance, error, report.error_estimate,
                          report.steps, report.rejected, uncertainty,
                          error > 20 * uncertainty ? "" : "near the reference's error");
            worst = fmax(worst, error / tolerance);
        }
        vrk_run_claim(run, NULL, VRK_AT_MOST, 1, worst, "largest error / tolerance, load: %s", name);
    }
    step_log steps = {vrk_run_data(run, "step_sizes", "t,step"), 0};
    const vrk_options logged = {.tolerance = SHOWN_TOLERANCE, .observer = log_step, .observer_user = &steps};
    vrk_run_claim(run, NULL, VRK_AT_MOST, MOST_STEPS_FOR_A_JUMP,
                  (double)vrk_run_solve(run, &problem, &logged, u).steps, "steps for %g, load: switched on",
                  SHOWN_TOLERANCE);
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "adaptive",
        .source = "beyond the paper",
        .initial = vrk_half_first_mode,
        .f = source,
        .kernels = {vrk_riesz(1.5), vrk_riesz(1.75), vrk_exponential(2)},
        .modes = 32,
        .tolerances = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10},
        .measure = measure,
    };
    return vrk_study_main(&study, argc, argv);
}
