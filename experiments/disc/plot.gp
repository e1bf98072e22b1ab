# The errors hardly depend on the kernel, so each kernel gets a panel.
load 'ladder.gp'
panel_of(i) = kernel_of(i)
label_of(i) = Ladder_words[i]
style_of(i, nth) = named_style(of(i, 'method'))
load 'panels.gp'

load 'surface.gp'
