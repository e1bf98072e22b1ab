/* A user's program that calls all of vrk.h, and fills its structs by position. It checks its own answers. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <vrk.h>

#define PI 3.14159265358979323846
#define CHECK(condition) check(condition, __LINE__, #condition)

static int failures;

static void check(int holds, int line, const char *condition)
{
    if (!holds) printf("line %d: %s\n", line, condition), failures++;
}

static double first_mode(const double *x, void *height)
{
    return *(double *)height * sqrt(2) * sin(PI * x[0]);
}

static int sine(const vrk_points *at, double t, const double *u, double *f, void *calls)
{
    ++*(int *)calls;
    vrk_sin(at->count, u, f);
    return at->dim != 1 || !at->x[0] || t < 0;
}

static int count_steps(size_t step, double t, const double *u, void *steps)
{
    *(size_t *)steps = step;
    return !(t > 0) || !u;
}

static double resolvent(double rho, double lambda, double t)
{
    double value = NAN;
    CHECK(vrk_mittag_leffler(rho, 1, -lambda * pow(t, rho), &value) == VRK_OK);
    return value;
}

static int free_decay(double t, double *u, void *size)
{
    memset(u, 0, *(size_t *)size * sizeof *u);
    u[0] = resolvent(1.5, PI * PI, t);
    return 0;
}

static void on_an_interval(void)
{
    vrk_space *space;
    CHECK(vrk_space_interval(1, 8, &space) == VRK_OK);
    size_t size = vrk_space_size(space), seen = 0;
    double u0[8], u[8], reference[8], early[8], height = 1, value;
    CHECK(size == 8 && fabs(vrk_space_eigenvalues(space)[1] - 4 * PI * PI) < 1e-12);
    CHECK(vrk_space_project(space, first_mode, &height, u0) == VRK_OK);
    CHECK(vrk_space_evaluate(space, u0, 1, (const double[]){0.5}, &value) == VRK_OK && fabs(value - sqrt(2)) < 1e-12);
    CHECK(vrk_space_norm(space, 0.5, u0, NULL, &value) == VRK_OK && fabs(value - PI) < 1e-11);

    vrk_problem problem = {vrk_riesz(1.5), space, u0, NULL, NULL, 1};
    const double time = 0.25;
    const vrk_options all = {vrk_erk3(), 16, 2, 0, 0, VRK_FAST, count_steps, &seen, 1, &time, early};
    vrk_report report = {"old text", 7, 7, 7, 7};
    CHECK(vrk_solve(&problem, &all, u, &report) == VRK_OK);
    CHECK(fabs(u[0] - resolvent(1.5, PI * PI, 1)) < 1e-11 && fabs(early[0] - resolvent(1.5, PI * PI, time)) < 1e-11);
    CHECK(seen == 16 && !*report.message && report.steps == 16 && report.rejected == 0 && report.t == 1);
    vrk_errors errors = {1, 1};
    CHECK(vrk_solve_errors(&problem, &(vrk_options){vrk_euler(), 8}, free_decay, &size, 0, &errors, NULL) == VRK_OK);
    CHECK(errors.at_end <= errors.largest && errors.largest < 1e-11);

    int calls = 0;
    problem = (vrk_problem){vrk_riesz(1.5), space, u0, sine, &calls, 1};
    const vrk_options adaptive = {vrk_erk4(), 0, 0, 1e-10, VRK_DEFAULT_MAX_STEPS};
    CHECK(vrk_solve(&problem, &adaptive, reference, &report) == VRK_OK && calls > 0 && report.error_estimate <= 1e-10);
    const struct {
        vrk_options options;
        double error;
    } cases[] = {{{vrk_euler(), 64}, 2e-2},
                 {{vrk_erk2(0.5), 64, 0, 0, 0, VRK_LITERAL}, 2e-4},
                 {{{VRK_ERK2, 2, {0, 1}}, 64}, 2e-4},
                 {{{VRK_DEFAULT_METHOD}, 64}, 2e-4},
                 {{vrk_quadrature(2, (const double[]){0, 1}), 64}, 2e-4},
                 {{vrk_erk4(), 64, 2}, 1e-7},
                 {{{0}, 0, 0, 1e-6}, 1e-6}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CHECK(vrk_solve(&problem, &cases[i].options, u, NULL) == VRK_OK);
        CHECK(vrk_space_norm(space, 0, u, reference, &value) == VRK_OK && value < cases[i].error);
    }
    CHECK(vrk_solve(&problem, &(vrk_options){{0}, 0, 0, 1e-10, 3}, u, &report) == VRK_ERROR_MAX_STEPS);
    problem.kernel = vrk_riesz(7);
    CHECK(vrk_solve(&problem, &all, u, &report) == VRK_ERROR_ARGUMENT && *report.message);
    vrk_space_free(space);
}

/* With b = exp(-2t) and lambda = 2, the solution is exp(-t) (cos t + sin t). */
static void on_a_matrix(void)
{
    vrk_space *space;
    CHECK(vrk_space_matrix(2, (const double[]){3, 1, 1, 3}, &space) == VRK_OK);
    const vrk_kernel kernels[] = {vrk_exponential(2), vrk_prony(1, (const double[]){1}, (const double[]){2}),
                                  {VRK_EXPONENTIAL, 2}, {VRK_PRONY, 2, {0.25, 0.75}, {2, 2}}};
    for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++) {
        double u[] = {1, -1};
        const vrk_problem problem = {kernels[i], space, u, NULL, NULL, 1};
        CHECK(vrk_solve(&problem, &(vrk_options){vrk_euler(), 4}, u, NULL) == VRK_OK);
        CHECK(fabs(u[0] - exp(-1) * (cos(1) + sin(1))) < 1e-12);
    }
    vrk_space_free(space);
    CHECK(vrk_space_matrix(2, (const double[]){3, 1, 0, 3}, &space) == VRK_ERROR_NOT_SYMMETRIC && !space);
    CHECK(vrk_space_matrix(1, (const double[]){-1}, &space) == VRK_ERROR_NOT_DEFINITE);
    CHECK(vrk_space_matrix(1, (const double[]){NAN}, &space) == VRK_ERROR_NOT_FINITE);
}

