#include "series.h"

#include "base/status.h"
#include "table/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double SMALLEST = 1e-60, LARGEST = 1e60; /* of what a Prony kernel takes */
/* Shares of E0. Moduli that are printed to a few digits may add up to this much more than E0, ... */
static const double PRINTED = 1e-3;
/* ... and this much is the rounding of their sum. */
static const double ROUNDING = 1e-13;
/* Two columns that state one thing, in three digits or more, agree to this share of it. */
static const double AGREEMENT = 0.01;

typedef struct {
    const material_table *table;
    char mark;        /* the decimal mark, or 0 if the numbers do not show which it is */
    double permanent; /* the modulus in rows that never relax */
    size_t permanent_line;
    vrk_report *report;
} reading;

static bool has(const reading *r, role which)
{
    return r->table->place[which] < VRK_MAX_COLUMNS;
}

static const char *unit_of(const reading *r, role which)
{
    return has(r, which) ? r->table->names.columns[r->table->place[which]].unit : "";
}

/* A cell such as 0.25 or 1,5e3 shows the mark. If none does, it is the point, except beside semicolons. */
static char decimal_mark(const material_table *table)
{
    bool point = false, comma = false, has_commas = false;
    for (size_t row = 0; row < vrk_sheet_rows(&table->terms); row++)
        for (role which = TIME; which < ROLES; which++) {
            const char *cell = vrk_sheet_cell(&table->terms, row, which);
            double value;
            const bool with_point = vrk_read_number(cell, '.', &value),
                       with_comma = vrk_read_number(cell, ',', &value);
            point |= with_point && !with_comma;
            comma |= with_comma && !with_point;
            has_commas |= strchr(cell, ',') != NULL;
        }
    if (point != comma) return point ? '.' : ',';
    return point || has_commas || table->separator == ';' ? '\0' : '.';
}

/* A number that is not negative. `mark` decides a case such as 1,234, or is 0. */
static bool read_value(const reading *r, const char *text, char mark, size_t line, const char *what,
                       double *value)
{
    double other = NAN;
    if (!*text)
        return VRK_FAIL(r->report, false, "line %zu: %s is missing%s", line, what,
                        strcmp(what, "the time") == 0 ? ". For the equilibrium modulus, write inf there"
                                                      : "");
    if (!is_number(text))
        return VRK_FAIL(r->report, false, "line %zu: %s is '%.40s', which is not a number", line, what, text);
    const bool with_comma = vrk_read_number(text, ',', &other),
               with_point = vrk_read_number(text, '.', value);
    if (with_point && with_comma && other != *value && !mark)
        return VRK_FAIL(r->report, false,
                        "line %zu: %s is '%.40s', which may mean %.9g or %.9g. Write it without a sign "
                        "between thousands, or with a fourth decimal",
                        line, what, text, *value, other);
    if (!with_point || (with_comma && mark == ',')) *value = other;
    if (*value < 0) return VRK_FAIL(r->report, false, "line %zu: %s is negative: %.40s", line, what, text);
    if (*value != 0 && !(*value >= SMALLEST && *value <= LARGEST))
        return VRK_FAIL(r->report, false, "line %zu: %s is %.40s. Allowed: %g to %g", line, what, text,
                        SMALLEST, LARGEST);
    return true;
}

/* A comment is often typed by another hand than the table, so the table's mark is no proof of thousands. */
static bool read_constant(const reading *r, const constant *c, const char *what, double *value)
{
    *value = NAN;
    if (!c->line) return true;
    const char *unit = unit_of(r, MODULUS), *instant_unit = r->table->known.instant.unit;
    if (!is_stress(unit)) unit = instant_unit;
    if (*c->unit && *unit && strcmp(c->unit, unit) != 0)
        return VRK_FAIL(r->report, false,
                        "line %zu: %s has another unit than the other moduli. Give all in one unit", c->line,
                        what);
    const bool holds_mark = r->mark && strchr(c->number, r->mark);
    return read_value(r, c->number, (char)(holds_mark ? r->mark : '\0'), c->line, what, value);
}

