#include "study/verdict.h"

/* An observed value has four decimals. It gets an exponent if all of its claim's numbers are below SMALL,
 * where few digits would be left, or if it is above HUGE_NUMBER, where the decimals would be noise. */
static const double SMALL = 0.1, HUGE_NUMBER = 1e15;

double vrk_order(double h1, double e1, double h2, double e2)
{
    const double order = log(e1 / e2) / log(h1 / h2);
    return isfinite(order) ? order : NAN;
}

static bool holds(const vrk_finding *f)
{
    switch (f->relation) {
    case VRK_ABOUT: return fabs(f->observed - f->expected) <= f->slack;
    case VRK_AT_LEAST: return f->observed >= f->expected - f->slack;
    case VRK_BELOW: return f->observed < f->expected - f->slack;
    case VRK_AT_MOST: return f->observed <= f->expected + f->slack;
    }
    return false;
}

void vrk_judge(vrk_run *run, vrk_finding finding)
{
    static const char *const RELATIONS[] = {"about", "at least", "below", "at most"};
    const vrk_finding *f = &finding;
    if ((size_t)f->relation > VRK_AT_MOST) vrk_run_fail(run, "%s: the relation is unknown", f->label);
    if (!(f->slack >= 0)) vrk_run_fail(run, "%s: the slack must be at least 0, not %g", f->label, f->slack);
    vrk_table *table = vrk_run_table(run, "claims", "case,source,relation,expected,observed,verdict");
    const bool claimed = !isnan(f->expected);
    const char *relation = f->of_errors ? "error at most" : RELATIONS[f->relation];
    const double scale = fmax(fmax(fabs(f->expected), fabs(f->observed)), f->slack);
    const bool exponent = f->of_errors || scale < SMALL || fabs(f->observed) >= HUGE_NUMBER;

    const char *verdict = run->judged ? "no verdict" : "not judged";
    if (run->judged && claimed && isnan(f->observed) && !f->refuted) {
        vrk_run_warn(run, "%s, %s: no verdict, because %s", run->kernel->label, f->label, f->obstacle);
    } else if (run->judged && claimed && holds(f) && !f->refuted) {
        verdict = "holds";
    } else if (run->judged && claimed) {
        verdict = "FAILS";
        run->failed_claims++;
        vrk_run_complain(run, "%s, %s: expected %s %g, %s observed %s%s%s", run->kernel->label, f->label,
                         relation, f->expected, holds(f) ? "and" : "but",
                         isnan(f->observed) ? "nothing"
                                            : vrk_run_text(run, exponent ? "%.3e" : "%.3f", f->observed),
                         f->remark ? ". " : "", f->remark ? f->remark : "");
    }
    vrk_table_row(table, exponent ? "%s,%s,%s,%.6g,%.3e,%s" : "%s,%s,%s,%.6g,%f,%s", f->label,
                  f->source ? f->source : run->study->source, claimed ? relation : "", f->expected,
                  f->observed, verdict);
}

static void judge_measured(vrk_run *run, vrk_finding finding, const char *format, va_list arguments)
{
    finding.label = vrk_run_text_of(run, format, arguments);
    finding.obstacle = "the observed value is not a number";
    vrk_judge(run, finding);
}

void vrk_run_claim(vrk_run *run, const char *source, vrk_relation relation, double expected, double observed,
                   const char *format, ...)
{
    const double slack = relation == VRK_AT_MOST ? 0 : VRK_ORDER_SLACK;
    va_list arguments;
    va_start(arguments, format);
    judge_measured(run, (vrk_finding){NULL, source, relation, expected, slack, .observed = observed}, format,
                   arguments);
    va_end(arguments);
}

void vrk_run_claim_within(vrk_run *run, const char *source, vrk_relation relation, double expected,
                          double slack, double observed, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    judge_measured(run, (vrk_finding){NULL, source, relation, expected, slack, .observed = observed}, format,
                   arguments);
    va_end(arguments);
}
