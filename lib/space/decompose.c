/* The QR algorithm, which GSL has, errs in every eigenvalue by the rounding of the largest. A penalty on the
 * diagonal, or a beam on a fine grid, leaves it no digit of the small ones, and those matter most.
 *
 * So A is factored as R'R by Cholesky's method with pivoting. Then pairs of rows of R are rotated until all
 * are orthogonal, which leaves R'R as it is: the one-sided Jacobi method. The rows end as the eigenvectors,
 * and their squared lengths are the eigenvalues. A rotation errs by the rounding of the two rows, however
 * long the others are. Only the factorisation can cancel digits, so it carries twice as many. */
#include "space/decompose.h"

#include "base/allocate.h"
#include "space/loops.h"

#include <float.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

enum {
    MOST_SWEEPS = 100, /* over all pairs of rows. Ten to twenty are usual */
    BLOCK = 16         /* rows that stay in the cache while the others pass by */
};

/* The number high + low, where low is what rounding took from high. */
typedef struct {
    double high, low;
} wide;

static wide exact_sum(double a, double b)
{
    const double sum = a + b, part = sum - a;
    return (wide){sum, (a - (sum - part)) + (b - part)};
}

/* a - b c */
static wide minus_product(wide a, wide b, wide c)
{
    const double product = b.high * c.high;
    const double rest = fma(b.high, c.high, -product) + (b.high * c.low + b.low * c.high);
    const wide sum = exact_sum(a.high, -product);
    return exact_sum(sum.high, sum.low + (a.low - rest));
}

static wide quotient(wide a, wide b)
{
    const double first = a.high / b.high;
    return exact_sum(first, minus_product(a, (wide){first, 0}, b).high / b.high);
}

typedef struct {
    size_t n, pitch;
    double *rows;    /* R. Until row i is a pivot, it holds what is left of A, from the diagonal on */
    double *lows;    /* the low parts of the latter */
    double *squares; /* of the lengths of the rows of R; 0 until a row has been a pivot */
    size_t *order;   /* a list of rows */
    wide *pivot_row;
    double noise; /* the rounding in the product of two rows of length 1 */
} factor;

static wide entry(const factor *f, size_t i, size_t j)
{
    const size_t place = vrk_min(i, j) * f->pitch + vrk_max(i, j);
    return (wide){f->rows[place], f->lows[place]};
}

static void set_entry(const factor *f, size_t i, size_t j, wide value)
{
    f->rows[i * f->pitch + j] = value.high;
    f->lows[i * f->pitch + j] = value.low;
}

/* Turns row p into a row of R, and takes its part out of the rest. Zeros cost nothing. */
static void eliminate(const factor *f, size_t p)
{
    const wide pivot = entry(f, p, p);
    size_t count = 0, *columns = f->order;
    for (size_t j = 0; j < f->n; j++)
        if (j != p && f->squares[j] == 0 && entry(f, p, j).high != 0) {
            f->pivot_row[count] = entry(f, p, j);
            columns[count++] = j;
        }
    double *row = f->rows + p * f->pitch;
    memset(row, 0, f->n * sizeof *row);
    row[p] = sqrt(pivot.high);
    f->squares[p] = pivot.high;
    for (size_t m = 0; m < count; m++) {
        const size_t i = columns[m];
        const wide multiple = quotient(f->pivot_row[m], pivot);
        for (size_t k = m; k < count; k++)
            set_entry(f, i, columns[k], minus_product(entry(f, i, columns[k]), multiple, f->pivot_row[k]));
        row[i] = f->pivot_row[m].high / row[p];
        f->squares[p] += row[i] * row[i];
    }
}

