# shellcheck shell=sh disable=SC2016,SC2154
SMALL='--modes 8 --steps 8,16'

test_the_walk_through_in_the_readme() {
    before=$(snapshot lib results plots experiments Makefile)
    sed -n '/^## Your own/,/^## /p' "$project/README.md" | sed -n '/^```sh$/,/^```$/p' | grep -v '^```' >../walk.sh
    grep -q 'make new' ../walk.sh
    runs 0 sh -e ../walk.sh
    said holds
    test -s plots/my_study/errors.png
    test -s results/my_study/errors.tex
    test -s mine/errors.pdf
    test "$(wc -l <experiments/my_study/main.c)" -le 40
    test "$before" = "$(snapshot lib results plots experiments Makefile | grep -v my_study)"
}

test_the_kernel_in_the_readme() {
    block() { awk -v wanted="$1" '/^```$/ { inside = 0 } inside; /^```c$/ { inside = ++count == wanted }' "$project/README.md"; }
    runs 0 make new NAME=my_study
    block 2 >../kernels
    { block 1 && sed -e '/\.kernels = /{r ../kernels' -e 'd;}' experiments/my_study/main.c; } >../main.c
    mv ../main.c experiments/my_study/main.c
    runs 0 make my_study
    test "$(grep -c '^tempered,1.5,.*,holds$' results/my_study/claims.csv)" = 2
}

test_unsuitable_names_are_refused() {
    before=$(find . | sort)
    for name in riesz test lib '' 'my study' ../x 1x -x 'a;touch b' '$(shell touch c)' '`touch d`' "it's" a%; do
        runs 2 make new NAME="$name"
        said 'make new: '
    done
    test "$before" = "$(find . | sort)"
}

test_other_settings_leave_the_results_alone() {
    before=$(snapshot results plots)
    out='../a b/$(touch x)`touch y`'\''";%_#&'
    runs 0 make -j2 riesz ARGS="--rho 1.1,1.9 --modes 8 --steps '8, 16'" OUT="$out"
    said 'riesz --rho 1.1,1.9'
    grep -q '^riesz,1.9,erk2,8,16,' "$out/errors.csv"
    test -s "$out/errors.png"
    test -s "$out/surface.png"
    runs 0 make riesz ARGS='--modes 1 --steps 1 --method erk4' OUT=../odd
    runs 2 make riesz ARGS="$SMALL"
    said OUT=
    runs 2 make riesz ARGS="$SMALL; touch z" OUT=../never
    test "$before" = "$(snapshot results plots)"
    test ! -e x -a ! -e y -a ! -e z -a ! -e ../never
}

test_only_what_depends_on_a_change_is_made_again() {
    runs 0 make -j2 exponential errata
    said 'exponential --a 2'
    runs 0 make exponential errata
    not said --modes
    not said figure
    grep -qE '^exponential +2 +erk2 +2500 +1024 ' ../said
    touch lib/plot/style.gp
    runs 0 make exponential errata
    said plots/errata/
    not said --modes
    touch experiments/errata/main.c
    runs 0 make exponential errata
    said 'errata --rho'
    not said 'exponential --a'
    rm results/errata/formulas.csv plots/exponential/errors.png
    runs 0 make exponential errata
    test -s results/errata/formulas.csv -a -s plots/exponential/errors.png
    not said 'exponential --a'
    runs 0 build/bin/errata --rho 1.1 --out results/errata
    runs 0 make errata
    grep -q 'rho,1.25' results/errata/settings.csv
    touch lib/kernel/riesz.c
    runs 0 make errata
    said 'errata --rho'
    test "$(grep -c compile ../said)" = 1
}

