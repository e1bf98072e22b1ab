/* The kernels of a run: their flags, their order and their names. Each family's type says what it takes. */
#ifndef VRK_KERNELS_H
#define VRK_KERNELS_H

#include "study/run.h"

/* Checks the study's kernels, and declares the flags of their families. */
void vrk_declare_kernel_flags(vrk_run *run);
/* Sets run->kernels from the flags, family by family. */
void vrk_choose_kernels(vrk_run *run);
/* Adds a setting for each kernel that the flags do not describe. */
void vrk_record_kernels(vrk_run *run);

#endif
