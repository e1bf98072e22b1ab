#include "space/fft.h"

#ifdef VRK_HAVE_FFTW
#include <fftw3.h>
#include <pthread.h>

const char vrk_fft_library[] = "FFTW";

/* FFTW runs plans from many threads, but makes and destroys them in one at a time. */
static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;

static void lock_planner(void)
{
    pthread_mutex_lock(&planner);
}

static void unlock_planner(void)
{
    pthread_mutex_unlock(&planner);
}

/* A fork waits for the planner, which would otherwise stay locked in the child for ever. */
__attribute__((constructor)) static void guard_planner(void)
{
    pthread_atfork(lock_planner, unlock_planner, unlock_planner);
}

/* These exist if the host has FFTW's threads, and are NULL otherwise. */
int fftw_planner_nthreads(void) __attribute__((weak)); /* NOLINT(readability-redundant-declaration) */
void fftw_plan_with_nthreads(int nthreads)
    __attribute__((weak)); /* NOLINT(readability-redundant-declaration) */

bool vrk_fft_init(vrk_fft *fft, size_t length, size_t count, double *numbers)
{
    *fft = (vrk_fft){.length = length, .count = count};
    fftw_complex *z = (fftw_complex *)numbers;
    const int n = (int)length;
    lock_planner();
    /* The number of threads that the host has set is for its plans. It would slow ours down many times. */
    const int host_threads = fftw_planner_nthreads ? fftw_planner_nthreads() : 1;
    if (host_threads > 1) fftw_plan_with_nthreads(1);
    /* Plans that are chosen by timing would differ between runs. */
    fft->plan =
        fftw_plan_many_dft(1, &n, (int)count, z, NULL, 1, n, z, NULL, 1, n, FFTW_BACKWARD, FFTW_ESTIMATE);
    if (host_threads > 1) fftw_plan_with_nthreads(host_threads);
    unlock_planner();
    return fft->plan != NULL;
}

void vrk_fft_free(vrk_fft *fft)
{
    lock_planner();
    if (fft->plan) fftw_destroy_plan(fft->plan);
    unlock_planner();
}

void vrk_fft_run(const vrk_fft *fft, double *numbers)
{
    fftw_execute_dft(fft->plan, (fftw_complex *)numbers, (fftw_complex *)numbers);
}

#else
#include <gsl/gsl_fft_complex.h>

const char vrk_fft_library[] = "GSL";

bool vrk_fft_init(vrk_fft *fft, size_t length, size_t count, double *numbers)
{
    (void)numbers;
    *fft = (vrk_fft){length, count, gsl_fft_complex_wavetable_alloc(length)};
    return fft->plan != NULL;
}

void vrk_fft_free(vrk_fft *fft)
{
    gsl_fft_complex_wavetable_free(fft->plan);
}

void vrk_fft_run(const vrk_fft *fft, double *numbers)
{
    double scratch[2 * VRK_LONGEST_FFT] = {0};
    gsl_fft_complex_workspace workspace = {fft->length, scratch};
    for (size_t i = 0; i < fft->count; i++)
        gsl_fft_complex_backward(numbers + 2 * i * fft->length, 1, fft->length, fft->plan, &workspace);
}
#endif
