# Writes the gnuplot commands for the figure that panels.gp asks for. Lengths are in inches.
function characters(text) { gsub(/[\200-\277]/, "", text); return length(text) }

# Breaks a title at spaces, and by choice after a comma. Sets Title_lines to the most lines so far.
function wrapped(text, most,    count, word, n, line, result, clause) {
    count = split(text, word, "[ ]")
    line = word[1]
    for (n = 2; n <= count; n++) {
        clause = line ~ /[,;]$/ && characters(text) > most && 3 * characters(line) > most && result == ""
        if (clause || characters(line " " word[n]) > most) { result = result line "\n"; line = word[n] }
        else line = line " " word[n]
    }
    result = result line
    Title_lines = larger(Title_lines, split(result, word, "\n"))
    return result
}

function bound_at(i, k) { return Bound[i] * (Bound_power && k ? value_at("x", X[i, k]) ^ Bound_power : 1) }

function read_curve(i, first, last,    row, x, y, k) {
    for (row = first; row <= last; row++) {
        x = cell_of(Cell, Place, row, Across); y = cell_of(Cell, Place, row, Up)
        if (!is_number(x) || !is_number(y) || Is_log["x"] && x + 0 <= 0 || Is_log["y"] && y + 0 < 0) continue
        include("x", Panel[i], coordinate("x", x))
        if (Is_log["y"] && y + 0 == 0) { Zero[i, ++Zeros[i]] = x; continue }
        k = ++Points[i]
        X[i, k] = coordinate("x", x); Y[i, k] = coordinate("y", y)
        Note[i, k] = Up == "error_time" ? "" : cell_of(Cell, Place, row, "note")
        include("y", Panel[i], Y[i, k])
    }
    if (!Bound[i]) return
    include("y", Panel[i], coordinate("y", bound_at(i, 1))); include("y", Panel[i], coordinate("y", bound_at(i, Points[i])))
}

# After its head, the request has ten fields for each ladder.
function read_ladders(request, at, count,    i, title, p, number) {
    for (; at < count; at += 10) {
        i = request[at + 1]; title = request[at + 4]
        if (!(title in number)) { number[title] = ++Panels; Title[Panels] = wrapped(title, 38) }
        Panel[i] = p = number[title]
        Member[p, ++Members[p]] = i
        Label[i] = request[at + 5]; Style[i] = request[at + 6]; Colour[i] = request[at + 7]
        Slope[i] = request[at + 8]; Relation[i] = request[at + 9]; Bound[i] = larger(0, request[at + 10] + 0)
        read_curve(i, request[at + 2] + 0, request[at + 3] + 0)
    }
}

function add_entry(text, line, point) {
    if (text == "" || (text, line, point) in Listed) return
    Listed[text, line, point] = 1
    Entry[++Entries] = text; Entry_line[Entries] = line; Entry_point[Entries] = point
    Entry_width = larger(Entry_width, 0.75 + 0.082 * characters(text))
}

# Gives each curve its look, and lists the key. Curves that share a colour differ in their dashes.
function make_key(first, last,    p, n, i, k, curve, repeats, look, used, dashes, pass) {
    split("solid (8,8) (30,8,6,8) (30,12) (30,8,6,8,6,8) (16,6) (4,16) (48,8,16,8)", dashes, " ")
    split("", Listed); Entries = Entry_width = 0
    for (pass = 1; pass <= 2; pass++)
        for (p = first; p <= last; p++)
            for (n = 1; n <= Members[p]; n++) {
                i = Member[p, n]
                if (pass == 1) {
                    curve = Label[i] SUBSEP Style[i] SUBSEP (++repeats[p, Label[i], Style[i]])
                    if (!(curve in look)) look[curve] = dashes[1 + used[Colour[i]]++ % 8]
                    Look[i] = "linetype " Style[i] " dashtype " look[curve]
                    add_entry(Label[i], Look[i], "linetype " Style[i])
                    continue
                }
                if (has_guide(i)) add_entry(Guide_title, "linestyle GUIDE", "")
                if (Bound[i]) add_entry(Bound_title, BOUND, "")
                if (Zeros[i]) add_entry("exactly 0, drawn on the lower edge", "", ZERO)
                for (k = 1; k <= Points[i]; k++) add_entry(Note[i, k], "", RING)
            }
}

