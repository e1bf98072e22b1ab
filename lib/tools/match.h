/* Which stored row stands for which fresh one, in whatever order they were saved. */
#ifndef VRK_MATCH_H
#define VRK_MATCH_H

#include "tools/tolerance.h"

typedef struct {
    const vrk_sheet *stored, *fresh;
    size_t place[VRK_MAX_COLUMNS]; /* of each fresh column in the stored table */
    tolerance tolerances[VRK_MAX_COLUMNS];
    double uncertainty;             /* of the references */
    size_t *stored_row, *fresh_row; /* the partner of each fresh row and of each stored row, or 0 */
} table_pair;

/* The stored cell under the fresh table's column. */
const char *stored_cell(const table_pair *p, size_t row, size_t column);
bool cell_agrees(const table_pair *p, size_t stored_row, size_t fresh_row, size_t column);

/* Pairs the rows that agree in every cell, in a time of n log n. It may miss a marked one. False if RAM runs
 * out. */
bool match_rows(table_pair *p);

#endif
