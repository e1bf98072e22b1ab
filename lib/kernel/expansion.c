#include "kernel/expansion.h"

#include "base/allocate.h"
#include "vector/vector.h"

#include <complex.h>

bool vrk_expansion_allocate(vrk_expansion *expansion, size_t modes, vrk_term_counts counts)
{
    const size_t padded = vrk_round_up(modes, VRK_TILE);
    *expansion = (vrk_expansion){
        .tiles = padded / VRK_TILE,
        .shared = counts.shared,
        .rates = vrk_allocate(vrk_round_up(counts.shared, VRK_TILE), sizeof(double)),
        .weights = vrk_allocate(padded, counts.shared * sizeof(double)),
        .own_terms = vrk_allocate(padded, 4 * counts.most_own * sizeof(double)),
        .own_count = vrk_allocate(padded / VRK_TILE, 1),
    };
    return expansion->rates && expansion->weights && expansion->own_terms && expansion->own_count;
}

void vrk_expansion_free(vrk_expansion *expansion)
{
    vrk_release(expansion->rates);
    vrk_release(expansion->weights);
    vrk_release(expansion->own_terms);
    vrk_release(expansion->own_count);
    vrk_release(expansion->misfit);
}

void vrk_set_own_term(vrk_expansion *expansion, size_t mode, size_t j, double complex rate,
                      double complex weight)
{
    const size_t tile = mode / VRK_TILE;
    double *term = expansion->own_terms + (j * expansion->tiles + tile) * 4 * VRK_TILE + mode % VRK_TILE;
    term[0] = creal(rate);
    term[VRK_TILE] = cimag(rate);
    term[2 * VRK_TILE] = creal(weight);
    term[3 * VRK_TILE] = cimag(weight);
    expansion->own_count[tile] = (unsigned char)vrk_max(expansion->own_count[tile], j + 1);
}

void vrk_set_constant_mode(vrk_expansion *expansion, size_t mode)
{
    const size_t tile = mode / VRK_TILE;
    for (size_t j = 0; j < expansion->shared; j++)
        expansion->weights[(tile * expansion->shared + j) * VRK_TILE + mode % VRK_TILE] = 0;
    vrk_set_own_term(expansion, mode, 0, 0, 1);
    for (size_t j = 1; j < expansion->own_count[tile]; j++) vrk_set_own_term(expansion, mode, j, 0, 0);
    if (expansion->misfit) expansion->misfit[mode] = 0;
}
