/* The search for a mesh on which each Adams step errs by a small share of the tolerance. */
#ifndef VRK_SEARCH_H
#define VRK_SEARCH_H

#include "solver/adams.h"

typedef struct {
    vrk_time_step step;
    size_t order;
} vrk_chosen_step;

typedef struct {
    vrk_adams adams;
    const vrk_options *options;
    const vrk_events *events;

    /* What the caller of a search may change for the next. */
    double shortest, accuracy; /* the demand on the expansion, which a search may raise too */
    double first_step;         /* to try at t = 0 */
    double after_break;        /* the longest first step after a break */
    double strictness;         /* 1, or less for a problem that amplifies errors */
    bool saves_steps;          /* steps may be twice the longest, so the check must halve them */
    /* A relative tolerance refers to the largest norm so far, or to a scale that is guessed ahead of it. */
    double first_scale, most_scale;
    /* Times at which a sample of f was a surprise. Every mesh has them, so it cannot step over that pulse. */
    vrk_time_list pins;

    /* What a search finds. */
    size_t step_count, step_capacity;
    vrk_chosen_step *steps;
    double largest_norm, scale;
    double load;                    /* |u0| + int |g|, which the error of the expansion multiplies */
    double misses;                  /* summed over the steps */
    double rounding, rounding_time; /* the largest at T and at the output times */
    bool outputs_are_written; /* not if one follows the start of its step too closely for the expansion */

    vrk_time_list pins_ahead; /* the nearest last */
} vrk_search;

/* The longest step: a little less than max_step, or than its default. */
double vrk_longest_step(double t_end, const vrk_options *options);
/* The tolerance for a solution that reaches this norm. */
double vrk_tolerance_at(const vrk_options *options, double norm);

/* After a step: raises search->rounding to that at the step's first output, or else at its end. */
void vrk_note_rounding(vrk_search *search, const vrk_time_step *step, double first_output);

/* Steps from 0 to T, and leaves the solution in the stepper. It starts again with a better expansion whenever
 * the demand proves too modest. */
vrk_status vrk_search_mesh(vrk_search *search);
void vrk_search_free(vrk_search *search);

#endif
