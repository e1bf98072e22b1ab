/* The pass over the terms: take in the steps just done, then sum the history for the steps to come. */
#ifndef VRK_PASS_H
#define VRK_PASS_H

#include "solver/loops.h"
#include "vector/elementary.h"
#include "vector/products.h"

/* All that a step of size h needs to know about a rate z. */
typedef struct {
    cvec growth;                    /* exp(hz) - 1 */
    cvec decay[VRK_MAX_STAGES];     /* exp(c hz) for the node of each row */
    cvec response[VRK_MAX_ENTRIES]; /* the inflows come first */
} rate_factors;

/* Adding (exp(hz) - 1) y to y keeps the rounding of exp(hz) from building up over many steps. */
INLINE cvec one_step_later(cvec value, cvec growth)
{
    return plus(value, times(growth, value));
}

static void find_factors(const vrk_plan *plan, double h, cvec z, rate_factors *factors)
{
    const vrk_scheme *scheme = plan->scheme;
    size_t node = 0;
    do {
        cvec phi[VRK_MAX_PHI + 1];
        phi_functions(times_real(z, splat(h * scheme->nodes[node])), scheme->degree, phi);
        if (node == 0) factors->growth = phi[0];
        phi[0] = plus_real(phi[0], 1);
        if (node < scheme->row_node_count) factors->decay[node] = phi[0];
        for (size_t i = 0; i < scheme->response_count; i++)
            if (scheme->responses[i].node == node)
                factors->response[i] = times_real(phi[scheme->responses[i].phi], splat(h));
    } while (++node < scheme->node_count);
    for (size_t lag = 1; lag < plan->depth; lag++)
        for (node = 0; node < scheme->row_node_count; node++)
            for (size_t i = 0; i < scheme->inflow_count; i++)
                factors->response[vrk_late_response(scheme, lag, node, i)] =
                    lag == 1 ? times(factors->decay[node], factors->response[i])
                             : one_step_later(factors->response[vrk_late_response(scheme, lag - 1, node, i)],
                                              factors->growth);
}

static void store_column(double *table, size_t pitch, cvec column)
{
    for (size_t i = 0; i < WIDTH; i++) table[i * pitch] = column.re[i];
}

/* Here the lanes are shared terms, whose tables are padded to whole tiles. */
static void tabulate(const vrk_pass *pass)
{
    const vrk_plan *plan = pass->plan;
    const vrk_factors *tables = pass->factors;
    const size_t depth = plan->depth, inflows = plan->scheme->inflow_count,
                 nodes = plan->scheme->row_node_count;
    const size_t pitch = 1 + depth * inflows;
    for (size_t j = 0; j < pass->expansion->shared; j += WIDTH) {
        rate_factors factors;
        find_factors(plan, tables->h, (cvec){load(pass->expansion->rates + j), {0}}, &factors);
        cvec growth = {{0}, {0}}; /* over `step` steps */
        for (size_t step = 0; step < depth; step++) {
            for (size_t i = 0; i < inflows; i++)
                store_column(tables->advance + j * pitch + 1 + (depth - 1 - step) * inflows + i, pitch,
                             one_step_later(factors.response[i], growth));
            for (size_t node = 0; node < nodes; node++)
                store_column(tables->decay + (j * depth + step) * nodes + node, depth * nodes,
                             one_step_later(factors.decay[node], growth));
            growth = plus(one_step_later(growth, factors.growth), factors.growth);
        }
        store_column(tables->advance + j * pitch, pitch, growth);
        for (size_t i = 0; i < plan->response_count; i++)
            store_column(tables->shared_responses + j * plan->response_count + i, plan->response_count,
                         factors.response[i]);
    }
}

/* The shared terms of one tile from some term on, and the tables for them. */
typedef struct {
    size_t count, pitch, stride;
    double *y;
    const double *growth, *inflows, *forcing; /* growth is NULL for none */
    const double *weights, *decay;
    double *history;
    const double *upcoming_weights; /* of the next tile, to be fetched meanwhile */
} shared_terms;

/* y_j += growth[j] y_j + sum_i inflows[j][i] forcing[i]. A single row of history is summed in the same loop,
 * since a loop of its own would wait for each addition. */
