/* Each allocation of the library fails in turn. The linker sends its calls here; GSL's and FFTW's are not. */
#include "support.h"
#include "table/read.h"

#include <complex.h>

static long countdown = -1, live; /* the allocation that fails, counted from now; and blocks not yet freed */
static bool counting;

static bool fails(void)
{
    return counting && countdown-- == 0;
}

static void *counted(void *block)
{
    if (counting && block) live++;
    return block;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
void *__real_malloc(size_t size), *__real_calloc(size_t count, size_t size),
    *__real_realloc(void *block, size_t size);
void __real_free(void *block);

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    return fails() ? NULL : block ? __real_realloc(block, size) : counted(__real_realloc(block, size));
}

void __wrap_free(void *block)
{
    if (counting && block) live--;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static double one(const double *x, void *user)
{
    return 1;
}

static int zero_solution(double t, double *u, void *user)
{
    memset(u, 0, 4 * sizeof *u);
    return 0;
}

static double complex tempered(double complex z, const double *p)
{
    return 1 / csqrt(z + 3);
}

/* True for success. Any other failure than a lack of memory counts as a leak. */
static bool use_the_solver(int variant)
{
    const vrk_kernel kernels[] = {vrk_riesz(1.5), vrk_exponential(20),
                                  vrk_prony(2, (const double[]){1, 1}, (const double[]){0, 3}),
                                  vrk_laplace("tempered", tempered, 0, NULL)};
    double u[4], at_time[4], value;
    const vrk_options options[] = {
        {.steps = 3, .time_count = 1, .times = (const double[]){0.1}, .solutions = at_time},
        {.steps = 3, .engine = VRK_LITERAL},
        {.tolerance = 1e-11},
        {.relative_tolerance = 1e-5, .break_count = 1, .breaks = (const double[]){0.3}}};
    const double matrix[] = {2, 1, 0, 0, 1, 2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4};
    vrk_space *space;
    vrk_status status = variant == 0
                            ? vrk_space_box(2, (const double[]){1, 2}, (const size_t[]){2, 2}, &space)
                        : variant == 1 ? vrk_space_matrix(4, matrix, &space)
                                       : vrk_space_interval(1, 4, &space);
    const vrk_problem problem = {kernels[variant], space, u, mixed_source, .t_end = 1};
    vrk_errors errors;
    if (status == VRK_OK) status = vrk_space_project(space, one, NULL, u);
    if (status == VRK_OK)
        status = vrk_solve_errors(&problem, &options[variant], zero_solution, NULL, 0.5, &errors, NULL);
    if (status == VRK_OK) status = vrk_space_evaluate(space, u, 1, (const double[]){1, 1}, &value);
    if (status == VRK_OK) status = vrk_space_norm(space, 1, u, NULL, &value);
    vrk_space_free(space);
    if (status != VRK_OK && status != VRK_ERROR_MEMORY) live++;
    return status == VRK_OK;
}

static bool use_a_study(const char *folder)
{
    const vrk_study study = {.name = "small",
                             .initial = vrk_half_first_mode,
                             .f = vrk_sine_of_u,
                             .modes = 2,
                             .kernels = {vrk_exponential(2)},
                             .claims = {{vrk_euler(), .order = 1}},
                             .steps = {32, 64},
                             .uniform_in_time = true,
                             .reference_tolerance = 1e-6};
    vrk_sheet sheet = {0};
    vrk_report report;
    const int status = vrk_study_main(&study, 4, (char *[]){"", "--quiet", "--out", (char *)folder});
    const bool ok = status == 0 && vrk_read_csv(path_in(folder, "errors.csv"), &sheet, &report);
    vrk_sheet_free(&sheet);
    if (status > 1) live++;
    return ok;
}

START_TEST(every_allocation_may_fail)
{
    const char *folder = scratch_folder();
    ck_assert_ptr_nonnull(freopen(path_in(folder, "messages"), "w", stderr));
    long failing = 0;
    for (;; failing++) {
        countdown = failing, counting = true;
        const bool ok = _i < 4 ? use_the_solver(_i) : use_a_study(folder);
        counting = false;
        ck_assert_msg(live == 0, "allocation %ld: a leak, or the wrong status", failing);
        ck_assert_msg(ok == (countdown >= 0), "allocation %ld: the failure went unreported", failing);
        if (ok) break;
    }
    ck_assert_int_ge(failing, 8);
}
END_TEST

TCase *allocation_tests(void)
{
    TCase *tests = tcase_create("allocation");
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, 5);
    return tests;
}
