load 'ladder.gp'
panel_of(i) = of(i, 'method') eq 'euler' && of(i, 'data') eq 'hat' ? '' : kernel_of(i)
label_of(i) = Case[i].(words(of(i, 'nodes')) == 2 ? ', c₂ = '.word(of(i, 'nodes'), 2) : '')
style_of(i, nth) = nth + 1
slope_of(i) = Expected[i] eq '' ? NaN : real(Expected[i])
name = 'at_end'
up = 'error'
GUIDE_GAP = 1.5
GUIDE_TITLE = 'theorem'
set ylabel 'V-norm error'
load 'panels.gp'
