#include "study/progress.h"

#include "method/method.h"

#include <math.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double QUIET_SECONDS = 1, REDRAW_SECONDS = 0.2;
static const double STEPS_FOR_A_TOLERANCE = 1000; /* a guess: the true number is known only afterwards */

double vrk_work(const vrk_options *options, size_t modes)
{
    const double steps = options->steps ? (double)options->steps : STEPS_FOR_A_TOLERANCE;
    /* A literal stage pays for its weights, and for a sum over the history. */
    const double cost = options->engine == VRK_LITERAL ? 50 + steps / 10 : 1;
    return cost * steps * (double)vrk_method_stages(&options->method) * (double)modes;
}

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void vrk_progress_start(vrk_progress *progress, const char *name, bool wanted, size_t parts, double planned)
{
    *progress = (vrk_progress){.name = name,
                               .enabled = wanted && isatty(STDERR_FILENO),
                               .started = seconds(),
                               .parts = parts,
                               .planned = planned};
}

void vrk_progress_update(vrk_progress *p, double share)
{
    const double now = seconds(), elapsed = now - p->started, done = p->done + share * p->current;
    if (elapsed < QUIET_SECONDS || now - p->last_drawn < REDRAW_SECONDS || done <= 0) return;
    /* A part is as long as planned, or as the parts so far have turned out to be. */
    const double finished_parts = p->part ? p->done / (double)p->part : 0;
    const double known = (p->done + p->current) / (double)(p->part + 1);
    const double each = fmax(fmax(p->planned, known), p->planned > 0 ? 0 : finished_parts);
    const double total = each * (double)p->parts;
    fprintf(stderr, "\r%s: %3.0f%%, about %.0f s left\033[K", p->name, floor(100 * done / total),
            ceil(elapsed * (total - done) / done));
    p->last_drawn = now;
    p->on_screen = true;
}

void vrk_progress_clear(vrk_progress *progress)
{
    if (progress->on_screen) fputs("\r\033[K", stderr);
    progress->on_screen = false;
}
