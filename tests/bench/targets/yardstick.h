/* The unit of time: one real FFT by GSL. Race its job with those that it measures. */
#ifndef BENCH_YARDSTICK_H
#define BENCH_YARDSTICK_H

#include "../timing.h"

#include <gsl/gsl_fft_real.h>

enum { FFT_LENGTH = 2560 };

typedef struct {
    job timed;
    gsl_fft_real_wavetable *wavetable;
    gsl_fft_real_workspace *workspace;
    double *values;
} yardstick;

yardstick *yardstick_new(void);
double fft_seconds(const yardstick *unit);
void yardstick_free(yardstick *unit);

#endif
