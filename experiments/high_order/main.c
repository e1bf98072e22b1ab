/* Beyond the paper, observed and not proved. The Riesz kernel puts a term t^rho in the solution, so uniform
 * steps stall at order 1 + rho, and graded steps restore 3 and 4. The exponential kernel needs no grading. */
#include <vrk_study.h>

static void expect(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
    if (kernel->family == VRK_RIESZ && claim->grading == 1) claim->order = 1 + kernel->parameter;
    if (claim->order == 4) claim->most_steps = 128; /* beyond, the errors near rounding */
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "high_order",
        .source = "beyond the paper",
        .initial = vrk_half_first_mode,
        .f = vrk_sine_of_u,
        .kernels = {vrk_riesz(1.25), vrk_riesz(1.5), vrk_riesz(1.75), vrk_exponential(2)},
        .modes = 64,
        .claims = {{vrk_erk3(), .order = 3, .grading = 1},
                   {vrk_erk3(), .order = 3, .grading = 2},
                   {vrk_erk4(), .order = 4, .grading = 1},
                   {vrk_erk4(), .order = 4, .grading = 2}},
        .expect = expect,
        .uniform_in_time = true,
        .reference_tolerance = 1e-12,
    };
    return vrk_study_main(&study, argc, argv);
}
