#include "table/latex.h"

#include "base/status.h"
#include "table/cell.h"
#include "table/latex_text.h"

#include <math.h>
#include <string.h>

/* In points: the text width of `article`, and the room between two columns. */
static const double PAGE_WIDTH = 345, GAP = 8;
/* In points at 10 pt: the column of row numbers, and the width at which any text may wrap. */
static const double NUMBERS_WIDTH = 40, WIDEST_TEXT = 250;
enum { PAGE_LINES = 40 }; /* of 45: the rest is for a caption */

typedef struct {
    int size;
    double scale; /* of widths at 10 pt */
} font;

static const font NORMAL = {10, 1}, SMALL = {9, 0.93}, SMALLEST = {8, 0.855};

typedef struct {
    bool is_numeric, in_heading;
    double natural, least, width; /* at 10 pt: on one line, wrapped as far as is readable, and chosen */
} column;

typedef struct {
    const vrk_sheet *sheet;
    column columns[VRK_MAX_COLUMNS];
    bool has_headings, is_numbered;
    font font;
    size_t first, end; /* the columns of the part that is being written */
} layout;

static vrk_latex_widths write_cell(const layout *l, size_t row, size_t c, FILE *file)
{
    char buffer[VRK_SHORT_SIZE];
    return vrk_latex_text(vrk_shown_cell(l->sheet, row, c, false, buffer), file);
}

static column measure_column(const layout *l, size_t c)
{
    column shape = {.is_numeric = vrk_column_is_numeric(l->sheet, c)};
    for (size_t row = 0; row < vrk_sheet_rows(l->sheet); row++) {
        const vrk_latex_widths widths = write_cell(l, row, c, NULL);
        shape.natural = fmax(shape.natural, widths.line);
        shape.least = fmax(shape.least, widths.word);
    }
    /* So a cell is about five times as wide as it is tall. */
    shape.least = fmin(shape.natural, fmax(shape.least, fmin(8 * sqrt(shape.natural), WIDEST_TEXT)));
    return shape;
}

/* The points that are left on the page beside the columns of this part. */
static double room_left(const layout *l, font type, bool wrapped)
{
    double room = PAGE_WIDTH + (l->is_numbered ? -NUMBERS_WIDTH * type.scale : GAP);
    for (size_t c = l->first; c < l->end; c++)
        if (!l->columns[c].in_heading)
            room -= GAP + type.scale * (wrapped ? l->columns[c].least : l->columns[c].natural);
    return room;
}

static bool starts_group(const layout *l, size_t row)
{
    for (size_t c = 0; c < l->sheet->columns; c++)
        if (l->columns[c].in_heading &&
            (row == 1 || strcmp(vrk_sheet_cell(l->sheet, row, c), vrk_sheet_cell(l->sheet, row - 1, c)) != 0))
            return true;
    return false;
}

static bool is_finding(const char *name)
{
    static const char *const STARTS[] = {"error",    "order",   "relation",    "expected",
                                         "observed", "verdict", "uncertainty", "note"};
    for (size_t i = 0; i < VRK_COUNT(STARTS); i++)
        if (strncmp(name, STARTS[i], strlen(STARTS[i])) == 0) return true;
    return false;
}

/* Takes settings from the left until the table fits, but none that would leave a heading fewer than two rows
 * on average. The kernel goes with its parameter, and at least one column stays. */
static void choose_headings(layout *l)
{
    const size_t rows = vrk_sheet_rows(l->sheet);
    for (size_t c = 0, left = l->sheet->columns; c < l->sheet->columns && left > 1 && rows > 1; c++) {
        column *shape = &l->columns[c];
        if (c >= 2 && room_left(l, NORMAL, false) >= 0) return;
        if (is_finding(vrk_sheet_cell(l->sheet, 0, c)) || shape->natural > PAGE_WIDTH) continue;
        shape->in_heading = true;
        size_t groups = 0;
        for (size_t row = 1; row < rows; row++) groups += starts_group(l, row);
        shape->in_heading = 2 * groups < rows;
        l->has_headings |= shape->in_heading;
        left -= shape->in_heading;
    }
}

/* The columns that wrap share the room that is left, each by what it lacks. */
static void choose_widths(layout *l)
{
    const double most = room_left(l, l->font, true), lacking = most - room_left(l, l->font, false);
    for (size_t c = l->first; c < l->end; c++) {
        column *shape = &l->columns[c];
        shape->width = shape->natural;
        if (lacking > most) shape->width -= (shape->natural - shape->least) * (1 - most / lacking);
    }
}

static bool wraps(const column *shape)
{
    return shape->width < shape->natural;
}

/* Breaks between words leave a line at least half full. */
static double lines_for(double text, double width)
{
    return text <= width ? 1 : ceil(2 * text / width);
}

