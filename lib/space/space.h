/* A space is the eigenvalues of A, and a way to apply f to a vector of modes. It never changes once it
 * is made: all that a solve writes lives in that solve's workspace. */
#ifndef VRK_SPACE_H
#define VRK_SPACE_H

#include "space/array.h"

#include <stdbool.h>
#include <vrk.h>

/* Between these the kernels' expansions neither overflow nor underflow. Every box lies inside. */
#define VRK_SMALLEST_EIGENVALUE 1e-60
#define VRK_LARGEST_EIGENVALUE 1e80

/* g = P_N f(t, u), both in the eigenbasis. */
typedef struct {
    vrk_source *f;
    void *user;
    double t;
    const double *u;
    double *g;
    double *work;
    size_t threads;
    bool gradient; /* f is also given the derivatives of u */
} vrk_forcing;

typedef struct {
    /* The doubles that `apply` needs in forcing->work, which start as zeros. */
    size_t (*work_size)(const vrk_space *space, size_t threads, bool gradient);
    /* Returns what f returns. Call it in the floating-point mode that f is to have. */
    int (*apply)(const vrk_space *space, const vrk_forcing *forcing);
    /* Between the caller's coordinates and the eigenbasis. NULL if they are the same. */
    void (*rotate)(const vrk_space *space, bool to_modes, const double *from, double *to);
    vrk_status (*evaluate)(const vrk_space *space, const double *u, size_t count, const double *points,
                           double *values);
    void (*free_parts)(vrk_space *space);
} vrk_space_type;

/* Each type of space starts with this. */
struct vrk_space {
    const vrk_space_type *type;
    size_t modes;
    size_t effort;  /* the modes of an interval that is as much work */
    double bytes;   /* held by the space */
    double *lambda; /* padded to whole tiles */
    /* The smallest positive eigenvalue and the largest. Both are 1 if every eigenvalue is 0. */
    double lambda_min, lambda_max;
    bool has_gradient; /* it can give f the derivatives of u */
    /* points.dim is the dimension. A space of a matrix or of eigenpairs knows its functions at these points
     * only. An interval or a box knows them everywhere, and its points.count is 0. */
    vrk_points points;
};

/* Allocates `size` bytes for a space and room for its eigenvalues; NULL on failure. */
vrk_space *vrk_space_new(const vrk_space_type *type, size_t size, size_t modes);
/* Once the eigenvalues are set: hands the space over if the status is VRK_OK, and frees it otherwise. */
vrk_status vrk_space_finish(vrk_space *space, vrk_status status, vrk_space **result);

/* from and to must not overlap. */
void vrk_to_modes(const vrk_space *space, const double *from, double *to);
void vrk_from_modes(const vrk_space *space, const double *from, double *to);

#endif
