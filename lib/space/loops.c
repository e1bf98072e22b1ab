/* The loops on plain arrays, and the table of all the loops that spaces use. */
#include "space/loops.h"

#include "space/loops/transform.h"

/* A square of WIDTH rows: each round of shuffles moves one bit from the row's index to the lane's. */
INLINE void transpose_square(const double *from, size_t from_pitch, double *to, size_t to_pitch)
{
    vec rows[WIDTH], mixed[WIDTH];
    UNROLLED (i, WIDTH) rows[i] = load(from + i * from_pitch);
    UNROLLED (round, (size_t)__builtin_ctz(WIDTH)) {
        UNROLLED (i, WIDTH / 2) {
            mixed[2 * i] = SHUFFLE(rows[i], rows[WIDTH / 2 + i], LOW_HALVES);
            mixed[2 * i + 1] = SHUFFLE(rows[i], rows[WIDTH / 2 + i], HIGH_HALVES);
        }
        UNROLLED (i, WIDTH) rows[i] = mixed[i];
    }
    UNROLLED (i, WIDTH) store(to + i * to_pitch, rows[i]);
}

/* Block by block, so that each cache line is finished before the next is begun. */
static void transpose(size_t rows, size_t columns, const double *from, size_t from_pitch, double *to,
                      size_t to_pitch)
{
    const size_t whole_rows = rows - rows % VRK_TILE, whole_columns = columns - columns % VRK_TILE;
    for (size_t top = 0; top < whole_rows; top += VRK_TILE)
        for (size_t left = 0; left < whole_columns; left += VRK_TILE)
            for (size_t i = top; i < top + VRK_TILE; i += WIDTH)
                for (size_t j = left; j < left + VRK_TILE; j += WIDTH)
                    transpose_square(from + i * from_pitch + j, from_pitch, to + j * to_pitch + i, to_pitch);
    for (size_t i = 0; i < rows; i++)
        for (size_t j = i < whole_rows ? whole_columns : 0; j < columns; j++)
            to[j * to_pitch + i] = from[i * from_pitch + j];
}

static void fill(size_t count, double value, double *x)
{
    for (size_t i = 0; i < count; i += WIDTH) store(x + i, splat(value));
}

/* A number is not finite if all the bits of its exponent are set. Then adding 1 carries into the sign. */
static bool all_finite(size_t count, const double *x)
{
    const uint64_t exponent = 0x7FFULL << 52, one = 1ULL << 52;
    bits carries = {0};
    size_t i = 0;
    for (; i + WIDTH <= count; i += WIDTH) carries |= ((bits)load(x + i) & exponent) + one;
    for (; i < count; i++) carries |= ((bits)splat(x[i]) & exponent) + one;
    return !any(-(carries >> 63));
}

/* Sums run in this many vectors side by side, so that no addition waits for the one before it. */
enum { SUMS = 4 };

static double squared_distance(size_t count, const double *weights, const double *u, const double *v)
{
    vec sums[SUMS] = {{0}};
    size_t i = 0;
    for (; i + SUMS * WIDTH <= count; i += SUMS * WIDTH)
        UNROLLED (s, SUMS) {
            const size_t j = i + s * WIDTH;
            vec entry = v ? load(u + j) - load(v + j) : load(u + j);
            if (weights) entry *= load(weights + j);
            sums[s] += entry * entry;
        }
    double sum = sum_of_lanes(sums[0] + sums[1] + sums[2] + sums[3]);
    for (; i < count; i++) {
        const double entry = (weights ? weights[i] : 1) * (v ? u[i] - v[i] : u[i]);
        sum += entry * entry;
    }
    return sum;
}

static double dot(size_t count, const double *x, const double *y)
{
    vec sums[SUMS] = {{0}};
    size_t i = 0;
    for (; i + SUMS * WIDTH <= count; i += SUMS * WIDTH)
        UNROLLED (s, SUMS) sums[s] += load(x + i + s * WIDTH) * load(y + i + s * WIDTH);
    for (; i + WIDTH <= count; i += WIDTH) sums[0] += load(x + i) * load(y + i);
    double sum = sum_of_lanes(sums[0] + sums[1] + sums[2] + sums[3]);
    for (; i < count; i++) sum += x[i] * y[i];
    return sum;
}

INLINE void add_rows(size_t rows, size_t count, const double *table, size_t pitch, const double *factors,
                     double *restrict y)
{
    size_t i = 0;
    for (; i + WIDTH <= count; i += WIDTH) {
        vec sum = load(y + i);
        UNROLLED (k, rows) sum += factors[k] * load(table + k * pitch + i);
        store(y + i, sum);
    }
    for (; i < count; i++)
        for (size_t k = 0; k < rows; k++) y[i] += factors[k] * table[k * pitch + i];
}

static void combine_rows(size_t rows, size_t count, const double *table, size_t pitch, const double *factors,
                         double *y)
{
    memset(y, 0, count * sizeof *y);
    size_t k = 0;
    for (; k + SUMS <= rows; k += SUMS) add_rows(SUMS, count, table + k * pitch, pitch, factors + k, y);
    for (; k < rows; k++) add_rows(1, count, table + k * pitch, pitch, factors + k, y);
}

/* With cos = 1 - sin tan(angle/2), a small angle does not round its cosine to 1, which would lengthen the
 * rows. */
static void rotate(size_t count, double sine, double half_tangent, double *x, double *y, double *x_square,
                   double *y_square)
{
    vec x_sums[2] = {{0}}, y_sums[2] = {{0}};
    for (size_t i = 0; i < count; i += 2 * WIDTH)
        UNROLLED (s, 2) {
            const vec a = load(x + i + s * WIDTH), b = load(y + i + s * WIDTH);
            const vec new_a = a + sine * (b - half_tangent * a), new_b = b - sine * (a + half_tangent * b);
            store(x + i + s * WIDTH, new_a);
            store(y + i + s * WIDTH, new_b);
            x_sums[s] += new_a * new_a;
            y_sums[s] += new_b * new_b;
        }
    *x_square = sum_of_lanes(x_sums[0] + x_sums[1]);
    *y_square = sum_of_lanes(y_sums[0] + y_sums[1]);
}

const vrk_space_loops ON_THIS_PATH(vrk_space_loops) = {
    .to_spectrum = to_spectrum,
    .end_slopes = end_slopes,
    .from_spectrum = from_spectrum,
    .split = split,
    .negate_upper_halves = negate_upper_halves,
    .transpose = transpose,
    .fill = fill,
    .all_finite = all_finite,
    .squared_distance = squared_distance,
    .dot = dot,
    .combine_rows = combine_rows,
    .rotate = rotate,
};
