/* Replacing files so that none is ever half written. */
#ifndef VRK_FILES_H
#define VRK_FILES_H

#include <stdbool.h>
#include <stdio.h>
#include <vrk.h>

enum { VRK_FILE_NAME_SIZE = 128 };

typedef struct {
    char name[VRK_FILE_NAME_SIZE];
    void (*write)(const void *content, int variant, FILE *file);
    const void *content;
    int variant;
} vrk_file;

/* These return false with the cause in the report. */

/* Whether the folder is, or could be made, one to write in. Changes nothing. */
bool vrk_can_write_in(const char *folder, vrk_report *report);

/* Makes the folder, writes every file beside its target, and only then renames them all. Ctrl-C takes
 * effect before the renaming or after it. */
bool vrk_replace_files(const char *folder, size_t count, const vrk_file *files, vrk_report *report);

#endif
