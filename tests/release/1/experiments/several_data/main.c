/* Several initial values and a Prony kernel, with every struct filled by position. */
#include <vrk_study.h>

static void expect(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
    if (kernel->family == VRK_PRONY && data->coefficient == vrk_hat) claim->relation = VRK_AT_LEAST;
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        "several_data",
        "a user's 50% & more",
        NULL,
        {{"smooth", vrk_half_first_mode}, {"parabola", NULL, vrk_parabola}, {"hat", NULL, vrk_hat}},
        vrk_sine_of_u,
        NULL,
        {vrk_riesz(1.75), vrk_prony(3, (const double[]){1, 0.5, 2}, (const double[]){0, 1, 30})},
        {1},
        8,
        0.5,
        {{vrk_euler(), 1}, {vrk_erk2(0.75), 2, VRK_ABOUT, 1.5, 0.25, 64, "Theorem 5.4"}},
        expect,
        {16, 32, 64, 128},
        true,
        true,
        1e-10,
        NULL,
        {0},
    };
    return vrk_study_main(&study, argc, argv);
}
