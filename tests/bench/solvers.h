/* Every solver in the comparison. */
#ifndef BENCH_SOLVERS_H
#define BENCH_SOLVERS_H

#include "problem.h"

/* Those up to RK8PD are given a tolerance, and the others a number of steps. */
typedef enum {
    TOLERANCE,
    ANY_STEP,
    CVODE,
    RK8PD,
    ERK4_GRADED,
    ERK2,
    QUADRATURE,
    LITERAL,
    SOLVER_COUNT
} solver_id;

typedef struct {
    solver_function *solve; /* NULL if it is not installed, or cannot take the problem */
    double first, factor;   /* the ladder of its settings */
    size_t rungs;
} solver;

const char *solver_name(solver_id id);
/* In the form that suits the problem best. */
solver solver_for(solver_id id, const problem *p);
trial *trial_of(solver_id id, const problem *p, double setting);

extern const bool HAVE_CVODE;

#endif
