#include "summary.h"

#include "support.h"

#include <math.h>

static const double ERRORS[] = {1e-2, 1e-4, 1e-6, 1e-9, 1e-12};
/* A row needs an error of so many times the reference's. */
static const double ROW_MARGIN = 10;
enum { SIDES = 4 }; /* of a table: two of vrk, and then two rivals */

typedef struct {
    double seconds; /* infinite for a solver that did not run */
    bool reached;   /* or else its ladder ended at those seconds, short of the error */
} reading;

static reading read_off(const ladder *l, double error)
{
    const double seconds = seconds_to_reach(l, error);
    if (isfinite(seconds) || l->count == 0) return (reading){seconds, isfinite(seconds)};
    return (reading){l->rungs[l->count - 1]->timed.seconds, false};
}

static reading faster(reading a, reading b)
{
    return a.seconds <= b.seconds ? a : b;
}

static void add_time(table *t, reading r)
{
    if (isinf(r.seconds))
        add_cell(t, "%s", "");
    else
        add_cell(t, "%s%s", r.reached ? "" : "over ", rounded(1e3 * r.seconds, 2).text);
}

static void add_speedup(table *t, reading ours, reading rival)
{
    if (isinf(rival.seconds) || !(ours.reached || rival.reached))
        add_cell(t, "%s", "");
    else
        add_cell(t, "%s%s",
                 !rival.reached  ? "over "
                 : !ours.reached ? "under "
                                 : "",
                 rounded(rival.seconds / ours.seconds, 2).text);
}

/* Adds the cells up to the speed-ups. False, with none added, if nothing is known about that error. */
static bool start_row(const panel *results, const solver_id *sides, double error, reading *times, table *t)
{
    bool reached = false;
    for (size_t i = 0; i < SIDES; i++) {
        times[i] = read_off(&results->ladders[sides[i]], error);
        reached = reached || times[i].reached;
    }
    if (!reached || error < ROW_MARGIN * results->p.uncertainty) return false;
    add_cell(t, "%s", panel_name(results));
    add_cell(t, "%s", one_digit(error).text);
    for (size_t i = 0; i < SIDES; i++) add_time(t, times[i]);
    return true;
}

table own_steps_new(void)
{
    return table_new(
        "own_steps", true,
        "problem,error,vrk ms,vrk ms (max_step = T),CVODE ms,rk8pd ms,speed-up,speed-up (max_step = T)");
}

void add_own_steps(const panel *results, table *t)
{
    for (size_t i = 0; i < COUNT(ERRORS); i++) {
        reading times[SIDES];
        if (!start_row(results, (solver_id[]){TOLERANCE, ANY_STEP, CVODE, RK8PD}, ERRORS[i], times, t))
            continue;
        add_speedup(t, times[0], faster(times[2], times[3]));
        add_speedup(t, times[1], faster(times[2], times[3]));
    }
}

table tuned_mesh_new(void)
{
    return table_new(
        "tuned_mesh", true,
        "problem,error,graded erk4 ms,erk2 ms,CQ ms,literal ms,speed-up on CQ,speed-up on literal");
}

void add_tuned_mesh(const panel *results, table *t)
{
    for (size_t i = 0; i < COUNT(ERRORS); i++) {
        reading times[SIDES];
        if (!start_row(results, (solver_id[]){ERK4_GRADED, ERK2, QUADRATURE, LITERAL}, ERRORS[i], times, t))
            continue;
        /* A time that vrk has not shown to be enough earns it no speed-up. */
        const reading ours =
            times[0].reached == times[1].reached ? faster(times[0], times[1]) : times[times[1].reached];
        add_speedup(t, ours, times[2]);
        add_speedup(t, ours, times[3]);
    }
}
