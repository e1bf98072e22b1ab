# shellcheck shell=sh disable=SC2016,SC2154
TABLE=results/exponential/errors.csv

# The comparison alone, with the stored results standing in for fresh ones.
compare() { build/tools/tables verify results ../fresh README.md; }
edit() { awk -F, -v OFS=, -v CONVFMT=%.9e "$1" "../fresh/${TABLE#results/}" >$TABLE; }

test_verify_recomputes_and_overwrites_nothing() {
    rm -r experiments/riesz results/riesz
    before=$(snapshot results plots)
    runs 0 make -j2 verify
    test "$before" = "$(snapshot results plots)"
    sed 's/vrk_exponential(2)/vrk_exponential(2), vrk_riesz(1.5)/' experiments/exponential/main.c >../main.c
    cp ../main.c experiments/exponential
    runs 2 make verify
    said "$TABLE"
}

test_verify_names_the_file_row_and_column() {
    cp -R results ../fresh
    edit 'NR == 17 { $7 *= 1.001 } 1'
    runs 1 compare
    said "$TABLE: row 17 (exponential,2,erk2,2500,1024,0.0009765625), column error:"
    edit 'NR != 5'
    runs 1 compare
    said 'row 5 (exponential,2,euler,2500,64,0.015625) is missing'
    edit '1; NR == 5'
    runs 1 compare
    said 'row 6'
    edit 'NR == 3 { $8 = "nan" } 1'
    runs 1 compare
    said 'column order:'
    edit '{ NF = 9 } 1'
    runs 1 compare
    said 'column order_paper'
    rm $TABLE
    runs 1 compare
    said "$TABLE: the file is missing"
}

test_verify_covers_the_other_formats_and_the_docs() {
    cp -R results ../fresh
    for file in results/exponential/errors.md results/exponential/errors.tex README.md; do
        cp $file ../kept
        sed 's/ 2\.00 / 2.01 /' ../kept >$file
        runs 1 compare
        said "$file: line"
        cp ../kept $file
    done
    runs 0 compare
    cp $TABLE results/exponential/stray.csv
    runs 1 compare
    said 'stray.csv: no experiment'
    rm -r results/errata
    runs 1 compare
    said results/errata/claims.csv
}

test_verify_reads_tables_that_were_saved_again() {
    cp -R results ../fresh
    edit 'NR == 1 { printf "\357\273\277" } { for (i = 1; i <= NF; i++) $i = "\"" $i "\""; printf "%s\r\n", $0 }'
    runs 0 compare
    edit 'NR > 1 { $6 = sprintf("%.9f", $6); $7 = sprintf("%.5E", $7) } { gsub(",", ";"); gsub(/\./, ",") } 1'
    runs 0 compare
    for encoding in UTF-16 UTF-16BE; do
        iconv -t $encoding "../fresh/${TABLE#results/}" >$TABLE
        runs 0 compare
    done
    edit 'NR == 1 { print "# saved again, by hand\nErrors,,\n"; $0 = toupper($0) } { sub(/e-/, "D\342\210\222", $7) } 1'
    runs 0 compare
    sed 's/ /\xC2\xA0/g' ../fresh/errata/claims.csv >results/errata/claims.csv
    sed 's/ /\xA0/g' ../fresh/errata/formulas.csv >results/errata/formulas.csv
    runs 0 compare
}

# sorted TABLE KEY: the fresh table, with its rows in another order.
sorted() { (head -n 1 "../fresh/$1" && tail -n +2 "../fresh/$1" | sort -t, -r -k "$2") >"results/$1"; }
faults() { test "$(grep -c '^results/' ../said)" = "$1"; }

test_verify_takes_rows_in_any_order() {
    cp -R results ../fresh
    for table in riesz/errors riesz/claims riesz/settings riesz/reference riesz/surface; do sorted $table.csv 4; done
    sorted riesz/settings.csv 1
    # Another compiler's digits, which alter the fresh Markdown table.
    awk -F, -v OFS=, -v CONVFMT=%.9e 'NR > 1 { $7 *= 1.00015 } 1' "$project/results/riesz/errors.csv" >../fresh/riesz/errors.csv
    runs 0 compare

    sed -i '20s/,2500,/,2501,/' results/riesz/errors.csv
    runs 1 compare
    said "row 20 (riesz,"
    said "column modes: stored '2501'"
    faults 1
}

