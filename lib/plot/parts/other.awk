# Writes the gnuplot commands for a table of the experiment's own, whose meaning is unknown. Across goes the
# first column of numbers that changes from row to row. The columns before it name the curves, and each
# column of numbers after it gets a figure.
function survey(c,    row, text, count, changes) {
    for (row = 1; row <= Rows; row++) {
        if ((text = Cell[row, c]) == "") continue
        if (!is_number(text)) return
        if (!count++) Least[c] = Most[c] = text + 0
        Least[c] = smaller(Least[c], text + 0); Most[c] = larger(Most[c], text + 0)
        changes += row > 1 && text != Cell[row - 1, c] &&
                   Cell[row, 1] == Cell[row - 1, 1] && Cell[row, 2] == Cell[row - 1, 2]
    }
    Is_numeric[c] = count > 0
    Changes[c] = 2 * changes >= Rows
}

function wants_log(c, ratio) { return Least[c] > 0 && Most[c] >= ratio * Least[c] }

BEGIN {
    table = name = ENVIRON["TABLE"]
    sub(/\.csv$/, "", name)
    Rows = read_table(table, Cell, Place)
    if (table ~ /^(surface|points)\.csv$/ && Place[""] == 5 && Cell[0, 3] == "x" && Cell[0, 5] == "u") {
        print "load '" name ".gp'"
        exit
    }
    for (c = 3; c <= Place[""]; c++) survey(c)
    for (x = 3; x <= Place[""] && !(Is_numeric[x] && Changes[x]); x++) {
        naming = naming "," Cell[0, x]
        title = title sprintf(".\"%s%s = \".of(i, \"%s\")", x > 3 ? ", " : "", Cell[0, x], Cell[0, x])
    }
    for (y = x + 1; y <= Place[""]; y++) {
        if (!Is_numeric[y]) continue
        if (!figures++) printf "file = %s; rung = ''; ladder_columns = %s\nload 'read.gp'\n", quoted(table), quoted(naming)
        suffix = unescaped(Cell[0, y])
        gsub(/\//, "_", suffix)
        printf "name = %s; across = \"%s\"; up = \"%s\"\n", quoted(name (figures > 1 ? "_" suffix : "")),
            Cell[0, x], Cell[0, y]
        # Values that double from row to row look even on a logarithmic axis, and evenly spaced ones do not.
        even = magnitude(Cell[1, x] - 2 * Cell[2, x] + Cell[3, x]) <= 1e-3 * magnitude(Cell[2, x] - Cell[1, x])
        log_x = !even && wants_log(x, 4)
        printf "log_axes = '%s%s'\n", log_x ? "x" : "", wants_log(y, log_x ? 4 : 1000) ? "y" : ""
        print "panel_of(i) = " (title == "" ? quoted(name) : substr(title, 2))
        print "label_of(i) = kernel_of(i)\nslope_of(i) = NaN"
        print "set xlabel across noenhanced; set ylabel up noenhanced\nload 'panels.gp'"
    }
}
