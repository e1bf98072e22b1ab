/* Calls to the user's code, and the failures of a step, in the same words from both engines. */
#ifndef VRK_CALLBACKS_H
#define VRK_CALLBACKS_H

#include "base/mode.h"
#include "space/space.h"

/* Both run the callback in the floating-point mode `caller`. */

/* Leaves g alone if there is no f. */
vrk_status vrk_apply_f(const vrk_space *space, const vrk_forcing *forcing, vrk_mode caller,
                       vrk_report *report);
/* Shows the modes to the observer, if there is one, after step report->steps at time report->t. */
vrk_status vrk_observe(const vrk_space *space, const vrk_options *options, const double *modes,
                       double *scratch, vrk_mode caller, vrk_report *report);

vrk_status vrk_blow_up(double t, vrk_report *report);
vrk_status vrk_out_of_memory(double bytes, vrk_report *report);

#endif
