/* One line of a material's file: a comment, an empty line, or cells. */
#ifndef VISCOELASTIC_LINES_H
#define VISCOELASTIC_LINES_H

#include "table/read.h"

typedef struct {
    const char *start;
    const char *comment; /* its text, or NULL if the line is none */
    vrk_row row;
    size_t filled, numbers; /* of its cells */
    bool is_empty;
} line;

line next_line(vrk_scanner *s);

/* The separator that leaves the most of the text as numbers. */
char guess_separator(vrk_scanner start);

bool starts_with_word(const line *l);
bool starts_with_digit(const line *l);

#endif
