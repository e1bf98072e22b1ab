#include "table/cell.h"

#include <math.h>
#include <string.h>

enum { LONG_NUMBER = 8 };

/* An order of 0.001 is 0.00 to a reader, but a bound of 0.001 is not, nor what is compared with it. */
static bool needs_digits(const vrk_sheet *sheet, size_t row, size_t column, double value)
{
    const size_t relation = vrk_sheet_find(sheet, "relation");
    if (strchr(vrk_sheet_cell(sheet, row, column), 'e') || fabs(value) >= 1e9) return true;
    if (value == 0) return false;
    if (strcmp(vrk_sheet_cell(sheet, 0, column), "expected") == 0) return fabs(value) < 0.1;
    return fabs(value) < 0.005 && relation < sheet->columns &&
           strcmp(vrk_sheet_cell(sheet, row, relation), "at most") == 0;
}

const char *vrk_shown_cell(const vrk_sheet *sheet, size_t row, size_t column, bool as_version_1,
                           char buffer[VRK_SHORT_SIZE])
{
    const char *cell = vrk_sheet_cell(sheet, row, column), *name = vrk_sheet_cell(sheet, 0, column);
    double value;
    if (!vrk_read_decimal(cell, &value)) return cell;
    const bool is_order =
        strncmp(name, "order", 5) == 0 || strcmp(name, "observed") == 0 || strcmp(name, "expected") == 0;
    if (is_order && (as_version_1 || !needs_digits(sheet, row, column, value)))
        snprintf(buffer, VRK_SHORT_SIZE, "%.2f", value);
    else if (strlen(cell) <= LONG_NUMBER)
        return cell;
    else
        snprintf(buffer, VRK_SHORT_SIZE, strchr(cell, 'e') ? "%.3e" : "%.10g", value);
    return buffer;
}

bool vrk_column_is_numeric(const vrk_sheet *sheet, size_t column)
{
    for (size_t row = 1; row < vrk_sheet_rows(sheet); row++) {
        const char *cell = vrk_sheet_cell(sheet, row, column);
        double value;
        if (*cell && !vrk_read_decimal(cell, &value)) return false;
    }
    return true;
}
