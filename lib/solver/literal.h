/* The paper's formulas as they are written. The options have been checked, and have their defaults. */
#ifndef VRK_LITERAL_H
#define VRK_LITERAL_H

#include "base/mode.h"

#include <vrk.h>

vrk_status vrk_solve_literally(const vrk_problem *problem, const vrk_options *options, double *u,
                               vrk_mode caller, vrk_report *report);
double vrk_literal_bytes(size_t modes, const vrk_options *options);
/* The weights alone, which the benchmark times apart. */
vrk_status vrk_literal_weights(const vrk_problem *problem, const vrk_options *options);

#endif
