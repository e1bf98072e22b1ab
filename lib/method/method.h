/* The families of methods. Each comes down to a tableau, such as a user could write. */
#ifndef VRK_METHOD_H
#define VRK_METHOD_H

#include "method/scheme.h"

typedef struct {
    const char *name;
    size_t order;               /* for an f that depends on u */
    const vrk_tableau *tableau; /* NULL: the quadrature rule on the method's nodes */
    bool implicit;              /* its last stage is iterated */
    vrk_method example;         /* the member that the name alone stands for */
} vrk_method_type;

/* NULL for VRK_DEFAULT_METHOD, and from VRK_CUSTOM on. */
const vrk_method_type *vrk_method_type_of(vrk_method_family family);

/* The family's name, or the tableau's own. Safe for a method that has not been checked. */
const char *vrk_method_name(const vrk_method *method);
/* The evaluations of f in a step, roughly. Also safe. */
size_t vrk_method_stages(const vrk_method *method);

/* Checks the method, and writes its scheme. */
vrk_status vrk_scheme_of(const vrk_method *method, vrk_scheme *scheme, vrk_report *report);

#endif