static bool agree(double a, double b)
{
    return fabs(a - b) <= AGREEMENT * fmax(a, b);
}

static bool read_rate(const reading *r, size_t row, double *rate)
{
    const size_t line = line_of_term(r->table, row);
    const char *time = vrk_sheet_cell(&r->table->terms, row, TIME),
               *stated = vrk_sheet_cell(&r->table->terms, row, RATE);
    double tau = INFINITY, other = 0;
    if (has(r, TIME) && !means_forever(time) && !read_value(r, time, r->mark, line, "the time", &tau))
        return false;
    if (has(r, RATE) && meaning_of(stated).role != EQUILIBRIUM &&
        !read_value(r, stated, r->mark, line, "the rate", &other))
        return false;
    if (tau == 0)
        return VRK_FAIL(r->report, false,
                        "line %zu: the time is 0. For the equilibrium modulus, write inf there", line);
    *rate = has(r, TIME) ? fmin(1 / tau, LARGEST) : other;
    return !has(r, RATE) || agree(*rate, other) ||
           VRK_FAIL(r->report, false,
                    "line %zu: the rate is not 1 over the time. Choose one column by its place, as in "
                    "--columns tau,-,modulus",
                    line);
}

static bool read_modulus(const reading *r, size_t row, double instant, double *modulus)
{
    const size_t line = line_of_term(r->table, row);
    const vrk_sheet *terms = &r->table->terms;
    if (has(r, MODULUS) &&
        !read_value(r, vrk_sheet_cell(terms, row, MODULUS), r->mark, line, "the modulus", modulus))
        return false;
    if (!has(r, RELATIVE)) return true;
    double share;
    if (!read_value(r, vrk_sheet_cell(terms, row, RELATIVE), r->mark, line, "the modulus", &share))
        return false;
    const double scaled = instant * (strcmp(unit_of(r, RELATIVE), "%") == 0 ? share / 100 : share);
    if (has(r, MODULUS) && !agree(*modulus, scaled))
        return VRK_FAIL(r->report, false,
                        "line %zu: the modulus is not E0 times the relative one. Choose one column by its "
                        "place, as in --columns tau,-,modulus",
                        line);
    *modulus = scaled;
    return true;
}

static int by_rate(const void *left, const void *right)
{
    const struct term *a = left, *b = right;
    if (a->rate != b->rate) return a->rate < b->rate ? -1 : 1;
    return (a->modulus > b->modulus) - (a->modulus < b->modulus);
}

static bool read_terms(reading *r, series *material)
{
    for (size_t row = 0; row < vrk_sheet_rows(&r->table->terms); row++) {
        const size_t line = line_of_term(r->table, row);
        struct term term = {0, 0};
        if (!read_rate(r, row, &term.rate) || !read_modulus(r, row, material->instant, &term.modulus))
            return false;
        if (term.rate == 0 && r->permanent_line)
            return VRK_FAIL(r->report, false,
                            "line %zu gives the equilibrium modulus, as line %zu does: keep one", line,
                            r->permanent_line);
        if (term.rate == 0) r->permanent = term.modulus, r->permanent_line = line;
        if (term.rate == 0 || term.modulus == 0) continue;
        if (material->count == VRK_MAX_PRONY - 1)
            return VRK_FAIL(r->report, false,
                            "line %zu: too many terms. Allowed: %d, and the equilibrium modulus", line,
                            VRK_MAX_PRONY - 1);
        material->terms[material->count++] = term;
    }
    qsort(material->terms, material->count, sizeof *material->terms, by_rate);
    return true;
}

