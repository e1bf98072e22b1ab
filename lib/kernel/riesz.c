/* s(t) = E_rho(-lambda t^rho) is an integral along the branch cut plus a pair of poles. The trapezoidal
 * rule in y = ln r turns the integral into terms exp(-r t), whose slow and fast ends are then merged. */
#include "base/allocate.h"
#include "base/parallel.h"
#include "base/status.h"
#include "kernel/family.h"
#include "kernel/power.h"
#include "vector/vector.h"

#include <complex.h>
#include <float.h>
#include <math.h>

/* At best the rule's error is exp(-pi^2 / spacing) = 5e-16, and exp(-tail) = 2e-16 counts as nothing. */
static const double FINEST_SPACING = 0.28, WIDEST_SPACING = 1.2, LONGEST_TAIL = 36;
/* For r t <= SLOW, n points interpolate exp(-r t) to about 1/(4 n!): 2e-13 for 15, and 4e-17 for 18. That
 * error is multiplied by the weights, which can be large only for rho near 1. */
static const double SLOW = 4, NEAR_ONE = 1.1;
enum { USUAL_SLOW_TERMS = 15, MOST_SLOW_TERMS = 18 };

/* Node j is at y = start + j spacing. The slow nodes come first, then the kept, then the fast. */
typedef struct {
    double start, spacing;
    size_t slow, kept, fast;
    size_t slow_terms, fast_terms; /* in place of those nodes */
} cut_nodes;

static double slow_error(size_t terms)
{
    return 0.25 / tgamma((double)terms + 1);
}

static cut_nodes place_nodes(double rho, const vrk_scope *scope)
{
    /* What the rule, its tails and each merging may lose. Near rho = 1 large weights multiply it. */
    const double share = scope->accuracy * fmin(1, (rho - 1) / (NEAR_ONE - 1));
    const double tail = share > 0 ? fmin(LONGEST_TAIL, -log(fmin(share, 1e-3))) : LONGEST_TAIL;
    cut_nodes n = {.spacing = fmax(FINEST_SPACING, fmin(WIDEST_SPACING, M_PI * M_PI / tail))};
    n.slow_terms = share > 0 || rho < NEAR_ONE ? MOST_SLOW_TERMS : USUAL_SLOW_TERMS;
    while (n.slow_terms > 1 && slow_error(n.slow_terms - 1) < share / 8) n.slow_terms--;

    const double first_pole = log(scope->lambda_min) / rho, last_pole = log(scope->lambda_max) / rho;
    const double slow_edge = log(SLOW / scope->t_end), fast_edge = log(tail) - log(scope->shortest);
    /* Weights fall like exp(-rho |y - pole|), and a fast term adds only its weight times 1/r. */
    const double low = fmin(first_pole, slow_edge) - tail / rho;
    const double high = fmin(last_pole + tail / rho, fmax(last_pole, fast_edge) + tail / (1 + rho));
    /* For rho near 1 a node next to a pole gives two large weights that cancel: spare the first mode. */
    n.start = first_pole - (ceil((first_pole - low) / n.spacing) + 0.5) * n.spacing;
    const double all = ceil((high - n.start) / n.spacing);
    n.slow = (size_t)fmin(all, ceil((slow_edge - n.start) / n.spacing));
    n.kept = (size_t)fmin(all, ceil((fast_edge - n.start) / n.spacing)) - n.slow;
    n.fast = (size_t)all - n.slow - n.kept;
    /* As many terms as the degree are exact. With fewer, each one gains a factor of the tail. */
    double error = scope->shortest / scope->t_end;
    for (; n.fast > 0 && n.fast_terms < scope->degree && (share == 0 || error > share || n.fast_terms < 2);
         n.fast_terms++)
        error /= tail;
    return n;
}

static vrk_term_counts count_terms(const vrk_kernel *kernel, const vrk_scope *scope)
{
    const cut_nodes nodes = place_nodes(kernel->parameter, scope);
    return (vrk_term_counts){nodes.slow_terms + nodes.kept + nodes.fast_terms, 1, 1};
}

