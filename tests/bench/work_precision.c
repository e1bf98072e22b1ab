#include "work_precision.h"

#include "checks.h"
#include "summary.h"
#include "support.h"

#include <vrk_study.h>

static const double SMALLEST_ERROR = 1e-12, SECONDS_PER_RUNG = 0.3;
/* The seconds of a run that ends a ladder. Solvers with a tolerance get more, to reach small errors. */
static const double SHORT_RUN = 1, LONG_RUN = 3;
enum { ROUNDS = 4 };

static void measure(panel *results)
{
    job *jobs[SOLVER_COUNT * MAX_RUNGS];
    size_t count = 0;
    find_reference(&results->p);
    for (solver_id id = 0; id < SOLVER_COUNT; id++) {
        ladder *l = &results->ladders[id];
        *l = climb(solver_for(id, &results->p), &results->p, SMALLEST_ERROR,
                   id <= RK8PD ? LONG_RUN : SHORT_RUN);
        for (size_t i = 0; i < l->count; i++) jobs[count++] = &l->rungs[i]->timed;
    }
    race(count, jobs, ROUNDS, SECONDS_PER_RUNG);
}

static void list_points(const panel *results, table *points)
{
    for (solver_id id = 0; id < SOLVER_COUNT; id++)
        for (size_t i = 0; i < results->ladders[id].count; i++) {
            const trial *t = results->ladders[id].rungs[i];
            if (!error_is_known(t)) continue;
            add_cell(points, "%s", vrk_kernel_name(&t->p->kernel));
            add_cell(points, "%g", t->p->kernel.parameter);
            add_cell(points, "%s", data_name(t->p->data));
            add_cell(points, "%s", solver_name(id));
            add_cell(points, "%g", t->setting);
            add_cell(points, "%.3e", t->timed.seconds);
            add_cell(points, "%.3e", trial_error(t));
        }
}

static void panel_free(panel *results)
{
    for (solver_id id = 0; id < SOLVER_COUNT; id++) ladder_free(&results->ladders[id]);
    problem_free(&results->p);
}

comparison_tables compare_solvers(verdicts *checks)
{
    const vrk_kernel kernels[] = {vrk_riesz(1.5), vrk_exponential(2)};
    comparison_tables tables = {
        table_new("work_precision", false, "kernel,parameter,data,solver,setting,seconds,error"),
        own_steps_new(), tuned_mesh_new()};
    for (size_t i = 0; i < COUNT(kernels); i++)
        for (data_kind data = PAPER_DATA; data <= ROUGH_DATA; data++) {
            panel results = {.p = problem_new(kernels[i], data, 1, MODES)};
            fprintf(stderr, "  measure error against time: %s\n", panel_name(&results));
            measure(&results);
            list_points(&results, &tables.points);
            add_own_steps(&results, &tables.own_steps);
            add_tuned_mesh(&results, &tables.tuned_mesh);
            check_solvers(&results, checks);
            panel_free(&results);
        }
    return tables;
}
