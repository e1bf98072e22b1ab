#ifndef VRK_ALLOCATE_H
#define VRK_ALLOCATE_H

#include <stddef.h>

enum { VRK_ALIGNMENT = 64 }; /* in bytes: a line of the cache, and the widest vector */

/* The bytes that one job may ask for. Sizes are compared as doubles, which do not wrap around. */
double vrk_ram_limit(void);

/* Zeroed and aligned for any vector; NULL past the limit or on failure. Freed by vrk_release. */
void *vrk_allocate(size_t count, size_t size);
void vrk_release(void *array);

/* For a growing list, which free() ends: returns the items with room for one more, or NULL. */
void *vrk_with_room(void *items, size_t count, size_t *capacity, size_t size);

static inline size_t vrk_round_up(size_t count, size_t multiple)
{
    return (count + multiple - 1) / multiple * multiple;
}

static inline size_t vrk_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t vrk_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* Many arrays in one allocation. Take them once from an empty arena, which only counts, then open it
 * and take them again. */
typedef struct {
    double *base;
    size_t used;
} vrk_arena;

static inline double *vrk_arena_take(vrk_arena *arena, size_t count)
{
    const size_t start = arena->used;
    arena->used += vrk_round_up(count, VRK_ALIGNMENT / sizeof(double));
    return arena->base ? arena->base + start : NULL;
}

/* Allocates what was counted. Returns it, for vrk_release, or NULL. */
double *vrk_arena_open(vrk_arena *arena);

#endif
