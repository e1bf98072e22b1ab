/* The solution at the points of a picture. */
#include "space/space.h"
#include "study/reference.h"
#include "study/tables.h"

#include <string.h>

enum { SIDE = 41, POINTS = SIDE * SIDE, FEWEST_STEPS = 256, DIGITS = 6 /* of the largest value */ };

/* If half the steps change a picture by less than this part of it, erk4 has its digits nearly right. */
static const double SETTLED = 1e-4;

static double share(size_t i)
{
    return (double)i / (SIDE - 1);
}

/* Without a computed reference, nothing else says whether the steps are enough. */
static void warn_if_unsettled(vrk_run *run, const vrk_problem *problem, size_t steps, const double *u)
{
    const vrk_options halved = vrk_accurate_options(steps / 2);
    double *coarse = vrk_run_zeros(run, problem->space->modes);
    const bool solved = vrk_run_try(run, problem, &halved, coarse, NULL) == VRK_OK;
    const double size =
        fmax(vrk_run_distance(run, problem, u, NULL), vrk_run_distance(run, problem, problem->u0, NULL));
    const double change = solved ? vrk_run_distance(run, problem, u, coarse) : size;
    if (change > SETTLED * size)
        vrk_run_warn(run, "with %zu steps, the picture for %s is right to %.0e of its size only", steps,
                     vrk_kernel_name(&problem->kernel), change / size);
}

/* The coordinates at `count` times, evenly from 0 to T; or at T alone if count is 1. */
static const double *solve(vrk_run *run, const vrk_problem *problem, const vrk_settings *settings,
                           size_t count)
{
    /* The steps on which the reference had already converged, or else those of the finest ladder. */
    const size_t finest = settings->step_count ? settings->steps[settings->step_count - 1] : 0;
    const size_t steps = run->reference_steps ? run->reference_steps / 2 : finest;
    vrk_options options = vrk_accurate_options(steps > FEWEST_STEPS ? steps : FEWEST_STEPS);
    double times[SIDE], *u = vrk_run_zeros(run, problem->space->modes);
    if (count > 1) {
        for (size_t j = 0; j < SIDE; j++) times[j] = problem->t_end * share(j);
        options.time_count = SIDE;
        options.times = times;
        options.solutions = vrk_run_zeros(run, SIDE * problem->space->modes);
    }
    vrk_run_solve(run, problem, &options, u);
    if (!run->reference_steps) warn_if_unsettled(run, problem, options.steps, u);
    return count > 1 ? options.solutions : u;
}

/* Each row is two coordinates and a value. */
typedef double row[3];

static void write_rows(vrk_run *run, const char *name, const char *columns, size_t count, row *rows)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(rows[i][0] + rows[i][1] + rows[i][2]))
            vrk_run_fail(run, "the surface is not finite at (%g, %g)", rows[i][0], rows[i][1]);
        largest = fmax(largest, fabs(rows[i][2]));
    }
    vrk_table *table = vrk_run_data(run, name, columns);
    char text[VRK_NUMBER_SIZE];
    for (size_t i = 0; i < count; i++)
        vrk_table_row(table, "%.10g,%.10g,%s", rows[i][0], rows[i][1],
                      vrk_significant(rows[i][2], largest, DIGITS, text));
}

/* Finds the far corner of a box: it is the largest point at which vrk_space_project calls its function. */
static double note_corner(const double *x, void *corner)
{
    for (size_t axis = 0; axis < 2; axis++)
        ((double *)corner)[axis] = fmax(((double *)corner)[axis], x[axis]);
    return 0;
}

/* Sets the coordinates of a grid over a box, or over an interval or a space's points and the time. */
static void lay_grid(vrk_run *run, const vrk_problem *problem, row *rows)
{
    const vrk_points *own = &problem->space->points;
    double corner[2] = {0, 0}, *sorted = vrk_run_zeros(run, own->count + problem->space->modes);
    size_t count = 0;
    if (own->count > 0)
        count = vrk_sort_without_repeats(own->count, memcpy(sorted, own->x[0], own->count * sizeof *sorted));
    else
        vrk_run_check(run, vrk_space_project(problem->space, note_corner, corner, sorted), "the surface");
    if (own->dim == 1) corner[1] = problem->t_end;
    for (size_t i = 0; i < POINTS; i++) {
        rows[i][0] =
            count ? sorted[lround((double)(count - 1) * share(i % SIDE))] : corner[0] * share(i % SIDE);
        rows[i][1] = corner[1] * share(i / SIDE);
    }
}

void vrk_surface(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    const vrk_problem problem = vrk_run_problem(run, kernel, settings->modes, NULL);
    const vrk_points *own = &problem.space->points;
    if (own->dim > 2)
        vrk_run_fail(run, "a surface needs one or two dimensions, such as an interval or a rectangle");
    const bool in_time = own->dim == 1, scattered = !in_time && own->count > 0;
    const size_t count = scattered ? own->count : POINTS;
    row *rows = vrk_run_allocate(run, count, sizeof *rows);
    if (!scattered) lay_grid(run, &problem, rows);
    const double *u = solve(run, &problem, settings, in_time ? SIDE : 1);
    for (size_t i = 0; i < count; i++) {
        if (scattered) rows[i][0] = own->x[0][i], rows[i][1] = own->x[1][i];
        const double *now = in_time ? u + i / SIDE * problem.space->modes : u;
        vrk_run_check(run, vrk_space_evaluate(problem.space, now, 1, rows[i], &rows[i][2]), "the surface");
    }
    write_rows(run, scattered ? "points" : "surface", in_time ? "x,t,u" : "x,y,u", count, rows);
}

void vrk_surface_on(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings, vrk_chart *chart)
{
    const vrk_problem problem = vrk_run_problem(run, kernel, settings->modes, NULL);
    const double *u = solve(run, &problem, settings, 1);
    row *rows = vrk_run_allocate(run, POINTS, sizeof *rows);
    for (size_t i = 0; i < POINTS; i++)
        rows[i][2] = chart(share(i % SIDE), share(i / SIDE), problem.space->modes, u, rows[i]);
    write_rows(run, "surface", "x,y,u", POINTS, rows);
}
