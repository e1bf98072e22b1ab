/* sin, exp and the phi functions on vectors, by Taylor series on reduced arguments. */
#ifndef VRK_ELEMENTARY_H
#define VRK_ELEMENTARY_H

#include "vector/simd.h"

#include <math.h>

/* clang-format off */
static const double INVERSE_FACTORIAL[] = {
    1, 1, 1 / 2., 1 / 6., 1 / 24., 1 / 120., 1 / 720., 1 / 5040., 1 / 40320., 1 / 362880., 1 / 3628800.,
    1 / 39916800., 1 / 479001600., 1 / 6227020800., 1 / 87178291200., 1 / 1307674368000.,
    1 / 20922789888000., 1 / 355687428096000., 1 / 6402373705728000., 1 / 121645100408832000.,
    1 / 2432902008176640000., 1 / 51090942171709440000.};
/* clang-format on */

/* The last power kept. The next term is below 2e-17 on |x| <= pi/2, |x| <= ln(2)/2 and |x| <= 1. */
enum { SINE_DEGREE = 21, EXP_DEGREE = 13, PHI_DEGREE = 20 };

/* Adding this rounds to an integer, and leaves that integer in the low bits. */
static const double ROUNDER = 0x1.8p52;
/* The leading parts have 32 bits, so their products with an integer below 2^21 are exact. */
static const double PI_PARTS[] = {0x1.921fb544p+1, 0x1.0b4611a6p-33, 0x1.3198a2e037073p-68};
static const double LN2_PARTS[] = {0x1.62e42feep-1, 0x1.a39ef35793c76p-33};
static const double LARGEST_REDUCIBLE = 6e6;

/* sum_i (-r^2)^i / (first + 2i)! */
INLINE vec alternating_series(vec r, size_t first)
{
    const size_t terms = (SINE_DEGREE - first) / 2;
    const vec square = r * r;
    vec sum = splat(INVERSE_FACTORIAL[first + 2 * terms]);
    UNROLLED (i, terms) sum = INVERSE_FACTORIAL[first + 2 * (terms - 1 - i)] - square * sum;
    return sum;
}

/* x = n pi + r with |r| <= pi/2. *sign is the sign bit of (-1)^n. */
INLINE vec reduce_by_pi(vec x, bits *sign)
{
    const vec shifted = x * M_1_PI + ROUNDER, n = shifted - ROUNDER;
    *sign = (bits)shifted << 63;
    return x - n * PI_PARTS[0] - n * PI_PARTS[1] - n * PI_PARTS[2];
}

INLINE bool is_reducible(vec x)
{
    return !any((bits)(x * x > LARGEST_REDUCIBLE * LARGEST_REDUCIBLE));
}

static __attribute__((noinline)) vec lane_by_lane(double (*function)(double), vec x)
{
    for (size_t i = 0; i < WIDTH; i++) x[i] = function(x[i]);
    return x;
}

INLINE vec reduced_sine(vec r)
{
    return r - r * (r * r * alternating_series(r, 3));
}

INLINE vec sine(vec x)
{
    if (!any((bits)(x * x > M_PI_2 * M_PI_2))) return reduced_sine(x);
    if (!is_reducible(x)) return lane_by_lane(sin, x);
    bits sign;
    const vec r = reduce_by_pi(x, &sign);
    return (vec)((bits)reduced_sine(r) ^ sign);
}

INLINE vec cosine(vec x)
{
    if (!is_reducible(x)) return lane_by_lane(cos, x);
    bits sign;
    const vec r = reduce_by_pi(x, &sign);
    return (vec)((bits)alternating_series(r, 0) ^ sign);
}

/* For x <= 0. It stops falling at exp(-300), so that products of two stay normal numbers. */
INLINE vec exponential(vec x)
{
    x = at_least(x, -300);
    const vec shifted = x * M_LOG2E + ROUNDER, n = shifted - ROUNDER;
    const vec r = x - n * LN2_PARTS[0] - n * LN2_PARTS[1];
    vec sum = splat(INVERSE_FACTORIAL[EXP_DEGREE]);
    UNROLLED (i, EXP_DEGREE) sum = INVERSE_FACTORIAL[EXP_DEGREE - 1 - i] + r * sum;
    return (vec)((bits)sum + ((bits)shifted << 52));
}

/* phi[0] = exp(z) - 1 and phi[p] = phi_p(z) for p <= degree and Re z <= 0. The recurrence
 * phi_p = 1/p! + z phi_{p+1} is stable downwards for |z| < 1, and upwards otherwise. */
static void phi_functions(cvec z, size_t degree, cvec *phi)
{
    z.re = at_least(z.re, -1e150); /* keeps |z|^2 finite */
    const vec square = z.re * z.re + z.im * z.im;
    const bits large = (bits)(square >= 1);
    for (size_t p = 0; p <= degree; p++) phi[p] = (cvec){{0}, {0}};
    if (any(~large)) {
        const cvec small = {choose(large, splat(0), z.re), choose(large, splat(0), z.im)};
        cvec value = {splat(INVERSE_FACTORIAL[PHI_DEGREE]), {0}};
        for (size_t p = PHI_DEGREE - 1; p > 0; p--) {
            value = plus_real(times(small, value), INVERSE_FACTORIAL[p]);
            if (p <= degree) phi[p] = value;
        }
        phi[0] = times(small, value);
    }
    if (any(large)) {
        const cvec inverse = times_real((cvec){z.re, -z.im}, 1 / at_least(square, 1));
        cvec value = {splat(-1), {0}};
        if (any((bits)(z.re > VRK_DECAYED)))
            value = plus(value, times_real((cvec){cosine(z.im), sine(z.im)}, exponential(z.re)));
        for (size_t p = 0; p <= degree; p++) {
            phi[p] = (cvec){choose(large, value.re, phi[p].re), choose(large, value.im, phi[p].im)};
            value = times(inverse, p == 0 ? value : plus_real(value, -INVERSE_FACTORIAL[p]));
        }
    }
}

#endif
