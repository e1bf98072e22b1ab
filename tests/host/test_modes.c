/* Whatever floating-point mode the caller is in, the library gives the same bits, and callbacks see that
 * mode. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for feenableexcept */
#include "support.h"

#include <complex.h>
#include <fenv.h>
#include <float.h>
#ifdef _OPENMP
#include <omp.h>
#endif
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

enum { UPWARD, DOWNWARD, TOWARD_ZERO, TRAPPING, FLUSHING, MODE_COUNT };

static void set_mode(int mode)
{
    const int roundings[MODE_COUNT] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST, FE_TONEAREST};
    fesetround(roundings[mode]);
    feclearexcept(FE_ALL_EXCEPT);
    if (mode == TRAPPING) feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
#ifdef __x86_64__
    if (mode == FLUSHING) _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
}

/* A number that tells the modes apart. */
static long current_mode(void)
{
    long mode = fegetround() + 0x10000L * fegetexcept();
#ifdef __x86_64__
    mode += 0x100000000L * (_mm_getcsr() >> 6);
#endif
    return mode;
}

/* These do no arithmetic, and fail unless they run in the mode *user. */
static int copy_u(const vrk_points *at, double t, const double *u, double *f, void *user)
{
    memcpy(f, at->gradient[0] ? at->gradient[0] : u, at->count * sizeof *f);
    return current_mode() != *(const long *)user;
}

static int watch(size_t step, double t, const double *u, void *user)
{
    return current_mode() != *(const long *)user;
}

static int zero_solution(double t, double *u, void *user)
{
    memset(u, 0, 2 * sizeof *u);
    return current_mode() != *(const long *)user;
}

static double first_coordinate(const double *x, void *user)
{
    return current_mode() == *(const long *)user ? x[0] : NAN;
}

static double complex tempered(double complex z, const double *p)
{
    return cpow(z + 2, -0.5);
}

typedef struct {
    double sines[6], special[4], memory[4], u[4][4][12], norms[4][2], values[4], errors[4];
} results;

static void use_spaces(vrk_space *spaces[4], long mode, results *r)
{
    const vrk_kernel kernels[] = {vrk_riesz(1.3), vrk_exponential(2),
                                  vrk_prony(2, (const double[]){1, 5}, (const double[]){0, 40}),
                                  vrk_laplace("tempered", tempered, 0, NULL)};
    for (size_t s = 0; s < 4; s++) {
        for (size_t k = 0; k < 4; k++) {
            double *u = r->u[s][k];
            ck_assert_int_eq(vrk_space_project(spaces[s], first_coordinate, &mode, u), VRK_OK);
            const vrk_problem problem = {kernels[k], spaces[s], u, copy_u, &mode, 0.7, .gradient = s == 1};
            vrk_options options = {.steps = 7, .observer = watch, .observer_user = &mode};
            if (s == 0) options.steps = 0, options.tolerance = 1e-5;
            if (s == 1 && k == 0) options.engine = VRK_LITERAL;
            vrk_errors errors = {0};
            if (s == 2)
                ck_assert_int_eq(
                    vrk_solve_errors(&problem, &options, zero_solution, &mode, 0.3, &errors, NULL), VRK_OK);
            if (s == 2) r->errors[k] = errors.largest;
            solve(&problem, options, u);
            r->memory[k] = vrk_memory_of_power(&kernels[k], 2, 0.7);
        }
        ck_assert_int_eq(vrk_space_norm(spaces[s], 0.3, r->u[s][0], NULL, &r->norms[s][0]), VRK_OK);
        ck_assert_int_eq(
            vrk_space_norm(spaces[s], 0, (const double[12]){DBL_TRUE_MIN}, NULL, &r->norms[s][1]), VRK_OK);
        ck_assert_int_eq(
            vrk_space_evaluate(spaces[s], r->u[s][0], 1, (const double[]){1, 0.3}, &r->values[s]), VRK_OK);
    }
}

static void use_everything(results *r)
{
    const long mode = current_mode();
    vrk_sin(6, (const double[]){2, -4, 1e5, 1e300, 1e-310, 0.1}, r->sines);
    const double arguments[] = {-1e-310, -0.3, -9, -1e300};
    for (size_t i = 0; i < 4; i++)
        ck_assert_int_eq(vrk_mittag_leffler(1.5, 1, arguments[i], &r->special[i]), VRK_OK);
    vrk_space *spaces[4], *none;
    const vrk_points two = {2, 1, {(const double[]){0, 1}}};
    ck_assert_int_eq(vrk_space_interval(1.7, 12, &spaces[0]), VRK_OK);
    ck_assert_int_eq(vrk_space_box(2, (const double[]){1.1, 0.9}, (const size_t[]){3, 4}, &spaces[1]),
                     VRK_OK);
    ck_assert_int_eq(vrk_space_matrix(2, (const double[]){2, 1, 1, 3}, &spaces[2]), VRK_OK);
    ck_assert_int_eq(vrk_space_eigenpairs(2, (const double[]){3, 0}, &two, (const double[]){1, 1},
                                          (const double[]){0.6, 0.8, -0.8, 0.6}, &spaces[3]),
                     VRK_OK);
    use_spaces(spaces, mode, r);
    ck_assert_int_eq(vrk_space_interval(NAN, 1, &none), VRK_ERROR_LENGTH);
    const vrk_problem endless = {vrk_riesz(1.5), spaces[0], r->u[0][0], .t_end = NAN};
    ck_assert_int_eq(vrk_solve(&endless, &(vrk_options){.steps = 1}, r->u[0][0], NULL), VRK_ERROR_ARGUMENT);
    for (size_t s = 0; s < 4; s++) vrk_space_free(spaces[s]);
    ck_assert_int_eq(current_mode(), mode);
}

START_TEST(the_callers_mode_changes_no_bit)
{
    static results plain, other;
    set_mode(_i);
    use_everything(&other);
    fesetenv(FE_DFL_ENV);
    use_everything(&plain);
    const double *wanted = (const double *)&plain, *got = (const double *)&other;
    for (size_t i = 0; i < sizeof plain / sizeof(double); i++)
        ck_assert_msg(got[i] == wanted[i], "result %zu is %.17g, not %.17g", i, got[i], wanted[i]);
}
END_TEST

/* The first solve starts the workers, which keep the mode of that time. */
START_TEST(f_has_the_callers_mode_on_every_thread)
{
#ifdef _OPENMP
    omp_set_num_threads(2);
#endif
    vrk_space *space;
    ck_assert_int_eq(vrk_space_box(2, (const double[]){1, 1}, (const size_t[]){130, 130}, &space), VRK_OK);
    double *u = calloc(vrk_space_size(space), sizeof *u);
    for (int second = 0; second < 2; second++) {
        fesetenv(FE_DFL_ENV);
        if (second == _i % 2) set_mode(_i / 2);
        long mode = current_mode();
        solve(&(vrk_problem){vrk_exponential(1), space, u, copy_u, &mode, 1}, (vrk_options){.steps = 4}, u);
    }
    fesetenv(FE_DFL_ENV);
    free(u);
    vrk_space_free(space);
}
END_TEST

TCase *mode_tests(void)
{
    TCase *tests = tcase_create("modes");
    tcase_add_loop_test(tests, the_callers_mode_changes_no_bit, 0, MODE_COUNT);
    tcase_add_loop_test(tests, f_has_the_callers_mode_on_every_thread, 0, 2 * MODE_COUNT);
    return tests;
}
