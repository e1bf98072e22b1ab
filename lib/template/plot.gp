# Draws whatever the run wrote, with a panel for each claim. lib/plot/README.md says what can be changed.
load 'default.gp'
