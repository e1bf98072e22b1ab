#include "table/read.h"

#include "base/status.h"

#include <stdlib.h>
#include <string.h>

/* A zero-width space or joiner, a mark of the writing direction, or a soft hyphen. */
static bool is_invisible(uint32_t code)
{
    return (code >= 0x200B && code <= 0x200F) || code == 0x2060 || code == 0xAD;
}

static void skip_blanks(vrk_scanner *s)
{
    for (const char *next = s->at;; s->at = next) {
        const uint32_t code = vrk_next_character(&next);
        if (!vrk_is_space(code) && !is_invisible(code) && (code != '\t' || s->separator == '\t')) return;
    }
}

static bool at_row_end(const vrk_scanner *s)
{
    return !*s->at || *s->at == '\n';
}

static bool at_cell_end(const vrk_scanner *s)
{
    return at_row_end(s) || *s->at == s->separator || (s->separator == ' ' && *s->at == '\t');
}

static char *copy_character(vrk_scanner *s, char *end)
{
    const char *start = s->at;
    const uint32_t code = vrk_next_character(&s->at);
    if (vrk_is_space(code))
        *end++ = ' ';
    else if (!is_invisible(code))
        while (start < s->at) *end++ = *start++;
    return end;
}

/* Writes the cell, and returns what is wrong with it, or NULL. */
static const char *scan_cell(vrk_scanner *s, char *cell)
{
    char *end = cell;
    skip_blanks(s);
    if (*s->at != '"') {
        while (!at_cell_end(s)) end = copy_character(s, end);
        while (end > cell && (end[-1] == ' ' || end[-1] == '\t')) end--;
        *end = '\0';
        return NULL;
    }
    for (s->at++; *s->at && (*s->at != '"' || s->at[1] == '"'); end = copy_character(s, end))
        if (*s->at == '"') s->at++;
    *end = '\0';
    if (!*s->at) return "a quote is never closed";
    s->at++;
    if (!at_cell_end(s)) skip_blanks(s);
    return at_cell_end(s) ? NULL : "text follows a closing quote";
}

vrk_row vrk_scan_row(vrk_scanner *s)
{
    vrk_row row = {.line = s->line};
    for (size_t i = 0; i < VRK_MAX_COLUMNS; i++) row.cells[i] = "";
    const char *start = s->at;
    char *cell = s->room;
    for (size_t i = 0;; i++, s->at++) {
        row.fault = scan_cell(s, cell);
        if (*cell && i >= VRK_MAX_COLUMNS) row.fault = "there are too many columns";
        if (*cell || row.fault) row.count = i + 1;
        if (*cell && !row.fault) row.cells[i] = cell;
        if (row.fault || at_row_end(s)) break;
        cell += strlen(cell) + 1;
    }
    if (row.fault) s->at = start + strcspn(start, "\n");
    if (*s->at) s->at++;
    for (; start < s->at; start++) s->line += *start == '\n';
    return row;
}

bool vrk_scan_separator(vrk_scanner *s)
{
    if (strncmp(s->at, "sep=", 4) != 0 || !s->at[4] || s->at[5] != '\n') return false;
    s->separator = s->at[4];
    s->at += 6;
    s->line++;
    return true;
}

/* Moves to the header, which is the first line with a separator outside quotes that is no comment. A table
 * of one column has none. */
static void find_header(vrk_scanner *s)
{
    vrk_scanner line = *s;
    bool quoted = false;
    for (const char *c = s->at; *c; c++) {
        if (*c == '"' && *line.at != '#') quoted = !quoted;
        if (!quoted && *line.at != '#' && (s->separator ? *c == s->separator : !!strchr(",;\t", *c))) {
            vrk_scanner probe = line;
            probe.separator = *c;
            const vrk_row row = vrk_scan_row(&probe);
            if (row.count > 1 || row.fault) {
                *s = line;
                s->separator = *c;
                return;
            }
            c = probe.at - 1;
            line.at = probe.at, line.line = probe.line;
        } else if (*c == '\n' && !quoted) {
            for (; line.at <= c; line.at++) line.line += *line.at == '\n';
        }
    }
    if (!s->separator) s->separator = ',';
}

static bool add_cell(vrk_sheet *sheet, const char *cell, char separator)
{
    if (!vrk_sheet_add(sheet, cell, strlen(cell))) return false;
    char *copy = sheet->text + sheet->starts[sheet->cells - 1], *comma = strchr(copy, ',');
    if (comma && separator != ',') {
        double value;
        *comma = '.';
        if (!vrk_read_decimal(copy, &value)) *comma = ',';
    }
    return true;
}

static bool add_row(vrk_scanner *s, vrk_sheet *sheet, vrk_report *report)
{
    const vrk_row row = vrk_scan_row(s);
    if (row.fault) return VRK_FAIL(report, false, "line %zu, column %zu: %s", row.line, row.count, row.fault);
    if (sheet->columns == 0) sheet->columns = row.count;
    if (row.count > sheet->columns)
        return VRK_FAIL(report, false,
                        "line %zu has %zu cells, but the header, which starts with '%.40s', has %zu",
                        row.line, row.count, vrk_sheet_cell(sheet, 0, 0), sheet->columns);
    for (size_t i = 0; row.count > 0 && i < sheet->columns; i++)
        if (!add_cell(sheet, row.cells[i], s->separator)) return VRK_FAIL(report, false, "out of memory");
    return true;
}

bool vrk_parse_csv(const char *text, vrk_sheet *sheet, vrk_report *report)
{
    *sheet = (vrk_sheet){0};
    vrk_scanner s = {.at = text, .line = 1, .room = malloc(strlen(text) + 1)};
    if (!s.room) return VRK_FAIL(report, false, "out of memory");
    vrk_scan_separator(&s);
    find_header(&s);
    bool ok = true;
    while (ok && *s.at) ok = add_row(&s, sheet, report);
    free(s.room);
    if (ok && sheet->columns == 0) return VRK_FAIL(report, false, "the file is empty");
    return ok;
}

bool vrk_read_csv(const char *path, vrk_sheet *sheet, vrk_report *report)
{
    *sheet = (vrk_sheet){0};
    char *text = vrk_read_text(path, report);
    const bool ok = text && vrk_parse_csv(text, sheet, report);
    free(text);
    return ok;
}
