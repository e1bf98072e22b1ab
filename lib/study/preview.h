/* Looks at the solves of a run before it makes any, so that what cannot be done is refused at once. */
#ifndef VRK_PREVIEW_H
#define VRK_PREVIEW_H

#include "study/run.h"

/* Ends the run if the solver would refuse a solve, or if the RAM would not do. Returns about the work of the
 * ladders and references of one kernel, as vrk_work counts it. */
double vrk_preview_run(vrk_run *run);

#endif
