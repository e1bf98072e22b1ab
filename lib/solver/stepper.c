#include "solver/stepper.h"

#include "base/allocate.h"
#include "base/parallel.h"
#include "kernel/kernel.h"
#include "solver/callbacks.h"

#include <float.h>
#include <math.h>
#include <stdatomic.h>
#include <string.h>

/* ---- Setting up ---- */

static double smallest(size_t count, const double *nodes)
{
    double least = 1;
    for (size_t i = 0; i < count; i++) least = fmin(least, nodes[i]);
    return least;
}

static vrk_plan plan_for(const vrk_space *space, vrk_demand demand)
{
    const vrk_scheme *scheme = demand.scheme;
    const size_t fitting = VRK_MAX_SUMS / vrk_max(scheme->inflow_count, scheme->row_node_count);
    const size_t depth = demand.uniform ? vrk_max(fitting, 1) : 1;
    /* An odd number of tiles between rows keeps them out of each other's cache sets. */
    const size_t tiles = vrk_round_up(space->modes, VRK_TILE) / VRK_TILE | 1;
    return (vrk_plan){scheme, depth, vrk_late_response(scheme, depth, 0, 0), tiles * VRK_TILE};
}

static vrk_scope scope_for(const vrk_problem *problem, vrk_demand demand, size_t threads)
{
    const vrk_space *space = problem->space;
    const vrk_scheme *scheme = demand.scheme;
    return (vrk_scope){.modes = space->modes,
                       .lambda = space->lambda,
                       .lambda_min = space->lambda_min,
                       .lambda_max = space->lambda_max,
                       .t_end = problem->t_end,
                       .shortest =
                           fmax(demand.shortest * smallest(scheme->node_count, scheme->nodes), DBL_MIN),
                       .degree = scheme->degree,
                       .threads = threads,
                       .accuracy = demand.accuracy};
}

/* The shared terms that have not decayed after this time. */
static size_t lasting_terms(const vrk_expansion *expansion, double time)
{
    size_t count = expansion->shared;
    while (count > 0 && expansion->rates[count - 1] * time <= VRK_DECAYED) count--;
    return count;
}

static size_t needed_terms(const vrk_stepper *s, double h)
{
    return lasting_terms(&s->expansion, h * smallest(s->plan.scheme->row_node_count, s->plan.scheme->nodes));
}

static void lay_out_terms(vrk_stepper *s, vrk_arena *arena)
{
    const vrk_plan *plan = &s->plan;
    const size_t inflows = plan->scheme->inflow_count, nodes = plan->scheme->row_node_count;
    const size_t own = s->expansion.own, shared = vrk_round_up(s->expansion.shared, VRK_TILE);
    s->memory.y = vrk_arena_take(arena, (s->memory.stored + 2 * own) * plan->stride);
    s->memory.forcing = vrk_arena_take(arena, plan->depth * inflows * plan->stride);
    s->pass.history = vrk_arena_take(arena, plan->depth * nodes * plan->stride);
    s->factors.responses = vrk_arena_take(arena, plan->response_count * plan->stride);
    s->factors.own = vrk_arena_take(arena, 2 * own * (1 + inflows + nodes) * plan->stride);
    s->factors.advance = vrk_arena_take(arena, shared * (1 + plan->depth * inflows));
    s->spare_advance = vrk_arena_take(arena, shared * (1 + plan->depth * inflows));
    s->factors.decay = vrk_arena_take(arena, shared * plan->depth * nodes);
    s->factors.shared_responses = vrk_arena_take(arena, shared * plan->response_count);
}

/* For the numbers of terms in s->expansion and s->memory. */
static double bytes_of(vrk_stepper s)
{
    vrk_arena arena = {0};
    lay_out_terms(&s, &arena);
    const size_t rows = 2 + s.demand.rows + s.expansion.shared + 4 * s.expansion.own;
    return ((double)arena.used + (double)rows * (double)s.plan.stride) * sizeof(double);
}

double vrk_stepper_bytes(const vrk_problem *problem, vrk_demand demand)
{
    const vrk_scope scope = scope_for(problem, demand, 1);
    const vrk_term_counts counts = vrk_count_terms(&problem->kernel, &scope);
    return bytes_of((vrk_stepper){.demand = demand,
                                  .plan = plan_for(problem->space, demand),
                                  .expansion = {.shared = counts.shared, .own = counts.fewest_own},
                                  .memory = {.stored = counts.shared}});
}

