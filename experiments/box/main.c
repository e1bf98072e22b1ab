/* Theorems 5.2 and 5.4 on the rectangle (0, 2) x (0, 1), against the manufactured solution
 *     u = t^2 sin(a) sin(b) + t^3 sin(3a) sin(2b) / 2,   a = pi x / 2,   b = pi y.
 * The term u^2 in f meets Assumption 4.1 with nu = 1/4, and that V-norm bounds the L2 norm. */
#include <vrk_study.h>

#define WIDTH 2.0
#define HEIGHT 1.0

static double eigenvalue(double j, double k)
{
    return pow(j * VRK_PI / WIDTH, 2) + pow(k * VRK_PI / HEIGHT, 2);
}

/* The two shapes in u. */
static void shapes(double x, double y, double *low, double *high)
{
    const double sin_a = sin(VRK_PI * x / WIDTH), b = VRK_PI * y / HEIGHT;
    *low = sin_a * sin(b);
    *high = *low * (3 - 4 * sin_a * sin_a) * cos(b);
}

static double exact(const double *x, double t, const vrk_kernel *kernel)
{
    double low, high;
    shapes(x[0], x[1], &low, &high);
    return t * t * (low + t * high);
}

/* f = u' + b * A u for that solution, plus a nonlinearity that vanishes on it. */
static int source(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    const double drive_low = 2 * t + eigenvalue(1, 1) * vrk_memory_of_power(kernel, 2, t);
    const double drive_high = 3 * t * t + eigenvalue(3, 2) * vrk_memory_of_power(kernel, 3, t);
    for (size_t i = 0; i < at->count; i++) {
        double low, high;
        shapes(at->x[0][i], at->x[1][i], &low, &high);
        const double solution = t * t * (low + t * high);
        f[i] = drive_low * low + drive_high * high + u[i] * u[i] - solution * solution;
    }
    return 0;
}

static void expect(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
    if (kernel->family != VRK_RIESZ) claim->source = "observed: Assumption 2.2 fails";
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "box",
        .f = source,
        .exact = exact,
        .lengths = {WIDTH, HEIGHT},
        .modes = 16,
        .kernels = {vrk_riesz(1.5), vrk_exponential(2)},
        .steps = {8, 16, 32, 64, 128, 256},
        .claims = {{vrk_euler(), .order = 1, .source = "Theorem 5.2"},
                   {vrk_erk2(0.5), .order = 2, .source = "Theorem 5.4"}},
        .expect = expect,
        .measure = vrk_surface,
    };
    return vrk_study_main(&study, argc, argv);
}
