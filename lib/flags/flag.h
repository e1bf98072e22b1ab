/* One flag of a command line: what it allows, and its values as text and as numbers. */
#ifndef VRK_FLAG_H
#define VRK_FLAG_H

#include <stdbool.h>
#include <stdio.h>

enum { VRK_MAX_VALUES = 1024, VRK_NUMBER_SIZE = 32, VRK_SHOWN_TEXT = 80 };

typedef enum { VRK_REAL, VRK_WHOLE, VRK_WORD, VRK_TEXT, VRK_SWITCH } vrk_value_kind;
/* A set is sorted and free of repeats. A sequence stays as it was typed. */
typedef enum { VRK_SINGLE, VRK_SET, VRK_SEQUENCE } vrk_list_kind;

typedef struct {
    const char *name, *meaning;
    vrk_value_kind kind;
    vrk_list_kind list;
    double low, high;         /* of a number; both are allowed */
    const char *allowed;      /* the same in words */
    const char *const *words; /* up to a NULL. A word is kept as its index, and may hold commas */
    size_t most;              /* values in a list; 0 for VRK_MAX_VALUES */
    const char *value_name;   /* of a text in the help, such as DIR */
} vrk_flag_type;

typedef struct {
    size_t count;
    double values[VRK_MAX_VALUES];
} vrk_list;

typedef struct {
    vrk_flag_type type;
    vrk_list usual;   /* the default. A flag for numbers or words that has none is not offered */
    vrk_list list;    /* in force */
    const char *text; /* as typed; NULL if the flag was not given */
} vrk_flag;

void vrk_add_default(vrk_flag *flag, double value);
bool vrk_is_offered(const vrk_flag *flag);
/* Whether the values differ from the default. A text or a switch does whenever it is given. */
bool vrk_is_changed(const vrk_flag *flag);

/* Reads flag->text into flag->list. False for wrong usage, with one line written to `complaint`. */
bool vrk_read_values(vrk_flag *flag, FILE *complaint);
void vrk_write_values(const vrk_flag *flag, const vrk_list *list, const char *separator, FILE *file);
void vrk_write_allowed(const vrk_flag *flag, FILE *file);

/* The shortest text that reads back as the same number. `text` holds VRK_NUMBER_SIZE characters. */
const char *vrk_number_text(double value, char *text);
/* Returns how many are left. */
size_t vrk_sort_without_repeats(size_t count, double *values);

#endif
