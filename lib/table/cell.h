/* How a cell is shown to a reader, in every format but CSV. */
#ifndef VRK_CELL_H
#define VRK_CELL_H

#include "table/sheet.h"

enum { VRK_SHORT_SIZE = 32 };

/* Errors get four digits, orders two decimals, and other long numbers ten digits. A small number in a column
 * of orders, such as the bound of a claim, keeps its digits unless `as_version_1`. */
const char *vrk_shown_cell(const vrk_sheet *sheet, size_t row, size_t column, bool as_version_1,
                           char buffer[VRK_SHORT_SIZE]);

/* Whether all cells under the header are numbers or empty. */
bool vrk_column_is_numeric(const vrk_sheet *sheet, size_t column);

#endif
