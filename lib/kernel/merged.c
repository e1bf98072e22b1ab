#include "kernel/merged.h"

#include "vector/vector.h"

#include <math.h>

void vrk_set_merged_rates(vrk_expansion *expansion, size_t degree, double edge)
{
    double *rates = expansion->rates + expansion->shared - degree;
    for (size_t i = 0; i < degree; i++) /* Chebyshev points in 1/z */
        rates[i] = edge / pow(cos(M_PI_2 * (double)i / (double)degree), 2);
}

/* A Vandermonde system, solved by the method of Bjorck and Pereyra. */
void vrk_set_merged_weights(vrk_expansion *expansion, size_t degree, size_t mode, double *moments)
{
    const size_t first = expansion->shared - degree;
    double x[VRK_MAX_PHI];
    for (size_t i = 0; i < degree; i++) x[i] = expansion->rates[first] / expansion->rates[first + i];
    for (size_t k = 1; k < degree; k++)
        for (size_t i = degree - 1; i >= k; i--) moments[i] -= x[k - 1] * moments[i - 1];
    for (size_t n = 1; n < degree; n++) {
        const size_t k = degree - n;
        for (size_t i = k; i < degree; i++) moments[i] /= x[i] - x[i - k];
        for (size_t i = k; i < degree; i++) moments[i - 1] -= moments[i];
    }
    double *weights = expansion->weights + (mode / VRK_TILE * expansion->shared + first) * VRK_TILE;
    for (size_t i = 0; i < degree; i++) weights[i * VRK_TILE + mode % VRK_TILE] = moments[i] / x[i];
}
