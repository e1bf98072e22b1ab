/* Assumption 2.2: for the Riesz kernel |A^alpha S(t)| goes like t^(-alpha rho), and so do the weights
 * phi_{k,h}(t), which are bounded by 1/k! (Lemma 3.1). For the exponential kernel it grows like N^(2 alpha).
 * All these operators are diagonal, so each is read off one solve, and its norm is its largest entry. */
#include <vrk_study.h>

enum { STEPS = 256, FIRST_SHOWN = 4, FEWEST_MODES = 64 };
static const double RHO_SLACK = 0.12; /* under half the distance between two of our values of rho */
static const char *const OPERATORS[] = {"S", "phi1", "phi2"};

/* f = x at one stage, whose time is *when, and 0 at all others. */
static int kick(const vrk_points *at, double t, const double *u, double *f, void *when)
{
    for (size_t i = 0; i < at->count; i++) f[i] = t == *(const double *)when ? at->x[0][i] : 0;
    return 0;
}

/* The diagonals of OPERATORS[k] at t_1, t_2, ...: a kick g at stage i gives U_l = h b_i(t_l) g, where
 * Euler's b_1 is phi_1 and erk2's b_2 is 2 phi_2. */
static const double *diagonals(vrk_run *run, vrk_problem problem, size_t k)
{
    const size_t modes = vrk_space_size(problem.space);
    double *u = vrk_run_zeros(run, modes), *entries = vrk_run_zeros(run, STEPS * modes), times[STEPS];
    double h = problem.t_end / STEPS, when = k == 2 ? h / 2 : 0;
    for (size_t l = 0; l < STEPS; l++) times[l] = h * (double)(l + 1);
    for (size_t j = 0; k == 0 && j < modes; j++) u[j] = 1;
    problem.u0 = u, problem.f = k ? kick : NULL, problem.user = &when;
    const vrk_options options = {.method = k == 2 ? vrk_erk2(0.5) : vrk_euler(),
                                 .steps = STEPS,
                                 .time_count = STEPS,
                                 .times = times,
                                 .solutions = entries};
    vrk_run_solve(run, &problem, &options, u);
    for (size_t i = 0; k > 0 && i < STEPS * modes; i++) /* x has the coefficients +-sqrt(2) / (j pi) */
        entries[i] *= (double)(i % modes + 1) * VRK_PI / (sqrt(2) * h * (double)k);
    return entries;
}

static double norm(const vrk_problem *problem, double alpha, const double *diagonal, size_t modes)
{
    const double *lambda = vrk_space_eigenvalues(problem->space);
    double largest = 0;
    for (size_t j = 0; j < modes; j++)
        largest = fmax(largest, (alpha > 0 ? pow(lambda[j], alpha) : 1) * fabs(diagonal[j]));
    return largest;
}

static void measure(vrk_run *run, const vrk_kernel *kernel, const vrk_settings *settings)
{
    const size_t modes = settings->modes;
    const bool smooths = kernel->family == VRK_RIESZ;
    const vrk_problem problem = vrk_run_problem(run, kernel, modes, NULL);
    vrk_table *in_time = vrk_run_table(run, "norms", "operator,alpha,t,norm");
    vrk_table *in_modes = vrk_run_table(run, "growth", "alpha,modes,norm");
    for (size_t k = 0; k < 3; k++) {
        const double *entries = diagonals(run, problem, k), *last = entries + (STEPS - 1) * modes;
        double bound = 0;
        for (size_t l = 0; l < STEPS; l++) bound = fmax(bound, norm(&problem, 0, entries + l * modes, modes));
        if (k > 0)
            vrk_run_claim(run, smooths ? "Lemma 3.1" : "observed: Assumption 2.2 fails", VRK_AT_MOST,
                          1 / (double)k, bound, "largest norm of %s", OPERATORS[k]);
        for (int quarters = 1; quarters <= 2; quarters++) {
            const double alpha = quarters / 4., end = norm(&problem, alpha, last, modes);
            for (size_t l = FIRST_SHOWN; l <= STEPS; l *= 2)
                vrk_table_row(in_time, "%s,%g,%g,%e", OPERATORS[k], alpha,
                              settings->t_end * (double)l / STEPS,
                              norm(&problem, alpha, entries + (l - 1) * modes, modes));
            const double start = norm(&problem, alpha, entries + (FIRST_SHOWN - 1) * modes, modes);
            if (smooths)
                vrk_run_claim_within(run, "Assumption 2.2", VRK_ABOUT, -alpha * kernel->parameter,
                                     alpha * RHO_SLACK, vrk_order(FIRST_SHOWN, start, STEPS, end),
                                     "power of t in A^%g %s", alpha, OPERATORS[k]);
            if (k > 0) continue;
            const size_t few = modes < FEWEST_MODES ? modes : FEWEST_MODES;
            for (size_t n = few; n <= modes; n *= 2)
                vrk_table_row(in_modes, "%g,%zu,%e", alpha, n, norm(&problem, alpha, last, n));
            vrk_run_claim(run, smooths ? "Assumption 2.2" : "Assumption 2.2 fails", VRK_ABOUT,
                          smooths ? 0 : 2 * alpha,
                          vrk_order((double)few, norm(&problem, alpha, last, few), (double)modes, end),
                          "power of N in A^%g S", alpha);
        }
    }
}

int main(int argc, char **argv)
{
    const vrk_study study = {
        .name = "smoothing",
        .kernels = {vrk_riesz(1.25), vrk_riesz(1.5), vrk_riesz(1.75), vrk_exponential(2)},
        .modes = 2048,
        .t_end = 1 / 16.,
        .measure = measure,
    };
    return vrk_study_main(&study, argc, argv);
}
