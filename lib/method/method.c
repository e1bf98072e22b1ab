#include "method/method.h"

#include "base/status.h"

#include <math.h>

/* Both are from Hochbruck and Ostermann, SIAM J. Numer. Anal. 43 (2005), for equations without memory.
 * phi_k stands for phi_k(hz), and phi_k(c) for phi_k(c hz). */
/* clang-format off */
static const vrk_tableau ERK3 = {"erk3", 3, {0, 1 / 3., 2 / 3.}, {
    {3, 2, 4 / 3., 2, 0},  /* a32 = 4/3 phi_2(2/3) */
    {4, 3, 1.5, 2, 0}}};   /* b3  = 3/2 phi_2 */

static const vrk_tableau ERK4 = {"erk4", 5, {0, 0.5, 0.5, 1, 0.5}, {
    /* a32 = phi_2(1/2) */
    {3, 2, 1, 2, 0},
    /* a42 = a43 = phi_2 */
    {4, 2, 1, 2, 0}, {4, 3, 1, 2, 0},
    /* a52 = a53 = phi_2(1/2)/2 - phi_3(1/2)/2 + phi_2/4 - phi_3 */
    {5, 2, 0.5, 2, 0}, {5, 2, -0.5, 3, 0}, {5, 2, 0.25, 2, 1}, {5, 2, -1, 3, 1},
    {5, 3, 0.5, 2, 0}, {5, 3, -0.5, 3, 0}, {5, 3, 0.25, 2, 1}, {5, 3, -1, 3, 1},
    /* a54 = phi_2(1/2)/4 - a52 */
    {5, 4, -0.25, 2, 0}, {5, 4, 0.5, 3, 0}, {5, 4, -0.25, 2, 1}, {5, 4, 1, 3, 1},
    /* b4 = 4 phi_3 - phi_2 */
    {6, 4, -1, 2, 0}, {6, 4, 4, 3, 0},
    /* b5 = 4 phi_2 - 8 phi_3 */
    {6, 5, 4, 2, 0}, {6, 5, -8, 3, 0}}};

/* The trapezoidal rule is from Ostermann and Vaisi, arXiv:2403.05900. */
static const vrk_method_type TYPES[] = {
    [VRK_EULER] =       {"euler",       1, NULL,  false, {VRK_EULER, 1, {0}, NULL}},
    [VRK_ERK2] =        {"erk2",        2, NULL,  false, {VRK_ERK2, 2, {0, 0.5}, NULL}},
    [VRK_ERK3] =        {"erk3",        3, &ERK3, false, {.family = VRK_ERK3}},
    [VRK_ERK4] =        {"erk4",        4, &ERK4, false, {.family = VRK_ERK4}},
    [VRK_QUADRATURE] =  {"quadrature",  2, NULL,  false, {VRK_QUADRATURE, 3, {0, 0.5, 1}, NULL}},
    [VRK_TRAPEZOIDAL] = {"trapezoidal", 2, NULL,  true,  {VRK_TRAPEZOIDAL, 2, {0, 1}, NULL}}};
/* clang-format on */

const vrk_method_type *vrk_method_type_of(vrk_method_family family)
{
    return family != VRK_DEFAULT_METHOD && (size_t)family < VRK_COUNT(TYPES) ? &TYPES[family] : NULL;
}

static const vrk_tableau *fixed_tableau(const vrk_method *method)
{
    const vrk_method_type *type = vrk_method_type_of(method->family);
    return type ? type->tableau : method->family == VRK_CUSTOM ? method->tableau : NULL;
}

const char *vrk_method_name(const vrk_method *method)
{
    const vrk_method_type *type = vrk_method_type_of(method->family);
    const vrk_tableau *tableau = fixed_tableau(method);
    return type                              ? type->name
           : !tableau                        ? "unknown"
           : tableau->name && *tableau->name ? tableau->name
                                             : "custom";
}

size_t vrk_method_stages(const vrk_method *method)
{
    const vrk_tableau *tableau = fixed_tableau(method);
    return tableau ? tableau->stages : method->count ? method->count : 1;
}

