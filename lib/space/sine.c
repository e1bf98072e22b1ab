/* A sine transform on n cells from a complex FFT of length h = n/2, and as accurate as that FFT.
 *
 * Sample the odd extension of u = sum s_k sin(k pi x) at x_m = (2m + 1/2)/n, m < n. The samples beyond
 * x = 1 mirror to the midpoints that the others skip, with the sign changed. Taken in pairs as complex
 * numbers, the samples are sum_k Z_k exp(2 pi i j k/h), where for k <= h/2
 *     Z_k = (P + Q) + i w^4 (P - Q),   Z_{h-k} = conj((P + Q) - i w^4 (P - Q)),   w = exp(i pi k / 2n),
 *     P = w (s_{n-k} - i s_k) / 2,     Q = exp(i pi/4) w (s_{h-k} - i s_{h+k}) / 2.
 * The way back is the transpose. At these points cos(k pi x) = sin((n - k) pi x), so the derivative is the
 * same transform of k pi s_k in reverse order. It is even, and its mirrored samples keep their sign.
 *
 * f acts point by point, so the values are never put in order. That lets the FFT be split in place. */
#include "space/sine.h"

#include "base/allocate.h"

#include <math.h>

enum {
    FEWEST_CELLS = 64,
    CACHED_PAIRS = 2048 /* an FFT of this length fits the first cache, so it is finished before the next */
};

/* With 3N/2 cells, the 2N waves in a product of two series alias to no mode below the last. The FFT takes 4,
 * 5 or 6 times a power of two. */
size_t vrk_axis_cells(size_t modes)
{
    for (size_t power = FEWEST_CELLS / 4;; power *= 2)
        for (size_t factor = 4; factor <= 6; factor++)
            if (2 * factor * power >= 3 * modes) return factor * power;
}

/* Splits into quarters, after one split into halves if that is needed, down to a length for which FFTW has
 * straight code. Returns that length. */
static size_t plan_splits(vrk_axis *axis)
{
    const size_t pairs = axis->tables.cells / 2;
    size_t shortest = pairs % 3 == 0 ? 12 : pairs % 5 == 0 ? 20 : 16;
    if (pairs == VRK_LONGEST_FFT) shortest = 8; /* FFTW's straight code takes several FFTs at once */
    const bool halves = __builtin_ctzll(pairs / shortest) % 2;
    if (halves && shortest == 16) shortest = VRK_LONGEST_FFT;
    for (size_t length = pairs; length > shortest;) {
        const size_t parts = __builtin_ctzll(length / shortest) % 2 ? 2 : 4;
        axis->splits[axis->split_count++] = (vrk_split){.length = length, .parts = parts};
        length /= parts;
    }
    return shortest;
}

static size_t twiddle_count(const vrk_axis *axis)
{
    return axis->tables.cells / 4 + VRK_WIDEST;
}

static void lay_out(vrk_axis *axis, vrk_arena *arena)
{
    vrk_sine_tables *t = &axis->tables;
    axis->x = vrk_arena_take(arena, axis->points);
    t->end_weight = vrk_arena_take(arena, t->modes);
    double **twiddles[] = {&t->w_re, &t->w_im, &t->turn_re, &t->turn_im};
    for (size_t i = 0; i < 4; i++) *twiddles[i] = vrk_arena_take(arena, twiddle_count(axis));
    for (vrk_split *s = axis->splits; s < axis->splits + axis->split_count; s++)
        s->turns = vrk_arena_take(arena, 2 * (s->length - s->length / s->parts));
}

/* wave[j] = sin(pi j / 2n) for j <= n. The upper half is 1 - 2 sin^2 of a small angle, which rounds less. */
static void fill_quarter_wave(size_t n, double *wave)
{
    const double unit = M_PI_2 / (double)n;
    for (int j = 0; j <= (int)n / 2; j++) wave[j] = unit * j, wave[n - (size_t)j] = unit / 2 * j;
    vrk_sin(n + 1, wave, wave);
    for (size_t j = n / 2; j <= n; j++) wave[j] = 1 - 2 * wave[j] * wave[j];
}

/* exp(i pi j / 2n) for j <= 3n. */
static inline void unit_root(size_t n, const double *wave, size_t j, double *re, double *im)
{
    *re = j <= n ? wave[n - j] : j <= 2 * n ? -wave[j - n] : -wave[3 * n - j];
    *im = j <= n ? wave[j] : j <= 2 * n ? wave[2 * n - j] : -wave[j - 2 * n];
}

