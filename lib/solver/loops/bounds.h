/* Sums of absolute values over the terms, which bound what an error can do to a mode. */
#ifndef VRK_BOUNDS_H
#define VRK_BOUNDS_H

#include "solver/loops/pass.h"

#include <float.h>

/* A rate is rounded a few times, so a wave drifts by up to this share of the angle that it has run through.
 */
static const double DRIFT = 2 * DBL_EPSILON;

/* Between 1 and 1.08 times the modulus. */
INLINE vec modulus(cvec z)
{
    const vec re = absolute(z.re), im = absolute(z.im);
    return larger(re, im) + 0.4143 * smaller(re, im);
}

/* sum_j |w_j| min(t, 2/|z_j|) over the shared terms. */
INLINE vec shared_reach(const vrk_expansion *expansion, size_t tile, size_t lane, double t)
{
    const double *weights = expansion->weights + tile * VRK_TILE * expansion->shared + lane;
    vec sum = splat(0);
    for (size_t j = 0; j < expansion->shared; j++) {
        const double rate = -expansion->rates[j];
        sum += absolute(load(weights + j * VRK_TILE)) * (rate * t > 2 ? 2 / rate : t);
    }
    return sum;
}

static void find_reach(const vrk_expansion *expansion, double t, double *reach)
{
    for (size_t mode = 0; mode < expansion->tiles * VRK_TILE; mode += WIDTH) {
        const size_t tile = mode / VRK_TILE, lane = mode % VRK_TILE;
        vec sum = shared_reach(expansion, tile, lane, t);
        for (size_t j = 0; j < expansion->own_count[tile]; j++) {
            const double *rate = expansion->own_terms + (j * expansion->tiles + tile) * 2 * PAIR + lane;
            sum += modulus(load_complex(rate + PAIR)) * 2.2 / at_least(modulus(load_complex(rate)), 2.2 / t);
        }
        store(reach + mode, sum);
    }
}

/* g at the start and at the end of the steps that are done, and a bound on it in between. */
typedef struct {
    vec start, end, most;
} forcing_values;

INLINE forcing_values values_of_forcing(const vrk_pass *pass, size_t mode, size_t steps)
{
    const vrk_scheme *scheme = pass->plan->scheme;
    const double *row = pass->memory->forcing + mode;
    forcing_values g = {load(row), {0}, {0}};
    for (size_t step = 0; step < steps; step++) {
        vec most = g.end = splat(0);
        for (size_t i = 0; i < pass->memory->inflows; i++, row += pass->plan->stride) {
            const vrk_response *inflow = &scheme->responses[i];
            const vec part = load(row) * INVERSE_FACTORIAL[inflow->phi ? inflow->phi - 1 : 0];
            if (inflow->phi) g.end += part / scheme->nodes[inflow->node];
            most += absolute(part);
        }
        g.most = larger(g.most, most);
    }
    return g;
}

/* An own term errs by its share of the products in Re w y, by the rounding of g while that still rings, and
 * by the drift of its wave. The wave is what makes y change, so its amplitude times |z| is |z y + g|. */
INLINE vec own_rounding(const vrk_pass *pass, const vrk_rounding *at, own_term term, size_t mode,
                        forcing_values g, vec *largest_y)
{
    const cvec z = load_complex(term.rate), w = load_complex(term.weight);
    const cvec before = load_complex(term.y), after = advanced_own(pass, term, mode, at->steps);
    const vec left = exponential(z.re * at->offset), rings = exponential(z.re * pass->factors->h);
    const bits lasts = (bits)(z.re * at->offset > VRK_DECAYED);
    const vec re = larger(absolute(after.re), choose(lasts, absolute(before.re), splat(0)));
    const vec im = larger(absolute(after.im), choose(lasts, absolute(before.im), splat(0)));
    const cvec first = times(z, before), last = times(z, after);
    const vec wave = larger(modulus((cvec){first.re + g.start, first.im}) * left,
                            modulus((cvec){last.re + g.end, last.im}));
    const vec age = -VRK_DECAYED / at_least(-z.re, -VRK_DECAYED / at->t);
    *largest_y = larger(*largest_y, modulus(after));
    return at->relative_error * (absolute(w.re) * re + absolute(w.im) * im) +
           modulus(w) * DRIFT * (age * wave + modulus(after) * larger(left, rings));
}

