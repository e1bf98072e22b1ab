/* The stepper's data, and its inner loops. With s_k(t) = Re sum_j w_kj exp(z_kj t), mode k of the solution is
 *     u_k = Re sum_j w_kj y_kj,      where y_kj' = z_kj y_kj + g_k and y_kj(0) = u_k(0).
 * The y are the memory. A pass over them takes in the steps just done, and sums the history: what the past
 * adds to each stage of the steps to come. */
#ifndef VRK_SOLVER_LOOPS_H
#define VRK_SOLVER_LOOPS_H

#include "kernel/expansion.h"
#include "method/scheme.h"
#include "vector/vector.h"

/* What stays the same throughout a solve. */
typedef struct {
    const vrk_scheme *scheme;
    size_t depth;          /* one pass serves a block of this many equal steps */
    size_t response_count; /* the scheme's, and then the late ones */
    size_t stride;         /* from one row of modes to the next */
} vrk_plan;

/* Within a block, the history lacks the earlier steps of that block. A late response is what an inflow adds
 * to a stage `lag` steps later: sum_j w_kj exp((lag - 1 + c) h z) times the inflow's h phi. */
static inline size_t vrk_late_response(const vrk_scheme *scheme, size_t lag, size_t node, size_t inflow)
{
    return scheme->response_count + ((lag - 1) * scheme->row_node_count + node) * scheme->inflow_count +
           inflow;
}

/* What depends on the step size alone, and is kept until that changes. */
typedef struct {
    double h;
    double *advance;          /* [shared term]: exp(depth hz) - 1, then [step][inflow] its factor */
    double *decay;            /* [shared term][step][node]: exp((step + c) hz) */
    double *shared_responses; /* [shared term][response] */
    double *own;              /* [tile][own term]: exp(hz) - 1, [inflow] its factor, [node] w exp(c hz) */
    double *responses;        /* [response][mode] */
} vrk_factors;

/* The state. Shared terms come slowest first, and take in a finished block only once a pass needs them. That
 * is safe, because a term that the next step does not need will have forgotten it by the step after. */
typedef struct {
    double *y;             /* [tile][stored shared terms, then Re and Im of each own term] */
    size_t stored;         /* the later shared terms decay within even the shortest stage */
    double *forcing;       /* [step][inflow][mode] of the finished block */
    size_t inflows;        /* in use in each of its steps */
    const double *advance; /* vrk_factors.advance for its step size */
    size_t lasting;        /* the shared terms that do not decay within one of its steps */
    size_t current;        /* the shared terms that have taken it in */
    bool own_are_current;
} vrk_memory;

typedef struct {
    const vrk_plan *plan;
    const vrk_expansion *expansion;
    const vrk_factors *factors;
    const vrk_memory *memory;
    double *history; /* [step][node][mode] */
    size_t needed;   /* the shared terms that have not decayed by the earliest stage */
    bool new_h;      /* the factors of the own terms, and the responses, are due */
    bool backwards;  /* every other pass is, so that it starts on what is still in the cache */
} vrk_pass;

/* One row of a scheme: u = history + sum_i late[i] earlier[i] + the entries. */
typedef struct {
    const double *history, *responses;
    size_t stride, late_count, entry_count, sample_count;
    const double *late[VRK_MAX_SUMS], *earlier[VRK_MAX_SUMS];
    const vrk_entry *entries;
    const double *g[VRK_MAX_STAGES]; /* g[0] again after the last sample */
    double *forcing; /* [entry][mode]: gets what each response is multiplied by, unless it is NULL */
    double *u;
} vrk_row_sum;

/* How far `count` extrapolations miss a new sample g[0]. Number k is sum_{l <= k} of[k][l] (g[l+1] - g[0]).
 */
typedef struct {
    size_t count;
    const double *g[VRK_MAX_SUMS + 1];
    double of[VRK_MAX_SUMS][VRK_MAX_SUMS];
    const double *reach; /* mode k is weighted by min(h, reach[k]) / unit */
    double h, unit;
    /* The results: sums of squares of each miss, of g[0], and of h g[0] / unit with no weights. */
    double misses[VRK_MAX_SUMS], size, impulse;
} vrk_misses;

/* What rounding may have done to the solution `offset` into the latest block, of which `steps` are done. */
typedef struct {
    size_t steps;
    double offset, t;
    double relative_error, misfit_floor; /* misfits up to the floor are left out */
    double *errors;                      /* [mode] */
} vrk_rounding;

/* The weakly damped waves above a frequency, `offset` after the start of the latest Adams step. Each counts
 * with the share by which f may have changed it: half the rate times its age, but 2 at most. */
typedef struct {
    double frequency, offset;
    double rate, growth; /* |df/du| for these waves, and the part of that which feeds them */
    double horizon;      /* no wave is older */
    const double *reach;
    double *amplitudes; /* [mode], with the sign that the wave has */
    double *gains;      /* [mode]: its reach, and what a unit load in resonance adds to that */
} vrk_waves;

typedef struct {
    /* Fills the tables of the shared terms in the factors. */
    void (*tabulate)(const vrk_pass *pass);
    void (*pass)(const vrk_pass *pass, size_t first_tile, size_t end_tile);
    /* False if u is not finite. */
    bool (*row_sum)(const vrk_row_sum *row, size_t first_tile, size_t end_tile);
    void (*misses)(vrk_misses *misses, size_t tiles);
    /* reach[k] = sum_j |w_kj| min(t, 2/|z_kj|), which bounds the response of mode k to a unit load. */
    void (*reach)(const vrk_expansion *expansion, double t, double *reach);
    void (*rounding)(const vrk_pass *pass, const vrk_rounding *rounding);
    void (*waves)(const vrk_pass *pass, const vrk_waves *waves);
} vrk_solver_loops;

VRK_DECLARE_PATHS(vrk_solver_loops, vrk_solver_loops);

#endif
