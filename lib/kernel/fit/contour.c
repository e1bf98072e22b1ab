#include "kernel/fit/contour.h"

#include "base/allocate.h"

#include <complex.h>
#include <math.h>

static const double SCALE = 2;  /* times 1/T. Then |exp(zt)| <= exp(SCALE) for |Im x| <= pi/2. */
static const double WINDOW = 1; /* the interpolant is sinc(x) exp(-WINDOW x^2) */
/* With rates k apart, interpolating exp(zt) at Im x = v is wrong by exp(LOSS - (pi/2 - |v|) pi / k). */
static const double LOSS = 2.5;
/* Poles up to NEAR are partly in the samples, so the interpolant must hold out to WIDEST, the largest angle.
 */
static const double NEAR = 0.42, WIDEST = 0.3;
/* The real part is 1. At 45 degrees, the real part of z^2 would be hidden from the tests. */
static const double complex TEST_DIRECTION = 1 + 0.5 * I;
static const double TAIL = 36; /* exp(-TAIL) = 2e-16 counts as nothing */

static double complex inverse(double complex z)
{
    return conj(z) / (creal(z) * creal(z) + cimag(z) * cimag(z));
}

/* The x of a pole, with Re x >= 0 and Im x <= 0. */
static double complex place_of(double scale, double complex z)
{
    return 2 * casinh(csqrt(-z / (2 * scale)));
}

/* A quick test for Im x < -angle, from the distances to the foci 0 and 2 scale of those hyperbolas. */
static bool is_beyond(double scale, double complex z, double cosine)
{
    const double re = creal(z) / scale, im = cimag(z) / scale;
    return 2 * (1 - re) < cosine * (sqrt(re * re + im * im) + sqrt((re - 2) * (re - 2) + im * im));
}

/* From the sample next to the pole to the pole, in units of the spacing. */
static double complex offset_of(const vrk_contour *c, double complex x)
{
    return remainder(creal(x) / c->spacing - c->phase, 1) + I * (cimag(x) + c->angle) / c->spacing;
}

/* A sample next to a pole is large, and cancels against the pole's term. So six contours are tried. */
static void avoid_poles(vrk_contour *c, size_t modes, const vrk_pole *poles)
{
    enum { TRIALS = 6 };
    vrk_contour trials[TRIALS];
    double nearest[TRIALS];
    for (size_t i = 0; i < TRIALS; i++) {
        trials[i] = *c, nearest[i] = 0.25;
        trials[i].phase = i % 2 ? 0 : 0.5;
        trials[i].angle += floor((double)i / 2) * c->spacing / 2;
    }
    for (size_t k = 0; k < modes; k++) {
        if (poles[k].weight == 0 || is_beyond(c->scale, poles[k].rate, c->clear)) continue;
        const double complex x = place_of(c->scale, poles[k].rate);
        for (size_t i = 0; i < TRIALS; i++) nearest[i] = fmin(nearest[i], cabs(offset_of(&trials[i], x)));
    }
    size_t best = 0;
    for (size_t i = 1; i < TRIALS; i++)
        if (nearest[i] > nearest[best]) best = i;
    *c = trials[best];
}

static double rate_spacing(const vrk_contour *c)
{
    return VRK_SAMPLES_PER_RATE * c->spacing;
}

