#include "table/number.h"

#include "base/status.h"
#include "table/sheet.h"

#include <string.h>

enum { LONGEST = 400 };
static const char DIGITS[] = "0123456789";

/* Moves past the first of the words that the text starts with. */
static bool skip_one_of(const char **text, size_t count, const char *const *words)
{
    for (size_t i = 0; i < count; i++)
        if (strncmp(*text, words[i], strlen(words[i])) == 0) return *text += strlen(words[i]), true;
    return false;
}

static char *copy_sign(const char **text, char *end)
{
    static const char *const MINUS[] = {"-", "−", "–"};
    if (**text == '+')
        ++*text;
    else if (skip_one_of(text, VRK_COUNT(MINUS), MINUS))
        *end++ = '-';
    return end;
}

static char *copy_digits(const char **text, char *end)
{
    for (size_t count = strspn(*text, DIGITS); count > 0; count--) *end++ = *(*text)++;
    return end;
}

/* Copies the groups of three digits that follow, if the same sign stands before each. */
static char *copy_groups(const char **text, char mark, char *end)
{
    const char *const signs[] = {mark == '.' ? "," : ".", " ", "'", "’"};
    for (size_t i = 0; i < VRK_COUNT(signs); i++) {
        const char *start = *text, *at = start;
        while (skip_one_of(&at, 1, &signs[i]) && strspn(at, DIGITS) == 3) {
            end = copy_digits(&at, end);
            *text = at;
        }
        if (*text != start) break;
    }
    return end;
}

bool vrk_read_number(const char *text, char mark, double *value)
{
    static const char *const EXPONENTS[] = {"e",    "E",      "d",    "D",      "x10^", " x 10^",
                                            "×10^", " × 10^", "*10^", " * 10^", "·10^"};
    char plain[LONGEST + 2];
    if (strlen(text) > LONGEST) return false;
    text += strspn(text, " ");
    char *const digits = copy_sign(&text, plain), *end = copy_digits(&text, digits);
    const char *const first_group_end = end;
    if (end > digits && end - digits <= 3 && *digits != '0') end = copy_groups(&text, mark, end);
    const bool grouped = end > first_group_end;
    if (*text == mark) {
        text++;
        *end++ = '.';
        end = copy_digits(&text, end);
    }
    *end = '\0';
    const bool is_zero = !strpbrk(plain, DIGITS + 1);
    if (!grouped && skip_one_of(&text, VRK_COUNT(EXPONENTS), EXPONENTS)) {
        *end++ = 'e';
        end = copy_sign(&text, end);
        *copy_digits(&text, end) = '\0';
    }
    /* A number that underflows is not 0. */
    return !text[strspn(text, " ")] && vrk_read_decimal(plain, value) && (is_zero || *value != 0);
}
