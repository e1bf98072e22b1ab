# The style of every figure. draw.sh sets `format` to png or pdf, and loads this before plot.gp.
set encoding utf8
set datafile separator comma

# gnuplot 5.2 puts the label of the y axis among its tick labels.
YLABEL_SHIFT = GPVAL_VERSION < 5.3 ? -1.5 : 0
set ylabel offset YLABEL_SHIFT, 0
# 5.2.7 is the oldest version on which the terminals' `pointscale` is tested.
SCALES_POINTS = GPVAL_VERSION > 5.3 || GPVAL_PATCHLEVEL eq '7' || GPVAL_PATCHLEVEL eq '8'

# `eval figure('name', width, height)` starts a figure. Sizes are in inches.
figure(name, width, height) = 'unset multiplot; '.(format eq 'png' \
    ? sprintf("set terminal pngcairo size %d,%d font 'sans,11' fontscale 1.35 linewidth 1.35", 130 * width, 130 * height) \
    : sprintf("set terminal pdfcairo size %f,%f font 'sans,11' fontscale 0.7 linewidth 1.3", width, height)) \
    .(!SCALES_POINTS ? '' : format eq 'png' ? ' pointscale 1.35' : ' pointscale 0.7') \
    .(Figure_file = './'.name.'.'.format, '; set output Figure_file')

# Okabe and Ito's colours survive colour-blindness, and the markers grey print. The first four stand for the
# paper's kernels, so take a curve's line type from kernel_style or named_style.
set linetype 1 linecolor rgb '#0072B2' linewidth 1.6 pointtype 7 pointsize 0.9
set linetype 2 linecolor rgb '#D55E00' linewidth 1.6 pointtype 5 pointsize 0.9
set linetype 3 linecolor rgb '#009E73' linewidth 1.6 pointtype 9 pointsize 1.2
set linetype 4 linecolor rgb '#CC79A7' linewidth 1.6 pointtype 13 pointsize 1.2
set linetype 5 linecolor rgb '#E69F00' linewidth 1.6 pointtype 11 pointsize 1.2
set linetype 6 linecolor rgb '#56B4E9' linewidth 1.6 pointtype 6 pointsize 1.1
set linetype 7 linecolor rgb '#000000' linewidth 1.6 pointtype 4 pointsize 1.1
set linetype 8 linecolor rgb '#777777' linewidth 1.6 pointtype 8 pointsize 1.3
set linetype cycle 8
GUIDE = 100 # the line style of reference slopes and bounds
set style line GUIDE linecolor rgb '#555555' linewidth 1.1 dashtype 2
GUIDE_GAP = 2.5 # the factor between a curve and its guide; left at this value, it is fitted to the panel
GUIDE_TITLE = 'reference slope'
set palette defined (0 '#440154', 1 '#3B528B', 2 '#21918C', 3 '#5EC962', 4 '#FDE725')

set style data linespoints
set grid linetype 1 linecolor rgb '#E6E6E6' linewidth 0.6
set tics scale 0.7, 0.35
# Keys and titles come from the tables, and stay text.
set key noenhanced Left reverse samplen 2 font ',9.5'
POWERS_OF_TEN = '10^{%L}'

# The study tells two kernels of one name and parameter apart as 'prony' and 'prony #2'.
is_family(name, family) = name eq family || strstrt(name, family.' #') == 1
kernel_label(name, parameter) = parameter eq '' ? name \
    : is_family(name, 'riesz') ? 'R'.name[2:*].', ρ = '.parameter \
    : is_family(name, 'exponential') ? name.', a = '.parameter \
    : is_family(name, 'prony') ? 'P'.name[2:*].', '.parameter.(parameter eq '1' ? ' term' : ' terms') \
    : name.' ('.parameter.')'
