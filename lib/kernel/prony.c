/* b(t) = sum c_i exp(-a_i t). The poles of the resolvent are the roots of
 *     F(z) = z + lambda sum c_i / (z + a_i).
 * One is bracketed between each two neighbouring -a_i. The sum and product of all give the other two. */
#include "base/status.h"
#include "kernel/family.h"
#include "kernel/power.h"
#include "kernel/residues.h"
#include "vector/vector.h"

#include <complex.h>
#include <float.h>
#include <gsl/gsl_sort.h>
#include <math.h>

static const double SMALLEST = 1e-60, LARGEST = 1e60; /* weights and rates for which F stays finite */
static const double SAME_RATE = 1e-8;                 /* merging rates this close changes b by its square */
static const double ZERO_RATE = 1e-50; /* times the longest time, this is below the rounding unit */
static const double LAST_STEP = 1e-9;  /* Newton's error after so short a step is below the rounding unit */
/* Bisection alone would cross the range of a double in fewer iterations. */
enum { NEWTON_STEPS = 30, MAX_ITERATIONS = 2000 };

/* The terms in ascending order, with distinct rates. */
typedef struct {
    size_t count;
    double c[VRK_MAX_PRONY], a[VRK_MAX_PRONY];
} series;

static series distinct_terms(const vrk_kernel *kernel)
{
    vrk_kernel sorted = *kernel;
    const size_t count = (size_t)kernel->parameter;
    gsl_sort2(sorted.rates, 1, sorted.weights, 1, count);
    series s = {0};
    for (size_t i = 0; i < count; i++) {
        const double c = sorted.weights[i], a = sorted.rates[i] < ZERO_RATE ? 0 : sorted.rates[i];
        if (c == 0) continue;
        if (s.count == 0 || a - s.a[s.count - 1] > SAME_RATE * a) s.a[s.count++] = a;
        const size_t last = s.count - 1;
        s.c[last] += c;
        s.a[last] += (a - s.a[last]) * (c / s.c[last]);
    }
    return s;
}

/* A root can lie very close to a pole of F, so it is sought as an offset from the nearer one. */
typedef struct {
    double at_middle; /* b^ in the middle of the gap */
    double offset;    /* of the root that was found last: positive from -a[i+1], negative from -a[i] */
} gap;

/* offset F(-a_origin + offset), which has no pole at 0 and is positive there, and its derivative. */
static double regular_part(const series *s, double lambda, size_t origin, double offset, double *slope)
{
    double sum = 0, change = 0;
    for (size_t i = 0; i < s->count; i++) {
        if (i == origin) continue;
        const double distance = s->a[i] - s->a[origin], inverse = 1 / (distance + offset);
        sum += s->c[i] * inverse;
        change += s->c[i] * inverse * (distance * inverse);
    }
    *slope = 2 * offset - s->a[origin] + lambda * change;
    return offset * (offset - s->a[origin]) + lambda * (s->c[origin] + offset * sum);
}

/* Returns the root between -a[i+1] and -a[i], and its distance from the first of them. Newton's method starts
 * from the root of the mode before, and gives way to bisection if it leaves the bracket. */
static double root_in_gap(const series *s, double lambda, size_t i, gap *g, double *distance)
{
    const double width = s->a[i + 1] - s->a[i];
    const size_t origin = lambda * g->at_middle < s->a[i] + width / 2 ? i + 1 : i;
    double inner = 0, outer = origin == i ? -width / 2 : width / 2;
    double offset = g->offset * outer > 0 ? g->offset : 0;
    for (int n = 0; n < MAX_ITERATIONS; n++) {
        double slope;
        const double value = regular_part(s, lambda, origin, offset, &slope), next = offset - value / slope;
        *(value > 0 ? &inner : &outer) = offset;
        if (value == 0 || fabs(outer - inner) <= 2 * DBL_EPSILON * fabs(inner)) break;
        const bool inside = next >= fmin(inner, outer) && next <= fmax(inner, outer);
        const bool last = inside && fabs(next - offset) <= LAST_STEP * fabs(offset);
        const bool trusted = n < NEWTON_STEPS && inside;
        offset = last || trusted ? next : (inner + outer) / 2;
        if (last) break;
    }
    g->offset = offset;
    *distance = origin == i ? width + offset : offset;
    return offset - s->a[origin];
}

static void expand_mode(const series *s, double lambda, gap *gaps, vrk_expansion *expansion, size_t mode)
{
    /* The other two roots solve z^2 + p z + q. Both are built from positive numbers alone. */
    double roots[VRK_MAX_PRONY], p = s->a[0], q = s->c[0];
    for (size_t i = 1; i < s->count; i++) q += s->c[i] * (s->a[0] / s->a[i]);
    q *= lambda;
    for (size_t i = 0; i + 1 < s->count; i++) {
        double distance;
        roots[i] = root_in_gap(s, lambda, i, &gaps[i], &distance);
        p += distance;
        q *= s->a[i + 1] / -roots[i];
    }
    vrk_set_residues(expansion, mode, s->count, s->a, roots, p, q);
}

