#include "base/parallel.h"

#include "base/allocate.h"
#include "base/host.h"
#include "base/mode.h"

static void do_share(size_t thread, size_t threads, size_t count, vrk_job *job, void *context)
{
    const vrk_share share = {count * thread / threads, count * (thread + 1) / threads, thread};
    const vrk_mode before = vrk_flush_subnormals();
    job(context, &share);
    vrk_restore_mode(before);
}

#ifdef _OPENMP
#include <math.h>
#include <omp.h>
#include <time.h>

/* With less work than this for each, starting the threads costs more than they save. */
enum { MODES_PER_THREAD = 8192 };

size_t vrk_thread_count(size_t size)
{
    if (size / MODES_PER_THREAD < 2 || vrk_threads_were_lost()) return 1;
    return vrk_min((size_t)omp_get_max_threads(), size / MODES_PER_THREAD);
}

/* OpenMP's threads spin while they wait for each other. If other programs hold the cores, that makes a team
 * several times slower than one thread. So each calling thread adds up the time that its team has gained:
 * the processor time of the shares, which it would have needed alone, less the time that passed on the
 * clock. When the sum is a loss, it works alone for a while and then tries the team again. The results are
 * the same either way. All these are seconds. */
static const double TOLERATED_LOSS = 0.004;
static const double LARGEST_GAIN =
    0.05; /* that is remembered, so that a good past cannot hide a bad present */
static const double SHORTEST_PAUSE = 0.005,
                    LONGEST_PAUSE = 1; /* each loss in a row makes it 4 times as long */
static _Thread_local double gain, pause_length, alone_until;

static double seconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* False if the team is pausing, and has done nothing. */
static bool done_by_team(size_t threads, size_t count, vrk_job *job, void *context)
{
    const double start = seconds(CLOCK_MONOTONIC);
    if (start < alone_until || vrk_threads_were_lost()) return false;
    double work = 0;
#pragma omp parallel num_threads((int)threads) reduction(+ : work)
    {
        work -= seconds(CLOCK_THREAD_CPUTIME_ID);
        do_share((size_t)omp_get_thread_num(), (size_t)omp_get_num_threads(), count, job, context);
        work += seconds(CLOCK_THREAD_CPUTIME_ID);
    }
    const double end = seconds(CLOCK_MONOTONIC);
    gain += work - (end - start);
    if (gain > LARGEST_GAIN) gain = LARGEST_GAIN, pause_length = 0;
    if (gain < -TOLERATED_LOSS) {
        gain = 0;
        pause_length = fmin(LONGEST_PAUSE, 4 * pause_length + SHORTEST_PAUSE);
        alone_until = end + pause_length;
    }
    return true;
}

void vrk_parallel(size_t threads, size_t count, vrk_job *job, void *context)
{
    if (vrk_min(threads, count) < 2 || !done_by_team(threads, count, job, context))
        do_share(0, 1, count, job, context);
}

#else
size_t vrk_thread_count(size_t size)
{
    (void)size;
    return 1;
}

void vrk_parallel(size_t threads, size_t count, vrk_job *job, void *context)
{
    (void)threads;
    do_share(0, 1, count, job, context);
}
#endif
