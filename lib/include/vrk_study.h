/* What experiments share. An experiment states its problem and its claims in a vrk_study, and
 * vrk_study_main does the rest: flags, references, ladders of steps, orders, verdicts and tables.
 * lib/study/README.md is the manual. */
#ifndef VRK_STUDY_H
#define VRK_STUDY_H

#include <math.h>
#include <stdbool.h>
#include <vrk.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define VRK_PI 3.14159265358979323846
#define VRK_ORDER_SLACK 0.15
#define VRK_STUDY_LIST 32  /* kernels, claims, data, steps or tolerances in a vrk_study */
#define VRK_FLAG_LIST 1024 /* values after one flag */
#define VRK_PRINTF(place) __attribute__((format(printf, place, (place) + 1)))

/* An initial value, in one of three forms. With none it is 0. Coefficients suit rough data, which quadrature
 * would spoil. */
typedef struct {
    const char *name;
    double (*initial)(const double *x);
    /* Coordinate k = 1, 2, ... of the space. On a box k is a flat index, with the last axis fastest, so its
     * meaning changes with the number of modes. */
    double (*coefficient)(size_t k);
    /* On an interval or a box: the coefficient of the mode with the wave number k[axis] = 1, 2, ... */
    double (*box_coefficient)(const size_t *k);
} vrk_data;

typedef enum {
    VRK_ABOUT = 0, /* |observed - expected| <= VRK_ORDER_SLACK */
    VRK_AT_LEAST,  /* observed >= expected - VRK_ORDER_SLACK */
    VRK_BELOW,     /* observed < expected - VRK_ORDER_SLACK: the order is lost */
    VRK_AT_MOST    /* observed <= expected, with no slack: for what is not an order */
} vrk_relation;

/* "This method has this order", judged on the finest pair of steps that the reference resolves. */
typedef struct {
    vrk_method method;
    double order;
    vrk_relation relation;
    double grading;     /* as in vrk_options */
    double nu;          /* of the V-norm; 0 is L2 */
    size_t most_steps;  /* ends the ladder before errors reach rounding; 0 for no end */
    const char *source; /* in place of the study's */
    double error;       /* in place of an order: every error on the ladder is at most this */
} vrk_claim;

/* The study's defaults, as the flags have changed them. Lists are ascending. */
typedef struct {
    size_t modes; /* along each axis */
    double t_end;
    size_t step_count, tolerance_count;
    const size_t *steps;
    const double *tolerances;
} vrk_settings;

typedef struct vrk_run vrk_run;

/* A flag of the experiment's own, such as {"material", "FILE", "a table of moduli"}. It takes one text. */
typedef struct {
    const char *name, *value, *meaning;
} vrk_text_flag;

/* Zero means the default, or none. Lists end at their first zero entry. An idle field gets a warning. */
typedef struct {
    const char *name;
    const char *source; /* of the claims, such as "Theorem 5.4" */

    double (*initial)(const double *x);
    vrk_data data[VRK_STUDY_LIST]; /* several initial values, in place of `initial` */
    vrk_source *f;                 /* its `user` points to the vrk_kernel in use */
    double (*exact)(const double *x, double t,
                    const vrk_kernel *kernel); /* replaces the computed reference */
    vrk_kernel kernels[VRK_STUDY_LIST];
    double lengths[VRK_MAX_DIM]; /* of the box; default: the interval (0, 1) */
    size_t modes;                /* along each axis; default 2500 on an interval, else 32 */
    double t_end;                /* default 1 */

    vrk_claim claims[VRK_STUDY_LIST];
    /* Sees each claim once for each kernel and initial value, before any solve, and may change any field. */
    void (*expect)(vrk_claim *claim, const vrk_kernel *kernel, const vrk_data *data);
    size_t steps[VRK_STUDY_LIST]; /* default, if there are claims: 8, 16, ..., 1024 */
    bool uniform_in_time;         /* judge the largest error over all steps */
    bool paper_errors;            /* also measure against the same method at twice the most steps */
    double reference_tolerance;   /* default 1e-11 */

    /* Anything that is not a ladder of steps. It is called once for each kernel, after the ladders. */
    void (*measure)(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings);
    double tolerances[VRK_STUDY_LIST]; /* for `measure` */

    bool gradient; /* f also gets at->gradient[axis][i] */
    /* Makes the space, in place of `lengths`. It may ignore `modes`. The run frees the space. */
    vrk_status (*space)(size_t modes, vrk_space **space);

    vrk_text_flag flags[VRK_STUDY_LIST];
    /* Called once, when the flags have been read and nothing has been computed. */
    void (*prepare)(vrk_run *run, const vrk_settings *settings);
} vrk_study;

/* Returns the exit status: 0, 1 for a failed run or claim, 2 for wrong usage. */
int vrk_study_main(const vrk_study *study, int argc, char **argv);

/* ---- Mathematics that several experiments need ---- */

/* The paper's problem: u0 = sin(pi x) / sqrt(2) and f = sin u. */
double vrk_half_first_mode(const double *x);
int vrk_sine_of_u(const vrk_points *at, double t, const double *u, double *f, void *user);