static void on_a_box(void)
{
    vrk_space *space;
    CHECK(vrk_space_box(2, (const double[]){1, 2}, (const size_t[]){3, 4}, &space) == VRK_OK);
    CHECK(vrk_space_size(space) == 12 && fabs(vrk_space_eigenvalues(space)[1] - 2 * PI * PI) < 1e-12);
    vrk_space_free(space);
    CHECK(vrk_space_box(0, (const double[]){1}, (const size_t[]){3}, &space) == VRK_ERROR_DIMENSION);
    CHECK(vrk_space_interval(VRK_MIN_SCALE / 2, 4, &space) == VRK_ERROR_LENGTH);
    CHECK(vrk_space_interval(1, (size_t)VRK_MAX_MODES + 1, &space) == VRK_ERROR_MODES);
}

int main(void)
{
    on_an_interval();
    on_a_matrix();
    on_a_box();

    const vrk_status statuses[] = {VRK_OK, VRK_ERROR_ARGUMENT, VRK_ERROR_MEMORY, VRK_ERROR_CALLBACK,
        VRK_ERROR_BLOW_UP, VRK_ERROR_TOLERANCE, VRK_ERROR_MAX_STEPS, VRK_ERROR_DIMENSION, VRK_ERROR_LENGTH,
        VRK_ERROR_MODES, VRK_ERROR_NOT_FINITE, VRK_ERROR_NOT_SYMMETRIC, VRK_ERROR_NOT_DEFINITE, VRK_ERROR_SPECTRUM};
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) CHECK(statuses[i] == i && *vrk_strerror(statuses[i]));
    CHECK(VRK_RIESZ == 1 && VRK_PRONY == 3 && VRK_EULER == 1 && VRK_ERK3 == 3 && VRK_ERK4 == 4 && VRK_QUADRATURE == 5);
    CHECK(VRK_MAX_STEPS >= 1000000000 && VRK_MAX_MATRIX >= 16384 && VRK_MAX_DIM >= 3 && VRK_MAX_NODES >= 6);
    CHECK(VRK_MAX_PRONY >= 32 && VRK_MAX_SCALE >= 1e30 && VRK_MESSAGE_SIZE >= 256);
    CHECK(strcmp(vrk_version(), VRK_VERSION) == 0);

    /* A user's own test of f. */
    const double x = 0.5;
    const vrk_points points = {1, 1, {&x}};
    double f;
    int calls = 0;
    CHECK(sine(&points, 0, &x, &f, &calls) == 0 && fabs(f - sin(x)) < 1e-15);
    return failures > 0;
}
