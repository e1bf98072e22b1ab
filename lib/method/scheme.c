#include "method/scheme.h"

#include "base/allocate.h"
#include "base/status.h"

#include <math.h>

static size_t term_count(const vrk_tableau *tableau)
{
    size_t count = 0;
    for (const vrk_term *term = tableau->terms; count < VRK_MAX_TERMS; term++, count++)
        if (!term->row && !term->column && term->factor == 0 && !term->phi && term->node == 0) break;
    return count;
}

static const char *fault_in(const vrk_term *term, size_t stages)
{
    if (term->row < 2 || term->row > stages + 1) return "its row is out of the range 2 to stages + 1";
    if (term->column == 1) return "column 1 is left out, since it follows from the sum of the row";
    if (term->column < 1 || term->column > stages) return "its column is out of the range 2 to stages";
    if (term->column >= term->row) return "it is on or above the diagonal, which makes the method implicit";
    if (!isfinite(term->factor)) return "its factor is not finite";
    if (term->phi > VRK_MAX_PHI) return "its phi is past the limit VRK_MAX_PHI = 8";
    if (!(term->node >= 0 && term->node <= 1)) return "its node is out of the range [0, 1]";
    return NULL;
}

static vrk_status check(const vrk_tableau *tableau, vrk_report *report)
{
    if (tableau->stages < 1 || tableau->stages > VRK_MAX_STAGES)
        return VRK_REFUSE(report, "a tableau takes 1 to %d stages, not %zu", VRK_MAX_STAGES, tableau->stages);
    for (size_t i = 0; i < VRK_MAX_STAGES; i++) {
        const double c = tableau->nodes[i];
        if (i == 0 && c != 0) return VRK_REFUSE(report, "node 1 of an explicit tableau must be 0, not %g", c);
        if (i > 0 && i < tableau->stages && !(c > 0 && c <= 1))
            return VRK_REFUSE(report, "node %zu of the tableau is %g, out of the range (0, 1]", i + 1, c);
        if (i >= tableau->stages && c != 0)
            return VRK_REFUSE(report, "the tableau has a node %zu, but only %zu stages", i + 1,
                              tableau->stages);
    }
    for (size_t i = 0, count = term_count(tableau); i < count; i++) {
        const vrk_term *term = &tableau->terms[i];
        const char *fault = fault_in(term, tableau->stages);
        if (fault)
            return VRK_REFUSE(report, "term %zu of the tableau, {%zu, %zu, %g, %zu, %g}: %s", i + 1,
                              term->row, term->column, term->factor, term->phi, term->node, fault);
    }
    return VRK_OK;
}

/* These three look for an item in the scheme, and append it if it is not there yet. */

static size_t find_node(vrk_scheme *scheme, double c)
{
    size_t i = 0;
    while (i < scheme->node_count && scheme->nodes[i] != c) i++;
    if (i == scheme->node_count) scheme->nodes[scheme->node_count++] = c;
    return i;
}

static size_t find_response(vrk_scheme *scheme, size_t node, size_t phi)
{
    size_t i = 0;
    while (i < scheme->response_count &&
           (scheme->responses[i].node != node || scheme->responses[i].phi != phi))
        i++;
    if (i == scheme->response_count) scheme->responses[scheme->response_count++] = (vrk_response){node, phi};
    scheme->degree = vrk_max(scheme->degree, phi);
    return i;
}

static vrk_entry *find_entry(vrk_scheme *scheme, vrk_row *row, size_t node, size_t phi)
{
    const size_t response = find_response(scheme, node, phi);
    vrk_entry *entries = scheme->entries + row->first_entry;
    size_t i = 0;
    while (i < row->entry_count && entries[i].response != response) i++;
    if (i == row->entry_count) entries[row->entry_count++].response = response;
    return &entries[i];
}

vrk_status vrk_compile_tableau(const vrk_tableau *tableau, vrk_scheme *scheme, vrk_report *report)
{
    const vrk_status status = check(tableau, report);
    if (status != VRK_OK) return status;
    const size_t stages = tableau->stages, terms = term_count(tableau);
    *scheme = (vrk_scheme){.stages = stages, .node_count = 1, .nodes = {1}};
    for (size_t i = 1; i < stages; i++) scheme->rows[i - 1].node = find_node(scheme, tableau->nodes[i]);
    scheme->row_node_count = scheme->node_count;
    for (size_t i = stages, entries = 0;
         i-- > 0;) { /* the last row first, so that its responses come first */
        vrk_row *row = &scheme->rows[i];
        row->first_entry = entries;
        find_entry(scheme, row, row->node, 1)->of[0] = scheme->nodes[row->node];
        for (const vrk_term *term = tableau->terms; term < tableau->terms + terms; term++) {
            if (term->row != i + 2) continue;
            const size_t node = term->node != 0 ? find_node(scheme, term->node) : row->node;
            find_entry(scheme, row, node, term->phi)->of[term->column - 1] += term->factor;
        }
        entries += row->entry_count;
    }
    scheme->inflow_count = scheme->rows[stages - 1].entry_count;
    return VRK_OK;
}
