/* f = -u u_x is locally Lipschitz from V = D(A^1/2) to L2, but not from L2. So Theorems 5.2 and 5.4 apply
 * with nu = 1/2, which is below 1/rho for every rho, and errors are measured in that norm.
 *
 * From u0 = sin(pi x), g'' grows like t^(rho-2) at 0, so order 2 is only observed. It is proved for the
 * manufactured solution u = (t^2 sin(pi x) + t^3 sin(2 pi x)) / 2, whose g is two sines with a bounded
 * g''. */
#include <vrk_study.h>

static const double NU = 0.5;

static double initial(const double *x)
{
    return sin(VRK_PI * x[0]);
}

static int burgers(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    for (size_t i = 0; i < at->count; i++) f[i] = -u[i] * at->gradient[0][i];
    return 0;
}

/* Adds u' + b * A u + u u_x for the manufactured solution. */
static int driven(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    const double first = 2 * t + VRK_PI * VRK_PI * vrk_memory_of_power(kernel, 2, t);
    const double second = 3 * t * t + 4 * VRK_PI * VRK_PI * vrk_memory_of_power(kernel, 3, t);
    burgers(at, t, u, f, kernel);
    for (size_t i = 0; i < at->count; i++) {
        const double s = sin(VRK_PI * at->x[0][i]), c = cos(VRK_PI * at->x[0][i]);
        const double value = t * t / 2 * (s + t * 2 * s * c);
        const double slope = t * t / 2 * VRK_PI * (c + t * 2 * (c * c - s * s));
        f[i] += (first * s + second * 2 * s * c) / 2 + value * slope;
    }
    return 0;
}

static int coefficients(double t, double *u, void *modes)
{
    for (size_t k = 0; k < *(const size_t *)modes; k++) u[k] = k < 2 ? pow(t, (double)k + 2) / sqrt(8) : 0;
    return 0;
}

static void manufactured(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    vrk_surface(run, kernel, settings);
    size_t modes = settings->modes < 2 ? 2 : settings->modes;
    vrk_problem problem = vrk_run_problem(run, kernel, modes, &(vrk_data){.name = "zero"});
    problem.f = driven;
    vrk_table *table = vrk_run_table(run, "manufactured", "method,steps,h,error_max,order,nodes,grading");
    for (int stages = 1; stages <= 2; stages++) {
        const char *name = stages == 1 ? "euler" : "erk2";
        double last_h = NAN, last_error = NAN, order = NAN;
        for (size_t i = 0; i < settings->step_count; i++) {
            const vrk_options options = {.method = stages == 1 ? vrk_euler() : vrk_erk2(0.5),
                                         .steps = settings->steps[i]};
            vrk_errors errors;
            vrk_run_check(run, vrk_solve_errors(&problem, &options, coefficients, &modes, NU, &errors, NULL),
                          name);
            const double h = settings->t_end / (double)options.steps;
            order = vrk_order(last_h, last_error, h, errors.largest);
            vrk_table_row(table, "%s,%zu,%g,%e,%f,%s,%g", name, options.steps, h, errors.largest, order,
                          stages == 1 ? "" : "0 0.5", 1.0);
            last_h = h, last_error = errors.largest;
        }
        vrk_run_claim(run, stages == 1 ? "Theorem 5.2" : "Theorem 5.4", VRK_ABOUT, stages, order,
                      "%s; manufactured", name);
    }
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "burgers",
        .initial = initial,
        .f = burgers,
        .gradient = true,
        .modes = 64,
        .kernels = {vrk_riesz(1.25), vrk_riesz(1.5), vrk_riesz(1.75)},
        .steps = {16, 32, 64, 128, 256, 512, 1024},
        .claims = {{vrk_euler(), .order = 1, .nu = NU, .source = "Theorem 5.2"},
                   {vrk_erk2(0.5), .order = 2, .nu = NU, .source = "observed: Assumption 5.3 fails"}},
        .measure = manufactured,
    };
    return vrk_study_main(&study, argc, argv);
}
