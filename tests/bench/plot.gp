# The work-precision diagram. Solid lines are vrk, and dashed ones its rivals.
eval figure('work_precision', 9, 7.6)

array SOLVER[8] = ['tolerance', 'any_step', 'CVODE', 'rk8pd', 'erk4', 'erk2', 'CQ', 'literal']
array TITLE[8] = ['vrk, a tolerance', 'vrk, a tolerance and max_step = T', 'SUNDIALS CVODE, a tolerance', \
                  'GSL rk8pd, a tolerance', 'vrk, erk4 on graded steps', 'vrk, erk2 on uniform steps', \
                  'BDF2 convolution quadrature, uniform steps', 'erk2 by the literal formulas, uniform steps']
# erk2 and erk4 look as in the other figures, and the literal formulas share erk2's colour.
array LOOK[8] = [5, 3, 1, 6, 4, 2, 7, 16]
is_rival(s) = (s - 1) % 4 >= 2
do for [s = 1:8] {
    style = numbered_style(LOOK[s])
    if (is_rival(s)) { set linetype style dashtype 2 linewidth 1.3 } else { set linetype style linewidth 1.9 }
}

array KERNEL[2] = ['riesz', 'exponential']
array PARAMETER[2] = ['1.5', '2']
array DATA[2] = ['paper', 'rough']
array DATA_TITLE[2] = ["the paper’s data", 'rough data']
in_panel(k, d, s) = strcol('kernel') eq KERNEL[k] && strcol('data') eq DATA[d] && strcol('solver') eq SOLVER[s]

# The numbers of the solvers that have points in each panel.
array PRESENT[4]
do for [panel = 1:4] {
    PRESENT[panel] = ''
    do for [s = 1:8] {
        stats 'work_precision.csv' using (column('seconds') * in_panel((panel + 1) / 2, 2 - panel % 2, s)) nooutput
        if (STATS_sum > 0) { PRESENT[panel] = PRESENT[panel].' '.s }
    }
}

set logscale xy
set format xy POWERS_OF_TEN
set xrange [3e-5:10]
set yrange [1e-14:1]
set ytics 1e-14, 100, 1
unset mytics
set datafile missing NaN

set multiplot layout 2, 2 margins 0.105, 0.985, 0.2, 0.955 spacing 0.035, 0.09
unset key
do for [k = 1:2] {
    do for [d = 1:2] {
        set title kernel_label(KERNEL[k], PARAMETER[k]).', '.DATA_TITLE[d] offset 0, -0.6
        set xlabel (k == 2 ? 'seconds, set-up included' : '')
        set ylabel (d == 1 ? 'L^2 error at T = 1' : '')
        set format y (d == 1 ? POWERS_OF_TEN : '')
        if (k == 2 && d == 2) { set key at screen 0.535, 0.01 center bottom vertical maxrows 4 }
        plot for [s in PRESENT[2 * k + d - 2]] 'work_precision.csv' \
             using 'seconds':(in_panel(k, d, int(s)) ? column('error') : NaN) \
             linetype numbered_style(LOOK[int(s)]) title TITLE[int(s)]
    }
}
unset multiplot
