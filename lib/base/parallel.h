/* Loops over modes or grid lines, on several threads and free of subnormal numbers. */
#ifndef VRK_PARALLEL_H
#define VRK_PARALLEL_H

#include <stddef.h>

typedef struct {
    size_t begin, end; /* the items to do */
    size_t thread;     /* selects the scratch space */
} vrk_share;

typedef void vrk_job(void *context, const vrk_share *share);

/* The threads worth starting for a problem of about this many modes. */
size_t vrk_thread_count(size_t size);

/* Does items 0 to count-1, with subnormal numbers flushed to zero. Each item is done by one thread,
 * so the result does not depend on how many there are. */
void vrk_parallel(size_t threads, size_t count, vrk_job *job, void *context);

#endif
