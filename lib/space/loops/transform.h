/* What turns short complex FFTs into a sine transform. space/sine.c has the formulas. */
#ifndef VRK_LOOPS_TRANSFORM_H
#define VRK_LOOPS_TRANSFORM_H

#include "space/loops.h"
#include "vector/simd.h"

#include <math.h>

static const double LANE_NUMBERS[VRK_WIDEST] = {0, 1, 2, 3, 4, 5, 6, 7};

INLINE vec alternating(double even, double odd)
{
    return SHUFFLE(splat(even), splat(odd), LOW_HALVES);
}

/* ---- Between coefficients and spectrum. The FFT keeps each real part beside its imaginary part. ---- */

INLINE cvec load_pairs(const double *from)
{
    const vec low = load(from), high = load(from + WIDTH);
    return (cvec){SHUFFLE(low, high, EVEN_LANES), SHUFFLE(low, high, ODD_LANES)};
}

INLINE void store_pairs(double *to, vec re, vec im)
{
    store(to, SHUFFLE(re, im, LOW_HALVES));
    store(to + WIDTH, SHUFFLE(re, im, HIGH_HALVES));
}

INLINE cvec difference_of(cvec a, cvec b)
{
    return (cvec){a.re - b.re, a.im - b.im};
}

/* exp(i pi/4) w */
INLINE cvec eighth_turn(cvec w)
{
    return (cvec){M_SQRT1_2 * (w.re - w.im), M_SQRT1_2 * (w.re + w.im)};
}

INLINE vec numbers_from(size_t k)
{
    return load(LANE_NUMBERS) + (double)(int)k;
}

INLINE bool all_are_modes(const vrk_sine_tables *t, size_t k)
{
    return __builtin_expect(k >= 1 && k + WIDTH - 1 <= t->modes, 1);
}

/* Those of k, k + 1, ... that lie from 1 to the number of modes. */
INLINE bits mask_of_modes(const vrk_sine_tables *t, size_t k)
{
    return (bits)(numbers_from(k) >= 1) & (bits)(numbers_from(k) <= (double)(int)t->modes);
}

/* s_k, s_{k+1}, ..., or the same of the derivative. s_k is coefficients[k - 1], and 0 outside the modes. */
INLINE vec load_series(const vrk_sine_tables *t, bool slope, const double *coefficients, size_t k)
{
    if (k > t->modes) return splat(0);
    const double *from = coefficients + k - 1;
    const vec s = all_are_modes(t, k) ? load(from) : load_masked(from, mask_of_modes(t, k));
    return slope ? s * numbers_from(k) * (M_PI / t->length) : s;
}

INLINE void fill_spectrum(const vrk_sine_tables *tables, bool slope, const double *coefficients,
                          double *spectrum)
{
    const vrk_sine_tables t = *tables;
    const size_t h = t.cells / 2;
    for (size_t k = 0; k <= h / 2; k += WIDTH) {
        const size_t back = h - k - (WIDTH - 1); /* the lowest of the lanes h - k */
        const vec first = load_series(&t, slope, coefficients, k),
                  second = reversed(load_series(&t, slope, coefficients, back)),
                  third = load_series(&t, slope, coefficients, h + k),
                  fourth = reversed(load_series(&t, slope, coefficients, h + back));
        const cvec w = {load(t.w_re + k), load(t.w_im + k)},
                   turn = {load(t.turn_re + k), load(t.turn_im + k)};
        const cvec p = times(w, slope ? (cvec){first, -fourth} : (cvec){fourth, -first});
        const cvec q = times(eighth_turn(w), slope ? (cvec){third, -second} : (cvec){second, -third});
        const cvec sum = plus(p, q), turned = times(turn, difference_of(p, q));
        store_pairs(spectrum + 2 * back, reversed(sum.re - turned.re), reversed(turned.im - sum.im));
        store_pairs(spectrum + 2 * k, sum.re + turned.re, sum.im + turned.im);
    }
}

static void to_spectrum(const vrk_sine_tables *tables, bool slope, const double *coefficients,
                        double *spectrum)
{
    if (slope)
        fill_spectrum(tables, true, coefficients, spectrum);
    else
        fill_spectrum(tables, false, coefficients, spectrum);
}

static void end_slopes(const vrk_sine_tables *tables, const double *coefficients, double *ends)
{
    const vrk_sine_tables t = *tables;
    vec sum = {0};
    for (size_t k = 1; k <= t.modes; k += WIDTH) sum += load_series(&t, true, coefficients, k);
    ends[0] = sqrt(2 / t.length) * sum_of_lanes(sum);
    ends[1] = sqrt(2 / t.length) * sum_of_lanes(sum * alternating(-1, 1));
}

