/* The one pole that 1 / (z + lambda b^(z)) can have above the real axis. */
#ifndef VRK_POLES_H
#define VRK_POLES_H

#include "kernel/fit/survey.h"

/* A pole that is closer to the negative axis than this angle may be left out. */
#define VRK_HIDDEN_ANGLE 0.04

typedef struct {
    double _Complex rate;
    double _Complex weight; /* twice the residue, or 0 for no pole */
} vrk_pole;

/* Sets poles[k] for each mode that has one. It fails as vrk_expand does. */
vrk_status vrk_find_poles(const vrk_survey *survey, const vrk_scope *scope, vrk_pole *poles,
                          vrk_report *report);

#endif