vrk_contour vrk_plan_contour(const vrk_survey *survey, const vrk_scope *scope, size_t modes,
                             const vrk_pole *poles)
{
    vrk_contour c = {.scale = SCALE / scope->t_end};
    bool near = modes == 0;
    for (size_t k = 0; k < modes && !near; k++)
        near = poles[k].weight != 0 && !is_beyond(c.scale, poles[k].rate, cos(NEAR));
    const double digits = -log(survey->tolerance);
    const double band = (digits + LOSS) / (M_PI_2 - (near ? WIDEST : VRK_HIDDEN_ANGLE));
    c.spacing = M_PI / band / VRK_SAMPLES_PER_RATE;
    /* The trapezoidal rule is wrong by exp(-2 pi d / spacing), for a singularity at the distance d. */
    c.angle = VRK_HIDDEN_ANGLE + digits * c.spacing / (2 * M_PI);
    c.clear = cos(c.angle + c.spacing * (1 + TAIL / (2 * M_PI)));
    avoid_poles(&c, modes, poles);
    c.margin = (size_t)(sqrt((digits + band * c.angle - 2) / WINDOW) / c.spacing);

    const double decayed = (digits + 2) / scope->shortest;
    const bool needs_fast = decayed < survey->high;
    c.kept = (size_t)ceil(acosh(1 + (needs_fast ? decayed : survey->high) / c.scale) / rate_spacing(&c));
    c.merged = needs_fast ? scope->degree : 0;
    const size_t for_rates = VRK_SAMPLES_PER_RATE * c.kept + vrk_filter_length(&c);
    const size_t for_range = c.margin + (size_t)(acosh(1 + survey->high / c.scale) / c.spacing);
    c.samples = vrk_round_up(vrk_max(for_rates, for_range), VRK_BLOCK);
    for (size_t i = 0; i < VRK_TESTS; i++)
        c.tests[i] = 2 * c.scale * pow(survey->last_test / (2 * c.scale), (double)i / (VRK_TESTS - 1)) *
                     TEST_DIRECTION;
    c.edge = vrk_rate_at(&c, c.kept);
    c.anchor = -c.edge * TEST_DIRECTION;
    return c;
}

/* sinh and cosh of n spacing / 2 + i v. With the rounding error of that product put back, the points are
 * evenly spaced however far out they are. */
static double complex half_sinh(const vrk_contour *c, double n, double v, double complex *half_cosh)
{
    const double u = n * (c->spacing / 2), sine = sinh(u), cosine = cosh(u),
                 error = fma(n, c->spacing / 2, -u);
    const double sh = sine + error * cosine, ch = cosine + error * sine;
    *half_cosh = ch * cos(v) + I * (sh * sin(v));
    return sh * cos(v) + I * (ch * sin(v));
}

double complex vrk_sample_point(const vrk_contour *c, size_t m, double complex *factor)
{
    double complex ch;
    const double complex sh = half_sinh(c, (double)m - (double)c->margin + c->phase, -c->angle / 2, &ch);
    *factor = c->spacing / M_PI * ch * inverse(sh); /* dz / (pi z) */
    return -2 * c->scale * sh * sh;
}

/* The weight also cancels the error that the pole causes in the trapezoidal rule. That offset is measured
 * from the nearest sample as it was rounded. */
double complex vrk_own_weight(const vrk_contour *c, vrk_pole pole)
{
    if (pole.weight == 0 || is_beyond(c->scale, pole.rate, c->clear)) return pole.weight;
    const double complex x = place_of(c->scale, pole.rate);
    if (cimag(x) > -VRK_HIDDEN_ANGLE) return 0;
    double complex factor;
    const double nearest = round(creal(x) / c->spacing - c->phase);
    const double complex z = vrk_sample_point(c, c->margin + (size_t)fmax(nearest, 0), &factor);
    const double complex a = csqrt(-pole.rate / (2 * c->scale)), b = csqrt(-z / (2 * c->scale));
    /* sinh(A - B) from a = sinh A and b = sinh B */
    const double complex difference =
        (z - pole.rate) / (2 * c->scale) / (a * csqrt(1 + b * b) + b * csqrt(1 + a * a));
    return pole.weight / (1 - cexp(-4 * M_PI * I * casinh(difference) / c->spacing));
}

double complex vrk_test_function(double complex test, double complex z)
{
    const double complex y = test / creal(test), v = z / creal(test);
    return (y * inverse(y - v) + conj(y) * inverse(conj(y) - v)) / 2;
}

double vrk_rate_at(const vrk_contour *c, size_t j)
{
    double complex unused;
    const double sh = creal(half_sinh(c, ((double)j + 0.5) * VRK_SAMPLES_PER_RATE, 0, &unused));
    return -2 * c->scale * sh * sh;
}

size_t vrk_filter_length(const vrk_contour *c)
{
    return 2 * c->margin + (size_t)VRK_SAMPLES_PER_RATE * VRK_BLOCK;
}

