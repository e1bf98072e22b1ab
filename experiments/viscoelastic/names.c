#include "names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Each word stands between bars, in small letters and without punctuation. */
static const char *const NAMES[ROLES] = {
    [TIME] = "|tau|τ|time|reltime|relaxtime|relaxationtime|",
    [RATE] = "|rate|relrate|relaxationrate|",
    [MODULUS] = "|e|modulus|moduli|relaxationmodulus|shearmodulus|",
    [RELATIVE] = "|g|relmod|relmodulus|relativemodulus|alpha|α|",
    [INSTANT] = "|e0|g0|e₀|g₀|instantaneousmodulus|",
    [EQUILIBRIUM] =
        "|einf|ginf|einfty|ginfty|e∞|g∞|ee|ge|eeq|geq|equilibrium|equilibriummodulus|longtermmodulus|"};
static const char STRESSES[] = "|pa|kpa|mpa|gpa|psi|ksi|bar|n/m2|n/m²|n/m^2|n/mm2|n/mm²|n/mm^2|";
static const char TIMES[] = "|s|sec|second|seconds|ms|us|µs|μs|ns|min|minutes|h|hours|d|days|years|";
static const char RATES[] = "|1/s|s-1|s^-1|s⁻¹|hz|1/min|1/h|";

static bool is_among(const char *word, const char *list)
{
    char barred[NAME_SIZE + 2];
    snprintf(barred, sizeof barred, "|%s|", word);
    return list && !strchr(word, '|') && strstr(list, barred);
}

static void copy_without(const char *left_out, const char *text, size_t length, char copy[NAME_SIZE])
{
    size_t count = 0;
    for (size_t i = 0; i < length && count + 1 < NAME_SIZE; i++)
        if (!strchr(left_out, text[i])) copy[count++] = (char)tolower((unsigned char)text[i]);
    copy[count] = '\0';
}

void copy_unit(const char *text, char unit[NAME_SIZE])
{
    copy_without("[]() ", text, strlen(text), unit);
}

bool is_stress(const char *unit)
{
    return is_among(unit, STRESSES);
}

bool is_ratio(const char *unit)
{
    return is_among(unit, "|-|–|1|%|");
}

bool is_unit(const char *cell)
{
    char unit[NAME_SIZE];
    copy_unit(cell, unit);
    return !*cell || is_stress(unit) || is_among(unit, TIMES) || is_among(unit, RATES) ||
           is_among(unit, "|-|–|%|") || *cell == '[' || (*cell == '(' && !isdigit((unsigned char)cell[1]));
}

const char *contradiction(const meaning *column)
{
    const char *unit = column->unit, *end = unit + strlen(unit);
    const bool is_inverse = *unit == '/' || strncmp(unit, "1/", 2) == 0 || is_among(unit, RATES) ||
                            (end - unit > 2 && strcmp(end - 2, "-1") == 0) || strstr(unit, "a⁻¹");
    if (strstr(unit, "log") || strncmp(unit, "ln", 2) == 0 || strncmp(unit, "lg", 2) == 0)
        return "a logarithm";
    if (column->role == RATE && is_among(unit, TIMES)) return "a time";
    if ((column->role == TIME || column->role == RATE) && is_stress(unit)) return "a modulus";
    if (column->role == MODULUS && is_among(unit, TIMES)) return "a time";
    if (column->role == RATE || !is_inverse) return NULL;
    return column->role == TIME ? "a rate" : "a compliance";
}

/* The name may end in an index, or in the s of a plural. */
static meaning bare_meaning(const char *name, size_t length)
{
    char word[NAME_SIZE];
    copy_without(" _.-$\\{}*'#", name, length, word);
    for (int tries = 0; tries < 2 && *word; tries++) {
        for (role r = TIME; r < ROLES; r++)
            if (is_among(word, NAMES[r])) return (meaning){.role = r, .is_g = strcmp(word, "g") == 0};
        char *last = word + strlen(word) - 1;
        if (strchr("ijkmn", *last) || (*last == 's' && last - word > 2)) *last = '\0';
    }
    return (meaning){.role = IGNORED};
}

meaning meaning_of(const char *name)
{
    /* A unit stands in brackets, or is a known one at the end. So "E/E0" and "time shift" mean nothing. */
    const size_t length = strlen(name), bracket = strcspn(name, "[(");
    for (size_t end = 1; end < length && end <= bracket && end < NAME_SIZE; end++) {
        if (end < bracket && !strchr(" _/,", name[end])) continue;
        meaning found = bare_meaning(name, end);
        const char *unit = name + end + strspn(name + end, " _/,");
        if (strncmp(unit, "in ", 3) == 0) unit += 3;
        if (found.role == IGNORED || !*unit || !(end == bracket || is_unit(unit))) continue;
        copy_unit(unit, found.unit);
        /* "E(t)" heads a measured curve, not a series. */
        if (strncmp(unit, "(t)", 3) == 0) found.role = IGNORED;
        return found;
    }
    return bare_meaning(name, length);
}

bool means_forever(const char *cell)
{
    char word[NAME_SIZE];
    copy_without("+\\$", cell, strlen(cell), word);
    return is_among(word, "|inf|infty|infinity|infinite|∞|") || meaning_of(cell).role == EQUILIBRIUM;
}

bool is_summary(const char *cell)
{
    char word[NAME_SIZE];
    copy_without(" :", cell, strlen(cell), word);
    return is_among(word, "|total|totals|grandtotal|sum|summe|Σ|∑|mean|average|");
}

bool is_filler(const char *word)
{
    return is_among(word, "|and|vs|vs.|versus|against|over|of|the|for|at|with|is|are|");
}