/* False if a pivot is not positive. */
static bool factorise(const factor *f, const double *a)
{
    const size_t n = f->n;
    for (size_t i = 0; i < n; i++)
        for (size_t j = i; j < n; j++) set_entry(f, i, j, exact_sum(a[i * n + j] / 2, a[j * n + i] / 2));
    for (size_t step = 0; step < n; step++) {
        size_t p = n;
        for (size_t i = 0; i < n; i++) {
            if (f->squares[i] != 0) continue;
            if (!(entry(f, i, i).high > DBL_EPSILON * a[i * n + i])) return false;
            if (p == n || entry(f, i, i).high > entry(f, p, p).high) p = i;
        }
        eliminate(f, p);
    }
    return true;
}

/* Rotates rows i and j to be orthogonal. False if they already were, to within the rounding of their product.
 */
static bool rotate_pair(const factor *f, const vrk_space_loops *loops, size_t i, size_t j)
{
    double *x = f->rows + i * f->pitch, *y = f->rows + j * f->pitch, *squares = f->squares;
    const double product = loops->dot(f->pitch, x, y);
    if (fabs(product) <= f->noise * sqrt(squares[i] * squares[j])) return false;
    const double half_gap = (squares[i] - squares[j]) / 2;
    const double radius = sqrt(half_gap * half_gap + product * product);
    const double tangent = product / (half_gap + copysign(radius, half_gap));
    const double secant = sqrt(1 + tangent * tangent);
    loops->rotate(f->pitch, tangent / secant, tangent / (1 + secant), x, y, &squares[i], &squares[j]);
    return true;
}

/* False if the rows do not become orthogonal. Taking the longest rows first saves sweeps. */
static bool orthogonalise(const factor *f)
{
    const vrk_space_loops *loops = VRK_PICK_PATH(vrk_space_loops);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        gsl_sort_index(f->order, f->squares, 1, f->n);
        bool changed = false;
        for (size_t end = f->n; end > 0; end -= vrk_min(BLOCK, end))
            for (size_t j = end; j-- > 0;)
                for (size_t i = end - 1; i > j && i + BLOCK >= end; i--)
                    changed = rotate_pair(f, loops, f->order[i], f->order[j]) || changed;
        if (!changed) return true;
    }
    return false;
}

static vrk_status decompose(const factor *f, const double *a, double *lambda)
{
    if (!factorise(f, a)) return VRK_ERROR_NOT_DEFINITE;
    if (!orthogonalise(f)) return VRK_ERROR_CONDITION;
    memcpy(f->lows, f->rows, f->n * f->pitch * sizeof *f->rows);
    for (size_t k = 0; k < f->n; k++) {
        lambda[k] = f->squares[f->order[k]];
        double *vector = f->rows + k * f->pitch, diagonal = 0;
        for (size_t i = 0; i < f->n; i++) {
            vector[i] = f->lows[f->order[k] * f->pitch + i] / sqrt(lambda[k]);
            diagonal += vector[i] * vector[i] * a[i * f->n + i];
        }
        /* The eigenvalue is v'Av. If it is this small, the rounding of the entries has decided its sign. */
        if (!(lambda[k] > 4 * DBL_EPSILON * diagonal)) return VRK_ERROR_NOT_DEFINITE;
    }
    return VRK_OK;
}

vrk_status vrk_decompose(size_t n, const double *a, double *lambda, double *vectors, size_t pitch)
{
    factor f = {.n = n, .pitch = pitch, .noise = (3 + sqrt((double)n) / 8) * DBL_EPSILON};
    f.rows = vectors;
    f.lows = vrk_allocate(n, pitch * sizeof *f.lows);
    f.squares = vrk_allocate(n, sizeof *f.squares);
    f.order = vrk_allocate(n, sizeof *f.order);
    f.pivot_row = vrk_allocate(n, sizeof *f.pivot_row);
    const vrk_status status =
        f.lows && f.squares && f.order && f.pivot_row ? decompose(&f, a, lambda) : VRK_ERROR_MEMORY;
    vrk_release(f.lows);
    vrk_release(f.squares);
    vrk_release(f.order);
    vrk_release(f.pivot_row);
    return status;
}
