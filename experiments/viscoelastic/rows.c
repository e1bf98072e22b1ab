#include "rows.h"

#include "base/status.h"
#include "lines.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool is_header(const line *l, char separator, header *names)
{
    if (l->is_empty || l->numbers > 0) return false;
    /* In a comment, each name may be in quotes, or all of them together. */
    if (l->comment && read_header(l->comment, separator, names)) return true;
    char text[1024];
    snprintf(text, sizeof text, "%.*s", (int)strcspn(l->start, "\n"), l->start);
    if (l->comment) {
        const size_t mark = strcspn(text, "#%!/");
        memset(text + mark, ' ', strspn(text + mark, "#%!/"));
    }
    return read_header(text, separator, names);
}

typedef struct {
    vrk_scanner scanner;
    const header *asked;
    material_table *table;
    vrk_report *report;
} reader;

/* Finds the header: the last above the first row of numbers, and one in a comment only if there is no other.
 * A title such as "Temperature, 20" has a number too, so it takes two to make a row. */
static bool find_header(reader *r)
{
    header *names = &r->table->names, found;
    size_t first_row = 0;
    bool is_plain = false;
    for (vrk_scanner s = r->scanner; *s.at && !(first_row && names->line);) {
        const line l = next_line(&s);
        if (is_header(&l, s.separator, &found) && !(l.comment && (is_plain || first_row))) {
            if (first_row)
                return VRK_FAIL(r->report, false,
                                "line %zu is a header below the numbers of line %zu. Move it up, or start "
                                "that line with #",
                                l.row.line, first_row);
            *names = found;
            names->line = l.row.line;
            is_plain = !l.comment;
        } else if (!first_row && l.numbers > 1 && (names->line || !starts_with_word(&l))) {
            first_row = l.row.line;
        }
    }
    return names->line || r->asked ||
           VRK_FAIL(r->report, false,
                    "no header names a time (tau, time, rel_time or rate) and a modulus (modulus, E, rel_mod "
                    "or g). Give the order of the columns, as in --columns tau,modulus");
}

/* Text may follow the last column. A number there may be the half of one that a comma has split. */
static bool fits_columns(const vrk_row *row, size_t columns, char separator)
{
    for (size_t i = columns; i < row->count; i++)
        if (isdigit((unsigned char)row->cells[i][strspn(row->cells[i], "+-.")])) return false;
    return row->count >= columns || separator != ' ';
}

static bool add_term(reader *r, const line *l)
{
    material_table *table = r->table;
    const vrk_row *row = &l->row;
    const size_t columns = table->names.count;
    if (row->fault)
        return VRK_FAIL(r->report, false, "line %zu, column %zu: %s", row->line, row->count, row->fault);
    if (!fits_columns(row, columns, table->separator))
        return VRK_FAIL(r->report, false, "line %zu has %zu cells, but %s names %zu columns. %s", row->line,
                        row->count, table->names.line ? "the header" : "--columns", columns,
                        table->separator == ',' && row->count > columns
                            ? "Name them all. If a number holds a comma, save the file with semicolons"
                            : "Name them all, and start a line of text with #");
    bool is_marked = false;
    for (size_t i = 0; i < row->count; i++) {
        if (is_summary(row->cells[i]))
            return VRK_FAIL(r->report, false,
                            "line %zu holds '%s', so it seems to be no term: start it with #", row->line,
                            row->cells[i]);
        is_marked |=
            (i >= columns || table->names.columns[i].role == IGNORED) && means_forever(row->cells[i]);
    }
    char number[32];
    snprintf(number, sizeof number, "%zu", row->line);
    for (role which = IGNORED; which < ROLES; which++) {
        const size_t place = table->place[which];
        const char *cell = which == IGNORED ? number : place < row->count ? row->cells[place] : "";
        if (is_marked && (which == TIME || which == RATE) && !cell[strspn(cell, "-–")])
            cell = which == TIME ? "inf" : "0";
        if (which >= INSTANT && *cell &&
            !note_constant(&table->known, which, cell, table->names.columns[place].unit, row->line,
                           r->report))
            return false;
        if (!vrk_sheet_add(&table->terms, cell, strlen(cell)))
            return VRK_FAIL(r->report, false, "out of memory");
    }
    return true;
}

/* Whether a line states a time or a rate, where that column is. */
static bool has_time(const header *names, const vrk_row *row)
{
    for (size_t i = 0; i < names->count && i < row->count; i++)
        if ((names->columns[i].role == TIME || names->columns[i].role == RATE) && is_number(row->cells[i]))
            return true;
    return false;
}

static bool read_lines(reader *r)
{
    material_table *table = r->table;
    const header *names = r->asked ? r->asked : &table->names;
    size_t second_header = 0;
    while (*r->scanner.at) {
        const line l = next_line(&r->scanner);
        const size_t number = l.row.line;
        const bool has_begun = table->terms.cells > 0;
        const bool is_term = number > table->names.line && l.numbers > 1 && has_time(names, &l.row);
        bool has_constant = false;
        header other;
        if (!scan_constants(&table->known, l.start, number, is_term, &has_constant, r->report)) return false;
        if (has_begun && is_header(&l, table->separator, &other)) second_header = number;
        if (l.comment || l.is_empty || number <= table->names.line || (has_constant && !is_term)) continue;
        if (second_header)
            return VRK_FAIL(
                r->report, false,
                "line %zu is a header below the first row. Keep one table, with its header on top",
                second_header);
        if (!has_begun && read_units(&l.row, &table->names)) continue;
        /* Text is left out only where it cannot be a mistyped row. */
        const bool is_prose =
            starts_with_word(&l) &&
            (table->separator == ' ' ? l.filled != names->count && l.numbers < 2 : l.filled == 1);
        if (!has_begun && !table->names.line && ((l.numbers == 0 && !starts_with_digit(&l)) || is_prose))
            continue;
        if (is_prose) {
            if (!table->first_note) table->first_note = number;
            continue;
        }
        if (!has_begun && !settle_header(&table->names, r->asked, table->place, r->report)) return false;
        if (!add_term(r, &l)) return false;
    }
    return table->terms.cells > 0 || VRK_FAIL(r->report, false, "it holds no row with a time and a modulus");
}

bool find_table(const char *text, const header *asked, material_table *table, vrk_report *report)
{
    *table = (material_table){.terms = {.columns = ROLES}};
    char *room = malloc(strlen(text) + 1);
    if (!room) return VRK_FAIL(report, false, "out of memory");
    reader r = {{.at = text, .line = 1, .room = room}, asked, table, report};
    if (!vrk_scan_separator(&r.scanner)) r.scanner.separator = guess_separator(r.scanner);
    table->separator = r.scanner.separator;
    const bool ok = find_header(&r) && read_lines(&r);
    free(room);
    return ok;
}

size_t line_of_term(const material_table *table, size_t row)
{
    return strtoul(vrk_sheet_cell(&table->terms, row, IGNORED), NULL, 10);
}
