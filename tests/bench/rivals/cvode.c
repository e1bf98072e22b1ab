/* A general stiff solver. With b(t) = sum w_q exp(-r_q t), the equation is the system
 *     u' = f - A sum w_q v_q,   v_q' = u - r_q v_q,
 * which SUNDIALS CVODE integrates at variable order, with an exact Newton solve in linear time. */
#include "base/mode.h"
#include "rivals.h"

#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <string.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

enum { MAX_TERMS = 400, MAX_STEPS = 10000000 };

/* The state is u, then one block of `modes` values for each v_q. */
typedef struct {
    const vrk_space *space;
    vrk_forcing forcing;
    size_t terms;
    double rate[MAX_TERMS], weight[MAX_TERMS];
    double instant; /* the integral of the terms that are too fast to resolve */
    void *cvode;
} ode_system;

/* The trapezoidal rule in log r for b = t^(beta-1) / Gamma(beta), as accurate as the tolerance asks. The
 * slow tail is lumped into one term, and the fast tail acts at once. */
static void expand_riesz(ode_system *s, double beta, double tolerance)
{
    const double digits = -log(tolerance), step = M_PI * M_PI / digits;
    const double scale = step * sin(M_PI * beta) / M_PI;
    const double low = -digits / (3 - beta), high = digits / (1 + beta) + 2;
    const double mass = exp((1 - beta) * low) / expm1((1 - beta) * step);
    s->weight[0] = scale * mass;
    s->rate[0] = exp((2 - beta) * low) / expm1((2 - beta) * step) / mass;
    double y = low;
    for (s->terms = 1; y < high && s->terms < MAX_TERMS; s->terms++) {
        s->rate[s->terms] = exp(y);
        s->weight[s->terms] = scale * exp((1 - beta) * y);
        y += step;
    }
    s->instant = scale * exp(-beta * y) / -expm1(-beta * step);
}

static int slope_of(double t, N_Vector state, N_Vector slope, void *user)
{
    ode_system *s = user;
    const size_t n = s->space->modes;
    const double *restrict u = NV_DATA_S(state), *restrict lambda = s->space->lambda;
    double *restrict du = NV_DATA_S(slope);
    if (forcing_apply(s->space, &s->forcing, t, u, du) != 0) return -1;
    for (size_t k = 0; k < n; k++) du[k] -= lambda[k] * s->instant * u[k];
    for (size_t q = 0; q < s->terms; q++) {
        const double rate = s->rate[q], weight = s->weight[q];
        for (size_t k = 0, i = (q + 1) * n; k < n; k++, i++) {
            du[i] = u[k] - rate * u[i];
            du[k] -= lambda[k] * weight * u[i];
        }
    }
    return 0;
}

/* Solves (I - gamma J) x = b by eliminating the v_q. J is the Jacobian without f, which is not stiff. */
static int newton_solve(SUNLinearSolver solver, SUNMatrix matrix, N_Vector out, N_Vector in, double tolerance)
{
    (void)matrix, (void)tolerance;
    const ode_system *s = solver->content;
    const size_t n = s->space->modes;
    const double *restrict b = NV_DATA_S(in), *restrict lambda = s->space->lambda;
    double *restrict x = NV_DATA_S(out);
    double current = 0, symbol = s->instant;
    CVodeGetCurrentGamma(s->cvode, &current);
    const double gamma = current;
    for (size_t k = 0; k < n; k++) x[k] = 0;
    for (size_t q = 0; q < s->terms; q++) {
        const double c = s->weight[q] / (1 + gamma * s->rate[q]);
        symbol += gamma * c;
        for (size_t k = 0; k < n; k++) x[k] += c * b[(q + 1) * n + k];
    }
    for (size_t k = 0; k < n; k++)
        x[k] = (b[k] - gamma * lambda[k] * x[k]) / (1 + gamma * lambda[k] * symbol);
    for (size_t q = 0; q < s->terms; q++) {
        const double c = 1 / (1 + gamma * s->rate[q]);
        for (size_t k = 0, i = (q + 1) * n; k < n; k++, i++) x[i] = c * (b[i] + gamma * x[k]);
    }
    return 0;
}

static SUNLinearSolver_Type needs_no_matrix(SUNLinearSolver solver)
{
    (void)solver;
    return SUNLINEARSOLVER_MATRIX_EMBEDDED;
}

/* Debian builds SUNDIALS unoptimised, so a fair timing needs the vector operations compiled here. */
#define AT(v) NV_DATA_S(v)[i]

static void linear_sum(double a, N_Vector x, double b, N_Vector y, N_Vector z)
{
    for (sunindextype i = 0, n = NV_LENGTH_S(z); i < n; i++) AT(z) = a * AT(x) + b * AT(y);
}

