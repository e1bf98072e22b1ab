/* A Prony term is a spring c_i in series with a dashpot, whose displacement q_i follows that of the mode, w:
 *     w' = u,    u' = load - lambda sum c_i (w - q_i),    q_i' = a_i (w - q_i).
 * The matrix exponential solves that over an interval, however stiff it is, and needs no roots.
 *
 * In these unknowns a slow term's row is small, so rounding cannot make it creep. All displacements are taken
 * from the slowest dashpot, so rounding cannot keep a fluid from flowing either. The velocity is the
 * displacement under a kick, which keeps its digits long after the waves have died. */
#include "ode.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef long double real;
enum { LOAD, SPEED, SLOWEST, STRETCH, DASHPOTS, MOST = DASHPOTS + VRK_MAX_PRONY }; /* w = SLOWEST + STRETCH */
enum { TAYLOR_TERMS = 7, HALVINGS = 8 }; /* for a norm below 2^-8, the next term is 1e-21 of it */

typedef struct {
    real at[MOST][MOST];
} matrix;

/* out = keep a + factor a b. Four sums at once share their loads, which cost more than the products. */
static void multiply_add(size_t n, real keep, const matrix *a, real factor, const matrix *b, matrix *out)
{
    for (size_t j = 0; j < n; j += 2) {
        real columns[MOST][2];
        for (size_t k = 0; k < n; k++) memcpy(columns[k], &b->at[k][j], sizeof columns[k]);
        for (size_t i = 0; i < n; i += 2) {
            real s00 = 0, s01 = 0, s10 = 0, s11 = 0;
            for (size_t k = 0; k < n; k++) {
                const real upper = a->at[i][k], lower = a->at[i + 1][k], left = columns[k][0];
                s00 += upper * left, s10 += lower * left;
                s01 += upper * columns[k][1], s11 += lower * columns[k][1];
            }
            const real sums[] = {s00, s01, s10, s11};
            for (size_t m = 0; m < 4; m++)
                out->at[i + m / 2][j + m % 2] = keep * a->at[i + m / 2][j + m % 2] + factor * sums[m];
        }
    }
}
_Static_assert(MOST % 2 == 0, "multiply_add takes rows and columns in pairs");

/* Returns the number of unknowns. No eigenvalue is larger than *norm. */
static size_t fill_system(const vrk_kernel *kernel, real lambda, matrix *a, real *norm)
{
    const size_t count = (size_t)kernel->parameter;
    size_t slowest = 0, n = DASHPOTS;
    for (size_t i = 0; i < count; i++)
        if (kernel->weights[slowest] == 0 ||
            (kernel->weights[i] > 0 && kernel->rates[i] < kernel->rates[slowest]))
            slowest = i;
    const real least = kernel->rates[slowest];
    real fastest = least;
    a->at[SPEED][LOAD] = a->at[STRETCH][SPEED] = 1;
    a->at[SLOWEST][STRETCH] = least;
    a->at[STRETCH][STRETCH] = -least;
    for (size_t i = 0; i < count; i++) {
        a->at[SPEED][STRETCH] -= lambda * kernel->weights[i];
        if (i == slowest || kernel->weights[i] == 0) continue;
        a->at[SPEED][n] = lambda * kernel->weights[i];
        a->at[n][STRETCH] = kernel->rates[i] - least;
        a->at[n][n] = -kernel->rates[i];
        fastest = fmaxl(fastest, kernel->rates[i]);
        n++;
    }
    *norm = 2 * (sqrtl(-a->at[SPEED][STRETCH]) + fastest);
    return n;
}

/* exp(h A) - I by scaling and squaring, for A = work[2]. Without the I, slow rates keep their digits beside
 * fast ones. */
static const matrix *change_over(size_t n, real norm, real h, matrix work[3])
{
    const int squarings = h * norm > 0 ? (int)fmax(0, ilogbl(h * norm) + 1 + HALVINGS) : 0;
    matrix *a = &work[2];
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) work[0].at[i][j] = a->at[i][j] *= ldexpl(h, -squarings);
    int last = 0;
    for (int term = TAYLOR_TERMS; term > 1; term--, last = !last)
        multiply_add(n, 1, a, (real)1 / term, &work[last], &work[!last]);
    for (int i = 0; i < squarings; i++, last = !last)
        multiply_add(n, 2, &work[last], 1, &work[last], &work[!last]);
    return &work[last];
}

static void advance(size_t n, const matrix *change, real *y)
{
    real before[MOST];
    memcpy(before, y, n * sizeof *y);
    for (size_t i = 0; i < n; i++) {
        real sum = 0;
        for (size_t k = 0; k < n; k++) sum += change->at[i][k] * before[k];
        y[i] += sum;
    }
}

bool solve_mode(const vrk_kernel *kernel, double lambda, double t_end, int parts,
                double u[QUANTITIES][SAMPLES])
{
    matrix *work = calloc(3, sizeof *work);
    if (!work) return false;
    real norm;
    const size_t n = fill_system(kernel, lambda, &work[2], &norm);
    const matrix *change = change_over(n, norm, (real)t_end / (SAMPLES * parts), work);
    for (quantity q = VELOCITY; q < QUANTITIES; q++) {
        real y[MOST] = {0};
        for (int i = 0; i < SAMPLES * parts; i++) {
            y[q == VELOCITY ? SPEED : LOAD] += (i == 0) - (i == LOADED * parts);
            advance(n, change, y);
            u[q][i / parts] = (double)(y[SLOWEST] + y[STRETCH]);
        }
    }
    free(work);
    return true;
}
