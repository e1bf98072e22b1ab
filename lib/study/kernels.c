#include "study/kernels.h"

#include "kernel/kernel.h"
#include "study/fields.h"

#include <string.h>

const char *vrk_kernel_name(const vrk_kernel *kernel)
{
    return vrk_kernel_label(kernel);
}

double vrk_memory_of_power(const vrk_kernel *kernel, double power, double t)
{
    return vrk_kernel_memory(kernel, power, t);
}

static void check(vrk_run *run, size_t count, const vrk_kernel *kernels)
{
    vrk_report report = {0};
    for (size_t i = 0; i < count; i++)
        if (vrk_kernel_check(&kernels[i], &report) != VRK_OK) vrk_run_fail(run, "%s", report.message);
}

/* The first of a family's flags, which the others follow; NULL if the run does not have them. */
static vrk_flag *flags_of(vrk_run *run, const vrk_kernel_type *type)
{
    vrk_flag *flag = type->flag_count > 0 ? vrk_find_flag(&run->command, type->flags[0].name) : NULL;
    return flag && flag->type.kind == VRK_REAL ? flag : NULL;
}

/* Flags hold every kernel of a family with one parameter, and the first kernel of any other family. */
static void set_defaults(vrk_run *run, size_t count, const vrk_kernel *kernels)
{
    for (const vrk_kernel *kernel = kernels; kernel < kernels + count; kernel++) {
        const vrk_kernel_type *type = vrk_kernel_type_of(kernel->family);
        vrk_flag *flags = flags_of(run, type);
        if (!flags || (!type->kernel_per_value && flags->usual.count > 0)) continue;
        for (size_t i = 0; i < type->flag_count; i++) {
            const vrk_parameter_list list = type->list(kernel, i);
            for (size_t j = 0; j < list.count; j++) vrk_add_default(&flags[i], list.values[j]);
        }
    }
}

void vrk_declare_kernel_flags(vrk_run *run)
{
    const vrk_kernel *kernels = run->study->kernels;
    const size_t count = vrk_study_sizes(run->study).kernels;
    check(run, count, kernels);
    for (size_t family = 1; vrk_kernel_type_of(family); family++) {
        const vrk_kernel_type *type = vrk_kernel_type_of(family);
        bool used = false;
        for (size_t k = 0; k < count; k++) used = used || kernels[k].family == family;
        for (const vrk_kernel_flag *flag = type->flags; used && flag < type->flags + type->flag_count; flag++)
            vrk_declare_flag(&run->command,
                             (vrk_flag_type){flag->name, flag->meaning, VRK_REAL,
                                             type->kernel_per_value ? VRK_SET : VRK_SEQUENCE, flag->low,
                                             flag->high, flag->allowed,
                                             .most = type->kernel_per_value ? 0 : VRK_MAX_PRONY});
    }
    set_defaults(run, count, kernels);
}

static bool is_taken(const vrk_run *run, const char *name, double parameter)
{
    for (const vrk_named_kernel *k = run->kernels; k < run->kernels + run->kernel_count; k++)
        if ((k->parameter == parameter || (isnan(k->parameter) && isnan(parameter))) &&
            strcmp(k->name, name) == 0)
            return true;
    return false;
}

static void add_kernel(vrk_run *run, vrk_kernel kernel)
{
    check(run, 1, &kernel);
    const bool has_parameter = vrk_kernel_type_of(kernel.family)->list(&kernel, 0).count > 0;
    const double parameter = has_parameter ? kernel.parameter : NAN;
    const char *plain = vrk_clean_name(run, vrk_kernel_label(&kernel)), *name = plain;
    for (size_t n = 2; is_taken(run, name, parameter); n++) name = vrk_run_text(run, "%s #%zu", plain, n);
    char number[VRK_NUMBER_SIZE];
    const char *label =
        has_parameter ? vrk_run_text(run, "%s %s", name, vrk_number_text(parameter, number)) : name;
    run->kernels[run->kernel_count++] = (vrk_named_kernel){kernel, name, parameter, label};
}