/* The Chebyshev points of [0, length]. */
static void chebyshev_points(size_t count, double length, double *points)
{
    for (size_t i = 0; i < count; i++)
        points[i] = length * pow(sin(M_PI_2 * ((double)i + 0.5) / (double)count), 2);
}

static double lagrange(size_t count, const double *points, size_t i, double x)
{
    double product = 1;
    for (size_t l = 0; l < count; l++)
        if (l != i) product *= (x - points[l]) / (points[i] - points[l]);
    return product;
}

typedef struct {
    double rho;
    const vrk_scope *scope;
    vrk_expansion *expansion;
    cut_nodes nodes;
    size_t all;
    double *r, *powers;              /* [all]: r and r^rho */
    double *slow_table, *fast_table; /* [node][merged term] */
    double *scratch;                 /* [thread][all], a tile each */
} cut;

static void lay_out(cut *c, vrk_arena *arena)
{
    c->r = vrk_arena_take(arena, c->all);
    c->powers = vrk_arena_take(arena, c->all);
    c->slow_table = vrk_arena_take(arena, c->nodes.slow * c->nodes.slow_terms);
    c->fast_table = vrk_arena_take(arena, c->nodes.fast * c->nodes.fast_terms);
    c->scratch = vrk_arena_take(arena, c->scope->threads * c->all * VRK_TILE);
}

/* Slow terms interpolate exp(-r t) in r. For fast terms r phi_p(-r h) is a polynomial in 1/r. */
static void merge_ends(const cut *c)
{
    double *rates = c->expansion->rates, points[MOST_SLOW_TERMS];
    const size_t merged = c->nodes.slow_terms;
    chebyshev_points(merged, SLOW / c->scope->t_end, points);
    for (size_t i = 0; i < merged; i++) {
        *rates++ = -points[i];
        for (size_t j = 0; j < c->nodes.slow; j++)
            c->slow_table[j * merged + i] = lagrange(merged, points, i, c->r[j]);
    }
    for (size_t j = 0; j < c->nodes.kept; j++) *rates++ = -c->r[c->nodes.slow + j];
    if (c->nodes.fast == 0) return;
    const size_t degree = c->nodes.fast_terms;
    const double *r = c->r + c->nodes.slow + c->nodes.kept;
    chebyshev_points(degree, 1 / r[0], points);
    for (size_t i = 0; i < degree; i++) {
        *rates++ = -1 / points[i];
        for (size_t j = 0; j < c->nodes.fast; j++)
            c->fast_table[j * degree + i] = lagrange(degree, points, i, 1 / r[j]) / (points[i] * r[j]);
    }
}

/* The pole's weight also cancels the error that it causes in the rule. Its place is measured from the
 * nearest node as rounded, so that the cancellation holds for rho near 1. */
static void set_poles(const cut *c, size_t first_mode, size_t end_mode)
{
    const double rho = c->rho, spacing = c->nodes.spacing, angle = M_PI * (rho - 1) / rho;
    const double complex direction = -sin(M_PI_2 * (2 - rho) / rho) - I * sin(angle);
    const double shrink = expm1(-2 * M_PI * angle / spacing);
    for (size_t mode = first_mode; mode < end_mode; mode++) {
        const double lambda = c->scope->lambda[mode];
        const size_t j = (size_t)((log(lambda) / rho - c->nodes.start) / spacing + 0.5);
        const double offset = log1p((lambda - c->powers[j]) / c->powers[j]) / rho;
        const double sine = sin(M_PI * offset / spacing), cosine = cos(M_PI * offset / spacing);
        /* 1 - exp(2 pi i (offset + i angle) / spacing) */
        const double complex divisor = 2 * (1 + shrink) * sine * (sine - I * cosine) - shrink;
        vrk_set_own_term(c->expansion, mode, 0, c->r[j] * exp(offset) * direction,
                         2 / rho / creal(divisor * conj(divisor)) * conj(divisor));
    }
}

