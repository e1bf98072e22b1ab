load 'ladder.gp'
panel_of(i) = kernel_of(i).', norm with ν = '.(of(i, 'nu') eq '' ? '0' : of(i, 'nu'))
c2(i) = of(i, 'method') eq 'erk2' ? word(of(i, 'nodes'), 2) : ''
label_of(i) = of(i, 'method') eq 'euler' ? 'exponential Euler' : c2(i) eq '' ? of(i, 'method') : 'two stages, c₂ = '.c2(i)
style_of(i, nth) = named_style(c2(i) eq '' || c2(i) eq '0.5' ? of(i, 'method') : 'c2 = '.c2(i))
GUIDE_TITLE = 'claimed order'
set ylabel 'largest V-norm error over all steps'
load 'panels.gp'
