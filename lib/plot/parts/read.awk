# Writes the gnuplot arrays of read.gp: a table's cells, its ladders, and the claim of each ladder.
function at(row, name) { return cell_of(Cell, Place, row, name) }

function identity(row,    n, text) {
    for (n = 1; n <= Naming_count; n++) if (Naming[n] != Rung) text = text SUBSEP at(row, unescaped(Naming[n]))
    return text
}

function starts_ladder(row) {
    if (row == 1 || identity(row) != identity(row - 1)) return 1
    return is_number(at(row, Rung)) && is_number(at(row - 1, Rung)) && at(row, Rung) + 0 <= at(row - 1, Rung) + 0
}

# Sets Case to the ladder's name in claims.csv, by the study's rule, and Words to the same for a title.
function name_ladder(row,    method, nodes, grading, nu, data) {
    Case = method = at(row, "method")
    Words = method in METHOD_WORDS ? METHOD_WORDS[method] : method
    nodes = at(row, "nodes"); grading = at(row, "grading"); nu = at(row, "nu"); data = at(row, "data")
    if (nodes != "" && method == "erk2") {
        sub(/^[^ ]* /, "", nodes)
        add_to_name("; c2 = " nodes, ", c₂ = " nodes)
    } else if (nodes != "")
        add_to_name(" on " nodes, " on the nodes " nodes)
    if (grading == "1") add_to_name("; uniform", ", uniform steps")
    else if (grading != "") add_to_name(sprintf("; grading %g", grading), sprintf(", grading %g", grading))
    if (nu != "") add_to_name(sprintf("; nu = %g", nu), sprintf(", norm with ν = %g", nu))
    if (data != "") add_to_name("; " data, (Words == "" ? "" : ", ") "u₀: " data)
    if (Case == "") Case = Words = "Errors"
}

function add_to_name(to_case, to_words) { Case = Case to_case; Words = Words to_words }

# Claims that share a name go to the ladders of that name in turn.
function index_claims(    rows, row, key, seen) {
    rows = read_table("claims.csv", Claim, Claim_place)
    for (row = 1; row <= rows; row++) {
        key = claimed(row, "kernel") SUBSEP claimed(row, "parameter") SUBSEP claimed(row, "case")
        Claim_row[key, ++seen[key]] = row
    }
}

function claimed(row, name) { return row ? cell_of(Claim, Claim_place, row, name) : "" }

function write_ladder(i, first, last,    key, claim, expected) {
    name_ladder(first)
    key = at(first, "kernel") SUBSEP at(first, "parameter") SUBSEP Case
    claim = Claim_row[key, ++Ladders_named[key]]
    printf "First[%d] = %d; Last[%d] = %d\n", i, first, i, last
    printf "Ladder_case[%d] = %s; Ladder_words[%d] = %s\n", i, quoted(Case), i, quoted(Words)
    expected = claimed(claim, "expected")
    if (expected !~ /\./) sub(/e/, ".0e", expected) # gnuplot's real() takes 1e-12 for a faulty integer
    printf "Ladder_expected[%d] = %s\n", i, quoted(expected)
    printf "Ladder_relation[%d] = %s\n", i, quoted(claimed(claim, "relation"))
}

BEGIN {
    METHOD_WORDS["euler"] = "Exponential Euler"; METHOD_WORDS["erk2"] = "Two-stage method"
    METHOD_WORDS["erk3"] = "Third-order method"; METHOD_WORDS["erk4"] = "Fourth-order method"
    METHOD_WORDS["quadrature"] = "Quadrature"; METHOD_WORDS["trapezoidal"] = "Trapezoidal rule"
    read_request(request)
    Rung = request[2]
    rows = read_table(request[1], Cell, Place)
    if (rows < 1) {
        print "exit error " quoted(request[1] (rows < 0 ? " is missing" : " has no rows to draw"))
        exit
    }
    naming = Rung == "parameter" ? "kernel" : "kernel,parameter"
    if (("method" in Place) && ("steps" in Place) && ("h" in Place)) naming = naming ",method,nodes,grading,nu,data"
    Naming_count = split(naming "," request[3], Naming, ",")

    columns = Place[""]
    for (c = 1; c <= columns; c++) places = places sprintf("\n%s\n%3d", unescaped(Cell[0, c]), c)
    printf "Rows = %d; Columns = %d; Column_places = %s\n", rows, columns, quoted(places)
    print "array Cell[Rows * Columns]; array Value[Rows * Columns]"
    for (row = 1; row <= rows; row++) {
        for (c = 1; c <= columns; c++) {
            n = (row - 1) * columns + c
            printf "Cell[%d] = \"%s\"; ", n, Cell[row, c]
            if (Cell[row, c] != "")
                printf "Value[%d] = %s; ", n, is_number(Cell[row, c]) ? sprintf("%.16e", Cell[row, c]) : "NaN"
        }
        print ""
        if (starts_ladder(row)) first[++ladders] = row
    }
    first[ladders + 1] = rows + 1

    printf "Ladders = %d; array First[Ladders]; array Last[Ladders]\n", ladders
    print "array Ladder_case[Ladders]; array Ladder_words[Ladders]"
    print "array Ladder_expected[Ladders]; array Ladder_relation[Ladders]"
    index_claims()
    for (i = 1; i <= ladders; i++) write_ladder(i, first[i], first[i + 1] - 1)
}
