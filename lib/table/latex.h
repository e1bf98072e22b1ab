/* A table as LaTeX that fits the page of the class `article`. */
#ifndef VRK_LATEX_H
#define VRK_LATEX_H

#include "table/sheet.h"

/* A table that is too wide has the settings that many rows share moved into headings. Then its type shrinks,
 * down to 8 pt, and its text wraps. If that is not enough, its columns are dealt into several tables with
 * numbered rows. One that is too long is a longtable, and its first line names that package. */
void vrk_write_latex(const vrk_sheet *sheet, FILE *file);

#endif
