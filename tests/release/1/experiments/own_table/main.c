/* A measure with tables of its own, which calls the rest of vrk_study.h. */
#include <vrk_study.h>

static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    const vrk_data jump = {"step", NULL, vrk_step};
    const vrk_options options = {vrk_erk4(), settings->steps[settings->step_count - 1], 2};
    double *u = vrk_run_zeros(run, settings->modes), *reference = vrk_run_zeros(run, settings->modes);
    const vrk_problem full = vrk_run_problem(run, kernel, settings->modes, &jump);
    const vrk_report report = vrk_run_solve(run, &full, &options, reference);

    vrk_table *table = vrk_run_table(run, "errors", "family,modes,error,order,slack");
    double error = NAN, order = NAN;
    for (size_t modes = 4; modes <= 16; modes *= 2) {
        const vrk_problem problem = vrk_run_problem(run, kernel, modes, &jump);
        const double before = error;
        vrk_run_solve(run, &problem, &options, u);
        error = vrk_run_distance(run, &full, u, reference);
        order = vrk_order(2, before, 1, error);
        vrk_table_row(table, "%s,%zu,%e,%f,%g", vrk_kernel_name(kernel), modes, error, order, VRK_ORDER_SLACK);
    }
    vrk_run_claim(run, NULL, VRK_AT_LEAST, 0.5, order, "order in N, after %zu steps", report.steps);
    vrk_run_claim(run, "a bound", VRK_AT_MOST, 1, error / settings->tolerances[settings->tolerance_count - 1], "error");
    vrk_run_claim(run, "a loss", VRK_BELOW, 5, order, "order in N");

    vrk_table *profile = vrk_run_data(run, "profile", "x,u");
    for (int i = 0; i <= 8; i++) {
        double x = i / 8., value;
        vrk_run_check(run, vrk_space_evaluate(full.space, reference, 1, &x, &value), "the profile");
        vrk_table_row(profile, "%g,%.*f", x, 6, value);
    }
    if (settings->t_end == 1) vrk_surface(run, kernel, settings);
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "own_table",
        .source = "observed",
        .initial = vrk_half_first_mode,
        .f = vrk_sine_of_u,
        .kernels = {vrk_exponential(2)},
        .modes = 64,
        .steps = {32},
        .tolerances = {0.5},
        .measure = measure,
    };
    return VRK_STUDY_LIST < 32 || VRK_FLAG_LIST < 1024 || vrk_study_main(&study, argc, argv);
}
