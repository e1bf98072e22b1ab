words_for(kernel) = kernel eq 'distributed' ? 'distributed order' : kernel eq 'zener' ? 'fractional Zener' : kernel

load 'ladder.gp'
label_of(i) = words_for(of(i, 'kernel'))
style_of(i, nth) = kernel_style_of(i)
last_panel = "set title 'The resolvent for λ = 10' offset 0, -0.5; set xlabel 't'; set ylabel 's(t)'; " \
    ."plot for [i=1:Ladders] 'resolvent.csv' " \
    ."using (Case[i] eq Case[1] && strcol('kernel') eq of(i, 'kernel') ? column('t') : NaN):'s' " \
    ."with lines linetype kernel_style_of(i) notitle"
panel_columns = 3
load 'panels.gp'

file = 'norms.csv'
rung = across = 't'
load 'read.gp'
name = 'smoothing'
up = 'norm'
last_panel = ''
panel_columns = 0
panel_of(i) = words_for(of(i, 'kernel'))
label_of(i) = ''
style_of(i, nth) = kernel_style_of(i)
slope_of(i) = -number(First[i], 'rho_formula') / 4
shared_axes = 'x'
GUIDE_TITLE = 'slope −ρ/4 by the formula'
set xlabel 't'
set ylabel 'norm of A^{1/4} S(t)'
load 'panels.gp'
