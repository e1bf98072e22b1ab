/* The paper's schemes as it writes them, with sums over all earlier steps: Euler (5.1), and the two-stage
 * method with the coefficients of Section 6.1. This is the check on the stepper, and shares none of its
 * expansions. Time grows like steps^2 modes, and RAM like steps modes. */
#include "solver/literal.h"

#include "base/allocate.h"
#include "solver/callbacks.h"
#include "solver/mesh.h"

#include <complex.h>
#include <math.h>

/* phi_p(z) = sum z^n / (n + p)! */
static long double complex phi(int p, long double complex z)
{
    if (cabsl(z) >= 0.5L) return p == 0 ? cexpl(z) : (phi(p - 1, z) - 1) / z; /* 0! = 1! = 1 */
    long double complex sum = 1;
    for (int n = 17; n > 0; n--) sum = 1 + sum * z / (n + p);
    return p == 2 ? sum / 2 : sum;
}

/* s(t), integrated p = 0, 1 or 2 times from 0. */
static double resolvent(const vrk_kernel *kernel, double lambda, int p, double t)
{
    if (kernel->family == VRK_RIESZ) { /* Example 6.1, with the factor t^p that it leaves out */
        double value = NAN;
        vrk_mittag_leffler(kernel->parameter, p + 1, -lambda * pow(t, kernel->parameter), &value);
        return pow(t, p) * value;
    }
    /* Example 6.2 in exponentials, with the rates -a/2 +- d. At critical damping d is nudged off zero. */
    const long double half = kernel->parameter / 2.0L, nudge = 2e-7L * half;
    long double complex d = csqrtl(half * half - lambda);
    if (cabsl(d) < nudge) d = I * nudge;
    const long double complex fast = -half - d, slow = lambda / fast;
    return pow(t, p) * (double)creall((slow * phi(p, fast * t) - fast * phi(p, slow * t)) / (2 * d));
}

/* The coefficients for the times t_l + c h: c = 0 gives the solution, and c = c2 the second stage. */
typedef struct {
    double c;
    double *s;       /* [l][k]: S(t_l + c h) */
    double *b[2];    /* [l][k]: b_i(t_l), or b_i^2(t_l) */
    double *s1, *s2; /* [k]: the integrals of s, at the last l computed */
} coefficients;

typedef struct {
    const vrk_problem *problem;
    size_t modes, steps, stages;
    double h, c2;
    coefficients at[2];
    double *a21, *g[2]; /* g[i]: [j][k], P_N f(t_j + c_i h, U_{j,i}) */
    double *u0, *u, *stage, *work;
} scheme;

static void lay_out(scheme *s, vrk_arena *arena)
{
    const size_t table = (s->steps + 1) * s->modes;
    for (size_t q = 0; q < s->stages; q++) {
        s->at[q].s = vrk_arena_take(arena, table);
        for (size_t i = 0; i < s->stages; i++) s->at[q].b[i] = vrk_arena_take(arena, table);
        s->at[q].s1 = vrk_arena_take(arena, s->modes);
        s->at[q].s2 = vrk_arena_take(arena, s->modes);
        s->g[q] = vrk_arena_take(arena, table);
    }
    double **vectors[] = {&s->a21, &s->u0, &s->u, &s->stage};
    for (size_t i = 0; i < 4; i++) *vectors[i] = vrk_arena_take(arena, s->modes);
    s->work =
        vrk_arena_take(arena, s->problem->space->type->work_size(s->problem->space, 1, s->problem->gradient));
}

/* Returns the block to release, or NULL. */
static double *set_up(scheme *s, const vrk_problem *problem, const vrk_options *options)
{
    *s = (scheme){.problem = problem, .modes = problem->space->modes, .steps = options->steps};
    s->stages = options->method.family == VRK_ERK2 ? 2 : 1;
    s->h = problem->t_end / (double)options->steps;
    s->at[1].c = s->c2 = options->method.nodes[1];
    vrk_arena arena = {0};
    lay_out(s, &arena);
    if (vrk_arena_open(&arena)) lay_out(s, &arena);
    return arena.base;
}

