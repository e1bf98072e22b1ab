#include "base/host.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#define MAY_HAVE_THREADS (!__libc_single_threaded)
#else
#define MAY_HAVE_THREADS true
#endif

/* A host that can unload us has dlopen, and the others need not link it. */
#pragma weak dlopen

static bool lost;

bool vrk_threads_were_lost(void)
{
    return lost;
}

static void note_fork(void)
{
    lost = MAY_HAVE_THREADS;
}

/* Linux marks a process that has forked and not yet started another program, in field 9 of this file. */
static bool is_a_fork(void)
{
    enum { FORKED_WITHOUT_EXEC = 0x40 };
    unsigned flags = 0;
    FILE *file = fopen("/proc/self/stat", "re");
    if (!file) return false;
    const bool read = fscanf(file, "%*s (%*[^)]) %*s %*s %*s %*s %*s %*s %u", &flags) == 1;
    fclose(file);
    return read && flags & FORKED_WITHOUT_EXEC;
}

/* Runs when the library is loaded, which may be before a fork or after one. */
__attribute__((constructor)) static void settle_in(void)
{
    lost = MAY_HAVE_THREADS && is_a_fork();
    pthread_atfork(NULL, NULL, note_fork);
#if defined(_OPENMP) && !defined(__clang__)
    /* The waiting threads run OpenMP's code, so it must stay when a plug-in that holds libvrk.a is closed. */
    if (dlopen) dlopen("libgomp.so.1", RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}
