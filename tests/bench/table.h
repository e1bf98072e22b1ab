/* The tables of results. */
#ifndef BENCH_TABLE_H
#define BENCH_TABLE_H

#include "table/sheet.h"

typedef struct {
    const char *name;
    bool readable; /* printed and written as Markdown, beside the CSV */
    vrk_sheet sheet;
} table;

/* The columns are separated by commas. */
table table_new(const char *name, bool readable, const char *columns);
/* Cells fill the rows from left to right. */
void add_cell(table *t, const char *format, ...) __attribute__((format(printf, 2, 3)));
void print_table(const table *t);
void write_tables(const char *folder, size_t count, const table *tables);

typedef struct {
    char text[32];
} number;

/* Rounded to so many digits, with an exponent only if it is tiny. */
number rounded(double value, int digits);

/* One digit and a short exponent, such as 2e-8, for a value below 1. */
number one_digit(double value);

/* A bound on a figure. One that is all zeros is no bound. */
typedef struct {
    enum { NO_BOUND, AT_MOST, AT_LEAST } side;
    double required; /* NAN for none */
    double goal;     /* 0 for none */
} bound;

typedef struct {
    table rows;
    bool with_goals;
    size_t missed;
} verdicts;

verdicts verdicts_new(const char *name, bool with_goals);
/* The format names the measure. */
void judge(verdicts *v, double measured, bound limit, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
