#include "../support.h"
#include "table/read.h"
#include "targets.h"
#include "yardstick.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

static const char ARGUMENTS_FILE[] = "tests/data/mittag_leffler.csv";

enum { CALL_BATCH = 16, ROUNDS = 12 };

typedef struct {
    size_t count;
    double *arguments; /* [count][alpha, beta, x] */
    double *seconds;   /* [count]: the best so far */
} calls;

static calls read_calls(void)
{
    vrk_sheet sheet = {0};
    vrk_report report = {0};
    if (!vrk_read_csv(ARGUMENTS_FILE, &sheet, &report)) die("%s", report.message);
    if (sheet.columns < 3 || vrk_sheet_rows(&sheet) < 2) die("%s holds no arguments", ARGUMENTS_FILE);
    const size_t count = vrk_sheet_rows(&sheet) - 1;
    const calls c = {count, zeros(3 * count), zeros(count)};
    for (size_t i = 0; i < 3 * count; i++)
        if (!vrk_read_decimal(vrk_sheet_cell(&sheet, 1 + i / 3, i % 3), &c.arguments[i]))
            die("%s: row %zu is not numbers", ARGUMENTS_FILE, 2 + i / 3);
    for (size_t i = 0; i < count; i++) c.seconds[i] = INFINITY;
    vrk_sheet_free(&sheet);
    return c;
}

static void run_calls(void *context)
{
    const calls *c = context;
    for (size_t i = 0; i < c->count; i++) {
        const double *a = c->arguments + 3 * i, start = clock_seconds();
        double value = 0;
        for (size_t repeat = 0; repeat < CALL_BATCH; repeat++)
            if (vrk_mittag_leffler(a[0], a[1], a[2], &value) != VRK_OK)
                die("no Mittag-Leffler value at %g, %g, %g", a[0], a[1], a[2]);
        c->seconds[i] = fmin(c->seconds[i], (clock_seconds() - start) / CALL_BATCH);
    }
}

void measure_unit_costs(verdicts *targets)
{
    yardstick *unit = yardstick_new();
    calls c = read_calls();
    problem p = standard_problem(1, MODES);
    trial *solve = trial_of(ERK2, &p, STEPS);
    job values = {.run = run_calls, .context = &c};
    race(3, (job *[]){&unit->timed, &solve->timed, &values}, ROUNDS, INFINITY);

    const double fft = fft_seconds(unit);
    judge(targets, 1e6 * fft, (bound){0}, "GSL real FFT of length %d, microseconds", FFT_LENGTH);
    judge(targets, solve->timed.seconds / STEPS / fft, STEP_IN_FFTS, "two-stage step, in FFTs");
    judge(targets, gsl_stats_median(c.seconds, 1, c.count) / fft, (bound){AT_MOST, 1, 0.3},
          "median Mittag-Leffler value, in FFTs");

    trial_free(solve);
    problem_free(&p);
    free(c.arguments);
    free(c.seconds);
    yardstick_free(unit);
}
