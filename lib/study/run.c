#include "study/run.h"

#include "base/allocate.h"

#include <string.h>

/* Calls `tell` with the arguments that follow `format`. */
#define TELL(run, stream, kind, format)                                                                      \
    do {                                                                                                     \
        va_list arguments;                                                                                   \
        va_start(arguments, format);                                                                         \
        tell(run, stream, kind, format, arguments);                                                          \
        va_end(arguments);                                                                                   \
    } while (0)

/* A message takes the place of the progress line, and comes after all that has been printed. */
static void tell(vrk_run *run, FILE *stream, const char *kind, const char *format, va_list arguments)
{
    vrk_progress_clear(&run->progress);
    fflush(stdout);
    if (stream == stderr) fprintf(stream, "%s: %s", run->study->name, kind);
    vfprintf(stream, format, arguments);
    fputc('\n', stream);
}

void vrk_run_say(vrk_run *run, const char *format, ...)
{
    if (!run->quiet) TELL(run, stdout, "", format);
}

void vrk_run_warn(vrk_run *run, const char *format, ...)
{
    TELL(run, stderr, "warning: ", format);
}

void vrk_run_complain(vrk_run *run, const char *format, ...)
{
    TELL(run, stderr, "", format);
}

void vrk_run_fail(vrk_run *run, const char *format, ...)
{
    TELL(run, stderr, "", format);
    run->status = VRK_EXIT_FAILED;
    longjmp(run->on_failure, 1);
}

void vrk_run_refuse(vrk_run *run, const char *format, ...)
{
    TELL(run, stderr, "", format);
    run->status = VRK_EXIT_USAGE;
    longjmp(run->on_failure, 1);
}

void vrk_run_check(vrk_run *run, vrk_status status, const char *what)
{
    if (status != VRK_OK) vrk_run_fail(run, "%s: %s", what, vrk_strerror(status));
}

vrk_owned *vrk_run_own(vrk_run *run)
{
    vrk_owned *owned = vrk_allocate(1, sizeof *owned);
    if (!owned) vrk_run_fail(run, "out of memory");
    owned->next = run->owned;
    return run->owned = owned;
}

void *vrk_run_allocate(vrk_run *run, size_t count, size_t size)
{
    vrk_owned *owned = vrk_run_own(run);
    owned->block = vrk_allocate(count, size);
    if (!owned->block) vrk_run_fail(run, "out of memory for %.3g GB", (double)count * (double)size / 1e9);
    return owned->block;
}

double *vrk_run_zeros(vrk_run *run, size_t count)
{
    return vrk_run_allocate(run, count, sizeof(double));
}

void vrk_run_release(vrk_run *run, const vrk_owned *mark)
{
    while (run->owned != mark) {
        vrk_owned *owned = run->owned;
        run->owned = owned->next;
        vrk_space_free(owned->space);
        vrk_release(owned->block);
        vrk_release(owned);
    }
}

FILE *vrk_begin_text(vrk_run *run)
{
    run->draft_text[0] = '\0';
    run->draft = fmemopen(run->draft_text, sizeof run->draft_text - 1, "w");
    if (!run->draft) vrk_run_fail(run, "out of memory");
    return run->draft;
}

char *vrk_end_text(vrk_run *run)
{
    const bool overflowed = ferror(run->draft);
    if (fclose(run->draft) != 0 || overflowed)
        vrk_run_fail(run, "the text '%.80s...' is longer than %zu bytes", run->draft_text,
                     sizeof run->draft_text - 1);
    return vrk_run_text(run, "%s", run->draft_text);
}

char *vrk_run_text_of(vrk_run *run, const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    const int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    if (length < 0) vrk_run_fail(run, "the format \"%s\" gives no text", format);
    char *text = vrk_run_allocate(run, (size_t)length + 1, 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *vrk_run_text(vrk_run *run, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = vrk_run_text_of(run, format, arguments);
    va_end(arguments);
    return text;
}

const char *vrk_clean_name(vrk_run *run, const char *name)
{
    char *text = vrk_run_text(run, "%s", name ? name : "");
    size_t length = 0;
    for (size_t i = 0; text[i]; i++) {
        if ((unsigned char)text[i] < ' ') text[i] = ' ';
        if (text[i] != ' ') length = i + 1;
    }
    text[length] = '\0';
    return text + strspn(text, " ");
}
