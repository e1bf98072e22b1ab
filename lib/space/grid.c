/* The axes go from modes to points one after another, from the last. Lines along the first axis then go to
 * the points, through f and back while they are in the cache, and the other axes follow them back. */
#include "space/grid.h"

#include "base/allocate.h"
#include "base/mode.h"
#include "base/parallel.h"

#include <pthread.h>
#include <string.h>

enum {
    BUNDLE = 64, /* neighbouring lines moved together: long pieces of a row pass best between cores */
    FIELDS = 1 + VRK_MAX_DIM, /* field 0 is u, and later f. Field 1 + a is the derivative along axis a */
    TRIES_BEFORE_SLEEP = 2000 /* another thread's turn in f is often shorter than being woken */
};

typedef struct sweep sweep;

/* Neighbouring lines along an axis, and the place where one thread works on them. */
typedef struct {
    const vrk_axis *axis;
    size_t outer, first, count; /* in an array they are [outer][...][first], and the next count - 1 */
    size_t inner;               /* the last size of that array */
    size_t pitch;               /* from one line of coefficients to the next */
    double *coefficients;       /* [count][pitch] */
    double *values[FIELDS];     /* [count][axis->line] */
    double *results;            /* of f: these overwrite values[0], one line lower */
    double *coordinates;        /* [dim - 1][axis->line]: of one line, along the later axes */
} bundle;

/* One evaluation of f. */
struct sweep {
    const vrk_grid *grid;
    const vrk_forcing *forcing;
    bool gradient;
    double *partial[VRK_MAX_DIM][FIELDS]; /* [axis > 0]: with that axis and those after it as points */
    double *scratch;
    size_t scratch_size;                    /* of each thread */
    size_t axis;                            /* that is being transformed, ... */
    void (*task)(sweep *s, const bundle *); /* ... and how */
    vrk_mode caller;
    pthread_mutex_t in_f;
    int code; /* that f returned */
};

/* Whether this field exists once this axis and those after it are points. */
static bool has_field(const sweep *s, size_t axis, size_t field)
{
    return field == 0 || (s->gradient && field > axis && field <= s->grid->dim);
}

static bundle lay_out_bundle(const sweep *s, size_t axis, vrk_arena *arena)
{
    bundle b = {.axis = &s->grid->axes[axis], .inner = s->grid->inner[axis]};
    const size_t lines = vrk_min(BUNDLE, b.inner), line = b.axis->line;
    b.pitch = vrk_round_up(b.axis->tables.modes, VRK_TILE) + VRK_WIDEST; /* no power of two, for the cache */
    b.coefficients = vrk_arena_take(arena, b.inner > 1 ? lines * b.pitch : 0);
    b.coordinates = vrk_arena_take(arena, (s->grid->dim - 1) * line);
    b.results = vrk_arena_take(arena, line);
    for (size_t field = 0; field < FIELDS; field++)
        if (has_field(s, axis, field)) b.values[field] = vrk_arena_take(arena, lines * line);
    return b;
}

static void lay_out(sweep *s, size_t threads, vrk_arena *arena)
{
    const vrk_grid *grid = s->grid;
    for (size_t axis = 0; axis < grid->dim; axis++) {
        for (size_t field = 0; field < FIELDS && axis > 0; field++)
            if (has_field(s, axis, field))
                s->partial[axis][field] = vrk_arena_take(arena, grid->outer[axis] * grid->inner[axis - 1]);
        vrk_arena scratch = {0};
        lay_out_bundle(s, axis, &scratch);
        s->scratch_size = vrk_max(s->scratch_size, scratch.used);
    }
    s->scratch = vrk_arena_take(arena, s->scratch_size * (grid->dim > 1 ? threads : 1));
}

size_t vrk_grid_work_size(const vrk_grid *grid, size_t threads, bool gradient)
{
    sweep s = {.grid = grid, .gradient = gradient};
    vrk_arena arena = {0};
    lay_out(&s, threads, &arena);
    return arena.used;
}

/* Where the bundle starts in an array that has `length` entries along its axis. */
static size_t start_of(const bundle *b, size_t length)
{
    return b->outer * length * b->inner + b->first;
}

/* Copies the bundle out of such an array, into lines that lie `pitch` apart. */
static void gather(const bundle *b, size_t length, const double *array, double *lines, size_t pitch)
{
    if (b->inner == 1)
        memcpy(lines, array + start_of(b, length), length * sizeof *lines);
    else
        b->axis->loops->transpose(length, b->count, array + start_of(b, length), b->inner, lines, pitch);
}

static void scatter(const bundle *b, size_t length, const double *lines, size_t pitch, double *array)
{
    if (b->inner == 1)
        memcpy(array + start_of(b, length), lines, length * sizeof *lines);
    else
        b->axis->loops->transpose(b->count, length, lines, pitch, array + start_of(b, length), b->inner);
}

/* Fills b->values: each field that the later axes left, and the derivative along this one. On the last axis
 * a bundle is one line, which is read from u where it lies. */