/* Coefficients on (0, 1) of 4x(1 - x), of the hat 1 - |2x - 1|, and of the step that is 1 for x < 1/2. */
double vrk_parabola(size_t k);
double vrk_hat(size_t k);
double vrk_step(size_t k);

/* int_0^t b(t-s) s^power ds for any power >= 0, from which to manufacture solutions; else NAN. */
double vrk_memory_of_power(const vrk_kernel *kernel, double power, double t);

/* log(e1/e2) / log(h1/h2), or NAN if that is not finite. */
double vrk_order(double h1, double e1, double h2, double e2);

/* "riesz", "exponential", "prony", or the name that vrk_laplace was given, which lives in *kernel. */
const char *vrk_kernel_name(const vrk_kernel *kernel);

/* ---- For `prepare` ---- */

/* The text after one of the study's own flags, or NULL if the flag was not given. */
const char *vrk_run_flag(vrk_run *run, const char *name);
/* Copies these kernels in place of the study's. A flag such as --rho beside them is wrong usage. */
void vrk_run_use_kernels(vrk_run *run, size_t count, const vrk_kernel *kernels);
/* Adds a row to settings.csv. The kernels and the text after each flag are recorded without it. */
void vrk_run_setting(vrk_run *run, const char *name, const char *format, ...) VRK_PRINTF(3);

/* ---- Messages, for `prepare` and `measure`. Each is one line, and needs no final newline. ---- */

/* To the standard output, unless --quiet is given. */
void vrk_run_say(vrk_run *run, const char *format, ...) VRK_PRINTF(2);
/* To the standard error, also with --quiet. The run goes on. */
void vrk_run_warn(vrk_run *run, const char *format, ...) VRK_PRINTF(2);
/* These end the run and write no table: as a failure with the status 1, or as wrong usage with 2. */
void vrk_run_fail(vrk_run *run, const char *format, ...) VRK_PRINTF(2) __attribute__((noreturn));
void vrk_run_refuse(vrk_run *run, const char *format, ...) VRK_PRINTF(2) __attribute__((noreturn));

/* ---- For `measure` ----
 * The vrk_run_ calls do not return on failure: they end the run, by longjmp, with a message and the
 * status 1. So do not make them from a solver's callback. What they hand out is freed after `measure`. */

/* The study's problem with this kernel and this many modes. data may be NULL for the study's first. */
vrk_problem vrk_run_problem(vrk_run *run, const vrk_kernel *kernel, size_t modes, const vrk_data *data);
double *vrk_run_zeros(vrk_run *run, size_t count);
vrk_report vrk_run_solve(vrk_run *run, const vrk_problem *problem, const vrk_options *options, double *u);
/* The same, but a failure is returned, with its cause in the report, and the run goes on. */
vrk_status vrk_run_try(vrk_run *run, const vrk_problem *problem, const vrk_options *options, double *u,
                       vrk_report *report);
/* The L2 norm of u - v. v may be NULL. */
double vrk_run_distance(vrk_run *run, const vrk_problem *problem, const double *u, const double *v);
void vrk_run_check(vrk_run *run, vrk_status status, const char *what);

/* Adds a row to claims.csv. The format describes the case. A claim whose `observed` is NAN has no verdict. */
void vrk_run_claim(vrk_run *run, const char *source, vrk_relation relation, double expected, double observed,
                   const char *format, ...) VRK_PRINTF(6);
/* The same, with a slack of its own in place of VRK_ORDER_SLACK. It also widens VRK_AT_MOST. */
void vrk_run_claim_within(vrk_run *run, const char *source, vrk_relation relation, double expected,
                          double slack, double observed, const char *format, ...) VRK_PRINTF(7);

/* Finds or starts a table with these comma-separated columns, after `kernel` and `parameter`. A table is
 * printed, and written as CSV, Markdown and LaTeX. Data is written as CSV only. */
typedef struct vrk_table vrk_table;
vrk_table *vrk_run_table(vrk_run *run, const char *name, const char *columns);
vrk_table *vrk_run_data(vrk_run *run, const char *name, const char *columns);

/* Adds a row for the kernel in use. The format has one conversion per column, between commas: %s, %zu,
 * %g (every digit), %e (an error), %f (an order), or the last three with a precision. NAN leaves a cell
 * empty. A failure ends the run later, so a callback may add rows. */
void vrk_table_row(vrk_table *table, const char *format, ...) VRK_PRINTF(2);

/* A `measure` that writes surface.csv: u(x,t) on an interval, or u(x,y,T) on a rectangle. With the study's
 * own `space` it shows u at that space's points: in one dimension as surface.csv, in two as points.csv. */
void vrk_surface(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings);

/* Maps (a, b) in the unit square to a point x[0], x[1] of a plane domain, and returns the value there of the
 * solution that has these coordinates. */
typedef double vrk_chart(double a, double b, size_t size, const double *u, double *x);
/* Writes surface.csv: u(x,y,T) on any plane domain, such as a disc with a for the radius and b the angle. */
void vrk_surface_on(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings, vrk_chart *chart);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
