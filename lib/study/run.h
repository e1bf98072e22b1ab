/* One run of a study: its state, its messages, and the RAM that it lends. */
#ifndef VRK_RUN_H
#define VRK_RUN_H

#include "flags/command.h"
#include "study/progress.h"

#include <setjmp.h>
#include <stdarg.h>
#include <vrk_study.h>

enum { VRK_EXIT_FAILED = 1, VRK_EXIT_USAGE = 2, VRK_MAX_TABLES = 32 };

/* No two kernels of a run share both the name and the parameter. */
typedef struct {
    vrk_kernel kernel;
    const char *name;
    double parameter;  /* NAN if it has none */
    const char *label; /* both together, for messages */
} vrk_named_kernel;

/* Something that the run will free. */
typedef struct vrk_owned {
    struct vrk_owned *next;
    void *block;
    vrk_space *space;
    size_t modes; /* that the space was asked for */
} vrk_owned;

struct vrk_run {
    const vrk_study *study;
    vrk_command command;
    vrk_settings settings;
    bool quiet, reference_only;
    bool judged;           /* the settings are the study's own, and verdicts are wanted */
    bool expect_overruled; /* by --grading, even if that gives the default */

    size_t kernel_count, data_count, claim_count;
    vrk_named_kernel *kernels;
    const vrk_named_kernel *kernel;   /* in use; NULL before anything is computed */
    struct vrk_named_method *methods; /* all that have been given a name */
    struct vrk_ladder *ladders;       /* [kernel][data][claim] */
    size_t failed_claims;
    size_t reference_steps; /* of the latest reference; 0 for none, or an exact one */

    size_t table_count;
    vrk_table *tables[VRK_MAX_TABLES];
    vrk_report table_fault; /* the first row that could not be added */

    vrk_owned *owned; /* the latest first */
    FILE *draft;      /* of the text that is being written */
    char draft_text[2 * VRK_MAX_VALUES * VRK_NUMBER_SIZE];
    vrk_progress progress;
    int status;
    jmp_buf on_failure;
};

/* One of the flags that every run declares. */
static inline const vrk_flag *vrk_flag_of(vrk_run *run, const char *name)
{
    return vrk_find_flag(&run->command, name);
}

/* As vrk_run_fail, but the run goes on. */
void vrk_run_complain(vrk_run *run, const char *format, ...) VRK_PRINTF(2);

/* These end the run if RAM runs out. What they return lasts until vrk_run_release frees it. */
vrk_owned *vrk_run_own(vrk_run *run);
void *vrk_run_allocate(vrk_run *run, size_t count, size_t size);
char *vrk_run_text(vrk_run *run, const char *format, ...) VRK_PRINTF(2);
char *vrk_run_text_of(vrk_run *run, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* A text in pieces: write them to the stream, then end it, with no other call to the run in between. */
FILE *vrk_begin_text(vrk_run *run);
char *vrk_end_text(vrk_run *run);
/* A user's name on one line: control characters become spaces, and those at both ends go. NULL gives "". */
const char *vrk_clean_name(vrk_run *run, const char *name);

/* Frees all that was handed out since run->owned was `mark`. */
void vrk_run_release(vrk_run *run, const vrk_owned *mark);

#endif
