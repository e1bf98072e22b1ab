/* Noise only ever adds time, so every time here is the best of several runs. The jobs of a ratio take turns,
 * so that a slow spell of the machine falls on all of them. */
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include <stddef.h>

typedef struct {
    void (*run)(void *context);
    void *context;
    double seconds; /* the best so far */
    double spent;   /* on all runs */
} job;

double clock_seconds(void);

/* Gives the job one turn: one run, or several if they are short. */
void take_turn(job *work);
/* Gives turns in rounds, at most `rounds` of them. A job sits out once it has spent `budget` seconds. */
void race(size_t count, job *const *jobs, size_t rounds, double budget);

/* Has malloc keep its pages, and touches them, so that no solver is timed on the system's page faults. They
 * are huge pages, since vrk asks for those and the rivals' libraries do not. */
void warm_the_heap(void);

#endif
