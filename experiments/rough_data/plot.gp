load 'ladder.gp'
panel_of(i) = kernel_of(i)
two_stages(i) = Case[i] eq 'erk2; '.of(i, 'data')
label_of(i) = two_stages(i) ? 'a '.of(i, 'data').' for u₀' : Ladder_words[i]
style_of(i, nth) = named_style(two_stages(i) ? of(i, 'data') : Case[i])
GUIDE_TITLE = 'claimed order'
load 'panels.gp'
