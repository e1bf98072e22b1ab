/* What cannot be measured ends the benchmark. */
#ifndef BENCH_SUPPORT_H
#define BENCH_SUPPORT_H

#include <stddef.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { EXIT_MISSED = 1, EXIT_BROKEN = 2 };

_Noreturn void die(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* From calloc, as a user's arrays are: vrk_allocate would spend the huge pages that it keeps for a solve. */
double *zeros(size_t count);

#endif
