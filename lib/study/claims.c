#include "study/claims.h"

#include "study/fields.h"
#include "study/methods.h"

#include <float.h>
#include <string.h>

double vrk_grading_of(const vrk_claim *claim)
{
    return claim->grading != 0 ? claim->grading : 1;
}

size_t vrk_rung_count(const vrk_run *run, const vrk_claim *claim)
{
    size_t count = run->settings.step_count;
    while (claim->most_steps && count > 0 && run->settings.steps[count - 1] > claim->most_steps) count--;
    return count;
}

vrk_options vrk_claim_options(vrk_run *run, const vrk_claim *claim, size_t steps)
{
    return (vrk_options){.method = claim->method,
                         .steps = steps,
                         .grading = claim->grading,
                         .engine = (vrk_engine)vrk_flag_of(run, "engine")->list.values[0]};
}

vrk_ladder *vrk_ladders_of(const vrk_run *run, const vrk_named_kernel *kernel, size_t data)
{
    return run->ladders + ((size_t)(kernel - run->kernels) * run->data_count + data) * run->claim_count;
}

void vrk_declare_claim_flags(vrk_run *run)
{
    /* clang-format off */
    static const vrk_flag_type
        METHOD = {"method", "methods", VRK_WORD, .list = VRK_SET},
        C2 = {"c2", "second node of erk2", VRK_REAL, VRK_SET, DBL_MIN, 1, .allowed = "numbers with 0 < c2 <= 1"},
        GRADING = {"grading", "meshes t_m = T (m/steps)^grading", VRK_REAL, VRK_SET, 0.1, 10,
                   .allowed = "numbers from 0.1 to 10"};
    /* clang-format on */
    vrk_flag *method = vrk_declare_flag(&run->command, METHOD), *c2 = vrk_declare_flag(&run->command, C2);
    vrk_flag *grading = vrk_declare_flag(&run->command, GRADING);
    const size_t count = vrk_study_sizes(run->study).claims;
    for (const vrk_claim *claim = run->study->claims; claim < run->study->claims + count; claim++) {
        vrk_add_default(method, (double)vrk_name_method(run, &claim->method)->index);
        if (claim->method.family == VRK_ERK2) vrk_add_default(c2, claim->method.nodes[1]);
        vrk_add_default(grading, vrk_grading_of(claim));
    }
    if (count > 0 && c2->usual.count == 0) vrk_add_default(c2, 0.5);
    method->type.words = vrk_method_words(run);
}

/* ---- The claims that the flags ask for ---- */

static bool same_nodes(const vrk_method *a, const vrk_method *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count && i < VRK_MAX_NODES; i++) same = a->nodes[i] == b->nodes[i];
    return same;
}

/* New values of c2 or of the grading replace the study's. Claims that differ in nothing else would then be
 * climbed twice, so only those with the first such value stay. */
static bool gives_way(vrk_run *run, const vrk_claim *claim)
{
    const vrk_named_method *named = vrk_name_method(run, &claim->method);
    const bool new_c2 = claim->method.family == VRK_ERK2 && vrk_is_changed(vrk_flag_of(run, "c2"));
    const vrk_claim *first = run->study->claims;
    while (vrk_name_method(run, &first->method) != named) first++;
    if (new_c2 && !same_nodes(&first->method, &claim->method)) return true;
    while (vrk_name_method(run, &first->method) != named || !same_nodes(&first->method, &claim->method) ||
           (first < claim && first->nu != claim->nu))
        first++;
    return vrk_is_changed(vrk_flag_of(run, "grading")) && vrk_grading_of(first) != vrk_grading_of(claim);
}

/* Counts the claim, once for each new c2 and each new grading. Stores it too, unless `claims` is NULL. */
static void add_claim(vrk_run *run, vrk_claim claim, vrk_claim *claims)
{
    const vrk_flag *c2 = vrk_flag_of(run, "c2"), *grading = vrk_flag_of(run, "grading");
    const bool new_c2 = claim.method.family == VRK_ERK2 && vrk_is_changed(c2),
               new_grading = vrk_is_changed(grading);
    if (vrk_is_changed(vrk_flag_of(run, "steps"))) claim.most_steps = 0;
    for (size_t i = 0; i < (new_c2 ? c2->list.count : 1); i++)
        for (size_t j = 0; j < (new_grading ? grading->list.count : 1); j++) {
            if (new_c2) claim.method = vrk_erk2(c2->list.values[i]);
            if (new_grading) claim.grading = grading->list.values[j];
            if (claims) claims[run->claim_count] = claim;
            run->claim_count++;
        }
}

