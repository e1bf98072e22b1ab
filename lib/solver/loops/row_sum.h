/* Sums over the samples of g, mode by mode. */
#ifndef VRK_ROW_SUM_H
#define VRK_ROW_SUM_H

#include "solver/loops.h"
#include "vector/products.h"

/* The samples enter as differences from the first, which are small, and exact for a constant g. */
INLINE void load_differences(size_t count, const double *const *g, size_t mode, vec differences[][UNROLL])
{
    UNROLLED (v, UNROLL) differences[0][v] = load(g[0] + mode + v * WIDTH);
    UNROLLED (l, count - 1)
        UNROLLED (v, UNROLL) differences[l + 1][v] = load(g[l + 1] + mode + v * WIDTH) - differences[0][v];
}

INLINE void sum_row_fixed(size_t samples, const vrk_row_sum *row, size_t first_mode, size_t end_mode,
                          bits *not_finite)
{
    for (size_t mode = first_mode; mode < end_mode; mode += UNROLL * WIDTH) {
        vec u[UNROLL], g[VRK_MAX_STAGES][UNROLL];
        load_differences(samples, row->g, mode, g);
        UNROLLED (v, UNROLL) u[v] = load(row->history + mode + v * WIDTH);
        for (size_t i = 0; i < row->late_count; i++) {
            const double *late = row->late[i] + mode, *earlier = row->earlier[i] + mode;
            UNROLLED (v, UNROLL) u[v] += load(late + v * WIDTH) * load(earlier + v * WIDTH);
        }
        for (size_t e = 0; e < row->entry_count; e++) {
            const vrk_entry *entry = &row->entries[e];
            const double *response = row->responses + entry->response * row->stride + mode;
            vec mixed[UNROLL];
            UNROLLED (v, UNROLL) mixed[v] = entry->of[0] * g[0][v];
            UNROLLED (l, samples - 1)
                UNROLLED (v, UNROLL) mixed[v] += entry->of[l + 1] * g[l + 1][v];
            UNROLLED (v, UNROLL) u[v] += load(response + v * WIDTH) * mixed[v];
            if (row->forcing)
                UNROLLED (v, UNROLL) store(row->forcing + e * row->stride + mode + v * WIDTH, mixed[v]);
        }
        UNROLLED (v, UNROLL) {
            store(row->u + mode + v * WIDTH, u[v]);
            *not_finite |= (bits)(u[v] * 0 != 0);
        }
    }
}

static bool row_sum(const vrk_row_sum *shared_row, size_t first_tile, size_t end_tile)
{
    const vrk_row_sum row = *shared_row; /* a copy, which the stores cannot change */
    const size_t first = first_tile * VRK_TILE, end = end_tile * VRK_TILE;
    bits not_finite = {0};
    if (row.sample_count > VRK_MAX_SUMS)
        sum_row_fixed(VRK_MAX_STAGES, &row, first, end, &not_finite);
    else
        FOR_FIXED_COUNT(row.sample_count, sum_row_fixed, &row, first, end, &not_finite)
    return !any(not_finite);
}

INLINE void sum_misses_fixed(size_t count, vrk_misses *m, size_t modes)
{
    const double scale = 1 / m->unit, h = m->h;
    vec squares[VRK_MAX_SUMS], size = splat(0), impulse = splat(0);
    UNROLLED (k, count) squares[k] = splat(0);
    for (size_t mode = 0; mode < modes; mode += WIDTH) {
        const vec weight = scale * smaller(load(m->reach + mode), splat(h)), newest = load(m->g[0] + mode);
        vec differences[VRK_MAX_SUMS];
        UNROLLED (k, count) {
            differences[k] = weight * (load(m->g[k + 1] + mode) - newest);
            vec miss = m->of[k][0] * differences[0];
            UNROLLED (l, k) miss += m->of[k][l + 1] * differences[l + 1];
            squares[k] += miss * miss;
        }
        size += (weight * newest) * (weight * newest);
        impulse += (scale * h * newest) * (scale * h * newest);
    }
    UNROLLED (k, count) m->misses[k] = sum_of_lanes(squares[k]);
    m->size = sum_of_lanes(size);
    m->impulse = sum_of_lanes(impulse);
}

static void sum_misses(vrk_misses *misses, size_t tiles)
{
    FOR_FIXED_COUNT(misses->count, sum_misses_fixed, misses, tiles * VRK_TILE)
}

#endif
