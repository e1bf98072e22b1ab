/* The expansion of any kernel, from its transform alone. lib/kernel/README.md derives it. */
#ifndef VRK_FIT_H
#define VRK_FIT_H

#include "kernel/family.h"

/* An upper estimate. */
vrk_term_counts vrk_count_fitted_terms(vrk_kernel_transform *transform, const vrk_kernel *kernel,
                                       const vrk_scope *scope);
/* Allocates the expansion and fills it, for positive eigenvalues. It fails as vrk_expand does. */
vrk_status vrk_fit(vrk_kernel_transform *transform, const vrk_kernel *kernel, const vrk_scope *scope,
                   vrk_expansion *expansion, vrk_report *report);

#endif