/* Row l of all tables, for l = 0, 1, 2, ... in turn. */
static void compute_weights(const scheme *s, size_t l)
{
    const vrk_kernel *kernel = &s->problem->kernel;
    const double h = s->h;
    for (size_t q = 0; q < s->stages; q++) {
        const coefficients *at = &s->at[q];
        const double t = ((double)l + at->c) * h;
        for (size_t k = 0, place = l * s->modes; k < s->modes; k++, place++) {
            const double lambda = s->problem->space->lambda[k];
            const double s1 = resolvent(kernel, lambda, 1, t);
            const double s2 = s->stages == 2 ? resolvent(kernel, lambda, 2, t) : 0;
            /* phi_{1,h}(t) and phi_{2,h}(t), by parts */
            const double phi1 = (s1 - at->s1[k]) / h, phi2 = (s2 - at->s2[k] - h * at->s1[k]) / (h * h);
            at->s[place] = resolvent(kernel, lambda, 0, t);
            at->b[0][place] = s->stages == 2 ? phi1 - phi2 / s->c2 : phi1;
            if (s->stages == 2) at->b[1][place] = phi2 / s->c2;
            if (l == 0 && q == 1) s->a21[k] = s1 / h; /* c2 phi_{1,c2 h}(c2 h) */
            at->s1[k] = s1;
            at->s2[k] = s2;
        }
    }
}

/* u = S(t_m + c h) u0 + h sum_{j < m} sum_i b_i(t_{m-j}) g_{j,i} */
static void sum_history(const scheme *s, const coefficients *at, size_t m, double *restrict u)
{
    const size_t n = s->modes;
    for (size_t k = 0; k < n; k++) u[k] = 0;
    for (size_t j = 0; j < m; j++)
        for (size_t i = 0; i < s->stages; i++) {
            const double *b = at->b[i] + (m - j) * n, *g = s->g[i] + j * n;
            for (size_t k = 0; k < n; k++) u[k] += b[k] * g[k];
        }
    for (size_t k = 0; k < n; k++) u[k] = at->s[m * n + k] * s->u0[k] + s->h * u[k];
}

/* From U_m to U_{m+1}. */
static vrk_status step(const scheme *s, size_t m, double t, double end, vrk_mode caller, vrk_report *report)
{
    const vrk_problem *p = s->problem;
    vrk_forcing forcing = {p->f, p->user, t, s->u, s->g[0] + m * s->modes, s->work, 1, p->gradient};
    vrk_status status = vrk_apply_f(p->space, &forcing, caller, report);
    if (status == VRK_OK && s->stages == 2) {
        sum_history(s, &s->at[1], m, s->stage);
        for (size_t k = 0; k < s->modes; k++) s->stage[k] += s->h * s->a21[k] * forcing.g[k];
        if (!vrk_all_finite(s->modes, s->stage)) return vrk_blow_up(t, report);
        forcing.t = s->c2 == 1 ? end : t + s->c2 * s->h;
        forcing.u = s->stage;
        forcing.g = s->g[1] + m * s->modes;
        status = vrk_apply_f(p->space, &forcing, caller, report);
    }
    if (status != VRK_OK) return status;
    compute_weights(s, m + 1);
    sum_history(s, &s->at[0], m + 1, s->u);
    return vrk_all_finite(s->modes, s->u) ? VRK_OK : vrk_blow_up(forcing.t, report);
}

vrk_status vrk_solve_literally(const vrk_problem *problem, const vrk_options *options, double *u,
                               vrk_mode caller, vrk_report *report)
{
    scheme s;
    double *arrays = set_up(&s, problem, options);
    if (!arrays) return vrk_out_of_memory(0, report);
    vrk_to_modes(problem->space, problem->u0, s.u0);
    vrk_to_modes(problem->space, problem->u0, s.u);
    compute_weights(&s, 0);
    vrk_status status = VRK_OK;
    for (size_t m = 0; m < s.steps && status == VRK_OK; m++) {
        const double end = vrk_graded_time(problem->t_end, s.steps, 1, m + 1);
        if ((status = step(&s, m, report->t, end, caller, report)) != VRK_OK) break;
        report->steps = m + 1;
        report->t = end;
        status = vrk_observe(problem->space, options, s.u, s.stage, caller, report);
    }
    if (status == VRK_OK) vrk_from_modes(problem->space, s.u, u);
    vrk_release(arrays);
    return status;
}

double vrk_literal_bytes(size_t modes, const vrk_options *options)
{
    const double tables = options->method.family == VRK_ERK2 ? 8 : 3;
    return tables * ((double)options->steps + 2) * (double)modes * sizeof(double);
}

vrk_status vrk_literal_weights(const vrk_problem *problem, const vrk_options *options)
{
    scheme s;
    double *arrays = set_up(&s, problem, options);
    if (!arrays) return VRK_ERROR_MEMORY;
    for (size_t l = 0; l <= s.steps; l++) compute_weights(&s, l);
    vrk_release(arrays);
    return VRK_OK;
}
