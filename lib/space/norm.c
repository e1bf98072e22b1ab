#include "space/norm.h"

#include "base/allocate.h"
#include "base/mode.h"
#include "space/space.h"

#include <math.h>

vrk_status vrk_v_norm_init(vrk_v_norm *norm, const vrk_space *space, double nu)
{
    *norm = (vrk_v_norm){.space = space};
    if (!space || !isfinite(nu)) return VRK_ERROR_ARGUMENT;
    if (nu == 0) return VRK_OK;
    norm->weights = vrk_allocate(space->modes, 3 * sizeof(double));
    if (!norm->weights) return VRK_ERROR_MEMORY;
    norm->difference = norm->weights + space->modes;
    norm->modes = norm->difference + space->modes;
    for (size_t k = 0; k < space->modes; k++) norm->weights[k] = pow(space->lambda[k], nu);
    return VRK_OK;
}

double vrk_v_distance(const vrk_v_norm *norm, const double *u, const double *v)
{
    const size_t count = norm->space->modes;
    if (!norm->weights) return vrk_distance(count, NULL, u, v);
    for (size_t k = 0; k < count; k++) norm->difference[k] = v ? u[k] - v[k] : u[k];
    vrk_to_modes(norm->space, norm->difference, norm->modes);
    return vrk_distance(count, norm->weights, norm->modes, NULL);
}

void vrk_v_norm_free(vrk_v_norm *norm)
{
    vrk_release(norm->weights);
}

vrk_status vrk_space_norm(const vrk_space *space, double nu, const double *u, const double *v, double *norm)
{
    if (!u || !norm) return VRK_ERROR_ARGUMENT;
    const vrk_mode caller = vrk_enter_own_mode();
    vrk_v_norm measure;
    vrk_status status = vrk_v_norm_init(&measure, space, nu);
    const double value = status == VRK_OK ? vrk_v_distance(&measure, u, v) : 0;
    if (!isfinite(value)) status = VRK_ERROR_NOT_FINITE;
    vrk_v_norm_free(&measure);
    vrk_restore_mode(caller);
    if (status == VRK_OK) *norm = value;
    return status;
}