test_verify_sorts_a_large_table_whose_digits_have_moved() {
    mkdir -p ../fresh/x ../stored/x
    table='BEGIN { print "t,u,k"; for (n = 0; n < 100000; n++) { i = n * step % 100000
        printf "%.12g,%.4f,%d\n", (1 + i % 100 / 7) * (1 + noise * sin(i)), sin(i) + 50 * noise * cos(i), i } }'
    awk -v step=1 -v noise=0 "$table" >../fresh/x/data.csv
    awk -v step=7919 -v noise=1e-6 "$table" >../stored/x/data.csv
    runs 0 build/tools/tables verify ../stored ../fresh
}

test_verify_names_what_a_spreadsheet_did_in_one_line() {
    cp -R results ../fresh
    edit 'NR > 1 { $7 = sprintf("%.2E", $7) } 1'
    runs 1 compare
    said 'its digits were cut'
    faults 1
    edit '{ print toupper($0) }'
    runs 1 compare
    said 'letter case'
    faults 1
    edit '{ sub(/euler/, "\320\265uler") } 1'
    runs 1 compare
    said 'character 1 is U+0435 in place of U+0065'
    faults 1
    edit 'NR > 2'
    runs 1 compare
    said 'the header is missing'
    faults 1
    edit 'NR > 1 { $7 *= 2 } 1'
    runs 1 compare
    said '13 more rows differ'
}

test_verify_lets_settings_lack_only_a_newer_one() {
    cp -R results ../fresh
    echo 'newer,1' >>../fresh/riesz/settings.csv
    runs 0 compare
    echo 'newer,2' >>results/riesz/settings.csv
    runs 1 compare
    grep -v ^modes ../fresh/riesz/settings.csv >results/riesz/settings.csv
    runs 1 compare
    said '(modes,2500) is missing'
}

test_verify_sees_small_units() {
    mkdir -p ../fresh/x ../stored/x
    printf 'h,force,u\n1e-20,1.25e-20,0\n2e-20,0,0.123456\n' >../fresh/x/data.csv
    changed() { sed "$2" ../fresh/x/data.csv >../stored/x/data.csv && runs "$1" build/tools/tables verify ../stored ../fresh; }
    changed 1 's/^1e-20/1.001e-20/'
    changed 0 's/1.25e/1.26e/'
    said 'warning: row 2, column force'
    changed 0 's/,0$/,0.000001/'
    changed 1 's/,0$/,0.000002/'
}

# A thousandth of an error below 2e-12 is the rounding of the solution, so such an error changes by 2e-15.
test_a_change_of_a_thousandth_shows_in_every_error() {
    for table in "$project"/results/*/errors.csv; do
        grep -qx "## $(basename "$(dirname "$table")")" "$project/EXPERIMENTS.md" || continue # a user's own
        mkdir -p ../fresh/x ../stored/x
        # The smallest error is the hardest to tell.
        row=$(awk -F, 'NR == 1 { while ($++c !~ /^error/); } NR == 2 || (NR > 2 && $c < low) { low = $c; row = NR } END { print row }' "$table")
        cp "$table" ../fresh/x
        awk -F, -v OFS=, -v CONVFMT=%.9e -v row="$row" 'NR == 1 { while ($++c !~ /^error/); } NR == row { $c += ($c < 2e-12 ? 2e-12 : $c) / 1000 } 1' "$table" >../stored/x/errors.csv
        runs 1 build/tools/tables verify ../stored ../fresh
        said "row $row "
    done
    test -d ../stored
}

test_the_docs_quote_the_committed_benchmark() {
    cp -R "$project/results" "$project/README.md" .
    runs 0 build/tools/tables quote README.md tests/bench/README.md
    diff README.md "$project/README.md"
    diff tests/bench/README.md "$project/tests/bench/README.md"
}

test_verify_allows_noise_only_in_marked_rows() {
    mkdir -p ../fresh/x ../stored/x
    printf 'uncertainty\n1e-13\n' | tee ../stored/x/reference_error.csv >../fresh/x/reference_error.csv
    printf '%s\n' h,error,order,note 0.5,1.6e-11,, "0.25,1e-12,4,near the reference's error" \
        "0.125,6.25e-14,4,near the reference's error" >../fresh/x/errors.csv
    printf 'relation,expected,observed\nerror at most,1e-12,2.0e-15\n' >../fresh/x/claims.csv
    changed() {
        for table in errors claims; do sed "$2" ../fresh/x/$table.csv >../stored/x/$table.csv; done
        runs "$1" build/tools/tables verify ../stored ../fresh
    }
    changed 0 's/1e-12,4/1.05e-12,3.93/; s/6.25e-14,4/0,/; s/2.0e-15/9.0e-15/'
    changed 1 's/1e-12,4/1.2e-12,4/'
    changed 1 's/1e-12,4/1e-12,3.5/'
    changed 1 's/1.6e-11/1.601e-11/'
    changed 1 's/2.0e-15/2.0e-09/'
}
