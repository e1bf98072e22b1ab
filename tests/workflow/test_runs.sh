# shellcheck shell=sh disable=SC2046,SC2086,SC2154
RIESZ='build/bin/riesz --modes 8'
ENDLESS='build/bin/riesz --modes 64 --steps 400000000'

test_spellings_give_the_same_bytes() {
    $RIESZ --rho 1.5 --steps 8,16 --out ../plain >../plain.txt
    $RIESZ --rho=3/2 --c2 .5 --steps '16, 8,16' --method ERK2,Euler --out ../typed/ >../typed.txt
    diff -r ../plain ../typed
    diff ../plain.txt ../typed.txt
    head -n 1 ../plain.txt | grep -qF 'riesz --rho 1.5 --method euler,erk2 --c2 0.5 --steps 8,16 --modes 8'
    before=$(find . | sort)
    runs 0 $RIESZ --steps 8 --quiet
    test ! -s ../said
    runs 2 $RIESZ --rho 1,5 --out here
    said 'take a point'
    test "$before" = "$(find . | sort)"
}

test_a_locale_with_decimal_commas_changes_nothing() {
    localedef -i de_DE -f UTF-8 ../de_DE.UTF-8 2>/dev/null || skip
    printf '#include <locale.h>\n__attribute__((constructor)) static void go(void) { if (!setlocale(LC_ALL, "")) __builtin_trap(); }\n' >experiments/riesz/locale.c
    runs 0 make riesz ARGS='--modes 8 --rho 1.5 --steps 8,16' OUT=../plain LC_ALL=C
    runs 0 env LOCPATH="$PWD/.." LC_ALL=de_DE.UTF-8 make riesz ARGS='--modes 8 --rho 1.5 --steps 8,16' OUT=../german
    rm ../plain/*.pdf ../german/*.pdf
    diff -r ../plain ../german
}

test_a_full_disk_leaves_the_earlier_results() {
    runs 0 $RIESZ --steps 8 --out ../out
    before=$(snapshot ../out)
    # The small tables fit under this limit, and surface.csv does not.
    runs 1 sh -c "ulimit -f 40 && $RIESZ --steps 16 --quiet --out ../out"
    said 'cannot write ../out/surface.csv'
    test "$before" = "$(snapshot ../out)"
    runs 1 sh -c "$RIESZ --steps 16 --out ../out >/dev/full"
    runs 1 $ENDLESS --out ../out/errors.csv/inside
    said 'Not a directory'
    test "$before" = "$(snapshot ../out)"
}

test_a_killed_run_leaves_the_earlier_results() {
    before=$(snapshot results)
    for signal in INT KILL; do
        rm -f ../started
        env --default-signal=INT $ENDLESS --out results/riesz >../started &
        until_true test -s ../started
        kill -s $signal $!
        not wait $!
        test "$before" = "$(snapshot results)"
    done
    # What a kill in the middle of writing would leave.
    echo 'half a' >results/errata/.claims.csv.tmp
    runs 0 make errata
    test ! -e results/errata/.claims.csv.tmp
    said 'errata --rho'
}

test_progress_shows_on_a_terminal_only() {
    $ENDLESS >/dev/null 2>../piped &
    piped=$!
    script -qfec "echo \$\$ >../pid; exec $ENDLESS" ../screen >/dev/null </dev/null &
    found=0
    until_true grep -qs 's left' ../screen || found=$?
    kill $piped "$(cat ../pid)"
    wait
    test $found = 0 -a ! -s ../piped
}

test_a_lack_of_memory_is_an_error() {
    [ -z "$SANITIZERS" ] || skip # their shadow memory does not fit under a limit
    runs 2 sh -c 'ulimit -v 400000 && build/bin/riesz --modes 1000000'
    said 'GB of memory'
}

test_names_reach_the_figure_as_text() {
    runs 0 make new NAME=odd_one-2
    sed 's/\.initial = initial/.data = {{"a_b `touch ..\/hit` \\"$x\\" 5% @y", initial}}/' experiments/odd_one-2/main.c >../main.c
    cp ../main.c experiments/odd_one-2
    mkdir ../tmp
    runs 0 env TMPDIR="$PWD/../tmp" make odd_one-2
    test -s plots/odd_one-2/errors.png -a ! -e ../tmp/hit
    grep -qF 'a\_b' results/odd_one-2/errors.tex
}

test_the_example_in_the_manual_of_studies() {
    runs 0 make new NAME=own
    sed -n '/^```c$/,/^```$/p' "$project/lib/study/README.md" | grep -v '^```' >experiments/own/main.c
    runs 0 make own
    not grep -q warning ../said
    test "$(grep -c ',holds$' results/own/claims.csv)" = 4
    grep -q '^tempered,1.5,heun,' results/own/errors.csv
    test -s plots/own/errors.png -a -s plots/own/surface.png
}

# The kernel's folder is all that a new family touches.
test_a_new_family_of_kernels_gets_its_flag() {
    sed 's/vrk_exponential_type/vrk_twin_type/; s/vrk_exponential(/vrk_twin(/; s/VRK_EXPONENTIAL/(vrk_kernel_family)7/
         s/"exponential"/"twin"/; s/"a"/"decay"/' lib/kernel/exponential.c >lib/kernel/twin.c
    last=$(grep -c '^ *\[VRK_[A-Z]*\] = &vrk_' lib/kernel/kernel.c)
    sed -i "s/(vrk_kernel_family)7/(vrk_kernel_family)$((last + 1))/; /^#include \"kernel\/family.h\"/a vrk_kernel vrk_twin(double a);" lib/kernel/twin.c
    sed -i "s/^static const vrk_kernel_type \*const TYPES.*/extern const vrk_kernel_type vrk_twin_type;\n&\n[$((last + 1))] = \&vrk_twin_type,/" lib/kernel/kernel.c
    sed -i 's/vrk_exponential(2)/&, vrk_twin(2)/; s/^int main/vrk_kernel vrk_twin(double a);\n&/' experiments/exponential/main.c
    runs 0 make build/bin/exponential
    runs 0 build/bin/exponential --modes 4 --steps 8,16 --a 3 --decay 3 --out ../out
    grep -q '^decay,3$' ../out/settings.csv
    test "$(sed -n 's/^twin,//p' ../out/errors.csv)" = "$(sed -n 's/^exponential,//p' ../out/errors.csv)"
}
