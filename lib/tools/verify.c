#include "tools/verify.h"

#include "base/status.h"
#include "table/read.h"
#include "table/write.h"
#include "tools/compare.h"
#include "tools/fault.h"
#include "tools/noise.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    char text[PATH_MAX];
} path;

static path join(const char *folder, const char *name, size_t length, const char *ending)
{
    path p;
    if (snprintf(p.text, sizeof p.text, "%s/%.*s%s", folder, (int)length, name, ending) >= PATH_MAX)
        p.text[0] = '\0';
    return p;
}

static bool exists(const path *p)
{
    struct stat about;
    return stat(p->text, &about) == 0;
}

/* Spaces of every kind are one. */
static uint32_t next_letter(const char **text)
{
    const uint32_t code = vrk_next_character(text);
    return vrk_is_space(code) ? ' ' : code;
}

/* The number of the first line in which two texts differ, or 0. Empty lines at the end do not count. */
static size_t first_difference(const char *a, const char *b)
{
    size_t line = 1;
    while (*a && *b) {
        const uint32_t letter = next_letter(&a);
        if (letter != next_letter(&b)) return line;
        line += letter == '\n';
    }
    return a[strspn(a, "\n")] || b[strspn(b, "\n")] ? line : 0;
}

typedef void writer(const vrk_sheet *sheet, vrk_format format, FILE *file);

static size_t difference_from(const char *text, writer *write, const vrk_sheet *sheet, vrk_format format)
{
    char *made = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&made, &size);
    if (!stream) return 1;
    write(sheet, format, stream);
    const size_t line = fclose(stream) == 0 ? first_difference(text, made) : 1;
    free(made);
    return line;
}

/* Markdown and LaTeX are made from the CSV, so they need no tolerance. They may match the fresh CSV in
 * place of the stored one, whose numbers a spreadsheet may have spelled anew. */
static size_t check_rendering(const path *file, vrk_format format, const vrk_sheet *stored,
                              const vrk_sheet *fresh)
{
    vrk_report report = {0};
    char *text = vrk_read_text(file->text, &report);
    if (!text) return fault(file->text, "%s", report.message);
    size_t line = 1, furthest = 1;
    for (int i = 0; i < 4 && line > 0; i++) {
        line = difference_from(text, i < 2 ? vrk_sheet_write : vrk_sheet_write_as_version_1,
                               i % 2 ? fresh : stored, format);
        if (line > furthest) furthest = line;
    }
    free(text);
    return line ? fault(file->text, "line %zu is not what the CSV file beside it gives", furthest) : 0;
}

static size_t check_table(const char *stored_folder, const char *fresh_folder, const char *name,
                          size_t length)
{
    const path stored_file = join(stored_folder, name, length, ".csv"),
               fresh_file = join(fresh_folder, name, length, ".csv");
    vrk_sheet stored = {0}, fresh = {0}, ordered = {0};
    vrk_report report = {0};
    size_t faults = 0;
    if (!vrk_read_csv(fresh_file.text, &fresh, &report))
        faults = fault(fresh_file.text, "%s", report.message);
    else if (!vrk_read_csv(stored_file.text, &stored, &report))
        faults = fault(stored_file.text, "%s", report.message);
    else
        faults =
            compare_tables(stored_file.text, &stored, &fresh, stated_uncertainty(fresh_folder), &ordered);
    for (vrk_format format = VRK_MARKDOWN; format <= VRK_LATEX && faults == 0; format++) {
        const path made = join(fresh_folder, name, length, vrk_format_endings[format]);
        const path file = join(stored_folder, name, length, vrk_format_endings[format]);
        if (exists(&made)) faults += check_rendering(&file, format, &ordered, &fresh);
    }
    vrk_sheet_free(&stored);
    vrk_sheet_free(&fresh);
    vrk_sheet_free(&ordered);
    return faults;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

typedef size_t visitor(const char *stored, const char *fresh, const char *name);

static size_t visit(const char *folder, visitor *check, const char *stored, const char *fresh)
{
    struct dirent **entries;
    const int count = scandir(folder, &entries, is_visible, alphasort);
    if (count < 0) return fault(folder, "the folder is missing, or cannot be read");
    size_t faults = count == 0 && folder == fresh ? fault(folder, "nothing was recomputed") : 0;
    for (int i = 0; i < count; i++) {
        faults += check(stored, fresh, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return faults;
}

/* A stored table or folder that nothing recomputes cannot be vouched for. */
static size_t check_recomputed(const char *stored, const char *fresh, const char *name)
{
    const path file = join(stored, name, strlen(name), ""), twin = join(fresh, name, strlen(name), "");
    const char *ending = strrchr(name, '.');
    bool is_result = !ending;
    for (size_t i = 0; ending && i < VRK_COUNT(vrk_format_endings); i++)
        is_result |= strcmp(ending, vrk_format_endings[i]) == 0;
    return is_result && !exists(&twin) ? fault(file.text, "no experiment computes this") : 0;
}

static size_t check_file(const char *stored, const char *fresh, const char *name)
{
    const char *ending = strrchr(name, '.');
    return ending && strcmp(ending, ".csv") == 0 ? check_table(stored, fresh, name, (size_t)(ending - name))
                                                 : 0;
}

static size_t check_both_ways(const char *stored, const char *fresh, visitor *check)
{
    const size_t faults = visit(fresh, check, stored, fresh);
    return faults + visit(stored, check_recomputed, stored, fresh);
}

static size_t check_folder(const char *stored, const char *fresh, const char *name)
{
    const path stored_folder = join(stored, name, strlen(name), ""),
               fresh_folder = join(fresh, name, strlen(name), "");
    return check_both_ways(stored_folder.text, fresh_folder.text, check_file);
}

size_t verify_results(const char *stored, const char *fresh)
{
    return check_both_ways(stored, fresh, check_folder);
}
