/* What make prints of stored results. */
#ifndef VRK_ORDERS_H
#define VRK_ORDERS_H

#include <stdbool.h>
#include <stddef.h>

/* The claims of these folders in one table, and their count. With `judged`, a claim that has no verdict is a
 * fault. */
size_t print_orders(size_t count, char *const *folders, bool judged);
/* Their count alone, as in "6 claims hold". */
size_t print_count(size_t count, char *const *folders);
/* The tables that the run printed, which are those that it also wrote as Markdown. */
size_t show_tables(const char *folder);

#endif
