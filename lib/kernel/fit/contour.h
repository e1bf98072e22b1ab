/* Where s^ is sampled, where the shared rates lie, and the tables that lead from the one to the other.
 *
 * Both are evenly spaced in x, with z = -scale (cosh x - 1). The rates are on the real axis of x, and the
 * samples, three to a rate, on the line Im x = -angle, which is a hyperbola around the negative axis of z. */
#ifndef VRK_CONTOUR_H
#define VRK_CONTOUR_H

#include "kernel/fit/poles.h"

enum { VRK_SAMPLES_PER_RATE = 3, VRK_TESTS = 4, VRK_BLOCK = 8 };

typedef struct {
    double scale, angle;
    double clear;           /* the cosine of an angle beyond which a pole does not disturb the samples */
    double spacing;         /* of the samples */
    double phase;           /* sample m is at Re x = (m - margin + phase) spacing */
    size_t margin;          /* the samples on either side that a rate's weight depends on */
    size_t samples;         /* a whole number of blocks */
    size_t kept;            /* the rates that are kept as they are */
    size_t merged;          /* the terms in place of all faster ones: see kernel/merged.h */
    double edge;            /* the first rate that is not kept */
    double _Complex anchor; /* a point as far from 0 as the edge */
    double _Complex tests[VRK_TESTS]; /* the z at which the samples must give s^(z) back */
} vrk_contour;

/* A contour that serves these poles, and keeps its samples away from them. With no modes, it has the most
 * terms that any poles can need. */
vrk_contour vrk_plan_contour(const vrk_survey *survey, const vrk_scope *scope, size_t modes,
                             const vrk_pole *poles);

/* Sample m is *factor z s^(z), at the z that is returned. */
double _Complex vrk_sample_point(const vrk_contour *contour, size_t m, double _Complex *factor);
/* The pole's weight, less what the samples already hold of it. */
double _Complex vrk_own_weight(const vrk_contour *contour, vrk_pole pole);
/* What the term exp(zt) adds to Re(test s^(test)). */
double _Complex vrk_test_function(double _Complex test, double _Complex z);
/* Adds what a term gives to the moments, whether it is merged or not. Re(anchor s^(anchor)) completes m_1. */
void vrk_add_moments(const vrk_contour *contour, double _Complex z, bool merged, double _Complex weight,
                     double _Complex *moments);
double vrk_rate_at(const vrk_contour *contour, size_t j);

/* The tables have two rows for a sample: its real and its imaginary part. */

/* The samples that VRK_BLOCK neighbouring rates depend on. For rate j they start at VRK_SAMPLES_PER_RATE j.
 */
size_t vrk_filter_length(const vrk_contour *contour);
/* [2 length][VRK_BLOCK]: the weights of those rates. */
void vrk_tabulate_filter(const vrk_contour *contour, double *table);
/* [2 samples][merged + VRK_TESTS], zeroed by the caller: the moments, then the tests. */
void vrk_tabulate_ends(const vrk_contour *contour, const double *filter, double *table);

#endif
