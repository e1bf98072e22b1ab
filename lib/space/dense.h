/* A space whose eigenfunctions are a table of their values at some points. A matrix gives one, and so do a
 * user's eigenpairs. */
#ifndef VRK_DENSE_H
#define VRK_DENSE_H

#include "space/space.h"

typedef struct {
    vrk_space space;
    size_t pitch;           /* the points, padded to whole tiles */
    double *functions;      /* [mode][pitch], with zeros in the padding */
    double *weights;        /* [pitch]: the quadrature rule */
    double *x[VRK_MAX_DIM]; /* [pitch]: the points */
    size_t *by_place;       /* their numbers, in ascending order of x[0] */
} vrk_dense;

/* What the caller's coordinates of a solution are. */
typedef enum { VRK_COEFFICIENTS, VRK_POINT_VALUES } vrk_coordinates;

/* A space of zeros, for the caller to fill in and hand to vrk_space_finish. NULL if RAM runs out. */
vrk_dense *vrk_dense_new(vrk_coordinates coordinates, size_t modes, size_t points, size_t dim);

/* values[i] = sum_k coefficients[k] functions[k][i]. */
void vrk_dense_sum(const vrk_dense *dense, size_t threads, const double *coefficients, double *values);
/* coefficients[k] = sum_i weights[i] values[i] functions[k][i]. It destroys the values. */
void vrk_dense_integrate(const vrk_dense *dense, size_t threads, double *values, double *coefficients);

#endif
