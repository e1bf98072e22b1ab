/* How the commands of build/tools/tables say what is wrong. Each returns its number of faults. */
#ifndef VRK_FAULT_H
#define VRK_FAULT_H

#include <stddef.h>

/* Prints "path: message" on standard error, and returns 1. */
size_t fault(const char *path, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
