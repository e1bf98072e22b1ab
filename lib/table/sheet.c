#include "table/sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool vrk_sheet_add(vrk_sheet *sheet, const char *cell, size_t length)
{
    if (sheet->text_size + length + 1 > sheet->text_capacity) {
        const size_t capacity = 2 * sheet->text_capacity + length + 4096;
        char *text = realloc(sheet->text, capacity);
        if (!text) return false;
        sheet->text = text;
        sheet->text_capacity = capacity;
    }
    if (sheet->cells == sheet->cell_capacity) {
        const size_t capacity = 2 * sheet->cell_capacity + 512;
        size_t *starts = realloc(sheet->starts, capacity * sizeof *starts);
        if (!starts) return false;
        sheet->starts = starts;
        sheet->cell_capacity = capacity;
    }
    sheet->starts[sheet->cells++] = sheet->text_size;
    memcpy(sheet->text + sheet->text_size, cell, length);
    sheet->text[sheet->text_size + length] = '\0';
    sheet->text_size += length + 1;
    return true;
}

void vrk_sheet_free(vrk_sheet *sheet)
{
    free(sheet->text);
    free(sheet->starts);
    *sheet = (vrk_sheet){0};
}

size_t vrk_sheet_rows(const vrk_sheet *sheet)
{
    return sheet->columns ? sheet->cells / sheet->columns : 0;
}

const char *vrk_sheet_cell(const vrk_sheet *sheet, size_t row, size_t column)
{
    return sheet->text + sheet->starts[row * sheet->columns + column];
}

size_t vrk_sheet_find(const vrk_sheet *sheet, const char *name)
{
    size_t column = 0;
    while (column < sheet->columns && strcmp(vrk_sheet_cell(sheet, 0, column), name) != 0) column++;
    return column;
}

void vrk_sheet_drop_if_empty(vrk_sheet *sheet, size_t column)
{
    for (size_t row = 1; row < vrk_sheet_rows(sheet); row++)
        if (*vrk_sheet_cell(sheet, row, column)) return;
    size_t kept = 0;
    for (size_t i = 0; i < sheet->cells; i++)
        if (i % sheet->columns != column) sheet->starts[kept++] = sheet->starts[i];
    sheet->cells = kept;
    sheet->columns--;
}

bool vrk_read_decimal(const char *text, double *value)
{
    if (!*text || text[strspn(text, "0123456789+-.eE")]) return false;
    char *end;
    *value = strtod(text, &end);
    return !*end && isfinite(*value);
}
