#include "child.h"

#include "../machine.h"
#include "../support.h"
#include "space/fft.h"

#include <errno.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { TEXT_SIZE = 128 };
static char CHILD_FLAG[] = "--child";
static char *program;

/* getrusage would report the parent's peak, if that is higher. */
double peak_megabytes(void)
{
    char kibibytes[TEXT_SIZE] = "0";
    read_system_field("/proc/self/status", "VmHWM", kibibytes, sizeof kibibytes);
    return strtod(kibibytes, NULL) * 1024 / 1e6;
}

static void start_fft_library(void)
{
    enum { LENGTH = 2 };
    double numbers[2 * LENGTH] = {0};
    vrk_fft fft;
    if (!vrk_fft_init(&fft, LENGTH, 1, numbers)) die("out of memory");
    vrk_fft_free(&fft);
}

static double seconds_of_run(trial *t)
{
    const double start = clock_seconds();
    trial_run(t);
    return clock_seconds() - start;
}

static child_result perform(const child_task *task)
{
    problem p =
        problem_new(task->tempered ? tempered_kernel() : vrk_riesz(1.5), task->data, task->dim, task->side);
    trial *t = trial_of(task->solver, &p, task->setting);
    if (task->threads > 0) t->threads = task->threads;
    if (task->fft_started) start_fft_library();
    child_result result = {seconds_of_run(t), INFINITY, 0};
    for (size_t i = 0; i < task->repeats; i++)
        result.warm_seconds = fmin(result.warm_seconds, seconds_of_run(t));
    result.megabytes = peak_megabytes();
    trial_free(t);
    problem_free(&p);
    return result;
}

/* The solver's name, the setting, the data's name, the repeats, and optionally the other fields. */
static child_task read_task(const char *text)
{
    child_task task = {.dim = 1, .side = MODES};
    char name[TEXT_SIZE] = "", data[TEXT_SIZE] = "";
    int tempered = 0, fft_started = 0;
    const int fields = sscanf(text, "%31s %lf %31s %zu %zu %zu %d %d %d", name, &task.setting, data,
                              &task.repeats, &task.dim, &task.side, &task.threads, &tempered, &fft_started);
    while (task.solver < SOLVER_COUNT && strcmp(name, solver_name(task.solver)) != 0) task.solver++;
    task.data = strcmp(data, data_name(ROUGH_DATA)) == 0 ? ROUGH_DATA : PAPER_DATA;
    const bool ours = task.solver <= ANY_STEP || task.solver == ERK2 || task.solver == ERK4_GRADED;
    if (fields < 4 || !ours || strcmp(data, data_name(task.data)) != 0 || task.dim > 2 || task.side == 0)
        die("usage: bench %s 'tolerance|any_step|erk2|erk4 SETTING paper|rough REPEATS'", CHILD_FLAG);
    task.tempered = tempered;
    task.fft_started = fft_started;
    return task;
}

bool serve_as_child(int argc, char **argv)
{
    program = argv[0];
    if (argc != 3 || strcmp(argv[1], CHILD_FLAG) != 0) return false;
    const child_task task = read_task(argv[2]);
    const child_result result = perform(&task);
    fwrite(&result, sizeof result, 1, stdout);
    return true;
}

child child_start(child_task task)
{
    char text[TEXT_SIZE];
    snprintf(text, sizeof text, "%s %.17g %s %zu %zu %zu %d %d %d", solver_name(task.solver), task.setting,
             data_name(task.data), task.repeats, task.dim, task.side, task.threads, task.tempered,
             task.fft_started);
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (pipe(ends) != 0 || posix_spawn_file_actions_init(&actions) != 0 ||
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) != 0)
        die("cannot make a pipe: %s", strerror(errno));
    child c = {.pipe = ends[0]};
    const int error =
        posix_spawnp(&c.pid, program, &actions, NULL, (char *[]){program, CHILD_FLAG, text, NULL}, environ);
    if (error != 0) die("cannot start %s: %s", program, strerror(error));
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    return c;
}

child_result child_finish(child c)
{
    child_result result = {0};
    const ssize_t size = read(c.pipe, &result, sizeof result);
    close(c.pipe);
    int status = 0;
    if (waitpid(c.pid, &status, 0) != c.pid || status != 0 || size != (ssize_t)sizeof result)
        die("a solve in a process of its own failed");
    return result;
}

child_result child_run(child_task task)
{
    return child_finish(child_start(task));
}