/* Returns its lines. The box has no width, so that it stretches no column. */
static double write_heading(const layout *l, size_t row, size_t columns, FILE *file)
{
    double width = 0;
    if (file)
        fprintf(file,
                "\\hline\n\\multicolumn{%zu}{@{}l}{\\rlap{\\parbox[t]{\\linewidth}{\\raggedright\\itshape ",
                columns);
    for (size_t c = 0; c < l->sheet->columns; c++) {
        if (!l->columns[c].in_heading || !*vrk_sheet_cell(l->sheet, row, c)) continue;
        const double item = write_cell(l, 0, c, NULL).line + write_cell(l, row, c, NULL).line;
        if (file) {
            fprintf(file, "%s%s{", width > 0 ? "\\quad " : "", item < WIDEST_TEXT ? "\\mbox" : "");
            write_cell(l, 0, c, file);
            fputs(": ", file);
            write_cell(l, row, c, file);
            fputc('}', file);
        }
        width += item + 2 * GAP;
    }
    if (file) fputs("\\strut}}} \\\\*\n", file);
    return lines_for(width * l->font.scale, PAGE_WIDTH);
}

/* Returns its lines. */
static double write_row(const layout *l, size_t row, FILE *file)
{
    double lines = 1;
    bool started = l->is_numbered, wrapped = false;
    if (file && l->is_numbered) row > 0 ? fprintf(file, "%zu", row) : fputs("row", file);
    for (size_t c = l->first; c < l->end; c++) {
        if (l->columns[c].in_heading) continue;
        wrapped = wraps(&l->columns[c]);
        if (file) fprintf(file, "%s%s", started ? " & " : "", wrapped ? "\\raggedright " : "");
        lines = fmax(lines, lines_for(write_cell(l, row, c, file).line, l->columns[c].width));
        started = true;
    }
    if (file) fputs(wrapped ? " \\tabularnewline\n" : " \\\\\n", file); /* \raggedright redefines \\ */
    return lines;
}

static double write_body(const layout *l, FILE *file)
{
    size_t columns = l->is_numbered;
    for (size_t c = l->first; c < l->end; c++) columns += !l->columns[c].in_heading;
    double lines = 0;
    for (size_t row = 1; row < vrk_sheet_rows(l->sheet); row++) {
        if (starts_group(l, row)) lines += write_heading(l, row, columns, file);
        lines += write_row(l, row, file);
    }
    return lines;
}

static void write_part(layout *l, FILE *file)
{
    choose_widths(l);
    const bool is_long = write_row(l, 0, NULL) + write_body(l, NULL) > PAGE_LINES;
    const char *environment = is_long ? "longtable" : l->has_headings ? "tabular*" : "tabular";
    if (is_long) fputs("% Needs \\usepackage{longtable}\n", file);
    fprintf(file, "{\\fontsize{%d}{%d}\\selectfont\\frenchspacing\\setlength{\\tabcolsep}{%gpt}%%\n",
            l->font.size, l->font.size + 2, GAP / 2);
    if (is_long && l->has_headings) fputs("\\setlength{\\LTleft}{0pt}\\setlength{\\LTright}{0pt}%\n", file);
    fprintf(file, "%s\\begin{%s}%s{@{%s}%s", is_long ? "" : "\\noindent", environment,
            l->has_headings && !is_long ? "{\\linewidth}" : "",
            l->has_headings ? "\\extracolsep{\\fill}" : "", l->is_numbered ? "r" : "");
    for (size_t c = l->first; c < l->end; c++) {
        const column *shape = &l->columns[c];
        if (shape->in_heading) continue;
        if (wraps(shape))
            fprintf(file, "p{%.0fpt}", floor(shape->width * l->font.scale));
        else
            fputc(shape->is_numeric ? 'r' : 'l', file);
    }
    fputs("@{}}\n\\hline\n", file);
    write_row(l, 0, file);
    if (!l->has_headings) fputs("\\hline\n", file);
    if (is_long) fputs("\\endhead\n", file);
    write_body(l, file);
    fprintf(file, "\\hline\n\\end{%s}\\par}\n", environment);
}

void vrk_write_latex(const vrk_sheet *sheet, FILE *file)
{
    layout l = {.sheet = sheet, .end = sheet->columns};
    for (size_t c = 0; c < sheet->columns; c++) l.columns[c] = measure_column(&l, c);
    if (room_left(&l, SMALL, false) < 0) choose_headings(&l);
    l.font = room_left(&l, NORMAL, false) >= 0 ? NORMAL : room_left(&l, SMALL, true) >= 0 ? SMALL : SMALLEST;
    l.is_numbered = room_left(&l, l.font, true) < 0;
    for (; l.first < sheet->columns; l.first = l.end) {
        for (l.end = sheet->columns; room_left(&l, l.font, true) < 0;) l.end--;
        if (l.first > 0) fputs("\\medskip\n", file);
        write_part(&l, file);
    }
}
