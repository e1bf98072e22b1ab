# shellcheck shell=sh disable=SC2046,SC2086,SC2154

test_a_program_for_release_one_builds_and_runs() {
    prefix=$(cd .. && pwd)/prefix
    runs 0 make install PREFIX="$prefix"
    $CC $SANITIZERS -std=c11 -Wall -Werror -Wno-missing-braces tests/release/1/program.c \
        $(PKG_CONFIG_PATH="$prefix/lib/pkgconfig" pkg-config --cflags --libs vrk) -o ../program
    runs 0 ../program
}

test_folders_from_release_one_build_verify_and_draw() {
    rm -r experiments results plots
    cp -R tests/release/1/experiments tests/release/1/results .
    : >README.md && : >EXPERIMENTS.md
    runs 0 make -j2 verify

    cp -R results ../kept
    for file in errors.md errors.tex; do
        sed 's/ 2\.00 / 2.01 /' ../kept/ladders/$file >results/ladders/$file
        runs 1 build/tools/tables verify results build/verify
        said "results/ladders/$file: line"
        cp ../kept/ladders/$file results/ladders
    done

    runs 0 make -j2 figures
    for figure in ladders/errors manufactured/errors manufactured/surface several_data/at_end own_table/errors \
        own_table/profile own_table/surface; do
        test -s plots/$figure.png
        test -s plots/$figure.pdf
    done
    runs 0 make orders
    runs 0 make ladders OUT=../other \
        ARGS='--rho 3/2 --a 1 --method euler,erk2 --c2 1 --steps 4,8 --modes 4 --t-end 2 --engine literal --no-verdict --quiet'
    runs 0 make several_data OUT=../other ARGS='--weights 1,2 --rates 0,1 --method erk3,erk4,quadrature --steps 4,8'
    runs 0 build/bin/ladders --reference-only
    runs 0 build/bin/own_table --tolerance 1
}
