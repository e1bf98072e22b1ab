#include "support.h"

#include <pthread.h>
#include <stdatomic.h>
#ifdef _OPENMP
#include <omp.h>
#endif

enum { MODES = 300 };

typedef struct {
    const vrk_space *shared; /* NULL: the job makes its own */
    double rho, u[MODES];
    vrk_status status;
} job;

static void *run_job(void *user)
{
    job *j = user;
    for (int repeat = 0; repeat < 10 && j->status == VRK_OK; repeat++) {
        vrk_space *own = NULL;
        if (!j->shared) vrk_space_interval(1, MODES, &own);
        step_data(MODES, j->u);
        const vrk_problem problem = {vrk_riesz(j->rho), own ? own : j->shared, j->u, mixed_source,
                                     .t_end = 1};
        j->status = vrk_solve(&problem, &(vrk_options){.steps = 100}, j->u, NULL);
        vrk_space_free(own);
    }
    return NULL;
}

START_TEST(two_solves_at_once_give_what_they_give_alone)
{
    vrk_space *space = _i ? interval(1, MODES) : NULL;
    job together[2] = {{space, .rho = 1.2}, {space, .rho = 1.8}}, alone[2] = {together[0], together[1]};
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, run_job, &together[i]), 0);
    for (size_t i = 0; i < 2; i++) pthread_join(threads[i], NULL);
    for (size_t i = 0; i < 2; i++) {
        run_job(&alone[i]);
        ck_assert(together[i].status == VRK_OK && alone[i].status == VRK_OK);
        ck_assert_double_eq(distance(MODES, together[i].u, alone[i].u), 0);
    }
    vrk_space_free(space);
}
END_TEST

static int never_twice_at_once(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    static atomic_int inside;
    const int others = inside++;
    mixed_source(at, t, u, f, NULL);
    for (size_t a = 0; a < at->dim && at->gradient[a]; a++)
        for (size_t i = 0; i < at->count; i++) f[i] += 1e-3 * sin(at->gradient[a][i]);
    return others + --inside;
}

/* Sines at the midpoints of cells, in a table that is large enough for threads. */
static vrk_space *large_table(void)
{
    enum { SINES = 201, POINTS = 4003 };
    static double lambda[SINES], x[POINTS], weights[POINTS], functions[SINES * POINTS];
    for (int i = 0; i < POINTS; i++) x[i] = (i + 0.5) / POINTS, weights[i] = 1. / POINTS;
    for (int k = 0; k < SINES; k++) {
        lambda[k] = pow((k + 1) * M_PI, 2);
        for (int i = 0; i < POINTS; i++) functions[k * POINTS + i] = M_SQRT2 * sin((k + 1) * M_PI * x[i]);
    }
    vrk_space *space;
    ck_assert_int_eq(
        vrk_space_eigenpairs(SINES, lambda, &(vrk_points){POINTS, 1, {x}}, weights, functions, &space),
        VRK_OK);
    return space;
}

/* In one, two and three dimensions, without the gradient and with it, and then for eigenpairs. */
START_TEST(the_number_of_threads_changes_no_bit)
{
    const size_t shapes[][3] = {{30000}, {170, 150}, {20, 9, 11}};
    vrk_space *space = _i == 6 ? large_table() : NULL;
    if (!space)
        ck_assert_int_eq(vrk_space_box((size_t)_i / 2 + 1, (const double[]){1, 2, 3}, shapes[_i / 2], &space),
                         VRK_OK);
    const size_t size = vrk_space_size(space);
    double *u = calloc(3 * size, sizeof *u);
    for (size_t i = 0; i < 3; i++) {
#ifdef _OPENMP
        omp_set_num_threads((int)i + 1);
#endif
        step_data(size, u + i * size);
        solve(&(vrk_problem){vrk_riesz(1.5), space, u + i * size, never_twice_at_once, .t_end = 1,
                             .gradient = _i % 2},
              (vrk_options){.steps = 6}, u + i * size);
        ck_assert_double_eq(distance(size, u, u + i * size), 0);
    }
    free(u);
    vrk_space_free(space);
}
END_TEST

TCase *thread_tests(void)
{
    TCase *tests = tcase_create("thread");
    tcase_add_loop_test(tests, two_solves_at_once_give_what_they_give_alone, 0, 2);
    tcase_add_loop_test(tests, the_number_of_threads_changes_no_bit, 0, 7);
    return tests;
}
