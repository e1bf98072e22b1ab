/* Which column of a material's table holds what. */
#ifndef VISCOELASTIC_HEADER_H
#define VISCOELASTIC_HEADER_H

#include "names.h"
#include "table/read.h"

typedef struct {
    size_t line, count; /* line is 0 if the file has no header */
    meaning columns[VRK_MAX_COLUMNS];
    char names[VRK_MAX_COLUMNS][NAME_SIZE];
} header;

/* True if the text, up to its line's end, names a time or a rate, and a modulus. It tries `separator` first,
 * since a header in a comment may have another one than the rows. */
bool read_header(const char *text, char separator, header *names);

/* Takes the units of a row such as "s, MPa". False if it is no such row. */
bool read_units(const vrk_row *row, header *names);

/* Settles each column's role by its unit, or by `asked`, the header that --columns gave, which may be NULL.
 * place[role] becomes the column, or VRK_MAX_COLUMNS. */
bool settle_header(header *names, const header *asked, size_t place[ROLES], vrk_report *report);

#endif
