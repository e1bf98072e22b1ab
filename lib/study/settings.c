#include "study/settings.h"

#include "base/status.h"
#include "kernel/kernel.h"
#include "study/claims.h"
#include "study/fields.h"
#include "study/kernels.h"

#include <float.h>
#include <string.h>

enum { FEWEST_STEPS = 8, MOST_STEPS = 1024, MODES_ON_AN_INTERVAL = 2500, MODES_ELSEWHERE = 32 };

static const char *const ENGINES[] = {[VRK_FAST] = "fast", [VRK_LITERAL] = "literal", NULL};

/* clang-format off */
static const vrk_flag_type
    STEPS = {"steps", "step counts", VRK_WHOLE, VRK_SET, 1, VRK_MAX_STEPS / 2.,
             .allowed = "whole numbers from 1 to 500000000"},
    TOLERANCE = {"tolerance", "tolerances", VRK_REAL, VRK_SET, DBL_MIN, DBL_MAX, .allowed = "positive numbers"},
    MODES = {"modes", "modes along each axis", VRK_WHOLE, VRK_SINGLE, 1, VRK_MAX_MODES,
             .allowed = "a whole number from 1 to 268435456"},
    T_END = {"t-end", "end time", VRK_REAL, VRK_SINGLE, VRK_MIN_SCALE, VRK_MAX_SCALE,
             .allowed = "a positive number, 1e-30 to 1e30"},
    ENGINE = {"engine", "engine", VRK_WORD, .words = ENGINES};

/* These come last, and change no result. */
static const vrk_flag_type CONTROLS[] = {
    {"out", "write the tables there; without it nothing is written", VRK_TEXT, .allowed = "a folder",
     .value_name = "DIR"},
    {"reference-only", "compute the references and stop", .kind = VRK_SWITCH},
    {"no-verdict", "judge no claim, so that a failing one still gives its tables", .kind = VRK_SWITCH},
    {"quiet", "print errors and warnings only", .kind = VRK_SWITCH},
    {"help", "print this", .kind = VRK_SWITCH},
    {"version", "print the version", .kind = VRK_SWITCH}};
/* clang-format on */

_Static_assert(VRK_FLAG_LIST == VRK_MAX_VALUES, "vrk_study.h states the longest list");
_Static_assert(VRK_MAX_FAMILIES *VRK_KERNEL_LISTS + 8 + VRK_STUDY_LIST + VRK_COUNT(CONTROLS) <= VRK_MAX_FLAGS,
               "the kernels' flags, eight for the solves, the study's own and the controls must fit");

static void declare_solve_flags(vrk_run *run)
{
    const vrk_study *study = run->study;
    const vrk_list_sizes sizes = vrk_study_sizes(study);
    vrk_flag *flag = vrk_declare_flag(&run->command, STEPS);
    for (size_t i = 0; i < sizes.steps; i++) vrk_add_default(flag, (double)study->steps[i]);
    for (int steps = FEWEST_STEPS; sizes.claims > 0 && sizes.steps == 0 && steps <= MOST_STEPS; steps *= 2)
        vrk_add_default(flag, steps);
    flag = vrk_declare_flag(&run->command, TOLERANCE);
    for (size_t i = 0; i < sizes.tolerances; i++) vrk_add_default(flag, study->tolerances[i]);

    flag = vrk_declare_flag(&run->command, MODES);
    if (study->space) flag->type.meaning = "modes to ask the space for";
    const size_t usual = !study->space && vrk_study_dim(study) == 1 ? MODES_ON_AN_INTERVAL : MODES_ELSEWHERE;
    vrk_add_default(flag, (double)(study->modes ? study->modes : usual));
    vrk_add_default(vrk_declare_flag(&run->command, T_END), study->t_end != 0 ? study->t_end : 1);
    flag = vrk_declare_flag(&run->command, ENGINE);
    if (sizes.claims > 0) vrk_add_default(flag, VRK_FAST);
}

static void declare_text_flags(vrk_run *run)
{
    const vrk_text_flag *own = run->study->flags;
    for (size_t i = 0; i < vrk_study_sizes(run->study).flags; i++) {
        const char *name = own[i].name, *meaning = own[i].meaning ? own[i].meaning : "a text";
        bool taken = vrk_find_flag(&run->command, name) != NULL;
        for (size_t c = 0; c < VRK_COUNT(CONTROLS); c++) taken = taken || strcmp(name, CONTROLS[c].name) == 0;
        if (taken || !*name || *name == '-' || strpbrk(name, "= "))
            vrk_run_fail(run, ".flags[%zu]: '%s' %s", i, name,
                         taken ? "is a flag already"
                               : "cannot name a flag: give one word, without the dashes");
        vrk_declare_flag(&run->command, (vrk_flag_type){name, meaning, VRK_TEXT, .allowed = meaning,
                                                        .value_name = own[i].value ? own[i].value : "TEXT"});
    }
    for (size_t c = 0; c < VRK_COUNT(CONTROLS); c++) vrk_declare_flag(&run->command, CONTROLS[c]);
}

