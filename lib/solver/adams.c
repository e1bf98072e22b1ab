#include "solver/adams.h"

#include "base/allocate.h"
#include "base/parallel.h"
#include "solver/samples.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Where a first step is probed. It is no simple fraction of the step, which a periodic load could match. */
static const double PROBE = 0.69315;
enum { REACH_ROW = VRK_MAX_ORDER + 1, SPARE_ROW };

void vrk_adams_scheme(double accuracy, vrk_scheme *scheme)
{
    *scheme = (vrk_scheme){.stages = 1, .node_count = 1, .row_node_count = 1, .nodes = {1}};
    const size_t coefficients = accuracy > 3e-11 ? 4 : 5;
    scheme->degree = scheme->response_count = scheme->inflow_count = coefficients;
    for (size_t p = 1; p <= scheme->degree; p++) scheme->responses[p - 1].phi = p;
}

vrk_status vrk_adams_start(vrk_adams *adams, double shortest, double accuracy, double factor)
{
    vrk_stepper *s = adams->stepper;
    if (!adams->reach || shortest != s->demand.shortest || accuracy != s->demand.accuracy) {
        vrk_adams_scheme(accuracy, &adams->scheme);
        s->demand = (vrk_demand){&adams->scheme, s->demand.rows, false, shortest, accuracy};
        const vrk_status status = vrk_stepper_expand(s);
        if (status != VRK_OK) return status;
        adams->reach = vrk_stepper_row(s, REACH_ROW);
        adams->spare = vrk_stepper_row(s, SPARE_ROW);
        s->loops->reach(&s->expansion, s->problem->t_end, adams->reach);
    }
    vrk_stepper_start(s, factor);
    adams->factor = factor;
    adams->known = 0;
    for (size_t p = 0; p <= VRK_MAX_ORDER; p++) {
        double *m = adams->legendre[p];
        m[p] = 1;
        for (size_t k = p; k > 0; k--) m[k - 1] = -m[k] * (double)(k * k) / (double)((p + k) * (p - k + 1));
    }
    for (size_t i = 0; i <= VRK_MAX_ORDER; i++) adams->g[i] = vrk_stepper_row(s, i);
    return VRK_OK;
}

/* Where sample i lies, if the step goes from 0 to 1. */
static double place(const vrk_adams *adams, const vrk_time_step *step, size_t i)
{
    return i == 0 ? 1 : (adams->t[i] - step->start) / step->h;
}

/* Lowers the polynomial sum_p m_p x^p from `count` coefficients to `kept`, by subtracting multiples of the
 * Legendre polynomials of [0, 1]. That leaves its integrals against all polynomials of the lower degree. */
static void economise(const vrk_adams *adams, double *m, size_t count, size_t kept)
{
    for (size_t p = count; p-- > kept;)
        for (size_t k = 0; k < p; k++) m[k] -= m[p] * adams->legendre[p][k];
}

/* Sums the first `share` of the step, for the polynomial through `order` known samples and, if `corrected`,
 * the new one. If the Lagrange polynomial of a sample is sum_p m_p x^p, that sample has the weights p! m_p
 * phi_{p+1}. */
static bool sum_polynomial(const vrk_adams *adams, const vrk_time_step *step, size_t order, bool corrected,
                           double share, bool ends_step)
{
    const size_t count = order + corrected, kept = vrk_min(count, adams->stepper->plan.scheme->degree);
    vrk_entry entries[VRK_MAX_ORDER + 1];
    vrk_row_input row = {
        .entry_count = kept, .sample_count = count, .entries = entries, .ends_step = ends_step};
    double x[VRK_MAX_ORDER + 1], scales[VRK_MAX_ORDER + 1];
    for (size_t l = 0; l < count; l++) {
        const size_t sample = l < order ? l + 1 : 0;
        row.g[l] = adams->g[sample];
        x[l] = place(adams, step, sample);
        scales[l] = l == 0 ? adams->factor : scales[l - 1] * (double)l * share;
        entries[l] = (vrk_entry){l, {l == 0 ? adams->factor : 0}};
    }
    for (size_t i = 1; i < count; i++) {
        double m[VRK_MAX_ORDER + 1] = {1}, divisor = 1;
        for (size_t l = 0, degree = 0; l < count; l++) {
            if (l == i) continue;
            for (size_t p = ++degree; p > 0; p--) m[p] = m[p - 1] - x[l] * m[p];
            m[0] *= -x[l];
            divisor *= x[i] - x[l];
        }
        economise(adams, m, count, kept);
        for (size_t p = 0; p < kept; p++) entries[p].of[i] = scales[p] * m[p] / divisor;
    }
    return vrk_stepper_sum(adams->stepper, &row);
}

typedef struct {
    const vrk_stepper *stepper;
    vrk_misses sums;
} miss_job;

/* On one thread, so that the order of the sums does not depend on how many there are. */
static void sum_misses(void *context, const vrk_share *share)
{
    (void)share;
    miss_job *job = context;
    job->stepper->loops->misses(&job->sums, job->stepper->expansion.tiles);
}

