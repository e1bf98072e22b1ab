/* The inner loops that are not the stepper's or a space's. */
#include "vector/elementary.h"
#include "vector/products.h"

static void phi_of_number(double re, double im, double *phi)
{
    cvec values[VRK_MAX_PHI + 1];
    phi_functions((cvec){splat(re), splat(im)}, VRK_MAX_PHI, values);
    for (size_t p = 0; p <= VRK_MAX_PHI; p++) {
        phi[2 * p] = values[p].re[0];
        phi[2 * p + 1] = values[p].im[0];
    }
}

static void sine_of_array(size_t count, const double *x, double *sines)
{
    size_t i = 0;
    for (; i + WIDTH <= count; i += WIDTH) store(sines + i, sine(load(x + i)));
    for (; i < count; i++) sines[i] = sine(splat(x[i]))[0];
}

static void cut_weights(const double *lambda, size_t count, const double *powers, double scale, double gap,
                        double *weights)
{
    for (size_t lane = 0; lane < VRK_TILE; lane += WIDTH) {
        const vec eigenvalue = load(lambda + lane);
        for (size_t j = 0; j < count; j++) {
            const vec product = powers[j] * eigenvalue, difference = powers[j] - eigenvalue;
            store(weights + j * VRK_TILE + lane, scale * product / (difference * difference + gap * product));
        }
    }
}

const vrk_vector_loops ON_THIS_PATH(vrk_loops) = {
    .name = PATH_NAME,
    .sine = sine_of_array,
    .phi = phi_of_number,
    .cut_weights = cut_weights,
    .weigh = weigh,
};
