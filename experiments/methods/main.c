/* Beyond the paper: which fourth-order methods keep their order with memory? First for the paper's f = sin u,
 * which is 0 on the boundary, and then for f = sin u + sin 7t, which is not. All steps are graded. */
#include <vrk_study.h>

/* clang-format off */
static const vrk_tableau COX_MATTHEWS = {"cox-matthews", 4, {0, 0.5, 0.5, 1}, {
    {3, 2, 0.5, 1},                                           /* a32 = phi1(hz/2) / 2 */
    {4, 3, 1, 1, 0.5},                                        /* a43 = phi1(hz/2) */
    {5, 2, 2, 2}, {5, 2, -4, 3}, {5, 3, 2, 2}, {5, 3, -4, 3}, /* b2 = b3 = 2 phi2 - 4 phi3 */
    {5, 4, -1, 2}, {5, 4, 4, 3}}};                            /* b4 = 4 phi3 - phi2 */

static const vrk_tableau KROGSTAD = {"krogstad", 4, {0, 0.5, 0.5, 1}, {
    {3, 2, 1, 2},                                             /* a32 = phi2(hz/2) */
    {4, 3, 2, 2},                                             /* a43 = 2 phi2 */
    {5, 2, 2, 2}, {5, 2, -4, 3}, {5, 3, 2, 2}, {5, 3, -4, 3}, /* the same weights */
    {5, 4, -1, 2}, {5, 4, 4, 3}}};
/* clang-format on */

/* The stages of Cox and Matthews cancel each other's errors only as far as s(t) = 1 - O(t^rho) is 1. */
static void expect(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
    if (claim->method.tableau != &COX_MATTHEWS || kernel->family != VRK_RIESZ) return;
    claim->order = 2 + kernel->parameter;
    if (claim->order > 3.5) claim->relation = VRK_AT_LEAST; /* on this ladder h^4 is still the larger term */
}

static int with_load(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    const double load = sin(7 * t);
    vrk_sin(at->count, u, f);
    for (size_t i = 0; i < at->count; i++) f[i] += load;
    return 0;
}

static double order_with_load(const vrk_method *method, const vrk_kernel *kernel)
{
    if (method->family == VRK_TRAPEZOIDAL) return 2;
    if (kernel->family != VRK_RIESZ) return 2.5; /* waves with the coefficients k^-3 leave the boundary */
    const double rho = kernel->parameter;
    return method->tableau == &COX_MATTHEWS ? fmin(2 + rho, 3 + rho / 4) : 4;
}

static const double GRADING = 2; /* with the load, whatever the flags say */

static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    const vrk_method methods[] = {vrk_erk4(), vrk_trapezoidal(), vrk_custom(&COX_MATTHEWS),
                                  vrk_custom(&KROGSTAD)};
    const char *const names[] = {"erk4", "trapezoidal", COX_MATTHEWS.name, KROGSTAD.name};
    vrk_problem problem = vrk_run_problem(run, kernel, settings->modes, NULL);
    problem.f = with_load;
    double *u = vrk_run_zeros(run, settings->modes), *reference = vrk_run_zeros(run, settings->modes);
    const size_t finest = settings->steps[settings->step_count - 1];
    vrk_run_solve(run, &problem, &(vrk_options){vrk_erk4(), 8 * finest, GRADING}, reference);
    vrk_run_solve(run, &problem, &(vrk_options){vrk_erk4(), 4 * finest, GRADING}, u);
    const double uncertainty = fmax(vrk_run_distance(run, &problem, u, reference), 1e-13);
    vrk_table *table = vrk_run_table(run, "boundary", "method,steps,h,error,order,uncertainty,grading");
    for (size_t m = 0; m < 4; m++) {
        double h = NAN, error = NAN, order = NAN;
        for (size_t i = 0; i < settings->step_count; i++) {
            vrk_run_solve(run, &problem, &(vrk_options){methods[m], settings->steps[i], GRADING}, u);
            const double h_before = h, error_before = error;
            h = settings->t_end / (double)settings->steps[i];
            error = vrk_run_distance(run, &problem, u, reference);
            order = vrk_order(h_before, error_before, h, error);
            vrk_table_row(table, "%s,%zu,%g,%e,%f,%.1e,%g", names[m], settings->steps[i], h, error, order,
                          uncertainty, GRADING);
        }
        vrk_run_claim(run, NULL, VRK_ABOUT, order_with_load(&methods[m], kernel), order,
                      "%s; f not 0 on the boundary", names[m]);
    }
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "methods",
        .source = "beyond the paper",
        .initial = vrk_half_first_mode,
        .f = vrk_sine_of_u,
        .kernels = {vrk_riesz(1.25), vrk_riesz(1.75), vrk_exponential(2)},
        .modes = 512,
        .steps = {8, 16, 32, 64, 128},
        .claims = {{vrk_erk4(), .order = 4, .grading = 2},
                   {vrk_trapezoidal(), .order = 2, .grading = 2},
                   {vrk_custom(&COX_MATTHEWS), .order = 4, .grading = 2},
                   {vrk_custom(&KROGSTAD), .order = 4, .grading = 2}},
        .expect = expect,
        .reference_tolerance = 1e-12,
        .measure = measure,
    };
    return vrk_study_main(&study, argc, argv);
}
