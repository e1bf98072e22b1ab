/* All that a family of kernels is. A new family is one file that fills a vrk_kernel_type, and one row in
 * kernel.c. */
#ifndef VRK_FAMILY_H
#define VRK_FAMILY_H

#include "kernel/expansion.h"

#include <vrk.h>

enum { VRK_KERNEL_LISTS = 2 };

/* One list of a kernel's parameters, and the flag that sets it. */
typedef struct {
    const char *name; /* without the dashes */
    const char *meaning;
    double low, high;    /* both allowed */
    const char *allowed; /* the same in words */
} vrk_kernel_flag;

typedef struct {
    size_t count;
    const double *values;
} vrk_parameter_list;

typedef double _Complex vrk_kernel_transform(const vrk_kernel *kernel, double _Complex z);

typedef struct {
    const char *name; /* NULL if each kernel has its own */
    size_t flag_count;
    vrk_kernel_flag flags[VRK_KERNEL_LISTS];
    /* True if each value of the one flag makes a kernel. False if the lists together make one, and then they
     * are equally long, and keep their order. */
    bool kernel_per_value;
    /* The list that flags[index] sets. A family without flags has all its parameters in list 0. */
    vrk_parameter_list (*list)(const vrk_kernel *kernel, size_t index);
    /* A kernel from one list for each flag. NULL for a family without flags. */
    vrk_kernel (*make)(const vrk_parameter_list *lists);
    vrk_status (*check)(const vrk_kernel *kernel, vrk_report *report);
    vrk_kernel_transform *transform;

    /* Closed forms. Where one is NULL, the result is computed from the transform. */
    double (*memory_of_power)(const vrk_kernel *kernel, double power, double t);
    /* Quick, and does not read scope->lambda. */
    vrk_term_counts (*count)(const vrk_kernel *kernel, const vrk_scope *scope);
    /* Fills an expansion of that size. It sees positive eigenvalues only. False if RAM runs out. */
    bool (*expand)(const vrk_kernel *kernel, const vrk_scope *scope, vrk_expansion *expansion);
} vrk_kernel_type;

/* The `list` of a family whose only parameter is kernel->parameter. */
static inline vrk_parameter_list vrk_single_parameter(const vrk_kernel *kernel, size_t index)
{
    (void)index;
    return (vrk_parameter_list){1, &kernel->parameter};
}

extern const vrk_kernel_type vrk_riesz_type, vrk_exponential_type, vrk_prony_type, vrk_laplace_type;

#endif
