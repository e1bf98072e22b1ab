/* From the command line to the settings of a run, and their record. */
#ifndef VRK_SETTINGS_H
#define VRK_SETTINGS_H

#include "study/run.h"

/* Those that follow from the study. */
void vrk_declare_flags(vrk_run *run);
/* Ends the run for wrong usage. */
void vrk_read_settings(vrk_run *run, int argc, char *const *argv);
void vrk_print_help(const vrk_run *run);
/* Adds the settings to settings.csv, and prints them as a command line. */
void vrk_record_settings(vrk_run *run);

#endif
