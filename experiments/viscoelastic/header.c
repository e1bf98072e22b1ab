#include "header.h"

#include "base/status.h"

#include <string.h>

enum { LONGEST_HEADER = 4096 };

static bool is_time(role r)
{
    return r == TIME || r == RATE;
}

static bool is_modulus(role r)
{
    return r == MODULUS || r == RELATIVE;
}

/* Where spaces part the columns, "tau [s]" and "relaxation time" are still one name each. */
static bool belongs_to(const char *name, const char *next)
{
    char joined[2 * NAME_SIZE];
    snprintf(joined, sizeof joined, "%s %.60s", name, next);
    return *next == '[' || *next == '(' ||
           (meaning_of(joined).role != IGNORED && (meaning_of(name).role == IGNORED || is_unit(next)));
}

static bool take_names(const vrk_row *row, char separator, header *names)
{
    names->count = 0;
    for (size_t i = 0; i < row->count && !row->fault; i++) {
        char *before = names->names[names->count - (i > 0)];
        if (i > 0 && separator == ' ' && belongs_to(before, row->cells[i]))
            snprintf(before + strlen(before), NAME_SIZE - strlen(before), " %s", row->cells[i]);
        else
            snprintf(names->names[names->count++], NAME_SIZE, "%s", row->cells[i]);
    }
    bool has_time = false, has_modulus = false;
    for (size_t i = 0; i < names->count; i++) {
        names->columns[i] = meaning_of(names->names[i]);
        if (separator == ' ' && is_filler(names->names[i])) return false;
        has_time |= is_time(names->columns[i].role);
        has_modulus |= is_modulus(names->columns[i].role);
    }
    return has_time && has_modulus;
}

bool read_header(const char *text, char separator, header *names)
{
    char line[LONGEST_HEADER], room[LONGEST_HEADER] = "";
    snprintf(line, sizeof line, "%.*s", (int)strcspn(text, "\n"), text);
    const char separators[] = {separator, ',', ';', '\t', ' '};
    for (size_t i = 0; i < sizeof separators; i++) {
        vrk_scanner scanner = {line, 1, separators[i], room};
        const vrk_row row = vrk_scan_row(&scanner);
        if (take_names(&row, separators[i], names)) return true;
    }
    return false;
}

bool read_units(const vrk_row *row, header *names)
{
    bool has_unit = false;
    for (size_t i = 0; i < names->count; i++) {
        if (names->columns[i].role == IGNORED) continue;
        if (!is_unit(row->cells[i]) && !(names->columns[i].role == RELATIVE && is_ratio(row->cells[i])))
            return false;
        has_unit |= *row->cells[i] != '\0';
    }
    for (size_t i = 0; i < names->count; i++)
        if (!*names->columns[i].unit) copy_unit(row->cells[i], names->columns[i].unit);
    return has_unit;
}

static bool follow_flag(header *names, const header *asked, vrk_report *report)
{
    for (size_t i = 0; i < VRK_MAX_COLUMNS; i++) {
        meaning *column = &names->columns[i];
        if (i >= names->count) *column = (meaning){.role = IGNORED};
        const role wanted = i < asked->count ? asked->columns[i].role : IGNORED;
        if (wanted == IGNORED && column->role >= INSTANT) continue;
        if (wanted != IGNORED && column->role != IGNORED && wanted != column->role &&
            !(column->is_g && wanted == MODULUS))
            return VRK_FAIL(report, false, "--columns calls column %zu '%s', but line %zu calls it '%s'",
                            i + 1, asked->names[i], names->line, names->names[i]);
        if (i >= names->count && i < asked->count) memcpy(names->names[i], asked->names[i], NAME_SIZE);
        if (!*column->unit && i < asked->count) memcpy(column->unit, asked->columns[i].unit, NAME_SIZE);
        column->role = wanted;
    }
    if (asked->count > names->count) names->count = asked->count;
    return true;
}

bool settle_header(header *names, const header *asked, size_t place[ROLES], vrk_report *report)
{
    for (size_t i = 0; i < names->count; i++) {
        meaning *column = &names->columns[i];
        if (column->is_g && is_stress(column->unit)) column->role = MODULUS, column->is_g = false;
        if (column->role == MODULUS && is_ratio(column->unit)) column->role = RELATIVE, column->is_g = true;
    }
    if (asked && !follow_flag(names, asked, report)) return false;
    for (role r = IGNORED; r < ROLES; r++) place[r] = VRK_MAX_COLUMNS;
    for (size_t i = 0; i < names->count; i++) {
        const meaning *column = &names->columns[i];
        if (column->role == IGNORED) continue;
        if (place[column->role] < i)
            return VRK_FAIL(report, false,
                            "the columns '%.40s' and '%.40s' are of one kind: choose by place, as in "
                            "--columns tau,-,modulus",
                            names->names[place[column->role]], names->names[i]);
        if (column->role == RELATIVE && *column->unit && !is_ratio(column->unit))
            return VRK_FAIL(report, false,
                            "the column '%.40s' has the unit '%.20s', but a relative modulus has none. For "
                            "absolute moduli, call it 'modulus'",
                            names->names[i], column->unit);
        if (contradiction(column))
            return VRK_FAIL(
                report, false,
                "the column '%.40s' has the unit '%.20s', so it seems to hold %s. Mend its name or "
                "its unit, or convert it",
                names->names[i], column->unit, contradiction(column));
        place[column->role] = i;
    }
    return true;
}