/* What the terms leave of E0. */
static bool find_remainder(const reading *r, double instant, series *material, double *left)
{
    const size_t line = r->table->known.instant.line;
    double sum = 0;
    for (size_t i = 0; i < material->count; i++) sum += material->terms[i].modulus;
    if (sum > instant * (1 + PRINTED))
        return VRK_FAIL(r->report, false,
                        has(r, RELATIVE)
                            ? "the relative moduli add up to %.6g, which is more than 1. If they are "
                              "absolute, drop E0 from line %zu and call their column 'modulus'"
                            : "the moduli add up to %.6g times the E0 of line %zu. If that E0 is the "
                              "equilibrium modulus, give it with --equilibrium",
                        sum / instant, line);
    if (!has(r, RELATIVE) && !*unit_of(r, MODULUS) && sum <= 1 + PRINTED && instant > 2 * sum &&
        !agree(instant, 1))
        return VRK_FAIL(r->report, false,
                        "the moduli add up to only %.6g, and line %zu gives E0. If they are relative, call "
                        "their column 'g'. If not, give --equilibrium",
                        sum, line);
    if (sum > instant * (1 + ROUNDING)) material->excess = sum / instant - 1;
    *left = instant - sum > ROUNDING * instant ? instant - sum : 0;
    return true;
}

/* The flag, a row, a comment and E0 can each give it. They must not contradict each other. */
static bool find_equilibrium(const reading *r, double flag, double instant, series *material)
{
    const constants *known = &r->table->known;
    double stated, left = NAN;
    if (!read_constant(r, &known->equilibrium, "the equilibrium modulus", &stated)) return false;
    /* Beside absolute moduli, some call the equilibrium modulus E0. So there the flag overrules it. */
    if (!isnan(instant) && (has(r, RELATIVE) || isnan(flag)) && !find_remainder(r, instant, material, &left))
        return false;
    const struct {
        double value;
        const char *name;
        size_t line;
    } sources[] = {{flag, "--equilibrium", 0},
                   {r->permanent_line ? r->permanent : NAN, "the row", r->permanent_line},
                   {stated, "the value", known->equilibrium.line},
                   {left, "what the terms leave of the E0", known->instant.line}};
    for (size_t i = 0; i < VRK_COUNT(sources); i++) {
        if (isnan(sources[i].value)) continue;
        char origin[80];
        snprintf(origin, sizeof origin, sources[i].line ? "%s in line %zu" : "%s", sources[i].name,
                 sources[i].line);
        const double allowed = i + 1 == VRK_COUNT(sources) ? PRINTED * instant : 0;
        if (!*material->origin) {
            material->equilibrium = sources[i].value;
            snprintf(material->origin, sizeof material->origin, "%s", origin);
        } else if (fabs(sources[i].value - material->equilibrium) > allowed) {
            return VRK_FAIL(r->report, false,
                            "two equilibrium moduli: %.80s is %.9g, but %s is %.9g. Keep one",
                            material->origin, material->equilibrium, origin, sources[i].value);
        }
    }
    return true;
}

bool make_series(const material_table *table, double equilibrium, series *material, vrk_report *report)
{
    *material = (series){0};
    reading r = {.table = table, .mark = decimal_mark(table), .report = report};
    double instant;
    if (!read_constant(&r, &table->known.instant, "E0", &instant)) return false;
    if (instant == 0) return VRK_FAIL(report, false, "line %zu: E0 is 0", table->known.instant.line);
    if (has(&r, RELATIVE) && isnan(instant))
        return VRK_FAIL(
            report, false,
            "the column '%.40s' holds relative moduli, which need E0: add a line such as '# E0 = 1000 MPa'. "
            "Or name a column of absolute moduli by its place, as in --columns tau,modulus",
            table->names.names[table->place[RELATIVE]]);
    if (has(&r, RELATIVE)) material->instant = instant;
    if (!read_terms(&r, material) || !find_equilibrium(&r, equilibrium, instant, material)) return false;
    return material->count > 0 || material->equilibrium > 0 ||
           VRK_FAIL(report, false, "all its moduli are 0");
}
