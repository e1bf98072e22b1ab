/* The inner loops of the spaces. */
#ifndef VRK_SPACE_LOOPS_H
#define VRK_SPACE_LOOPS_H

#include "vector/vector.h"

enum { VRK_WIDEST = 8 }; /* doubles in a vector, on any path */

/* What the formulas of space/sine.c need, for k from 0 to a whole vector past cells/4. */
typedef struct {
    double length;
    size_t modes, cells;
    double *w_re, *w_im;       /* w/2, times the factor sqrt(2/length) of the basis */
    double *turn_re, *turn_im; /* i w^4 */
    double *end_weight;        /* [modes]: what the value at the left end adds to each coefficient */
} vrk_sine_tables;

/* Turns each FFT of this length into 2 or 4 shorter ones. Part p gives the results p, p + parts, ... */
typedef struct {
    size_t length, parts;
    double *turns; /* [p - 1][k]: exp(2 pi i p k / length) as two doubles, for k < length/parts */
} vrk_split;

typedef struct {
    /* Z_0 to Z_h, for the series or for its derivative. */
    void (*to_spectrum)(const vrk_sine_tables *tables, bool slope, const double *coefficients,
                        double *spectrum);
    /* The derivative at the two ends. */
    void (*end_slopes)(const vrk_sine_tables *tables, const double *coefficients, double *ends);
    /* left and right are the values at the ends. */
    void (*from_spectrum)(const vrk_sine_tables *tables, const double *spectrum, double left, double right,
                          double *coefficients);
    /* On `pairs` complex numbers, which are FFTs laid end to end. The transpose joins the parts again. */
    void (*split)(const vrk_split *split, bool transposed, size_t pairs, double *numbers);
    /* In each of these rows of `count` doubles, which are whole vectors. */
    void (*negate_upper_halves)(size_t rows, size_t count, double *table);

    /* to[j to_pitch + i] = from[i from_pitch + j]. */
    void (*transpose)(size_t rows, size_t columns, const double *from, size_t from_pitch, double *to,
                      size_t to_pitch);
    void (*fill)(size_t count, double value, double *x); /* whole vectors */
    bool (*all_finite)(size_t count, const double *x);
    /* The sum of (weights[i] (u[i] - v[i]))^2. weights and v may be NULL. */
    double (*squared_distance)(size_t count, const double *weights, const double *u, const double *v);
    double (*dot)(size_t count, const double *x, const double *y);
    /* y[i] = sum_k factors[k] table[k pitch + i], for k < rows and i < count. */
    void (*combine_rows)(size_t rows, size_t count, const double *table, size_t pitch, const double *factors,
                         double *y);
    /* (x, y) becomes (x cos + y sin, y cos - x sin), for whole tiles. It is given the sine of the angle and
     * the tangent of half of it, and returns the new squared lengths. */
    void (*rotate)(size_t count, double sine, double half_tangent, double *x, double *y, double *x_square,
                   double *y_square);
} vrk_space_loops;

VRK_DECLARE_PATHS(vrk_space_loops, vrk_space_loops);

#endif
