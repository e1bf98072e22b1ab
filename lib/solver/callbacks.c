#include "solver/callbacks.h"

#include "base/allocate.h"
#include "base/status.h"

vrk_status vrk_apply_f(const vrk_space *space, const vrk_forcing *forcing, vrk_mode caller,
                       vrk_report *report)
{
    if (!forcing->f) return VRK_OK;
    vrk_restore_mode(caller);
    const int code = space->type->apply(space, forcing);
    vrk_enter_own_mode();
    if (code == 0) return VRK_OK;
    return VRK_FAIL(report, VRK_ERROR_CALLBACK, "the callback f failed at t = %.9g: it returned %d",
                    forcing->t, code);
}

vrk_status vrk_observe(const vrk_space *space, const vrk_options *options, const double *modes,
                       double *scratch, vrk_mode caller, vrk_report *report)
{
    if (!options->observer) return VRK_OK;
    if (space->type->rotate) vrk_from_modes(space, modes, scratch);
    vrk_restore_mode(caller);
    const int code = options->observer(report->steps, report->t, space->type->rotate ? scratch : modes,
                                       options->observer_user);
    vrk_enter_own_mode();
    if (code == 0) return VRK_OK;
    return VRK_FAIL(report, VRK_ERROR_CALLBACK,
                    "the observer callback stopped the solve at t = %.9g: it returned %d", report->t, code);
}

vrk_status vrk_blow_up(double t, vrk_report *report)
{
    return VRK_FAIL(report, VRK_ERROR_BLOW_UP,
                    "the solution is not finite after t = %.9g: a blow-up, or f gave NaN or infinity there",
                    t);
}

vrk_status vrk_out_of_memory(double bytes, vrk_report *report)
{
    const double limit = vrk_ram_limit();
    if (bytes <= limit) return VRK_FAIL(report, VRK_ERROR_MEMORY, "out of memory: an allocation failed");
    return VRK_FAIL(report, VRK_ERROR_MEMORY,
                    "the solve needs %.3g GB of memory, and the machine offers %.3g GB", bytes / 1e9,
                    limit / 1e9);
}
