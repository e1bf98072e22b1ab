#include "kernel/power.h"

#include <complex.h>
#include <math.h>

static const double NEGLIGIBLE = 1e-17; /* a term, relative to the first of its sum */

/* int_0^1 exp(-x (1-s)) s^p ds is the mean of 1 / (p + 1 + n) over the Poisson distribution with mean x. The
 * sum goes both ways from the likeliest n. */
static double poisson_mean(double x, double p)
{
    const double likeliest = floor(x);
    double sum = 0, total = 0, weight = 1;
    for (long n = (long)likeliest; weight > NEGLIGIBLE; n++) {
        sum += weight / (p + 1 + (double)n), total += weight;
        weight *= x / (double)(n + 1);
    }
    weight = 1;
    for (long n = (long)likeliest; n > 0 && weight > NEGLIGIBLE; n--) {
        weight *= (double)n / x;
        sum += weight / (p + (double)n), total += weight;
    }
    return sum / total;
}

double vrk_exponential_memory(double a, double p, double t)
{
    const double x = a * t, mean = p + 1 + x;
    if (x > 2 * p + 45) { /* integration by parts, which leaves out less than exp(-x) */
        double sum = 0, term = 1;
        for (int k = 0; fabs(term) > NEGLIGIBLE; k++) sum += term, term *= (k - p) / x;
        return sum / a * pow(t, p);
    }
    /* For so large an x, the mean and the variance of the distribution give all digits. */
    return (x > 1e8 ? (1 + x / mean / mean) / mean : poisson_mean(x, p)) * t * pow(t, p);
}

/* The limit at t = 0 is that of Gamma(p+1) b^(z) / z^p for large z. It is 0 or infinite unless b^ grows like
 * z^p, as a constant does for p = 0. */
static double memory_at_zero(vrk_kernel_transform *transform, const vrk_kernel *kernel, double p)
{
    const double near = 1e100, far = 1e120, same_power = 1e-9;
    const double value = creal(transform(kernel, far));
    const double excess = log(value / creal(transform(kernel, near))) / log(far / near) - p;
    if (fabs(excess) < same_power) return tgamma(p + 1) * value / pow(far, p);
    return excess > 0 ? INFINITY : 0;
}

/* The memory is t^p times the mean of b^(w/t) under the weight exp(w) / w^(p+1) dw, on a contour around the
 * negative axis. The parabola w = m (1 + iv)^2 passes close to the weight's saddle point, so nothing cancels,
 * and the trapezoidal rule in v converges geometrically. */
double vrk_memory_from_transform(vrk_kernel_transform *transform, const vrk_kernel *kernel, double p,
                                 double t)
{
    const double m = p + 2, spacing = fmin(0.125, 0.27 / sqrt(m));
    if (m / t > 1e300) return memory_at_zero(transform, kernel, p);
    double sum = 0, total = 0, size = 1;
    for (int k = 0; size > NEGLIGIBLE; k++) {
        const double v = (k + 0.5) * spacing;
        size = exp(-m * v * v - (p + 0.5) * log1p(v * v));
        const double complex weight = size * cexp(I * (2 * m * v - (2 * p + 1) * atan(v)));
        sum += creal(weight * transform(kernel, m / t * (1 + I * v) * (1 + I * v)));
        total += creal(weight);
    }
    return sum / total * pow(t, p);
}
