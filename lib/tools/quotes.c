/* Tables that the documents quote. A line <!-- PATH --> starts one, and <!-- end --> ends it. A line
 * <!-- PATH: WORDS --> quotes only the rows that hold those words. */
#include "tools/quotes.h"

#include "table/files.h"
#include "table/read.h"
#include "tools/fault.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char START[] = "\n<!-- ", STOP[] = " -->\n", END[] = "<!-- end -->";
enum { HEADER_LINES = 2 };

static size_t copy_table(char *source, FILE *copy)
{
    char *words = strstr(source, ": ");
    if (words) *words = '\0';
    vrk_report report = {0};
    char *table = vrk_read_text(source, &report), *rest;
    if (!table) return fault(source, "%s", report.message);
    size_t lines = 0;
    for (const char *line = strtok_r(table, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        if (lines < HEADER_LINES || !words || strstr(line, words + 2)) fprintf(copy, "%s\n", line), lines++;
    free(table);
    return lines > HEADER_LINES ? 0 : fault(source, "there is no row to quote");
}

/* Writes the text with each quote from under `folder` brought up to date. */
static size_t requote(const char *document, const char *text, const char *folder, FILE *copy)
{
    size_t faults = 0;
    for (const char *start; (start = strstr(text, START));) {
        const char *name = start + strlen(START), *line_end = name + strcspn(name, "\n"),
                   *stop = strstr(name, STOP);
        char source[PATH_MAX] = "";
        if (stop && stop < line_end) snprintf(source, sizeof source, "%.*s", (int)(stop - name), name);
        fwrite(text, 1, (size_t)(line_end - text), copy);
        text = line_end;
        if (!strstr(source, ".md") || strncmp(source, folder, strlen(folder)) != 0) continue;
        const char *end = strstr(text, END), *next = strstr(text, START);
        if (!end || next + 1 != end)
            return faults + fault(document, "the quote of %s has no line %s", source, END);
        fputc('\n', copy);
        faults += copy_table(source, copy);
        text = end;
    }
    fputs(text, copy);
    return faults;
}

/* Returns the faults. Without any, *text and *current are the document as it is and as it should be. */
static size_t load(const char *document, const char *folder, char **text, char **current)
{
    vrk_report report = {0};
    size_t size = 0;
    *current = NULL;
    *text = vrk_read_text(document, &report);
    if (!*text) return fault(document, "%s", report.message), 1;
    FILE *copy = open_memstream(current, &size);
    if (!copy) return fault(document, "out of memory"), 1;
    const size_t faults = requote(document, *text, folder, copy);
    return fclose(copy) == 0 ? faults : fault(document, "out of memory");
}

size_t check_quotes(const char *document, const char *folder)
{
    char *text, *current;
    size_t faults = load(document, folder, &text, &current);
    if (faults == 0) {
        size_t line = 1, i = 0;
        for (; text[i] && text[i] == current[i]; i++) line += text[i] == '\n';
        if (text[i] != current[i])
            faults = fault(document, "line %zu is not what %s/ holds: 'make docs' copies the tables again",
                           line, folder);
    }
    free(text);
    free(current);
    return faults;
}

static void write_text(const void *text, int variant, FILE *file)
{
    (void)variant;
    fputs(text, file);
}

size_t update_quotes(const char *document)
{
    char *text, *current;
    size_t faults = load(document, "", &text, &current);
    if (faults == 0 && strcmp(text, current) != 0) {
        const char *slash = strrchr(document, '/');
        char folder[PATH_MAX] = ".";
        if (slash) snprintf(folder, sizeof folder, "%.*s/", (int)(slash - document), document);
        vrk_file file = {.write = write_text, .content = current};
        snprintf(file.name, sizeof file.name, "%s", slash ? slash + 1 : document);
        vrk_report report = {0};
        if (!vrk_replace_files(folder, 1, &file, &report)) faults = fault(document, "%s", report.message);
    }
    free(text);
    free(current);
    return faults;
}
