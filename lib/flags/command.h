/* A command line: the flags that a program declares, and the words that set them. */
#ifndef VRK_COMMAND_H
#define VRK_COMMAND_H

#include "flags/flag.h"

enum { VRK_MAX_FLAGS = 64 };

/* It starts as zeros. */
typedef struct {
    size_t count;
    vrk_flag flags[VRK_MAX_FLAGS];
} vrk_command;

/* At most VRK_MAX_FLAGS, in the order of the help. The type's texts must outlive the command. */
vrk_flag *vrk_declare_flag(vrk_command *command, vrk_flag_type type);
/* NULL if none of that name is declared. */
vrk_flag *vrk_find_flag(vrk_command *command, const char *name);

/* Takes "--name value" and "--name=value". If a flag is repeated, the last counts. False for wrong usage,
 * with one line written to `complaint`. */
bool vrk_read_command(vrk_command *command, int argc, char *const *argv, FILE *complaint);
/* Each flag that is offered, with its meaning and its default. */
void vrk_write_help(const vrk_command *command, FILE *file);

#endif
