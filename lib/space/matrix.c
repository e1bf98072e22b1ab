/* Any symmetric positive definite matrix, through its eigenvectors. */
#include "base/allocate.h"
#include "base/mode.h"
#include "space/decompose.h"
#include "space/dense.h"

#include <math.h>

/* Of |a_ij - a_ji| to sqrt(a_ii a_jj): room for the rounding in assembling a symmetric matrix. */
static const double ASYMMETRY = 1e-12;

static vrk_status check_entries(size_t n, const double *a)
{
    if (!vrk_all_finite(n * n, a)) return VRK_ERROR_NOT_FINITE;
    bool definite = true, in_range = true;
    for (size_t i = 0; i < n; i++) {
        const double diagonal = a[i * n + i]; /* lies between the smallest eigenvalue and the largest */
        definite = definite && diagonal > 0;
        in_range = in_range && diagonal >= VRK_SMALLEST_EIGENVALUE && diagonal <= VRK_LARGEST_EIGENVALUE;
        for (size_t j = 0; j < i; j++) {
            const double size = sqrt(fabs(diagonal)) * sqrt(fabs(a[j * n + j])), entry = fabs(a[i * n + j]);
            if (fabs(a[i * n + j] - a[j * n + i]) > ASYMMETRY * fmax(size, entry))
                return VRK_ERROR_NOT_SYMMETRIC;
            definite = definite && entry < size;
        }
    }
    return !definite ? VRK_ERROR_NOT_DEFINITE : in_range ? VRK_OK : VRK_ERROR_SPECTRUM;
}

static vrk_status build(size_t n, const double *entries, vrk_space **space)
{
    if (2 * (double)(n * n) * sizeof(double) > vrk_ram_limit()) return VRK_ERROR_MEMORY;
    const vrk_status status = check_entries(n, entries);
    if (status != VRK_OK) return status;
    vrk_dense *d = vrk_dense_new(VRK_POINT_VALUES, n, n, 1);
    if (!d) return VRK_ERROR_MEMORY;
    for (size_t i = 0; i < n; i++) d->weights[i] = 1, d->x[0][i] = (double)i, d->by_place[i] = i;
    return vrk_space_finish(&d->space, vrk_decompose(n, entries, d->space.lambda, d->functions, d->pitch),
                            space);
}

vrk_status vrk_space_matrix(size_t n, const double *entries, vrk_space **space)
{
    if (!space) return VRK_ERROR_ARGUMENT;
    *space = NULL;
    if (n < 1 || n > VRK_MAX_MATRIX) return VRK_ERROR_MODES;
    if (!entries) return VRK_ERROR_ARGUMENT;
    const vrk_mode caller = vrk_enter_own_mode();
    const vrk_status status = build(n, entries, space);
    vrk_restore_mode(caller);
    return status;
}
