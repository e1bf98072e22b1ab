/* The Mittag-Leffler function on the negative axis. With y = -x it is the inverse Laplace transform
 *
 *     E_{alpha,beta}(-y) = 1/(2 pi i) int e^s s^(alpha-beta) / (s^alpha + y) ds,
 *
 * whose integrand has a cut along s <= 0 and, for alpha > 1, poles at y^(1/alpha) exp(+-i pi/alpha).
 * Small y take the Taylor series, large y the asymptotic series and the residues, and the rest the
 * trapezoidal rule on a parabola (Weideman and Trefethen, Math. Comp. 76, 2007). */
#include "base/mode.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <vrk.h>

static const double MAX_ALPHA = 2;
static const double MAX_BETA = 10;

/* ---- Series ---- */

/* Bounds the truncation error of either series, relative to its leading term. */
static const double SERIES_TOLERANCE = 1e-17;
/* The smallest asymptotic term is near exp(-y^(1/alpha)): too large while y^(1/alpha) is below this. */
static const double MIN_ASYMPTOTIC_MODULUS = 40;

/* The Chebyshev interpolant of (1/Gamma(1 + t) - 1) / t on |t| <= 1/2, in powers of t. Error 6e-19. */
static const double GAMMA_COEFFICIENTS[] = {
    0.5772156649015329,      -0.6558780715202539,    -0.042002635034095515, 0.1665386113822915,
    -0.04219773455552084,    -0.00962197152787899,   0.007218943245911072,  -0.0011651675917944975,
    -0.00021524166229467653, 0.0001280502813722699,  -2.01349556850396e-05, -1.250484796492716e-06,
    1.1335045480626792e-06,  -2.056750434568255e-07, 4.939580133523849e-09, 5.1041498417163275e-09};
static const size_t GAMMA_TERMS = sizeof GAMMA_COEFFICIENTS / sizeof GAMMA_COEFFICIENTS[0];

/* 1/Gamma(z) for |z| < 100. Unlike 1/tgamma(z) it passes through the poles, and is much faster. */
static double reciprocal_gamma(double z)
{
    const int nearest = (int)(z + copysign(0.5, z));
    const double t = z - nearest;
    double even = 0, odd = 0;
    for (size_t k = GAMMA_TERMS; k > 0; k -= 2) {
        even = even * (t * t) + GAMMA_COEFFICIENTS[k - 2];
        odd = odd * (t * t) + GAMMA_COEFFICIENTS[k - 1];
    }
    const double reduced = 1 + t * (even + t * odd);

    /* Gamma(z + 1) = z Gamma(z) leads from 1 + t up or down to z. */
    double product = 1;
    for (int k = 1; k < nearest; k++) product *= t + k;
    for (int k = 0; k >= nearest; k--) product *= t + k;
    return nearest > 0 ? reduced / product : reduced * product;
}

/* The sum of (-y)^k / Gamma(beta + k alpha) over k >= 0. For y <= alpha^2 no term is much above 1, and
 * they fall below 1e-17 well within TAYLOR_TERMS. */
static double taylor_series(double alpha, double beta, double y)
{
    enum { TAYLOR_TERMS = 32 };
    double terms[TAYLOR_TERMS];
    terms[0] = reciprocal_gamma(beta);
    double power = 1;
    size_t count = 1;
    while (count < TAYLOR_TERMS && fabs(terms[count - 1]) > SERIES_TOLERANCE * terms[0]) {
        power *= -y;
        terms[count] = power * reciprocal_gamma(beta + (double)count * alpha);
        count++;
    }
    double sum = 0;
    while (count > 0) sum += terms[--count]; /* smallest first */
    return sum;
}

/* The sum of -(-y)^-k / Gamma(beta - k alpha) over k = 1, ..., count. */
static double asymptotic_series(double alpha, double beta, double y, size_t count)
{
    double sum = 0;
    for (size_t k = count; k > 0; k--) sum = (reciprocal_gamma(beta - (double)k * alpha) - sum) / y;
    return sum;
}

