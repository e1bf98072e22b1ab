#include "tools/match.h"

#include "tools/noise.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *stored_cell(const table_pair *p, size_t row, size_t column)
{
    return vrk_sheet_cell(p->stored, row, p->place[column]);
}

bool cell_agrees(const table_pair *p, size_t stored_row, size_t fresh_row, size_t column)
{
    const char *stored = stored_cell(p, stored_row, column),
               *fresh = vrk_sheet_cell(p->fresh, fresh_row, column);
    if (strcmp(stored, fresh) == 0) return true;
    tolerance t = p->tolerances[column];
    if (t.measured) {
        t.absolute += noise_in(p->fresh, fresh_row, column, p->uncertainty);
        if (isinf(t.absolute)) return !*stored || !isnan(number_in(stored));
        t.absolute = fmin(t.absolute, bound_on(p->fresh, fresh_row, column));
    }
    return cells_agree(&t, stored, fresh);
}

static bool pair_up(table_pair *p, size_t stored_row, size_t fresh_row)
{
    for (size_t c = 0; c < p->fresh->columns; c++)
        if (!cell_agrees(p, stored_row, fresh_row, c)) return false;
    p->stored_row[fresh_row] = stored_row;
    p->fresh_row[stored_row] = fresh_row;
    return true;
}

/* A row of either table. Rows of one group could not be told apart in the columns so far. */
typedef struct {
    size_t group, row;
    bool is_fresh;
    const char *cell;
    double low, high; /* the numbers that the cell stands for, or NAN */
    double sum;       /* of the row's numbers, which orders the rows within a group */
} entry;

static int by_cell(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    if (a->group != b->group) return a->group < b->group ? -1 : 1;
    if (!isnan(a->low) != !isnan(b->low)) return isnan(a->low) ? 1 : -1;
    return isnan(a->low) ? strcmp(a->cell, b->cell) : (a->low > b->low) - (a->low < b->low);
}

static int by_table(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    if (a->group != b->group) return a->group < b->group ? -1 : 1;
    if (a->is_fresh != b->is_fresh) return a->is_fresh ? 1 : -1;
    if (a->sum != b->sum) return a->sum < b->sum ? -1 : 1;
    return a->row < b->row ? -1 : 1;
}

/* Two rows that agree may be sorted apart, where rounding decides their place among others. So a group is
 * split only at gaps that no tolerance bridges: each fresh number stands for the range that agrees with it.
 */
static void split_groups(const table_pair *p, size_t column, size_t count, entry *entries)
{
    for (entry *e = entries; e < entries + count; e++) {
        e->cell = e->is_fresh ? vrk_sheet_cell(p->fresh, e->row, column) : stored_cell(p, e->row, column);
        const double number = number_in(e->cell);
        const double margin = e->is_fresh ? 1.01 * allowance(&p->tolerances[column], number, e->cell) : 0;
        e->low = number - margin;
        e->high = number + margin;
        if (!isnan(number)) e->sum += number;
    }
    qsort(entries, count, sizeof *entries, by_cell);
    size_t group = 0;
    entry range = entries[0];
    for (entry *e = entries; e < entries + count; e++) {
        if (by_cell(e, &range) == 0 || (e->group == range.group && e->low <= range.high)) {
            range.high = fmax(range.high, e->high);
        } else {
            range = *e;
            group++;
        }
        e->group = group;
    }
}

bool match_rows(table_pair *p)
{
    const size_t stored_rows = vrk_sheet_rows(p->stored), fresh_rows = vrk_sheet_rows(p->fresh);
    size_t first = 1, count = 0;
    while (first < stored_rows && first < fresh_rows && pair_up(p, first, first)) first++;
    if (first == stored_rows || first == fresh_rows) return true;

    entry *entries = calloc(stored_rows + fresh_rows, sizeof *entries);
    if (!entries) return false;
    for (size_t row = first; row < stored_rows; row++) entries[count++] = (entry){.row = row};
    for (size_t row = first; row < fresh_rows; row++)
        entries[count++] = (entry){.row = row, .is_fresh = true};
    for (size_t c = 0; c < p->fresh->columns; c++) split_groups(p, c, count, entries);
    qsort(entries, count, sizeof *entries, by_table);
    for (size_t start = 0, end = 0; start < count; start = end) {
        size_t middle = start; /* the group's stored rows come before its fresh ones */
        for (; end < count && entries[end].group == entries[start].group; end++)
            middle += !entries[end].is_fresh;
        for (size_t s = start, f = middle; s < middle && f < end; s++, f++)
            pair_up(p, entries[s].row, entries[f].row);
    }
    free(entries);
    return true;
}