function on_page(x, y) { return sprintf("screen %.5f, %.5f", x / Width, y / Height) }

function write_key(columns, rows,    n, x, y) {
    for (n = 0; n < Entries; n++) {
        x = (Width - columns * Entry_width + 0.3) / 2 + n % columns * Entry_width
        y = KEY_ROW * (rows - int(n / columns)) - 0.04
        if (Entry_line[n + 1] != "")
            printf "set arrow %d from %s to %s nohead %s\n", ++Tag, on_page(x, y), on_page(x + 0.4, y), Entry_line[n + 1]
        if (Entry_point[n + 1] != "") printf "set label '' at %s front point %s\n", on_page(x + 0.2, y), Entry_point[n + 1]
        printf "set label %s at %s left noenhanced font ',9.5'\n", quoted(Entry[n + 1]), on_page(x + 0.48, y)
    }
}

function write_points(i,    k) {
    print "$Curve" i " << END"
    for (k = 1; k <= Points[i]; k++) print value_at("x", X[i, k]) "," value_at("y", Y[i, k])
    print "END"
}

function write_curves(p,    n, i, k, plots, edge, spot, bounds) {
    edge = value_at_inches("y", p, 1e-6)
    for (n = 1; n <= Members[p]; n++) {
        i = Member[p, n]
        if (Points[i])
            plots = plots sprintf(", $Curve%d using 1:2 with linespoints %s pointinterval %d", i, Look[i],
                                  Points[i] > 24 ? Points[i] / 12 : 1)
        for (k = 1; k <= Points[i]; k++)
            if (Note[i, k] != "")
                printf "set label '' at first %s, %s front point %s\n",
                    value_at("x", X[i, k]), value_at("y", Y[i, k]), RING
        for (k = 1; k <= Zeros[i]; k++) {
            spot = sprintf("set label '' at first %.12e, %s front point ", Zero[i, k], edge)
            print spot "linetype " Style[i] "\n" spot ZERO
        }
        if (Bound[i] && !bounds[Bound[i]]++) plots = plots sprintf(", %.12e * x**%g with lines %s", Bound[i], Bound_power, BOUND)
    }
    # The first plot is out of sight. It lets gnuplot draw a panel that has no points.
    print "plot " value_at_inches("y", p, -1) " with lines linetype -2" plots
}

function place_panel(x, y, width) {
    printf "set lmargin at screen %.5f; set rmargin at screen %.5f\n", x / Width, (x + width) / Width
    printf "set bmargin at screen %.5f; set tmargin at screen %.5f\n", y / Height, (y + Size["y"]) / Height
}

function clear_panel() {
    for (; Tag > FIRST_TAG; Tag--) print "unset arrow " Tag
    print "unset label; unset title; unset logscale; set autoscale; set format"
    print "set xtics autofreq; set ytics autofreq; set xlabel offset 0, 0; set ylabel offset YLABEL_SHIFT, 0"
}

