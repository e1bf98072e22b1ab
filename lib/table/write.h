/* A table as CSV, Markdown, LaTeX or aligned text. In each of them, text stays text. */
#ifndef VRK_WRITE_H
#define VRK_WRITE_H

#include "table/sheet.h"

typedef enum { VRK_CSV, VRK_MARKDOWN, VRK_LATEX, VRK_ALIGNED } vrk_format;

extern const char *const vrk_format_endings[3];

/* Only CSV keeps every digit. The others are made from its text alone. Errors are left in the stream. */
void vrk_sheet_write(const vrk_sheet *sheet, vrk_format format, FILE *file);
/* Byte for byte what version 1 wrote, so that the tables which users stored with it can be verified. */
void vrk_sheet_write_as_version_1(const vrk_sheet *sheet, vrk_format format, FILE *file);

#endif
