/* What OpenMP's threads mean for the process that the library lives in. They outlast a solve, and wait for
 * the next. */
#ifndef VRK_HOST_H
#define VRK_HOST_H

#include <stdbool.h>

/* Whether this process is a fork of one that had threads. The fork has none of them, but GCC's OpenMP does
 * not know that, and would wait for them for ever. They may have been ours or the host's own. */
bool vrk_threads_were_lost(void);

#endif
