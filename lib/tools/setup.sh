#!/bin/sh
# Installs the packages that are missing. Arguments name further Debian packages.
set -eu

if ! command -v apt-get >/dev/null 2>&1; then
    cat >&2 <<END
This system has no apt-get. Install these with its own package manager, and go on without 'setup':
  a C and a C++ compiler, GNU make 4.2 or later, pkg-config, GSL, gnuplot 5.2 or later (with cairo), awk, Check and, for speed, FFTW
  Fedora:  dnf install gcc gcc-c++ make pkgconf gsl-devel gnuplot check-devel fftw-devel
  Arch:    pacman -S base-devel gsl gnuplot check fftw
END
    command -v gnuplot >/dev/null 2>&1 && pkg-config --exists gsl check 2>/dev/null || exit 1
    echo "GSL, gnuplot and Check are already installed." >&2
    exit
fi

missing=
for package in gcc g++ libc6-dev make pkg-config libgsl-dev libfftw3-dev gnuplot-nox check "$@"; do
    # Debian's other gnuplot packages serve as well, and installing this one would remove them.
    if [ "$package" = gnuplot-nox ] && command -v gnuplot >/dev/null 2>&1; then continue; fi
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
if [ -z "$missing" ]; then
    echo "All packages are installed."
    exit
fi

sudo=
if [ "$(id -u)" != 0 ]; then
    sudo=sudo
    if ! command -v sudo >/dev/null 2>&1; then
        echo "There is no sudo. As root, run: apt-get install$missing" >&2
        exit 1
    fi
fi
$sudo apt-get update
# shellcheck disable=SC2086 # one word for each package
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing
