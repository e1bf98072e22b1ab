/* The claim: for this equation on (0, 1), Euler has order 1 and the two-stage method order 2. */
#include <vrk_study.h>

static double initial(const double *x)
{
    return sin(VRK_PI * x[0]);
}

/* f(x, t, u) = u - u^3 + x cos t */
static int source(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    for (size_t i = 0; i < at->count; i++) {
        const double x = at->x[0][i];
        f[i] = u[i] - u[i] * u[i] * u[i] + x * cos(t);
    }
    return 0;
}

/* If you know the solution, add `.exact = exact` below, and it replaces the computed reference:
 * static double exact(const double *x, double t, const vrk_kernel *kernel) { return ...; } */

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "ladders",
        .initial = initial,
        .f = source,
        .modes = 64,
        .kernels = {vrk_riesz(1.5), vrk_exponential(2)},
        .claims = {{vrk_euler(), .order = 1}, {vrk_erk2(0.5), .order = 2}},
    };
    return vrk_study_main(&study, argc, argv);
}