static bool expand(const vrk_kernel *kernel, const vrk_scope *scope, vrk_expansion *expansion)
{
    const series s = distinct_terms(kernel);
    gap gaps[VRK_MAX_PRONY] = {{0}};
    for (size_t i = 0; i + 1 < s.count; i++)
        for (size_t j = 0; j < s.count; j++)
            gaps[i].at_middle += s.c[j] / (s.a[j] - s.a[i] - (s.a[i + 1] - s.a[i]) / 2);
    vrk_prepare_residues(expansion, s.count, VRK_DECAYED / scope->shortest);
    for (size_t mode = 0; mode < scope->modes; mode++) {
        if (s.count > 0)
            expand_mode(&s, scope->lambda[mode], gaps, expansion, mode);
        else
            vrk_set_constant_mode(expansion, mode);
    }
    return true;
}

/* No pole lies to the left of the fastest rate. If that has not decayed within a stage, nothing is merged. */
static vrk_term_counts count_terms(const vrk_kernel *kernel, const vrk_scope *scope)
{
    const series s = distinct_terms(kernel);
    size_t lasting = 0;
    while (lasting < s.count && -s.a[lasting] * scope->shortest > VRK_DECAYED) lasting++;
    return (vrk_term_counts){lasting < s.count ? scope->degree : 0, lasting, s.count + VRK_EXTRA_RESIDUES};
}

static vrk_status check(const vrk_kernel *kernel, vrk_report *report)
{
    if (isnan(kernel->parameter)) return VRK_REFUSE(report, "the Prony kernel's weights or rates are NULL");
    if (!(kernel->parameter >= 1 && kernel->parameter <= VRK_MAX_PRONY))
        return VRK_REFUSE(report, "the Prony kernel takes a count of 1 to %d terms, not %g", VRK_MAX_PRONY,
                          kernel->parameter);
    for (size_t i = 0; i < (size_t)kernel->parameter; i++) {
        if (kernel->weights[i] != 0 && !(kernel->weights[i] >= SMALLEST && kernel->weights[i] <= LARGEST))
            return VRK_REFUSE(report, "Prony weight %zu is %g: weights must be 0, or positive from %g to %g",
                              i + 1, kernel->weights[i], SMALLEST, LARGEST);
        if (!(kernel->rates[i] >= 0 && kernel->rates[i] <= LARGEST))
            return VRK_REFUSE(report, "Prony rate %zu is %g: rates must not be negative, nor above %g", i + 1,
                              kernel->rates[i], LARGEST);
    }
    return VRK_OK;
}

static vrk_parameter_list list(const vrk_kernel *kernel, size_t index)
{
    const size_t count = kernel->parameter <= VRK_MAX_PRONY ? (size_t)kernel->parameter : 0;
    return (vrk_parameter_list){count, index == 0 ? kernel->weights : kernel->rates};
}

static vrk_kernel make(const vrk_parameter_list *lists)
{
    return vrk_prony(lists[0].count, lists[0].values, lists[1].values);
}

static double complex transform(const vrk_kernel *kernel, double complex z)
{
    double complex sum = 0;
    for (size_t i = 0; i < (size_t)kernel->parameter; i++) sum += kernel->weights[i] / (z + kernel->rates[i]);
    return sum;
}

static double memory_of_power(const vrk_kernel *kernel, double power, double t)
{
    double sum = 0;
    for (size_t i = 0; i < (size_t)kernel->parameter; i++)
        if (kernel->weights[i] > 0)
            sum += kernel->weights[i] * vrk_exponential_memory(kernel->rates[i], power, t);
    return sum;
}

const vrk_kernel_type vrk_prony_type = {
    .name = "prony",
    .flag_count = 2,
    .flags = {{"weights", "weights of the Prony kernel", 0, 1e60, "0, or numbers from 1e-60 to 1e60"},
              {"rates", "rates of the Prony kernel", 0, 1e60, "numbers from 0 to 1e60"}},
    .list = list,
    .make = make,
    .check = check,
    .transform = transform,
    .memory_of_power = memory_of_power,
    .count = count_terms,
    .expand = expand,
};

vrk_kernel vrk_prony(size_t count, const double *weights, const double *rates)
{
    if (count > 0 && (!weights || !rates)) return (vrk_kernel){.family = VRK_PRONY, .parameter = NAN};
    vrk_kernel kernel = {.family = VRK_PRONY, .parameter = (double)count};
    for (size_t i = 0; i < count && count <= VRK_MAX_PRONY; i++) {
        kernel.weights[i] = weights[i];
        kernel.rates[i] = rates[i];
    }
    return kernel;
}