const char *vrk_run_flag(vrk_run *run, const char *name)
{
    for (size_t i = 0; name && i < vrk_study_sizes(run->study).flags; i++)
        if (strcmp(run->study->flags[i].name, name) == 0) return vrk_flag_of(run, name)->text;
    vrk_run_fail(run, "vrk_run_flag: '%s' is not among the study's .flags", name ? name : "");
}

void vrk_declare_flags(vrk_run *run)
{
    vrk_declare_kernel_flags(run);
    vrk_declare_claim_flags(run);
    declare_solve_flags(run);
    declare_text_flags(run);
}

void vrk_read_settings(vrk_run *run, int argc, char *const *argv)
{
    const bool understood = vrk_read_command(&run->command, argc, argv, vrk_begin_text(run));
    const char *complaint = vrk_end_text(run);
    if (!understood) vrk_run_refuse(run, "%s", complaint);

    const vrk_list *counts = &vrk_flag_of(run, "steps")->list,
                   *tolerances = &vrk_flag_of(run, "tolerance")->list;
    const double modes = vrk_flag_of(run, "modes")->list.values[0];
    if (modes > MODES.high || (counts->count > 0 && counts->values[counts->count - 1] > VRK_MAX_STEPS))
        vrk_run_fail(run, "a study takes at most %d modes and %d steps", VRK_MAX_MODES, VRK_MAX_STEPS);
    size_t *steps = vrk_run_allocate(run, counts->count, sizeof *steps);
    for (size_t i = 0; i < counts->count; i++) steps[i] = (size_t)counts->values[i];
    run->settings = (vrk_settings){.modes = (size_t)modes,
                                   .t_end = vrk_flag_of(run, "t-end")->list.values[0],
                                   .step_count = counts->count,
                                   .tolerance_count = tolerances->count,
                                   .steps = steps,
                                   .tolerances = tolerances->values};
    run->quiet = vrk_flag_of(run, "quiet")->text != NULL;
    run->reference_only = vrk_flag_of(run, "reference-only")->text != NULL;
    run->judged = !run->reference_only && !vrk_flag_of(run, "no-verdict")->text;
    for (size_t i = 0; i < run->command.count - VRK_COUNT(CONTROLS); i++)
        if (vrk_is_changed(&run->command.flags[i])) run->judged = false;
}

void vrk_print_help(const vrk_run *run)
{
    printf("usage: %s [flags]\n\n", run->study->name);
    vrk_write_help(&run->command, stdout);
    printf("\nA list is up to %d values between commas. A number may be a fraction, such as 3/2.\n"
           "Claims are judged at the default settings only.\n"
           "Exit status: 0 success, 1 a failed run or claim, 2 wrong usage.\n",
           VRK_FLAG_LIST);
}

static const char *value_text(vrk_run *run, const vrk_flag *flag, const char *separator)
{
    if (flag->type.kind == VRK_TEXT) return flag->text;
    vrk_write_values(flag, &flag->list, separator, vrk_begin_text(run));
    return vrk_end_text(run);
}

/* In quotes where a shell would not take it as it is. */
static void print_word(const char *word)
{
    const bool plain =
        !word[strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-_.,/")];
    if (!plain) putchar('\'');
    for (; *word; word++)
        if (*word == '\'')
            fputs("'\\''", stdout);
        else
            putchar(*word);
    if (!plain) putchar('\'');
}

static bool is_in_use(vrk_run *run, const vrk_flag *flag)
{
    if (flag->type.kind == VRK_TEXT) return flag->text != NULL;
    if (flag == vrk_flag_of(run, "grading")) return vrk_is_changed(flag) || run->expect_overruled;
    if (flag != vrk_flag_of(run, "c2")) return flag->list.count > 0;
    for (size_t c = 0; c < run->claim_count; c++)
        if (run->ladders[c].declared.method.family == VRK_ERK2) return true;
    return false;
}

void vrk_record_settings(vrk_run *run)
{
    const vrk_flag *c2 = vrk_flag_of(run, "c2"),
                   *end = run->command.flags + run->command.count - VRK_COUNT(CONTROLS);
    if (vrk_is_changed(c2) && !is_in_use(run, c2))
        vrk_run_warn(run, "--c2 has no effect without the method erk2");
    if (!run->quiet) fputs(run->study->name, stdout);
    for (const vrk_flag *flag = run->command.flags; flag < end; flag++) {
        if (!is_in_use(run, flag)) continue;
        const char *typed = value_text(run, flag, ",");
        vrk_run_setting(run, flag->type.name, "%s", value_text(run, flag, strchr(typed, ' ') ? ", " : " "));
        if (run->quiet) continue;
        printf(" --%s%c", flag->type.name, *typed == '-' ? '=' : ' ');
        print_word(typed);
    }
    if (!run->quiet) putchar('\n');
    fflush(stdout);
    for (size_t axis = 0; !run->study->space && axis < vrk_study_dim(run->study); axis++) {
        char number[VRK_NUMBER_SIZE];
        vrk_run_setting(run, vrk_run_text(run, "length-%c", (int)('x' + axis)), "%s",
                        vrk_number_text(vrk_study_length(run->study, axis), number));
    }
    vrk_record_kernels(run);
}
