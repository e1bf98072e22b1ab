#ifndef BENCH_CHECKS_H
#define BENCH_CHECKS_H

#include "ladder.h"
#include "table.h"

/* Adds rows that show whether the reference and the rivals solve the panel's problem. */
void check_solvers(const panel *results, verdicts *checks);

#endif
