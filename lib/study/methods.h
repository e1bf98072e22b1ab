/* The names of a run's methods: the built-in ones, then the study's own tableaux. */
#ifndef VRK_METHODS_H
#define VRK_METHODS_H

#include "study/run.h"

typedef struct vrk_named_method {
    struct vrk_named_method *next;
    size_t index;
    vrk_method example; /* what the name alone stands for */
    const char *name;   /* no other method has it, in any letter case */
} vrk_named_method;

/* The entry for a method's family, or for its tableau. A tableau that is new gets one. */
const vrk_named_method *vrk_name_method(vrk_run *run, const vrk_method *method);
/* All names so far, by index, and then NULL. */
const char *const *vrk_method_words(vrk_run *run);

#endif
