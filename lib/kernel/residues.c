/* Partial fractions of a rational resolvent. Each weight is the residue for the roots as rounded, so a
 * root that is ill-conditioned does no harm. Only large weights that cancel do, and those are removed. */
#include "kernel/residues.h"

#include "kernel/merged.h"

#include <complex.h>
#include <float.h>
#include <math.h>
#include <vrk.h>

/* A weight above this would lose that many times the rounding unit. */
static const double LARGEST_WEIGHT = 2e3;
/* Two roots c +- d that nearly meet give way to RING points at a distance RADIUS |c| from c. That
 * changes the resolvent by RADIUS^RING = 2e-16. */
static const double RADIUS = 0.05;
enum { RING = 2 * (VRK_EXTRA_RESIDUES + 1) };

/* Poles 0 and 1 are the roots of the quadratic. Pole i + 2 lies next to zero i + 1. */
typedef struct {
    size_t zero_count, pole_count;
    double zeros[VRK_MAX_PRONY];
    double complex poles[VRK_MAX_PRONY + 1];
} fraction;

/* Of a conjugate pair only the upper one is kept, with twice the weight. */
typedef struct {
    size_t count;
    double complex rates[VRK_MAX_PRONY + VRK_EXTRA_RESIDUES], weights[VRK_MAX_PRONY + VRK_EXTRA_RESIDUES];
} terms;

static void solve_quadratic(double p, double q, double complex roots[2])
{
    const double half = p / 2, excess = half - sqrt(q);
    const double split = sqrt(fabs(excess)) * sqrt(half + sqrt(q));
    roots[0] = excess < 0 ? -half + I * split : -half - split;
    roots[1] = excess < 0 ? conj(roots[0]) : q / creal(roots[0]);
}

/* A root that has rounded onto a zero cancels it. */
static void cancel_common_factors(fraction *f)
{
    for (size_t j = f->pole_count - 1; j >= 2; j--)
        for (size_t i = j - 2; i < j; i++) {
            if (f->poles[j] != f->zeros[i]) continue;
            f->zero_count--, f->pole_count--;
            for (size_t l = i; l < f->zero_count; l++) f->zeros[l] = f->zeros[l + 1];
            for (size_t l = j; l < f->pole_count; l++) f->poles[l] = f->poles[l + 1];
            break;
        }
}

/* Much quicker than C's division, and safe for the sizes here. */
static double complex quotient(double complex a, double complex b)
{
    return a * (conj(b) * (1 / (creal(b) * creal(b) + cimag(b) * cimag(b))));
}

/* The fraction at z, without the poles a, b and c. Ratio by ratio, it cannot overflow. */
static double complex value_without(const fraction *f, double complex z, size_t a, size_t b, size_t c)
{
    double complex value = 1;
    double real_part = 1; /* the product of the real ratios */
    for (size_t j = 0; j < f->pole_count; j++) {
        const double complex above = j > 0 ? z - f->zeros[j - 1] : 1;
        if (j == a || j == b || j == c)
            value *= above;
        else if (j < 2)
            value *= above / (z - f->poles[j]);
        else if (cimag(z) == 0)
            real_part *= creal(above) / creal(z - f->poles[j]);
        else
            value *= quotient(above, z - f->poles[j]);
    }
    return value * real_part;
}

/* What stands in for 1 / (w^2 - d^2), where w = (z - c)/|c|, is
 *     (w^RING - d^RING) / (w^2 - d^2)  over  w^RING + RADIUS^RING.
 * This is the first of the two. */
static double complex ring_numerator(double complex w, double d_squared)
{
    double complex sum = 0;
    for (int i = 0; i < RING / 2; i++) sum = sum * w * w + pow(d_squared, i);
    return sum;
}

static void add_term(terms *list, double complex z, double complex weight)
{
    if (cimag(z) < 0) return;
    list->rates[list->count] = z;
    list->weights[list->count++] = cimag(z) > 0 ? 2 * weight : weight;
}

static void add_with_ring(terms *list, const fraction *f, size_t one, size_t other)
{
    const double centre = creal(f->poles[one] + f->poles[other]) / 2, unit = -centre;
    const double complex d = (f->poles[one] - f->poles[other]) / (2 * unit);
    const double d_squared = creal(d * d);
    for (size_t j = 0; j < f->pole_count; j++) {
        if (j == one || j == other) continue;
        const double w = (creal(f->poles[j]) - centre) / unit;
        const double complex ring = fabs(w) > 1
                                        ? 1 / (w * w - d_squared)
                                        : ring_numerator(w, d_squared) / (pow(w, RING) + pow(RADIUS, RING));
        add_term(list, f->poles[j], value_without(f, f->poles[j], one, other, j) * ring / unit / unit);
    }
    for (int i = 1; i < RING; i += 2) {
        const double complex w = RADIUS * cexp(I * M_PI * i / RING), z = centre + unit * w;
        const double complex ring = -w * ring_numerator(w, d_squared) / (RING * pow(RADIUS, RING));
        add_term(list, z, value_without(f, z, one, other, other) * ring / unit);
    }
}

