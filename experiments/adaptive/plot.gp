file = 'errors.csv'
rung = across = 'tolerance'
ladder_columns = 'load'
load 'read.gp'
name = 'errors'
up = 'error'
panel_of(i) = of(i, 'load') eq 'none' ? 'The paper’s problem' : 'With a load that is switched on'
label_of(i) = kernel_of(i)
slope_of(i) = NaN
error_bound_of(i) = 1
error_bound_power = 1
error_bound_title = 'error = tolerance'
set xlabel 'requested tolerance'
set ylabel 'L^2 error at T'
load 'panels.gp'

file = 'step_sizes.csv'
rung = across = 't'
load 'read.gp'
T = number(Rows, 't')
name = 'step_sizes'
up = 'step'
log_axes = 'y'
panel_of(i) = 'Steps for the tolerance 10⁻⁷'
error_bound_of(i) = T / 100.7
error_bound_title = 'longest step, T/100.7'
set arrow 1 from first T * 25 / 64., graph 0 to first T * 25 / 64., graph 1 nohead linestyle GUIDE
panel_commands(i) = 'set label "load switched on\nat t = 25T/64" at first T * 25 / 64., graph 0.14 offset 2, 0 font ",9.5"'
set xlabel 't'
set ylabel 'step size'
load 'panels.gp'
