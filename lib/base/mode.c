#include "base/mode.h"

/* make refuses these flags by name. This stops them when they come another way. */
#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) ||                       \
    defined(__RECIPROCAL_MATH__)
#error "vrk needs IEEE arithmetic: build it without -ffast-math, -Ofast or any part of them"
#endif

#ifdef __x86_64__
#include <xmmintrin.h>

/* Through fenv.h a change of mode would cost as much as a Mittag-Leffler value, so the two registers are
 * read directly, and written only if they differ. The low bits of the first record past exceptions. */
enum { SSE_DEFAULT = 0x1F80, SSE_FLUSH = 0x8040, SSE_RECORD = 0x3F, X87_DEFAULT = 0x37F };

static vrk_mode exchange(vrk_mode wanted)
{
    vrk_mode old = {.sse = _mm_getcsr()};
    __asm__ volatile("fnstcw %0" : "=m"(old.x87));
    if ((old.sse | SSE_RECORD) != (wanted.sse | SSE_RECORD)) _mm_setcsr(wanted.sse);
    /* The x87 would trap on an exception that it had recorded earlier, so that record is cleared first. */
    if (old.x87 != wanted.x87) __asm__ volatile("fnclex; fldcw %0" : : "m"(wanted.x87));
    return old;
}

vrk_mode vrk_enter_own_mode(void)
{
    return exchange((vrk_mode){SSE_DEFAULT, X87_DEFAULT});
}

vrk_mode vrk_flush_subnormals(void)
{
    return exchange((vrk_mode){SSE_DEFAULT | SSE_FLUSH, X87_DEFAULT});
}

void vrk_restore_mode(vrk_mode mode)
{
    exchange(mode);
}

#else
vrk_mode vrk_enter_own_mode(void)
{
    vrk_mode old;
    fegetenv(&old);
    fesetenv(FE_DFL_ENV);
    return old;
}

vrk_mode vrk_flush_subnormals(void)
{
    return vrk_enter_own_mode();
}

void vrk_restore_mode(vrk_mode mode)
{
    fesetenv(&mode);
}
#endif
