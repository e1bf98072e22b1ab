/* Finds the table in a material's file, among its titles, comments and notes. */
#ifndef VISCOELASTIC_ROWS_H
#define VISCOELASTIC_ROWS_H

#include "constants.h"
#include "header.h"

typedef struct {
    char separator;
    header names;
    size_t place[ROLES]; /* see settle_header */
    constants known;
    vrk_sheet terms;   /* without a header: a row for each, with its line and then a cell for each role */
    size_t first_note; /* the line of the first note that was left out below the header, or 0 */
} material_table;

/* `asked` is what --columns gave, or NULL. vrk_sheet_free(&table->terms) is due either way. */
bool find_table(const char *text, const header *asked, material_table *table, vrk_report *report);

size_t line_of_term(const material_table *table, size_t row);

#endif