void vrk_tabulate_filter(const vrk_contour *c, double *table)
{
    const size_t length = vrk_filter_length(c);
    for (size_t m = 0; m < length; m++) {
        const double n = (double)m - (double)c->margin + c->phase - 0.5 * VRK_SAMPLES_PER_RATE;
        const double complex x = n * c->spacing - I * c->angle, turn = M_PI * x / rate_spacing(c);
        const double reduced = M_PI * remainder(n, 2 * VRK_SAMPLES_PER_RATE) / VRK_SAMPLES_PER_RATE;
        const double complex value = csin(reduced + I * cimag(turn)) / turn * cexp(-WINDOW * x * x);
        for (size_t j = 0, row = m; j < VRK_BLOCK && row < length; j++, row += VRK_SAMPLES_PER_RATE) {
            table[2 * row * VRK_BLOCK + j] = cimag(value); /* a weight is the imaginary part of the product */
            table[(2 * row + 1) * VRK_BLOCK + j] = creal(value);
        }
    }
}

/* m_1 is a sum whose terms cancel in slow creep. So the test function at the anchor is taken from each term,
 * which leaves w^2 of a fast one. What is taken adds up to Re(anchor s^(anchor)), which is known. */
void vrk_add_moments(const vrk_contour *c, double complex z, bool merged, double complex weight,
                     double complex *moments)
{
    if (!merged) {
        moments[0] -= weight * vrk_test_function(c->anchor, z);
        return;
    }
    const double complex w = inverse(z / c->edge), a = TEST_DIRECTION * w, b = conj(TEST_DIRECTION) * w;
    moments[0] += weight * (a * a * inverse(1 + a) + b * b * inverse(1 + b)) / 2;
    weight *= w;
    for (size_t p = 1; p < c->merged; p++) moments[p] += weight *= w;
}

/* The samples before `end` reach the moments through the filter, by way of each rate. */
static void tabulate_through_filter(const vrk_contour *c, size_t end, const double *filter, double *table)
{
    const size_t columns = c->merged + VRK_TESTS;
    for (size_t j = 0; VRK_SAMPLES_PER_RATE * j < end; j++) {
        const size_t first = VRK_SAMPLES_PER_RATE * j, last = vrk_min(end, first + vrk_filter_length(c));
        double complex moments[VRK_MAX_PHI] = {0};
        vrk_add_moments(c, vrk_rate_at(c, j), j >= c->kept, 1, moments);
        for (size_t p = 0; p < c->merged && moments[p] != 0; p++)
            for (size_t row = 2 * first; row < 2 * last; row++)
                table[row * columns + p] += creal(moments[p]) * filter[(row - 2 * first) * VRK_BLOCK];
    }
}

/* Beyond the last sample z s^(z) is as good as constant, so that sample stands in for all the others. */
void vrk_tabulate_ends(const vrk_contour *c, const double *filter, double *table)
{
    const size_t columns = c->merged + VRK_TESTS;
    const size_t edge_end = VRK_SAMPLES_PER_RATE * c->kept + vrk_filter_length(c);
    tabulate_through_filter(c, edge_end, filter, table);
    double complex last_factor, factor;
    vrk_sample_point(c, c->samples - 1, &last_factor);
    for (size_t m = c->margin; m < c->samples + (size_t)(TAIL / c->spacing); m++) {
        const double complex z = vrk_sample_point(c, m, &factor);
        double complex part = m >= c->samples ? factor * inverse(last_factor) : 1;
        if (m == c->margin && c->phase == 0) part = 0.5; /* it is its own mirror image */
        double complex values[VRK_MAX_PHI + VRK_TESTS] = {0};
        if (m >= edge_end) vrk_add_moments(c, z, true, part, values);
        for (size_t i = 0; i < VRK_TESTS; i++)
            values[c->merged + i] = part * vrk_test_function(c->tests[i], z);
        double *rows = table + 2 * vrk_min(m, c->samples - 1) * columns;
        for (size_t i = 0; i < columns; i++)
            rows[i] += cimag(values[i]), rows[columns + i] += creal(values[i]);
    }
}
