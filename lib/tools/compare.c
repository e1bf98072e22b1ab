#include "tools/compare.h"

#include "table/number.h"
#include "table/text.h"
#include "tools/fault.h"
#include "tools/match.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_REPORTED = 3, NAME_SIZE = 200 };

/* ---- Columns ---- */

/* "Error Max" is "error_max". */
static bool same_name(const char *a, const char *b)
{
    for (; *a && *b; a++, b++)
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b) &&
            !(strchr(" _", *a) && strchr(" _", *b)))
            return false;
    return *a == *b;
}

/* Names that are exactly right go first, since a table may have both "t" and "T". */
static size_t match_columns(const char *path, table_pair *p)
{
    bool taken[VRK_MAX_COLUMNS] = {false}, placed[VRK_MAX_COLUMNS] = {false};
    size_t count = 0;
    for (int exactly = 1; exactly >= 0; exactly--)
        for (size_t c = 0; c < p->fresh->columns; c++)
            for (size_t s = 0; s < p->stored->columns && !placed[c]; s++) {
                const char *name = vrk_sheet_cell(p->fresh, 0, c), *found = vrk_sheet_cell(p->stored, 0, s);
                if (taken[s] || !(exactly ? strcmp(name, found) == 0 : same_name(name, found))) continue;
                p->place[c] = s;
                taken[s] = placed[c] = true;
                count++;
            }
    if (count == 0)
        return fault(path, "the header is missing, or was sorted among the rows: the table starts with '%s'",
                     vrk_sheet_cell(p->stored, 0, 0));
    size_t faults = 0;
    for (size_t c = 0; c < p->fresh->columns; c++)
        if (!placed[c])
            faults += fault(path, "row 1, column %s: it is missing from the header",
                            vrk_sheet_cell(p->fresh, 0, c));
    for (size_t s = 0; s < p->stored->columns; s++)
        if (!taken[s])
            faults += fault(path, "row 1, column '%s': it is not among those recomputed",
                            vrk_sheet_cell(p->stored, 0, s));
    return faults;
}

/* ---- Saying what differs ---- */

/* The settings in a fresh row, or in a stored one. */
static const char *row_name(const table_pair *p, bool fresh, size_t row, char name[NAME_SIZE])
{
    name[0] = '\0';
    for (size_t c = 0; c < p->fresh->columns; c++) {
        const size_t length = strlen(name);
        const char *cell = fresh ? vrk_sheet_cell(p->fresh, row, c) : stored_cell(p, row, c);
        if (*cell && !p->tolerances[c].measured)
            snprintf(name + length, NAME_SIZE - length, "%s%s", length ? "," : "", cell);
    }
    return name;
}

/* Whether the stored number is the fresh one, rounded to fewer digits. */
static bool is_cut(const char *stored, const char *fresh)
{
    const double a = number_in(stored), b = number_in(fresh);
    for (int decimals = 0; decimals < 9; decimals++) {
        char rounded[32];
        snprintf(rounded, sizeof rounded, "%.*e", decimals, b);
        if (strtod(rounded, NULL) == a) return strlen(stored) < strlen(fresh);
    }
    return false;
}

static bool is_grouped(const char *stored, const char *fresh)
{
    double value;
    return vrk_read_number(stored, ',', &value) && value == number_in(fresh);
}

/* What saving a table does to its cells, and what the eye cannot see. Leaves `cause` empty for all else. */
static void find_cause(const char *stored, const char *fresh, char cause[NAME_SIZE])
{
    uint32_t a = 0, b = 0;
    size_t place = 0;
    for (const char *s = stored, *f = fresh; a == b && (place == 0 || a); place++)
        a = vrk_next_character(&s), b = vrk_next_character(&f);
    if (is_cut(stored, fresh))
        snprintf(cause, NAME_SIZE, ": its digits were cut, as by a spreadsheet");
    else if (is_grouped(stored, fresh))
        snprintf(cause, NAME_SIZE, ": a sign between thousands cannot be told from a decimal mark");
    else if (strcasecmp(stored, fresh) == 0)
        snprintf(cause, NAME_SIZE, ": the letter case was changed");
    else if (a > '~' || b > '~' || (a && a < ' ') || (b && b < ' '))
        snprintf(cause, NAME_SIZE, ": character %zu is U+%04X in place of U+%04X", place, (unsigned)a,
                 (unsigned)b);
}

/* The unpaired stored row that is most like a fresh one, or 0. One with other settings will do only if there
 * are stored rows enough. */
static size_t nearest_row(const table_pair *p, size_t f, bool has_enough)
{
    size_t nearest = 0, best = 0;
    for (size_t s = 1; s < vrk_sheet_rows(p->stored); s++) {
        if (p->fresh_row[s]) continue;
        size_t score = 1 + (s == f);
        bool same_settings = true;
        for (size_t c = 0; c < p->fresh->columns; c++) {
            const bool agrees = cell_agrees(p, s, f, c), measured = p->tolerances[c].measured;
            if (agrees) score += measured ? 2 : 4;
            same_settings &= agrees || measured;
        }
        if (score > best && (same_settings || has_enough)) nearest = s, best = score;
    }
    return nearest;
}

/* Returns the faults. It stops at one whose cause it can name, which will be that of the others. */
static size_t report_cells(const char *path, const table_pair *p, size_t s, size_t f, char cause[NAME_SIZE])
{
    size_t faults = 0;
    for (size_t c = 0; c < p->fresh->columns && !*cause; c++) {
        if (cell_agrees(p, s, f, c)) continue;
        const char *stored = stored_cell(p, s, c), *fresh = vrk_sheet_cell(p->fresh, f, c);
        char name[NAME_SIZE];
        find_cause(stored, fresh, cause);
        faults += fault(path, "row %zu (%s), column %s: stored '%s', recomputed '%s'%s", s + 1,
                        row_name(p, true, f, name), vrk_sheet_cell(p->fresh, 0, c), stored, fresh, cause);
    }
    return faults;
}