INLINE void advance_fixed(size_t inputs, bool with_history, shared_terms terms)
{
    for (size_t lane = 0; lane < VRK_TILE; lane += UNROLL * WIDTH) {
        vec g[VRK_MAX_SUMS][UNROLL], history[UNROLL] = {{0}};
        UNROLLED (i, inputs)
            UNROLLED (v, UNROLL) g[i][v] = load(terms.forcing + i * terms.stride + lane + v * WIDTH);
        for (size_t j = 0; j < terms.count; j++) {
            const double growth = terms.growth ? terms.growth[j * terms.pitch] : 0;
            const double *inflows = terms.inflows + j * terms.pitch;
            vec y[UNROLL];
            UNROLLED (v, UNROLL) {
                const size_t at = j * VRK_TILE + lane + v * WIDTH;
                fetch_vector(terms.upcoming_weights + at, v);
                const vec old = load(terms.y + at);
                vec change = growth * old;
                UNROLLED (i, inputs) change += inflows[i] * g[i][v];
                y[v] = old + change;
                if (with_history) history[v] += terms.decay[j] * (load(terms.weights + at) * y[v]);
            }
            UNROLLED (v, UNROLL) store(terms.y + j * VRK_TILE + lane + v * WIDTH, y[v]);
        }
        if (with_history)
            UNROLLED (v, UNROLL) store(terms.history + lane + v * WIDTH, history[v]);
    }
}

INLINE double *states_of(const vrk_pass *pass, size_t tile)
{
    return pass->memory->y + tile * VRK_TILE * (pass->memory->stored + 2 * pass->expansion->own);
}

/* Brings the needed shared terms of one tile up to date, and sums their history. */
INLINE void pass_shared(const vrk_pass *pass, size_t tile, size_t next)
{
    const vrk_memory *memory = pass->memory;
    const vrk_plan *plan = pass->plan;
    const size_t first = memory->current, mode = tile * VRK_TILE, shared = pass->expansion->shared;
    const size_t inputs = plan->depth * memory->inflows, sums = plan->depth * plan->scheme->row_node_count;
    const double *weights = pass->expansion->weights + mode * shared;
    double *states = states_of(pass, tile), *history = pass->history + mode;
    if (first < pass->needed) {
        const size_t decayed = first > memory->lasting ? first : memory->lasting; /* these start from 0 */
        for (size_t j = decayed; j < pass->needed; j++)
            UNROLLED (v, VRK_TILE / WIDTH) store(states + j * VRK_TILE + v * WIDTH, splat(0));
        const size_t pitch = 1 + plan->depth * plan->scheme->inflow_count;
        const double *growth = memory->advance + first * pitch;
        shared_terms terms = {pass->needed - first,
                              pitch,
                              plan->stride,
                              states + first * VRK_TILE,
                              growth,
                              growth + 1,
                              memory->forcing + mode,
                              weights,
                              pass->factors->decay,
                              history,
                              pass->expansion->weights + next * VRK_TILE * shared};
        if (first == 0 && sums == 1 && inputs <= VRK_MAX_SUMS) {
            FOR_FIXED_COUNT(inputs, advance_fixed, true, terms)
            return;
        }
        FOR_FIXED_COUNT(inputs, advance_fixed, false, terms)
        terms.growth = NULL;
        for (size_t i = VRK_MAX_SUMS; i < inputs; i++) {
            terms.inflows = growth + 1 + i;
            terms.forcing = memory->forcing + i * plan->stride + mode;
            advance_fixed(1, false, terms);
        }
    }
    for (size_t row = 0; row < sums; row += VRK_MAX_SUMS)
        FOR_FIXED_COUNT(sums - row, gather_fixed, true, pass->needed, weights, states,
                        pass->factors->decay + row, sums, history + row * plan->stride, plan->stride,
                        states_of(pass, next))
}

/* Where one own term of WIDTH modes keeps its parts. Complex numbers lie PAIR apart. */
#define PAIR (2 * VRK_TILE)
typedef struct {
    const double *rate, *weight;
    double *y, *growth, *inflow, *decay;
} own_term;

INLINE size_t own_factor_count(const vrk_scheme *scheme)
{
    return 1 + scheme->inflow_count + scheme->row_node_count;
}

INLINE own_term own_term_at(const vrk_pass *pass, size_t tile, size_t j, size_t lane)
{
    const vrk_expansion *expansion = pass->expansion;
    const vrk_scheme *scheme = pass->plan->scheme;
    const double *rate = expansion->own_terms + (j * expansion->tiles + tile) * 2 * PAIR + lane;
    double *y = states_of(pass, tile) + pass->memory->stored * VRK_TILE + j * PAIR + lane;
    double *growth =
        pass->factors->own + (tile * expansion->own + j) * own_factor_count(scheme) * PAIR + lane;
    return (own_term){rate,   rate + PAIR,   y,
                      growth, growth + PAIR, growth + (1 + scheme->inflow_count) * PAIR};
}