static void expand_tiles(void *context, const vrk_share *share)
{
    const cut *c = context;
    const vrk_vector_loops *loops = vrk_loops();
    const cut_nodes *n = &c->nodes;
    const double scale = -n->spacing * sin(M_PI * fmin(c->rho - 1, 2 - c->rho)) / M_PI;
    const double gap = 4 * pow(sin(M_PI_2 * (c->rho - 1)), 2);
    double *raw = c->scratch + share->thread * c->all * VRK_TILE;
    for (size_t tile = share->begin; tile < share->end; tile++) {
        const double *lambda = c->scope->lambda + tile * VRK_TILE;
        double *slow = c->expansion->weights + tile * c->expansion->shared * VRK_TILE;
        double *kept = slow + n->slow_terms * VRK_TILE, *fast = kept + n->kept * VRK_TILE;
        loops->cut_weights(lambda, n->slow, c->powers, scale, gap, raw);
        loops->weigh(n->slow, raw, c->slow_table, n->slow_terms, n->slow_terms, slow, VRK_TILE);
        loops->cut_weights(lambda, n->kept, c->powers + n->slow, scale, gap, kept);
        if (n->fast == 0) continue;
        loops->cut_weights(lambda, n->fast, c->powers + n->slow + n->kept, scale, gap, raw);
        loops->weigh(n->fast, raw, c->fast_table, n->fast_terms, n->fast_terms, fast, VRK_TILE);
    }
    set_poles(c, share->begin * VRK_TILE, vrk_min(share->end * VRK_TILE, c->scope->modes));
}

static bool expand(const vrk_kernel *kernel, const vrk_scope *scope, vrk_expansion *expansion)
{
    cut c = {.rho = kernel->parameter, .scope = scope, .expansion = expansion};
    c.nodes = place_nodes(c.rho, scope);
    c.all = c.nodes.slow + c.nodes.kept + c.nodes.fast;
    vrk_arena arena = {0};
    lay_out(&c, &arena);
    if (!vrk_arena_open(&arena)) return false;
    lay_out(&c, &arena);
    for (size_t j = 0; j < c.all; j++) {
        /* With the rounding error of y put back, the nodes are evenly spaced however large y is. */
        const double y = (double)j * c.nodes.spacing;
        c.r[j] = exp(c.nodes.start) * exp(y) * (1 + fma((double)j, c.nodes.spacing, -y));
        c.powers[j] = pow(c.r[j], c.rho);
    }
    merge_ends(&c);
    expansion->relative_error = scope->accuracy > 0 ? 0 : slow_error(c.nodes.slow_terms);
    vrk_parallel(scope->threads, expansion->tiles, expand_tiles, &c);
    vrk_release(arena.base);
    return true;
}

static vrk_status check(const vrk_kernel *kernel, vrk_report *report)
{
    if (kernel->parameter > 1 && kernel->parameter < 2) return VRK_OK;
    return VRK_REFUSE(report, "the Riesz kernel needs 1 < rho < 2, not rho = %g", kernel->parameter);
}

static double complex transform(const vrk_kernel *kernel, double complex z)
{
    return cpow(z, 1 - kernel->parameter);
}

/* Gamma(p+1) t^(p+rho-1) / Gamma(p+rho). For a large p, each Gamma would overflow. */
static double memory_of_power(const vrk_kernel *kernel, double p, double t)
{
    const double rho = kernel->parameter;
    if (p > 20) return vrk_memory_from_transform(transform, kernel, p, t);
    return tgamma(p + 1) / tgamma(p + rho) * pow(t, rho - 1) * pow(t, p);
}

static vrk_kernel make(const vrk_parameter_list *lists)
{
    return vrk_riesz(lists[0].values[0]);
}

const vrk_kernel_type vrk_riesz_type = {
    .name = "riesz",
    .flag_count = 1,
    .flags = {{"rho", "Riesz kernels", 1 + DBL_EPSILON, 2 - DBL_EPSILON, "numbers with 1 < rho < 2"}},
    .kernel_per_value = true,
    .list = vrk_single_parameter,
    .make = make,
    .check = check,
    .transform = transform,
    .memory_of_power = memory_of_power,
    .count = count_terms,
    .expand = expand,
};

vrk_kernel vrk_riesz(double rho)
{
    return (vrk_kernel){.family = VRK_RIESZ, .parameter = rho};
}
