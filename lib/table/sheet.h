/* A table as text: rows of cells, the first of which names the columns. */
#ifndef VRK_SHEET_H
#define VRK_SHEET_H

#include <stdbool.h>
#include <stdio.h>

enum { VRK_MAX_COLUMNS = 64 };

typedef struct {
    size_t columns, cells;
    char *text;
    size_t *starts; /* of each cell in the text */
    size_t text_size, text_capacity, cell_capacity;
} vrk_sheet;

/* False if RAM runs out. */
bool vrk_sheet_add(vrk_sheet *sheet, const char *cell, size_t length);
void vrk_sheet_free(vrk_sheet *sheet);

size_t vrk_sheet_rows(const vrk_sheet *sheet); /* with the header */
const char *vrk_sheet_cell(const vrk_sheet *sheet, size_t row, size_t column);
/* sheet->columns if there is none of that name. */
size_t vrk_sheet_find(const vrk_sheet *sheet, const char *name);
/* Removes a column if it is empty below the header. */
void vrk_sheet_drop_if_empty(vrk_sheet *sheet, size_t column);

/* A plain decimal number and nothing else: no spaces, hexadecimals, NaN or infinity. */
bool vrk_read_decimal(const char *text, double *value);

#endif
