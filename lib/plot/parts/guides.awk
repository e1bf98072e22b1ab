# Puts a guide of each slope beside a curve that has it, where the other curves leave most room.
# All lengths are inches from the panel's lower left corner.
function add_obstacle(owner, x1, y1, x2, y2) {
    Owner[++Obstacles] = owner
    From_x[Obstacles] = x1; From_y[Obstacles] = y1; Along_x[Obstacles] = x2 - x1; Along_y[Obstacles] = y2 - y1
}

# How far a point is from all but the curve `own`, and negative outside the frame.
function room_at(x, y, own,    room, n, dx, dy, share) {
    room = 3 * smaller(smaller(x, Size["x"] - x), smaller(y, Size["y"] - y))
    for (n = 1; n <= Obstacles; n++) {
        if (Owner[n] == own) continue
        dx = x - From_x[n]; dy = y - From_y[n]
        share = (dx * Along_x[n] + dy * Along_y[n]) / (Along_x[n] ^ 2 + Along_y[n] ^ 2 + 1e-12)
        share = larger(0, smaller(1, share))
        room = smaller(room, sqrt((dx - share * Along_x[n]) ^ 2 + (dy - share * Along_y[n]) ^ 2))
    }
    return room
}

function guide_text(i,    text) {
    text = sprintf("%.4g", Slope[i])
    sub(/^-/, "−", text)
    return (Relation[i] in RELATION_SIGN ? RELATION_SIGN[Relation[i]] " " : "") text
}

# Keeps the guide in Trial, with its label at (x, y), if it has more room than the best so far.
function try_label(i, x, y, score,    half, name) {
    half = 0.04 * characters(guide_text(i))
    score += smaller(0.12, smaller(smaller(room_at(x - half, y, i), room_at(x + half, y, i)), room_at(x, y, i)))
    if (Best["curve"] && score <= Best["score"]) return
    for (name in Trial) Best[name] = Trial[name]
    Best["curve"] = i; Best["score"] = score; Best["half"] = half; Best["tx"] = x; Best["ty"] = y
}

# Tries a guide along the points start..end of curve i, below it (side -1) or above (1).
function try_guide(i, start, end, side, score,    p, tilt, gap, x, y, dx, dy, k, half, reach, room) {
    p = Panel[i]
    tilt = (inches("y", p, Slope[i]) - inches("y", p, 0)) / (inches("x", p, 1) - inches("x", p, 0))
    gap = Gap ? inches("y", p, coordinate("y", Gap)) - inches("y", p, 0) : 0.075 * sqrt(1 + smaller(tilt ^ 2, 9))
    x = Inch_x[i, end]; y = Inch_y[i, end]
    dx = Inch_x[i, start] - x
    if (magnitude(tilt * dx) > Size["y"] / 2) dx *= Size["y"] / 2 / magnitude(tilt * dx)
    dy = tilt * dx
    for (k = start; k < end; k++)
        if (magnitude(Inch_x[i, k] - x) <= magnitude(dx))
            y = side * larger(side * y, side * (Inch_y[i, k] - tilt * (Inch_x[i, k] - x)))
    y += side * gap
    Trial["x"] = x; Trial["y"] = y; Trial["dx"] = dx; Trial["dy"] = dy
    room = 0.12
    for (k = 0; k <= 4; k++) room = smaller(room, room_at(x + dx * k / 4, y + dy * k / 4, i))
    room += smaller(0.1, room_at(Inch_x[i, start], Inch_y[i, start], i)) / 2 # where curves cross, a guide is ambiguous
    # The label goes beyond the curve's end, or else beside the middle of the guide.
    half = 0.04 * characters(guide_text(i))
    for (k = 0; k <= 2 && end == Points[i]; k++)
        try_label(i, x + (dx > 0 ? -1 : 1) * (half + 0.1), y + side * (0.04 * k - smaller(gap, 0.06)), score + room - 0.01 * k)
    reach = (half * magnitude(tilt) + 0.09) / (1 + tilt ^ 2) + 0.03 / sqrt(1 + tilt ^ 2)
    try_label(i, x + dx / 2 - side * tilt * reach, y + dy / 2 + side * reach, score + room - 0.01)
}

# An order is judged on the last points that are not marked, so a guide prefers to lie there.
function try_guides(i,    judged, end, side) {
    for (judged = Points[i]; judged > 2 && Note[i, judged] != "";) judged--
    for (end = Points[i]; end >= larger(judged - 3, smaller(judged, 3)); end--)
        for (side = -1; side <= 1; side += 2)
            try_guide(i, larger(1, end - larger(2, int(end / 4))), end, side,
                      (end > judged ? -0.03 : -0.04 * (judged - end)) - 0.004 * side)
}

function position(p, x, y) { return "first " value_at_inches("x", p, x) ", " value_at_inches("y", p, y) }

# A guide for one curve among several has that curve's colour.
function write_guide(p, text, alone,    i) {
    i = Best["curve"]
    printf "set arrow %d from %s to %s nohead %s\n", ++Tag, position(p, Best["x"], Best["y"]),
        position(p, Best["x"] + Best["dx"], Best["y"] + Best["dy"]),
        alone ? "linetype " Style[i] " linewidth 1.1 dashtype 2" : "linestyle GUIDE"
    printf "set label %s at %s center front font ',9' textcolor %s\n", quoted(text),
        position(p, Best["tx"], Best["ty"]), alone ? "lt " Style[i] : "linestyle GUIDE" # gnuplot 5.2 knows only "lt" here
    add_obstacle(0, Best["x"], Best["y"], Best["x"] + Best["dx"], Best["y"] + Best["dy"])
    add_obstacle(0, Best["tx"] - Best["half"], Best["ty"] - 0.05, Best["tx"] + Best["half"], Best["ty"] + 0.05)
}

function has_guide(i) { return is_number(Slope[i]) && Points[i] > 1 && Is_log["x"] && Is_log["y"] }

# Curves share a guide if they have one slope and end close to each other.
function shares_guide(i, j) {
    if (!has_guide(j) || guide_text(j) != guide_text(i)) return 0
    i = i SUBSEP Points[i]; j = j SUBSEP Points[j]
    return magnitude(Inch_x[i] - Inch_x[j]) + magnitude(Inch_y[i] - Inch_y[j]) < 0.45
}

function write_guides(p,    n, m, i, k, group, sharing, done) {
    Obstacles = 0
    for (n = 1; n <= Members[p]; n++) {
        i = Member[p, n]
        for (k = 1; k <= Points[i]; k++) {
            Inch_x[i, k] = inches("x", p, X[i, k]); Inch_y[i, k] = inches("y", p, Y[i, k])
            if (k > 1) add_obstacle(i, Inch_x[i, k - 1], Inch_y[i, k - 1], Inch_x[i, k], Inch_y[i, k])
        }
    }
    for (n = 1; n <= Members[p]; n++) {
        i = Member[p, n]
        if (!has_guide(i) || i in done) continue
        Best["curve"] = 0
        done[group[sharing = 1] = i] = 1
        for (k = 1; k <= sharing; k++) {
            try_guides(group[k])
            for (m = n + 1; m <= Members[p]; m++)
                if (!(Member[p, m] in done) && shares_guide(group[k], Member[p, m]))
                    done[group[++sharing] = Member[p, m]] = 1
        }
        write_guide(p, guide_text(i), sharing == 1 && Members[p] > 1)
    }
}
