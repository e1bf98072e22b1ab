#include "../machine.h"
#include "child.h"
#include "targets.h"

#include <math.h>
#include <string.h>

enum { LARGE_SIDE = 384, LARGE_STEPS = 128, ROUNDS = 5, CROWDED_ROUNDS = 3 };

typedef struct {
    double speedup;
    size_t differences; /* the coefficients that are not the same, bit for bit */
} comparison;

static comparison compare_with_one_thread(size_t dim, size_t side, double steps, int threads)
{
    problem p = standard_problem(dim, side);
    trial *one = trial_of(ERK2, &p, steps), *several = trial_of(ERK2, &p, steps);
    several->threads = threads;
    race(2, (job *[]){&one->timed, &several->timed}, ROUNDS, INFINITY);
    comparison c = {one->timed.seconds / several->timed.seconds, 0};
    const unsigned char *a = (unsigned char *)one->u, *b = (unsigned char *)several->u;
    for (size_t k = 0; k < p.modes; k++)
        c.differences += memcmp(a + k * sizeof(double), b + k * sizeof(double), sizeof(double)) != 0;
    trial_free(one);
    trial_free(several);
    problem_free(&p);
    return c;
}

/* The time of the slower of two large runs that start together. */
static double seconds_side_by_side(int threads)
{
    const child_task task = {ERK2, LARGE_STEPS, 2, LARGE_SIDE, ROUGH_DATA, .threads = threads};
    const child first = child_start(task), second = child_start(task);
    return fmax(child_finish(first).seconds, child_finish(second).seconds);
}

void measure_threads(verdicts *targets)
{
    const int cores = usable_cores();
    if (cores < 2) {
        fputs("  skip    threads: they need OpenMP and two cores\n", stderr);
        return;
    }
    const comparison large = compare_with_one_thread(2, LARGE_SIDE, LARGE_STEPS, 2);
    judge(targets, large.speedup, SPEEDUP(1.4, 1.8), "2 threads, %d x %d modes: speed-up", LARGE_SIDE,
          LARGE_SIDE);
    judge(targets, (double)large.differences, (bound){AT_MOST, 0, 0}, "2 threads: coefficients that differ");
    judge(targets, 1 / compare_with_one_thread(1, MODES, STEPS, cores).speedup, NOT_SLOWER,
          "threads offered, %d modes: time ratio", MODES);
    double single = INFINITY, threaded = INFINITY;
    for (size_t round = 0; round < CROWDED_ROUNDS; round++) {
        single = fmin(single, seconds_side_by_side(1));
        threaded = fmin(threaded, seconds_side_by_side(cores));
    }
    judge(targets, threaded / single, NOT_SLOWER, "threads offered, 2 large runs at once: time ratio");
}
