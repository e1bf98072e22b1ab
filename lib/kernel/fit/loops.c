#include "kernel/fit/loops.h"

#include "vector/simd.h"

INLINE vec magnitude_of(vec x)
{
    return (vec)((bits)x & ~(bits)splat(-0.0));
}

static void sample(const double *lambda, size_t blocks, size_t block_length, const double *points,
                   double *samples, double *sizes)
{
    for (size_t block = 0; block < blocks; block++)
        for (size_t lane = 0; lane < VRK_TILE; lane += WIDTH) {
            const vec eigenvalue = load(lambda + lane);
            vec size = splat(0);
            for (size_t m = block * block_length; m < (block + 1) * block_length; m++) {
                const double *point = points + 4 * m;
                const vec re = 1 + eigenvalue * point[0], im = eigenvalue * point[1];
                const cvec inverse = times_real((cvec){re, -im}, 1 / (re * re + im * im));
                const cvec value = times(inverse, (cvec){splat(point[2]), splat(point[3])});
                store_complex(samples + 2 * m * VRK_TILE + lane, value);
                size += magnitude_of(value.re) + magnitude_of(value.im);
            }
            store(sizes + block * VRK_TILE + lane, size);
        }
}

const vrk_fit_loops ON_THIS_PATH(vrk_fit_loops) = {sample};
