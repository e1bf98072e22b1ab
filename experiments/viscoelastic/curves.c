#include "curves.h"

#include <stdio.h>

enum { DIGITS = 7, POINTS_PER_DECADE = 10, MOST_DECIMALS = 300, PLAIN_DECIMALS = 10, NUMBER_SIZE = 32 };
static const double FINEST = 1e-10;  /* of a curve's largest value: finer digits differ between compilers */
static const double SLOWEST = 1e-60; /* a rate below this counts as 0 */

void write_relaxation(vrk_run *run, const vrk_kernel *kernel, double t_end)
{
    const size_t count = (size_t)kernel->parameter;
    double slowest = INFINITY, fastest = 0;
    bool is_solid = false;
    for (size_t i = 0; i < count; i++) {
        if (kernel->weights[i] == 0) continue;
        is_solid |= kernel->rates[i] < SLOWEST;
        if (kernel->rates[i] >= SLOWEST)
            slowest = fmin(slowest, kernel->rates[i]), fastest = fmax(fastest, kernel->rates[i]);
    }
    if (fastest == 0) slowest = fastest = 1 / t_end;
    /* A fluid's modulus falls without end, and would flatten the rest of the curve. */
    const long first = lround(POINTS_PER_DECADE * log10(0.01 / fastest)),
               last = lround(POINTS_PER_DECADE * log10((is_solid ? 100 : 4) / slowest));
    vrk_table *table = vrk_run_data(run, "relaxation", "t,modulus");
    for (long point = first; point <= last; point++) {
        const double t = pow(10, (double)point / POINTS_PER_DECADE);
        double modulus = 0;
        for (size_t i = 0; i < count; i++) modulus += kernel->weights[i] * exp(-kernel->rates[i] * t);
        vrk_table_row(table, "%.10g,%.*g", t, DIGITS, modulus);
    }
}

static double at_midpoint(vrk_run *run, const vrk_space *space, const double *u)
{
    double value = NAN;
    vrk_run_check(run, vrk_space_evaluate(space, u, 1, (const double[]){0.5}, &value), "the midpoint");
    return value;
}

/* To DIGITS significant digits, less those that the error leaves open. */
static const char *rounded(double value, double error, char text[NUMBER_SIZE])
{
    const double decimals =
        fmin(MOST_DECIMALS, fmin(DIGITS - 1 - floor(log10(fabs(value))), floor(-log10(error))));
    const double units = nearbyint(value * pow(10, decimals));
    if (units == 0) return "0";
    if (decimals >= 0 && decimals <= PLAIN_DECIMALS)
        snprintf(text, NUMBER_SIZE, "%.*f", (int)decimals, value);
    else
        snprintf(text, NUMBER_SIZE, "%.*e", (int)log10(fabs(units)), units * pow(10, -decimals));
    return text;
}

void write_midpoint(vrk_run *run, const vrk_space *space, const char *name, size_t count, const double *times,
                    const double *computed, const double *independent, double uncertainty)
{
    const size_t modes = vrk_space_size(space);
    double *u = vrk_run_zeros(run, count), *v = vrk_run_zeros(run, count), largest = 0, difference = 0;
    for (size_t i = 0; i < count; i++) {
        u[i] = at_midpoint(run, space, computed + i * modes);
        v[i] = at_midpoint(run, space, independent + i * modes);
        largest = fmax(largest, fabs(v[i]));
        difference = fmax(difference, fabs(u[i] - v[i]));
    }
    if (difference > largest / 100)
        vrk_run_warn(run,
                     "at the %zu times of midpoint.csv the %s is known only to %.1e, and is at most %.1e. "
                     "A shorter --t-end shows its waves",
                     count, name, difference, largest + difference);
    const double finest = fmax(FINEST * largest, uncertainty);
    vrk_table *table = vrk_run_data(run, "midpoint", "quantity,t,u,u_independent");
    for (size_t i = 0; i < count; i++) {
        char left[NUMBER_SIZE], right[NUMBER_SIZE];
        vrk_table_row(table, "%s,%.10g,%s,%s", name, times[i], rounded(u[i], fmax(finest, difference), left),
                      rounded(v[i], finest, right));
    }
}