/* The shared terms have not taken in the latest steps, so their share of those is bounded by the reach. */
static void find_rounding(const vrk_pass *pass, const vrk_rounding *at)
{
    const vrk_expansion *expansion = pass->expansion;
    const double span = (double)at->steps * pass->factors->h;
    for (size_t mode = 0; mode < expansion->tiles * VRK_TILE; mode += WIDTH) {
        const size_t tile = mode / VRK_TILE, lane = mode % VRK_TILE;
        const double *weights = expansion->weights + tile * VRK_TILE * expansion->shared + lane;
        const double *states = states_of(pass, tile) + lane;
        const forcing_values g = values_of_forcing(pass, mode, at->steps);
        vec sum = g.most * shared_reach(expansion, tile, lane, span), largest_y = g.most * span;
        for (size_t j = 0; j < pass->needed; j++) {
            const vec y = absolute(load(states + j * VRK_TILE));
            sum += absolute(load(weights + j * VRK_TILE)) * y;
            largest_y = larger(largest_y, y);
        }
        vec error = at->relative_error * sum;
        for (size_t j = 0; j < expansion->own_count[tile]; j++)
            error += own_rounding(pass, at, own_term_at(pass, tile, j, lane), mode, g, &largest_y);
        const vec misfit = expansion->misfit ? load(expansion->misfit + mode) : splat(0);
        store(at->errors + mode,
              error + choose((bits)(misfit > at->misfit_floor), misfit * largest_y, splat(0)));
    }
}

/* The wave in y at the start of the step is y less the part that follows g, which is -(g/z + g'/z^2 + ...).
 * In a short step the later terms are noise, so the first alone is taken if it leaves less. */
INLINE cvec wave_in(const vrk_pass *pass, own_term term, size_t mode)
{
    const cvec z = load_complex(term.rate), y = load_complex(term.y);
    const cvec inverse = times_real((cvec){z.re, -z.im}, 1 / (z.re * z.re + z.im * z.im));
    const double *forcing = pass->memory->forcing + mode; /* row p is h^p times derivative p of g */
    cvec sum = {{0}, {0}};
    for (size_t p = pass->memory->inflows; p-- > 0;) {
        sum = times_real(sum, splat(1 / pass->factors->h));
        sum = times(inverse, (cvec){sum.re + load(forcing + p * pass->plan->stride), sum.im});
    }
    const cvec all = plus(y, sum), first = plus(y, times_real(inverse, load(forcing)));
    const bits less = (bits)(modulus(first) < modulus(all));
    return (cvec){choose(less, first.re, all.re), choose(less, first.im, all.im)};
}

/* A wave that decays within this many radians cannot gain much more than its reach. */
static const double WEAK_DAMPING = 4;
/* In units of its time of decay. Little is left of an older wave. */
static const double OLD_AGE = 6;

static void find_waves(const vrk_pass *pass, const vrk_waves *at)
{
    const vrk_expansion *expansion = pass->expansion;
    for (size_t mode = 0; mode < expansion->tiles * VRK_TILE; mode += WIDTH) {
        vec amplitude = splat(0), gain = load(at->reach + mode);
        for (size_t j = 0; j < expansion->own_count[mode / VRK_TILE]; j++) {
            const own_term term = own_term_at(pass, mode / VRK_TILE, j, mode % VRK_TILE);
            const cvec z = load_complex(term.rate), w = load_complex(term.weight);
            const bits counts = (bits)(absolute(z.im) > at_least(-WEAK_DAMPING * z.re, at->frequency));
            if (!any(counts)) continue;
            const cvec wave = times(w, wave_in(pass, term, mode));
            const vec damping = at_least(-z.re - at->growth / 2, 0);
            const vec age = OLD_AGE / at_least(damping, OLD_AGE / at->horizon);
            const vec exponent = smaller(at->growth / 2 * age - damping * at->offset, splat(30));
            const vec size = modulus(wave) * smaller(at->rate / 2 * age, splat(2)) * exponential(exponent);
            amplitude += choose(counts, choose((bits)(wave.re < 0), -size, size), splat(0));
            gain += choose(counts, modulus(w) / 2 / at_least(-z.re, 1 / at->horizon), splat(0));
        }
        store(at->amplitudes + mode, amplitude);
        store(at->gains + mode, gain);
    }
}

#endif
