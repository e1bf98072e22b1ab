file = 'errors.csv'
rung = across = 'modes'
load 'read.gp'
name = 'errors'
up = 'error'
panel_of(i) = kernel_of(i)
label_of(i) = text(First[i], 'family')
slope_of(i) = -number(Last[i], 'order')
set xlabel 'modes N'
set ylabel 'L^2 error at T'
load 'panels.gp'

eval figure('profile', 9.2, 4.7)
set multiplot layout 1, 2
set title kernel_label(of(1, 'kernel'), of(1, 'parameter')).sprintf(', %d by %d, in %s', Rows, Columns, format)
plot 'profile.csv' every ::1 using 3:4 linetype 2 title 'u', 0 with lines linestyle GUIDE title GUIDE_TITLE
set logscale xy
set format y POWERS_OF_TEN
plot for [i=1:Ladders] file every ::First[i]::Last[i] using (column(place('modes'))):(column(place('error'))) \
    linetype style_of(i, i) title kernel_of(i)
unset multiplot
unset logscale
set format

load 'surface.gp'
