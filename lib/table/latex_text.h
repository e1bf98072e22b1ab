/* Any text as LaTeX that pdflatex sets without a package, and the room that it takes. */
#ifndef VRK_LATEX_TEXT_H
#define VRK_LATEX_TEXT_H

#include <stdint.h>
#include <stdio.h>

/* Upper bounds, in points, for Computer Modern at 10 pt. */
typedef struct {
    double line; /* the whole text on one line */
    double word; /* the widest piece that cannot be broken */
} vrk_latex_widths;

/* Writes nothing if file is NULL. A character that LaTeX lacks is written as its code, such as [U+4E2D]. */
vrk_latex_widths vrk_latex_text(const char *text, FILE *file);
void vrk_latex_ascii(char character, FILE *file);

#endif
