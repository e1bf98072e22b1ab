/* A solver at ever finer settings. */
#ifndef BENCH_LADDER_H
#define BENCH_LADDER_H

#include "solvers.h"

enum { MAX_RUNGS = 20 };

typedef struct {
    size_t count;
    trial *rungs[MAX_RUNGS];
} ladder;

/* Gives each rung one turn. Ends after one that reaches the error, takes longer than those seconds, or is as
 * good as the reference. */
ladder climb(solver s, const problem *p, double error, double seconds);
void ladder_free(ladder *l);

/* False if the reference's own error may be much of it. */
bool error_is_known(const trial *t);
/* Between two rungs the time follows the line of the diagram. Infinite if no rung reaches the error. */
double seconds_to_reach(const ladder *l, double error);

/* One problem with the ladders of all solvers. */
typedef struct {
    problem p;
    ladder ladders[SOLVER_COUNT];
} panel;

/* Such as "Riesz, rough". */
const char *panel_name(const panel *results);

#endif