static void scale(double a, N_Vector x, N_Vector z)
{
    for (sunindextype i = 0, n = NV_LENGTH_S(z); i < n; i++) AT(z) = a * AT(x);
}

static void fill(double a, N_Vector z)
{
    for (sunindextype i = 0, n = NV_LENGTH_S(z); i < n; i++) AT(z) = a;
}

static double weighted_norm(N_Vector x, N_Vector w)
{
    double sum = 0;
    for (sunindextype i = 0, n = NV_LENGTH_S(x); i < n; i++) sum += AT(x) * AT(w) * AT(x) * AT(w);
    return sqrt(sum / (double)NV_LENGTH_S(x));
}

static void absolute(N_Vector x, N_Vector z)
{
    for (sunindextype i = 0, n = NV_LENGTH_S(z); i < n; i++) AT(z) = fabs(AT(x));
}

static void invert(N_Vector x, N_Vector z)
{
    for (sunindextype i = 0, n = NV_LENGTH_S(z); i < n; i++) AT(z) = 1 / AT(x);
}

static void add_constant(N_Vector x, double a, N_Vector z)
{
    for (sunindextype i = 0, n = NV_LENGTH_S(z); i < n; i++) AT(z) = AT(x) + a;
}

static void use_compiled_operations(N_Vector_Ops ops)
{
    ops->nvlinearsum = linear_sum;
    ops->nvscale = scale;
    ops->nvconst = fill;
    ops->nvabs = absolute;
    ops->nvinv = invert;
    ops->nvaddconst = add_constant;
    ops->nvwrmsnorm = weighted_norm;
}

static bool integrate(ode_system *s, double t_end, double tolerance, N_Vector state, SUNLinearSolver solver)
{
    solver->content = s;
    solver->ops->gettype = needs_no_matrix;
    solver->ops->solve = newton_solve;
    /* CVODE's norm is a root mean square, and the L2 norm a root of the sum. */
    const double per_mode = tolerance / sqrt((double)s->space->modes);
    double t = 0;
    return !CVodeInit(s->cvode, slope_of, 0, state) && !CVodeSetUserData(s->cvode, s) &&
           !CVodeSStolerances(s->cvode, 0, per_mode) && !CVodeSetLinearSolver(s->cvode, solver, NULL) &&
           !CVodeSetMaxNumSteps(s->cvode, MAX_STEPS) && !CVodeSetStopTime(s->cvode, t_end) &&
           CVode(s->cvode, t_end, state, &t, CV_NORMAL) >= 0;
}

static bool solve(int formulas, const vrk_problem *problem, double tolerance, double *u)
{
    const size_t n = problem->space->modes;
    ode_system s = {problem->space, .terms = 1, .rate = {problem->kernel.parameter}, .weight = {1}};
    if (problem->kernel.family == VRK_RIESZ) expand_riesz(&s, problem->kernel.parameter - 1, tolerance);
    SUNContext context = NULL;
    if (SUNContext_Create(SUN_COMM_NULL, &context) != 0) return false;
    const vrk_mode mode = vrk_flush_subnormals();
    s.forcing = forcing_new(problem);
    s.cvode = CVodeCreate(formulas, context);
    N_Vector state = N_VNew_Serial((sunindextype)((s.terms + 1) * n), context);
    SUNLinearSolver solver = SUNLinSolNewEmpty(context);
    bool ok = s.forcing.work && s.cvode && state && solver;
    if (ok) {
        /* High orders of BDF are unstable on weakly damped modes, which rough data excite. Watching for
         * that saves steps with the Riesz kernel, and costs steps with the other. */
        if (problem->kernel.family == VRK_RIESZ) CVodeSetStabLimDet(s.cvode, SUNTRUE);
        use_compiled_operations(state->ops);
        fill(0, state);
        memcpy(NV_DATA_S(state), problem->u0, n * sizeof *u);
        ok = integrate(&s, problem->t_end, tolerance, state, solver);
        memcpy(u, NV_DATA_S(state), n * sizeof *u);
    }
    CVodeFree(&s.cvode);
    SUNLinSolFreeEmpty(solver);
    N_VDestroy(state);
    SUNContext_Free(&context);
    vrk_release(s.forcing.work);
    vrk_restore_mode(mode);
    return ok;
}

bool solve_by_cvode_bdf(const vrk_problem *problem, double tolerance, double *u)
{
    return solve(CV_BDF, problem, tolerance, u);
}

bool solve_by_cvode_adams(const vrk_problem *problem, double tolerance, double *u)
{
    return solve(CV_ADAMS, problem, tolerance, u);
}
