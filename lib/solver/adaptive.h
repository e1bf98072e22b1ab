/* The driver for a tolerance. */
#ifndef VRK_ADAPTIVE_H
#define VRK_ADAPTIVE_H

#include "solver/mesh.h"
#include "solver/stepper.h"

/* Writes the scheme. The demand is a typical one, which the driver will change to suit the problem. */
vrk_demand vrk_adaptive_demand(const vrk_problem *problem, const vrk_options *options, vrk_scheme *scheme);
/* Leaves the solution at T in the stepper, and serves the observer and the output times. The options have
 * been checked, and have their defaults, but for max_step. */
vrk_status vrk_meet_tolerance(vrk_stepper *stepper, const vrk_options *options, const vrk_events *events);

#endif