static void fill_tables(const vrk_axis *axis, double *wave)
{
    const vrk_sine_tables *t = &axis->tables;
    const size_t n = t->cells;
    fill_quarter_wave(n, wave);
    const double height = sqrt(2 / t->length), scale = sqrt(2 * t->length);
    for (size_t k = 0; k < twiddle_count(axis); k++) {
        t->w_re[k] = height / 2 * wave[n - k], t->w_im[k] = height / 2 * wave[k];
        unit_root(n, wave, n + 4 * k, &t->turn_re[k], &t->turn_im[k]);
    }
    /* Exact minus discrete coefficients of the line 1 - x. Adding them for the line through the two end
     * values raises the order of the quadrature from two to four. */
    for (int k = 1; k <= (int)t->modes; k++) {
        const double exact = M_PI * k, discrete = 2 * (double)n * wave[k];
        t->end_weight[k - 1] = scale * (discrete - exact) / (discrete * exact);
    }
    for (const vrk_split *s = axis->splits; s < axis->splits + axis->split_count; s++) {
        const size_t step = 4 * n / s->length, count = s->length / s->parts;
        double *turn = s->turns;
        for (size_t part = 1; part < s->parts; part++)
            for (size_t k = 0; k < count; k++, turn += 2) unit_root(n, wave, part * k * step, turn, turn + 1);
    }
}

/* The places of the pairs of samples number first, first + stride, ..., in the order that the splits from
 * this one on leave them. Returns the end of what it wrote. */
static double *place_points(const vrk_axis *axis, size_t split, size_t first, size_t stride, double *x)
{
    if (split < axis->split_count) {
        const size_t parts = axis->splits[split].parts;
        for (size_t part = 0; part < parts; part++)
            x = place_points(axis, split + 1, first + part * stride, parts * stride, x);
        return x;
    }
    const double n = (double)axis->tables.cells, width = axis->tables.length / n;
    for (size_t j = first; 2 * j < axis->tables.cells; j += stride)
        for (int second = 0; second < 2; second++) {
            const double place = 4 * (int)j + 2 * second + 0.5;
            *x++ = width * (place < n ? place : 2 * n - place);
        }
    return x;
}

bool vrk_axis_init(vrk_axis *axis, double length, size_t modes)
{
    const size_t cells = vrk_axis_cells(modes);
    *axis = (vrk_axis){.tables = {.length = length, .modes = modes, .cells = cells},
                       .points = cells + 2,
                       .line = cells + VRK_WIDEST,
                       .loops = VRK_PICK_PATH(vrk_space_loops)};
    const size_t shortest = plan_splits(axis);
    vrk_arena arena = {0};
    lay_out(axis, &arena);
    if (!vrk_arena_open(&arena)) return false;
    lay_out(axis, &arena);
    fill_tables(axis, axis->x); /* which is free until the points are placed */
    place_points(axis, 0, 0, 1, axis->x);
    axis->x[cells] = 0, axis->x[cells + 1] = length;
    return vrk_fft_init(&axis->fft, shortest, cells / 2 / shortest, axis->x);
}

void vrk_axis_free(vrk_axis *axis)
{
    vrk_fft_free(&axis->fft);
    vrk_release(axis->x);
}

/* Does split number `first` and all later ones on these pairs. Their transposes come in the reverse order. */
static void run_splits(const vrk_axis *axis, size_t first, bool transposed, size_t pairs, double *numbers)
{
    if (first == axis->split_count) return;
    const vrk_split *split = &axis->splits[first];
    const size_t piece = split->length > CACHED_PAIRS ? split->length / split->parts : pairs;
    if (!transposed) axis->loops->split(split, false, pairs, numbers);
    for (size_t i = 0; i < pairs; i += piece) run_splits(axis, first + 1, transposed, piece, numbers + 2 * i);
    if (transposed) axis->loops->split(split, true, pairs, numbers);
}

static void sample(const vrk_axis *axis, bool slope, const double *coefficients, double *values)
{
    axis->loops->to_spectrum(&axis->tables, slope, coefficients, values);
    run_splits(axis, 0, false, axis->tables.cells / 2, values);
    vrk_fft_run(&axis->fft, values);
}

/* The upper half of each short FFT holds samples from beyond x = 1. */
static void mirror(const vrk_axis *axis, double *values)
{
    axis->loops->negate_upper_halves(axis->fft.count, 2 * axis->fft.length, values);
}

void vrk_to_grid(const vrk_axis *axis, const double *coefficients, double *values)
{
    sample(axis, false, coefficients, values);
    mirror(axis, values);
    values[axis->tables.cells] = values[axis->tables.cells + 1] = 0;
}

void vrk_slope_to_grid(const vrk_axis *axis, const double *coefficients, double *values)
{
    sample(axis, true, coefficients, values);
    axis->loops->end_slopes(&axis->tables, coefficients, values + axis->tables.cells);
}

void vrk_from_grid(const vrk_axis *axis, double *values, double *coefficients)
{
    const size_t n = axis->tables.cells;
    const double left = values[n], right = values[n + 1];
    mirror(axis, values);
    vrk_fft_run(&axis->fft, values);
    run_splits(axis, 0, true, n / 2, values);
    values[n] = values[0], values[n + 1] = values[1]; /* the spectrum has the period h */
    axis->loops->from_spectrum(&axis->tables, values, left, right, coefficients);
}