/* Its y after the first `steps` steps of the forcing. */
INLINE cvec advanced_own(const vrk_pass *pass, own_term term, size_t mode, size_t steps)
{
    const double *g = pass->memory->forcing + mode;
    const size_t inflows = pass->memory->inflows, stride = pass->plan->stride;
    cvec y = load_complex(term.y);
    for (size_t step = 0; step < steps; step++) {
        cvec change = times(load_complex(term.growth), y);
        for (size_t i = 0; i < inflows; i++, g += stride)
            change = plus(change, times_real(load_complex(term.inflow + i * PAIR), load(g)));
        y = plus(y, change);
    }
    return y;
}

INLINE void add_real_part(double *sum, cvec a, cvec b)
{
    store(sum, load(sum) + a.re * b.re - a.im * b.im);
}

static void renew_own(const vrk_pass *pass, own_term term, size_t mode)
{
    const vrk_plan *plan = pass->plan;
    const cvec weight = load_complex(term.weight);
    rate_factors factors;
    find_factors(plan, pass->factors->h, load_complex(term.rate), &factors);
    store_complex(term.growth, factors.growth);
    for (size_t i = 0; i < plan->scheme->inflow_count; i++)
        store_complex(term.inflow + i * PAIR, factors.response[i]);
    for (size_t node = 0; node < plan->scheme->row_node_count; node++)
        store_complex(term.decay + node * PAIR, times(weight, factors.decay[node]));
    for (size_t i = 0; i < plan->response_count; i++)
        add_real_part(pass->factors->responses + i * plan->stride + mode, weight, factors.response[i]);
}

INLINE void pass_own(const vrk_pass *pass, own_term term, size_t mode)
{
    const size_t depth = pass->plan->depth, nodes = pass->plan->scheme->row_node_count;
    const size_t stride = pass->plan->stride;
    cvec y = advanced_own(pass, term, mode, pass->memory->own_are_current ? 0 : depth);
    store_complex(term.y, y);
    if (pass->new_h) renew_own(pass, term, mode);
    double *history = pass->history + mode;
    for (size_t step = 0; step < depth; step++) {
        for (size_t node = 0; node < nodes; node++, history += stride)
            add_real_part(history, load_complex(term.decay + node * PAIR), y);
        y = one_step_later(y, load_complex(term.growth));
    }
}

INLINE void fetch_rows(const double *start, size_t rows, size_t stride)
{
    for (size_t i = 0; i < rows; i++)
        UNROLLED (line, 2) __builtin_prefetch(start + i * stride + line * VRK_TILE / 2, 0, 2);
}

/* The small parts of a tile, in more streams than the processor would follow by itself. */
INLINE void fetch_tile(const vrk_pass *pass, size_t tile)
{
    const vrk_plan *plan = pass->plan;
    const size_t mode = tile * VRK_TILE, own = pass->expansion->own;
    if (pass->expansion->shared == 0) return;
    const own_term term = own_term_at(pass, tile, 0, 0);
    fetch_rows(pass->memory->forcing + mode, plan->depth * pass->memory->inflows, plan->stride);
    fetch_rows(pass->history + mode, plan->depth * plan->scheme->row_node_count, plan->stride);
    fetch_rows(term.y, 2 * own, VRK_TILE);
    fetch_rows(term.growth, 2 * own * own_factor_count(plan->scheme), VRK_TILE);
}

static void pass_over_terms(const vrk_pass *pass, size_t first_tile, size_t end_tile)
{
    const vrk_plan *plan = pass->plan;
    const vrk_expansion *expansion = pass->expansion;
    const vrk_factors *factors = pass->factors;
    const size_t shared = expansion->shared, stride = plan->stride;
    for (size_t i = 0; i < end_tile - first_tile; i++) {
        const size_t tile = pass->backwards ? end_tile - 1 - i : first_tile + i;
        const size_t next = i + 1 == end_tile - first_tile ? tile : pass->backwards ? tile - 1 : tile + 1;
        const size_t mode = tile * VRK_TILE;
        fetch_tile(pass, next);
        pass_shared(pass, tile, next);
        if (pass->new_h)
            weigh(shared, expansion->weights + mode * shared, factors->shared_responses, plan->response_count,
                  plan->response_count, factors->responses + mode, stride);
        for (size_t j = 0; j < expansion->own_count[tile]; j++)
            for (size_t lane = 0; lane < VRK_TILE; lane += WIDTH)
                pass_own(pass, own_term_at(pass, tile, j, lane), mode + lane);
    }
}

#endif
