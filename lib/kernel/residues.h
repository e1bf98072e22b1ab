/* Partial fractions of a rational resolvent. */
#ifndef VRK_RESIDUES_H
#define VRK_RESIDUES_H

#include "kernel/expansion.h"

/* Call this first. If the expansion has shared terms, they stand in for all poles with Re z < edge, which
 * must have decayed within a stage. */
void vrk_prepare_residues(vrk_expansion *expansion, size_t count, double edge);

/* The terms of a mode whose resolvent has the Laplace transform
 *     prod_{i < count} (z + rates[i]) / ((z^2 + p z + q) prod_{i < count-1} (z - roots[i])),
 * where roots[i] lies between -rates[i+1] and -rates[i]. */
void vrk_set_residues(vrk_expansion *expansion, size_t mode, size_t count, const double *rates,
                      const double *roots, double p, double q);
/* It sets at most this many more own terms than count. */
enum { VRK_EXTRA_RESIDUES = 5 };

#endif
