/* The initial values and the source that several experiments use. */
#include <vrk_study.h>

double vrk_half_first_mode(const double *x)
{
    return sin(M_PI * x[0]) / M_SQRT2;
}

int vrk_sine_of_u(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    (void)t, (void)user;
    vrk_sin(at->count, u, f);
    return 0;
}

double vrk_parabola(size_t k)
{
    return k % 2 ? 16 * M_SQRT2 / pow((double)k * M_PI, 3) : 0;
}

double vrk_hat(size_t k)
{
    static const double SINE[] = {0, 1, 0, -1}; /* sin(k pi/2) */
    return 4 * M_SQRT2 * SINE[k % 4] / pow((double)k * M_PI, 2);
}

double vrk_step(size_t k)
{
    static const double COSINE[] = {1, 0, -1, 0}; /* cos(k pi/2) */
    return M_SQRT2 * (1 - COSINE[k % 4]) / ((double)k * M_PI);
}
