#include "yardstick.h"

#include "../support.h"
#include "base/allocate.h"

#include <stdlib.h>

/* A transform multiplies the values by at most its length, and 2560^64 is still finite. */
enum { FFT_BATCH = 64 };

static void run_transforms(void *context)
{
    const yardstick *unit = context;
    for (size_t i = 0; i < FFT_LENGTH; i++) unit->values[i] = (double)(i % 7);
    for (size_t i = 0; i < FFT_BATCH; i++)
        gsl_fft_real_transform(unit->values, 1, FFT_LENGTH, unit->wavetable, unit->workspace);
}

yardstick *yardstick_new(void)
{
    yardstick *unit = malloc(sizeof *unit);
    if (!unit) die("out of memory");
    *unit = (yardstick){{.run = run_transforms, .context = unit},
                        gsl_fft_real_wavetable_alloc(FFT_LENGTH),
                        gsl_fft_real_workspace_alloc(FFT_LENGTH),
                        vrk_allocate(FFT_LENGTH, sizeof(double))};
    if (!unit->values) die("out of memory");
    return unit;
}

double fft_seconds(const yardstick *unit)
{
    return unit->timed.seconds / FFT_BATCH;
}

void yardstick_free(yardstick *unit)
{
    vrk_release(unit->values);
    gsl_fft_real_workspace_free(unit->workspace);
    gsl_fft_real_wavetable_free(unit->wavetable);
    free(unit);
}
