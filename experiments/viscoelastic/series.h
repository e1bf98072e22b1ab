/* From the text of a material's file to its Prony series. */
#ifndef VISCOELASTIC_SERIES_H
#define VISCOELASTIC_SERIES_H

#include "rows.h"

typedef struct {
    size_t count; /* of the terms that relax, by ascending rate */
    struct term {
        double rate, modulus;
    } terms[VRK_MAX_PRONY];
    double equilibrium;
    char origin[VRK_MESSAGE_SIZE]; /* of the equilibrium modulus, in words */
    double instant;                /* the E0 that scaled relative moduli, or 0 */
    double excess;                 /* over E0, of the moduli's sum, where it was taken for rounding */
} series;

/* `equilibrium` is what the flag gave, or NAN. Returns false with the cause in the report. */
bool make_series(const material_table *table, double equilibrium, series *material, vrk_report *report);

#endif
