# shellcheck shell=sh disable=SC2016
# These draw tables that they write themselves. A second pass makes SVG files, whose text and colours can be read.
LADDERS=kernel,parameter,method,modes,steps,h,error,order
CLAIMS=kernel,parameter,case,source,relation,expected,observed,verdict

table() {
    mkdir -p ../tables ../scripts
    file=../tables/$1.csv && shift
    printf '%s\n' "$@" >"$file"
}
script() { printf '%s\n' "$@" >../scripts/plot.gp; }
draws() {
    rm -rf ../drawn
    runs 0 sh lib/plot/draw.sh ../scripts ../tables ../drawn
    not grep -v '^  figure' ../said
    rm -rf ../svg && cp -R lib/plot ../svg
    echo 'figure(name, w, h) = (File = name.".".format, "unset multiplot; set terminal svg size 1200,900; set output File")' >>../svg/style.gp
    sh ../svg/draw.sh ../scripts ../tables ../drawn
}
texts() { sed -n 's/.*<text>\(.*\)<\/text>.*/\1/p' "../drawn/${1:-errors}.png" | sed 's/<[^>]*>//g'; }
shows() { texts "${2:-}" | grep -qxF -- "$1" || { texts "${2:-}" && echo "not shown: $1" && return 1; }; }
# answers EXPRESSION: its value after ladder.gp.
answers() {
    script "load 'ladder.gp'" "print $1"
    sh lib/plot/draw.sh ../scripts ../tables ../drawn 2>&1 | head -n 1
}

test_plots_find_claims_by_name() {
    table errors "$LADDERS,nodes,grading,nu,data" \
        riesz,1.5,euler,4,8,0.125,1e-2,,,1,0,hat \
        'riesz,1.5,erk2,4,16,0.0625,1e-3,,0 0.25,1.3333333333,0.5,"a, b"' \
        'riesz,1.5,erk2,4,32,0.03125,2e-4,,0 0.25,1.3333333333,0.5,"a, b"' \
        'riesz,1.75,quadrature,4,64,0.015625,1e-5,,0 1,1,0,hat'
    table claims "$CLAIMS" 'riesz,1.75,euler; uniform; nu = 0; hat,,about,7,7,holds' \
        'riesz,1.75,quadrature on 0 1; uniform; nu = 0; hat,,about,3,3,holds' \
        'riesz,1.5,"erk2; c2 = 0.25; grading 1.33333; nu = 0.5; a, b",,at least,2.25,2.3,holds' \
        'riesz,1.5,euler; uniform; nu = 0; hat,,about,1,,no verdict'
    test "$(answers '"".Ladders." ".Expected[1]." ".Expected[2]." ".Expected[3]')" = '3 1 2.25 3'
    rm ../scripts/plot.gp
    draws
    shows '≥ 2.25'
    test "$(texts | grep -c 'Riesz, ρ = 1.5')" = 1
}

test_plots_keep_a_look_for_each_kernel() {
    table errors "$LADDERS" tempered,1.5,euler,4,8,0.125,1e-2,
    alone=$(answers 'style_of(1, 1)')
    table errors "$LADDERS" mine,,euler,4,8,0.125,1e-2, tempered,1.5,euler,4,8,0.125,1e-2, riesz,1.75,euler,4,8,0.125,1e-2,
    test "$(answers 'style_of(1, 1) * 0 + style_of(2, 2)')" = "$alone"
    test "$(answers 'style_of(3, 1)')" = 3
    # Fifty kernels and as many methods: no two share a look.
    many="(all = ' ', sum [n=1:100] (s = n % 2 ? kernel_style('k', ''.n) : named_style('k '.(n - 1))"
    test "$(answers "int($many, seen = strstrt(all, ' '.s.' '), all = all.s.' ', seen == 0)))")" = 100
    rm ../scripts/plot.gp
    draws
    shows mine
    shows 'tempered (1.5)'
}

test_plots_leave_text_as_text() {
    cell='"a ""b"", `touch ../ran` @c_d^e \n\042 $1 %s #it'\''s\"'
    table errors "$LADDERS" "$cell,,'@m_1,4,8,0.125,1e-2," "$cell,,'@m_1,4,16,0.0625,1e-3,"
    table claims "$CLAIMS" "$cell,,'@m_1,,about,3.25,3.3,holds"
    table "it's \`mine\`" kernel,parameter,t_1,u riesz,1.5,1,1 riesz,1.5,2,3
    draws
    shows 'a "b", `touch ../ran` @c_d^e \n\042 $1 %s #it'\''s\'
    shows @m_1
    shows 3.25
    shows t_1 "it's \`mine\`"
}

