# Draws whatever the run wrote: the ladders here, and the other tables in draw.sh once the script has ended.
if (system('touch parts/draw_all; grep -sc "^kernel,parameter,method,modes,steps,h," errors.csv || true') eq '1') {
    load 'ladder.gp'
    # Ladders that reach the floor of the space are judged by their errors in time, which get a figure too.
    if (place('error_time')) {
        name = up = 'error_time'
        panel_of(i) = of(i, 'error_time') eq '' ? '' : Ladder_words[i]
        set ylabel 'error in time alone'
        load 'panels.gp'
        load 'ladder.gp'
    }
    load 'panels.gp'
}
