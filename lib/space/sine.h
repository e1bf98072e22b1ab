/* Along one axis: from sine coefficients to values on a grid, and back. */
#ifndef VRK_SINE_H
#define VRK_SINE_H

#include "space/fft.h"
#include "space/loops.h"

enum { VRK_MOST_SPLITS = 14 }; /* enough for VRK_MAX_MODES */

typedef struct {
    vrk_sine_tables tables; /* with the length, the modes and the cells */
    size_t points;          /* the midpoints of the cells, in the FFT's order, and then the two ends */
    size_t line;            /* the points, padded so that lines of values laid end to end stay aligned */
    double *x;              /* [points] */
    size_t split_count;
    vrk_split splits[VRK_MOST_SPLITS]; /* take the FFT of a line down to short ones, ... */
    vrk_fft fft;                       /* ... which these are */
    const vrk_space_loops *loops;
} vrk_axis;

size_t vrk_axis_cells(size_t modes);

/* False if RAM runs out. vrk_axis_free is due either way, and also takes a zeroed struct. */
bool vrk_axis_init(vrk_axis *axis, double length, size_t modes);
void vrk_axis_free(vrk_axis *axis);

/* `values` is a line, aligned as by vrk_allocate, and does not overlap the coefficients. */
void vrk_to_grid(const vrk_axis *axis, const double *coefficients, double *values);
/* The same for the derivative of the series. */
void vrk_slope_to_grid(const vrk_axis *axis, const double *coefficients, double *values);
/* Destroys the values. */
void vrk_from_grid(const vrk_axis *axis, double *values, double *coefficients);

#endif
