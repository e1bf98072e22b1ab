#!/bin/sh
# usage: circles.sh OBJECTS   Fails if files of lib/, or its folders, depend on each other in a circle.
# A .c file and its header count as one, as do loops.c and its parts in loops/. A file depends on what it
# includes, and on what defines a name that it uses.
set -eu
export LC_ALL=C
objects=$1

includes() {
    grep -r --include='*.[ch]' '^#include "' lib | sed 's/\.[ch]:#include "/ lib\//; s/\.h".*//'
}

names() {
    find lib -name '*.c' ! -path 'lib/template/*' | sed 's/\.c$//' | while read -r file; do
        nm -g -P "$objects/$file.o" | sed "s|^|$file |"
    done | awk '$3 == "U" { user[NR] = $1; name[NR] = $2; next }
        { home[$2] = $1 }
        END { for (i in user) if (name[i] in home) print user[i], home[name[i]] }'
}

calls=$(names)
[ -n "$calls" ] || { echo "circles.sh: there are no objects in $objects" >&2 && exit 1; }
pairs=$({ includes && echo "$calls"; } | sed 's|/loops/[^ ]*|/loops|g')
echo "$pairs" | sort -u | tsort >/dev/null
echo "$pairs" | sed 's|\(lib/[^/ ]*\)[^ ]*|\1|g' | sort -u | tsort >/dev/null
