/* A vector of WIDTH doubles, in the extension of C that gcc and clang share. */
#ifndef VRK_SIMD_H
#define VRK_SIMD_H

#include "vector/vector.h"

#include <stdint.h>
#include <string.h>

/* UNROLL: the vectors that a loop over the terms handles at once. They share each factor that it loads. */
#if defined(VRK_PATH_AVX512)
#include <immintrin.h>
#define ON_THIS_PATH(table) table##_avx512
#define PATH_NAME "avx512"
#define WIDTH ((size_t)8)
#define UNROLL ((size_t)2)
#define BACKWARDS 7, 6, 5, 4, 3, 2, 1, 0
#define EVEN_LANES 0, 2, 4, 6, 8, 10, 12, 14
#define ODD_LANES 1, 3, 5, 7, 9, 11, 13, 15
#define LOW_HALVES 0, 8, 1, 9, 2, 10, 3, 11
#define HIGH_HALVES 4, 12, 5, 13, 6, 14, 7, 15
#define NEIGHBOURS 1, 0, 3, 2, 5, 4, 7, 6
#define EVEN_TWICE 0, 0, 2, 2, 4, 4, 6, 6
#define ODD_TWICE 1, 1, 3, 3, 5, 5, 7, 7
#elif defined(VRK_PATH_AVX2)
#include <immintrin.h>
#define ON_THIS_PATH(table) table##_avx2
#define PATH_NAME "avx2"
#define WIDTH ((size_t)4)
#define UNROLL ((size_t)2)
#define BACKWARDS 3, 2, 1, 0
#define EVEN_LANES 0, 2, 4, 6
#define ODD_LANES 1, 3, 5, 7
#define LOW_HALVES 0, 4, 1, 5
#define HIGH_HALVES 2, 6, 3, 7
#define NEIGHBOURS 1, 0, 3, 2
#define EVEN_TWICE 0, 0, 2, 2
#define ODD_TWICE 1, 1, 3, 3
#else
#define ON_THIS_PATH(table) table##_plain
#define PATH_NAME "plain"
#define WIDTH ((size_t)2)
#define UNROLL ((size_t)1)
#define BACKWARDS 1, 0
#define EVEN_LANES 0, 2
#define ODD_LANES 1, 3
#define LOW_HALVES 0, 2
#define HIGH_HALVES 1, 3
#define NEIGHBOURS 1, 0
#define EVEN_TWICE 0, 0
#define ODD_TWICE 1, 1
#endif

#define INLINE static inline __attribute__((always_inline))
/* UNROLLED: a loop whose length is known when it is compiled, and whose arrays should live in registers.
 * SHUFFLE: the listed lanes of a and b, laid end to end. */
#ifdef __clang__
#define SHUFFLE(a, b, lanes) __builtin_shufflevector(a, b, lanes)
#define UNROLLED(i, count) _Pragma("unroll") for (size_t i = 0; (i) < (count); (i)++)
#else
#define SHUFFLE(a, b, lanes) __builtin_shuffle(a, b, (bits){lanes})
#define UNROLLED(i, count) _Pragma("GCC unroll 24") for (size_t i = 0; (i) < (count); (i)++)
#endif

typedef double vec __attribute__((vector_size(WIDTH * sizeof(double))));
typedef uint64_t bits __attribute__((vector_size(WIDTH * sizeof(double))));

INLINE vec load(const double *from)
{
    vec v;
    memcpy(&v, from, sizeof v);
    return v;
}

INLINE void store(double *to, vec v)
{
    memcpy(to, &v, sizeof v);
}

/* Fetches vector v of an unrolled loop ahead of its use, unless it shares a cache line with the one before.
 */
INLINE void fetch_vector(const double *from, size_t v)
{
    if (v * sizeof(vec) % 64 == 0) __builtin_prefetch(from, 0, 2);
}

INLINE vec splat(double x)
{
    return x - (vec){0};
}

INLINE vec choose(bits mask, vec yes, vec no)
{
    return (vec)((mask & (bits)yes) | (~mask & (bits)no));
}

INLINE vec at_least(vec x, double floor)
{
    return choose((bits)(x < floor), splat(floor), x);
}

INLINE bool any(bits mask)
{
#if defined(VRK_PATH_AVX512)
    return _mm512_test_epi64_mask((__m512i)mask, (__m512i)mask) != 0;
#elif defined(VRK_PATH_AVX2)
    return _mm256_movemask_pd((__m256d)mask) != 0;
#else
    return (mask[0] | mask[1]) != 0;
#endif
}

/* These touch the memory of the lanes in the mask only. The others are read as 0. */
INLINE vec load_masked(const double *from, bits mask)
{
#if defined(VRK_PATH_AVX512)
    return _mm512_maskz_loadu_pd(_mm512_movepi64_mask((__m512i)mask), from);
#elif defined(VRK_PATH_AVX2)
    return _mm256_maskload_pd(from, (__m256i)mask);
#else
    return (vec){mask[0] ? from[0] : 0, mask[1] ? from[1] : 0};
#endif
}

INLINE void store_masked(double *to, bits mask, vec v)
{
#if defined(VRK_PATH_AVX512)
    _mm512_mask_storeu_pd(to, _mm512_movepi64_mask((__m512i)mask), v);
#elif defined(VRK_PATH_AVX2)
    _mm256_maskstore_pd(to, (__m256i)mask, v);
#else
    if (mask[0]) to[0] = v[0];
    if (mask[1]) to[1] = v[1];
#endif
}

INLINE double sum_of_lanes(vec v)
{
    double sum = 0;
    UNROLLED (i, WIDTH) sum += v[i];
    return sum;
}

INLINE vec reversed(vec v)
{
    return SHUFFLE(v, v, BACKWARDS);
}

typedef struct {
    vec re, im;
} cvec;

INLINE cvec plus(cvec a, cvec b)
{
    return (cvec){a.re + b.re, a.im + b.im};
}

INLINE cvec plus_real(cvec a, double b)
{
    return (cvec){a.re + b, a.im};
}

INLINE cvec times(cvec a, cvec b)
{
    return (cvec){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINE cvec times_real(cvec a, vec b)
{
    return (cvec){a.re * b, a.im * b};
}

/* In a tile, the imaginary parts follow the real parts. */
INLINE cvec load_complex(const double *from)
{
    return (cvec){load(from), load(from + VRK_TILE)};
}

INLINE void store_complex(double *to, cvec v)
{
    store(to, v.re);
    store(to + VRK_TILE, v.im);
}

#endif
