/* The resolvent of each mode as a sum of exponentials: all that the stepper knows of a kernel. */
#ifndef VRK_EXPANSION_H
#define VRK_EXPANSION_H

#include <stdbool.h>
#include <stddef.h>

/* What an expansion has to be right for. */
typedef struct {
    size_t modes;
    const double *lambda;          /* >= 0, in any order */
    double lambda_min, lambda_max; /* lambda_min is the smallest above 0, or 1 if there is none */
    double t_end;
    double shortest; /* time that any stage advances */
    size_t degree;   /* the highest phi function in use */
    size_t threads;
    double accuracy; /* the error allowed in s(t); 0 for all but the last digits */
} vrk_scope;

typedef struct {
    size_t shared;
    size_t fewest_own, most_own; /* most_own is at least 1 */
} vrk_term_counts;

/* s_k(t) = Re sum_j w_kj exp(z_kj t). A shared term has one real rate for all modes. An own term has a
 * complex rate for each mode. */
typedef struct {
    size_t tiles, shared, own;
    double *rates;            /* [shared], descending from at most 0 */
    double *weights;          /* [tile][shared] */
    double *own_terms;        /* [own][tile][Re z, Im z, Re w, Im w] */
    unsigned char *own_count; /* [tile]: the own terms in use */
    /* For report.rounding. Each product w y is right to this share of itself, ... */
    double relative_error;
    /* ... and beyond that a fitted mode is off at t_end by at most misfit[k] max_j |y_j|. NULL for 0. */
    double *misfit;
} vrk_expansion;

/* Makes room for these terms, all with the weight 0. False if RAM runs out. */
bool vrk_expansion_allocate(vrk_expansion *expansion, size_t modes, vrk_term_counts counts);
void vrk_expansion_free(vrk_expansion *expansion);
void vrk_set_own_term(vrk_expansion *expansion, size_t mode, size_t j, double _Complex rate,
                      double _Complex weight);
/* Replaces all terms of the mode by s = 1. */
void vrk_set_constant_mode(vrk_expansion *expansion, size_t mode);

#endif
