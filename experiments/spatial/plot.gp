file = 'errors.csv'
rung = across = 'modes'
ladder_columns = 'data'
load 'read.gp'
name = 'errors'
up = 'error'
panel_of(i) = kernel_of(i)
label_of(i) = of(i, 'data')
slope_of(i) = -number(First[i], 'bound')
slope_relation_of(i) = 'at most'
GUIDE_TITLE = 'slope of the bound'
set xlabel 'modes N'
set ylabel 'L^2 error at T'
load 'panels.gp'