/* Stores s_k, s_{k+1}, ..., as far as they are modes, and adds the share of the two end values. */
INLINE void store_series(const vrk_sine_tables *t, vec s, vec ends, double *coefficients, size_t k)
{
    if (k > t->modes) return;
    s += ends * load_series(t, false, t->end_weight, k);
    if (all_are_modes(t, k))
        store(coefficients + k - 1, s);
    else
        store_masked(coefficients + k - 1, mask_of_modes(t, k), s);
}

/* The transpose of to_spectrum, times the width of a cell. The FFT on the way back has the same sign as that
 * on the way out, where its adjoint is wanted, so the entries k and h - k have changed places. */
static void from_spectrum(const vrk_sine_tables *tables, const double *spectrum, double left, double right,
                          double *coefficients)
{
    const vrk_sine_tables t = *tables;
    const size_t h = t.cells / 2;
    const vec width = splat(t.length / (double)t.cells);
    const vec from_even = alternating(left - right, left + right), from_odd = reversed(from_even);
    for (size_t k = 0; k <= h / 2; k += WIDTH) {
        const size_t back = h - k - (WIDTH - 1);
        const cvec high = load_pairs(spectrum + 2 * back), low = load_pairs(spectrum + 2 * k);
        const cvec conjugate = {reversed(high.re), -reversed(high.im)};
        const cvec w = times_real((cvec){load(t.w_re + k), load(t.w_im + k)}, width);
        const cvec sum = plus(conjugate, low),
                   turned =
                       times((cvec){load(t.turn_re + k), load(t.turn_im + k)}, difference_of(conjugate, low));
        const cvec p = times(w, plus(sum, turned)), q = times(eighth_turn(w), difference_of(sum, turned));
        store_series(&t, p.im, from_even, coefficients, k);
        store_series(&t, reversed(q.re), from_odd, coefficients, back);
        store_series(&t, q.im, from_even, coefficients, h + k);
        store_series(&t, reversed(p.re), from_odd, coefficients, h + back);
    }
}

/* ---- The splits of the FFT. Here a vector holds WIDTH/2 complex numbers. ---- */

INLINE vec times_i(vec z)
{
    return SHUFFLE(z, z, NEIGHBOURS) * alternating(-1, 1);
}

INLINE vec turned_by(vec z, vec turn)
{
    return z * SHUFFLE(turn, turn, EVEN_TWICE) + times_i(z) * SHUFFLE(turn, turn, ODD_TWICE);
}

INLINE void split_into(size_t parts, bool transposed, size_t length, const double *turns, size_t pairs,
                       double *numbers)
{
    const size_t gap = 2 * length / parts;
    for (double *start = numbers; start < numbers + 2 * pairs; start += 2 * length)
        for (size_t k = 0; k < gap; k += WIDTH) {
            vec z[4] = {{0}};
            UNROLLED (p, parts) {
                z[p] = load(start + p * gap + k);
                if (transposed && p > 0) z[p] = turned_by(z[p], load(turns + (p - 1) * gap + k));
            }
            const vec sum = z[0] + z[parts / 2], difference = z[0] - z[parts / 2];
            if (parts == 2) {
                z[0] = sum, z[1] = difference;
            } else {
                const vec odd_sum = z[1] + z[3], odd_difference = times_i(z[1] - z[3]);
                z[0] = sum + odd_sum, z[1] = difference + odd_difference;
                z[2] = sum - odd_sum, z[3] = difference - odd_difference;
            }
            UNROLLED (p, parts) {
                if (!transposed && p > 0) z[p] = turned_by(z[p], load(turns + (p - 1) * gap + k));
                store(start + p * gap + k, z[p]);
            }
        }
}

/* Each case gets a loop of its own, with no branch in it. */
static void split(const vrk_split *s, bool transposed, size_t pairs, double *numbers)
{
    if (s->parts == 2 && !transposed) split_into(2, false, s->length, s->turns, pairs, numbers);
    if (s->parts == 2 && transposed) split_into(2, true, s->length, s->turns, pairs, numbers);
    if (s->parts == 4 && !transposed) split_into(4, false, s->length, s->turns, pairs, numbers);
    if (s->parts == 4 && transposed) split_into(4, true, s->length, s->turns, pairs, numbers);
}

static void negate_upper_halves(size_t rows, size_t count, double *table)
{
    const size_t middle = count / 2, first = middle - middle % WIDTH; /* of the vector that holds it */
    const vec signs = choose((bits)(numbers_from(0) < (double)(middle - first)), splat(1), splat(-1));
    for (size_t row = 0; row < rows; row++, table += count) {
        store(table + first, signs * load(table + first));
        for (size_t i = first + WIDTH; i < count; i += WIDTH) store(table + i, -load(table + i));
    }
}

#endif