static double bytes_of_space(const vrk_stepper *s)
{
    const vrk_space *space = s->problem->space;
    return space->bytes +
           (double)space->type->work_size(space, s->threads, s->problem->gradient) * sizeof(double);
}

vrk_status vrk_stepper_init(vrk_stepper *s, const vrk_problem *problem, vrk_demand demand, vrk_mode caller,
                            vrk_report *report)
{
    const vrk_space *space = problem->space;
    *s = (vrk_stepper){.problem = problem,
                       .report = report,
                       .caller = caller,
                       .loops = VRK_PICK_PATH(vrk_solver_loops),
                       .threads = vrk_thread_count(space->effort),
                       .demand = demand,
                       .plan = plan_for(space, demand)};
    const size_t stride = s->plan.stride, work = space->type->work_size(space, s->threads, problem->gradient);
    s->u = s->vectors = vrk_allocate((2 + demand.rows) * stride + work, sizeof(double));
    if (!s->u) return vrk_out_of_memory(bytes_of_space(s), report);
    s->trial = s->u + stride;
    s->rows = s->trial + stride;
    s->work = s->rows + demand.rows * stride;
    vrk_to_modes(space, problem->u0, s->u);
    return VRK_OK;
}

static void free_terms(vrk_stepper *s)
{
    vrk_expansion_free(&s->expansion);
    vrk_release(s->memory.y);
    s->expansion = (vrk_expansion){0};
    s->memory.y = NULL;
}

vrk_status vrk_stepper_expand(vrk_stepper *s)
{
    free_terms(s);
    s->plan = plan_for(s->problem->space, s->demand);
    const vrk_scope scope = scope_for(s->problem, s->demand, s->threads);
    double bytes = bytes_of_space(s) + vrk_stepper_bytes(s->problem, s->demand);
    if (bytes > vrk_ram_limit()) return vrk_out_of_memory(bytes, s->report);
    const vrk_status status = vrk_expand(&s->problem->kernel, &scope, &s->expansion, s->report);
    if (status != VRK_OK) return status == VRK_ERROR_MEMORY ? vrk_out_of_memory(bytes, s->report) : status;
    s->memory.stored = needed_terms(s, s->demand.shortest);
    bytes = bytes_of_space(s) + bytes_of(*s); /* only now is the number of own terms known */
    vrk_arena arena = {0};
    lay_out_terms(s, &arena);
    if (bytes > vrk_ram_limit() || !vrk_arena_open(&arena)) return vrk_out_of_memory(bytes, s->report);
    s->pass = (vrk_pass){
        .plan = &s->plan, .expansion = &s->expansion, .factors = &s->factors, .memory = &s->memory};
    lay_out_terms(s, &arena);
    s->factors.h = 0;
    return VRK_OK;
}

void vrk_stepper_free(vrk_stepper *s)
{
    free_terms(s);
    vrk_release(s->vectors);
}

/* ---- Stepping ---- */

static void start_tiles(void *context, const vrk_share *share)
{
    const vrk_stepper *s = context;
    const size_t stored = s->memory.stored, places = stored + 2 * s->expansion.own;
    for (size_t tile = share->begin; tile < share->end; tile++)
        for (size_t j = 0; j < places; j++) {
            double *y = s->memory.y + (tile * places + j) * VRK_TILE;
            const bool imaginary = j > stored && (j - stored) % 2 == 1;
            if (imaginary)
                memset(y, 0, VRK_TILE * sizeof *y);
            else
                memcpy(y, s->u + tile * VRK_TILE, VRK_TILE * sizeof *y);
        }
}

void vrk_stepper_start(vrk_stepper *s, double factor)
{
    const vrk_space *space = s->problem->space;
    memset(s->u, 0, s->plan.stride * sizeof *s->u);
    vrk_to_modes(space, s->problem->u0, s->u);
    for (size_t k = 0; factor != 1 && k < space->modes; k++) s->u[k] *= factor;
    vrk_parallel(s->threads, s->expansion.tiles, start_tiles, s);
    s->memory.current = s->memory.stored;
    s->memory.own_are_current = true;
    s->step = s->steps_taken = 0;
}

static void tabulate(void *context, const vrk_share *share)
{
    (void)share;
    const vrk_stepper *s = context;
    s->loops->tabulate(&s->pass);
}

