/* How far a stored cell may be from a fresh one. EXPERIMENTS.md states these tolerances. */
#ifndef VRK_TOLERANCE_H
#define VRK_TOLERANCE_H

#include "table/sheet.h"

typedef struct {
    double relative, absolute;
    double largest;      /* size of a fresh number in the column */
    double last_decimal; /* for values of the solution: the finest in the column. Else 0. */
    bool measured;       /* the other columns are settings, and tell the rows apart */
} tolerance;

tolerance tolerance_of(const vrk_sheet *fresh, size_t column);

/* The number in a cell, however a spreadsheet spells it, or NAN for text. */
double number_in(const char *cell);
/* How far a stored number may be from a fresh one, which is spelled `cell`. */
double allowance(const tolerance *t, double fresh, const char *cell);
bool cells_agree(const tolerance *t, const char *stored, const char *fresh);

#endif
