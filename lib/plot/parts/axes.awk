# The range and the ticks of an axis, "x" or "y". On a logarithmic axis a coordinate is the value's log10.
function smaller(a, b) { return a < b ? a : b }
function larger(a, b) { return a > b ? a : b }
function magnitude(a) { return a < 0 ? -a : a }
function ceiling(a) { return int(a) + (a > int(a)) }
function coordinate(axis, value) { return Is_log[axis] ? log(value) / log(10) : value + 0 }
function value_at(axis, c) { return sprintf("%.12e", Is_log[axis] ? 10 ^ larger(-307, smaller(c, 307)) : c) }

# Panels that share an axis share its range.
function range_of(axis, panel) { return axis (index(Shared_axes, axis) ? "" : panel) }

function include(axis, panel, c,    r) {
    r = range_of(axis, panel)
    if (!(r in Low)) Low[r] = High[r] = c
    Low[r] = smaller(Low[r], c); High[r] = larger(High[r], c)
}

# Widens a range until it holds two ticks, and adds margins, as fractions of it.
function pad(axis, panel, below, above,    r, least, span) {
    r = range_of(axis, panel)
    if (r in Padded) return
    Padded[r] = 1
    if (!(r in Low)) { Low[r] = Is_log[axis] ? -17 : 0; High[r] = Low[r] + 2 }
    least = Is_log[axis] ? 0.7 : High[r] == Low[r] ? (Low[r] ? magnitude(Low[r]) : 1) : 1e-3 * magnitude(Low[r])
    span = larger(High[r] - Low[r], least)
    Low[r] = (Low[r] + High[r] - span) / 2 - below * span
    High[r] = Low[r] + (1 + below + above) * span
}

# Between a coordinate and inches from the panel's lower left corner.
function inches(axis, panel, c,    r) {
    r = range_of(axis, panel)
    return (c - Low[r]) / (High[r] - Low[r]) * Size[axis]
}

function value_at_inches(axis, panel, distance,    r) {
    r = range_of(axis, panel)
    return value_at(axis, Low[r] + distance / Size[axis] * (High[r] - Low[r]))
}

function add_tick(label, value) {
    Ticks = Ticks sprintf(", \"%s\" %.12e", value >= Labels_from && value <= Labels_to ? label : "", value)
}

function short_number(value,    text) {
    text = sprintf("%g", value)
    if (sub(/e\+?0*/, "×10^{", text)) text = text "}"
    sub(/\{-0*/, "{-", text); sub(/^1×/, "", text); gsub(/-/, "−", text)
    return text
}

function power_ticks(base, low, high, most, plain,    unit, stride, k, label) {
    unit = log(base) / log(10)
    stride = ceiling((high - low) / unit / most)
    for (k = stride * ceiling(low / unit / stride); k * unit <= high; k += stride) {
        label = plain ? base ^ k : base "^{" k "}"
        sub(/-/, "−", label)
        add_tick(label, base ^ k)
    }
}

function round_ticks(low, high,    k, m) {
    for (k = ceiling(low) - 1; k <= high; k++)
        for (m = 1; m <= 5; m = m * m + 1)
            if (m * 10 ^ k >= 10 ^ low && m * 10 ^ k <= 10 ^ high) add_tick(short_number(m * 10 ^ k), m * 10 ^ k)
}

# The smallest of 1, 2 or 5 times a power of ten that cuts the span into at most `most` parts.
function round_stride(span, most,    stride) {
    stride = 10 ^ ceiling(log(span / most) / log(10))
    return stride / (span / stride * 5 <= most ? 5 : span / stride * 2 <= most ? 2 : 1)
}

function linear_ticks(low, high, most,    stride, k) {
    stride = round_stride(high - low, most)
    for (k = ceiling(low / stride); k * stride <= high; k++) add_tick(k ? short_number(k * stride) : 0, k * stride)
}

# There are few enough ticks that their labels cannot touch.
function write_axis(axis, panel, labelled,    r, low, high, edge) {
    r = range_of(axis, panel); low = Low[r]; high = High[r]
    edge = !labelled ? Size[axis] : axis == "x" ? 0.14 : 0 # a label at the very edge would touch the next panel's
    Ticks = ""
    Labels_from = value_at_inches(axis, panel, edge) + 0; Labels_to = value_at_inches(axis, panel, Size[axis] - edge) + 0
    if (!Is_log[axis]) linear_ticks(low, high, axis == "x" && larger(-low, high) >= 1e4 ? 4 : 6)
    else if (axis == "x" && high - low < 3) power_ticks(2, low, high, 6, low > -0.3 && high < 4.5)
    else if (high - low < 2) round_ticks(low, high)
    else power_ticks(10, low, high, axis == "x" ? 6 : 8, 0)
    printf "set %srange [%s:%s]\n", axis, value_at(axis, low), value_at(axis, high)
    if (Is_log[axis]) print "set logscale " axis
    printf "set %stics (%s)\n", axis, substr(Ticks, 3)
}
