#include "base/allocate.h"
#include "support.h"

#include <stdint.h>

/* More arrays than there are slots, of sizes on both sides of theirs, come and go in any order. */
START_TEST(arrays_are_zeroed_aligned_and_apart)
{
    seed(_i);
    unsigned char *arrays[9] = {0};
    size_t sizes[COUNT(arrays)] = {0};
    for (int round = 0; round < 40; round++) {
        const size_t i = pick(COUNT(arrays));
        if (arrays[i])
            ck_assert(arrays[i][0] == i + 1 && memcmp(arrays[i], arrays[i] + 1, sizes[i] - 1) == 0);
        vrk_release(arrays[i]);
        sizes[i] = round % 8 == 0 ? (size_t)1 << 22 : (size_t)log_uniform(1e5, 6e6);
        arrays[i] = vrk_allocate(sizes[i], 1);
        ck_assert_uint_eq((uintptr_t)arrays[i] % VRK_ALIGNMENT, 0);
        ck_assert(arrays[i][0] == 0 && memcmp(arrays[i], arrays[i] + 1, sizes[i] - 1) == 0);
        memset(arrays[i], (int)i + 1, sizes[i]);
    }
    for (size_t i = 0; i < COUNT(arrays); i++) vrk_release(arrays[i]);
    ck_assert_ptr_null(vrk_allocate(SIZE_MAX / 2 + 1, 2));
}
END_TEST

TCase *allocate_tests(void)
{
    TCase *tests = tcase_create("arrays");
    tcase_add_loop_test(tests, arrays_are_zeroed_aligned_and_apart, 0, 2);
    return tests;
}
