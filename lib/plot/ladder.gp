# Sets up a figure of errors against h. Change any of these, then load 'panels.gp' to draw it.
file = 'errors.csv'
rung = 'steps'
load 'read.gp'

# Each ladder's claim, found in claims.csv by its name. Expected[i] is text, and empty if there is no claim.
array Case[Ladders]
array Expected[Ladders]
do for [i=1:Ladders] { Case[i] = Ladder_case[i]; Expected[i] = Ladder_expected[i] }
claims_error(i) = Ladder_relation[i] eq 'error at most'
expected_of(i) = Expected[i] eq '' ? NaN : real(Expected[i])

name = 'errors'
across = 'h'
up = place('error_max') ? 'error_max' : 'error'
# The title of the panel that ladder i is in, or '' to leave it out.
panel_of(i) = Case[i] eq Ladder_case[i] ? Ladder_words[i] : Case[i]
label_of(i) = kernel_of(i)
slope_of(i) = claims_error(i) ? NaN : expected_of(i)
slope_relation_of(i) = slope_of(i) == expected_of(i) ? Ladder_relation[i] : ''
error_bound_of(i) = claims_error(i) ? expected_of(i) : NaN
set xlabel 'step size h'
set ylabel (place('error_max') ? 'largest error over all steps' : place('nu') ? 'error at T' : 'L^2 error at T')
