#include "study/tables.h"

#include "base/allocate.h"
#include "base/status.h"
#include "table/files.h"
#include "table/write.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 64, ERROR_DECIMALS = 9, ORDER_DECIMALS = 4 };
enum { CELL_SIZE = 700 }; /* holds any double with 300 decimals */
enum { MOST_ZEROS = 10 }; /* after the point, before values get an exponent */

struct vrk_table {
    vrk_run *run;
    char name[NAME_SIZE];
    vrk_sheet sheet;
    bool shown;      /* printed, and written in every format */
    bool per_kernel; /* its first two columns name the kernel */
    bool warned;     /* that it was asked for with other columns */
    size_t required; /* later columns are left out if they stay empty */
};

const char *vrk_significant(double value, double largest, int digits, char text[VRK_NUMBER_SIZE])
{
    const int exponent = largest > 0 && isfinite(largest) ? (int)floor(log10(largest)) : 0;
    if (exponent >= -MOST_ZEROS && exponent < DBL_DIG) {
        snprintf(text, VRK_NUMBER_SIZE, "%.*f", exponent < digits ? digits - 1 - exponent : 0, value);
    } else {
        /* All values share the exponent of the largest, so they end at the same place. */
        snprintf(text, VRK_NUMBER_SIZE, "%.*fe%+03d", digits - 1, (double)(value / powl(10, exponent)),
                 exponent);
    }
    return strtod(text, NULL) == 0 ? "0" : text;
}

static void add_cell(vrk_table *table, const char *text, size_t length)
{
    if (!vrk_sheet_add(&table->sheet, text, length)) vrk_explain(&table->run->table_fault, "out of memory");
}

/* A spreadsheet would run text that starts like a formula. An apostrophe keeps it text. */
static void add_text(vrk_table *table, const char *text)
{
    double number;
    if (!text) text = "";
    const size_t length = strlen(text);
    if (length == 0 || !strchr("=+-@", *text) || vrk_read_decimal(text, &number)) {
        add_cell(table, text, length);
        return;
    }
    char *guarded = vrk_allocate(length + 2, 1);
    if (guarded)
        add_cell(table, guarded, (size_t)snprintf(guarded, length + 2, "'%s", text));
    else
        vrk_explain(&table->run->table_fault, "out of memory");
    vrk_release(guarded);
}

static void add_number(vrk_table *table, char conversion, int precision, double value)
{
    char text[CELL_SIZE] = "";
    if (isinf(value))
        vrk_explain(&table->run->table_fault, "a number in the table %s is infinite", table->name);
    if (!isfinite(value))
        text[0] = '\0';
    else if (conversion == 'e')
        snprintf(text, sizeof text, "%.*e", precision < 0 ? ERROR_DECIMALS : precision, value);
    else if (conversion == 'f')
        snprintf(text, sizeof text, "%.*f", precision < 0 ? ORDER_DECIMALS : precision, value);
    else if (precision >= 0)
        snprintf(text, sizeof text, "%.*g", precision, value);
    else
        vrk_number_text(value, text);
    /* The sign of a zero is noise. */
    add_text(table, *text && strtod(text, NULL) == 0 ? "0" : text);
}

/* Returns the end of the conversion, or NULL if it is not one of ours. */
static const char *add_conversion(vrk_table *table, const char *format, va_list *arguments)
{
    if (strncmp(format, "%s", 2) == 0) {
        add_text(table, va_arg(*arguments, const char *));
        return format + 2;
    }
    if (strncmp(format, "%zu", 3) == 0) {
        add_number(table, 'g', -1, (double)va_arg(*arguments, size_t));
        return format + 3;
    }
    if (*format++ != '%') return NULL;
    int precision = -1;
    if (strncmp(format, ".*", 2) == 0) {
        precision = va_arg(*arguments, int);
        format += 2;
    } else if (*format == '.') {
        char *end;
        precision = (int)strtol(format + 1, &end, 10);
        format = end;
    }
    if (!*format || !strchr("efg", *format)) return NULL;
    add_number(table, *format, precision, va_arg(*arguments, double));
    return format + 1;
}

void vrk_table_row(vrk_table *table, const char *format, ...)
{
    vrk_report *fault = &table->run->table_fault;
    const size_t expected = table->sheet.cells + table->sheet.columns;
    if (*fault->message) return;
    if (table->per_kernel) {
        add_text(table, table->run->kernel->name);
        add_number(table, 'g', -1, table->run->kernel->parameter);
    }
    va_list arguments;
    va_start(arguments, format);
    const char *rest = add_conversion(table, format, &arguments);
    while (rest && *rest == ',') rest = add_conversion(table, rest + 1, &arguments);
    va_end(arguments);
    if (!*fault->message && (!rest || *rest || table->sheet.cells != expected))
        vrk_explain(fault, "the format \"%s\" does not fit the columns of the table %s", format, table->name);
}

