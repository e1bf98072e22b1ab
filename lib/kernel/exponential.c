/* b(t) = exp(-a t): the resolvent has the Laplace transform (z + a) / (z^2 + a z + lambda). */
#include "base/status.h"
#include "kernel/family.h"
#include "kernel/power.h"
#include "kernel/residues.h"

#include <complex.h>
#include <float.h>
#include <math.h>

static vrk_term_counts count_terms(const vrk_kernel *kernel, const vrk_scope *scope)
{
    const bool all_oscillate = kernel->parameter < sqrt(scope->lambda_min);
    return (vrk_term_counts){0, 1, all_oscillate ? 1 : 1 + VRK_EXTRA_RESIDUES};
}

static bool expand(const vrk_kernel *kernel, const vrk_scope *scope, vrk_expansion *expansion)
{
    const double a = kernel->parameter;
    vrk_prepare_residues(expansion, 1, -INFINITY);
    for (size_t mode = 0; mode < scope->modes; mode++)
        vrk_set_residues(expansion, mode, 1, &a, NULL, a, scope->lambda[mode]);
    return true;
}

static vrk_status check(const vrk_kernel *kernel, vrk_report *report)
{
    if (kernel->parameter > 0 && isfinite(kernel->parameter)) return VRK_OK;
    return VRK_REFUSE(report, "the exponential kernel needs a finite rate a > 0, not a = %g",
                      kernel->parameter);
}

static double complex transform(const vrk_kernel *kernel, double complex z)
{
    return 1 / (z + kernel->parameter);
}

static double memory_of_power(const vrk_kernel *kernel, double power, double t)
{
    return vrk_exponential_memory(kernel->parameter, power, t);
}

static vrk_kernel make(const vrk_parameter_list *lists)
{
    return vrk_exponential(lists[0].values[0]);
}

const vrk_kernel_type vrk_exponential_type = {
    .name = "exponential",
    .flag_count = 1,
    .flags = {{"a", "exponential kernels", DBL_TRUE_MIN, DBL_MAX, "numbers with a > 0"}},
    .kernel_per_value = true,
    .list = vrk_single_parameter,
    .make = make,
    .check = check,
    .transform = transform,
    .memory_of_power = memory_of_power,
    .count = count_terms,
    .expand = expand,
};

vrk_kernel vrk_exponential(double a)
{
    return (vrk_kernel){.family = VRK_EXPONENTIAL, .parameter = a};
}