static size_t largest_except(size_t count, const double *sizes, size_t except)
{
    size_t largest = except == 0 ? 1 : 0;
    for (size_t j = 0; j < count; j++)
        if (j != except && sizes[j] > sizes[largest]) largest = j;
    return largest;
}

static void find_terms(const fraction *f, terms *list)
{
    double complex weights[VRK_MAX_PRONY + 1];
    double sizes[VRK_MAX_PRONY + 1];
    sizes[0] = sizes[1] = 0; /* there are at least two poles; zeroing all would take longer than the rest */
    for (size_t j = 0; j < f->pole_count; j++) {
        const bool is_conjugate = j == 1 && cimag(f->poles[1]) != 0;
        weights[j] = is_conjugate ? conj(weights[0]) : value_without(f, f->poles[j], j, j, j);
        const double size = fabs(creal(weights[j])) + fabs(cimag(weights[j]));
        sizes[j] = isnan(size) ? INFINITY : size; /* NaN comes from a double root */
    }
    const size_t largest = largest_except(f->pole_count, sizes, f->pole_count);
    list->count = 0;
    if (sizes[largest] <= LARGEST_WEIGHT)
        for (size_t j = 0; j < f->pole_count; j++) add_term(list, f->poles[j], weights[j]);
    else if (cimag(f->poles[0]) != 0)
        add_with_ring(list, f, 0, 1);
    else
        add_with_ring(list, f, largest, largest_except(f->pole_count, sizes, largest));
}

/* The moments of the decayed poles: see merged.h. In slow creep the terms of their sums cancel to many
 * digits. But they are also the Taylor coefficients at 0 of the fraction less its lasting terms, and the
 * trapezoidal rule on a circle gives those with no cancellation. Its radius is at most |edge| / 4, so 2
 * HALF_CIRCLE points are wrong by 4^-28 = 1e-17. */
enum { HALF_CIRCLE = 14 };

static void find_moments(const fraction *f, const terms *lasting, double edge, size_t count, double *moments)
{
    double radius = 0.25; /* it keeps away from the complex poles, whose moduli are close together */
    for (size_t j = 0; j < lasting->count; j++)
        if (cimag(lasting->rates[j]) != 0 && fabs(cabs(lasting->rates[j]) / edge + 0.25) < 0.02)
            radius = 0.19;
    for (int i = 0; i < HALF_CIRCLE; i++) {
        const double complex v = radius * cexp(I * M_PI * (i + 0.5) / HALF_CIRCLE), z = edge * v;
        double complex rest = value_without(f, z, f->pole_count, f->pole_count, f->pole_count);
        for (size_t j = 0; j < lasting->count; j++) {
            const double complex rate = lasting->rates[j], term = quotient(lasting->weights[j], z - rate);
            rest -=
                cimag(rate) == 0 ? term : (term + quotient(conj(lasting->weights[j]), z - conj(rate))) / 2;
        }
        rest *= -edge / HALF_CIRCLE;
        for (size_t p = 0; p < count; p++, rest = quotient(rest, v)) moments[p] += creal(rest);
    }
}

void vrk_prepare_residues(vrk_expansion *expansion, size_t count, double edge)
{
    vrk_set_merged_rates(expansion, expansion->shared, edge);
    expansion->relative_error = DBL_EPSILON * (1 + 4 * sqrt((double)count)); /* a weight has count factors */
}

void vrk_set_residues(vrk_expansion *expansion, size_t mode, size_t count, const double *rates,
                      const double *roots, double p, double q)
{
    fraction f;
    f.zero_count = count, f.pole_count = count + 1;
    solve_quadratic(p, q, f.poles);
    for (size_t i = 0; i < count; i++) f.zeros[i] = -rates[i];
    for (size_t i = 0; i + 1 < count; i++) f.poles[i + 2] = roots[i];
    cancel_common_factors(&f);

    terms list;
    find_terms(&f, &list);
    const size_t all = list.count;
    list.count = 0;
    for (size_t j = 0; j < all; j++) {
        if (expansion->shared > 0 && creal(list.rates[j]) < expansion->rates[0]) continue;
        vrk_set_own_term(expansion, mode, list.count, list.rates[j], list.weights[j]);
        list.rates[list.count] = list.rates[j];
        list.weights[list.count++] = list.weights[j];
    }
    if (list.count == all) return;
    double moments[VRK_MAX_PHI] = {0};
    find_moments(&f, &list, expansion->rates[0], expansion->shared, moments);
    vrk_set_merged_weights(expansion, expansion->shared, mode, moments);
}
