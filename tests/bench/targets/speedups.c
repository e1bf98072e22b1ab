#include "../ladder.h"
#include "../support.h"
#include "solver/literal.h"
#include "targets.h"

#include <math.h>

static const double CVODE_TOLERANCE = 1e-9, COMMON_ERROR = 1e-9;
/* A rival that ends further from the reference has failed, and to match it would prove nothing. */
static const double LARGEST_CVODE_ERROR = 1e-6;
static const double SECONDS_PER_SIDE = 2.5;
enum { LITERAL_STEPS = 512, ROUNDS = 3 };

static bool erk4_reaches(const problem *p, size_t steps, double error)
{
    trial *t = trial_of(ERK4_GRADED, p, (double)steps);
    trial_run(t);
    const bool reached = trial_error(t) <= error;
    trial_free(t);
    return reached;
}

/* By bisection, as the error falls steadily with the steps. */
static size_t fewest_steps(const problem *p, double error)
{
    size_t enough = 2;
    while (!erk4_reaches(p, enough, error)) enough *= 2;
    for (size_t too_few = enough / 2; enough - too_few > 1;) {
        const size_t middle = (enough + too_few) / 2;
        if (erk4_reaches(p, middle, error))
            enough = middle;
        else
            too_few = middle;
    }
    return enough;
}

static void tuned_against_cvode(verdicts *targets, double rho, data_kind data)
{
    problem p = problem_new(vrk_riesz(rho), data, 1, MODES);
    find_reference(&p);
    trial *rival = trial_of(CVODE, &p, CVODE_TOLERANCE);
    take_turn(&rival->timed);
    const double error = trial_error(rival);
    if (!(error >= 100 * p.uncertainty)) die("the reference for rho = %g is too poor to judge CVODE", rho);
    if (error > LARGEST_CVODE_ERROR)
        judge(targets, error, (bound){AT_MOST, LARGEST_CVODE_ERROR, 0}, "error of CVODE, rho %g, %s data",
              rho, data_name(data));
    trial *ours = trial_of(ERK4_GRADED, &p, (double)fewest_steps(&p, error));
    race(2, (job *[]){&ours->timed, &rival->timed}, ROUNDS, SECONDS_PER_SIDE);
    judge(targets, rival->timed.seconds / ours->timed.seconds, SPEEDUP(20, 100),
          "erk4 on a tuned mesh, speed-up on CVODE at tolerance %s: rho %g, %s, error %s",
          one_digit(CVODE_TOLERANCE).text, rho, data_name(data), one_digit(error).text);
    trial_free(ours);
    trial_free(rival);
    problem_free(&p);
}

/* Each side climbs a ladder of tolerances until its true error is small enough. */
static void own_steps_against_cvode(verdicts *targets)
{
    static const solver_id SIDES[] = {CVODE, TOLERANCE, ANY_STEP};
    problem p = problem_new(vrk_riesz(1.5), PAPER_DATA, 1, MODES);
    find_reference(&p);
    ladder ladders[COUNT(SIDES)];
    job *jobs[2 * COUNT(SIDES)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT(SIDES); i++) {
        ladders[i] = climb(solver_for(SIDES[i], &p), &p, COMMON_ERROR, INFINITY);
        for (size_t last = 1; last <= 2; last++)
            jobs[count++] = &ladders[i].rungs[ladders[i].count - last]->timed;
    }
    race(count, jobs, ROUNDS, SECONDS_PER_SIDE);
    const double rival = seconds_to_reach(&ladders[0], COMMON_ERROR);
    if (isinf(rival)) die("CVODE does not reach an error of %g", COMMON_ERROR);
    for (size_t i = 1; i < COUNT(SIDES); i++)
        judge(targets, rival / seconds_to_reach(&ladders[i], COMMON_ERROR), SPEEDUP(NAN, 100),
              "each with a tolerance%s, speed-up on CVODE: rho 1.5, paper, error %s",
              SIDES[i] == ANY_STEP ? ", max_step = T" : "", one_digit(COMMON_ERROR).text);
    for (size_t i = 0; i < COUNT(SIDES); i++) ladder_free(&ladders[i]);
    problem_free(&p);
}

/* Solves nothing, and leaves u = 0. */
static bool compute_literal_weights(const vrk_problem *equation, double steps, double *u)
{
    const vrk_options options = {vrk_erk2(0.5), .steps = (size_t)steps, .engine = VRK_LITERAL};
    for (size_t k = 0; k < vrk_space_size(equation->space); k++) u[k] = 0;
    return vrk_literal_weights(equation, &options) == VRK_OK;
}

static void against_literal(verdicts *targets)
{
    problem p = standard_problem(1, MODES);
    trial *ours = trial_of(ERK2, &p, LITERAL_STEPS), *whole = trial_of(LITERAL, &p, LITERAL_STEPS);
    trial *weights = trial_new(&p, compute_literal_weights, LITERAL_STEPS);
    /* No budget: a difference of two times needs as many runs of each. */
    race(4, (job *[]){&ours->timed, &whole->timed, &ours->timed, &weights->timed}, ROUNDS, INFINITY);
    const double unit = ours->timed.seconds;
    judge(targets, whole->timed.seconds / unit, SPEEDUP(100, 1000),
          "speed-up on the literal formulas, %d steps", LITERAL_STEPS);
    judge(targets, weights->timed.seconds / unit, (bound){0}, "of that, their weights");
    judge(targets, (whole->timed.seconds - weights->timed.seconds) / unit, (bound){0},
          "of that, their stepping");
    trial_free(ours);
    trial_free(whole);
    trial_free(weights);
    problem_free(&p);
}

void measure_speedups(verdicts *targets)
{
    static const double RHOS[] = {1.25, 1.5, 1.75};
    if (HAVE_CVODE) own_steps_against_cvode(targets);
    for (data_kind data = PAPER_DATA; HAVE_CVODE && data <= ROUGH_DATA; data++)
        for (size_t i = 0; i < COUNT(RHOS); i++) tuned_against_cvode(targets, RHOS[i], data);
    against_literal(targets);
}