static void choose_claims(vrk_run *run, vrk_claim *claims)
{
    const vrk_list *methods = &vrk_flag_of(run, "method")->list;
    const vrk_claim *end = run->study->claims + vrk_study_sizes(run->study).claims;
    run->claim_count = 0;
    for (size_t m = 0; m < methods->count; m++) {
        const vrk_named_method *named = run->methods;
        while ((double)named->index != methods->values[m]) named = named->next;
        const size_t before = run->claim_count;
        for (const vrk_claim *claim = run->study->claims; claim < end; claim++)
            if (vrk_name_method(run, &claim->method) == named && !gives_way(run, claim))
                add_claim(run, *claim, claims);
        if (run->claim_count == before) add_claim(run, (vrk_claim){.method = named->example}, claims);
    }
}

/* ---- Their names ---- */

/* Those without a name, and those that share one, are told apart by number. */
static const char *data_name(vrk_run *run, size_t index)
{
    const char *name = vrk_clean_name(run, vrk_study_data(run->study, index).name);
    size_t before = 0, all = 0;
    for (size_t d = 0; d < run->data_count; d++) {
        const bool same = strcmp(name, vrk_clean_name(run, vrk_study_data(run->study, d).name)) == 0;
        all += same;
        before += same && d < index;
    }
    if (!*name && all > 1) return vrk_run_text(run, "data %zu", index + 1);
    return before ? vrk_run_text(run, "%s #%zu", name, before + 1) : name;
}

static const char *nodes_text(vrk_run *run, const vrk_method *method)
{
    FILE *text = vrk_begin_text(run);
    for (size_t i = 0; i < method->count && i < VRK_MAX_NODES; i++)
        fprintf(text, i ? " %g" : "%g", method->nodes[i]);
    return vrk_end_text(run);
}

/* lib/plot/parts/read.awk builds the same text from the cells, to find a ladder's claim. */
static const char *label_of(vrk_run *run, const vrk_ladder *l)
{
    FILE *text = vrk_begin_text(run);
    fputs(l->method, text);
    if (*l->nodes && l->claim.method.family == VRK_ERK2)
        fprintf(text, "; c2 = %g", l->claim.method.nodes[1]);
    else if (*l->nodes)
        fprintf(text, " on %s", l->nodes);
    if (!isnan(l->grading)) fprintf(text, l->grading == 1 ? "; uniform" : "; grading %g", l->grading);
    if (!isnan(l->nu)) fprintf(text, "; nu = %g", l->nu);
    if (*l->data) fprintf(text, "; %s", l->data);
    return vrk_end_text(run);
}

static bool is_taken(const vrk_ladder *first, const vrk_ladder *l)
{
    while (first < l && strcmp(first->label, l->label) != 0) first++;
    return first < l;
}

/* `first` is the first ladder of the same kernel. A cell is filled if any of the claims sets that field. */
static void name_ladder(vrk_run *run, const vrk_claim *claims, const vrk_ladder *first, vrk_ladder *l)
{
    const vrk_method *method = &l->claim.method;
    const bool several_c2 = method->family == VRK_ERK2 && vrk_flag_of(run, "c2")->list.count > 1;
    l->nodes = several_c2 || method->family == VRK_QUADRATURE ? nodes_text(run, method) : "";
    l->grading = l->nu = NAN;
    for (size_t c = 0; c < run->claim_count; c++) {
        if (claims[c].grading != 0) l->grading = vrk_grading_of(&l->claim);
        if (claims[c].nu != 0) l->nu = l->claim.nu;
    }
    const char *plain = l->method = vrk_name_method(run, method)->name;
    l->label = label_of(run, l);
    for (size_t n = 2; is_taken(first, l); n++) {
        l->method = vrk_run_text(run, "%s #%zu", plain, n);
        l->label = label_of(run, l);
    }
}

/* ---- What `expect` makes of them ---- */

