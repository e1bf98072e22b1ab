#include "table/write.h"

#include "table/cell.h"
#include "table/latex.h"
#include "table/latex_text.h"
#include "table/text.h"

#include <string.h>

const char *const vrk_format_endings[3] = {".csv", ".md", ".tex"};

static void write_csv_cell(const char *cell, FILE *file)
{
    const size_t length = strlen(cell);
    if (!strpbrk(cell, ",;\"\t\r\n") && (length == 0 || (cell[0] != ' ' && cell[length - 1] != ' '))) {
        fputs(cell, file);
        return;
    }
    fputc('"', file);
    for (; *cell; cell++) {
        if (*cell == '"') fputc('"', file);
        fputc(*cell, file);
    }
    fputc('"', file);
}

static void write_escaped(const char *text, vrk_format format, FILE *file)
{
    for (; *text; text++) {
        if (format == VRK_LATEX && (unsigned char)*text < 0x80)
            vrk_latex_ascii(*text, file);
        else if (format == VRK_MARKDOWN && strchr("\\`*_[]<>|&$~", *text))
            fprintf(file, "\\%c", *text);
        else
            fputc((unsigned char)*text < ' ' ? ' ' : *text, file);
    }
}

static size_t characters_in(const char *text)
{
    size_t count = 0;
    for (; *text; count++) vrk_next_character(&text);
    return count;
}

typedef struct {
    size_t width; /* in characters, for aligned text */
    bool numeric;
} column_shape;

static column_shape shape_of(const vrk_sheet *sheet, size_t column)
{
    column_shape shape = {0, vrk_column_is_numeric(sheet, column)};
    for (size_t row = 0; row < vrk_sheet_rows(sheet); row++) {
        char buffer[VRK_SHORT_SIZE];
        const size_t width = characters_in(vrk_shown_cell(sheet, row, column, false, buffer));
        if (width > shape.width) shape.width = width;
    }
    return shape;
}

static void write_row(const vrk_sheet *sheet, size_t row, vrk_format format, bool as_version_1,
                      const column_shape *shapes, FILE *file)
{
    /* Before a row, between its cells, and after it. */
    static const char *const MARKS[][3] = {
        {"", ",", "\n"}, {"| ", " | ", " |\n"}, {"", " & ", " \\\\\n"}, {"", "  ", "\n"}};
    fputs(MARKS[format][0], file);
    for (size_t column = 0; column < sheet->columns; column++) {
        if (column > 0) fputs(MARKS[format][1], file);
        if (format == VRK_CSV) {
            write_csv_cell(vrk_sheet_cell(sheet, row, column), file);
            continue;
        }
        char buffer[VRK_SHORT_SIZE];
        const char *cell = vrk_shown_cell(sheet, row, column, as_version_1, buffer);
        const int padding = format == VRK_ALIGNED ? (int)(shapes[column].width - characters_in(cell)) : 0;
        if (shapes[column].numeric) fprintf(file, "%*s", padding, "");
        if (format == VRK_LATEX && column == 0 && (*cell == '[' || *cell == '*')) fputs("{}", file);
        write_escaped(cell, format, file);
        if (!shapes[column].numeric && column + 1 < sheet->columns) fprintf(file, "%*s", padding, "");
    }
    fputs(MARKS[format][2], file);
}

static void write_plain(const vrk_sheet *sheet, vrk_format format, bool as_version_1, FILE *file)
{
    column_shape shapes[VRK_MAX_COLUMNS] = {{0}};
    for (size_t column = 0; format != VRK_CSV && column < sheet->columns; column++)
        shapes[column] = shape_of(sheet, column);
    if (format == VRK_LATEX) {
        fputs("\\begin{tabular}{", file);
        for (size_t column = 0; column < sheet->columns; column++)
            fputc(shapes[column].numeric ? 'r' : 'l', file);
        fputs("}\n\\hline\n", file);
    }
    write_row(sheet, 0, format, as_version_1, shapes, file);
    if (format == VRK_LATEX) fputs("\\hline\n", file);
    if (format == VRK_MARKDOWN) {
        for (size_t column = 0; column < sheet->columns; column++)
            fputs(shapes[column].numeric ? "|--:" : "|---", file);
        fputs("|\n", file);
    }
    for (size_t row = 1; row < vrk_sheet_rows(sheet); row++)
        write_row(sheet, row, format, as_version_1, shapes, file);
    if (format == VRK_LATEX) fputs("\\hline\n\\end{tabular}\n", file);
}

void vrk_sheet_write(const vrk_sheet *sheet, vrk_format format, FILE *file)
{
    if (format == VRK_LATEX)
        vrk_write_latex(sheet, file);
    else
        write_plain(sheet, format, false, file);
}

void vrk_sheet_write_as_version_1(const vrk_sheet *sheet, vrk_format format, FILE *file)
{
    write_plain(sheet, format, true, file);
}
