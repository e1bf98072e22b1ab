# shellcheck shell=sh disable=SC2046,SC2086,SC2154

test_the_installed_library_needs_no_source() {
    prefix=$(cd .. && pwd)/prefix
    runs 0 make install PREFIX="$prefix"
    mkdir ../elsewhere && cd ../elsewhere && rm -rf '../my checkout'
    export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"

    # The manual's example prints the first coefficient of the paper's solution.
    awk '/^```$/ && inside { exit } inside; /^```c$/ { inside = 1 }' "$project/lib/README.md" >example.c
    $CC $SANITIZERS -std=c11 -Wall -Werror example.c $(pkg-config --cflags --libs vrk) -o example
    runs 0 ./example
    said "$(awk -F, '/^riesz,1.75,1,/ { printf "%.7f", $4 }' "$project/tests/data/solutions.csv")"
    $CC $SANITIZERS example.c $(pkg-config --cflags vrk) "$prefix/lib/libvrk.a" $(pkg-config --static --libs vrk) -o static
    runs 0 ./static

    # So does it with the manual's tableau in place of the tolerance.
    awk '/^```$/ { inside = 0 } inside; /^```c$/ { inside = ++count == 2 }' "$project/lib/README.md" >method.c
    sed 's/{.tolerance = 1e-9}/by_krogstad(256)/' example.c >>method.c
    $CC $SANITIZERS -std=c11 -Wall -Werror method.c $(pkg-config --cflags --libs vrk) -o method
    runs 0 ./method
    said "$(awk -F, '/^riesz,1.75,1,/ { printf "%.7f", $4 }' "$project/tests/data/solutions.csv"), after 256 steps"

    printf '#include <vrk_study.h>\nint main() { return vrk_riesz(1.5).family != VRK_RIESZ; }\n' >use.cpp
    $CXX -Wall -Wextra -pedantic -Werror -c use.cpp $(pkg-config --cflags vrk)
    $CC $SANITIZERS use.o $(pkg-config --libs vrk) -o use
    runs 0 ./use

    runs 0 "$prefix/bin/vrk-riesz" --modes 8 --steps 8 --out new/folder
    test -s new/folder/errors.csv
    runs 0 "$prefix/bin/vrk-riesz" --version
    said "$(pkg-config --modversion vrk)"

    readelf -d "$prefix/lib/libvrk.so" | grep -q 'SONAME.*libvrk\.so\.2'
    nm -D --defined-only "$prefix/lib/libvrk.so" | awk '{ print $3 }' | sort >exported
    cat "$prefix"/include/*.h | grep -v 'typedef\|^ *\(/\)\?\*' | grep -o 'vrk_[a-z0-9_]*(' | tr -d '(' | sort -u >declared
    diff exported declared
}

test_uninstall_takes_back_what_install_put() {
    runs 0 make install DESTDIR='../a stage' PREFIX='/opt/my vrk'
    grep -qF 'prefix=/opt/my\ vrk' '../a stage/opt/my vrk/lib/pkgconfig/vrk.pc'
    touch '../a stage/opt/my vrk/bin/other'
    runs 0 make uninstall DESTDIR='../a stage' PREFIX='/opt/my vrk'
    test "$(find '../a stage' ! -type d)" = '../a stage/opt/my vrk/bin/other'
}

# Programs that were linked with version 1 go on loading libvrk.so.1.
test_install_and_uninstall_leave_the_older_library() {
    mkdir -p ../prefix/lib
    echo 'version 1' >../prefix/lib/libvrk.so.1.0.0
    ln -s libvrk.so.1.0.0 ../prefix/lib/libvrk.so.1
    ln -s libvrk.so.1 ../prefix/lib/libvrk.so
    runs 0 make install PREFIX=../prefix
    grep -qx 'version 1' ../prefix/lib/libvrk.so.1
    cmp build/libvrk.so ../prefix/lib/libvrk.so
    runs 0 make uninstall PREFIX=../prefix
    grep -qx 'version 1' ../prefix/lib/libvrk.so.1
    test ! -e ../prefix/lib/libvrk.so.2
}