test_references_and_orders() {
    rm -r experiments/riesz results/*
    runs 0 make -j2 references
    test -s results/exponential/reference.csv -a ! -e results/exponential/errors.csv
    runs 0 make orders
    grep -qE '^exponential +Theorem 5.4 .* 2.00 +2.00 +holds' ../said
    runs 0 make help
    said 'errata exponential'
}

test_a_gnuplot_error_fails_the_build() {
    before=$(snapshot plots)
    cp experiments/errata/plot.gp ../plot.gp
    for mistake in 'plot nonsense(' "plot 'absent.csv', x"; do
        { cat ../plot.gp && echo "$mistake"; } >experiments/errata/plot.gp
        runs 2 make errata
        said 'gnuplot failed'
    done
    runs 2 make errata
    test "$before" = "$(snapshot plots)"
}

test_a_missing_package_is_named() {
    runs 2 make errata GNUPLOT=no-such-gnuplot
    said 'apt-get install gnuplot-nox'
    runs 2 env PKG_CONFIG_LIBDIR=/nonexistent PKG_CONFIG_PATH= make all
    said 'apt-get install libgsl-dev'
    runs 2 env PKG_CONFIG_LIBDIR=/nonexistent PKG_CONFIG_PATH= make test
    said 'apt-get install check'
}

# With stand-ins for the system's commands, and nothing else on the path.
test_setup_uses_sudo_only_where_it_must() {
    mkdir ../bin
    for command in cat env grep; do ln -s "$(command -v $command)" ../bin; done
    stand_in() { printf '#!/bin/sh\n%s\n' "$2" >"../bin/$1" && chmod +x "../bin/$1"; }
    setup() { PATH="$PWD/../bin" /bin/sh lib/tools/setup.sh; }
    runs 1 setup
    said 'gnuplot 5.2 or later'
    stand_in apt-get 'echo "apt-get $*"'
    stand_in sudo 'echo "sudo $*"'
    stand_in dpkg-query '[ "$4" = check ] || echo install ok installed'
    stand_in id 'echo 0'
    runs 0 setup
    said 'recommends check'
    not said sudo
    stand_in id 'echo 1000'
    runs 0 setup
    said 'sudo apt-get update'
    stand_in dpkg-query 'echo install ok installed'
    runs 0 setup
    not said sudo
}

# small NAME FIELDS: an experiment that runs in no time, with these further fields in its study.
small() {
    mkdir -p "experiments/$1"
    cat >"experiments/$1/main.c" <<END
#include <vrk_study.h>
int main(int argc, char **argv)
{
    const vrk_study study = {.name = "$1", .initial = vrk_half_first_mode, .f = vrk_sine_of_u, .modes = 4,
                             .kernels = {vrk_exponential(2)}, $2};
    return vrk_study_main(&study, argc, argv);
}
END
}
EULER='.claims = {{vrk_euler(), .order = 1}}'

test_figures_prints_a_line_for_each_experiment() {
    rm -r experiments/riesz experiments/exponential
    small one "$EULER"
    runs 0 make -j2 figures
    test "$(grep -cvE '^  (compile|link|archive) ' ../said)" = 3
    grep -qE '^  one +1 claim holds +errors.png$' ../said
    grep -qE '^2 experiments: [0-9]+ claims hold, 0 with no verdict' ../said
    runs 0 make one
    not said --modes
    grep -qE '^exponential +2 +euler +4 +1024 ' ../said
    small one '.claims = {{vrk_euler(), .order = 3}}'
    runs 2 make figures
    said 'one: '
}

test_orders_goes_on_past_a_failure_and_lists_nothing_stale() {
    rm -r experiments/*
    for name in broken emptied sound wrong; do small $name "$EULER"; done
    runs 0 make -j2 orders JUDGED=1
    said '4 claims hold, 0 with no verdict'
    small broken 'no C'
    small emptied '.measure = vrk_surface'
    small wrong '.claims = {{vrk_euler(), .order = 3}}'
    runs 2 make -j2 orders
    grep -qE '^sound .* holds' ../said
    said '1 claim holds'
    said 'not listed: broken wrong'
    rm -r experiments/broken experiments/wrong
    small short "$EULER, .steps = {8}"
    small silent '.claims = {{vrk_euler()}}'
    runs 0 make orders
    said '1 claim holds, 1 with no verdict'
    runs 2 make orders JUDGED=1 OUT='../else where'
    said 'no claim without a verdict'
    test -s '../else where/sound/claims.csv'
}

test_a_figure_that_is_not_drawn_again_goes() {
    runs 0 make new NAME=mine
    sed -i 's/.modes = 64,/.modes = 4, .measure = vrk_surface,/' experiments/mine/main.c
    runs 0 make mine
    test -s plots/mine/errors.png
    touch plots/mine/by_hand.png
    sed -i '/.claims = /d' experiments/mine/main.c
    runs 0 make mine
    test "$(echo plots/mine/*.png)" = 'plots/mine/by_hand.png plots/mine/surface.png'
    test "$(echo results/mine/*)" = 'results/mine/settings.csv results/mine/surface.csv'
}

test_a_folder_may_hold_more_sources_and_data() {
    small parts '.claims = {{vrk_euler(), .order = order()}}'
    sed -i '1a double order(void);' experiments/parts/main.c
    echo 'double order(void) { return 1; }' >experiments/parts/order.c
    echo 1,2 | tee 'experiments/parts/a b: c.csv' >experiments/parts/input.csv
    runs 0 make parts
    said --modes
    runs 0 make parts
    not said --modes
    echo 3,4 >experiments/parts/input.csv
    runs 0 make parts
    said --modes
}

test_old_tools_are_named() {
    for version in 3.81 4.0 4.1; do
        runs 2 make help MAKE_VERSION=$version
        said "make $version, and vrk needs 4.2"
    done
    for version in 4.2 4.2.1 4.10; do runs 0 make help MAKE_VERSION=$version; done
    gnuplot_that_says() { printf '#!/bin/sh\necho "%s"\n' "$1" >../gnuplot && chmod +x ../gnuplot; }
    for version in 4.6 5.0; do
        gnuplot_that_says "gnuplot $version patchlevel 7 pngcairo"
        runs 2 make errata GNUPLOT=../gnuplot
        said "This is gnuplot $version. The figures need gnuplot 5.2 or later"
    done
    gnuplot_that_says 'gnuplot 6.0 patchlevel 0'
    runs 2 make errata GNUPLOT=../gnuplot
    said 'no cairo'
    for version in 5.2 6.0 10.0; do
        gnuplot_that_says "gnuplot $version patchlevel 0 pngcairo"
        runs 0 make need-gnuplot GNUPLOT=../gnuplot
    done
}
