/* Reading tables, also after an editor or a spreadsheet has saved them. */
#ifndef VRK_READ_H
#define VRK_READ_H

#include "table/sheet.h"
#include "table/text.h"

/* Splits decoded text into rows of cells. It takes quotes, trims the cells, makes every kind of space a
 * plain one, and drops characters of no width. */
typedef struct {
    const char *at;
    size_t line;    /* of `at`, from 1 */
    char separator; /* a space stands for any run of spaces and tabs */
    char *room;     /* for the cells of one row: at least as large as the text, with its NUL */
} vrk_scanner;

typedef struct {
    size_t line;                        /* where it starts */
    size_t count;                       /* up to the last cell that is not empty */
    const char *cells[VRK_MAX_COLUMNS]; /* "" beyond the count. They last until the next row is scanned. */
    const char *fault;                  /* what is wrong with cell number `count`, or NULL */
} vrk_row;

/* Takes the separator from a spreadsheet's first line "sep=;", if there is one, and moves past it. */
bool vrk_scan_separator(vrk_scanner *scanner);
/* After a fault the scanner goes on with the next line. */
vrk_row vrk_scan_row(vrk_scanner *scanner);

/* A table under its header. Titles in one cell and comments with # may stand above it. Commas, semicolons or
 * tabs part the cells, and with the last two a comma in a number is its decimal point. Empty rows are left
 * out. These return false with the cause in the report. vrk_sheet_free is due either way. */
bool vrk_parse_csv(const char *text, vrk_sheet *sheet, vrk_report *report);
bool vrk_read_csv(const char *path, vrk_sheet *sheet, vrk_report *report);

#endif
