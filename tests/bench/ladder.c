#include "ladder.h"

#include <math.h>

/* An error is known if it is so many times that of the reference. */
static const double REFERENCE_MARGIN = 3;
enum { FEWEST_RUNGS = 3 };

bool error_is_known(const trial *t)
{
    return trial_error(t) >= REFERENCE_MARGIN * t->p->uncertainty;
}

ladder climb(solver s, const problem *p, double error, double seconds)
{
    ladder l = {0};
    while (s.solve && l.count < s.rungs && l.count < MAX_RUNGS) {
        trial *t = trial_new(p, s.solve, s.first * pow(s.factor, (double)l.count));
        l.rungs[l.count++] = t;
        take_turn(&t->timed);
        const bool far_enough = t->timed.seconds > seconds || trial_error(t) < error || !error_is_known(t);
        if (far_enough && l.count >= FEWEST_RUNGS) break;
    }
    return l;
}

void ladder_free(ladder *l)
{
    for (size_t i = 0; i < l->count; i++) trial_free(l->rungs[i]);
}

static double credited_error(const trial *t)
{
    return fmax(trial_error(t), REFERENCE_MARGIN * t->p->uncertainty);
}

double seconds_to_reach(const ladder *l, double error)
{
    double best = INFINITY;
    for (size_t i = 0; i < l->count; i++) {
        const trial *t = l->rungs[i], *before = i > 0 ? l->rungs[i - 1] : NULL;
        if (credited_error(t) > error) continue;
        best = fmin(best, t->timed.seconds);
        if (!before || credited_error(before) <= error) continue;
        const double share =
            log(credited_error(before) / error) / log(credited_error(before) / credited_error(t));
        best = fmin(best, before->timed.seconds * pow(t->timed.seconds / before->timed.seconds, share));
    }
    return best;
}

const char *panel_name(const panel *results)
{
    static const char *const NAMES[2][2] = {{"Riesz, paper", "Riesz, rough"}, {"exp., paper", "exp., rough"}};
    return NAMES[results->p.kernel.family == VRK_EXPONENTIAL][results->p.data == ROUGH_DATA];
}
