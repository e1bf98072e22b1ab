/* Fourth order on the default steps, whose last errors are rounding errors. */
#include <vrk_study.h>

static double initial(const double *x)
{
    return 10 * sin(VRK_PI * x[0]);
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "marked_rows",
        .initial = initial,
        .f = vrk_sine_of_u,
        .modes = 4,
        .t_end = 0.1,
        .kernels = {vrk_riesz(1.5), vrk_exponential(2)},
        .claims = {{vrk_erk4(), .order = 3, VRK_AT_LEAST, .grading = 2}},
    };
    return vrk_study_main(&study, argc, argv);
}