static vrk_status check_nodes(const vrk_method *method, vrk_report *report)
{
    const double *c = method->nodes;
    if (method->family == VRK_ERK2 && !(c[1] > 0 && c[1] <= 1))
        return VRK_REFUSE(report, "erk2 needs a node 0 < c2 <= 1, not c2 = %g", c[1]);
    if (method->count < 1 || method->count > VRK_MAX_NODES)
        return VRK_REFUSE(report, "a quadrature rule takes 1 to %d nodes, not %zu", VRK_MAX_NODES,
                          method->count);
    if (c[0] != 0) return VRK_REFUSE(report, "the first quadrature node must be 0, not %g", c[0]);
    for (size_t i = 1; i < method->count; i++) {
        if (!(c[i] >= 0 && c[i] <= 1))
            return VRK_REFUSE(report, "quadrature node %zu is %g, out of the range [0, 1]", i + 1, c[i]);
        for (size_t l = 0; l < i; l++)
            if (c[l] == c[i])
                return VRK_REFUSE(report, "the quadrature node %g is repeated: nodes must be distinct", c[i]);
    }
    return VRK_OK;
}

/* The paper's Table 1: if node i has the Lagrange polynomial sum_p m_p x^p, then b_i = sum_p p! m_p
 * phi_{p+1}. One node gives Euler's method, and two give the two-stage method. */
static vrk_status quadrature_tableau(size_t count, const double *c, vrk_tableau *tableau, vrk_report *report)
{
    *tableau = (vrk_tableau){.stages = count};
    vrk_term *term = tableau->terms;
    for (size_t i = 1; i < count; i++) {
        tableau->nodes[i] = c[i];
        double m[VRK_MAX_NODES] = {1}, factorial = 1;
        for (size_t l = 0; l < count; l++)
            for (size_t p = count; l != i && p-- > 0;)
                m[p] = ((p ? m[p - 1] : 0) - c[l] * m[p]) / (c[i] - c[l]);
        for (size_t p = 1; p < count; p++, term++) {
            factorial *= (double)p;
            *term = (vrk_term){count + 1, i + 1, factorial * m[p], p + 1, 0};
            if (!isfinite(term->factor))
                return VRK_REFUSE(report, "the node %g is too close to another: its weight overflows", c[i]);
        }
    }
    return VRK_OK;
}

vrk_status vrk_scheme_of(const vrk_method *method, vrk_scheme *scheme, vrk_report *report)
{
    if (fixed_tableau(method)) return vrk_compile_tableau(fixed_tableau(method), scheme, report);
    if (method->family == VRK_CUSTOM) return VRK_REFUSE(report, "the custom method's tableau is NULL");
    const vrk_method_type *type = vrk_method_type_of(method->family);
    if (!type) return VRK_REFUSE(report, "the method is unknown: make it with vrk_erk2 or its like");
    if (type->implicit) method = &type->example;
    vrk_tableau tableau;
    vrk_status status = check_nodes(method, report);
    if (status == VRK_OK) status = quadrature_tableau(method->count, method->nodes, &tableau, report);
    if (status == VRK_OK) status = vrk_compile_tableau(&tableau, scheme, report);
    scheme->implicit = type->implicit;
    return status;
}

vrk_method vrk_euler(void)
{
    return TYPES[VRK_EULER].example;
}

vrk_method vrk_erk2(double c2)
{
    return (vrk_method){VRK_ERK2, 2, {0, c2}, NULL};
}

vrk_method vrk_erk3(void)
{
    return TYPES[VRK_ERK3].example;
}

vrk_method vrk_erk4(void)
{
    return TYPES[VRK_ERK4].example;
}

vrk_method vrk_quadrature(size_t count, const double *nodes)
{
    vrk_method method = {.family = VRK_QUADRATURE, .count = nodes ? count : 0};
    for (size_t i = 0; i < method.count && method.count <= VRK_MAX_NODES; i++) method.nodes[i] = nodes[i];
    return method;
}

vrk_method vrk_trapezoidal(void)
{
    return TYPES[VRK_TRAPEZOIDAL].example;
}

vrk_method vrk_custom(const vrk_tableau *tableau)
{
    return (vrk_method){.family = VRK_CUSTOM, .tableau = tableau};
}
