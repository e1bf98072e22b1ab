/* A first look at a transform: how far out it matters, and whether it belongs to the class. */
#ifndef VRK_SURVEY_H
#define VRK_SURVEY_H

#include "kernel/family.h"

#define VRK_BEST_TOLERANCE 3e-14 /* below it, rounding takes over */

typedef struct {
    vrk_kernel_transform *transform;
    const vrk_kernel *kernel;
    double tolerance; /* on s, for each source of error */
    double low, high; /* the |z| that matter: beyond them s^ is 1/z, or else negligible */
    double last_test; /* the largest |z| at which that range gives s^(z) */
    bool has_poles;   /* false if no eigenvalue can have one */
} vrk_survey;

/* Sets all but has_poles. Quick, and ends for any transform. */
vrk_survey vrk_survey_range(vrk_kernel_transform *transform, const vrk_kernel *kernel,
                            const vrk_scope *scope);
/* Sets has_poles, or refuses the transform. */
vrk_status vrk_survey_class(vrk_survey *survey, const vrk_scope *scope, vrk_report *report);

#endif