test_plots_show_zeros_bounds_and_marked_rows() {
    table errors "$LADDERS,note" riesz,1.5,euler,4,8,0.125,0,, riesz,1.5,euler,4,16,0.0625,0,, \
        riesz,1.5,erk2,4,8,0.125,1e-15,, 'riesz,1.5,erk2,4,16,0.0625,1e-15,,near the rounding error'
    table claims "$CLAIMS" 'riesz,1.5,euler,,error at most,1e-13,0,holds' riesz,1.5,erk2,,about,1e-12,0,holds
    draws
    shows 'exactly 0, drawn on the lower edge'
    shows 'claimed bound'
    shows 'near the rounding error'
    shows 1e-12
    not shows 1e-13
}

test_plots_show_the_errors_that_were_judged() {
    table errors "$LADDERS,note,error_time" riesz,1.5,euler,4,8,0.125,1e-2,,, riesz,1.5,euler,4,16,0.0625,5e-3,,, \
        riesz,1.5,erk2,4,8,0.125,2e-7,,marked,1e-8 riesz,1.5,erk2,4,16,0.0625,2e-7,,marked,2.5e-9
    draws
    shows marked
    shows 'Two-stage method' error_time
    not shows 'Exponential Euler' error_time
    not shows marked error_time
}

test_plots_keep_the_ticks_of_a_surface_short_and_apart() {
    table surface kernel,parameter,x,t,u riesz,1.5,0.04,0,1e-12 riesz,1.5,0.96,0,5e-12 riesz,1.5,0.04,1,0 riesz,1.5,0.96,1,0
    draws
    shows 'u(x, t) / 10−12' surface
    shows ' 0.2' surface
    not shows ' 0.3' surface
}

test_plots_draw_no_line_through_waves_that_are_too_fast() {
    mkdir ../scripts && cp "$project/experiments/viscoelastic/plot.gp" ../scripts
    cp -R "$project/results/viscoelastic" ../tables
    draws
    shows 'Creep under the load (shaded), and recovery' midpoint
    awk -F, -v OFS=, 'NR > 1 { $4 *= 100 } 1' "$project/results/viscoelastic/midpoint.csv" >../tables/midpoint.csv
    draws
    shows 'Creep (shaded) and recovery: waves too fast for these samples' midpoint
}

test_plots_draw_whatever_was_written() {
    table settings setting,value
    runs 0 sh lib/plot/draw.sh ../scripts ../tables ../drawn
    said 'nothing to draw'
    cp results/exponential/surface.csv ../tables
    table errors kernel,parameter,h,error riesz,1.5,0.5,1 riesz,1.5,0.25,0.1
    table points kernel,parameter,x,y,u riesz,1.5,0,0,1 riesz,1.5,1,0.5,2
    draws
    shows 'u(x, t)' surface
    shows 'u(x, y, T)' points
    shows h
    table errors "$LADDERS" $(seq -f 'riesz,1.5,method%g,4,8,0.125,1e-2,' 18)
    draws
    shows method16
    shows method18 errors_2
}

# From a program's own tables, so that the study's rule for a claim's name and ours cannot drift apart.
test_plots_find_the_claims_of_a_real_run() {
    runs 0 make new NAME=mine
    cat >experiments/mine/main.c <<'END'
#include <complex.h>
#include <vrk_study.h>
static double complex root(double complex z, const double *p) { return 1 / csqrt(z); }
static const vrk_tableau OWN = {"=a, \"b\"", 2, {0, 1}, {{3, 2, 1, 2}}};
static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    vrk_run_claim(run, "", VRK_ABOUT, 9, 9, "not a ladder");
}
int main(int argc, char **argv)
{
    const double ones[] = {1, 1}, slow[] = {0, 1}, fast[] = {0, 2};
    const vrk_study study = {
        .name = "mine", .f = vrk_sine_of_u, .modes = 2, .steps = {4, 8}, .measure = measure,
        .data = {{"-x", vrk_half_first_mode}, {.coefficient = vrk_hat}},
        .kernels = {vrk_laplace("root", root, 0, NULL), vrk_prony(2, ones, slow), vrk_prony(2, ones, fast)},
        .claims = {{vrk_euler(), 1, .most_steps = 4}, {vrk_euler(), 2}, {vrk_erk2(0.5), 3, .grading = 4 / 3.},
                   {vrk_erk2(1 / 3.), 4, .nu = 0.25}, {vrk_custom(&OWN), 5}}};
    return vrk_study_main(&study, argc, argv);
}
END
    runs 0 make mine ARGS=--no-verdict OUT=../tables
    mkdir ../scripts
    test "$(answers "sprintf('%d of %d', int(sum [i=1:Ladders] (Expected[i] eq ''.(1 + (i - 1) % 5))), Ladders)")" = '30 of 30'
    rm ../scripts/plot.gp
    draws
    shows root
    shows 'Prony #2, 2 terms'
}
