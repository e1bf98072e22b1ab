#!/bin/sh
# Fails with a message unless gnuplot can run the scripts, which use arrays and the cairo terminals.
version=$(${GNUPLOT:-gnuplot} --version 2>/dev/null </dev/null | sed -n 's/^gnuplot \([0-9][0-9]*\.[0-9][0-9]*\).*/\1/p')
case $version in
'') problem="'${GNUPLOT:-gnuplot} --version' gives no version of gnuplot" ;;
[0-4].* | 5.[01]) problem="This is gnuplot $version" ;;
*)
    ${GNUPLOT:-gnuplot} -d -e 'print GPVAL_TERMINALS' 2>&1 </dev/null | grep -q pngcairo && exit
    problem="This gnuplot $version has no cairo terminals"
    ;;
esac
printf '%s. The figures need gnuplot 5.2 or later, with cairo.\n' "$problem" >&2
echo 'Name one with GNUPLOT=path, or go without figures by "make tables".' >&2
exit 1
