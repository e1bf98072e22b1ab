/* Times: those that the caller lists, and the steps between them. */
#ifndef VRK_MESH_H
#define VRK_MESH_H

#include <vrk.h>

typedef struct {
    double start, end;
    double h; /* end - start, up to the rounding of those two */
    bool after_break, before_break;
} vrk_time_step;

/* The breaks and the output times of the options, in ascending order and within [0, T]. */
typedef struct {
    bool break_at_zero;
    size_t break_count, time_count;
    double *breaks; /* above 0, and further apart than rounding. Infinity follows the last */
    double *times;  /* infinity follows the last */
    size_t *places; /* of the times in the caller's list */
    double *solutions;
} vrk_events;

/* False if RAM runs out. vrk_events_free is due either way. */
bool vrk_events_init(vrk_events *events, const vrk_options *options, double t_end);
void vrk_events_free(vrk_events *events);

/* Whether an output time lies before the end of a step, or after it, by more than rounding. */
bool vrk_is_before(double t, double end);
bool vrk_is_after(double t, double end);
/* The shortest of the step and of the ways from its start to the output times within it. *served counts the
 * times before the step, and moves past those up to its end. */
double vrk_shortest_part(const vrk_events *events, const vrk_time_step *step, size_t *served);

/* t_m = T (m/steps)^grading, and exactly t_end for m = steps. */
double vrk_graded_time(double t_end, size_t steps, double grading, size_t m);

/* A walk along those times, with one more step for each break that lies between two of them. */
typedef struct {
    double t_end;
    size_t steps;
    double grading;
    const vrk_events *events;
    size_t m, breaks_passed;
    vrk_time_step step; /* the latest */
} vrk_walk;

vrk_walk vrk_start_walk(double t_end, const vrk_options *options, const vrk_events *events);
/* False after the last step. */
bool vrk_next_step(vrk_walk *walk);

/* It starts as zeros, and `times` is for free(). */
typedef struct {
    size_t count, capacity;
    double *times;
} vrk_time_list;

/* False if RAM runs out. */
bool vrk_append_time(vrk_time_list *list, double t);

#endif
