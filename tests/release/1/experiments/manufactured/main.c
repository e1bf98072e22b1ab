/* The solution u = t^2 sin(pi x / 2) sin(pi y) on a rectangle, and a picture of it. */
#include <vrk_study.h>

static double exact(const double *x, double t, const vrk_kernel *kernel)
{
    return t * t * sin(VRK_PI * x[0] / 2) * sin(VRK_PI * x[1]);
}

static int source(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    const double drive = 2 * t + 1.25 * VRK_PI * VRK_PI * vrk_memory_of_power(kernel, 2, t);
    for (size_t i = 0; i < at->count; i++) {
        const double shape = exact((const double[]){at->x[0][i], at->x[1][i]}, 1, kernel);
        f[i] = drive * shape + u[i] - t * t * shape;
    }
    return 0;
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "manufactured",
        .f = source,
        .exact = exact,
        .lengths = {2, 1},
        .modes = 6,
        .kernels = {vrk_riesz(1.5)},
        .steps = {8, 16, 32, 64},
        .claims = {{vrk_erk2(0.5), .order = 2}, {vrk_erk3(), 3, VRK_AT_LEAST, 2}},
        .measure = vrk_surface,
    };
    return vrk_study_main(&study, argc, argv);
}
