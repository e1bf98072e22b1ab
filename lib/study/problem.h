/* The study's spaces and problems, and solves that show their progress. */
#ifndef VRK_PROBLEM_H
#define VRK_PROBLEM_H

#include "study/run.h"

/* The study's space with this many modes. It is made once, and kept until the run releases it. */
vrk_status vrk_run_space(vrk_run *run, size_t modes, const vrk_space **space);

/* The wave numbers, from 1, of a coordinate in a box with as many modes along each axis. */
void vrk_wave_numbers(size_t dim, size_t modes, size_t coordinate, size_t k[VRK_MAX_DIM]);

/* As vrk_run_solve, but by vrk_solve_errors. */
vrk_report vrk_run_errors(vrk_run *run, const vrk_problem *problem, const vrk_options *options,
                          vrk_solution *exact, void *user, double nu, vrk_errors *errors);
_Noreturn void vrk_run_fail_solve(vrk_run *run, const vrk_problem *problem, const vrk_options *options,
                                  const vrk_report *report);

#endif
