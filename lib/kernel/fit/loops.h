/* The inner loop of the fit, for each vector path. */
#ifndef VRK_FIT_LOOPS_H
#define VRK_FIT_LOOPS_H

#include "vector/vector.h"

typedef struct {
    /* For one tile, samples[m] = factor / (1 + lambda ratio), as a real and an imaginary row. points[m] holds
     * the two parts of ratio, then of factor. sizes[i] is the sum of |Re| + |Im| over block i of the samples.
     */
    void (*sample)(const double *lambda, size_t blocks, size_t block_length, const double *points,
                   double *samples, double *sizes);
} vrk_fit_loops;

VRK_DECLARE_PATHS(vrk_fit_loops, vrk_fit_loops);

#endif
