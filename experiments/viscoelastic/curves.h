/* The tables that the figure is drawn from. */
#ifndef VISCOELASTIC_CURVES_H
#define VISCOELASTIC_CURVES_H

#include <vrk_study.h>

/* relaxation.csv: the modulus b(t), over the decades in which it falls. */
void write_relaxation(vrk_run *run, const vrk_kernel *kernel, double t_end);

/* midpoint.csv: u at x = 1/2, from `count` rows of coordinates each. The computed curve gets only the digits
 * that the independent one confirms, and that only those above its uncertainty. */
void write_midpoint(vrk_run *run, const vrk_space *space, const char *name, size_t count, const double *times,
                    const double *computed, const double *independent, double uncertainty);

#endif
