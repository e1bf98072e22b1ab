file = 'curvature.csv'
rung = across = 't'
load 'read.gp'
name = up = 'curvature'
panel_of(i) = 'The paper’s problem, at x = 1/2'
label_of(i) = kernel_of(i)
slope_of(i) = real(of(i, 'parameter')) - 2
GUIDE_TITLE = 'slope ρ − 2'
set xlabel 't'
set ylabel '|g″(t)|'
load 'panels.gp'
