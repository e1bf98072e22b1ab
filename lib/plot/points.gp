# Draws points.csv for its last kernel: u at T on the scattered points of a plane domain.
system 'TABLE=points.csv sh parts/awk.sh surface'
load 'parts/answer.gp'

eval figure('points', 6.2, 5.2)
set title kernel_label(family, parameter) noenhanced
unset logscale
set size ratio -1
set xlabel 'x'
set ylabel 'y'
set cblabel 'u(x, y, T)'
set colorbox
plot $Grid using 1:2:3 with points pointtype 7 pointsize 0.9 linecolor palette notitle
set size noratio
