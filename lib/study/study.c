/* A run from start to end. */
#include "base/allocate.h"
#include "study/claims.h"
#include "study/fields.h"
#include "study/kernels.h"
#include "study/ladder.h"
#include "study/preview.h"
#include "study/settings.h"
#include "study/tables.h"
#include "table/files.h"

#include <locale.h>

/* All that can be decided or refused before anything is computed. */
static void plan(vrk_run *run, const char *out)
{
    const vrk_study *study = run->study;
    vrk_warn_of_idle_fields(run, study->measure && study->measure != vrk_surface);
    vrk_run_setting(run, "experiment", "%s", study->name);
    vrk_choose_kernels(run);
    if (study->prepare) study->prepare(run, &run->settings);
    if (run->kernel_count == 0) vrk_run_fail(run, "the study names no kernel");
    vrk_plan_ladders(run);
    if (run->claim_count == 0 && !study->measure)
        vrk_run_fail(run, "the study has no claims, and nothing else to measure");
    const double work = vrk_preview_run(run);
    vrk_report report = {0};
    if (out && !vrk_can_write_in(out, &report)) vrk_run_fail(run, "--out: %s", report.message);
    vrk_record_settings(run);
    vrk_progress_start(&run->progress, study->name, !run->quiet, run->kernel_count, work);
}

static void perform(vrk_run *run, int argc, char **argv)
{
    const vrk_study *study = run->study;
    vrk_declare_flags(run);
    vrk_read_settings(run, argc, argv);
    if (vrk_flag_of(run, "help")->text) {
        vrk_print_help(run);
        return;
    }
    if (vrk_flag_of(run, "version")->text) {
        printf("%s (vrk) %s\n", study->name, vrk_version());
        return;
    }
    const char *out = vrk_flag_of(run, "out")->text;
    plan(run, out);
    for (size_t i = 0; i < run->kernel_count; i++) {
        const vrk_owned *mark = run->owned;
        run->kernel = &run->kernels[i];
        run->progress.part = i;
        if (run->claim_count > 0) vrk_climb_ladders(run);
        if (study->measure && !run->reference_only) study->measure(run, &run->kernel->kernel, &run->settings);
        vrk_run_release(run, mark);
    }
    vrk_progress_clear(&run->progress);
    vrk_print_tables(run);
    if (run->failed_claims > 0)
        vrk_run_fail(
            run, "claims that do not hold: %zu. Nothing is written; --no-verdict writes the tables anyway",
            run->failed_claims);
    if (out) vrk_write_tables(run, out);
}

static int perform_to_status(vrk_run *run, int argc, char **argv)
{
    if (setjmp(run->on_failure) == 0) perform(run, argc, argv);
    vrk_run_release(run, NULL);
    vrk_free_tables(run);
    return run->status;
}

int vrk_study_main(const vrk_study *study, int argc, char **argv)
{
    if (!study || !study->name) {
        fputs("vrk: the study has no name\n", stderr);
        return VRK_EXIT_FAILED;
    }
    /* Numbers are read and written with a point, whatever locale the program has set. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    vrk_run *run = plain ? vrk_allocate(1, sizeof *run) : NULL;
    int status = VRK_EXIT_FAILED;
    if (run) {
        locale_t before = uselocale(plain);
        run->study = study;
        status = perform_to_status(run, argc, argv);
        uselocale(before);
    } else {
        fprintf(stderr, "%s: out of memory\n", study->name);
    }
    vrk_release(run);
    if (plain) freelocale(plain);
    return status;
}
