/* Small matrix products over the shared terms of one tile. Each loop is compiled once for each number
 * of sums, so that the sums stay in registers. Meanwhile it fetches `upcoming`, a part of the next tile. */
#ifndef VRK_PRODUCTS_H
#define VRK_PRODUCTS_H

#include "vector/simd.h"

#define FOR_FIXED_COUNT(count, function, ...)                                                                \
    switch (count) {                                                                                         \
    case 1: function(1, __VA_ARGS__); break;                                                                 \
    case 2: function(2, __VA_ARGS__); break;                                                                 \
    case 3: function(3, __VA_ARGS__); break;                                                                 \
    case 4: function(4, __VA_ARGS__); break;                                                                 \
    case 5: function(5, __VA_ARGS__); break;                                                                 \
    case 6: function(6, __VA_ARGS__); break;                                                                 \
    case 7: function(7, __VA_ARGS__); break;                                                                 \
    default: function(VRK_MAX_SUMS, __VA_ARGS__); break;                                                     \
    }

INLINE vec absolute(vec x)
{
    return (vec)((bits)x << 1 >> 1);
}

INLINE vec larger(vec a, vec b)
{
    return choose((bits)(a < b), b, a);
}

INLINE vec smaller(vec a, vec b)
{
    return choose((bits)(a < b), a, b);
}

/* sums[i] = sum_j table[j][i] w_j y_j, or the same without y_j. */
INLINE void gather_fixed(size_t rows, bool with_states, size_t count, const double *weights,
                         const double *states, const double *table, size_t pitch, double *sums, size_t stride,
                         const double *upcoming)
{
    for (size_t lane = 0; lane < VRK_TILE; lane += UNROLL * WIDTH) {
        vec sum[VRK_MAX_SUMS][UNROLL];
        UNROLLED (i, rows)
            UNROLLED (v, UNROLL) sum[i][v] = splat(0);
        for (size_t j = 0; j < count; j++) {
            UNROLLED (v, UNROLL) {
                const size_t at = j * VRK_TILE + lane + v * WIDTH;
                const vec term = with_states ? load(weights + at) * load(states + at) : load(weights + at);
                if (with_states) fetch_vector(upcoming + at, v);
                UNROLLED (i, rows) sum[i][v] += table[j * pitch + i] * term;
            }
        }
        UNROLLED (i, rows)
            UNROLLED (v, UNROLL) store(sums + i * stride + lane + v * WIDTH, sum[i][v]);
    }
}

static void weigh(size_t count, const double *weights, const double *table, size_t pitch, size_t rows,
                  double *sums, size_t stride)
{
    for (size_t i = 0; i < rows; i += VRK_MAX_SUMS)
        FOR_FIXED_COUNT(rows - i, gather_fixed, false, count, weights, weights, table + i, pitch,
                        sums + i * stride, stride, weights)
}

#endif
