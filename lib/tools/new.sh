#!/bin/sh
# usage: new.sh NAME TARGET...   Starts experiments/NAME, unless NAME is unsuitable or one of make's targets.
set -eu
export LC_ALL=C
name=$1
shift

refuse() {
    printf "make new: %s\n" "$1" >&2
    exit 2
}

case $name in
'') refuse "give a name, as in: make new NAME=my_study" ;;
[!A-Za-z]* | *[!A-Za-z0-9_-]*)
    refuse "'$name' is unsuitable: a name starts with a letter, and goes on with letters, digits, _ or -" ;;
esac
[ "${#name}" -le 48 ] || refuse "'$name' is too long: a name has at most 48 characters"
for taken in "$@" build makefile GNUmakefile one-by-one empty-verify try-each; do
    [ "$name" != "$taken" ] || refuse "'$name' is taken by make itself: choose another name"
done
case $name in need-* | lint-*) refuse "'$name' is taken by make itself: choose another name" ;; esac
for path in "$name" "experiments/$name" "results/$name" "plots/$name"; do
    [ ! -e "$path" ] || refuse "$path already exists: choose another name"
done

mkdir "experiments/$name"
cp lib/template/plot.gp "experiments/$name/"
sed "s/NAME/$name/" lib/template/main.c >"experiments/$name/main.c"
echo "Edit experiments/$name/main.c, then run: make $name"
