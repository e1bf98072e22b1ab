/* Text files, in the encodings that editors and spreadsheets save. */
#ifndef VRK_TEXT_H
#define VRK_TEXT_H

#include <stdint.h>
#include <vrk.h>

/* The code point at *text, which moves past it. A byte that is not UTF-8 counts as Windows-1252. */
uint32_t vrk_next_character(const char **text);
/* Writes up to 4 bytes of UTF-8, and returns their end. */
char *vrk_put_character(char *end, uint32_t code);
/* A space, also a no-break or a thin one. */
bool vrk_is_space(uint32_t code);

/* UTF-8, UTF-16 or Windows-1252 as UTF-8, with LF line ends and no byte-order mark. The caller frees it.
 * These return NULL with the cause in the report. The bytes must be followed by a NUL. */
char *vrk_decode_text(const char *bytes, size_t size, vrk_report *report);
char *vrk_read_text(const char *path, vrk_report *report);
/* Refuses a file of more than most_bytes without reading it. */
char *vrk_read_short_text(const char *path, size_t most_bytes, vrk_report *report);

#endif
