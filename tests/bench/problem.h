/* The problems of the benchmark: f = sin u on the unit interval or square, up to T = 1. */
#ifndef BENCH_PROBLEM_H
#define BENCH_PROBLEM_H

#include "timing.h"

#include <stdbool.h>
#include <vrk.h>

enum { MODES = 2500 };

typedef enum { PAPER_DATA, ROUGH_DATA } data_kind;

typedef struct {
    vrk_kernel kernel;
    data_kind data;
    size_t dim, side; /* side: the modes along each axis */
    size_t modes;
    double *u0;
    double *reference;  /* NULL until find_reference */
    double uncertainty; /* of the reference */
} problem;

problem problem_new(vrk_kernel kernel, data_kind data, size_t dim, size_t side);
/* b(t) = exp(-3t) t^(-1/2) / Gamma(1/2), given by its transform. */
vrk_kernel tempered_kernel(void);
/* The Riesz kernel with rho = 1.5, and rough data. */
problem standard_problem(size_t dim, size_t side);
void problem_free(problem *p);
const char *data_name(data_kind data);

void find_reference(problem *p);

/* The setting is a number of steps or a tolerance. False on failure. */
typedef bool solver_function(const vrk_problem *equation, double setting, double *u);

/* One solve, from making the space to freeing it. */
typedef struct {
    job timed;
    const problem *p;
    solver_function *solve;
    double setting;
    int threads; /* offered; 1 at first */
    double *u;
} trial;

/* Runs nothing yet. */
trial *trial_new(const problem *p, solver_function *solve, double setting);
void trial_run(trial *t);
void trial_free(trial *t);
/* Of the last run, in the L2 norm. */
double trial_error(const trial *t);

/* The time of the first trial over that of the second, as they take turns. Frees both. */
double time_ratio(trial *top, trial *bottom);

#endif
