/* The eigenvalues and eigenvectors of a positive definite matrix, with the small eigenvalues as accurate as
 * the large ones. */
#ifndef VRK_DECOMPOSE_H
#define VRK_DECOMPOSE_H

#include <vrk.h>

/* a is n x n, and its symmetric part is taken. lambda comes out ascending. `vectors` is n rows of zeros,
 * each of `pitch` doubles, which are whole tiles. Row k gets eigenvector k. */
vrk_status vrk_decompose(size_t n, const double *a, double *lambda, double *vectors, size_t pitch);

#endif
