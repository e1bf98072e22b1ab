/* Judges a claim, and adds it to claims.csv. */
#ifndef VRK_VERDICT_H
#define VRK_VERDICT_H

#include "study/run.h"

typedef struct {
    const char *label, *source;
    vrk_relation relation;
    double expected, slack; /* expected is NAN where nothing is claimed */
    double observed;        /* NAN if it could not be measured, ... */
    const char *obstacle;   /* ... for this reason */
    bool of_errors;         /* a bound on errors, not an order */
    bool refuted;           /* it fails whatever was observed, ... */
    const char *remark;     /* ... and this follows the message of a failure. May be NULL */
} vrk_finding;

void vrk_judge(vrk_run *run, vrk_finding finding);

#endif
