/* Convolution quadrature from BDF2 (Cuesta, Lubich and Palencia, Math. Comp. 75, 2006). With
 * delta(z) = (3 - 4z + z^2)/2 and B the Laplace transform of b, the weights are B(delta(z)/h) = sum w_j z^j.
 * For m = 1, 2, ..., with u_{-1} = u_0,
 *     (3 u_m - 4 u_{m-1} + u_{m-2}) / 2h + A sum_{j=1}^m w_{m-j} v_j = 2 g_{m-1} - g_{m-2},   v_j = u_j.
 * Order two needs a corrected start, in which a constant counts 3/2 times in the first step: there
 * v_1 = u_1 + u_0/2, and the right side is 3 g_0/2. */
#include "base/mode.h"
#include "history.h"
#include "rivals.h"

#include <math.h>
#include <string.h>

typedef struct {
    const vrk_problem *problem;
    size_t modes, steps;
    double h, w0;
    vrk_forcing forcing;
    history past;              /* Riesz kernel only */
    double *u, *earlier_u;     /* u_{m-1} and u_{m-2} */
    double *g, *earlier_g;     /* the same */
    double *memory;            /* the sum over j, without w_0 u_m */
    double *integral;          /* exponential kernel: the whole sum of the step before */
    double *inverse, *first_v; /* 1 / (3/2h + lambda w_0), and v_1 */
} scheme;

/* The series of (delta/h)^power, from comparing coefficients in  delta W' = power delta' W. */
static void riesz_weights(double power, double w0, size_t count, double *w)
{
    w[0] = w0;
    for (size_t j = 1; j < count; j++) {
        const double n = (double)j, earlier = j > 1 ? w[j - 2] : 0;
        w[j] = (4 * (n - 1 - power) * w[j - 1] - (n - 2 - 2 * power) * earlier) / (3 * n);
    }
}

/* For b = exp(-a t) the sums I_m obey BDF2 for I' + a I = v, so they need no history. */
static void recur(const scheme *s, const double *v)
{
    const double w0 = s->w0, factor = w0 / (2 * s->h);
    for (size_t k = 0; k < s->modes; k++) {
        const double integral = s->memory[k] + w0 * v[k];
        s->memory[k] = factor * (4 * integral - s->integral[k]);
        s->integral[k] = integral;
    }
}

static void swap(double **a, double **b)
{
    double *kept = *a;
    *a = *b;
    *b = kept;
}

/* From u_{m-1} to u_m. */
static void solve_step(scheme *s)
{
    const double *lambda = s->problem->space->lambda, *u = s->u, *g = s->g, rate = 1 / (2 * s->h);
    double *restrict next = s->earlier_u;
    for (size_t k = 0; k < s->modes; k++)
        next[k] = s->inverse[k] *
                  (rate * (4 * u[k] - next[k]) + 2 * g[k] - s->earlier_g[k] - lambda[k] * s->memory[k]);
    swap(&s->u, &s->earlier_u);
    swap(&s->g, &s->earlier_g);
}

/* Returns v_1. */
static const double *first_step(scheme *s)
{
    const double *u0 = s->problem->u0, *lambda = s->problem->space->lambda;
    for (size_t k = 0; k < s->modes; k++) {
        s->inverse[k] = 1 / (1.5 / s->h + lambda[k] * s->w0);
        s->earlier_u[k] = u0[k];
        s->earlier_g[k] = s->g[k] / 2;
        s->memory[k] = s->w0 * u0[k] / 2;
    }
    solve_step(s);
    for (size_t k = 0; k < s->modes; k++) {
        s->first_v[k] = s->u[k] + u0[k] / 2;
        s->memory[k] = 0;
    }
    return s->first_v;
}

static bool march(scheme *s)
{
    const vrk_space *space = s->problem->space;
    memcpy(s->u, s->problem->u0, s->modes * sizeof(double));
    if (forcing_apply(space, &s->forcing, 0, s->u, s->g) != 0) return false;
    const double *v = first_step(s);
    for (size_t m = 1; m < s->steps; m++) {
        if (s->past.slots)
            history_push(&s->past, v, s->memory);
        else
            recur(s, v);
        if (forcing_apply(space, &s->forcing, (double)m * s->h, s->u, s->g) != 0) return false;
        solve_step(s);
        v = s->u;
    }
    return true;
}

static bool prepare_kernel(scheme *s)
{
    const vrk_kernel *kernel = &s->problem->kernel;
    if (kernel->family == VRK_EXPONENTIAL) {
        s->w0 = 1 / (1.5 / s->h + kernel->parameter);
        return true;
    }
    s->w0 = pow(1.5 / s->h, 1 - kernel->parameter);
    if (!history_init(&s->past, s->modes, s->steps)) return false;
    riesz_weights(1 - kernel->parameter, s->w0, s->steps, s->past.weights);
    return true;
}

bool solve_by_convolution_quadrature(const vrk_problem *problem, double steps, double *u)
{
    scheme s = {problem, problem->space->modes, (size_t)steps, problem->t_end / steps,
                .forcing = forcing_new(problem)};
    double **vectors[] = {&s.u,      &s.earlier_u, &s.g,       &s.earlier_g,
                          &s.memory, &s.integral,  &s.inverse, &s.first_v};
    const size_t count = sizeof vectors / sizeof *vectors, length = history_padded(s.modes);
    double *block = vrk_allocate(count * length, sizeof *block);
    bool ok = block && s.forcing.work && prepare_kernel(&s);
    if (ok) {
        for (size_t i = 0; i < count; i++) *vectors[i] = block + i * length;
        const vrk_mode mode = vrk_flush_subnormals();
        ok = march(&s);
        vrk_restore_mode(mode);
        memcpy(u, s.u, s.modes * sizeof *u);
    }
    history_free(&s.past);
    vrk_release(block);
    vrk_release(s.forcing.work);
    return ok;
}
