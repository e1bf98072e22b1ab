/* The grid of an interval or a box, and the way from the modes through f and back. */
#ifndef VRK_GRID_H
#define VRK_GRID_H

#include "space/sine.h"
#include "space/space.h"

typedef struct {
    size_t dim;
    vrk_axis axes[VRK_MAX_DIM];
    /* An axis is transformed while the axes before it are modes and those after it are points. These count
     * them, so an array at that stage is [outer][along the axis][inner]. */
    size_t outer[VRK_MAX_DIM], inner[VRK_MAX_DIM];
} vrk_grid;

/* As work_size and apply of a vrk_space_type. */
size_t vrk_grid_work_size(const vrk_grid *grid, size_t threads, bool gradient);
int vrk_grid_apply(const vrk_grid *grid, const vrk_forcing *forcing);

#endif