static void find_misses(vrk_adams *adams, const vrk_time_step *step, double unit)
{
    miss_job job = {adams->stepper,
                    {.count = adams->orders, .reach = adams->reach, .h = step->h, .unit = unit}};
    vrk_misses *sums = &job.sums;
    memcpy(sums->g, adams->g, sizeof adams->g);
    double x[VRK_MAX_ORDER] = {0};
    for (size_t k = 0; k < adams->orders; k++) { /* the Lagrange polynomials on k + 1 samples, at x = 1 */
        x[k] = place(adams, step, k + 1);
        sums->of[k][k] = 1;
        for (size_t l = 0; l < k; l++) {
            const double inverse = 1 / (x[l] - x[k]);
            sums->of[k][l] = sums->of[k - 1][l] * (1 - x[k]) * inverse;
            sums->of[k][k] *= (x[l] - 1) * inverse;
        }
    }
    vrk_parallel(1, 1, sum_misses, &job);
    /* f also feels the rounding of t, times its slope. That of the step before is not spoilt by a jump. */
    adams->slope = unit * sqrt(sums->misses[0]) / step->h / step->h;
    const double change = fmin(adams->slope, adams->slope_before) * step->h / unit * step->end;
    const double noise = DBL_EPSILON * (2 * sqrt(sums->size) + change / 2);
    for (size_t q = 1; q <= adams->orders; q++) {
        const double miss = sqrt(sums->misses[q - 1]) - ldexp(noise, (int)q); /* the weights add up to 2^q */
        adams->miss[q] = isnan(miss) ? INFINITY : unit * fmax(miss, 0);
    }
    /* Economising leaves out the Legendre polynomial of degree `kept`. Its factor follows from that miss. */
    const size_t kept = adams->stepper->plan.scheme->degree;
    double left_out = kept <= adams->orders ? adams->miss[kept] * fabs(adams->legendre[kept][0]) / 4 : 0;
    for (size_t k = 0; k < kept && kept <= adams->orders; k++) left_out /= 1 - x[k];
    for (size_t q = kept; q <= adams->orders; q++) adams->miss[q] += left_out;
    adams->impulse = unit * sqrt(sums->impulse);
}

vrk_status vrk_adams_try(vrk_adams *adams, const vrk_time_step *step, size_t order, double unit)
{
    vrk_stepper *s = adams->stepper;
    if (adams->known <= 1) { /* the first step, whose first sample can depend on its size */
        const vrk_status status = vrk_sample_start(s, step, adams->g[1]);
        if (status != VRK_OK) return status;
        adams->t[adams->known = 1] = step->start;
        adams->slope_before = 0;
    }
    adams->orders = vrk_min(order + 1, adams->known);
    for (size_t q = 1; q <= adams->orders; q++) adams->miss[q] = INFINITY;
    vrk_stepper_prepare(s, step->h);
    if (!sum_polynomial(adams, step, order, false, 1, false)) return VRK_OK;
    const vrk_status status = vrk_sample(s, vrk_stage_time(step, 1), s->trial, adams->g[0]);
    if (status == VRK_OK) find_misses(adams, step, unit);
    return status;
}

vrk_status vrk_adams_probe(vrk_adams *adams, const vrk_time_step *step, double unit, double *t)
{
    *t = adams->t[2] = vrk_stage_time(step, PROBE);
    const vrk_status status = vrk_sample(adams->stepper, *t, adams->stepper->u, adams->g[2]);
    if (status != VRK_OK) return status;
    adams->orders = 2;
    find_misses(adams, step, unit);
    adams->orders = 1;
    const bool stands_out = adams->miss[2] > 2 * adams->miss[1];
    if (!stands_out) *t = NAN;
    adams->miss[1] = stands_out ? adams->miss[2] : fmin(adams->miss[1], adams->miss[2] * PROBE / (1 - PROBE));
    return VRK_OK;
}

static void serve(const vrk_adams *adams, const double *u, const vrk_events *outputs, size_t i,
                  double *difference)
{
    const vrk_space *space = adams->stepper->problem->space;
    double *solution = outputs->solutions + outputs->places[i] * space->modes;
    vrk_from_modes(space, u, difference ? adams->spare : solution);
    if (difference) *difference = fmax(*difference, vrk_distance(space->modes, NULL, adams->spare, solution));
}

bool vrk_adams_advance(vrk_adams *adams, const vrk_time_step *step, size_t order, const vrk_events *outputs,
                       size_t *served, double *difference)
{
    vrk_stepper *s = adams->stepper;
    for (; outputs && vrk_is_before(outputs->times[*served], step->end); ++*served) {
        const double part = outputs->times[*served] - step->start;
        if (part > 0) {
            vrk_stepper_prepare(s, part);
            if (!sum_polynomial(adams, step, order, true, part / step->h, false)) return false;
        }
        serve(adams, part > 0 ? s->trial : s->u, outputs, *served, difference);
    }
    if (s->factors.h != step->h) vrk_stepper_prepare(s, step->h);
    if (!sum_polynomial(adams, step, order, true, 1, true)) return false;
    vrk_stepper_accept(s);
    for (; outputs && !vrk_is_after(outputs->times[*served], step->end); ++*served)
        serve(adams, s->u, outputs, *served, difference);
    double *oldest = adams->g[VRK_MAX_ORDER];
    adams->t[0] = step->end;
    memmove(adams->g + 1, adams->g, VRK_MAX_ORDER * sizeof *adams->g);
    memmove(adams->t + 1, adams->t, VRK_MAX_ORDER * sizeof *adams->t);
    adams->g[0] = oldest;
    adams->slope_before = adams->slope;
    adams->known = step->before_break ? 0 : vrk_min(adams->known + 1, VRK_MAX_ORDER);
    return true;
}
