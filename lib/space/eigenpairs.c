/* A user's own operator: its eigenvalues, and its eigenfunctions at the points of a quadrature rule. */
#include "base/allocate.h"
#include "base/mode.h"
#include "space/dense.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* The most by which projecting a sum of the functions may change it. f is projected with the same error.
 * This lets through the zeros of Bessel functions as GSL gives them, which are good to 2e-7. */
static const double ORTHONORMAL_TO = 1e-6;
enum { POWER_ITERATIONS = 8 };
/* A numerical eigensolver returns the eigenvalue 0 with an error below this share of the largest. */
static const double EIGENSOLVER_NOISE = 1e-13;

static vrk_status check_arguments(size_t modes, const double *eigenvalues, const vrk_points *points,
                                  const double *weights, const double *functions)
{
    if (!eigenvalues || !points || !weights || !functions || points->count < 1) return VRK_ERROR_ARGUMENT;
    if (points->dim < 1 || points->dim > VRK_MAX_DIM) return VRK_ERROR_DIMENSION;
    if (modes < 1 || modes > VRK_MAX_MODES / points->count) return VRK_ERROR_MODES;
    if (modes > points->count) return VRK_ERROR_ORTHONORMAL;
    bool finite = vrk_all_finite(modes, eigenvalues) && vrk_all_finite(points->count, weights) &&
                  vrk_all_finite(modes * points->count, functions);
    for (size_t a = 0; a < points->dim; a++) {
        if (!points->x[a]) return VRK_ERROR_ARGUMENT;
        finite = finite && vrk_all_finite(points->count, points->x[a]);
    }
    return finite ? VRK_OK : VRK_ERROR_NOT_FINITE;
}

/* With G the matrix of the functions' inner products, the power method finds the norm of G - I. That costs a
 * few evaluations of f, where G itself would cost one for each mode. */
static vrk_status check_orthonormal(const vrk_dense *d)
{
    const size_t modes = d->space.modes;
    double *values = vrk_allocate(d->pitch + 2 * modes, sizeof *values);
    if (!values) return VRK_ERROR_MEMORY;
    double *x = values + d->pitch, *projected = x + modes, defect = 0;
    for (size_t k = 0; k < modes; k++) x[k] = 2 + sin(pow((double)k + 1, 2)); /* with no pattern, and no 0 */
    for (int i = 0; i < POWER_ITERATIONS && defect <= ORTHONORMAL_TO; i++) {
        const double size = vrk_distance(modes, NULL, x, NULL);
        if (size == 0) break;
        for (size_t k = 0; k < modes; k++) x[k] /= size;
        vrk_dense_sum(d, 1, x, values);
        vrk_dense_integrate(d, 1, values, projected);
        for (size_t k = 0; k < modes; k++) x[k] -= projected[k];
        defect = vrk_distance(modes, NULL, x, NULL);
    }
    vrk_release(values);
    return defect <= ORTHONORMAL_TO ? VRK_OK : VRK_ERROR_ORTHONORMAL;
}

static vrk_status build(size_t modes, const double *eigenvalues, const vrk_points *points,
                        const double *weights, const double *functions, vrk_space **space)
{
    const size_t count = points->count;
    vrk_dense *d = vrk_dense_new(VRK_COEFFICIENTS, modes, count, points->dim);
    if (!d) return VRK_ERROR_MEMORY;
    const double noise = EIGENSOLVER_NOISE * gsl_stats_max(eigenvalues, 1, modes);
    for (size_t k = 0; k < modes; k++) {
        const bool zero = eigenvalues[k] < VRK_SMALLEST_EIGENVALUE && fabs(eigenvalues[k]) <= noise;
        d->space.lambda[k] = zero ? 0 : eigenvalues[k];
        memcpy(d->functions + k * d->pitch, functions + k * count, count * sizeof *functions);
    }
    memcpy(d->weights, weights, count * sizeof *weights);
    for (size_t a = 0; a < points->dim; a++) memcpy(d->x[a], points->x[a], count * sizeof(double));
    gsl_sort_index(d->by_place, points->x[0], 1, count);
    return vrk_space_finish(&d->space, check_orthonormal(d), space);
}

vrk_status vrk_space_eigenpairs(size_t modes, const double *eigenvalues, const vrk_points *points,
                                const double *weights, const double *functions, vrk_space **space)
{
    if (!space) return VRK_ERROR_ARGUMENT;
    *space = NULL;
    const vrk_mode caller = vrk_enter_own_mode();
    vrk_status status = check_arguments(modes, eigenvalues, points, weights, functions);
    if (status == VRK_OK) status = build(modes, eigenvalues, points, weights, functions, space);
    vrk_restore_mode(caller);
    return status;
}