# A shared axis is labelled only at the figure's edge. Elsewhere its label is moved off the page.
function write_figure(name, first, last, own,    cells, wide, tall, step_x, step_y, columns, rows, n, p, x, y, left, low) {
    cells = last - first + 1 + (own != "")
    wide = Columns > 0 ? smaller(cells, Columns) : cells == 4 ? 2 : cells == 8 || cells > 9 ? 4 : smaller(cells, 3)
    tall = ceiling(cells / wide)
    Size["x"] = wide == 1 ? 4.6 : wide == 2 ? 3.9 : 3.4; Size["y"] = tall == 1 ? 3.4 : 2.9
    step_x = Size["x"] + (index(Shared_axes, "y") ? 0.2 : LEFT)
    step_y = Size["y"] + 0.22 + 0.22 * Title_lines + (index(Shared_axes, "x") && own == "" ? 0 : BELOW)
    make_key(first, last)
    Width = LEFT + (wide - 1) * step_x + Size["x"] + 0.25 + (own != "" ? LEFT : 0)
    Width = larger(Width, smaller(Entry_width, 30))
    rows = ceiling(Entries / larger(1, int(Width / (Entry_width + 1e-9))))
    columns = rows ? ceiling(Entries / rows) : 1
    Height = KEY_ROW * rows + 0.1 + BELOW + (tall - 1) * step_y + Size["y"] + 0.2 + 0.22 * Title_lines
    printf "eval figure(%s, %.3f, %.3f)\nset multiplot\nunset key\n", quoted(name), Width, Height
    for (n = 0; n < cells; n++) {
        p = first + n
        x = LEFT + n % wide * step_x; y = KEY_ROW * rows + 0.1 + BELOW + (tall - 1 - int(n / wide)) * step_y
        clear_panel()
        if (p > last) { place_panel(x + LEFT, y, Size["x"]); print "eval " quoted(own); break }
        place_panel(x, y, Size["x"])
        left = n % wide == 0 || !index(Shared_axes, "y"); low = p + wide > last || !index(Shared_axes, "x")
        write_axis("x", p, low); write_axis("y", p, left)
        printf "set xlabel offset screen 0, %d; set ylabel offset %s, 0\n", low ? 0 : -2, left ? "YLABEL_SHIFT" : "screen -2"
        printf "set title %s noenhanced offset 0, -0.5\n", quoted(Title[p])
        write_guides(p)
        if (p == last) write_key(columns, rows)
        print "eval panel_commands(" Member[p, 1] ")"
        write_curves(p)
    }
    print "unset multiplot"
    clear_panel()
    print "set lmargin -1; set rmargin -1; set bmargin -1; set tmargin -1; set title offset 0, 0"
}

BEGIN {
    HEAD = 12; MOST_PANELS = 16; LEFT = 1.05; BELOW = 0.7; KEY_ROW = 0.24; Tag = FIRST_TAG = 1000
    RING = "pointtype 6 pointsize 2.2 linewidth 1 linecolor rgb '#555555'"
    ZERO = "pointtype 4 pointsize 2 linewidth 1 linecolor rgb '#555555'"
    BOUND = "linecolor rgb '#555555' linewidth 1.4 dashtype 4"
    RELATION_SIGN["at least"] = "≥"; RELATION_SIGN["below"] = "<"; RELATION_SIGN["at most"] = "≤"
    count = read_request(request)
    Across = request[3]; Up = request[4]; Shared_axes = request[6]; Gap = request[7] + 0; Guide_title = request[8]
    Bound_title = request[10]; Bound_power = request[11] + 0; Columns = int(request[12])
    Is_log["x"] = index(request[5], "x"); Is_log["y"] = index(request[5], "y")
    read_table(request[2], Cell, Place)
    for (n = 3; n <= 4; n++)
        if (!(escaped(request[n]) in Place)) {
            print "exit error " quoted(request[2] " has no column " request[n])
            exit
        }
    read_ladders(request, HEAD, count)
    for (i in Panel)
        if (has_guide(i)) {
            side = X[i, Points[i]] < X[i, 1] ? "left" : "right"
            for_labels[side] = larger(for_labels[side], 0.03 * characters(guide_text(i)) + 0.02)
        }
    for (p = 1; p <= Panels; p++) {
        pad("x", p, 0.05 + for_labels["left"], 0.05 + for_labels["right"])
        pad("y", p, 0.1, 0.07)
    }
    for (i in Panel) if (Points[i]) write_points(i)
    print "Panels = " Panels + 0
    for (p = 1; p <= Panels; p += MOST_PANELS)
        write_figure(request[1] (p > 1 ? "_" ceiling(p / MOST_PANELS) : ""), p, smaller(Panels, p + MOST_PANELS - 1),
                     p + MOST_PANELS > Panels ? request[9] : "")
}
