/* The driver for given steps: an exponential Runge-Kutta method. */
#ifndef VRK_RUNGE_KUTTA_H
#define VRK_RUNGE_KUTTA_H

#include "solver/mesh.h"
#include "solver/stepper.h"

/* The options have been checked, and have their defaults. */
vrk_demand vrk_runge_kutta_demand(const vrk_problem *problem, const vrk_options *options,
                                  const vrk_scheme *scheme, const vrk_events *events);
/* Leaves the solution at T in the stepper, and serves the observer and the output times on the way. */
vrk_status vrk_take_given_steps(vrk_stepper *stepper, const vrk_options *options, const vrk_events *events);

#endif
