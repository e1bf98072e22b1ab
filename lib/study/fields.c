#include "study/fields.h"

#include "base/status.h"

typedef bool entry_test(const vrk_study *study, size_t i);

static bool has_kernel(const vrk_study *study, size_t i)
{
    return study->kernels[i].family != 0;
}

static bool has_method(const vrk_study *study, size_t i)
{
    return study->claims[i].method.family != VRK_DEFAULT_METHOD;
}

static bool has_claim(const vrk_study *study, size_t i)
{
    const vrk_claim *c = &study->claims[i];
    return has_method(study, i) || c->order != 0 || c->error != 0 || c->grading != 0 || c->nu != 0 ||
           c->relation != VRK_ABOUT || c->most_steps || c->source;
}

static bool has_data(const vrk_study *study, size_t i)
{
    const vrk_data *data = &study->data[i];
    return data->name || data->initial || data->coefficient || data->box_coefficient;
}

static bool has_steps(const vrk_study *study, size_t i)
{
    return study->steps[i] != 0;
}

static bool has_tolerance(const vrk_study *study, size_t i)
{
    return study->tolerances[i] != 0;
}

static bool has_flag(const vrk_study *study, size_t i)
{
    return study->flags[i].name != NULL;
}

static size_t size_of(const vrk_study *study, entry_test *has)
{
    size_t count = 0;
    while (count < VRK_STUDY_LIST && has(study, count)) count++;
    return count;
}

vrk_list_sizes vrk_study_sizes(const vrk_study *study)
{
    return (vrk_list_sizes){.kernels = size_of(study, has_kernel),
                            .claims = size_of(study, has_method),
                            .data = has_data(study, 0) ? size_of(study, has_data) : 1,
                            .steps = size_of(study, has_steps),
                            .tolerances = size_of(study, has_tolerance),
                            .flags = size_of(study, has_flag)};
}

vrk_data vrk_study_data(const vrk_study *study, size_t index)
{
    return has_data(study, 0) ? study->data[index] : (vrk_data){.initial = study->initial};
}

size_t vrk_study_dim(const vrk_study *study)
{
    size_t dim = 1;
    while (dim < VRK_MAX_DIM && study->lengths[dim] != 0) dim++;
    return dim;
}

double vrk_study_length(const vrk_study *study, size_t axis)
{
    return study->lengths[axis] != 0 ? study->lengths[axis] : 1;
}

static void warn_past_the_end(vrk_run *run, const char *list, size_t size, entry_test *has)
{
    for (size_t i = size; i < VRK_STUDY_LIST; i++)
        if (has(run->study, i)) {
            vrk_run_warn(run, ".%s[%zu] has no effect: the list ends at .%s[%zu], which %s", list, i, list,
                         size, has == has_claim ? "has no method" : "is zero");
            return;
        }
}

static void warn_of_entries(vrk_run *run, vrk_list_sizes sizes)
{
    const vrk_study *study = run->study;
    warn_past_the_end(run, "kernels", sizes.kernels, has_kernel);
    warn_past_the_end(run, "claims", sizes.claims, has_claim);
    warn_past_the_end(run, "data", size_of(study, has_data), has_data);
    warn_past_the_end(run, "steps", sizes.steps, has_steps);
    warn_past_the_end(run, "tolerances", sizes.tolerances, has_tolerance);
    warn_past_the_end(run, "flags", sizes.flags, has_flag);
    for (size_t i = 0; i < sizes.data; i++) {
        const vrk_data data = vrk_study_data(study, i);
        if (data.initial && (data.coefficient || data.box_coefficient))
            vrk_run_warn(run, ".data[%zu].initial has no effect beside coefficients", i);
        if (data.coefficient && data.box_coefficient)
            vrk_run_warn(run, ".data[%zu].coefficient has no effect beside .box_coefficient", i);
    }
}

void vrk_warn_of_idle_fields(vrk_run *run, bool own_measure)
{
    const vrk_study *s = run->study;
    const vrk_list_sizes sizes = vrk_study_sizes(s);
    const bool ladders = sizes.claims > 0;
    bool source_used = own_measure || s->expect;
    for (size_t i = 0; i < sizes.claims; i++) source_used = source_used || !s->claims[i].source;
    const struct {
        bool idle;
        const char *field, *reason;
    } cases[] = {
        {s->source && !source_used, "source", "unless a claim lacks a source of its own"},
        {s->initial && has_data(s, 0), "initial", "beside .data"},
        {sizes.data > 1 && !ladders, "data[1]", "without claims: `measure` gets the first initial value"},
        {s->exact && !ladders, "exact", "without claims"},
        {s->space && (s->lengths[0] != 0 || s->lengths[1] != 0 || s->lengths[2] != 0), "lengths",
         "beside .space"},
        {!s->space && s->lengths[1] == 0 && s->lengths[2] != 0, "lengths[2]", "without .lengths[1]"},
        {s->expect && !ladders, "expect", "without claims"},
        {s->uniform_in_time && !ladders, "uniform_in_time", "without claims"},
        {s->paper_errors && !ladders, "paper_errors", "without claims"},
        {s->reference_tolerance != 0 && !ladders, "reference_tolerance", "without claims"},
        {s->reference_tolerance != 0 && ladders && s->exact, "reference_tolerance", "beside .exact"},
        {!(s->reference_tolerance >= 0), "reference_tolerance", "unless it is positive"},
        {sizes.tolerances > 0 && !own_measure, "tolerances", "without a `measure` that reads them"},
        {s->gradient && !s->f && !own_measure, "gradient", "without .f"},
        {sizes.flags > 0 && !s->prepare && !own_measure, "flags", "without a `prepare` that reads them"}};
    for (size_t i = 0; i < VRK_COUNT(cases); i++)
        if (cases[i].idle) vrk_run_warn(run, ".%s has no effect %s", cases[i].field, cases[i].reason);
    warn_of_entries(run, sizes);
}
