/* What samples on long steps can miss, and a check on other long steps misses just the same:
 * - an oscillation in f that is faster than the steps, and may pass for a slow one;
 * - resonance. A wave that is too fast for the steps is carried along exactly, but what f does in time with
 *   it adds up unseen.
 * So the search looks for both now and then, with a few more samples of f. */
#ifndef VRK_ALIASING_H
#define VRK_ALIASING_H

#include "solver/adams.h"

typedef struct {
    const vrk_adams *adams;
    vrk_time_list *pins;
    double grid; /* shorter steps are this over a power of 2, so that all their pins fall on one grid */
    size_t max_steps;
    /* The rest starts as zeros. */
    double from, longest; /* the steps since f was last tested for an oscillation, and the longest of them */
} vrk_alias_watch;

typedef struct {
    const vrk_time_step *step;
    double first_output; /* that was not yet served before it */
    double tolerance;
    bool is_rough; /* its misses did not fall with the order */
} vrk_accepted_step;

/* To be called after each step. If the recent steps may have missed too much, it pins shorter ones and sets
 * *again. Its samples may also hit a pulse that lies ahead, and then it pins those. */
vrk_status vrk_watch_aliasing(vrk_alias_watch *watch, vrk_accepted_step latest, bool *again);

#endif
