/* Beyond the paper: transforms that grow. The solution starts like u0 + c t^rho with rho < 1, so g' is
 * unbounded. Euler keeps order 1. The two-stage method falls to 1 + rho, and graded steps restore order 2. */
#include <complex.h>
#include <vrk_study.h>

/* u' + D^(1-rho) A u = f, with the Riemann-Liouville derivative. */
static double complex subdiffusion(double complex z, const double *p)
{
    return cpow(z, 1 - p[0]);
}

/* A Rayleigh-Stokes fluid: u' + (1 + p1 D^p0) A u = f. At short times it is subdiffusion with rho = 1 - p0.
 */
static double complex stokes(double complex z, const double *p)
{
    return 1 + p[1] * cpow(z, p[0]);
}

static void expect(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
    const double rho = kernel->transform == stokes ? 1 - kernel->parameter : kernel->parameter;
    if (claim->order != 2 || claim->grading > 1) return;
    claim->order = 1 + rho;
    /* That start lasts while lambda t^rho < 1. For a small rho it is over within the shortest step. */
    if (VRK_PI * VRK_PI * pow(1 / 1024., rho) > 1) claim->relation = VRK_BELOW;
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "subdiffusion",
        .source = "beyond the paper",
        .initial = vrk_half_first_mode,
        .f = vrk_sine_of_u,
        .kernels = {vrk_laplace("subdiffusion", subdiffusion, 1, (const double[]){0.25}),
                    vrk_laplace("subdiffusion", subdiffusion, 1, (const double[]){0.5}),
                    vrk_laplace("subdiffusion", subdiffusion, 1, (const double[]){0.75}),
                    vrk_laplace("stokes", stokes, 2, (const double[]){0.5, 1})},
        .modes = 128,
        .claims = {{vrk_euler(), .order = 1},
                   {vrk_euler(), .order = 1, .grading = 2},
                   {vrk_erk2(0.5), .order = 2},
                   {vrk_erk2(0.5), .order = 2, .grading = 2}},
        .expect = expect,
        .reference_tolerance = 1e-10,
    };
    return vrk_study_main(&study, argc, argv);
}
