/* The inner loops. The build compiles each file named loops.c once per instruction set, or "path", and
 * the widest that the processor has is picked at run time.
 *
 * Modes come in tiles of VRK_TILE. An array [tile][j] holds VRK_TILE doubles at each place. */
#ifndef VRK_VECTOR_H
#define VRK_VECTOR_H

#include <stdbool.h>
#include <vrk.h>

#define VRK_TILE ((size_t)16)
#define VRK_DECAYED (-45.0) /* exp of this is 3e-20, which counts as 0 */

enum { VRK_MAX_SUMS = 8 }; /* that a loop over the terms keeps in registers */

typedef struct {
    const char *name;
    void (*sine)(size_t count, const double *x, double *sines);
    /* phi[0] = exp(z) - 1 and phi[p] = phi_p(z) up to VRK_MAX_PHI, as pairs of doubles. For the tests. */
    void (*phi)(double re, double im, double *phi);
    /* weights[j] = scale R lambda / ((R - lambda)^2 + gap R lambda), R = powers[j], for one tile. */
    void (*cut_weights)(const double *lambda, size_t count, const double *powers, double scale, double gap,
                        double *weights);
    /* sums[i stride] = sum_j table[j pitch + i] weights[j] for i < rows, for one tile. */
    void (*weigh)(size_t count, const double *weights, const double *table, size_t pitch, size_t rows,
                  double *sums, size_t stride);
} vrk_vector_loops;

/* 0 for plain C, 1 for AVX2 and 2 for AVX-512. */
size_t vrk_vector_path(void);

/* A loops.c defines the table ON_THIS_PATH(name). These declare all its versions, and pick the one in use. */
#define VRK_DECLARE_PATHS(type, name) extern const type name##_plain, name##_avx2, name##_avx512
#ifdef VRK_HAVE_AVX
#define VRK_PICK_PATH(name)                                                                                  \
    (vrk_vector_path() == 2 ? &name##_avx512 : vrk_vector_path() ? &name##_avx2 : &name##_plain)
#else
#define VRK_PICK_PATH(name) (&name##_plain)
#endif

VRK_DECLARE_PATHS(vrk_vector_loops, vrk_loops);

/* The widest path that this processor has, or the one that the variable VRK_VECTOR names, if it has that. */
const vrk_vector_loops *vrk_loops(void);
/* All that it has, narrowest first. Returns their number. */
size_t vrk_available_loops(const vrk_vector_loops *paths[3]);

#endif
