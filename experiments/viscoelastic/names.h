/* What the words in a table of moduli stand for. */
#ifndef VISCOELASTIC_NAMES_H
#define VISCOELASTIC_NAMES_H

#include <stdbool.h>

typedef enum {
    IGNORED,
    TIME,
    RATE,
    MODULUS,
    RELATIVE,    /* a modulus over E0 */
    INSTANT,     /* E0, the modulus at t = 0 */
    EQUILIBRIUM, /* the modulus that never relaxes */
    ROLES
} role;

enum { NAME_SIZE = 64 };

typedef struct {
    role role;
    bool is_g; /* in small letters a relative modulus, in capitals often a shear modulus */
    char unit[NAME_SIZE];
} meaning;

/* Of a name such as "Tau_i [s]", "E / MPa" or "rel_mod". */
meaning meaning_of(const char *name);

/* A unit in small letters, without brackets or spaces. */
void copy_unit(const char *text, char unit[NAME_SIZE]);
bool is_stress(const char *unit);
bool is_ratio(const char *unit);
/* Whether a cell could stand in a row of units. */
bool is_unit(const char *cell);

/* What the column holds by its unit, if its name says something else: "a rate" for "tau [1/s]". Or NULL. */
const char *contradiction(const meaning *column);

/* Whether a cell marks the term that never relaxes, as "inf" or "E_inf" do. */
bool means_forever(const char *cell);
/* Whether a cell marks a row of totals. */
bool is_summary(const char *cell);
/* Whether a word such as "and" shows that a line is a sentence. */
bool is_filler(const char *word);

#endif
