/* Theorems 5.2 and 5.4 as they are stated: for every c2, in the V-norm, uniformly in time, and with an f
 * that depends on t. Euler has order 1, and the two-stage method at least 2 - (nu - eta) rho.
 * The second is only observed: g'' is unbounded at t = 0, so Assumption 5.3 fails. */
#include <vrk_study.h>

/* g' is not 0 on the boundary, so it lies in D(A^eta) for eta < 1/4 and no further. */
static const double ETA = 0.25;

static int source(const vrk_points *at, double t, const double *u, double *f, void *kernel)
{
    const double load = cos(7 * t);
    vrk_sin(at->count, u, f);
    for (size_t i = 0; i < at->count; i++) f[i] += load;
    return 0;
}

static void expect(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data)
{
    if (claim->method.family != VRK_ERK2 || claim->nu <= ETA) return;
    claim->order = 2 - (claim->nu - ETA) * kernel->parameter;
    claim->relation = VRK_AT_LEAST;
}

int main(int argc, char **argv)
{
    vrk_study study = {
        .name = "node_c2",
        .source = "observed: Assumption 5.3 fails",
        .initial = vrk_half_first_mode,
        .f = source,
        .kernels = {vrk_riesz(1.25), vrk_riesz(1.75)},
        .modes = 256,
        .steps = {16, 32, 64, 128, 256, 512},
        .uniform_in_time = true,
        .reference_tolerance = 1e-10,
        .expect = expect,
    };
    const double nu[] = {0, 0.25, 0.5}, c2[] = {0.25, 0.5, 0.75, 1};
    vrk_claim *claim = study.claims;
    for (size_t i = 0; i < 3; i++) {
        *claim++ = (vrk_claim){vrk_euler(), .order = 1, .nu = nu[i], .source = "Theorem 5.2"};
        for (size_t j = 0; j < 4; j++) *claim++ = (vrk_claim){vrk_erk2(c2[j]), .order = 2, .nu = nu[i]};
    }
    return vrk_study_main(&study, argc, argv);
}
