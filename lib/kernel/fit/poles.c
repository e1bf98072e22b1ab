/* The pole solves z / b^(z) = -lambda. The modes are taken in ascending order, and most of them find it in
 * the Taylor series that was made for an earlier one, with no call of the transform. */
#include "kernel/fit/poles.h"

#include "base/allocate.h"
#include "base/status.h"

#include <complex.h>
#include <float.h>
#include <gsl/gsl_sort.h>
#include <math.h>

/* The series comes from POINTS values on a circle, a third as wide as the distance to the negative axis. It
 * is used within half that circle. Its two errors are 3^-POINTS and 6^-TERMS. */
enum { POINTS = 36, TERMS = 22, MOST_ITERATIONS = 200 };
static const double ROUNDING = 1e-12; /* Re p / |p| that still counts as 0 */

typedef struct {
    double complex centre;
    double radius, lambda;
    double complex series[TERMS]; /* of 1 + z / (lambda b^(z)), in v = (z - centre) / radius */
    double last_lambda;           /* and its v and dv / dlambda, from which the next v is predicted */
    double complex last_root, last_rise;
} disc;

static double square(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* G(y) = ln(z / b^(z)) at z = exp(y). The pole is where G = ln lambda + i pi. */
static double complex logarithm(const vrk_survey *s, double complex y)
{
    return y - clog(s->transform(s->kernel, cexp(y)));
}

/* G grows along the real axis, so bisection finds ln lambda there. From that point, short Newton steps follow
 * G up to the pole, or else to the negative axis. Returns 0 for no pole. Then *clear says by how much
 * ln lambda can grow before one leaves the hidden angle. */
static double complex search(const vrk_survey *s, double lambda, double *clear)
{
    double low = log(s->low), high = log(s->high);
    while (high - low > 0.25) {
        const double middle = (low + high) / 2;
        *(creal(logarithm(s, middle + 0.1 * I)) < log(lambda) ? &low : &high) = middle;
    }
    double complex y = (low + high) / 2 + 0.1 * I;
    for (int n = 0; n < MOST_ITERATIONS; n++) {
        const double room = M_PI - fabs(cimag(y)), nudge = 1e-5 * room;
        const double complex value = logarithm(s, y), slope = (logarithm(s, y + nudge) - value) / nudge;
        const double complex step = (log(lambda) + I * M_PI - value) / slope;
        *clear = VRK_HIDDEN_ANGLE / 4 * fmin(cabs(slope), 1);
        if (cabs(step) < 1e-3 * room) return cexp(y + step);
        y += step * fmin(1, 0.6 * room / cabs(step));
        if (!(M_PI - cimag(y) > VRK_HIDDEN_ANGLE / 2 && creal(y) > log(s->low) && creal(y) < log(s->high)))
            break;
    }
    return 0;
}

static disc make_disc(const vrk_survey *s, double complex centre, double lambda, const double complex *circle)
{
    disc d = {.centre = centre, .radius = fabs(cimag(centre)) / 3, .lambda = lambda};
    for (size_t i = 0; i < POINTS; i++) {
        const double complex z = centre + d.radius * circle[i];
        const double complex value = (1 + z / (lambda * s->transform(s->kernel, z))) / POINTS;
        for (size_t k = 0; k < TERMS; k++) d.series[k] += value * conj(circle[i * k % POINTS]);
    }
    return d;
}

/* Newton's method on the series. False if the pole is not within half the circle. */
static bool find_in_disc(disc *d, double lambda, vrk_pole *pole)
{
    const double offset = (lambda - d->lambda) / d->lambda;
    double complex v = d->last_root + (lambda - d->last_lambda) * d->last_rise;
    for (int n = 0; n < MOST_ITERATIONS; n++) {
        double complex value = 0, slope = 0, bend = 0; /* bend is half the second derivative */
        for (size_t k = TERMS; k-- > 0;) {
            bend = bend * v + slope;
            slope = slope * v + value;
            value = value * v + d->series[k];
        }
        const double complex step = -(value + offset) * conj(slope) / square(slope);
        v += step;
        if (!(square(v) <= 0.25)) break;
        if (square(step) > 1e-16) continue;
        d->last_lambda = lambda, d->last_root = v;
        d->last_rise = -1 / (d->lambda * (slope + 2 * bend * step));
        pole->rate = d->centre + d->radius * v;
        pole->weight =
            2 * lambda * d->radius * d->last_rise / pole->rate; /* the residue is d ln p / d ln lambda */
        return true;
    }
    return false;
}

vrk_status vrk_find_poles(const vrk_survey *survey, const vrk_scope *scope, vrk_pole *poles,
                          vrk_report *report)
{
    if (!survey->has_poles) return VRK_OK;
    size_t *order = vrk_allocate(scope->modes, sizeof *order);
    if (!order) return VRK_ERROR_MEMORY;
    gsl_sort_index(order, scope->lambda, 1, scope->modes);
    double complex circle[POINTS];
    for (size_t i = 0; i < POINTS; i++) circle[i] = cexp(2 * M_PI * I * (double)i / POINTS);
    disc d = {0};
    double none_up_to = 0;
    vrk_status status = VRK_OK;
    for (size_t i = 0; i < scope->modes && status == VRK_OK; i++) {
        const double lambda = scope->lambda[order[i]];
        vrk_pole *pole = &poles[order[i]];
        if (lambda <= none_up_to) continue;
        if (d.radius == 0 || !find_in_disc(&d, lambda, pole)) {
            double clear = 0;
            const double complex centre = search(survey, lambda, &clear);
            d.radius = 0;
            if (centre != 0) d = make_disc(survey, centre, lambda, circle);
            if (centre == 0 || !find_in_disc(&d, lambda, pole)) none_up_to = lambda * (1 + clear);
        }
        if (creal(pole->rate) > ROUNDING * fabs(cimag(pole->rate)))
            status =
                VRK_FAIL(report, VRK_ERROR_KERNEL,
                         "the kernel makes the mode with the eigenvalue %g grow like exp(%.3g t): it is not "
                         "positive definite",
                         lambda, creal(pole->rate));
        /* A damping that is only the rounding of the rate would hide the drift of a wave from the report. */
        if (creal(pole->rate) > -DBL_EPSILON * fabs(cimag(pole->rate))) pole->rate = I * cimag(pole->rate);
    }
    vrk_release(order);
    return status;
}
