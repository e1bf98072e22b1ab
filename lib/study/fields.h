/* Reading a vrk_study: where its lists end, what zero stands for, and which fields can have no effect. */
#ifndef VRK_FIELDS_H
#define VRK_FIELDS_H

#include "study/run.h"

/* The entries in each list. There is always one initial value at least. */
typedef struct {
    size_t kernels, claims, data, steps, tolerances, flags;
} vrk_list_sizes;

vrk_list_sizes vrk_study_sizes(const vrk_study *study);
vrk_data vrk_study_data(const vrk_study *study, size_t index);

/* The box of a study that has no `space`. */
size_t vrk_study_dim(const vrk_study *study);
double vrk_study_length(const vrk_study *study, size_t axis);

/* A `measure` of the experiment's own may use fields that the library's does not. */
void vrk_warn_of_idle_fields(vrk_run *run, bool own_measure);

#endif
