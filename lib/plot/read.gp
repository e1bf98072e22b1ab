# Reads the table `file` and finds its ladders: the runs of rows of one kernel, and in errors.csv of one claim,
# in which the column `rung` rises. Ladder i spans rows First[i] to Last[i]. README.md has the other names.
unset logscale
if (!exists('ladder_columns')) { ladder_columns = '' }
set print 'parts/request'
print file."\037".rung."\037".ladder_columns."\037"
unset print
system 'exec sh parts/awk.sh read'
load 'parts/answer.gp'
ladder_columns = ''

place_after(at, name) = at == 0 ? 0 : int(Column_places[at + strlen(name) + 2:at + strlen(name) + 4])
place(name) = place_after(strstrt(Column_places, "\n".name."\n"), name)
text(row, name) = place(name) > 0 ? Cell[(row - 1) * Columns + place(name)] : ''
number(row, name) = text(row, name) eq '' ? NaN : Value[(row - 1) * Columns + place(name)]
of(i, name) = text(First[i], name)
kernel_of(i) = kernel_label(of(i, 'kernel'), of(i, 'parameter'))
kernel_style_of(i) = kernel_style(of(i, 'kernel'), of(i, 'parameter'))

# What panels.gp does unless the script says otherwise.
style_of(i, nth) = of(i, 'kernel') ne '' && strstrt(label_of(i), kernel_of(i)) \
    ? kernel_style_of(i) : named_style(label_of(i))
slope_relation_of(i) = ''
error_bound_of(i) = NaN
error_bound_power = 0
error_bound_title = 'claimed bound'
panel_columns = 0
panel_commands(i) = ''
log_axes = shared_axes = 'xy'
last_panel = ''
