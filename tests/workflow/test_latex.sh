# shellcheck shell=sh disable=SC2154

# typeset_tables FILE...: sets the tables in an article, with just the packages that they name.
typeset_tables() {
    {
        printf '%s\n' '\documentclass{article}'
        sed -n 's/^% Needs //p' "$@" | sort -u
        printf '%s\n' '\begin{document}'
        for table in "$@"; do cat "$table" && printf '%s\n' '\bigskip'; done
        printf '%s\n' '\end{document}'
    } >all.tex
    # A longtable settles its widths on the second pass.
    for _ in 1 2; do runs 0 pdflatex -interaction=nonstopmode -halt-on-error all.tex; done
    not grep -i 'overfull\|missing character' all.log
}

test_every_latex_table_fits_an_article() {
    command -v pdflatex >/dev/null || skip
    typeset_tables "$project"/results/*/*.tex
}

test_long_text_and_wide_tables_fit_an_article() {
    command -v pdflatex >/dev/null || skip
    mkdir experiments/awkward
    cat >experiments/awkward/main.c <<'END'
#include <string.h>
#include <vrk_study.h>

#define EIGHT(x) x "," x "," x "," x "," x "," x "," x "," x
static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    vrk_table *text = vrk_run_table(run, "text", "a_header_that_is_much_too_long_for_its_column_of_numbers,left,right");
    for (char c = ' '; c <= '~'; c++) {
        char word[600] = "";
        memset(word, c, c == 'W' ? 599 : 70);
        vrk_table_row(text, "%zu,%s,%s", (size_t)c, word, c % 9 ? "[1] * --rho" : "ρ ≤ 3/2, c₂, Gauß, Čech, 中文, \xB5, and a remark that goes on and on");
    }
    vrk_table *wide = vrk_run_table(run, "wide", EIGHT("error") "," EIGHT("x") "," EIGHT("order"));
    for (double x = -1 / 3.; x > -50; x--)
        vrk_table_row(wide, EIGHT("%e") "," EIGHT("%g") "," EIGHT("%f"), x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x,
                      x, x, x, x, x, x, x, 1e200);
    vrk_run_table(run, "empty", EIGHT("nothing_at_all"));
}

int main(int argc, char **argv)
{
    return vrk_study_main(&(vrk_study){.name = "awkward", .kernels = {vrk_riesz(1.5)}, .measure = measure}, argc, argv);
}
END
    runs 0 make build/bin/awkward
    runs 0 build/bin/awkward --out ../stored/awkward
    typeset_tables ../stored/awkward/*.tex
    test "$(grep -o -- '-4\.933e+01\|-49\.33' ../stored/awkward/wide.tex | wc -l)" = 23
    runs 0 build/tools/tables verify ../stored ../stored
}
