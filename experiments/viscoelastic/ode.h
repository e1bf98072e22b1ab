/* The independent solution: with a Prony kernel, each mode is a linear system of ordinary equations. */
#ifndef VISCOELASTIC_ODE_H
#define VISCOELASTIC_ODE_H

#include <vrk.h>

typedef enum { VELOCITY, DISPLACEMENT, QUANTITIES } quantity;
enum { SAMPLES = 600, LOADED = 240 }; /* the load is 1 up to the time of sample LOADED */

/* One mode from rest, at the times t_end (i + 1) / SAMPLES. Each interval is crossed in `parts` equal parts,
 * which changes nothing but the rounding. False if RAM runs out. */
bool solve_mode(const vrk_kernel *kernel, double lambda, double t_end, int parts,
                double u[QUANTITIES][SAMPLES]);

#endif
