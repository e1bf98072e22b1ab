# shellcheck shell=sh disable=SC2086,SC2154

# example N: the N-th piece of C in the manual of spaces.
example() {
    awk -v wanted="$1" '/^```$/ { inside = 0 } inside; /^```c$/ { inside = ++count == wanted }' lib/space/README.md
}

build_and_run() {
    $CC $SANITIZERS -std=c11 -Wall -Werror -Ilib/include ../example.c -Lbuild -lvrk -lm -o ../example
    runs 0 env LD_LIBRARY_PATH=build ../example
}

test_the_manual_of_spaces_has_examples_that_work() {
    example 1 >../example.c
    build_and_run
    said 'success: the mean is 1.5000000000'

    # On equal cells the eigenvector of linear elements is a sine, and its mass is (2 + cos(pi h)) / 6.
    { example 2 && example 3 && cat <<'END'; } >../example.c
int main(void)
{
    double nodes[9], v[9], lambda = 10, u[2] = {1, 0}, pi = acos(-1);
    for (int j = 0; j <= 8; j++) nodes[j] = j / 8., v[j] = sin(pi * j / 8) / sqrt((2 + cos(pi / 8)) / 6);
    vrk_space *space;
    if (linear_elements(8, nodes, 1, &lambda, v, &space) != VRK_OK) return 1;
    vrk_space_free(space);
    vrk_space_interval(1, 2, &space);
    vrk_problem problem = {vrk_exponential(1e300), space, u, burgers, .t_end = 1, .gradient = true};
    vrk_solve(&problem, &(vrk_options){vrk_euler(), .steps = 1}, u, NULL);
    vrk_space_free(space);
    return fabs(u[1] + pi / sqrt(2)) > 1e-13;
}
END
    build_and_run
}
