# The default figure: error against h, with a panel for each claim. lib/plot/ladder.gp lists what can be changed.
load 'default.gp'
