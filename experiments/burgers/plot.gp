load 'default.gp'

file = 'manufactured.csv'
rung = 'steps'
load 'read.gp'
name = 'manufactured'
across = 'h'
up = 'error_max'
panel_of(i) = kernel_of(i)
label_of(i) = of(i, 'method') eq 'euler' ? 'Exponential Euler' : 'Two-stage method'
style_of(i, nth) = named_style(of(i, 'method'))
slope_of(i) = of(i, 'method') eq 'euler' ? 1 : 2
set xlabel 'step size h'
set ylabel 'largest error over all steps, ν = 0.5'
load 'panels.gp'
