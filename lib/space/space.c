#include "space/space.h"

#include "base/allocate.h"
#include "base/mode.h"
#include "vector/vector.h"

#include <math.h>
#include <string.h>

vrk_space *vrk_space_new(const vrk_space_type *type, size_t size, size_t modes)
{
    vrk_space *space = vrk_allocate(1, size);
    if (!space) return NULL;
    *space = (vrk_space){.type = type, .modes = modes, .effort = modes};
    space->lambda = vrk_allocate(vrk_round_up(modes, VRK_TILE), sizeof(double));
    if (space->lambda) return space;
    vrk_release(space);
    return NULL;
}

static vrk_status bound_spectrum(vrk_space *space)
{
    double smallest = INFINITY, largest = 0;
    for (size_t k = 0; k < space->modes; k++) {
        const double lambda = space->lambda[k];
        if (lambda == 0) continue;
        if (!(lambda >= VRK_SMALLEST_EIGENVALUE && lambda <= VRK_LARGEST_EIGENVALUE))
            return VRK_ERROR_SPECTRUM;
        if (lambda < smallest) smallest = lambda;
        if (lambda > largest) largest = lambda;
    }
    space->lambda_min = largest > 0 ? smallest : 1;
    space->lambda_max = largest > 0 ? largest : 1;
    for (size_t k = space->modes; k % VRK_TILE != 0; k++) space->lambda[k] = space->lambda_max;
    return VRK_OK;
}

vrk_status vrk_space_finish(vrk_space *space, vrk_status status, vrk_space **result)
{
    if (status == VRK_OK) status = bound_spectrum(space);
    if (status == VRK_OK)
        *result = space;
    else
        vrk_space_free(space);
    return status;
}

void vrk_space_free(vrk_space *space)
{
    if (!space) return;
    space->type->free_parts(space);
    vrk_release(space->lambda);
    vrk_release(space);
}

size_t vrk_space_size(const vrk_space *space)
{
    return space ? space->modes : 0;
}

const double *vrk_space_eigenvalues(const vrk_space *space)
{
    return space ? space->lambda : NULL;
}

static void rotate(const vrk_space *space, bool to_modes, const double *from, double *to)
{
    if (space->type->rotate)
        space->type->rotate(space, to_modes, from, to);
    else
        memcpy(to, from, space->modes * sizeof *to);
}

void vrk_to_modes(const vrk_space *space, const double *from, double *to)
{
    rotate(space, true, from, to);
}

void vrk_from_modes(const vrk_space *space, const double *from, double *to)
{
    rotate(space, false, from, to);
}

typedef struct {
    vrk_function *function;
    void *user;
} pointwise;

static int sample(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    (void)t, (void)u;
    const pointwise *given = user;
    for (size_t i = 0; i < at->count; i++) {
        double x[VRK_MAX_DIM] = {0};
        for (size_t axis = 0; axis < at->dim; axis++) x[axis] = at->x[axis][i];
        f[i] = given->function(x, given->user);
    }
    return 0;
}

vrk_status vrk_space_project(const vrk_space *space, vrk_function *function, void *user, double *u)
{
    if (!space || !function || !u) return VRK_ERROR_ARGUMENT;
    const size_t padded = vrk_round_up(space->modes, VRK_TILE);
    double *zeros = vrk_allocate(2 * padded + space->type->work_size(space, 1, false), sizeof(double));
    if (!zeros) return VRK_ERROR_MEMORY;
    pointwise given = {function, user};
    const vrk_forcing forcing = {sample, &given, 0, zeros, zeros + padded, zeros + 2 * padded, 1, false};
    space->type->apply(space, &forcing);
    const bool finite = vrk_all_finite(space->modes, forcing.g);
    if (finite) vrk_from_modes(space, forcing.g, u);
    vrk_release(zeros);
    return finite ? VRK_OK : VRK_ERROR_NOT_FINITE;
}

vrk_status vrk_space_evaluate(const vrk_space *space, const double *u, size_t count, const double *points,
                              double *values)
{
    if (!space || !u || (count > 0 && (!points || !values))) return VRK_ERROR_ARGUMENT;
    if (!vrk_all_finite(space->modes, u)) return VRK_ERROR_NOT_FINITE;
    const vrk_mode caller = vrk_enter_own_mode();
    const vrk_status status = space->type->evaluate(space, u, count, points, values);
    vrk_restore_mode(caller);
    return status;
}