/* A settings.csv that an older version wrote lacks the settings that came later. */
static bool may_be_absent(const char *path, const table_pair *p, size_t f)
{
    static const char *const OF_VERSION_1[] = {"experiment", "rho",    "a",        "weights",   "rates",
                                               "method",     "c2",     "steps",    "tolerance", "modes",
                                               "t-end",      "engine", "length-x", "length-y",  "length-z"};
    const char *slash = strrchr(path, '/'), *setting = vrk_sheet_cell(p->fresh, f, 0);
    if (strcmp(slash ? slash + 1 : path, "settings.csv") != 0) return false;
    for (size_t i = 0; i < sizeof OF_VERSION_1 / sizeof *OF_VERSION_1; i++)
        if (strcmp(setting, OF_VERSION_1[i]) == 0) return false;
    for (size_t s = 1; s < vrk_sheet_rows(p->stored); s++)
        if (strcmp(setting, stored_cell(p, s, 0)) == 0) return false;
    return true;
}

static size_t report_rows(const char *path, table_pair *p)
{
    const size_t stored_rows = vrk_sheet_rows(p->stored), fresh_rows = vrk_sheet_rows(p->fresh);
    size_t stored_left = 0, fresh_left = 0, faults = 0;
    for (size_t s = 1; s < stored_rows; s++) stored_left += !p->fresh_row[s];
    for (size_t f = 1; f < fresh_rows; f++) fresh_left += !p->stored_row[f] && !may_be_absent(path, p, f);
    char name[NAME_SIZE], cause[NAME_SIZE] = "";
    for (size_t f = 1; f < fresh_rows && faults < MOST_REPORTED && !*cause; f++) {
        if (p->stored_row[f] || may_be_absent(path, p, f)) continue;
        const size_t s = nearest_row(p, f, stored_left >= fresh_left--);
        if (s == 0) {
            faults += fault(path, "row %zu (%s) is missing", f + 1, row_name(p, true, f, name));
            continue;
        }
        faults += report_cells(path, p, s, f, cause);
        p->stored_row[f] = s, p->fresh_row[s] = f, stored_left--;
    }
    for (size_t s = 1; s < stored_rows && faults < MOST_REPORTED && !*cause; s++) {
        if (p->fresh_row[s]) continue;
        faults +=
            fault(path, "row %zu (%s) is not among those recomputed", s + 1, row_name(p, false, s, name));
        stored_left--;
    }
    const size_t left = stored_left > fresh_left ? stored_left : fresh_left;
    return left > 0 && !*cause ? faults + fault(path, "%zu more rows differ", left) : faults;
}

/* A column of tiny numbers may be rounding errors, or a solution in small units. The table does not say
 * which. Errors of rounding in a solution of size 1 do reach 1e-18. */
static void warn_of_small_units(const char *path, const table_pair *p, size_t c)
{
    tolerance t = p->tolerances[c];
    const char *name = vrk_sheet_cell(p->fresh, 0, c);
    if (t.largest >= (t.measured && strcmp(name, "coefficient") != 0 ? 1e-18 : 1e-6) || t.largest == 0)
        return;
    t.absolute = 1e-6 * t.largest;
    for (size_t f = 1; f < vrk_sheet_rows(p->fresh); f++) {
        if (!p->stored_row[f]) continue;
        const char *stored = stored_cell(p, p->stored_row[f], c), *fresh = vrk_sheet_cell(p->fresh, f, c);
        if (cells_agree(&t, stored, fresh)) continue;
        fault(path,
              "warning: row %zu, column %s: stored '%s', recomputed '%s'. The whole column is so small "
              "that this passes as rounding",
              p->stored_row[f] + 1, name, stored, fresh);
        return;
    }
}

static bool put_in_order(const table_pair *p, vrk_sheet *ordered)
{
    ordered->columns = p->fresh->columns;
    for (size_t f = 0; f < vrk_sheet_rows(p->fresh); f++)
        for (size_t c = 0; c < p->fresh->columns; c++) {
            const char *cell =
                p->stored_row[f] ? stored_cell(p, p->stored_row[f], c) : vrk_sheet_cell(p->fresh, f, c);
            if (!vrk_sheet_add(ordered, cell, strlen(cell))) return false;
        }
    return true;
}

size_t compare_tables(const char *path, const vrk_sheet *stored, const vrk_sheet *fresh, double uncertainty,
                      vrk_sheet *ordered)
{
    *ordered = (vrk_sheet){0};
    table_pair p = {.stored = stored, .fresh = fresh, .uncertainty = uncertainty};
    size_t faults = match_columns(path, &p);
    if (faults > 0) return faults;
    for (size_t c = 0; c < fresh->columns; c++) p.tolerances[c] = tolerance_of(fresh, c);
    p.stored_row = calloc(vrk_sheet_rows(fresh), sizeof *p.stored_row);
    p.fresh_row = calloc(vrk_sheet_rows(stored), sizeof *p.fresh_row);
    faults =
        p.stored_row && p.fresh_row && match_rows(&p) ? report_rows(path, &p) : fault(path, "out of memory");
    for (size_t c = 0; c < fresh->columns && faults == 0; c++) warn_of_small_units(path, &p, c);
    if (faults == 0 && !put_in_order(&p, ordered)) faults = fault(path, "out of memory");
    free(p.stored_row);
    free(p.fresh_row);
    return faults;
}
