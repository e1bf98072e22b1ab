/* Many short complex FFTs that lie end to end, from FFTW or from GSL. */
#ifndef VRK_FFT_H
#define VRK_FFT_H

#include <stdbool.h>
#include <stddef.h>

enum { VRK_LONGEST_FFT = 32 };

typedef struct {
    size_t length, count;
    void *plan; /* FFTW's plan, or GSL's table */
} vrk_fft;

extern const char vrk_fft_library[];

/* `numbers` is an array like those that it will run on, and is left as it is. False if RAM runs out.
 * vrk_fft_free is due either way, and also takes a zeroed struct. */
bool vrk_fft_init(vrk_fft *fft, size_t length, size_t count, double *numbers);
void vrk_fft_free(vrk_fft *fft);

/* Each z_j becomes sum_k z_k exp(2 pi i j k / length). The array is aligned as by vrk_allocate. */
void vrk_fft_run(const vrk_fft *fft, double *numbers);

#endif
