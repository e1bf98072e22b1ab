/* One solve in a process of its own, which is this program started again. A fork alone would inherit the
 * parent's RAM, and OpenMP does not survive one. */
#ifndef BENCH_CHILD_H
#define BENCH_CHILD_H

#include "../solvers.h"

#include <sys/types.h>

typedef struct {
    solver_id solver;
    double setting;
    size_t dim, side;
    data_kind data;
    bool tempered;    /* or else the Riesz kernel with rho = 1.5 */
    int threads;      /* offered; 0 for one */
    size_t repeats;   /* further solves after the first */
    bool fft_started; /* a tiny transform is planned before the clock starts */
} child_task;

typedef struct {
    double seconds;      /* of the first solve */
    double warm_seconds; /* the best of the repeats */
    double megabytes;    /* the peak of resident memory, in 10^6 bytes; 0 if the system does not tell */
} child_result;

typedef struct {
    pid_t pid;
    int pipe;
} child;

/* Call this first. In a child it does the task and returns true. */
bool serve_as_child(int argc, char **argv);

child child_start(child_task task);
child_result child_finish(child c);
child_result child_run(child_task task);

/* Of this process, as in child_result. */
double peak_megabytes(void);

#endif
