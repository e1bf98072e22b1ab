#include "solver/mesh.h"

#include "base/allocate.h"

#include <float.h>
#include <gsl/gsl_sort.h>
#include <math.h>

/* Two times that differ by less than these shares are the same time, computed in two ways. */
static const double SAME_BREAK = 4 * DBL_EPSILON, SAME_OUTPUT = 2 * DBL_EPSILON;

static bool same_break(double a, double b)
{
    return fabs(a - b) <= SAME_BREAK * fmin(a, b);
}

static void sort_breaks(vrk_events *events, const vrk_options *options, double t_end)
{
    double *breaks = events->breaks;
    for (size_t i = 0; i < options->break_count; i++)
        breaks[i] = same_break(options->breaks[i], t_end) ? t_end : options->breaks[i];
    gsl_sort(breaks, 1, options->break_count);
    size_t kept = 0;
    for (size_t i = 0; i < options->break_count && breaks[i] <= t_end; i++) {
        events->break_at_zero |= breaks[i] == 0;
        if (breaks[i] > 0 && (kept == 0 || !same_break(breaks[i], breaks[kept - 1])))
            breaks[kept++] = breaks[i];
    }
    breaks[events->break_count = kept] = INFINITY;
}

bool vrk_events_init(vrk_events *events, const vrk_options *options, double t_end)
{
    const size_t count = options->time_count;
    *events = (vrk_events){.time_count = count,
                           .breaks = vrk_allocate(options->break_count + 1, sizeof(double)),
                           .times = vrk_allocate(count + 1, sizeof(double)),
                           .places = vrk_allocate(count, sizeof(size_t)),
                           .solutions = options->solutions};
    if (!events->breaks || !events->times || !events->places) return false;
    sort_breaks(events, options, t_end);
    gsl_sort_index(events->places, options->times, 1, count);
    for (size_t i = 0; i < count; i++)
        events->times[i] = fmax(0, fmin(options->times[events->places[i]], t_end));
    events->times[count] = INFINITY;
    return true;
}

void vrk_events_free(vrk_events *events)
{
    vrk_release(events->breaks);
    vrk_release(events->times);
    vrk_release(events->places);
}

bool vrk_is_before(double t, double end)
{
    return t < end - SAME_OUTPUT * end;
}

bool vrk_is_after(double t, double end)
{
    return t > end + SAME_OUTPUT * end;
}

double vrk_shortest_part(const vrk_events *events, const vrk_time_step *step, size_t *served)
{
    double shortest = step->h;
    for (; !vrk_is_after(events->times[*served], step->end); ++*served) {
        const double t = events->times[*served];
        if (t > 0 && vrk_is_before(t, step->end)) shortest = fmin(shortest, t - step->start);
    }
    return shortest;
}

double vrk_graded_time(double t_end, size_t steps, double grading, size_t m)
{
    const double share = (double)m / (double)steps;
    return t_end * (grading == 1 ? share : pow(share, grading));
}

vrk_walk vrk_start_walk(double t_end, const vrk_options *options, const vrk_events *events)
{
    return (vrk_walk){t_end, options->steps, options->grading, events,
                      .step.before_break = events->break_at_zero};
}

bool vrk_next_step(vrk_walk *walk)
{
    if (walk->m == walk->steps) return false;
    const double start = walk->step.end, next_break = walk->events->breaks[walk->breaks_passed];
    const double knot = vrk_graded_time(walk->t_end, walk->steps, walk->grading, walk->m + 1);
    const bool on_knot = same_break(next_break, knot), at_break = on_knot || next_break < knot;
    const double end = at_break ? next_break : knot, uniform = walk->t_end / (double)walk->steps;
    /* Whole uniform steps all get the same h, so that they can share their factors. */
    const bool whole = walk->grading == 1 && fabs(end - start - uniform) <= 4 * SAME_BREAK * end;
    walk->step =
        (vrk_time_step){start, end, whole ? uniform : end - start, walk->step.before_break, at_break};
    walk->m += on_knot || !at_break;
    walk->breaks_passed += at_break;
    return true;
}

bool vrk_append_time(vrk_time_list *list, double t)
{
    double *times = vrk_with_room(list->times, list->count, &list->capacity, sizeof *times);
    if (!times) return false;
    list->times = times;
    times[list->count++] = t;
    return true;
}
