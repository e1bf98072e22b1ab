#include "kernel/kernel.h"

#include "base/allocate.h"
#include "base/mode.h"
#include "base/status.h"
#include "kernel/fit/fit.h"
#include "kernel/power.h"
#include "vector/vector.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const vrk_kernel_type *const TYPES[VRK_MAX_FAMILIES + 1] = {
    [VRK_RIESZ] = &vrk_riesz_type,
    [VRK_EXPONENTIAL] = &vrk_exponential_type,
    [VRK_PRONY] = &vrk_prony_type,
    [VRK_LAPLACE] = &vrk_laplace_type,
};

const vrk_kernel_type *vrk_kernel_type_of(size_t family)
{
    return family < VRK_COUNT(TYPES) ? TYPES[family] : NULL;
}

vrk_status vrk_kernel_check(const vrk_kernel *kernel, vrk_report *report)
{
    const vrk_kernel_type *type = vrk_kernel_type_of(kernel->family);
    if (type) return type->check(kernel, report);
    return VRK_REFUSE(report, "no kernel is given: use vrk_riesz, vrk_exponential, vrk_prony or vrk_laplace");
}

const char *vrk_kernel_label(const vrk_kernel *kernel)
{
    const vrk_kernel_type *type = vrk_kernel_type_of(kernel->family);
    if (!type) return "unknown";
    return type->name ? type->name : kernel->name;
}

static double memory_of_power(const vrk_kernel *kernel, double power, double t)
{
    vrk_report unwanted;
    if (vrk_kernel_check(kernel, &unwanted) != VRK_OK) return NAN;
    if (!(power >= 0 && t >= 0 && isfinite(power) && isfinite(t))) return NAN;
    const vrk_kernel_type *type = TYPES[kernel->family];
    if (type->memory_of_power) return type->memory_of_power(kernel, power, t);
    return vrk_memory_from_transform(type->transform, kernel, power, t);
}

double vrk_kernel_memory(const vrk_kernel *kernel, double power, double t)
{
    const vrk_mode caller = vrk_enter_own_mode();
    const volatile double memory = memory_of_power(kernel, power, t); /* done before the mode changes */
    vrk_restore_mode(caller);
    return memory;
}

static void append_word(char text[VRK_KERNEL_TEXT_SIZE], const char *word)
{
    const size_t length = strlen(text);
    snprintf(text + length, VRK_KERNEL_TEXT_SIZE - length, " %s", word);
}

void vrk_kernel_text(const vrk_kernel *kernel, vrk_number_writer *number, char text[VRK_KERNEL_TEXT_SIZE])
{
    const vrk_kernel_type *type = TYPES[kernel->family];
    snprintf(text, VRK_KERNEL_TEXT_SIZE, "%s", vrk_kernel_label(kernel));
    for (size_t index = 0; index < vrk_max(type->flag_count, 1); index++) {
        const vrk_parameter_list list = type->list(kernel, index);
        char digits[32];
        if (type->flag_count > 0) append_word(text, type->flags[index].name);
        for (size_t i = 0; i < list.count; i++) append_word(text, number(list.values[i], digits));
    }
}

/* If all eigenvalues are 0, lambda_min is above them. */
static vrk_scope with_positive_range(const vrk_scope *scope)
{
    vrk_scope positive = *scope;
    positive.lambda_max = fmax(scope->lambda_max, scope->lambda_min);
    return positive;
}

vrk_term_counts vrk_count_terms(const vrk_kernel *kernel, const vrk_scope *scope)
{
    const vrk_kernel_type *type = TYPES[kernel->family];
    const vrk_scope positive = with_positive_range(scope);
    return type->count ? type->count(kernel, &positive)
                       : vrk_count_fitted_terms(type->transform, kernel, &positive);
}

static vrk_status expand_positive(const vrk_kernel *kernel, const vrk_scope *scope, vrk_expansion *expansion,
                                  vrk_report *report)
{
    const vrk_kernel_type *type = TYPES[kernel->family];
    if (!type->expand) return vrk_fit(type->transform, kernel, scope, expansion, report);
    const bool done = vrk_expansion_allocate(expansion, scope->modes, type->count(kernel, scope)) &&
                      type->expand(kernel, scope, expansion);
    return done ? VRK_OK : VRK_ERROR_MEMORY;
}

/* The eigenvalue 0 has s = 1 with every kernel. The family sees lambda_min in its place. */
vrk_status vrk_expand(const vrk_kernel *kernel, const vrk_scope *scope, vrk_expansion *expansion,
                      vrk_report *report)
{
    *expansion = (vrk_expansion){0};
    vrk_scope positive = with_positive_range(scope);
    const size_t padded = vrk_round_up(scope->modes, VRK_TILE);
    double *lambda = vrk_allocate(padded, sizeof *lambda);
    if (!lambda) return VRK_ERROR_MEMORY;
    for (size_t k = 0; k < padded; k++)
        lambda[k] = k < scope->modes && scope->lambda[k] > 0 ? scope->lambda[k] : scope->lambda_min;
    positive.lambda = lambda;
    const vrk_status status = expand_positive(kernel, &positive, expansion, report);
    vrk_release(lambda);
    if (status != VRK_OK) return status;
    for (size_t k = 0; k < scope->modes; k++)
        if (scope->lambda[k] == 0) vrk_set_constant_mode(expansion, k);
    for (size_t tile = 0; tile < expansion->tiles; tile++)
        expansion->own = vrk_max(expansion->own, expansion->own_count[tile]);
    return VRK_OK;
}
