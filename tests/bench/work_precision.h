/* Error against time, for every solver on four problems. */
#ifndef BENCH_WORK_PRECISION_H
#define BENCH_WORK_PRECISION_H

#include "table.h"

typedef struct {
    table points;     /* of the diagram */
    table own_steps;  /* the time to reach an error, for the solvers that are given a tolerance */
    table tuned_mesh; /* the same for those that are given a mesh */
} comparison_tables;

/* Also checks that the rivals solve the problems. */
comparison_tables compare_solvers(verdicts *checks);

#endif
