#include "vector/vector.h"

#include "base/mode.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

size_t vrk_available_loops(const vrk_vector_loops *paths[3])
{
    size_t count = 0;
    paths[count++] = &vrk_loops_plain;
#ifdef VRK_HAVE_AVX
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        paths[count++] = &vrk_loops_avx2;
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
            paths[count++] = &vrk_loops_avx512;
    }
#endif
    return count;
}

static size_t chosen;

static void choose(void)
{
    const vrk_vector_loops *paths[3];
    const size_t count = vrk_available_loops(paths);
    const char *wanted = getenv("VRK_VECTOR");
    for (size_t i = 0; i < count; i++) {
        chosen = i;
        if (wanted && strcmp(wanted, paths[i]->name) == 0) break;
    }
}

size_t vrk_vector_path(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, choose);
    return chosen;
}

const vrk_vector_loops *vrk_loops(void)
{
    return VRK_PICK_PATH(vrk_loops);
}

void vrk_sin(size_t count, const double *x, double *sines)
{
    const vrk_mode caller = vrk_enter_own_mode();
    vrk_loops()->sine(count, x, sines);
    vrk_restore_mode(caller);
}
