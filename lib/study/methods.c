#include "study/methods.h"

#include "method/method.h"

#include <strings.h>

static bool is_taken(const vrk_run *run, const char *name)
{
    for (const vrk_named_method *m = run->methods; m; m = m->next)
        if (strcasecmp(m->name, name) == 0) return true;
    return false;
}

/* The list has the latest entry first. */
static const vrk_named_method *add(vrk_run *run, const vrk_method *method)
{
    const char *plain = vrk_clean_name(run, vrk_method_name(method));
    if (!*plain) plain = "custom";
    const char *name = plain;
    for (size_t n = 2; is_taken(run, name); n++) name = vrk_run_text(run, "%s #%zu", plain, n);
    if (name != plain)
        vrk_run_warn(run, "a tableau has the name of another method, so it is called '%s'", name);
    vrk_named_method *entry = vrk_run_allocate(run, 1, sizeof *entry);
    *entry = (vrk_named_method){run->methods, run->methods ? run->methods->index + 1 : 0, *method, name};
    return run->methods = entry;
}

const vrk_named_method *vrk_name_method(vrk_run *run, const vrk_method *method)
{
    if (!run->methods)
        for (vrk_method_family family = VRK_EULER; vrk_method_type_of(family); family++)
            add(run, &vrk_method_type_of(family)->example);
    const bool own = method->family == VRK_CUSTOM;
    for (const vrk_named_method *m = run->methods; m; m = m->next)
        if (m->example.family == method->family && (!own || m->example.tableau == method->tableau)) return m;
    if (!own) vrk_run_fail(run, "the method of a claim is unknown: make it with vrk_erk2 or its like");
    return add(run, method);
}

const char *const *vrk_method_words(vrk_run *run)
{
    const char **words = vrk_run_allocate(run, run->methods ? run->methods->index + 2 : 1, sizeof *words);
    for (const vrk_named_method *m = run->methods; m; m = m->next) words[m->index] = m->name;
    return words;
}
