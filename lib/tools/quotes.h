/* A document quotes a Markdown table between the lines <!-- PATH --> and <!-- end -->. */
#ifndef VRK_QUOTES_H
#define VRK_QUOTES_H

#include <stddef.h>

/* Checks the quotes of tables that lie under `folder`. */
size_t check_quotes(const char *document, const char *folder);
size_t update_quotes(const char *document);

#endif
