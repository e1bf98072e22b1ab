#include "problem.h"

#include "space/space.h"
#include "support.h"

#include <complex.h>
#include <stdlib.h>
#include <vrk_study.h>

#ifdef _OPENMP
#include <omp.h>
#endif

static const double REFERENCE_TOLERANCE = 5e-14;
enum { FEWEST_REFERENCE_STEPS = 256, MOST_REFERENCE_STEPS = 32768, RATIO_ROUNDS = 7 };
static const double SECONDS_PER_SIDE = 3;

static double coefficient(data_kind data, size_t k)
{
    if (data == ROUGH_DATA) return vrk_step(k);
    return k == 1 ? 0.5 : 0;
}

problem problem_new(vrk_kernel kernel, data_kind data, size_t dim, size_t side)
{
    problem p = {kernel, data, dim, side, .modes = dim == 2 ? side * side : side};
    p.u0 = zeros(p.modes);
    for (size_t k = 0; k < p.modes; k++)
        p.u0[k] = coefficient(data, k % side + 1) * (dim == 2 ? coefficient(data, k / side + 1) : 1);
    return p;
}

static double complex tempered(double complex z, const double *p)
{
    return cpow(z + p[1], 1 - p[0]);
}

vrk_kernel tempered_kernel(void)
{
    return vrk_laplace("tempered", tempered, 2, (const double[]){1.5, 3});
}

problem standard_problem(size_t dim, size_t side)
{
    return problem_new(vrk_riesz(1.5), ROUGH_DATA, dim, side);
}

void problem_free(problem *p)
{
    free(p->u0);
    free(p->reference);
}

const char *data_name(data_kind data)
{
    return data == ROUGH_DATA ? "rough" : "paper";
}

static void solve_from_scratch(const problem *p, solver_function *solve, double setting, double *u)
{
    vrk_space *space = NULL;
    const vrk_status status = vrk_space_box(p->dim, (double[]){1, 1}, (size_t[]){p->side, p->side}, &space);
    if (status != VRK_OK) die("no space of %zu modes: %s", p->modes, vrk_strerror(status));
    const vrk_problem equation = {p->kernel, space, p->u0, vrk_sine_of_u, .t_end = 1};
    if (!solve(&equation, setting, u) || !vrk_all_finite(p->modes, u))
        die("a solver failed at the setting %g on %s %g with %s data", setting, vrk_kernel_name(&p->kernel),
            p->kernel.parameter, data_name(p->data));
    vrk_space_free(space);
}

/* Only the Riesz kernel is singular at 0. The other keeps its fast waves, which want even steps. */
static bool solve_for_reference(const vrk_problem *equation, double steps, double *u)
{
    const vrk_options options = {vrk_erk4(), (size_t)steps,
                                 .grading = equation->kernel.family == VRK_RIESZ ? 2 : 1};
    return vrk_solve(equation, &options, u, NULL) == VRK_OK;
}

/* Richardson's extrapolation of erk4 from ever more steps. Its last change is taken as its error. */
void find_reference(problem *p)
{
    double *coarse = zeros(p->modes), *fine = zeros(p->modes);
    p->reference = zeros(p->modes);
    p->uncertainty = INFINITY;
    for (size_t steps = FEWEST_REFERENCE_STEPS;
         steps <= MOST_REFERENCE_STEPS && p->uncertainty > REFERENCE_TOLERANCE; steps *= 2) {
        solve_from_scratch(p, solve_for_reference, (double)steps, fine);
        double change = 0;
        for (size_t k = 0; k < p->modes; k++) {
            const double extrapolated = fine[k] + (fine[k] - coarse[k]) / 15;
            change = hypot(change, extrapolated - p->reference[k]);
            p->reference[k] = extrapolated;
            coarse[k] = fine[k];
        }
        p->uncertainty = change;
    }
    free(coarse);
    free(fine);
}

static void offer_threads(int threads)
{
#ifdef _OPENMP
    omp_set_num_threads(threads);
#else
    (void)threads;
#endif
}

void trial_run(trial *t)
{
    offer_threads(t->threads);
    solve_from_scratch(t->p, t->solve, t->setting, t->u);
    offer_threads(1);
}

static void run_as_job(void *context)
{
    trial_run(context);
}

trial *trial_new(const problem *p, solver_function *solve, double setting)
{
    trial *t = malloc(sizeof *t);
    if (!t) die("out of memory");
    *t = (trial){{.run = run_as_job, .context = t}, p, solve, setting, 1, zeros(p->modes)};
    return t;
}

void trial_free(trial *t)
{
    free(t->u);
    free(t);
}

double trial_error(const trial *t)
{
    return vrk_distance(t->p->modes, NULL, t->u, t->p->reference);
}

double time_ratio(trial *top, trial *bottom)
{
    race(2, (job *[]){&top->timed, &bottom->timed}, RATIO_ROUNDS, SECONDS_PER_SIDE);
    const double ratio = top->timed.seconds / bottom->timed.seconds;
    trial_free(top);
    trial_free(bottom);
    return ratio;
}
