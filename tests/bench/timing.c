#include "timing.h"

#include <stdlib.h>
#include <time.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#endif

/* Long enough for a short job to run again with a warm cache. */
static const double SHORTEST_TURN = 0.01;

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void take_turn(job *work)
{
    const double until = work->spent + SHORTEST_TURN;
    while (work->spent < until) {
        const double start = clock_seconds();
        work->run(work->context);
        const double seconds = clock_seconds() - start;
        if (work->spent == 0 || seconds < work->seconds) work->seconds = seconds;
        work->spent += seconds;
    }
}

void race(size_t count, job *const *jobs, size_t rounds, double budget)
{
    for (size_t round = 0; round < rounds; round++)
        for (size_t i = 0; i < count; i++)
            if (jobs[i]->spent < budget) take_turn(jobs[i]);
}

void warm_the_heap(void)
{
#ifdef __GLIBC__
    enum { BYTES = 384 << 20, PAGE = 4096 }; /* more than the longest history of any rival */
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    volatile char *block = malloc(BYTES);
    if (block) madvise((char *)block + (PAGE - (uintptr_t)block % PAGE), BYTES - PAGE, MADV_HUGEPAGE);
    for (size_t i = 0; block && i < BYTES; i += PAGE) block[i] = 0;
    free((void *)block);
#endif
}
