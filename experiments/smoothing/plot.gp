file = 'norms.csv'
rung = across = 't'
load 'read.gp'
name = 'norms'
up = 'norm'
operator(i) = of(i, 'operator') eq 'S' ? 'The resolvent S' : of(i, 'operator') eq 'phi1' ? 'The weight φ₁' : 'The weight φ₂'
panel_of(i) = operator(i).', α = '.of(i, 'alpha')
panel_columns = 2
label_of(i) = kernel_of(i)
slope_of(i) = of(i, 'kernel') eq 'riesz' ? -real(of(i, 'alpha')) * real(of(i, 'parameter')) : NaN
GUIDE_TITLE = 'slope −αρ'
set xlabel 't'
set ylabel 'norm of A^α times the operator'
load 'panels.gp'

file = 'growth.csv'
rung = across = 'modes'
load 'read.gp'
name = 'growth'
panel_of(i) = 'The resolvent S, α = '.of(i, 'alpha')
label_of(i) = kernel_of(i)
slope_of(i) = of(i, 'kernel') eq 'riesz' ? 0 : 2 * real(of(i, 'alpha'))
GUIDE_TITLE = 'slope 0 or 2α'
set xlabel 'modes N'
set ylabel 'norm of A^α S(T)'
load 'panels.gp'
