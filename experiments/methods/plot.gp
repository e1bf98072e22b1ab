words_for(method) = method eq 'cox-matthews' ? 'Cox and Matthews' : method eq 'krogstad' ? 'Krogstad' \
    : method eq 'trapezoidal' ? 'Trapezoidal rule' : method eq 'erk4' ? 'Five-stage method (erk4)' : method

load 'ladder.gp'
panel_of(i) = kernel_of(i)
label_of(i) = words_for(of(i, 'method'))
style_of(i, nth) = named_style(of(i, 'method'))
set ylabel 'L^2 error at T, for f = sin u'
load 'panels.gp'

file = 'boundary.csv'
rung = 'steps'
load 'read.gp'
name = 'boundary'
across = 'h'
up = 'error'
panel_of(i) = kernel_of(i)
label_of(i) = words_for(of(i, 'method'))
style_of(i, nth) = named_style(of(i, 'method'))
cox_matthews(rho) = rho < 4. / 3 ? 2 + rho : 3 + rho / 4
slope_of(i) = of(i, 'method') eq 'trapezoidal' ? 2 : of(i, 'kernel') ne 'riesz' ? 2.5 \
    : of(i, 'method') eq 'cox-matthews' ? cox_matthews(real(of(i, 'parameter'))) : 4
set xlabel 'step size h'
set ylabel 'L^2 error at T, for f = sin u + sin 7t'
load 'panels.gp'
