load 'ladder.gp'
panel_of(i) = (of(i, 'kernel') eq 'stokes' ? 'Rayleigh–Stokes, α = ' : 'Subdiffusion, ρ = ').of(i, 'parameter')
label_of(i) = Ladder_words[i]
style_of(i, nth) = number(First[i], 'grading') == 1 ? named_style(of(i, 'method')) : numbered_style(9 + (nth + 1) / 2)
load 'panels.gp'
