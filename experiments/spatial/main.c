/* The spatial terms of Theorems 5.2 and 5.4. In L2 they are lambda_{N+1}^(-alpha - beta) for u0 in
 * D(A^beta), and the same with gamma for g in D(A^gamma), where alpha < 1/rho. So the order in N is at
 * least 2/rho + 2 beta. The exponential kernel does not smooth: for it alpha = 0. */
#include <vrk_study.h>

enum { FEWEST = 8, MOST = 64 }; /* modes on the ladder; the reference has --modes */

static int unit_load(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    for (size_t i = 0; i < at->count; i++) f[i] = 1;
    return 0;
}

/* `smoothness` is the supremum of beta, or of gamma for the load. */
static const struct {
    vrk_data data;
    vrk_source *f;
    double smoothness;
} CASES[] = {
    {{"parabola", .coefficient = vrk_parabola}, vrk_sine_of_u, 1.25},
    {{"hat", .coefficient = vrk_hat}, vrk_sine_of_u, 0.75},
    {{"step", .coefficient = vrk_step}, vrk_sine_of_u, 0.25},
    {{.name = "constant load"}, unit_load, 0.25},
};

static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    const double alpha = kernel->family == VRK_RIESZ ? 1 / kernel->parameter : 0;
    vrk_table *table = vrk_run_table(run, "errors", "data,modes,error,order,bound");
    double *u = vrk_run_zeros(run, settings->modes), *reference = vrk_run_zeros(run, settings->modes);
    /* Every solve takes the same steps, so that the error in time drops out of their difference. */
    const vrk_options options = {
        .method = vrk_erk4(), .steps = settings->steps[settings->step_count - 1], .grading = 2};
    for (size_t c = 0; c < sizeof CASES / sizeof *CASES; c++) {
        vrk_problem full = vrk_run_problem(run, kernel, settings->modes, &CASES[c].data);
        full.f = CASES[c].f;
        vrk_run_solve(run, &full, &options, reference);
        const double bound = 2 * (alpha + CASES[c].smoothness);
        double error = NAN, order = NAN;
        for (size_t k = 0; k < settings->modes; k++) u[k] = 0;
        for (size_t modes = settings->modes > FEWEST ? FEWEST : 1; modes <= MOST && modes < settings->modes;
             modes *= 2) {
            vrk_problem problem = vrk_run_problem(run, kernel, modes, &CASES[c].data);
            problem.f = CASES[c].f;
            vrk_run_solve(run, &problem, &options, u);
            const double before = error;
            error = vrk_run_distance(run, &full, u, reference);
            order = vrk_order(2, before, 1, error);
            vrk_table_row(table, "%s,%zu,%e,%f,%.6g", CASES[c].data.name, modes, error, order, bound);
        }
        /* u' goes like t^(beta rho - 1), and so does g' if f depends on u. */
        const bool bounded = CASES[c].f == unit_load || CASES[c].smoothness > alpha;
        const char *source = alpha == 0 ? "observed: Assumption 2.2 fails"
                             : bounded  ? NULL
                                        : "observed: Assumption 5.1 fails";
        vrk_run_claim(run, source, VRK_AT_LEAST, bound, order, "order in N, %s", CASES[c].data.name);
    }
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "spatial",
        .source = "Theorem 5.2",
        .kernels = {vrk_riesz(1.25), vrk_riesz(1.5), vrk_riesz(1.75), vrk_exponential(2)},
        .modes = 1024,
        .steps = {512},
        .measure = measure,
    };
    return vrk_study_main(&study, argc, argv);
}
