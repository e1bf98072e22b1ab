/* The one stepper. It keeps the memory, and sums rows of a scheme. A driver gives it the step size, and the
 * samples of g for each row: runge_kutta.c for given steps, and adams.c for a tolerance. */
#ifndef VRK_STEPPER_H
#define VRK_STEPPER_H

#include "base/mode.h"
#include "solver/loops.h"
#include "space/space.h"

/* An accuracy that no expansion reaches, so that each does its best. */
#define VRK_BEST_ACCURACY 1e-16

/* What a driver asks for. */
typedef struct {
    const vrk_scheme *scheme;
    size_t rows;     /* vectors of modes for the driver's own use */
    bool uniform;    /* all steps have one size, and each is accepted */
    double shortest; /* step that will be tried */
    double accuracy; /* of the expansion, as in vrk_scope */
} vrk_demand;

typedef struct {
    const vrk_problem *problem;
    vrk_report *report;
    vrk_mode caller; /* the floating-point mode for callbacks */
    const vrk_solver_loops *loops;
    size_t threads;
    vrk_demand demand;
    vrk_plan plan;

    double *vectors; /* the allocation that holds the next four */
    double *u;       /* the solution, in the eigenbasis */
    double *trial;   /* the row last summed */
    double *rows;    /* the driver's */
    double *work;    /* the space's */

    vrk_expansion expansion;
    vrk_factors factors;
    vrk_memory memory;
    vrk_pass pass;         /* the latest */
    double *spare_advance; /* the memory may need the old table while the factors get a new one */
    size_t step;           /* within the block */
    size_t steps_taken;
} vrk_stepper;

/* About the bytes that a stepper takes. Reads only the size and the extreme eigenvalues of the space. */
double vrk_stepper_bytes(const vrk_problem *problem, vrk_demand demand);

/* Makes the vectors, and sets u to u0. vrk_stepper_free is due whatever this returns. */
vrk_status vrk_stepper_init(vrk_stepper *stepper, const vrk_problem *problem, vrk_demand demand,
                            vrk_mode caller, vrk_report *report);
/* Expands the kernel for stepper->demand. A driver may change all of that but `rows`, and call it again. */
vrk_status vrk_stepper_expand(vrk_stepper *stepper);
void vrk_stepper_free(vrk_stepper *stepper);

static inline double *vrk_stepper_row(const vrk_stepper *stepper, size_t i)
{
    return stepper->rows + i * stepper->plan.stride;
}

/* Goes to t = 0, with u = factor u0. */
void vrk_stepper_start(vrk_stepper *stepper, double factor);
/* Gets ready to sum the rows of a step of size h. It may be called again with another h. */
void vrk_stepper_prepare(vrk_stepper *stepper, double h);

typedef struct {
    size_t node, entry_count, sample_count;
    const vrk_entry *entries;
    const double *g[VRK_MAX_STAGES];
    /* The row is the new solution. It may be summed again, but then no other step size may be prepared. */
    bool ends_step;
} vrk_row_input;

/* Puts the row in `trial`. False if that is not finite. */
bool vrk_stepper_sum(vrk_stepper *stepper, const vrk_row_input *row);
/* Moves on to the end of the step. */
void vrk_stepper_accept(vrk_stepper *stepper);

/* An estimate of the L2 error that rounding has left in the step just accepted, which ends at `end`, at the
 * time `before_end` earlier and from then on. It overwrites `trial`. */
double vrk_stepper_rounding(vrk_stepper *stepper, double end, double before_end);

#endif