/* Returns false if the flags leave the study's kernels of this family as they are. */
static bool add_from_flags(vrk_run *run, const vrk_kernel_type *type, const vrk_flag *flags)
{
    if (type->kernel_per_value) {
        for (size_t i = 0; i < flags->list.count; i++)
            add_kernel(run, type->make(&(vrk_parameter_list){1, &flags->list.values[i]}));
        return true;
    }
    vrk_parameter_list lists[VRK_KERNEL_LISTS] = {{0}};
    bool changed = false;
    for (size_t i = 0; i < type->flag_count; i++) {
        lists[i] = (vrk_parameter_list){flags[i].list.count, flags[i].list.values};
        changed = changed || vrk_is_changed(&flags[i]);
        if (lists[i].count != lists[0].count)
            vrk_run_refuse(
                run, "--%s has %zu values and --%s has %zu. Give as many of each; decimals take a point",
                flags->type.name, lists[0].count, flags[i].type.name, lists[i].count);
    }
    if (!changed) return false;
    const vrk_kernel kernel = type->make(lists);
    vrk_report report = {0};
    if (vrk_kernel_check(&kernel, &report) != VRK_OK)
        vrk_run_refuse(run, "--%s: %s", flags->type.name, report.message);
    add_kernel(run, kernel);
    return true;
}

void vrk_choose_kernels(vrk_run *run)
{
    const size_t count = vrk_study_sizes(run->study).kernels;
    size_t most = count;
    for (size_t family = 1; vrk_kernel_type_of(family); family++) {
        const vrk_flag *flags = flags_of(run, vrk_kernel_type_of(family));
        if (flags) most += flags->list.count;
    }
    run->kernels = vrk_run_allocate(run, most, sizeof *run->kernels);
    for (size_t family = 1; vrk_kernel_type_of(family); family++) {
        const vrk_kernel_type *type = vrk_kernel_type_of(family);
        const vrk_flag *flags = flags_of(run, type);
        if (flags && add_from_flags(run, type, flags)) continue;
        for (size_t k = 0; k < count; k++)
            if (run->study->kernels[k].family == family) add_kernel(run, run->study->kernels[k]);
    }
}

void vrk_run_use_kernels(vrk_run *run, size_t count, const vrk_kernel *kernels)
{
    if (run->kernel) vrk_run_fail(run, "vrk_run_use_kernels belongs in `prepare`");
    if (!kernels || count < 1 || count > VRK_FLAG_LIST)
        vrk_run_fail(run, "vrk_run_use_kernels takes 1 to %d kernels", VRK_FLAG_LIST);
    for (size_t family = 1; vrk_kernel_type_of(family); family++) {
        const vrk_kernel_type *type = vrk_kernel_type_of(family);
        vrk_flag *flags = flags_of(run, type);
        for (size_t i = 0; flags && i < type->flag_count; i++) {
            if (flags[i].text)
                vrk_run_refuse(run, "--%s cannot be used here: another setting gives the kernel",
                               flags[i].type.name);
            flags[i].usual.count = flags[i].list.count = 0;
        }
    }
    run->kernels = vrk_run_allocate(run, count, sizeof *run->kernels);
    run->kernel_count = 0;
    for (size_t i = 0; i < count; i++) add_kernel(run, kernels[i]);
    set_defaults(run, count, kernels);
}

void vrk_record_kernels(vrk_run *run)
{
    bool seen[VRK_MAX_FAMILIES + 1] = {false};
    for (const vrk_named_kernel *k = run->kernels; k < run->kernels + run->kernel_count; k++) {
        const vrk_kernel_type *type = vrk_kernel_type_of(k->kernel.family);
        const bool described = flags_of(run, type) && (type->kernel_per_value || !seen[k->kernel.family]);
        seen[k->kernel.family] = true;
        if (described) continue;
        char text[VRK_KERNEL_TEXT_SIZE];
        vrk_kernel_text(&k->kernel, vrk_number_text, text);
        vrk_run_setting(run, vrk_run_text(run, "kernel %s", k->label), "%s", vrk_clean_name(run, text));
    }
}
