/* Errors on a ladder of step counts, their orders, and the claim about them. */
#ifndef VRK_LADDER_H
#define VRK_LADDER_H

#include "study/run.h"

/* The references and the ladders of the kernel in use. */
void vrk_climb_ladders(vrk_run *run);

#endif
