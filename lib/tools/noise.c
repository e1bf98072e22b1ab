#include "tools/noise.h"

#include "table/read.h"
#include "tools/tolerance.h"

#include <limits.h>
#include <math.h>
#include <string.h>

/* The most that rounding may move an error in a marked row, however uncertain its reference is. */
static const double MOST_NOISE = 1e-12;

static const char *cell_under(const vrk_sheet *sheet, size_t row, const char *name)
{
    const size_t column = vrk_sheet_find(sheet, name);
    return column < sheet->columns ? vrk_sheet_cell(sheet, row, column) : "";
}

double stated_uncertainty(const char *folder)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/reference_error.csv", folder);
    vrk_sheet sheet;
    double largest = 0;
    vrk_report report = {0};
    if (vrk_read_csv(path, &sheet, &report))
        for (size_t row = 1; row < vrk_sheet_rows(&sheet); row++)
            largest = fmax(largest, number_in(cell_under(&sheet, row, "uncertainty")));
    vrk_sheet_free(&sheet);
    return largest;
}

double noise_in(const vrk_sheet *fresh, size_t row, size_t column, double uncertainty)
{
    const char *name = vrk_sheet_cell(fresh, 0, column), *note = cell_under(fresh, row, "note");
    if (strncmp(note, "near the ", 9) != 0) return 0;
    const double noise = strstr(note, "rounding") ? MOST_NOISE : fmin(uncertainty, MOST_NOISE);
    if (strncmp(name, "error", 5) == 0) return noise;
    if (strncmp(name, "order", 5) != 0 || row < 2) return 0;
    char errors[32];
    snprintf(errors, sizeof errors, "error%s", name + 5);
    const double least =
        fmin(number_in(cell_under(fresh, row, errors)), number_in(cell_under(fresh, row - 1, errors)));
    const double ratio = number_in(cell_under(fresh, row - 1, "h")) / number_in(cell_under(fresh, row, "h"));
    if (least <= noise) return INFINITY;
    /* An order is log(e1/e2) / log(h1/h2), and each of the two errors may move by the noise. */
    const double moved = -2 * log1p(-noise / least) / fabs(log(ratio));
    return isfinite(moved) ? moved : 0;
}

double bound_on(const vrk_sheet *fresh, size_t row, size_t column)
{
    if (strcmp(vrk_sheet_cell(fresh, 0, column), "observed") != 0 ||
        !strchr(vrk_sheet_cell(fresh, row, column), 'e'))
        return INFINITY;
    const double bound = fabs(number_in(cell_under(fresh, row, "expected")));
    return bound > 0 ? bound : INFINITY;
}
