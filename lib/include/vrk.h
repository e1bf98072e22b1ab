/* vrk: exponential Runge-Kutta methods for  u' + int_0^t b(t-s) A u(s) ds = f(x,t,u).
 *
 * Nothing here prints, exits or touches GSL's error handler. Calls in different threads are
 * independent, and may share a space. lib/README.md is the manual. */
#ifndef VRK_H
#define VRK_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define VRK_VERSION "2.0.0"

/* Input past a limit is refused before anything is allocated. */
#define VRK_MAX_MODES 268435456 /* 2^28, over all axes together */
#define VRK_MAX_STEPS 1000000000
#define VRK_MAX_MATRIX 16384
#define VRK_MAX_DIM 3
#define VRK_MAX_NODES 6 /* of vrk_quadrature */
#define VRK_MAX_STAGES 16
#define VRK_MAX_TERMS 256
#define VRK_MAX_PHI 8
#define VRK_MAX_PRONY 160
#define VRK_MAX_PARAMETERS 320 /* of a transform */
#define VRK_NAME_SIZE 64       /* of a kernel or a method, with the final NUL */
#define VRK_MIN_SCALE 1e-30    /* of t_end and of lengths: keeps lambda t^rho far from overflow */
#define VRK_MAX_SCALE 1e30
#define VRK_DEFAULT_MAX_STEPS 1000000
#define VRK_MESSAGE_SIZE 256

/* ---- Status ---- */

typedef enum {
    VRK_OK = 0,
    VRK_ERROR_ARGUMENT,  /* missing, out of range or not finite */
    VRK_ERROR_MEMORY,    /* more than the machine has, or an allocation failed */
    VRK_ERROR_CALLBACK,  /* a callback did not return 0 */
    VRK_ERROR_BLOW_UP,   /* the solution stopped being finite */
    VRK_ERROR_TOLERANCE, /* the tolerance cannot be met */
    VRK_ERROR_MAX_STEPS, /* the tolerance needs more than max_steps */
    VRK_ERROR_DIMENSION, /* from here to VRK_ERROR_ORTHONORMAL: why a space was refused */
    VRK_ERROR_LENGTH,
    VRK_ERROR_MODES,
    VRK_ERROR_NOT_FINITE,
    VRK_ERROR_NOT_SYMMETRIC,
    VRK_ERROR_NOT_DEFINITE,
    VRK_ERROR_SPECTRUM,
    VRK_ERROR_CONDITION,   /* the matrix's eigenvectors do not converge */
    VRK_ERROR_ORTHONORMAL, /* the functions are not, under the weights */
    VRK_ERROR_KERNEL,      /* the transform is outside the class that can be expanded */
    VRK_ERROR_ITERATION    /* an implicit step did not converge */
} vrk_status;

const char *vrk_strerror(vrk_status status);
const char *vrk_version(void);

/* ---- Special functions ---- */

/* E_{alpha,beta}(x) for 0 < alpha <= 2, 0 < beta <= 10 and finite x <= 0, to within
 * 1e-14 (|E| + |x E'| + 1/(1 + |x|)). A failure leaves *value as it was. */
vrk_status vrk_mittag_leffler(double alpha, double beta, double x, double *value);

/* sines[i] = sin(x[i]) to within 4e-16 relative, by vector instructions. sines may be x. */
void vrk_sin(size_t count, const double *x, double *sines);

/* ---- Kernels and methods: plain values, which vrk_solve checks ---- */

typedef enum { VRK_RIESZ = 1, VRK_EXPONENTIAL, VRK_PRONY, VRK_LAPLACE } vrk_kernel_family;

/* The Laplace transform of b at z. It is called off the negative axis only, and never from two threads of
 * one solve at once. */
__extension__ typedef double _Complex vrk_transform(double _Complex z, const double *parameters);

typedef struct {
    vrk_kernel_family family;
    double parameter; /* rho, a, the number of Prony terms, or a transform's first parameter */
    double weights[VRK_MAX_PRONY];
    double rates[VRK_MAX_PRONY];
    char name[VRK_NAME_SIZE]; /* this and the rest are what vrk_laplace was given */
    vrk_transform *transform;
    size_t parameter_count;
    double parameters[VRK_MAX_PARAMETERS];
} vrk_kernel;

