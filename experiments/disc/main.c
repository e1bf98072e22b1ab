/* Theorems 5.2 and 5.4 on the unit disc. For each zero j of the Bessel function J_n, -Laplacian has the
 * eigenvalue j^2, with J_n(j r) cos(n theta) and J_n(j r) sin(n theta). With sin u in f and nu = 0, all
 * assumptions hold for the manufactured solution u = t^2 J_0(j_01 r) + 2 t^3 J_2(j_21 r) cos(2 theta). */
#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_bessel.h>
#include <stdlib.h>
#include <vrk_study.h>

static const double J_01 = 2.404825557695773, J_21 = 5.135622301840683;

/* Of side^2 modes, number k has the angular factor k / side in 1, cos, sin, cos 2, sin 2, ... */
static double eigenfunction(size_t side, size_t k, double r, double theta, double *lambda)
{
    const int factor = (int)(k / side), n = (factor + 1) / 2;
    double j = gsl_sf_bessel_zero_Jnu(n, (unsigned)(k % side + 1));
    j += gsl_sf_bessel_Jn(n, j) / gsl_sf_bessel_Jn(n + 1, j); /* Newton's step: GSL's zeros have 8 digits */
    *lambda = j * j;
    const double around = n == 0 ? 1 : sqrt(2) * (factor % 2 ? cos(n * theta) : sin(n * theta));
    return around * gsl_sf_bessel_Jn(n, j * r) / (sqrt(VRK_PI) * gsl_sf_bessel_Jn(n + 1, j));
}

static vrk_status disc(size_t side, vrk_space **space) /* Gauss's rule in r, the trapezoidal one in theta */
{
    const size_t modes = side * side, radii = 3 * side + 18, angles = 2 * side, count = radii * angles;
    if (modes > VRK_MAX_MODES / count) return VRK_ERROR_MODES;
    double *x = calloc((4 + modes) * count, sizeof *x);
    if (!x) return VRK_ERROR_MEMORY;
    double *y = x + count, *weights = y + count, *lambda = weights + count, *functions = lambda + count;
    gsl_integration_fixed_workspace *gauss =
        gsl_integration_fixed_alloc(gsl_integration_fixed_legendre, radii, 0, 1, 0, 0);
    for (size_t i = 0; i < count; i++) {
        const size_t ray = i / radii;
        const double r = gauss->x[i % radii], arc = 2 * VRK_PI / (double)angles, theta = arc * (double)ray;
        x[i] = r * cos(theta), y[i] = r * sin(theta), weights[i] = r * arc * gauss->weights[i % radii];
        for (size_t k = 0; k < modes; k++)
            functions[k * count + i] = eigenfunction(side, k, r, theta, &lambda[k]);
    }
    const vrk_points at = {.count = count, .dim = 2, .x = {x, y}};
    const vrk_status status = vrk_space_eigenpairs(modes, lambda, &at, weights, functions, space);
    gsl_integration_fixed_free(gauss);
    free(x);
    return status;
}

static void shapes(double x, double y, double *low, double *high)
{
    const double r = sqrt(x * x + y * y);
    *low = gsl_sf_bessel_J0(J_01 * r), *high = 2 * gsl_sf_bessel_Jn(2, J_21 * r) * (x * x - y * y) / (r * r);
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
    const double a = 2 * t + J_01 * J_01 * vrk_memory_of_power(kernel, 2, t);
    const double b = 3 * t * t + J_21 * J_21 * vrk_memory_of_power(kernel, 3, t);
    for (size_t i = 0; i < at->count; i++) {
        double low, high;
        shapes(at->x[0][i], at->x[1][i], &low, &high);
        f[i] = a * low + b * high + sin(u[i]) - sin(t * t * (low + t * high));
    }
    return 0;
}

static double polar(double r, double turn, size_t size, const double *u, double *x)
{
    const size_t side = (size_t)sqrt((double)size);
    double sum = 0, lambda, theta = 2 * VRK_PI * turn;
    x[0] = r * cos(theta), x[1] = r * sin(theta);
    for (size_t k = 0; k < size; k++) sum += u[k] * eigenfunction(side, k, r, theta, &lambda);
    return sum;
}

static void picture(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    vrk_surface_on(run, kernel, settings, polar);
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "disc",
        .space = disc,
        .modes = 6,
        .f = source,
        .exact = exact,
        .kernels = {vrk_riesz(1.25), vrk_riesz(1.75)},
        .steps = {8, 16, 32, 64, 128, 256},
        .claims = {{vrk_euler(), .order = 1, .source = "Theorem 5.2"},
                   {vrk_erk2(0.5), .order = 2, .source = "Theorem 5.4"}},
        .measure = picture,
    };
    return vrk_study_main(&study, argc, argv);
}
