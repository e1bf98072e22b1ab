/* The figures that the library is held to. Unless a row says otherwise: erk2 on 2500 modes, the Riesz kernel
 * with rho = 1.5, rough data, one thread, and set-up included. */
#ifndef BENCH_TARGETS_H
#define BENCH_TARGETS_H

#include "../solvers.h"
#include "../table.h"

enum { STEPS = 2048 };

/* The targets that rest on the speed of the transform are set for FFTW. Without it, a step may cost twice as
 * much, and solves and speed-ups are only reported. */
#ifdef VRK_HAVE_FFTW
#define STEP_IN_FFTS ((bound){AT_MOST, 10, 5})
#define SOLVE_IN_FFTS(required, goal) ((bound){AT_MOST, required, goal})
#define SPEEDUP(required, goal) ((bound){AT_LEAST, required, goal})
#else
#define STEP_IN_FFTS ((bound){AT_MOST, 20, 0})
#define SOLVE_IN_FFTS(required, goal) ((void)(required), (void)(goal), (bound){0})
#define SPEEDUP(required, goal) ((bound){0})
#endif
/* With room for the noise of a timing. */
#define NOT_SLOWER ((bound){AT_MOST, 1.25, 0})

/* Times in units of one FFT. */
void measure_unit_costs(verdicts *targets);
/* How time and RAM grow with the steps, the modes and the dimension. */
void measure_scaling(verdicts *targets);
/* The time and RAM of a solve with a tolerance. */
void measure_tolerances(verdicts *targets);
/* What a kernel or a tableau of the user's costs, and a gradient. */
void measure_extensions(verdicts *targets);
/* Against CVODE and the literal formulas. */
void measure_speedups(verdicts *targets);
void measure_threads(verdicts *targets);

#endif
