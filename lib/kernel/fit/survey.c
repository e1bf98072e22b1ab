#include "kernel/fit/survey.h"

#include "base/status.h"

#include <complex.h>
#include <math.h>

static const double WORST_TOLERANCE = 1e-5;
static const double DEFAULT_ACCURACY = 4e-12; /* the last digit would cost 7 percent more terms */
static const double SAFETY = 20;              /* the accuracy asked for, over the tolerance */
static const double LOWEST = 1e-4;            /* |z| T below which s does not feel the shape of b^ */
static const double LEAST_HIGH = 1e3;         /* |z| T up to which the survey always goes */
static const double FARTHEST = 1e230;         /* |z| that leaves the contour room in a double */
static const double LARGEST = 1e150;          /* lambda b^ / z whose square is finite */
static const double RATIO = 1.25;             /* between the |z| of two samples */
static const double RIGHT_ANGLE = 1e-3;       /* off the positive axis, where a formula may give 0/0 */
static const double LEFT_ANGLE = M_PI - 0.25;
static const double ANGLE_SLACK = 0.02;    /* for the rounding errors of a transform */
static const double ASYMMETRY = 1e-9;      /* the same */
static const double LEFT_OVER_RIGHT = 1e4; /* in the class, |b^| differs far less between the two rays */

static double complex on_right(const vrk_survey *s, double modulus)
{
    return s->transform(s->kernel, modulus * cexp(I * RIGHT_ANGLE));
}

/* Under a load, a stiff mode is the small difference of large terms: s^ near 1/T over the largest |s^|. */
static double cancellation(const vrk_survey *s, const vrk_scope *scope)
{
    const double first = 1 / scope->t_end + scope->lambda_min * cabs(on_right(s, 1 / scope->t_end));
    double least = first;
    for (int n = 1; ldexp(1 / scope->t_end, n) < fmin(least, FARTHEST); n++) {
        const double z = ldexp(1 / scope->t_end, n);
        least = fmin(least, z + scope->lambda_min * cabs(on_right(s, z)));
    }
    return least / first;
}

/* Sets high and last_test. */
static void find_range(vrk_survey *s, const vrk_scope *scope)
{
    double peak = 0; /* of |s^| beyond 1/shortest, for the largest eigenvalue */
    s->high = LEAST_HIGH / scope->t_end;
    while (s->high < FARTHEST) {
        const double memory = scope->lambda_max * cabs(on_right(s, s->high)),
                     resolvent = 1 / (s->high + memory);
        const bool settled = !(memory > s->tolerance * s->high);
        if (settled || (s->high * scope->shortest >= 1 && resolvent > peak))
            peak = resolvent, s->last_test = s->high;
        if (settled || resolvent < s->tolerance * peak || !isfinite(memory)) break;
        s->high *= 2;
    }
}

vrk_survey vrk_survey_range(vrk_kernel_transform *transform, const vrk_kernel *kernel, const vrk_scope *scope)
{
    vrk_survey s = {.transform = transform, .kernel = kernel, .low = LOWEST / scope->t_end};
    const double accuracy = scope->accuracy > 0 ? scope->accuracy : DEFAULT_ACCURACY;
    s.tolerance =
        fmin(fmax(accuracy / SAFETY * cancellation(&s, scope), VRK_BEST_TOLERANCE), WORST_TOLERANCE);
    find_range(&s, scope);
    return s;
}

#define REFUSE_AT(report, z, cause)                                                                          \
    VRK_FAIL(report, VRK_ERROR_KERNEL, "at z = %.3g%+.3gi the kernel's transform " cause, creal(z), cimag(z))

static bool is_finite(double complex value)
{
    return isfinite(creal(value)) && isfinite(cimag(value));
}

/* Next to the positive axis the transform is real and positive. */
static vrk_status check_right(const vrk_survey *s, double modulus, vrk_report *report)
{
    const double complex z = modulus * cexp(I * RIGHT_ANGLE), value = s->transform(s->kernel, z);
    if (!is_finite(value)) return REFUSE_AT(report, z, "is not finite");
    if (!(cabs(s->transform(s->kernel, conj(z)) - conj(value)) <= ASYMMETRY * cabs(value)))
        return REFUSE_AT(report, z, "is not the conjugate of its value at conj(z): the kernel is not real");
    if (value != 0 && fabs(carg(value)) > M_PI_4)
        return REFUSE_AT(report, z, "is not positive: the kernel has the wrong sign, or grows exponentially");
    return VRK_OK;
}

/* In the class |arg b^(z)| <= arg z. A pole or a zero off the axis turns b^ further than that. The argument
 * is followed around the circle |z| = low, and then outwards. */
static vrk_status check_left(vrk_survey *s, vrk_report *report)
{
    enum { ARC = 4 };
    double complex first_turn = 0;
    double angle = 0;
    for (int n = 1 - ARC; n <= (int)(log(s->high / s->low) / log(RATIO)); n++) {
        const double complex z =
            s->low * cexp(n < 0 ? I * LEFT_ANGLE * (ARC + n) / ARC : I * LEFT_ANGLE + n * log(RATIO));
        const double complex value = s->transform(s->kernel, z);
        if (!is_finite(value) && first_turn == 0) return REFUSE_AT(report, z, "is not finite");
        if (value != 0) angle += remainder(carg(value) - angle, 2 * M_PI);
        if (first_turn == 0 && fabs(angle) > LEFT_ANGLE + ANGLE_SLACK) first_turn = z;
        if (first_turn != 0 && !(cabs(value) <= LEFT_OVER_RIGHT * cabs(on_right(s, cabs(z)))))
            return REFUSE_AT(report, z,
                             "grows exponentially to the left: the kernel has a delay or a cut-off");
        s->has_poles = s->has_poles || cimag(value) < 0;
    }
    if (first_turn == 0) return VRK_OK;
    return REFUSE_AT(report, first_turn,
                     "has a larger argument than z: the kernel oscillates or is not completely monotone, or "
                     "the formula loses its digits there");
}

vrk_status vrk_survey_class(vrk_survey *survey, const vrk_scope *scope, vrk_report *report)
{
    vrk_survey whole = *survey; /* the class does not depend on the accuracy */
    whole.tolerance = VRK_BEST_TOLERANCE;
    find_range(&whole, scope);
    vrk_status status = VRK_OK;
    for (int n = 0; status == VRK_OK && ldexp(whole.low, n) < 2 * whole.high; n++)
        status = check_right(&whole, fmin(ldexp(whole.low, n), whole.high), report);
    if (status == VRK_OK) status = check_left(&whole, report);
    survey->has_poles = whole.has_poles;
    if (status != VRK_OK) return status;
    if (scope->lambda_max * cabs(on_right(survey, survey->low)) / survey->low > LARGEST)
        return VRK_FAIL(report, VRK_ERROR_KERNEL,
                        "the kernel's transform is too large: lambda b(z) / z exceeds %g at z = %g", LARGEST,
                        survey->low);
    if (survey->high >= FARTHEST)
        return VRK_FAIL(
            report, VRK_ERROR_KERNEL,
            "the kernel's transform grows too fast for so short a step: it still matters at z = %g",
            FARTHEST);
    return VRK_OK;
}
