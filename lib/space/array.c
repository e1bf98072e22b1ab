#include "space/array.h"

#include "space/loops.h"

#include <math.h>

/* A sum of squares in this range has lost nothing to overflow or underflow. */
static const double SAFE_LOW = 1e-250, SAFE_HIGH = 1e250;

bool vrk_all_finite(size_t count, const double *values)
{
    return VRK_PICK_PATH(vrk_space_loops)->all_finite(count, values);
}

double vrk_distance(size_t count, const double *weights, const double *u, const double *v)
{
    const double sum = VRK_PICK_PATH(vrk_space_loops)->squared_distance(count, weights, u, v);
    if (sum > SAFE_LOW && sum < SAFE_HIGH) return sqrt(sum);
    double norm = 0;
    for (size_t k = 0; k < count; k++) {
        const double difference = v ? u[k] - v[k] : u[k];
        /* A weight may be infinite, as a negative power of the eigenvalue 0 is. */
        if (difference != 0) norm = hypot(norm, weights ? weights[k] * difference : difference);
    }
    return norm;
}
