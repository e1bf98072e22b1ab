/* The work-precision diagram, read off at a few errors. */
#ifndef BENCH_SUMMARY_H
#define BENCH_SUMMARY_H

#include "ladder.h"
#include "table.h"

/* Every solver is given a tolerance, and chooses its own steps. */
table own_steps_new(void);
void add_own_steps(const panel *results, table *t);

/* Every solver is given as many steps as the known error calls for. */
table tuned_mesh_new(void);
void add_tuned_mesh(const panel *results, table *t);

#endif
