/* The Laplacian on an interval, a rectangle or a box, whose eigenfunctions are products of sines. */
#include "base/allocate.h"
#include "base/mode.h"
#include "space/grid.h"

#include <float.h>
#include <math.h>

enum {
    DOUBLES_PER_CELL = 4, /* in the tables of an axis */
    POINTS_PER_MODE = 4   /* a grid with more than this is more work than its modes */
};
/* A point that lies outside by this share of the length has only been rounded, and is on the boundary. */
static const double ON_THE_BOUNDARY = 4 * DBL_EPSILON;

typedef struct {
    vrk_space space;
    vrk_grid grid;
} box;

static size_t work_size(const vrk_space *space, size_t threads, bool gradient)
{
    return vrk_grid_work_size(&((const box *)space)->grid, threads, gradient);
}

static int apply(const vrk_space *space, const vrk_forcing *forcing)
{
    return vrk_grid_apply(&((const box *)space)->grid, forcing);
}

/* Measured from the nearer end, the basis functions are exactly 0 at both. */
static void basis_at(const vrk_sine_tables *axis, double x, double *basis)
{
    const bool far = x > axis->length / 2;
    const double angle = M_PI * fmax(0, far ? axis->length - x : x) / axis->length;
    const double height = sqrt(2 / axis->length);
    for (size_t k = 0; k < axis->modes; k++) basis[k] = (double)(k + 1) * angle;
    vrk_sin(axis->modes, basis, basis);
    for (size_t k = 0; k < axis->modes; k++) basis[k] *= far && k % 2 ? -height : height;
}

/* The series over this axis and those after it. `basis` holds their functions at the point, axis by axis. */
static double sum_series(const box *b, size_t axis, const double *basis, const double *u)
{
    const size_t modes = b->grid.axes[axis].tables.modes,
                 block = b->space.modes / b->grid.outer[axis] / modes;
    const bool last = axis + 1 == b->grid.dim;
    double sum = 0;
    for (size_t k = modes; k-- > 0;)
        sum += basis[k] * (last ? u[k] : sum_series(b, axis + 1, basis + modes, u + k * block));
    return sum;
}

static vrk_status evaluate(const vrk_space *space, const double *u, size_t count, const double *points,
                           double *values)
{
    const box *b = (const box *)space;
    const size_t dim = b->grid.dim;
    for (size_t i = 0; i < count * dim; i++) {
        const double share = points[i] / b->grid.axes[i % dim].tables.length;
        if (!(share >= -ON_THE_BOUNDARY && share <= 1 + ON_THE_BOUNDARY)) return VRK_ERROR_ARGUMENT;
    }
    double *basis = vrk_allocate(space->modes + dim, sizeof *basis);
    if (!basis) return VRK_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        for (size_t a = 0, start = 0; a < dim; start += b->grid.axes[a++].tables.modes)
            basis_at(&b->grid.axes[a].tables, points[i * dim + a], basis + start);
        values[i] = sum_series(b, 0, basis, u);
    }
    vrk_release(basis);
    return VRK_OK;
}

static void free_parts(vrk_space *space)
{
    vrk_grid *grid = &((box *)space)->grid;
    for (size_t a = 0; a < grid->dim; a++) vrk_axis_free(&grid->axes[a]);
}

static const vrk_space_type BOX = {work_size, apply, NULL, evaluate, free_parts};

/* The first `block` eigenvalues are those of the later axes. Repeats them for each mode of this one. */
static void add_eigenvalues(double length, size_t modes, size_t block, double *lambda)
{
    for (size_t k = modes; k-- > 0;) {
        const double wave = (double)(k + 1) * M_PI / length;
        for (size_t j = 0; j < block; j++) lambda[k * block + j] = lambda[j] + wave * wave;
    }
}

static vrk_status fill(box *b, const double *lengths, const size_t *modes)
{
    vrk_grid *grid = &b->grid;
    size_t later_modes = 1, points = 1;
    for (size_t a = grid->dim; a-- > 0;) {
        if (!vrk_axis_init(&grid->axes[a], lengths[a], modes[a])) return VRK_ERROR_MEMORY;
        add_eigenvalues(lengths[a], modes[a], later_modes, b->space.lambda);
        later_modes *= modes[a];
        grid->outer[a] = b->space.modes / later_modes;
        grid->inner[a] = points;
        points *= grid->axes[a].points;
    }
    b->space.effort = vrk_max(b->space.modes, points / POINTS_PER_MODE);
    return VRK_OK;
}

static vrk_status build(size_t dim, const double *lengths, const size_t *modes, vrk_space **space)
{
    size_t total = 1;
    double doubles = 0;
    for (size_t a = 0; a < dim; a++) {
        if (!(lengths[a] >= VRK_MIN_SCALE && lengths[a] <= VRK_MAX_SCALE)) return VRK_ERROR_LENGTH;
        if (modes[a] < 1 || modes[a] > VRK_MAX_MODES / total) return VRK_ERROR_MODES;
        total *= modes[a];
        doubles += DOUBLES_PER_CELL * (double)vrk_axis_cells(modes[a]);
    }
    const double bytes = (doubles + (double)total) * sizeof(double);
    if (bytes > vrk_ram_limit()) return VRK_ERROR_MEMORY;
    box *b = (box *)vrk_space_new(&BOX, sizeof *b, total);
    if (!b) return VRK_ERROR_MEMORY;
    b->grid.dim = b->space.points.dim = dim;
    b->space.bytes = bytes;
    b->space.has_gradient = true;
    return vrk_space_finish(&b->space, fill(b, lengths, modes), space);
}

vrk_status vrk_space_box(size_t dim, const double *lengths, const size_t *modes, vrk_space **space)
{
    if (!space) return VRK_ERROR_ARGUMENT;
    *space = NULL;
    if (dim < 1 || dim > VRK_MAX_DIM) return VRK_ERROR_DIMENSION;
    if (!lengths || !modes) return VRK_ERROR_ARGUMENT;
    const vrk_mode caller = vrk_enter_own_mode();
    const vrk_status status = build(dim, lengths, modes, space);
    vrk_restore_mode(caller);
    return status;
}

vrk_status vrk_space_interval(double length, size_t modes, vrk_space **space)
{
    return vrk_space_box(1, &length, &modes, space);
}
