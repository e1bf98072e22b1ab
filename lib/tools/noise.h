/* The rows that a study marks, and its claims about errors. Their last digits are rounding errors. */
#ifndef VRK_NOISE_H
#define VRK_NOISE_H

#include "table/sheet.h"

/* The largest uncertainty in a folder's reference_error.csv, or 0. */
double stated_uncertainty(const char *folder);

/* How much further than its column's tolerance an error or an order in a marked row may be off. Else 0.
 * It is infinite for an order between two errors that are themselves noise. */
double noise_in(const vrk_sheet *fresh, size_t row, size_t column, double uncertainty);

/* How far a claim's observed value may be off at most: no further than its small bound. Else infinite. */
double bound_on(const vrk_sheet *fresh, size_t row, size_t column);

#endif