/* A flag has the last word over `expect`. */
static void ask_expect(vrk_run *run, vrk_ladder *l, const vrk_kernel *kernel, const vrk_data *data)
{
    vrk_claim *claim = &l->claim;
    run->study->expect(claim, kernel, data);
    if (vrk_is_changed(vrk_flag_of(run, "steps"))) claim->most_steps = 0;
    if (vrk_flag_of(run, "grading")->text && vrk_grading_of(claim) != vrk_grading_of(&l->declared)) {
        claim->grading = l->declared.grading;
        run->judged = false;
        run->expect_overruled = true;
    }
}

/* `expect` may write over what the claim points to in its next call, so that is copied. What it has changed
 * and the ladder's cells do not show goes to settings.csv. */
static void keep_changes(vrk_run *run, vrk_ladder *l, const char *kernel_label)
{
    vrk_claim *claim = &l->claim;
    if (claim->source) claim->source = vrk_run_text(run, "%s", claim->source);
    if (claim->method.family == VRK_CUSTOM && claim->method.tableau)
        claim->method.tableau =
            memcpy(vrk_run_allocate(run, 1, sizeof(vrk_tableau)), claim->method.tableau, sizeof(vrk_tableau));
    const char *where = vrk_run_text(run, "(%s; %s)", kernel_label, l->label);
    if (isnan(l->grading) && vrk_grading_of(claim) != 1)
        vrk_run_setting(run, vrk_run_text(run, "grading %s", where), "%.15g", claim->grading);
    if (isnan(l->nu) && claim->nu != 0)
        vrk_run_setting(run, vrk_run_text(run, "nu %s", where), "%.15g", claim->nu);
    if (!*l->nodes && claim->method.family == VRK_ERK2 && !same_nodes(&claim->method, &l->declared.method))
        vrk_run_setting(run, vrk_run_text(run, "c2 %s", where), "%.15g", claim->method.nodes[1]);
}

static void check_claim(vrk_run *run, const vrk_ladder *l, const char *kernel_label)
{
    const vrk_claim *claim = &l->claim;
    if (!isfinite(claim->order) || !isfinite(claim->nu) || !(claim->error >= 0 && isfinite(claim->error)))
        vrk_run_fail(run, "%s, %s: .order and .nu must be finite, and .error positive", kernel_label,
                     l->label);
    const bool order = claim->order != 0, error = claim->error != 0;
    const bool relation = claim->relation != VRK_ABOUT && !(error && claim->relation == VRK_AT_MOST);
    if (error && (order || relation))
        vrk_run_warn(run, "%s, %s: .%s has no effect beside .error", kernel_label, l->label,
                     order ? "order" : "relation");
    else if (relation && !order && run->judged)
        vrk_run_warn(run, "%s, %s: .relation has no effect without .order", kernel_label, l->label);
}

void vrk_plan_ladders(vrk_run *run)
{
    choose_claims(run, NULL);
    vrk_claim *claims = vrk_run_allocate(run, run->claim_count, sizeof *claims);
    choose_claims(run, claims);
    const char **data_names = vrk_run_allocate(run, VRK_STUDY_LIST, sizeof *data_names);
    run->data_count = vrk_study_sizes(run->study).data;
    for (size_t d = 0; d < run->data_count; d++) data_names[d] = data_name(run, d);
    run->ladders =
        vrk_run_allocate(run, run->kernel_count * run->data_count, run->claim_count * sizeof(vrk_ladder));
    for (const vrk_named_kernel *k = run->kernels; k < run->kernels + run->kernel_count; k++)
        for (size_t d = 0; d < run->data_count; d++) {
            const vrk_data data = vrk_study_data(run->study, d);
            vrk_ladder *l = vrk_ladders_of(run, k, d);
            for (size_t c = 0; c < run->claim_count; c++, l++) {
                *l = (vrk_ladder){.claim = claims[c], .declared = claims[c], .data = data_names[d]};
                if (run->study->expect) ask_expect(run, l, &k->kernel, &data);
                name_ladder(run, claims, vrk_ladders_of(run, k, 0), l);
                if (run->study->expect) keep_changes(run, l, k->label);
                check_claim(run, l, k->label);
            }
        }
}
