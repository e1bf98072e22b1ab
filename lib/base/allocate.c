#include "base/allocate.h"

#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { HUGE_PAGE = 1 << 21 };
/* The system needs some of the RAM too, and kills a process that takes the last of it. */
static const double USABLE_SHARE = 0.85;

double vrk_ram_limit(void)
{
    double limit = (double)(SIZE_MAX / 2);
    const long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0) limit = fmin(limit, USABLE_SHARE * (double)pages * (double)sysconf(_SC_PAGESIZE));
    struct rlimit addresses;
    if (getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur != RLIM_INFINITY)
        limit = fmin(limit, (double)addresses.rlim_cur);
    return limit;
}

static size_t to_next_multiple(const void *address, size_t multiple)
{
    return multiple - (uintptr_t)address % multiple;
}

/* The first touch of each page costs a fault. A huge page has one for 512 of them, if the system agrees. */
static void ask_for_huge_pages(unsigned char *start, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    madvise(start, bytes / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)start, (void)bytes;
#endif
}

/* A solve of some thousand modes has a few arrays of about a megabyte. From malloc they come on fresh small
 * pages, whose faults take as long as the solve. So a few slots of huge pages are kept for such arrays. The
 * address sanitizer could not watch those. */
enum { SLOTS = 4, SLOT_BYTES = 2 * HUGE_PAGE };
#ifdef __SANITIZE_ADDRESS__
enum { FEWEST_IN_A_SLOT = SLOT_BYTES };
#else
enum { FEWEST_IN_A_SLOT = HUGE_PAGE / 8 };
#endif
static unsigned char reserve[SLOTS * SLOT_BYTES + HUGE_PAGE];
static atomic_bool taken[SLOTS];

static unsigned char *slot(size_t number)
{
    return reserve + to_next_multiple(reserve, HUGE_PAGE) + number * SLOT_BYTES;
}

/* calloc leaves fresh pages untouched, which an aligned allocation and memset would not. The byte before
 * the result holds its distance from the block. */
static void *from_the_heap(size_t bytes)
{
    unsigned char *block = calloc(bytes + VRK_ALIGNMENT, 1);
    if (!block) return NULL;
    const size_t skip = to_next_multiple(block, HUGE_PAGE), offset = to_next_multiple(block, VRK_ALIGNMENT);
    if (bytes > SLOT_BYTES) ask_for_huge_pages(block + skip, bytes - skip);
    block[offset - 1] = (unsigned char)offset;
    return block + offset;
}

void *vrk_allocate(size_t count, size_t size)
{
    const double wanted = (double)count * (double)size;
    if (wanted > SLOT_BYTES && wanted > vrk_ram_limit()) return NULL;
    const size_t bytes = count * size;
    for (size_t i = 0; i < SLOTS && bytes >= FEWEST_IN_A_SLOT && bytes <= SLOT_BYTES; i++)
        if (!atomic_exchange(&taken[i], true)) {
            ask_for_huge_pages(slot(i), SLOT_BYTES);
            return memset(slot(i), 0, bytes);
        }
    return from_the_heap(bytes);
}

void vrk_release(void *array)
{
    unsigned char *start = array;
    for (size_t i = 0; i < SLOTS; i++)
        if (start == slot(i)) {
            taken[i] = false;
            return;
        }
    if (start) free(start - start[-1]);
}

double *vrk_arena_open(vrk_arena *arena)
{
    *arena = (vrk_arena){.base = vrk_allocate(arena->used, sizeof(double))};
    return arena->base;
}

void *vrk_with_room(void *items, size_t count, size_t *capacity, size_t size)
{
    if (count < *capacity) return items;
    void *more = realloc(items, (2 * count + 256) * size);
    if (more) *capacity = 2 * count + 256;
    return more;
}
