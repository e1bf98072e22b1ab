/* The V-norm |A^nu (u - v)|, for use many times over. */
#ifndef VRK_NORM_H
#define VRK_NORM_H

#include <vrk.h>

typedef struct {
    const vrk_space *space;
    double *weights;            /* lambda^nu, or NULL for nu = 0 */
    double *difference, *modes; /* u - v, in the caller's coordinates and in the eigenbasis */
} vrk_v_norm;

/* vrk_v_norm_free is due even after a failure. */
vrk_status vrk_v_norm_init(vrk_v_norm *norm, const vrk_space *space, double nu);
/* u and v are in the caller's coordinates, and v may be NULL for 0. */
double vrk_v_distance(const vrk_v_norm *norm, const double *u, const double *v);
void vrk_v_norm_free(vrk_v_norm *norm);

#endif