static void warn_of_other_columns(vrk_table *table, const char *columns)
{
    if (!columns || !*columns || table->warned || *table->run->table_fault.message) return;
    const char *rest = columns;
    for (size_t c = table->per_kernel ? 2 : 0; c < table->sheet.columns && !table->warned; c++) {
        const char *name = vrk_sheet_cell(&table->sheet, 0, c);
        const size_t length = strcspn(rest, ",");
        table->warned = strlen(name) != length || strncmp(name, rest, length) != 0;
        rest += length + (rest[length] == ',');
    }
    if (table->warned)
        vrk_run_warn(table->run, "the table %s exists already, and its columns are not %s", table->name,
                     columns);
}

static vrk_table *find_table(vrk_run *run, const char *name, const char *columns, bool shown, bool per_kernel)
{
    if (per_kernel && !run->kernel)
        vrk_run_fail(run, "the table %s belongs in `measure`: no kernel is in use", name);
    for (size_t i = 0; i < run->table_count; i++)
        if (strcmp(run->tables[i]->name, name) == 0) {
            warn_of_other_columns(run->tables[i], columns);
            return run->tables[i];
        }
    if (!*name || *name == '.' || strchr(name, '/') || strlen(name) >= NAME_SIZE)
        vrk_run_fail(run, "'%s' cannot name a table: it has to be a short file name", name);
    if (run->table_count == VRK_MAX_TABLES) vrk_run_fail(run, "more than %d tables", VRK_MAX_TABLES);
    vrk_table *table = vrk_allocate(1, sizeof *table);
    if (!table) vrk_run_fail(run, "out of memory");
    run->tables[run->table_count++] = table;
    *table = (vrk_table){.run = run, .shown = shown, .per_kernel = per_kernel};
    snprintf(table->name, sizeof table->name, "%s", name);
    if (per_kernel) {
        add_text(table, "kernel");
        add_text(table, "parameter");
    }
    do {
        add_cell(table, columns, strcspn(columns, ","));
        columns += strcspn(columns, ",");
    } while (*columns++);
    table->required = table->sheet.columns = table->sheet.cells;
    if (table->required > VRK_MAX_COLUMNS) vrk_run_fail(run, "more than %d columns", VRK_MAX_COLUMNS);
    return table;
}

vrk_table *vrk_run_table(vrk_run *run, const char *name, const char *columns)
{
    return find_table(run, name, columns, true, true);
}

vrk_table *vrk_run_data(vrk_run *run, const char *name, const char *columns)
{
    return find_table(run, name, columns, false, true);
}

void vrk_require_columns(vrk_table *table, size_t count)
{
    table->required = count;
}

void vrk_run_setting(vrk_run *run, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *value = vrk_run_text_of(run, format, arguments);
    va_end(arguments);
    vrk_table_row(find_table(run, "settings", "setting,value", false, false), "%s,%s", name, value);
}

static bool is_wanted(const vrk_table *table)
{
    return !table->run->reference_only || strncmp(table->name, "reference", strlen("reference")) == 0;
}

void vrk_print_tables(vrk_run *run)
{
    if (*run->table_fault.message) vrk_run_fail(run, "%s", run->table_fault.message);
    for (size_t i = 0; i < run->table_count; i++) {
        vrk_table *table = run->tables[i];
        for (size_t column = table->sheet.columns; column-- > table->required;)
            vrk_sheet_drop_if_empty(&table->sheet, column);
        if (!table->shown || !is_wanted(table) || run->quiet) continue;
        putchar('\n');
        vrk_sheet_write(&table->sheet, VRK_ALIGNED, stdout);
    }
    if (!run->quiet) putchar('\n');
    if (fflush(stdout) != 0 || ferror(stdout)) vrk_run_fail(run, "cannot write to the standard output");
}

static void write_table(const void *sheet, int format, FILE *file)
{
    vrk_sheet_write(sheet, (vrk_format)format, file);
}

void vrk_write_tables(vrk_run *run, const char *folder)
{
    vrk_file files[VRK_COUNT(vrk_format_endings) * VRK_MAX_TABLES];
    size_t count = 0;
    for (size_t i = 0; i < run->table_count; i++) {
        const vrk_table *table = run->tables[i];
        for (int format = VRK_CSV; is_wanted(table) && format <= (table->shown ? VRK_LATEX : VRK_CSV);
             format++) {
            files[count] = (vrk_file){.write = write_table, .content = &table->sheet, .variant = format};
            snprintf(files[count++].name, VRK_FILE_NAME_SIZE, "%s%s", table->name,
                     vrk_format_endings[format]);
        }
    }
    vrk_report report = {0};
    if (count > 0 && !vrk_replace_files(folder, count, files, &report))
        vrk_run_fail(run, "%s", report.message);
}

void vrk_free_tables(vrk_run *run)
{
    for (size_t i = 0; i < run->table_count; i++) {
        vrk_sheet_free(&run->tables[i]->sheet);
        vrk_release(run->tables[i]);
    }
}
