# Writes the last kernel's rows of surface.csv or points.csv as the block $Grid. A surface needs an empty line
# after each row of its grid. With a single equation, all of a row is one point.
function stride_of(c,    r, low, high) {
    low = high = cell[first, c] + 0
    for (r = first; r <= last; r++) { low = smaller(low, cell[r, c] + 0); high = larger(high, cell[r, c] + 0) }
    return high > low ? round_stride(high - low, high >= 1e4 || high - low < 0.01 ? 3 : 5.5) : 1
}

BEGIN {
    table = ENVIRON["TABLE"]
    last = read_table(table, cell, place)
    if (last < 1) {
        print "exit error '" table " is missing or empty: it is written by .measure = vrk_surface'"
        exit
    }
    for (first = last; first > 1 && cell[first - 1, 1] == cell[last, 1] && cell[first - 1, 2] == cell[last, 2];) first--
    for (row = first; row <= last; row++) {
        x_varies += cell[row, 3] != cell[first, 3]
        u_varies += cell[row, 5] != cell[first, 5]
        largest = larger(largest, magnitude(cell[row, 5] + 0))
    }
    # Long tick labels would run into the label of the axis, so their power of ten moves there.
    power = u_varies && (largest < 1e-2 || largest >= 1e4) ? ceiling(log(largest) / log(10)) - 1 : 0
    printf "U_unit = 1.0e%d; U_unit_text = '%s'\n", power, power ? " / " short_number(10 ^ power) : ""
    printf "X_stride = %.10e; Y_stride = %.10e\n", stride_of(3), stride_of(4)
    printf "family = \"%s\"; parameter = \"%s\"; second = \"%s\"\n", cell[last, 1], cell[last, 2], cell[0, 4]
    print "One_point = " (!x_varies)
    side = int(sqrt(last - first + 1) + 0.5)
    print "$Grid << END"
    for (row = first; row <= last; row += x_varies ? 1 : side) {
        printf "%.10g,%.10g,%s\n", cell[row, 3], cell[row, 4], is_number(cell[row, 5]) ? cell[row, 5] : "NaN"
        if (x_varies && (row - first + 1) % side == 0) print ""
    }
    print "END"
    # gnuplot cannot scale a constant by itself.
    range = sprintf("[%.10e:%.10e]", cell[first, 5] - 1, cell[first, 5] + 1)
    if (!u_varies) print (x_varies ? "set zrange " range "; set cbrange " range : "set yrange " range)
}
