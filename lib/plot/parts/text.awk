# Text on its way into gnuplot. Whatever gnuplot might act on becomes an octal escape, which it reads back
# as the plain character, in a script and in a data file alike.
BEGIN {
    ESCAPE["\\"] = "\\134"; ESCAPE["`"] = "\\140"; ESCAPE["@"] = "\\100"; ESCAPE["\n"] = "\\n"
    ESCAPE["\""] = "\\0042"; ESCAPE[","] = "\\0054"; ESCAPE["#"] = "\\0043"
}

function escaped(text,    result) {
    while (match(text, /[\\`@\n",#]/)) {
        result = result substr(text, 1, RSTART - 1) ESCAPE[substr(text, RSTART, 1)]
        text = substr(text, RSTART + 1)
    }
    return result text
}

function quoted(text) { return "\"" escaped(text) "\"" }

function is_number(text) { return text ~ /^ *[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)? *$/ }

# Reads a table that csv.awk has written into cell[row, column] and place[name]. The header is row 0, and
# place[""] is the number of columns. Returns the number of rows, or -1 if there is no such table.
function read_table(file, cell, place,    line, row, count, c, fields) {
    file = "./" file
    for (row = 0; (getline line < file) > 0; row++) {
        count = split(line, fields, ",")
        for (c = 1; c <= count; c++) {
            cell[row, c] = fields[c]
            if (row == 0 && !(fields[c] in place)) place[fields[c]] = c
        }
        if (row == 0) place[""] = count
    }
    close(file)
    return row - 1
}

function unescaped(text,    plain) {
    if (!index(text, "\\")) return text
    for (plain in ESCAPE) if (plain != "\\") gsub("\\" ESCAPE[plain], plain, text)
    gsub(/\\134/, "\\", text)
    return text
}

function cell_of(cell, place, row, name) {
    name = escaped(name)
    return name != "" && (name in place) ? unescaped(cell[row, place[name]]) : ""
}

# What a script has printed into parts/request: fields that end in the character 037, with any text in them.
function read_request(field,    count, text) {
    RS = "\037"
    while ((getline text < "parts/request") > 0) {
        if (count++) sub(/^\n/, "", text) # the end of the line that was printed before
        field[count] = text
    }
    RS = "\n"
    return count - 1
}
