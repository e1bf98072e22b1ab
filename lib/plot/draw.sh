#!/bin/sh
# usage: draw.sh SCRIPTS TABLES FIGURES
# Runs SCRIPTS/plot.gp on the CSV files in TABLES, and puts PNG and PDF files in FIGURES. gnuplot works in a
# scratch folder on plain names, so no path reaches it, and a failure leaves the earlier figures alone.
set -eu
unset CDPATH
scripts=$1
case $2 in /*) tables=$2 ;; *) tables=./$2 ;; esac
case $3 in /*) figures=$3 ;; *) figures=./$3 ;; esac

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM HUP
here=$(dirname "$0")
cp -R "$here"/*.gp "$here/parts" "$scratch"
cp "$scratch/default.gp" "$scratch/plot.gp"
for script in "$1"/*.gp; do [ ! -e "$script" ] || cp "$script" "$scratch"; done
tables=$(cd "$tables" && pwd)
(cd "$scratch" && LC_ALL=C awk -f parts/text.awk -f parts/csv.awk "$tables"/*.csv)

run() {
    for format in png pdf; do
        # gnuplot only warns about a file or a column that is not there.
        if ! (cd "$scratch" &&
            ${GNUPLOT:-gnuplot} -d -e "format = '$format'" parts/looks.gp style.gp "$1" </dev/null 2>log) ||
            { [ -s "$scratch/log" ] && grep -qiE 'cannot (find|open)|no column with header' "$scratch/log"; }; then
            cat "$scratch/log" >&2
            printf 'gnuplot failed on %s/plot.gp\n' "$scripts" >&2
            exit 1
        fi
        [ ! -s "$scratch/log" ] || cat "$scratch/log" >&2
    done
}
run plot.gp

# default.gp asks for a figure of every table that has none, and that the experiment's scripts do not name.
for table in "$scratch"/*.csv; do
    table=${table##*/}
    case $table in claims.csv | settings.csv | reference.csv | reference_error.csv) continue ;; esac
    if [ ! -e "$scratch/parts/draw_all" ] || [ -e "$scratch/${table%.csv}.png" ] ||
        sed '/^ *#/d' "$1"/*.gp 2>/dev/null | grep -qF -- "$table"; then continue; fi
    (cd "$scratch" && TABLE=$table sh parts/awk.sh other && mv parts/answer.gp parts/table.gp)
    [ ! -s "$scratch/parts/table.gp" ] || run parts/table.gp
done

set -- "$@" "$scratch"/*.png
if [ ! -e "$4" ]; then
    printf '  %-8s%s\n' figure "none: $2 has nothing to draw"
    exit
fi
mkdir -p "$figures"
for file in "$scratch"/*.png "$scratch"/*.pdf; do
    [ -s "$file" ] || { echo "$1/plot.gp drew nothing into ${file##*/}" >&2 && exit 1; }
    cp "$file" "$figures/.${file##*/}.tmp" || { rm -f "$figures"/.*.png.tmp "$figures"/.*.pdf.tmp && exit 1; }
done
for file in "$scratch"/*.png "$scratch"/*.pdf; do
    mv -f "$figures/.${file##*/}.tmp" "$figures/${file##*/}"
    [ "${file##*.}" = pdf ] || printf '  %-8s%s\n' figure "$3/${file##*/}"
done
