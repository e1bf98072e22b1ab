#include "lines.h"

#include "constants.h"
#include "names.h"

#include <ctype.h>
#include <string.h>

/* The text after a comment's mark. A spreadsheet's errors, such as #N/A and #DIV/0!, are no comments. */
static const char *comment_in(const char *text)
{
    text += strspn(text, " \t");
    const size_t word = strspn(text + (*text == '#'), "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0") + 1;
    if (*text == '#' && word > 2 &&
        (strncmp(text, "#N/A", 4) == 0 || strncmp(text, "#NV", 3) == 0 || text[word] == '!' ||
         text[word] == '?'))
        return NULL;
    if (*text && strchr("#%!", *text)) return text + strspn(text, "#%!");
    return strncmp(text, "//", 2) == 0 ? text + 2 : NULL;
}

/* Drops a comment from the end of a row. */
static void cut_comment(vrk_row *row, char *room, char separator)
{
    for (size_t i = 1; i < row->count && !row->fault; i++) {
        const char *cell = row->cells[i],
                   *mark = *cell == '#' && (separator == ' ' || cell[1] == ' ') ? cell : strstr(cell, " #");
        if (!mark) continue;
        const size_t kept = mark == cell ? i : i + 1;
        while (mark > cell && mark[-1] == ' ') mark--;
        room[mark - room] = '\0';
        while (row->count > kept) row->cells[--row->count] = "";
    }
}

line next_line(vrk_scanner *s)
{
    line l = {.start = s->at, .comment = comment_in(s->at)};
    if (l.comment) { /* a quote in a comment opens no cell */
        l.row.line = s->line++;
        s->at += strcspn(s->at, "\n");
        s->at += *s->at != '\0';
        return l;
    }
    l.row = vrk_scan_row(s);
    l.comment = comment_in(l.row.cells[0]); /* as a spreadsheet saves one, in quotes */
    if (l.comment) return l;
    cut_comment(&l.row, s->room, s->separator);
    l.is_empty = !l.row.fault;
    for (size_t i = 0; i < l.row.count && !l.row.fault; i++) {
        const char *cell = l.row.cells[i];
        l.filled += *cell != '\0';
        l.numbers += is_number(cell);
        l.is_empty &= !*cell || (strlen(cell) > 2 && !cell[strspn(cell, "-=:")]); /* or a rule */
    }
    return l;
}

char guess_separator(vrk_scanner start)
{
    char best = ',';
    size_t most = 0;
    for (const char *candidate = ",;\t| "; *candidate; candidate++) {
        vrk_scanner s = start;
        s.separator = *candidate;
        size_t length = 0;
        while (*s.at) {
            const line l = next_line(&s);
            for (size_t i = 0; l.filled > 1 && i < l.row.count; i++)
                if (is_number(l.row.cells[i])) length += strlen(l.row.cells[i]);
        }
        if (length > most) most = length, best = *candidate;
    }
    return best;
}

bool starts_with_word(const line *l)
{
    const char *text = l->start + strspn(l->start, " \t,;|\"*");
    const bool is_letter = isalpha((unsigned char)*text) || (unsigned char)*text > 0xC2;
    return is_letter && !is_number(l->row.cells[0]) && !means_forever(l->row.cells[0]);
}

bool starts_with_digit(const line *l)
{
    return isdigit((unsigned char)l->start[strspn(l->start, " \t,;|\"+-.")]);
}
