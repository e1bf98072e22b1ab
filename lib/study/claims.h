/* From a study's claims, the flags and `expect` to the ladders that are climbed, each with its own name. */
#ifndef VRK_CLAIMS_H
#define VRK_CLAIMS_H

#include "study/run.h"

typedef struct vrk_ladder {
    vrk_claim claim;    /* as `expect` left it */
    vrk_claim declared; /* as `expect` got it */
    /* Its cells in errors.csv, which are empty or NAN where they would tell nothing. */
    const char *method, *nodes, *data;
    double grading, nu;
    /* Those cells in one text, which is its `case` in claims.csv. No other ladder of the kernel has it. */
    const char *label;
} vrk_ladder;

/* --method, --c2 and --grading. */
void vrk_declare_claim_flags(vrk_run *run);
/* Sets run->ladders, once the kernels are chosen. */
void vrk_plan_ladders(vrk_run *run);

/* The run->claim_count ladders of one kernel and one initial value. */
vrk_ladder *vrk_ladders_of(const vrk_run *run, const vrk_named_kernel *kernel, size_t data);
/* How many of the run's step counts the claim takes. */
size_t vrk_rung_count(const vrk_run *run, const vrk_claim *claim);
double vrk_grading_of(const vrk_claim *claim);
vrk_options vrk_claim_options(vrk_run *run, const vrk_claim *claim, size_t steps);

#endif