/* b(t) = t^(rho-2) / Gamma(rho-1), for 1 < rho < 2. */
vrk_kernel vrk_riesz(double rho);
/* b(t) = exp(-a t), for a > 0. */
vrk_kernel vrk_exponential(double a);
/* b(t) = sum weights[i] exp(-rates[i] t), for weights >= 0 and rates >= 0. Copies both arrays. */
vrk_kernel vrk_prony(size_t count, const double *weights, const double *rates);
/* Any completely monotone b, by its transform: lib/kernel/README.md has the exact class, and a table of
 * kernels. Copies the name and the parameters, of which there may be none. */
vrk_kernel vrk_laplace(const char *name, vrk_transform *transform, size_t count, const double *parameters);

/* A term adds factor phi_k(node h z), with k = phi, to a[row][column]. Both count from 1, and row stages + 1
 * is the weights b, whose node is 1. A term's node of 0 means the row's own. Column 1 is left out: it
 * follows from the condition that row i sums to c_i phi_1(c_i h z). */
typedef struct {
    size_t row, column;
    double factor;
    size_t phi;
    double node;
} vrk_term;

/* An explicit method. nodes[0] is 0, and the others lie in (0, 1]. The terms come in any order, and end at
 * the first that is all zeros. */
typedef struct {
    const char *name;
    size_t stages;
    double nodes[VRK_MAX_STAGES];
    vrk_term terms[VRK_MAX_TERMS];
} vrk_tableau;

typedef enum {
    VRK_DEFAULT_METHOD = 0,
    VRK_EULER,
    VRK_ERK2,
    VRK_ERK3,
    VRK_ERK4,
    VRK_QUADRATURE,
    VRK_TRAPEZOIDAL,
    VRK_CUSTOM
} vrk_method_family;

typedef struct {
    vrk_method_family family;
    size_t count; /* of the nodes that the caller chose: erk2 and quadrature only */
    double nodes[VRK_MAX_NODES];
    const vrk_tableau *tableau; /* vrk_custom only */
} vrk_method;

vrk_method vrk_euler(void);
/* The paper's two-stage method, for 0 < c2 <= 1. */
vrk_method vrk_erk2(double c2);
vrk_method vrk_erk3(void);
vrk_method vrk_erk4(void);
/* The rule on distinct nodes in [0, 1], the first of them 0. It has order `count` for f(x,t), and
 * at most 2 if f depends on u. Copies the nodes. */
vrk_method vrk_quadrature(size_t count, const double *nodes);
/* The implicit exponential trapezoidal rule, of order 2, by fixed-point iteration to rounding. */
vrk_method vrk_trapezoidal(void);
/* A method of your own. The tableau is not copied, so it must outlive the method. */
vrk_method vrk_custom(const vrk_tableau *tableau);

/* ---- Spaces ----
 * A solution is vrk_space_size() coordinates. On an interval or a box they multiply the products of
 * sqrt(2/L) sin(k pi x/L), k = 1, 2, ..., last axis fastest. For a matrix they are the plain vector,
 * and for eigenpairs the coefficients of the functions. A constructor that fails sets *space to NULL. */

typedef struct vrk_space vrk_space;

typedef struct {
    size_t count;
    size_t dim;
    const double *x[VRK_MAX_DIM];        /* x[axis][i] */
    const double *gradient[VRK_MAX_DIM]; /* of u, for the f of a problem with `gradient`; else NULL */
} vrk_points;

/* A = -Laplacian on (0, length), or on a box, with u = 0 on the boundary. */
vrk_status vrk_space_interval(double length, size_t modes, vrk_space **space);
vrk_status vrk_space_box(size_t dim, const double *lengths, const size_t *modes, vrk_space **space);
/* A = entries: n x n, row-major, symmetric, positive definite. Entry i is the point x[0] = i. */
vrk_status vrk_space_matrix(size_t n, const double *entries, vrk_space **space);
/* Any self-adjoint A, by its eigenvalues, which are >= 0 and in any order. functions[k points->count + i] is
 * eigenfunction k at point i. `weights` is a quadrature rule on the points, under which the functions are
 * orthonormal to within 1e-6. f sees all those points at once, in their order. Copies everything. */
vrk_status vrk_space_eigenpairs(size_t modes, const double *eigenvalues, const vrk_points *points,
                                const double *weights, const double *functions, vrk_space **space);
void vrk_space_free(vrk_space *space);

