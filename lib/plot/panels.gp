# Draws the ladders that read.gp found in panels, with one key and a guide for each slope. See ladder.gp.
# This file only asks the script's functions about each ladder. parts/panels.awk lays out the figure.
lesser(a, b) = a == a && !(b <= a) ? a : b
greater(a, b) = a == a && !(b >= a) ? a : b
request_text(s) = s."\037"
request_number(x) = request_text(x == x ? sprintf('%.15g', x) : '')

array Title[Ladders]
set print 'parts/request'
print request_text(name).request_text(file).request_text(across).request_text(up).request_text(log_axes) \
    .request_text(shared_axes).request_number(GUIDE_GAP == 2.5 ? 0 : GUIDE_GAP).request_text(GUIDE_TITLE) \
    .request_text(last_panel).request_text(error_bound_title).request_number(error_bound_power) \
    .request_number(panel_columns)
do for [i=1:Ladders] {
    Title[i] = panel_of(i)
    if (Title[i] eq '') { continue }
    ladder_style = int(style_of(i, int(sum [j=1:i] (Title[j] eq Title[i]))))
    print request_number(i).request_number(First[i]).request_number(Last[i]).request_text(Title[i]) \
        .request_text(label_of(i)).request_number(ladder_style).request_text(colour_of_style(ladder_style)) \
        .request_number(slope_of(i)).request_text(slope_relation_of(i)).request_number(error_bound_of(i))
}
unset print
system 'exec sh parts/awk.sh panels'
load 'parts/answer.gp'
# For any figure that the script goes on to draw by itself.
set key on outside bottom center horizontal maxcolumns 2 height 1
