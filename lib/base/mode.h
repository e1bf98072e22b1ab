/* The floating-point mode of a thread: its rounding, its traps, and what becomes of subnormal numbers.
 * The library computes in modes of its own, and runs the caller's code in the caller's:
 *
 *     const vrk_mode caller = vrk_enter_own_mode();
 *     ...
 *     vrk_restore_mode(caller);
 *     callback();
 *     vrk_enter_own_mode();
 *     ...
 *     vrk_restore_mode(caller);
 */
#ifndef VRK_MODE_H
#define VRK_MODE_H

#ifdef __x86_64__
typedef struct {
    unsigned sse;       /* the control register for doubles */
    unsigned short x87; /* that for long doubles, which printf and parts of libm also obey */
} vrk_mode;
#else
#include <fenv.h>
typedef fenv_t vrk_mode;
#endif

/* Round to nearest, trap nothing, and keep subnormal numbers. Returns the mode that the thread had. */
vrk_mode vrk_enter_own_mode(void);
/* The same, but on x86-64 subnormal numbers count as 0, since they can slow a loop down a hundredfold. */
vrk_mode vrk_flush_subnormals(void);
/* Gives this thread a mode that one of those returned, in any thread. */
void vrk_restore_mode(vrk_mode mode);

#endif