static void modes_to_lines(const sweep *s, const bundle *b)
{
    const size_t modes = b->axis->tables.modes, line = b->axis->line;
    const bool last = s->axis + 1 == s->grid->dim;
    const double *coefficients = last ? s->forcing->u + start_of(b, modes) : b->coefficients;
    for (size_t field = 0; field < FIELDS; field++) {
        if (!has_field(s, s->axis + 1, field)) continue;
        if (!last) gather(b, modes, s->partial[s->axis + 1][field], b->coefficients, b->pitch);
        for (size_t i = 0; i < b->count; i++) {
            vrk_to_grid(b->axis, coefficients + i * b->pitch, b->values[field] + i * line);
            if (field == 0 && s->gradient)
                vrk_slope_to_grid(b->axis, coefficients + i * b->pitch, b->values[1 + s->axis] + i * line);
        }
    }
}

static void lines_to_modes(const sweep *s, const bundle *b, double *lines)
{
    const size_t modes = b->axis->tables.modes;
    const bool last = s->axis + 1 == s->grid->dim;
    double *coefficients = last ? s->forcing->g + start_of(b, modes) : b->coefficients;
    for (size_t i = 0; i < b->count; i++)
        vrk_from_grid(b->axis, lines + i * b->axis->line, coefficients + i * b->pitch);
    if (!last) scatter(b, modes, coefficients, b->pitch, s->partial[s->axis + 1][0]);
}

/* What f sees of line i of a bundle along the first axis. */
static vrk_points points_of_line(const sweep *s, const bundle *b, size_t i)
{
    const vrk_grid *grid = s->grid;
    const size_t line = b->axis->line;
    vrk_points at = {.count = b->axis->points, .dim = grid->dim, .x = {b->axis->x}};
    for (size_t a = 1; a < at.dim; a++) {
        double *x = b->coordinates + (a - 1) * line;
        const double place = grid->axes[a].x[(b->first + i) / grid->inner[a] % grid->axes[a].points];
        b->axis->loops->fill(line, place, x);
        at.x[a] = x;
    }
    for (size_t a = 0; a < at.dim && s->gradient; a++) at.gradient[a] = b->values[1 + a] + i * line;
    return at;
}

/* The threads take turns in f, while the others go on with their transforms. False once f has failed. */
static bool call_f(sweep *s, const bundle *b)
{
    const vrk_forcing *forcing = s->forcing;
    int tries = 0;
    while (tries < TRIES_BEFORE_SLEEP && pthread_mutex_trylock(&s->in_f) != 0) tries++;
    if (tries == TRIES_BEFORE_SLEEP) pthread_mutex_lock(&s->in_f);
    vrk_restore_mode(s->caller);
    for (size_t i = 0; i < b->count && s->code == 0; i++) {
        const vrk_points at = points_of_line(s, b, i);
        const size_t start = i * b->axis->line;
        s->code = forcing->f(&at, forcing->t, b->values[0] + start, b->results + start, forcing->user);
    }
    vrk_flush_subnormals();
    const bool ok = s->code == 0;
    pthread_mutex_unlock(&s->in_f);
    return ok;
}

static void to_points(sweep *s, const bundle *b)
{
    modes_to_lines(s, b);
    for (size_t field = 0; field < FIELDS; field++)
        if (has_field(s, s->axis, field))
            scatter(b, b->axis->points, b->values[field], b->axis->line, s->partial[s->axis][field]);
}

static void through_f(sweep *s, const bundle *b)
{
    modes_to_lines(s, b);
    if (call_f(s, b)) lines_to_modes(s, b, b->results);
}

static void from_points(sweep *s, const bundle *b)
{
    gather(b, b->axis->points, s->partial[s->axis][0], b->values[0], b->axis->line);
    lines_to_modes(s, b, b->values[0]);
}

/* Threads share out the lines by tiles, so that no two write to one line of the cache. */
static size_t tiles_in(size_t lines)
{
    return vrk_round_up(lines, VRK_TILE) / VRK_TILE;
}

static void run_bundles(void *context, const vrk_share *share)
{
    sweep *s = context;
    bundle b = lay_out_bundle(s, s->axis, &(vrk_arena){.base = s->scratch + share->thread * s->scratch_size});
    const size_t tiles = tiles_in(b.inner);
    for (size_t tile = share->begin; tile < share->end; tile += tiles_in(b.count)) {
        b.outer = tile / tiles;
        b.first = tile % tiles * VRK_TILE;
        b.count = vrk_min(vrk_min(BUNDLE, b.inner - b.first), (share->end - tile) * VRK_TILE);
        s->task(s, &b);
    }
}

static void sweep_axis(sweep *s, size_t axis, void (*task)(sweep *, const bundle *))
{
    s->axis = axis;
    s->task = task;
    vrk_parallel(s->forcing->threads, s->grid->outer[axis] * tiles_in(s->grid->inner[axis]), run_bundles, s);
}

int vrk_grid_apply(const vrk_grid *grid, const vrk_forcing *forcing)
{
    sweep s = {
        .grid = grid, .forcing = forcing, .gradient = forcing->gradient, .in_f = PTHREAD_MUTEX_INITIALIZER};
    s.caller = vrk_enter_own_mode();
    lay_out(&s, forcing->threads, &(vrk_arena){.base = forcing->work});
    for (size_t axis = grid->dim - 1; axis > 0; axis--) sweep_axis(&s, axis, to_points);
    sweep_axis(&s, 0, through_f);
    for (size_t axis = 1; axis < grid->dim && s.code == 0; axis++) sweep_axis(&s, axis, from_points);
    pthread_mutex_destroy(&s.in_f);
    vrk_restore_mode(s.caller);
    return s.code;
}