/* How many asymptotic terms reach SERIES_TOLERANCE, or 0 if y is too small. A term may vanish at a
 * pole of Gamma long before that, so this follows their envelope Gamma(1 + k alpha) / y^k. */
static size_t asymptotic_length(double alpha, double y)
{
    enum { ASYMPTOTIC_TERMS = 32 }; /* more would cost as much as the parabola */
    if (y < pow(MIN_ASYMPTOTIC_MODULUS, alpha)) return 0;
    double envelope = 1;
    for (size_t k = 1; k <= ASYMPTOTIC_TERMS; k++) {
        envelope *= pow(1 + ((double)k + 0.5) * alpha, alpha) / y;
        if (envelope < SERIES_TOLERANCE) return k;
    }
    return 0;
}

/* ---- Poles ---- */

/* Where -Re s exceeds this a residue is below 1e-30 / y, whatever y is. */
static const double NEGLIGIBLE_DECAY = 200;
static const double PI_ERROR = 1.2246467991473532e-16; /* pi - M_PI */

typedef struct {
    double re, im;
} complex_pair;

static complex_pair polar(double modulus, double angle)
{
    const double cosine = cos(angle), sine = sin(angle);
    return (complex_pair){modulus * cosine, modulus * sine};
}

static complex_pair multiply(complex_pair a, complex_pair b)
{
    return (complex_pair){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static double real_quotient(complex_pair a, complex_pair b)
{
    return (a.re * b.re + a.im * b.im) / (b.re * b.re + b.im * b.im);
}

/* angle - sin(angle) without cancellation, for angles up to pi/2. */
static double sine_defect(double angle)
{
    enum { SINE_TERMS = 10 }; /* the next is below 2e-18 */
    double sum = 0;
    for (int k = SINE_TERMS; k > 0; k--) sum = angle * angle / (2 * k * (2 * k + 1)) * (1 - sum);
    return angle * sum;
}

/* Twice the residue e^s s^(1-beta) / alpha at the upper pole s, for alpha > 1 and y > 1: the real part
 * is what the two poles add to E. Near alpha = 2 they matter up to very large |s|, where rounding s
 * would spoil e^s. So, with excess = 1/alpha - 1/2, root = sqrt(y) and tilt = pi excess,
 *
 *     s = i root y^excess e^(i tilt) = -root tilt + i root + rest,
 *
 * and the small rest takes up the rounding errors of the two leading terms, which fma gives exactly. */
static complex_pair pole_residues(double alpha, double beta, double y)
{
    const double excess = (2 - alpha) / (2 * alpha);
    const double root = sqrt(y), tilt = M_PI * excess;
    const double root_error = fma(-root, root, y) / (2 * root);
    const double stretch = root * expm1(excess * log(y)) + root_error; /* |s| - root */
    const complex_pair turn = polar(1, tilt);
    if ((root + stretch) * turn.im > NEGLIGIBLE_DECAY) return (complex_pair){0, 0};

    const double excess_error = fma(-excess, 2 * alpha, 2 - alpha) / (2 * alpha);
    const double tilt_error = fma(M_PI, excess, -tilt) + M_PI * excess_error + PI_ERROR * excess;
    const double decay = root * tilt;
    const double decay_error = fma(root, tilt, -decay) + root * tilt_error * turn.re;
    const complex_pair rest = {root * sine_defect(tilt) - stretch * turn.im - decay_error,
                               stretch * turn.re - root * turn.im * turn.im / (1 + turn.re)};

    const double amplitude = 2 / alpha * pow(root + stretch, 1 - beta) * exp(-decay);
    return multiply(polar(amplitude, root), polar(exp(rest.re), rest.im + (1 - beta) * M_PI / alpha));
}

/* ---- The parabola s = w^2, w = abscissa + i v, with nodes at v = +-(k + 1/2) STEP ----
 * The constants are short binary fractions, so that s is exact at every node. */

/* The cut is the line Re w = 0. It causes an error exp(-2 pi abscissa / STEP) <= 5e-17, while rounding
 * errors grow like exp(abscissa^2). */
static const double STEP = 0.1875;
static const double MIN_ABSCISSA = 1.125;
/* A branch point s^-order multiplies that error by (2 pi / STEP)^(2 order - 2) / Gamma(2 order - 1).
 * This much more abscissa for each unit of order makes up for it. */
static const double ABSCISSA_PER_ORDER = 0.1875;
/* The first node left out has |e^s| = exp(abscissa^2 - v^2), which is 2e-19 at MIN_ABSCISSA. */
enum { NODES = 35 };
/* The |s| of the nodes that carry most of the rounding error. */
static const double TYPICAL_MODULUS = 5;

/* The trapezoidal rule for 1/(2 pi i) int e^s s^-order / (s^alpha + y) ds, where ds = 2 i w dv. */
static double trapezoidal_sum(double alpha, double order, double y, double abscissa)
{
    const double power = 0.5 - order; /* w s^-order = s^power */
    double sum = 0;
    for (size_t k = NODES; k-- > 0;) {
        const double v = ((double)k + 0.5) * STEP;
        const complex_pair s = {abscissa * abscissa - v * v, 2 * abscissa * v};
        const double log_modulus = log(abscissa * abscissa + v * v);
        const double angle = 2 * atan(v / abscissa);
        const complex_pair numerator = polar(exp(s.re + power * log_modulus), s.im + power * angle);
        complex_pair denominator = polar(exp(alpha * log_modulus), alpha * angle);
        denominator.re += y;
        sum += real_quotient(numerator, denominator);
    }
    return 2 * STEP / M_PI * sum;
}

static double contour_integral(double alpha, double beta, double y)
{
    /* E_{alpha,beta}(-y) = (1/Gamma(beta - alpha) - E_{alpha,beta-alpha}(-y)) / y multiplies the
     * integrand, and so its rounding error, by s^alpha / y. */
    const bool shifted = y > pow(TYPICAL_MODULUS, alpha);
    const double order = beta - (shifted ? 2 * alpha : alpha);
    double abscissa = MIN_ABSCISSA + ABSCISSA_PER_ORDER * round(fmax(order, 0));

    double poles = 0;
    if (alpha > 1) {
        /* A pole at w adds its residue times 1 / (1 + exp(2 pi (abscissa - w) / STEP)): all of it far
         * to the right of the nodes, none far to the left, and in between what the rule misses
         * (Trefethen and Weideman, SIAM Review 56, 2014). Close to a node the two would cancel. */
        const complex_pair w = polar(pow(y, 0.5 / alpha), M_PI_2 / alpha);
        if (fabs(abscissa - w.re) < STEP / 2) abscissa += STEP;
        const double frequency = 2 * M_PI / STEP;
        complex_pair divisor = polar(exp(frequency * (abscissa - w.re)), -frequency * w.im);
        divisor.re += 1;
        poles = real_quotient(pole_residues(alpha, beta, y), divisor);
    }
    const double integral = trapezoidal_sum(alpha, order, y, abscissa);
    return poles + (shifted ? (reciprocal_gamma(beta - alpha) - integral) / y : integral);
}

static double evaluate(double alpha, double beta, double y)
{
    if (y <= alpha * alpha) return taylor_series(alpha, beta, y);
    const size_t count = asymptotic_length(alpha, y);
    if (count == 0) return contour_integral(alpha, beta, y);
    return asymptotic_series(alpha, beta, y, count) + (alpha > 1 ? pole_residues(alpha, beta, y).re : 0);
}

vrk_status vrk_mittag_leffler(double alpha, double beta, double x, double *value)
{
    const vrk_mode caller = vrk_enter_own_mode();
    const bool valid =
        value && alpha > 0 && alpha <= MAX_ALPHA && beta > 0 && beta <= MAX_BETA && x <= 0 && isfinite(x);
    if (valid) *value = evaluate(alpha, beta, -x);
    vrk_restore_mode(caller);
    return valid ? VRK_OK : VRK_ERROR_ARGUMENT;
}
