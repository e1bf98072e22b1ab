/* The memory of a power, int_0^t b(t-s) s^p ds, for finite p >= 0 and t >= 0. */
#ifndef VRK_POWER_H
#define VRK_POWER_H

#include "kernel/family.h"

/* For b = exp(-a t) with a >= 0. */
double vrk_exponential_memory(double a, double p, double t);
/* For a transform whose singularities are on the negative axis. At t = 0 it is the limit from the right. */
double vrk_memory_from_transform(vrk_kernel_transform *transform, const vrk_kernel *kernel, double p,
                                 double t);

#endif
