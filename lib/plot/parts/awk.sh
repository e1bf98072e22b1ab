#!/bin/sh
# usage: awk.sh read|panels|surface|other   Writes the gnuplot commands that answer parts/request into parts/answer.gp.
case $1 in
read) files='-f parts/read.awk' ;;
panels) files='-f parts/axes.awk -f parts/guides.awk -f parts/panels.awk' ;;
surface | other) files="-f parts/axes.awk -f parts/$1.awk" ;;
esac
# shellcheck disable=SC2086 # several words
LC_ALL=C awk -f parts/text.awk $files >parts/answer.gp || echo "exit error 'awk failed'" >parts/answer.gp
