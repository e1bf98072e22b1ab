load 'ladder.gp'
nodes(i) = words(of(i, 'nodes'))
symmetric(i) = word(of(i, 'nodes'), nodes(i)) eq '1'
panel_of(i) = (nodes(i) == 0 ? Ladder_words[i] : symmetric(i) ? 'Symmetric nodes' : 'Lopsided nodes').': '.kernel_of(i)
label_of(i) = nodes(i) == 0 ? Case[i] : nodes(i) == 1 ? '1 node' : sprintf('%d nodes', nodes(i))
style_of(i, nth) = nodes(i) == 0 ? named_style(Case[i]) : numbered_style(nodes(i))
GUIDE_TITLE = 'order in Theorem 3.2'
load 'panels.gp'
