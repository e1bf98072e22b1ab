# Copies CSV files into the current folder in a form that gnuplot reads right: no quotes, and escapes in their place.
FNR == 1 {
    close(copy)
    copy = FILENAME
    sub(/.*\//, "./", copy)
    sub(/^\357\273\277/, "")
}

{ sub(/\r$/, "") }

!/["\\#'`@]/ {
    if ($0 != "") print > copy
    next
}

{
    rest = $0
    while (gsub(/"/, "\"", rest) % 2 && (getline more) > 0) rest = rest " " more
    rest = rest ","
    for (line = ""; rest != ""; rest = substr(rest, size + 1)) {
        if (!match(rest, /^("[^"]*")+,/)) match(rest, /^[^,]*,/)
        size = RLENGTH
        text = substr(rest, 1, size - 1)
        if (text ~ /^".*"$/) {
            text = substr(text, 2, length(text) - 2)
            gsub(/""/, "\"", text)
        }
        # The study puts an apostrophe before text that a spreadsheet would take for a formula.
        if (text ~ /^'[-=+@]/) text = substr(text, 2)
        line = line "," escaped(text)
    }
    print substr(line, 2) > copy
}
