/* Stored results against a fresh computation. */
#ifndef VRK_VERIFY_H
#define VRK_VERIFY_H

#include <stddef.h>

/* Compares every folder in `stored` with the one of the same name in `fresh`. */
size_t verify_results(const char *stored, const char *fresh);

#endif
