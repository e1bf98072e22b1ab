# Draws surface.csv for its last kernel.
system 'TABLE=surface.csv sh parts/awk.sh surface'
load 'parts/answer.gp'

eval figure('surface', 6.8, 5.2)
set title kernel_label(family, parameter) noenhanced offset 0, -1
unset logscale
if (One_point) {
    set title offset 0, 0
    set xlabel second
    set ylabel 'u'
    plot $Grid using 2:3 with linespoints linetype kernel_style(family, parameter) notitle
    exit
}
set xlabel 'x' offset 0, -0.3
set ylabel second offset 0, -0.3
set zlabel (second eq 't' ? 'u(x, t)' : 'u(x, y, T)').U_unit_text rotate parallel offset -0.5, 0
set xtics X_stride offset (second eq 't' ? 1 : -0.5), -0.4
set ytics Y_stride offset (second eq 't' ? -1.2 : 0.8), -0.3
set autoscale xfix
set autoscale yfix
set xyplane 0.12
set view 62, (second eq 't' ? 118 : 28), 1, 1.1
set pm3d depthorder border linecolor rgb '#333333' linewidth 0.25
unset colorbox
splot $Grid using 1:2:($3 / U_unit) with pm3d notitle
set xtics autofreq
set ytics autofreq
