#include "../support.h"
#include "child.h"
#include "space/fft.h"
#include "targets.h"
#include "yardstick.h"

#include <math.h>

enum { ROUNDS = 12, SQUARE_SIDE = 200, PROCESSES = 9, WARM_SOLVES = 8 };
static const double SQUARE_TOLERANCE = 1e-8, FIRST_TOLERANCE = 1e-6;

typedef struct {
    solver_id solver;
    double tolerance;
    double required, goal; /* in FFTs */
} cost;

static void measure_costs(verdicts *targets, vrk_kernel kernel, data_kind data, size_t count,
                          const cost *costs)
{
    problem p = problem_new(kernel, data, 1, MODES);
    find_reference(&p);
    for (const cost *c = costs; c < costs + count; c++) {
        yardstick *unit = yardstick_new();
        trial *t = trial_of(c->solver, &p, c->tolerance);
        race(2, (job *[]){&unit->timed, &t->timed}, ROUNDS, INFINITY);
        judge(targets, t->timed.seconds / fft_seconds(unit), SOLVE_IN_FFTS(c->required, c->goal),
              "tolerance %s%s, %s %g, %s: FFTs", one_digit(c->tolerance).text,
              c->solver == ANY_STEP ? ", max_step = T" : "", kernel.family == VRK_RIESZ ? "rho" : "a",
              kernel.parameter, data_name(data));
        judge(targets, (trial_error(t) + p.uncertainty) / c->tolerance, (bound){AT_MOST, 1, 0},
              "its error over the tolerance");
        trial_free(t);
        yardstick_free(unit);
    }
    problem_free(&p);
}

static void measure_ram(verdicts *targets, data_kind data)
{
    const double megabytes =
        child_run((child_task){TOLERANCE, SQUARE_TOLERANCE, 2, SQUARE_SIDE, .data = data}).megabytes;
    if (megabytes > 0)
        judge(targets, 1e3 * megabytes / (SQUARE_SIDE * SQUARE_SIDE), (bound){AT_MOST, 2, 1.3},
              "tolerance %s, %d x %d modes, %s: kB a mode", one_digit(SQUARE_TOLERANCE).text, SQUARE_SIDE,
              SQUARE_SIDE, data_name(data));
}

static void measure_first_solve(verdicts *targets)
{
    double first[2] = {INFINITY, INFINITY}, warm = INFINITY; /* first[the FFT library has started] */
    for (size_t round = 0; round < PROCESSES; round++)
        for (int started = 0; started <= 1; started++) {
            const child_result result =
                child_run((child_task){TOLERANCE, FIRST_TOLERANCE, 1, MODES, PAPER_DATA,
                                       .repeats = WARM_SOLVES, .fft_started = started});
            first[started] = fmin(first[started], result.seconds);
            warm = fmin(warm, result.warm_seconds);
        }
    judge(targets, first[0] / warm, (bound){0},
          "tolerance %s, paper: a process's first solve over a warm one", one_digit(FIRST_TOLERANCE).text);
    judge(targets, first[1] / warm, (bound){0}, "the same without %s's own start", vrk_fft_library);
}

void measure_tolerances(verdicts *targets)
{
    static const cost PAPER[] = {{TOLERANCE, 1e-3, 1800, 900},
                                 {TOLERANCE, 1e-6, 2500, 1200},
                                 {TOLERANCE, 1e-9, 4500, 2000},
                                 {TOLERANCE, 1e-12, 10000, 4000},
                                 {ANY_STEP, 1e-4, 700, 250}};
    measure_costs(targets, vrk_riesz(1.5), PAPER_DATA, COUNT(PAPER), PAPER);
    measure_costs(targets, vrk_riesz(1.5), ROUGH_DATA, 1, &(cost){TOLERANCE, 1e-9, 9000, 4000});
    measure_costs(targets, vrk_exponential(2), PAPER_DATA, 1, &(cost){TOLERANCE, 1e-9, 1400, 600});
    measure_ram(targets, PAPER_DATA);
    measure_ram(targets, ROUGH_DATA);
    measure_first_solve(targets);
}
