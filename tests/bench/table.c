#include "table.h"

#include "support.h"
#include "table/files.h"
#include "table/write.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { CELL_SIZE = 1024, MAX_FILES = 16 };

table table_new(const char *name, bool readable, const char *columns)
{
    table t = {name, readable, {0}};
    for (const char *column = columns; *column; column += *column == ',') {
        const size_t length = strcspn(column, ",");
        add_cell(&t, "%.*s", (int)length, column);
        t.sheet.columns++;
        column += length;
    }
    return t;
}

static void add_formatted(table *t, const char *format, va_list arguments)
{
    char cell[CELL_SIZE];
    vsnprintf(cell, sizeof cell, format, arguments);
    if (!vrk_sheet_add(&t->sheet, cell, strlen(cell))) die("out of memory");
}

void add_cell(table *t, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_formatted(t, format, arguments);
    va_end(arguments);
}

void print_table(const table *t)
{
    putchar('\n');
    vrk_sheet_write(&t->sheet, VRK_ALIGNED, stdout);
    fflush(stdout);
}

static void write_sheet(const void *sheet, int format, FILE *file)
{
    vrk_sheet_write(sheet, (vrk_format)format, file);
}

void write_tables(const char *folder, size_t count, const table *tables)
{
    vrk_file files[MAX_FILES];
    size_t used = 0;
    for (size_t i = 0; i < count; i++)
        for (int format = VRK_CSV; format <= (tables[i].readable ? VRK_MARKDOWN : VRK_CSV); format++) {
            if (used == MAX_FILES) die("too many tables");
            vrk_file *file = &files[used++];
            *file = (vrk_file){.write = write_sheet, .content = &tables[i].sheet, .variant = format};
            snprintf(file->name, sizeof file->name, "%s%s", tables[i].name, vrk_format_endings[format]);
        }
    vrk_report report = {0};
    if (!vrk_replace_files(folder, used, files, &report)) die("%s", report.message);
}

number rounded(double value, int digits)
{
    number n = {"0"};
    if (value == 0) return n;
    snprintf(n.text, sizeof n.text, "%.*e", digits - 1, value);
    if (!isfinite(value) || fabs(value) < 1e-3) return n;
    const double kept = strtod(n.text, NULL);
    snprintf(n.text, sizeof n.text, "%.*f", (int)fmax(0, digits - 1 - floor(log10(fabs(kept)))), kept);
    return n;
}

number one_digit(double value)
{
    number n;
    snprintf(n.text, sizeof n.text, "%.0e", value);
    char *zero = strstr(n.text, "-0");
    if (zero) memmove(zero + 1, zero + 2, strlen(zero + 1));
    return n;
}

verdicts verdicts_new(const char *name, bool with_goals)
{
    const char *columns =
        with_goals ? "measure,measured,required,goal,verdict" : "check,measured,required,verdict";
    return (verdicts){table_new(name, true, columns), with_goals, 0};
}

/* False for a NaN. */
static bool within(double measured, const bound *limit, double value)
{
    return limit->side == AT_MOST ? measured <= value : measured >= value;
}

void judge(verdicts *v, double measured, bound limit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&v->rows, format, arguments);
    va_end(arguments);
    add_cell(&v->rows, "%s", rounded(measured, 3).text);
    char required[CELL_SIZE] = "", goal[CELL_SIZE] = "";
    const char *verdict = "";
    if (limit.side != NO_BOUND && !isnan(limit.required)) {
        snprintf(required, sizeof required, "at %s %g", limit.side == AT_MOST ? "most" : "least",
                 limit.required);
        const bool met = within(measured, &limit, limit.required);
        verdict = met ? "met" : "MISSED";
        v->missed += !met;
    }
    if (limit.goal != 0) {
        snprintf(goal, sizeof goal, "%g", limit.goal);
        if (within(measured, &limit, limit.goal)) verdict = "goal met";
    }
    add_cell(&v->rows, "%s", required);
    if (v->with_goals) add_cell(&v->rows, "%s", goal);
    add_cell(&v->rows, "%s", verdict);
}
