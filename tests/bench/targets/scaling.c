#include "child.h"
#include "targets.h"

enum { SQUARE_SIDE = 256, SQUARE_STEPS = 256, FEW_MODES = 64 };

static double megabytes(bool tempered, size_t dim, size_t side, double steps)
{
    return child_run((child_task){ERK2, steps, dim, side, ROUGH_DATA, .tempered = tempered}).megabytes;
}

static void measure_times(verdicts *targets)
{
    problem base = standard_problem(1, MODES), wide = standard_problem(1, (size_t)10 * MODES);
    problem square = standard_problem(2, SQUARE_SIDE), line = standard_problem(1, square.modes);
    judge(targets, time_ratio(trial_of(ERK2, &base, 10 * STEPS), trial_of(ERK2, &base, STEPS)),
          (bound){AT_MOST, 13, 0}, "10 times the steps: time ratio");
    judge(targets, time_ratio(trial_of(ERK2, &wide, STEPS), trial_of(ERK2, &base, STEPS)),
          (bound){AT_MOST, 20, 0}, "10 times the modes: time ratio");
    judge(targets, time_ratio(trial_of(ERK2, &square, SQUARE_STEPS), trial_of(ERK2, &line, SQUARE_STEPS)),
          (bound){AT_MOST, 3, 0}, "%d x %d modes over %zu on a line: time ratio", SQUARE_SIDE, SQUARE_SIDE,
          line.modes);
    problem_free(&base);
    problem_free(&wide);
    problem_free(&square);
    problem_free(&line);
}

static void measure_ram_against_steps(verdicts *targets, bool tempered)
{
    const char *kernel = tempered ? "tempered kernel, " : "";
    const double longer = megabytes(tempered, 1, MODES, 10 * STEPS);
    judge(targets, longer / megabytes(tempered, 1, MODES, STEPS), (bound){AT_MOST, 1.3, 0},
          "%s10 times the steps: RAM ratio", kernel);
    judge(targets, longer, (bound){AT_MOST, 30, 0}, "%s10 times the steps: MB", kernel);
    judge(targets, megabytes(tempered, 1, FEW_MODES, 1e6) / megabytes(tempered, 1, FEW_MODES, 1e3),
          (bound){AT_MOST, 1.1, 0}, "%s1e6 steps over 1e3, %d modes: RAM ratio", kernel, FEW_MODES);
}

void measure_scaling(verdicts *targets)
{
    measure_times(targets);
    if (peak_megabytes() == 0) {
        fputs("  skip    RAM: this system does not report a peak in /proc\n", stderr);
        return;
    }
    judge(targets, megabytes(false, 2, SQUARE_SIDE, SQUARE_STEPS), (bound){AT_MOST, 150, 0},
          "%d x %d modes: MB", SQUARE_SIDE, SQUARE_SIDE);
    measure_ram_against_steps(targets, false);
    measure_ram_against_steps(targets, true);
}
