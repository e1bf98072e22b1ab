/* Terms with Re z < edge, where exp(edge shortest) is nothing, have decayed within any stage. For them
 * phi_p(hz) is a polynomial in 1/z, so they act only through their moments m_p = sum w (edge / z)^p,
 * p = 1, ..., degree. The last `degree` shared terms of an expansion stand in for them all. */
#ifndef VRK_MERGED_H
#define VRK_MERGED_H

#include "kernel/expansion.h"

/* The first of these rates is the edge. */
void vrk_set_merged_rates(vrk_expansion *expansion, size_t degree, double edge);
/* Gives the mode's merged terms these moments, which are overwritten. */
void vrk_set_merged_weights(vrk_expansion *expansion, size_t degree, size_t mode, double *moments);

#endif
