/* GSL's explicit Prince-Dormand pair of order 8. For b(t) = exp(-a t), mode k is the oscillator
 *     u' = g - omega v,   v' = omega u - a v,   omega = sqrt(lambda).
 * Scaled so, u and v are of one size, and one absolute tolerance suits both. */
#include "base/mode.h"
#include "rivals.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>
#include <string.h>

typedef struct {
    const vrk_space *space;
    vrk_forcing forcing;
    double a;
    const double *omega;
} oscillators;

static int slope_of(double t, const double *state, double *slope, void *user)
{
    oscillators *s = user;
    if (forcing_apply(s->space, &s->forcing, t, state, slope) != 0) return GSL_EBADFUNC;
    const size_t n = s->space->modes;
    const double a = s->a, *u = state, *v = state + n, *omega = s->omega;
    for (size_t k = 0; k < n; k++) {
        slope[k] -= omega[k] * v[k];
        slope[n + k] = omega[k] * u[k] - a * v[k];
    }
    return GSL_SUCCESS;
}

static bool integrate(oscillators *s, double t_end, double tolerance, double *state)
{
    const gsl_odeiv2_system system = {slope_of, NULL, 2 * s->space->modes, s};
    const double first_step = 1 / sqrt(s->space->lambda_max);
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, first_step, tolerance, 0);
    if (!driver) return false;
    double t = 0;
    const int status = gsl_odeiv2_driver_apply(driver, &t, t_end, state);
    gsl_odeiv2_driver_free(driver);
    return status == GSL_SUCCESS;
}

bool solve_by_rk8pd(const vrk_problem *problem, double tolerance, double *u)
{
    const size_t n = problem->space->modes;
    oscillators s = {problem->space, forcing_new(problem), problem->kernel.parameter, NULL};
    double *state = vrk_allocate(3 * n, sizeof *state);
    bool ok = state && s.forcing.work && problem->kernel.family == VRK_EXPONENTIAL;
    if (ok) {
        double *omega = state + 2 * n;
        for (size_t k = 0; k < n; k++) omega[k] = sqrt(problem->space->lambda[k]);
        s.omega = omega;
        memcpy(state, problem->u0, n * sizeof *u);
        const vrk_mode mode = vrk_flush_subnormals();
        ok = integrate(&s, problem->t_end, tolerance, state);
        vrk_restore_mode(mode);
        memcpy(u, state, n * sizeof *u);
    }
    vrk_release(state);
    vrk_release(s.forcing.work);
    return ok;
}
