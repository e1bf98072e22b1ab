# A curve's colour and marker follow from its name alone, so they are the same in every figure. Kernels have
# filled markers. Everything else has open ones, and colours of its own. The line types from 201 on are all
# pairs of a colour and a marker, whose counts have no common factor.
KERNEL_COLOURS = '#E69F00 #332288 #56B4E9 #882255 #999933 #44AA99 #8C510A #AA4499 #117733 #EE6677 #7788AA'
KERNEL_MARKERS = '11 13 7 5 9'
OTHER_COLOURS = '#000000 #7B2FD0 #B8860B #00A0B8 #C1121F #808080 #6A9A00'
OTHER_MARKERS = '6 4 8 12 10 2 3 1'
KERNEL_LOOKS = 55
OTHER_LOOKS = 56
array Look_owner[KERNEL_LOOKS + OTHER_LOOKS]
look_colour(n) = n <= KERNEL_LOOKS ? word(KERNEL_COLOURS, 1 + (n - 1) % 11) \
    : word(OTHER_COLOURS, 1 + (n - KERNEL_LOOKS - 1) % 7)
look_marker(n) = int(n <= KERNEL_LOOKS ? word(KERNEL_MARKERS, 1 + (n - 1) % 5) \
    : word(OTHER_MARKERS, 1 + (n - KERNEL_LOOKS - 1) % 8))
do for [n=1:KERNEL_LOOKS + OTHER_LOOKS] {
    Look_owner[n] = ''
    set linetype 200 + n linecolor rgb look_colour(n) linewidth 1.6 \
        pointtype look_marker(n) pointsize (look_marker(n) < 8 ? 1 : 1.2)
}
colour_of_style(style) = style > 200 ? look_colour(style - 200) : sprintf('%d', (style - 1) % 8)

# Should two names of one run ask for the same look, the second takes the next free one.
LETTERS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ .,;-+=()'
name_hash(s) = int(sum [letter_at=1:strlen(s)] strstrt(LETTERS, s[letter_at:letter_at]) * (1 + 30 * (letter_at % 4)))
free_look(s, first, count, k, tries) = tries == count || Look_owner[first + k] eq '' || Look_owner[first + k] eq s \
    ? (Look_owner[first + k] = s, 200 + first + k) : free_look(s, first, count, (k + 1) % count, tries + 1)

# Names that meet in one figure of ours are listed, so that their colours differ. The position is the look.
listed_at(list, s) = strstrt(list, '|'.s.'|') == 0 ? 0 \
    : int(sum [letter_at=1:strstrt(list, '|'.s.'|')] (list[letter_at:letter_at] eq '|'))
look_for(s, list, first, count) = \
    free_look(':'.s, first, count, (listed_at(list, s) ? listed_at(list, s) - 1 : name_hash(s)) % count, 0)
PAPER_KERNELS = '|riesz 1.25|riesz 1.5|riesz 1.75|exponential 2|'
LISTED_KERNELS = '|tempered 1.5|two terms 1.4|distributed 1.2|zener 0.5|'
LISTED_NAMES = '|euler|erk2|erk3|erk4|trapezoidal|krogstad|cox-matthews|parabola|hat|step|constant load|c2 = 0.25|c2 = 0.75|c2 = 1|'

kernel_style(name, parameter) = listed_at(PAPER_KERNELS, name.' '.parameter) \
    ? listed_at(PAPER_KERNELS, name.' '.parameter) : look_for(name.' '.parameter, LISTED_KERNELS, 1, KERNEL_LOOKS)
named_style(name) = look_for(name, LISTED_NAMES, KERNEL_LOOKS + 1, OTHER_LOOKS)
numbered_style(n) = 200 + KERNEL_LOOKS + 1 + (int(n) - 1) % OTHER_LOOKS
