/* Measures of a plain array of numbers. */
#ifndef VRK_ARRAY_H
#define VRK_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

/* The Euclidean norm of weights (u - v), safe from overflow. weights and v may be NULL. */
double vrk_distance(size_t count, const double *weights, const double *u, const double *v);
bool vrk_all_finite(size_t count, const double *values);

#endif
