/* A method in the form that the stepper runs. With G_l = f at stage l, each row gives a stage, or the new
 * solution, as the history at the row's node plus the sum of its entries. An entry is
 *     h phi_p(c h z) (of[0] G_1 + sum_{l >= 2} of[l-1] (G_l - G_1)),
 * and its first factor, summed over the terms of a mode, is called a response. */
#ifndef VRK_SCHEME_H
#define VRK_SCHEME_H

#include <vrk.h>

enum { VRK_MAX_ENTRIES = VRK_MAX_STAGES + VRK_MAX_TERMS };

typedef struct {
    size_t node; /* c is nodes[node] */
    size_t phi;  /* p */
} vrk_response;

typedef struct {
    size_t response;
    double of[VRK_MAX_STAGES];
} vrk_entry;

typedef struct {
    size_t node, first_entry, entry_count;
} vrk_row;

typedef struct {
    size_t stages;
    bool implicit;                /* the last stage is the new solution itself */
    vrk_row rows[VRK_MAX_STAGES]; /* of stages 2, 3, ..., and then of the new solution */
    size_t degree;                /* the highest p */

    /* Distinct. nodes[0] is 1. The nodes of rows come before those that only a term has. */
    size_t node_count, row_node_count;
    double nodes[VRK_MAX_ENTRIES];

    /* Distinct. The first are the inflows: those of the last row, through which g enters the memory. */
    size_t response_count, inflow_count;
    vrk_response responses[VRK_MAX_ENTRIES];
    vrk_entry entries[VRK_MAX_ENTRIES];
} vrk_scheme;

/* Checks the tableau, and writes its scheme. A refusal names the node or the term. */
vrk_status vrk_compile_tableau(const vrk_tableau *tableau, vrk_scheme *scheme, vrk_report *report);

#endif
