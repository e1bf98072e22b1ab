#include "flags/flag.h"

#include "table/sheet.h"

#include <ctype.h>
#include <float.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ITEM_SIZE = 128 };
static const char SPACES[] = " \t\r\n\f\v";

const char *vrk_number_text(double value, char *text)
{
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(text, VRK_NUMBER_SIZE, "%.*g", digits, value + 0.0); /* -0 + 0 is 0 */
        if (strtod(text, NULL) == value) break;
    }
    return text;
}

size_t vrk_sort_without_repeats(size_t count, double *values)
{
    gsl_sort(values, 1, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || values[i] != values[kept - 1]) values[kept++] = values[i];
    return kept;
}

void vrk_add_default(vrk_flag *flag, double value)
{
    vrk_list *usual = &flag->usual;
    usual->values[usual->count++] = value;
    if (flag->type.list == VRK_SET) usual->count = vrk_sort_without_repeats(usual->count, usual->values);
    flag->list = *usual;
}

static bool takes_values(const vrk_flag *flag)
{
    return flag->type.kind != VRK_TEXT && flag->type.kind != VRK_SWITCH;
}

bool vrk_is_offered(const vrk_flag *flag)
{
    return !takes_values(flag) || flag->usual.count > 0;
}

bool vrk_is_changed(const vrk_flag *flag)
{
    if (!flag->text) return false;
    if (!takes_values(flag) || flag->list.count != flag->usual.count) return true;
    for (size_t i = 0; i < flag->list.count; i++)
        if (flag->list.values[i] != flag->usual.values[i]) return true;
    return false;
}

void vrk_write_values(const vrk_flag *flag, const vrk_list *list, const char *separator, FILE *file)
{
    for (size_t i = 0; i < list->count; i++) {
        char number[VRK_NUMBER_SIZE];
        const double value = list->values[i];
        fprintf(file, "%s%s", i ? separator : "",
                flag->type.words ? flag->type.words[(size_t)value] : vrk_number_text(value, number));
    }
}

void vrk_write_allowed(const vrk_flag *flag, FILE *file)
{
    const vrk_flag_type *type = &flag->type;
    if (!type->words) fputs(type->allowed, file);
    for (size_t i = 0; type->words && type->words[i]; i++)
        fprintf(file, "%s%s", i ? ", " : "", type->words[i]);
}

/* Finds the longest word that `item` starts with and that a comma or the end follows. Sets *length to the
 * characters up to there. */
static bool read_word(const vrk_flag_type *type, const char *item, size_t *length, double *value)
{
    const char *start = item + strspn(item, SPACES);
    size_t longest = 0;
    for (size_t i = 0; type->words[i]; i++) {
        const size_t size = strlen(type->words[i]);
        if (size <= longest || strncasecmp(start, type->words[i], size) != 0) continue;
        const char *end = start + size + strspn(start + size, SPACES);
        if (*end && (*end != ',' || type->list == VRK_SINGLE)) continue;
        longest = size;
        *length = (size_t)(end - item);
        *value = (double)i;
    }
    return longest > 0;
}

static char *trimmed(char *text)
{
    text += strspn(text, SPACES);
    for (size_t n = strlen(text); n > 0 && strchr(SPACES, text[n - 1]); n--) text[n - 1] = '\0';
    return text;
}

static bool read_number(const vrk_flag_type *type, const char *item, size_t length, double *value)
{
    char copy[ITEM_SIZE];
    if (length >= sizeof copy) return false;
    snprintf(copy, sizeof copy, "%.*s", (int)length, item);
    char *slash = strchr(copy, '/');
    double divisor = 1;
    if (slash) *slash = '\0';
    if (!vrk_read_decimal(trimmed(copy), value)) return false;
    if (slash && (!vrk_read_decimal(trimmed(slash + 1), &divisor) || divisor == 0)) return false;
    *value /= divisor;
    return *value >= type->low && *value <= type->high && (type->kind == VRK_REAL || *value == floor(*value));
}

/* "1,024" and "0,05" are one number to the person who typed them. */
static bool continues_a_number(const char *text, const char *item)
{
    return item - text >= 2 && isdigit((unsigned char)item[-2]) && item[0] == '0' &&
           isdigit((unsigned char)item[1]);
}

static bool has_comma_between_digits(const char *text)
{
    for (const char *c = text; (c = strchr(c, ',')); c++)
        if (c > text && isdigit((unsigned char)c[-1]) && isdigit((unsigned char)c[1])) return true;
    return false;
}

static bool refuse_value(const vrk_flag *flag, const char *item, size_t length, FILE *complaint)
{
    const char *text = flag->text;
    fprintf(complaint, "--%s: %s value '%.*s'", flag->type.name, *text ? "bad" : "empty", VRK_SHOWN_TEXT,
            text);
    if (length < strlen(text))
        fprintf(complaint, ", at '%.*s'", (int)(length < VRK_SHOWN_TEXT ? length : VRK_SHOWN_TEXT), item);
    fputs(". Allowed: ", complaint);
    vrk_write_allowed(flag, complaint);
    if (flag->type.list != VRK_SINGLE) fputs(" (a list takes commas)", complaint);
    if (flag->type.kind == VRK_REAL && has_comma_between_digits(text) && !strchr(text, '.'))
        fputs(". Decimals take a point, as in 1.5: a comma separates values", complaint);
    return false;
}

bool vrk_read_values(vrk_flag *flag, FILE *complaint)
{
    const vrk_flag_type *type = &flag->type;
    if (!takes_values(flag)) return *flag->text || refuse_value(flag, "", 0, complaint);
    vrk_list *list = &flag->list;
    const size_t most = type->most ? type->most : VRK_MAX_VALUES;
    list->count = 0;
    for (const char *item = flag->text;; item++) {
        if (list->count == most) {
            fprintf(complaint, "--%s: too many values in '%.40s...'. Allowed: at most %zu", type->name,
                    flag->text, most);
            return false;
        }
        size_t length = type->list == VRK_SINGLE ? strlen(item) : strcspn(item, ",");
        double *value = &list->values[list->count++];
        const bool read =
            type->words ? read_word(type, item, &length, value)
                        : !continues_a_number(flag->text, item) && read_number(type, item, length, value);
        if (!read) return refuse_value(flag, item, length, complaint);
        item += length;
        if (!*item) break;
    }
    if (type->list == VRK_SET) list->count = vrk_sort_without_repeats(list->count, list->values);
    return true;
}