static void pass_tiles(void *context, const vrk_share *share)
{
    const vrk_stepper *s = context;
    s->loops->pass(&s->pass, share->begin, share->end);
}

void vrk_stepper_prepare(vrk_stepper *s, double h)
{
    if (s->step > 0) return; /* the pass at the start of the block has served this step too */
    vrk_pass *pass = &s->pass;
    pass->new_h = h != s->factors.h;
    pass->backwards = !pass->backwards;
    if (pass->new_h) {
        double *old = s->factors.advance;
        if (old == s->memory.advance) s->factors.advance = s->spare_advance, s->spare_advance = old;
        s->factors.h = h;
        pass->needed = vrk_min(needed_terms(s, h), s->memory.stored);
        vrk_parallel(1, 1, tabulate, s);
    }
    vrk_parallel(s->threads, s->expansion.tiles, pass_tiles, s);
    s->memory.current = vrk_max(s->memory.current, pass->needed);
    s->memory.own_are_current = true;
}

static double *forcing_of_step(const vrk_stepper *s, size_t step)
{
    return s->memory.forcing + step * s->plan.scheme->inflow_count * s->plan.stride;
}

typedef struct {
    vrk_row_sum sum;
    const vrk_solver_loops *loops;
    atomic_bool not_finite;
} row_job;

static void sum_tiles(void *context, const vrk_share *share)
{
    row_job *job = context;
    if (!job->loops->row_sum(&job->sum, share->begin, share->end)) job->not_finite = true;
}

bool vrk_stepper_sum(vrk_stepper *s, const vrk_row_input *row)
{
    const vrk_scheme *scheme = s->plan.scheme;
    const size_t stride = s->plan.stride;
    row_job job = {.loops = s->loops, .not_finite = false};
    vrk_row_sum *sum = &job.sum;
    *sum = (vrk_row_sum){.history = s->pass.history + (s->step * scheme->row_node_count + row->node) * stride,
                         .responses = s->factors.responses,
                         .stride = stride,
                         .entry_count = row->entry_count,
                         .sample_count = row->sample_count,
                         .entries = row->entries,
                         .forcing = row->ends_step ? forcing_of_step(s, s->step) : NULL,
                         .u = s->trial};
    for (size_t l = 0; l < VRK_MAX_STAGES; l++) sum->g[l] = row->g[l < row->sample_count ? l : 0];
    for (size_t lag = 1; lag <= s->step; lag++)
        for (size_t i = 0; i < scheme->inflow_count; i++, sum->late_count++) {
            sum->late[sum->late_count] =
                sum->responses + vrk_late_response(scheme, lag, row->node, i) * stride;
            sum->earlier[sum->late_count] = forcing_of_step(s, s->step - lag) + i * stride;
        }
    if (row->ends_step) s->memory.inflows = row->entry_count;
    vrk_parallel(s->threads, s->expansion.tiles, sum_tiles, &job);
    return !job.not_finite;
}

void vrk_stepper_accept(vrk_stepper *s)
{
    double *old = s->u;
    s->u = s->trial;
    s->trial = old;
    s->steps_taken++;
    s->step = (s->step + 1) % s->plan.depth;
    if (s->step > 0) return;
    s->memory.advance = s->factors.advance;
    s->memory.lasting = lasting_terms(&s->expansion, s->factors.h);
    s->memory.current = 0;
    s->memory.own_are_current = false;
}

double vrk_stepper_rounding(vrk_stepper *s, double end, double before_end)
{
    const size_t steps = s->step > 0 ? s->step : s->plan.depth;
    /* What the driver allowed the expansion is its choice, and no rounding. Each step rounds y once more. */
    const double accuracy = s->demand.accuracy > VRK_BEST_ACCURACY ? s->demand.accuracy : 0;
    const double of_terms = s->expansion.relative_error;
    const double of_steps = DBL_EPSILON * (4 + sqrt((double)s->steps_taken) / 2);
    const vrk_rounding at = {.steps = steps,
                             .offset = fmax(0, (double)steps * s->factors.h - before_end),
                             .t = end,
                             .relative_error = of_steps + (of_terms > accuracy ? of_terms : 0),
                             .misfit_floor = accuracy,
                             .errors = s->trial};
    s->loops->rounding(&s->pass, &at);
    return vrk_distance(s->problem->space->modes, NULL, s->trial, NULL);
}
