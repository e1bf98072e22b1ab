/* What the rest of the library asks of a kernel, whatever its family. */
#ifndef VRK_KERNEL_H
#define VRK_KERNEL_H

#include "kernel/family.h"

/* The families are numbered from 1 to VRK_MAX_FAMILIES at most, without a gap. NULL for any other number. */
enum { VRK_MAX_FAMILIES = 8 };
const vrk_kernel_type *vrk_kernel_type_of(size_t family);

vrk_status vrk_kernel_check(const vrk_kernel *kernel, vrk_report *report);
/* The family's name, or the kernel's own, which lives in *kernel. "unknown" if there is no such family. */
const char *vrk_kernel_label(const vrk_kernel *kernel);
/* int_0^t b(t-s) s^power ds. NaN for a kernel that fails its check, and unless power >= 0 and t >= 0. */
double vrk_kernel_memory(const vrk_kernel *kernel, double power, double t);

/* The rest is for a kernel that has passed the check. */

/* Writes a number into `text`, which holds 32 characters, and returns it. */
typedef const char *vrk_number_writer(double value, char *text);
enum { VRK_KERNEL_TEXT_SIZE = 32 * (VRK_MAX_PARAMETERS + 8) };
/* The name and all parameters: "riesz rho 1.5", "prony weights 1 2 rates 0 3" or "tempered 1.5 3". */
void vrk_kernel_text(const vrk_kernel *kernel, vrk_number_writer *number, char text[VRK_KERNEL_TEXT_SIZE]);

/* Quick, and does not read scope->lambda. For a fitted kernel it is an upper estimate. */
vrk_term_counts vrk_count_terms(const vrk_kernel *kernel, const vrk_scope *scope);
/* VRK_ERROR_KERNEL comes with its cause in the report. VRK_ERROR_MEMORY leaves the message to the caller, who
 * knows the size of the whole job. vrk_expansion_free is due either way. */
vrk_status vrk_expand(const vrk_kernel *kernel, const vrk_scope *scope, vrk_expansion *expansion,
                      vrk_report *report);

#endif
