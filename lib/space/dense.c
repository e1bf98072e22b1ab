#include "space/dense.h"

#include "base/allocate.h"
#include "base/mode.h"
#include "base/parallel.h"
#include "space/loops.h"

#include <float.h>
#include <math.h>

/* A pass over this many entries of the table is as much work as one mode of an interval. */
enum { ENTRIES_PER_MODE = 32 };
/* Two points are the same if they differ by this share of their size, which is rounding. */
static const double SAME_POINT = 4 * DBL_EPSILON;

typedef struct {
    const vrk_dense *dense;
    const double *from;
    double *to;
} product;

static void sum_tiles(void *context, const vrk_share *share)
{
    const product *p = context;
    const vrk_dense *d = p->dense;
    const size_t first = share->begin * VRK_TILE, end = vrk_min(share->end * VRK_TILE, d->space.points.count);
    VRK_PICK_PATH(vrk_space_loops)
        ->combine_rows(d->space.modes, end - first, d->functions + first, d->pitch, p->from, p->to + first);
}

static void integrate_modes(void *context, const vrk_share *share)
{
    const product *p = context;
    const vrk_dense *d = p->dense;
    const vrk_space_loops *loops = VRK_PICK_PATH(vrk_space_loops);
    /* Backwards, so as to start on the rows that the sum has left in the cache. */
    for (size_t k = share->end; k-- > share->begin;)
        p->to[k] = loops->dot(d->space.points.count, d->functions + k * d->pitch, p->from);
}

void vrk_dense_sum(const vrk_dense *dense, size_t threads, const double *coefficients, double *values)
{
    vrk_parallel(threads, dense->pitch / VRK_TILE, sum_tiles, &(product){dense, coefficients, values});
}

void vrk_dense_integrate(const vrk_dense *dense, size_t threads, double *values, double *coefficients)
{
    for (size_t i = 0; i < dense->space.points.count; i++) values[i] *= dense->weights[i];
    vrk_parallel(threads, dense->space.modes, integrate_modes, &(product){dense, values, coefficients});
}

static size_t work_size(const vrk_space *space, size_t threads, bool gradient)
{
    (void)threads, (void)gradient;
    return 2 * ((const vrk_dense *)space)->pitch;
}

static int apply(const vrk_space *space, const vrk_forcing *forcing)
{
    const vrk_dense *d = (const vrk_dense *)space;
    double *u = forcing->work, *f = u + d->pitch;
    vrk_dense_sum(d, forcing->threads, forcing->u, u);
    const int code = forcing->f(&space->points, forcing->t, u, f, forcing->user);
    const vrk_mode caller = vrk_enter_own_mode();
    if (code == 0) vrk_dense_integrate(d, forcing->threads, f, forcing->g);
    vrk_restore_mode(caller);
    return code;
}

/* For a matrix, whose weights are all 1. */
static void rotate(const vrk_space *space, bool to_modes, const double *from, double *to)
{
    const vrk_dense *d = (const vrk_dense *)space;
    if (to_modes)
        vrk_parallel(1, space->modes, integrate_modes, &(product){d, from, to});
    else
        vrk_dense_sum(d, 1, from, to);
}

/* The number of the point x, or the count of points if it is none of them. */
static size_t find_point(const vrk_dense *d, const double *x)
{
    const vrk_points *at = &d->space.points;
    if (!vrk_all_finite(at->dim, x)) return at->count;
    const double slack = SAME_POINT * vrk_distance(at->dim, NULL, x, NULL);
    size_t low = 0, found = at->count;
    for (size_t high = at->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (at->x[0][d->by_place[middle]] < x[0] - slack)
            low = middle + 1;
        else
            high = middle;
    }
    for (double nearest = slack; low < at->count && at->x[0][d->by_place[low]] <= x[0] + slack; low++) {
        const size_t i = d->by_place[low];
        double distance = 0;
        for (size_t a = 0; a < at->dim; a++) distance = fmax(distance, fabs(at->x[a][i] - x[a]));
        if (distance <= nearest) nearest = distance, found = i;
    }
    return found;
}

static vrk_status evaluate(const vrk_space *space, const double *u, size_t count, const double *points,
                           double *values)
{
    const vrk_dense *d = (const vrk_dense *)space;
    const size_t dim = space->points.dim;
    for (size_t i = 0; i < count; i++)
        if (find_point(d, points + i * dim) == space->points.count) return VRK_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++) {
        const size_t point = find_point(d, points + i * dim);
        if (space->type->rotate)
            values[i] = u[point];
        else
            VRK_PICK_PATH(vrk_space_loops)
                ->combine_rows(space->modes, 1, d->functions + point, d->pitch, u, values + i);
    }
    return VRK_OK;
}

static void free_parts(vrk_space *space)
{
    vrk_release(((vrk_dense *)space)->functions);
    vrk_release(((vrk_dense *)space)->by_place);
}

static const vrk_space_type TYPES[] = {[VRK_COEFFICIENTS] = {work_size, apply, NULL, evaluate, free_parts},
                                       [VRK_POINT_VALUES] = {work_size, apply, rotate, evaluate, free_parts}};

vrk_dense *vrk_dense_new(vrk_coordinates coordinates, size_t modes, size_t points, size_t dim)
{
    vrk_dense *d = (vrk_dense *)vrk_space_new(&TYPES[coordinates], sizeof *d, modes);
    if (!d) return NULL;
    d->pitch = vrk_round_up(points, VRK_TILE);
    d->functions = vrk_allocate(modes + 1 + dim, d->pitch * sizeof(double));
    d->by_place = vrk_allocate(points, sizeof *d->by_place);
    if (!d->functions || !d->by_place) {
        vrk_space_free(&d->space);
        return NULL;
    }
    d->weights = d->functions + modes * d->pitch;
    d->space.points = (vrk_points){.count = points, .dim = dim};
    for (size_t a = 0; a < dim; a++) d->space.points.x[a] = d->x[a] = d->weights + (1 + a) * d->pitch;
    d->space.bytes = (double)(modes + 2 + dim) * (double)d->pitch * sizeof(double);
    d->space.effort = vrk_max(modes, modes * points / ENTRIES_PER_MODE);
    return d;
}
