/* A stored table against a fresh one, cell by cell. */
#ifndef VRK_COMPARE_H
#define VRK_COMPARE_H

#include "table/sheet.h"

/* Rows and columns may come in any order. Without a fault, `ordered` is the stored table in the fresh one's
 * order and under its header. vrk_sheet_free is due either way. */
size_t compare_tables(const char *path, const vrk_sheet *stored, const vrk_sheet *fresh, double uncertainty,
                      vrk_sheet *ordered);

#endif
