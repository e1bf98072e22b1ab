#include "constants.h"

#include "base/status.h"
#include "table/number.h"
#include "table/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { WINDOW = 2 * NAME_SIZE }; /* a name with its value is shorter */

bool is_number(const char *text)
{
    double value;
    return vrk_read_number(text, '.', &value) || vrk_read_number(text, ',', &value);
}

static bool same_number(const char *a, const char *b)
{
    double x, y;
    for (const char *marks = "..,,."; marks[1]; marks++) /* every pair of marks */
        if (vrk_read_number(a, marks[0], &x) && vrk_read_number(b, marks[1], &y) && x == y) return true;
    return false;
}

bool note_constant(constants *known, role which, const char *number, const char *unit, size_t line,
                   vrk_report *report)
{
    constant *c = which == INSTANT ? &known->instant : &known->equilibrium;
    const char *name = which == INSTANT ? "E0" : "the equilibrium modulus";
    if (!is_number(number) || strlen(number) >= NAME_SIZE)
        return VRK_FAIL(report, false, "line %zu: %s is '%.40s', which is not a number", line, name, number);
    if (c->line && (!same_number(number, c->number) || (*unit && *c->unit && strcmp(unit, c->unit) != 0)))
        return VRK_FAIL(report, false, "line %zu gives another value for %s than line %zu: keep one", line,
                        name, c->line);
    if (is_stress(unit)) snprintf(c->unit, NAME_SIZE, "%s", unit);
    if (c->line) return true;
    c->line = line;
    snprintf(c->number, NAME_SIZE, "%s", number);
    return true;
}

/* Cuts "1,739.03 MPa, at 20 C" down to its number, and takes the unit. A text such as "1.7 x 1000" stays
 * whole. */
static void split_value(char *text, char unit[NAME_SIZE])
{
    for (size_t length = strlen(text); length > 0; length--) {
        char number[WINDOW + 1];
        snprintf(number, sizeof number, "%.*s", (int)length, text);
        if (!is_number(number)) continue;
        const char *next = text + length + strspn(text + length, " ");
        const bool exponent = next == text + length && *next && strchr("eEdD", *next);
        if (*next &&
            (exponent || *next == 'x' || !(isalpha((unsigned char)*next) || strchr(",;\t\"|.#[()", *next))))
            return;
        if (*next && strchr(",.", *next) && isdigit((unsigned char)next[1])) return;
        next += strspn(next, " ,;\t\"|");
        snprintf(number, sizeof number, "%.*s", (int)strcspn(next, " ,;\t\"|."), next);
        if (!*unit) copy_unit(number, unit);
        text[length] = '\0';
        return;
    }
}

/* The start of a line's rest, with plain spaces. */
static void copy_window(const char *text, char window[WINDOW + 1])
{
    char *end = window;
    while (*text && *text != '\n' && end + 4 <= window + WINDOW) {
        const uint32_t code = vrk_next_character(&text);
        end = vrk_put_character(end, vrk_is_space(code) ? ' ' : code);
    }
    *end = '\0';
}

bool scan_constants(constants *known, const char *text, size_t line, bool is_term, bool *found,
                    vrk_report *report)
{
    const char *opening = text + strspn(text, " \t,;|\"#%!/");
    for (const char *at = opening; *at && *at != '\n'; at++) {
        if (!strchr("EGILegil", *at) || (at > opening && !strchr(" \t,;|\"#(\xA0", at[-1]))) continue;
        char window[WINDOW + 1] = "";
        copy_window(at, window);
        size_t length = 0;
        while (!strchr("=:,;\t|\"", window[length]) &&
               !(window[length] == ' ' && isdigit((unsigned char)window[length + 1])))
            length++;
        const size_t gap = strspn(window + length, " =:,;\t|\"");
        const bool is_stated = strcspn(window + length, "=:") < gap;
        char *value = window + length + gap;
        window[length] = '\0';
        meaning name = meaning_of(window);
        const bool has_value = strcspn(value, "0123456789") <= strspn(value, "+-.−") && *value;
        if (name.role < INSTANT || !has_value || !(is_stated || (at == opening && !is_term))) continue;
        split_value(value, name.unit);
        if (!note_constant(known, name.role, value, is_stress(name.unit) ? name.unit : "", line, report))
            return false;
        *found = true;
    }
    return true;
}