size_t vrk_space_size(const vrk_space *space);
/* In the order of the coordinates; ascending for a matrix. The space owns the array. */
const double *vrk_space_eigenvalues(const vrk_space *space);

/* A function of one point x[0], ..., x[dim-1]. */
typedef double vrk_function(const double *x, void *user);

/* The coordinates of a function, by the quadrature that the solver applies to f. */
vrk_status vrk_space_project(const vrk_space *space, vrk_function *function, void *user, double *u);
/* values[i] = u at the point points[i dim], ..., points[i dim + dim-1], which must lie in the domain.
 * On a matrix or eigenpairs, only the space's own points do. */
vrk_status vrk_space_evaluate(const vrk_space *space, const double *u, size_t count, const double *points,
                              double *values);
/* The V-norm |A^nu (u - v)|, for any nu. nu = 0 gives the L2 norm, and v may be NULL for 0. */
vrk_status vrk_space_norm(const vrk_space *space, double nu, const double *u, const double *v, double *norm);

/* ---- Solving ---- */

/* Sets f[i] = f(x_i, t, u[i]) and returns 0; anything else stops the solve. The points are any part
 * of the grid, boundary included, in any order. One solve never makes two calls at once. */
typedef int vrk_source(const vrk_points *at, double t, const double *u, double *f, void *user);

/* Sees the coordinates after step 1, 2, ... and returns 0; anything else stops the solve. */
typedef int vrk_observer(size_t step, double t, const double *u, void *user);

typedef struct {
    vrk_kernel kernel;
    const vrk_space *space;
    const double *u0;
    vrk_source *f; /* NULL for none */
    void *user;    /* handed to f */
    double t_end;
    bool gradient; /* f also gets at->gradient[axis][i]. Intervals and boxes only */
} vrk_problem;

typedef enum {
    VRK_FAST = 0,
    VRK_LITERAL /* the paper's history sums: euler and erk2 on uniform steps, Riesz or exponential kernel */
} vrk_engine;

/* Zero means the default. Give either steps or tolerance. */
typedef struct {
    vrk_method method; /* with steps; default vrk_erk2(0.5). A tolerance takes none, or vrk_erk4(), as none */
    size_t steps;
    double grading;   /* t_m = T (m/steps)^grading, from 0.1 to 10; default 1 */
    double tolerance; /* on the absolute L2 error, at T and at each of `times` */
    size_t max_steps; /* with a tolerance; default VRK_DEFAULT_MAX_STEPS */
    vrk_engine engine;
    vrk_observer *observer;
    void *observer_user;
    size_t time_count;   /* further output: the solution at times[i], in [0, T] and in any order, ... */
    const double *times; /* ... goes to solutions + i vrk_space_size(). The steps stay as they are. */
    double *solutions;
    /* Times the largest norm that the solution reaches. It adds to `tolerance`, and either is enough. */
    double relative_tolerance;
    double max_step;      /* with a tolerance: the longest time between two samples of f; default T/100 */
    size_t break_count;   /* f jumps at breaks[i], which come in any order. A step ends at each, ... */
    const double *breaks; /* ... and f is sampled on that step's side. Those outside [0, T] are ignored. */
} vrk_options;

typedef struct {
    char message[VRK_MESSAGE_SIZE]; /* the cause of a failure; empty after a success */
    size_t steps;                   /* taken */
    size_t rejected;                /* with a tolerance */
    double error_estimate;          /* with a tolerance: of the L2 error at T */
    double t;                       /* reached: exactly t_end after a success */
    double rounding; /* an estimate, on the safe side, of the L2 error at T that no choice of steps removes */
} vrk_report;

/* Writes the solution at t_end to u, which may be u0. A failure leaves u as it was. report may be NULL. */
vrk_status vrk_solve(const vrk_problem *problem, const vrk_options *options, double *u, vrk_report *report);

/* Writes the coordinates of a known solution at time t, and returns 0. */
typedef int vrk_solution(double t, double *u, void *user);

typedef struct {
    double at_end;
    double largest; /* over all steps */
} vrk_errors;

/* Solves, and measures the V-norm of the difference from `exact` after each step. */
vrk_status vrk_solve_errors(const vrk_problem *problem, const vrk_options *options, vrk_solution *exact,
                            void *user, double nu, vrk_errors *errors, vrk_report *report);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
