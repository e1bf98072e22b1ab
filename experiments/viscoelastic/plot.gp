eval figure('midpoint', 11.5, 6)
set multiplot

set lmargin at screen 0.105
set rmargin at screen 0.41
set bmargin at screen 0.1
set tmargin at screen 0.87
stats [*:*][*:*] 'relaxation.csv' every ::1 using (terms = strcol(2), $3):4 nooutput
SOLVER = kernel_style('prony', terms)
if (STATS_min_y > 0 && STATS_max_y > 30 * STATS_min_y) {
    set logscale y
    set format y POWERS_OF_TEN
    set yrange [STATS_min_y / 1.5:STATS_max_y * 1.5]
} else {
    set format y '%h'
    set yrange [0:STATS_max_y > 0 ? 1.08 * STATS_max_y : 1]
}
set logscale x
set format x POWERS_OF_TEN
set xrange [STATS_min_x:STATS_max_x]
set xtics 10.**ceil(log10(STATS_max_x / STATS_min_x) / 7)
unset mxtics
set title 'Relaxation'
set xlabel 'time t'
set ylabel 'relaxation modulus b(t)'
plot 'relaxation.csv' every ::1 using 3:4 with lines linetype SOLVER linewidth 2 notitle

unset logscale
stats [*:*][*:*] 'midpoint.csv' every ::1 using 4 nooutput
End = STATS_max
Spacing = STATS_min
# The velocity of a wave of frequency w is w times its displacement. From w = 2 / Spacing on, a line
# through the samples would show a slower wave that is not there.
size_of(quantity) = strcol(3) eq quantity ? abs($6) : 0
stats [*:*][*:*] 'midpoint.csv' every ::1 using (size_of('velocity')):(size_of('displacement')) nooutput
Too_fast = STATS_max_x * Spacing > STATS_max_y
CURVE = Too_fast ? 'points linetype SOLVER pointtype 7 pointsize 0.3' : 'lines linetype SOLVER'
set xrange [0:End]
set xtics 0, End / 5
set format y '%h'
set lmargin at screen 0.545
set rmargin at screen 0.97
set key at screen 0.76, 0.975 center horizontal maxrows 1
set object 1 rectangle from 0, graph 0 to 0.4 * End, graph 1 behind fillcolor rgb '#F0F0F0' fillstyle solid noborder
do for [quantity in 'displacement velocity'] {
    upper = quantity eq 'displacement'
    pick(c) = strcol(3) eq quantity ? column(c) : NaN
    stats [*:*][*:*] 'midpoint.csv' every ::1 using (pick(5)):(pick(6)) nooutput
    low = STATS_min_x < STATS_min_y ? STATS_min_x : STATS_min_y
    high = STATS_max_x > STATS_max_y ? STATS_max_x : STATS_max_y
    low = low < 0 ? low : 0
    room = high > low ? 0.07 * (high - low) : 1
    set yrange [low - room:high + room]
    set tmargin at screen (upper ? 0.87 : 0.465)
    set bmargin at screen (upper ? 0.495 : 0.1)
    set title (!upper ? '' : Too_fast ? 'Creep (shaded) and recovery: waves too fast for these samples' \
        : 'Creep under the load (shaded), and recovery')
    set format x (upper ? '' : '%h')
    set xlabel (upper ? '' : 'time t')
    set ylabel quantity.' at x = 1/2'
    plot 'midpoint.csv' every ::1 using 4:(pick(5)) with @CURVE title 'vrk', \
         '' every 8::8 using 4:(pick(6)) with points linecolor rgb '#000000' pointtype 6 pointsize 0.7 linewidth 0.8 \
         title 'independent solution'
    unset key
}
unset multiplot
