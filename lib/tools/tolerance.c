#include "tools/tolerance.h"

#include "base/status.h"
#include "table/number.h"

#include <math.h>
#include <string.h>

/* The absolute parts are the rounding that differs between compilers, FFTs and vector paths. */
/* clang-format off */
static const struct {
    const char *start; /* of the column's name */
    tolerance allowed;
} TOLERANCES[] = {
    {"error",       {2e-4, 1e-15, .measured = true}},
    {"order",       {0,    1e-3,  .measured = true}},
    {"observed",    {0,    1e-3,  .measured = true}},
    {"uncertainty", {0.02, 1e-14, .measured = true}},
    {"coefficient", {0,    1e-13, .measured = true}},
    {"",            {2e-6, 1e-15, .measured = false}}}; /* a spreadsheet keeps h = 1/1024 to six digits */
/* clang-format on */

/* These follow from a run's input, so a tiny one is in small units, and is no rounding error. */
static bool is_input(const vrk_sheet *sheet, const char *name)
{
    static const char *const NAMES[] = {"parameter", "h", "t", "t_end", "tolerance", "expected"};
    for (size_t i = 0; i < VRK_COUNT(NAMES); i++)
        if (strcmp(name, NAMES[i]) == 0) return true;
    return strcmp(vrk_sheet_cell(sheet, 0, 0), "setting") == 0;
}

static double last_decimal(const char *cell)
{
    const char *point = strchr(cell, '.');
    return point && !strchr(cell, 'e') ? pow(10, -(double)strlen(point + 1)) : 0;
}

tolerance tolerance_of(const vrk_sheet *fresh, size_t column)
{
    const char *name = vrk_sheet_cell(fresh, 0, column);
    size_t i = 0;
    while (strncmp(name, TOLERANCES[i].start, strlen(TOLERANCES[i].start)) != 0) i++;
    tolerance t = TOLERANCES[i].allowed;
    if (is_input(fresh, name)) t.absolute = 0;
    const bool is_solution = name[0] == 'u' && (!name[1] || name[1] == '_');
    for (size_t row = 1; row < vrk_sheet_rows(fresh); row++) {
        const char *cell = vrk_sheet_cell(fresh, row, column);
        t.largest = fmax(t.largest, fabs(number_in(cell)));
        const double last = is_solution ? last_decimal(cell) : 0;
        if (last > 0 && (t.last_decimal == 0 || last < t.last_decimal)) t.last_decimal = last;
    }
    return t;
}

double number_in(const char *cell)
{
    double value;
    return vrk_read_decimal(cell, &value) || vrk_read_number(cell, '.', &value) ||
                   vrk_read_number(cell, ',', &value)
               ? value
               : NAN;
}

double allowance(const tolerance *t, double fresh, const char *cell)
{
    /* Values of the solution are cut off at the noise, so rounding can move their last decimal. A zero is
     * written without decimals. */
    const double last = t->last_decimal == 0 ? 0 : fresh == 0 ? t->last_decimal : last_decimal(cell);
    return t->relative * fabs(fresh) + t->absolute + 1.5 * last;
}

bool cells_agree(const tolerance *t, const char *stored, const char *fresh)
{
    if (strcmp(stored, fresh) == 0) return true;
    double b;
    const double a = number_in(stored);
    if (!vrk_read_decimal(fresh, &b)) return false;
    if (!t->measured && a == floor(a) && b == floor(b)) return a == b;
    return fabs(a - b) <= allowance(t, b, fresh);
}
