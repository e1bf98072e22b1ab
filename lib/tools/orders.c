#include "tools/orders.h"

#include "base/status.h"
#include "table/read.h"
#include "table/write.h"
#include "tools/fault.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const COLUMNS[] = {"source",   "kernel",   "parameter", "case",
                                      "relation", "expected", "observed",  "verdict"};

static bool add(vrk_sheet *sheet, const char *cell)
{
    return vrk_sheet_add(sheet, cell, strlen(cell));
}

static size_t add_claims(vrk_sheet *all, const char *path, const char *experiment, const vrk_sheet *claims)
{
    size_t columns[VRK_COUNT(COLUMNS)];
    for (size_t i = 0; i < VRK_COUNT(COLUMNS); i++) {
        columns[i] = vrk_sheet_find(claims, COLUMNS[i]);
        if (columns[i] == claims->columns) return fault(path, "the column %s is missing", COLUMNS[i]);
    }
    for (size_t row = 1; row < vrk_sheet_rows(claims); row++) {
        bool added = add(all, experiment);
        for (size_t i = 0; i < VRK_COUNT(COLUMNS); i++)
            added = added && add(all, vrk_sheet_cell(claims, row, columns[i]));
        if (!added) return fault(path, "out of memory");
    }
    return 0;
}

static size_t gather_claims(size_t count, char *const *folders, vrk_sheet *all)
{
    *all = (vrk_sheet){.columns = 1 + VRK_COUNT(COLUMNS)};
    bool started = add(all, "experiment");
    for (size_t i = 0; i < VRK_COUNT(COLUMNS); i++) started = started && add(all, COLUMNS[i]);
    if (!started) return fault("orders", "out of memory");
    size_t faults = 0;
    for (size_t i = 0; i < count; i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/claims.csv", folders[i]);
        if (access(path, F_OK) != 0 && access(folders[i], X_OK) == 0) continue; /* it claims nothing */
        const char *slash = strrchr(folders[i], '/');
        vrk_sheet claims;
        vrk_report report = {0};
        faults += vrk_read_csv(path, &claims, &report)
                      ? add_claims(all, path, slash ? slash + 1 : folders[i], &claims)
                      : fault(path, "%s", report.message);
        vrk_sheet_free(&claims);
    }
    return faults;
}

typedef struct {
    size_t holding, failing, without_verdict;
} tally;

/* A row that expects nothing only reports an order, and is no claim. */
static tally print_tally(const vrk_sheet *all, bool with_zeros)
{
    tally t = {0};
    for (size_t row = 1; row < vrk_sheet_rows(all); row++) {
        const char *verdict = vrk_sheet_cell(all, row, vrk_sheet_find(all, "verdict"));
        if (strcmp(verdict, "holds") == 0)
            t.holding++;
        else if (strcmp(verdict, "FAILS") == 0)
            t.failing++;
        else if (*vrk_sheet_cell(all, row, vrk_sheet_find(all, "expected")))
            t.without_verdict++;
    }
    printf("%zu %s", t.holding, t.holding == 1 ? "claim holds" : "claims hold");
    if (t.failing > 0) printf(", %zu FAIL", t.failing);
    if (t.without_verdict > 0 || with_zeros) printf(", %zu with no verdict", t.without_verdict);
    putchar('\n');
    fflush(stdout);
    return t;
}

size_t print_orders(size_t count, char *const *folders, bool judged)
{
    vrk_sheet all;
    size_t faults = gather_claims(count, folders, &all);
    if (vrk_sheet_rows(&all) > 1) vrk_sheet_write(&all, VRK_ALIGNED, stdout);
    putchar('\n');
    const tally t = print_tally(&all, true);
    if (judged && t.without_verdict > 0)
        faults += fault("orders", "JUDGED=1 allows no claim without a verdict");
    vrk_sheet_free(&all);
    return faults + t.failing;
}

size_t print_count(size_t count, char *const *folders)
{
    vrk_sheet all;
    const size_t faults = gather_claims(count, folders, &all);
    print_tally(&all, count > 1);
    vrk_sheet_free(&all);
    return faults;
}

static size_t show_table(const char *folder, const char *markdown)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%.*s.csv", folder, (int)(strlen(markdown) - strlen(".md")), markdown);
    if (access(path, F_OK) != 0) return 0;
    vrk_sheet sheet;
    vrk_report report = {0};
    const bool is_read = vrk_read_csv(path, &sheet, &report);
    if (is_read) {
        printf("%s\n", path);
        vrk_sheet_write(&sheet, VRK_ALIGNED, stdout);
        putchar('\n');
    }
    vrk_sheet_free(&sheet);
    return is_read ? 0 : fault(path, "%s", report.message);
}

static int is_markdown_but_claims(const struct dirent *entry)
{
    const char *dot = strrchr(entry->d_name, '.');
    return dot && strcmp(dot, ".md") == 0 && strcmp(entry->d_name, "claims.md") != 0;
}

size_t show_tables(const char *folder)
{
    struct dirent **entries;
    const int count = scandir(folder, &entries, is_markdown_but_claims, alphasort);
    if (count < 0) return fault(folder, "the folder cannot be read");
    size_t faults = 0;
    for (int i = 0; i < count; i++) {
        faults += show_table(folder, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return faults + show_table(folder, "claims.md");
}
