/* The triangle of pairs j < m is cut into squares (Hairer, Lubich and Schlichte, 1985): when the number of
 * vectors is an odd multiple of 2^p, the last 2^p of them are added to the next 2^p sums. Each square is a
 * matrix product, done for one tile of modes at a time, so that arithmetic sets the pace and not memory. */
#include "history.h"

#include "base/allocate.h"

#include <string.h>

#if defined(__AVX512F__)
enum { LANES = 8 };
#elif defined(__AVX__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

/* ROWS x COLUMNS sums, COLUMNS values and one weight fill sixteen registers. */
enum { ROWS = 4, COLUMNS = 3, TILE = COLUMNS * LANES };
/* So many values of a tile stay in the first cache while all the sums of a square take them in. */
enum { CACHED_STEPS = 128 };

typedef double lanes __attribute__((vector_size(LANES * sizeof(double)), may_alias));
typedef struct {
    lanes column[COLUMNS];
} slot;

size_t history_padded(size_t modes)
{
    return vrk_round_up(modes, TILE);
}

/* An odd distance keeps the tiles out of each other's cache sets. */
static slot *slots_of(const history *past, size_t tile)
{
    return (slot *)past->slots + tile * (past->steps + 1);
}

bool history_init(history *past, size_t modes, size_t steps)
{
    *past = (history){.tiles = history_padded(modes) / TILE, .steps = vrk_round_up(steps, ROWS)};
    past->weights = vrk_allocate(past->steps, sizeof(double));
    past->slots = vrk_allocate(past->tiles * (past->steps + 1), sizeof(slot));
    return past->weights && past->slots;
}

void history_free(history *past)
{
    vrk_release(past->weights);
    vrk_release(past->slots);
}

/* Adds v_begin, ..., v_{end-1} to the ROWS sums from m on. */
static void add_to_rows(slot *slots, const double *weights, size_t m, size_t begin, size_t end)
{
    lanes sums[ROWS][COLUMNS];
    for (size_t r = 0; r < ROWS; r++)
        for (size_t c = 0; c < COLUMNS; c++) sums[r][c] = slots[m + r].column[c];
    for (size_t j = begin; j < end; j++)
        for (size_t r = 0; r < ROWS; r++)
            for (size_t c = 0; c < COLUMNS; c++) sums[r][c] += weights[m + r - j] * slots[j].column[c];
    for (size_t r = 0; r < ROWS; r++)
        for (size_t c = 0; c < COLUMNS; c++) slots[m + r].column[c] = sums[r][c];
}

static void add_square(const history *past, slot *slots)
{
    const size_t now = past->count, side = now & (~now + 1), end = vrk_min(now + side, past->steps);
    for (size_t j = now - side; j < now; j += CACHED_STEPS)
        for (size_t m = now; m < end; m += ROWS)
            add_to_rows(slots, past->weights, m, j, vrk_min(j + CACHED_STEPS, now));
}

void history_push(history *past, const double *v, double *sum)
{
    const size_t now = ++past->count;
    for (size_t tile = 0; tile < past->tiles; tile++) {
        slot *slots = slots_of(past, tile);
        memcpy(&slots[now - 1], v + tile * TILE, sizeof(slot));
        if (now % ROWS == 0) add_square(past, slots);
        slot total = slots[now];
        for (size_t j = now - now % ROWS; j < now; j++) /* what the smallest squares leave out */
            for (size_t c = 0; c < COLUMNS; c++)
                total.column[c] += past->weights[now - j] * slots[j].column[c];
        memcpy(sum + tile * TILE, &total, sizeof total);
    }
}
