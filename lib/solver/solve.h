/* What a study asks the solver before it starts. */
#ifndef VRK_SOLVE_H
#define VRK_SOLVE_H

#include "solver/mesh.h"

/* Checks the kernel and the options as vrk_solve does, and estimates the bytes of RAM that the solve would
 * take. Of the space it reads only `modes`, `lambda_min` and `lambda_max`. */
vrk_status vrk_preview_solve(const vrk_problem *problem, const vrk_options *options, double *bytes,
                             vrk_report *report);

#endif
