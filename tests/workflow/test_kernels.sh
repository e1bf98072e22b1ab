# shellcheck shell=sh disable=SC2086,SC2154

test_the_manual_of_kernels_has_an_example_that_works() {
    sed -n '/^```c$/,/^```$/p' "$project/lib/kernel/README.md" | grep -v '^```' >../example.c
    $CC $SANITIZERS -std=c11 -Wall -Werror -Ilib/include ../example.c -Lbuild -lvrk -lm -o ../example
    runs 0 env LD_LIBRARY_PATH=build ../example
    said 's(20) = 0.8917085571' # a row of tests/data/resolvents.csv
}
