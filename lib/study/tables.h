/* The tables of a run, from their rows to the screen and the disk. vrk_study.h has the calls that fill them.
 */
#ifndef VRK_TABLES_H
#define VRK_TABLES_H

#include "study/run.h"

/* Columns after the first `count` are left out if they stay empty. */
void vrk_require_columns(vrk_table *table, size_t count);

/* One of several finite values, cut off where the largest of them has `digits` digits, at most 15. */
const char *vrk_significant(double value, double largest, int digits, char text[VRK_NUMBER_SIZE]);

void vrk_print_tables(vrk_run *run);
void vrk_write_tables(vrk_run *run, const char *folder);
void vrk_free_tables(vrk_run *run);

#endif
