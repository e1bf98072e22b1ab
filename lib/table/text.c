#include "table/text.h"

#include "base/status.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, UNKNOWN = 0xFFFD };

uint32_t vrk_next_character(const char **text)
{
    /* The bytes 0x80 to 0x9F. All others are their own code points. */
    static const uint16_t WINDOWS[] = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    static const uint32_t LEAST[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    const size_t more = *bytes >= 0xF0 ? 3 : *bytes >= 0xE0 ? 2 : *bytes >= 0xC0;
    uint32_t code = *bytes & (0x7FU >> more);
    size_t found = 0;
    while (found < more && (bytes[found + 1] & 0xC0) == 0x80) code = code << 6 | (bytes[++found] & 0x3FU);
    if (more == 0 || found < more || code < LEAST[more] || code > 0x10FFFF)
        return *bytes >= 0x80 && *bytes < 0xA0 ? WINDOWS[*bytes - 0x80] : *bytes;
    *text += more;
    return code;
}

char *vrk_put_character(char *end, uint32_t code)
{
    unsigned more = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80;
    *end++ = (char)(more ? 0xFF80U >> more | code >> 6 * more : code);
    while (more-- > 0) *end++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    return end;
}

bool vrk_is_space(uint32_t code)
{
    return code == ' ' || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
           code == 0x3000;
}

typedef enum { BYTES, UTF16_LITTLE, UTF16_BIG } encoding;

/* Without a mark, UTF-16 shows by the NUL that goes with each digit and Latin letter. */
static encoding encoding_of(const char *bytes, size_t size)
{
    if (size >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0) return UTF16_LITTLE;
    if (size >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0) return UTF16_BIG;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++) zeros[i % 2] += !bytes[i];
    return 4 * zeros[1] > size ? UTF16_LITTLE : 4 * zeros[0] > size ? UTF16_BIG : BYTES;
}

static uint32_t next_unit(const char **at, encoding kind)
{
    const unsigned char *bytes = (const unsigned char *)*at;
    *at += 2;
    return (uint32_t)bytes[kind == UTF16_LITTLE] << 8 | bytes[kind == UTF16_BIG];
}

static uint32_t next_code(const char **at, const char *end, encoding kind)
{
    if (kind == BYTES) return vrk_next_character(at);
    const uint32_t first = next_unit(at, kind);
    if (first < 0xD800 || first > 0xDFFF) return first;
    const char *after = *at;
    const uint32_t second = after < end ? next_unit(&after, kind) : 0;
    if (first >= 0xDC00 || second < 0xDC00 || second > 0xDFFF) return UNKNOWN;
    *at = after;
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

char *vrk_decode_text(const char *bytes, size_t size, vrk_report *report)
{
    if (size >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0))
        return VRK_FAIL(report, NULL, "it is a workbook or an archive, not text: save it as CSV");
    const encoding kind = encoding_of(bytes, size);
    if (kind != BYTES && size % 2) return VRK_FAIL(report, NULL, "it is UTF-16 that ends within a character");
    char *text = malloc(3 * size + 1), *end = text;
    if (!text) return VRK_FAIL(report, NULL, "out of memory");
    uint32_t before = 0;
    for (const char *at = bytes; at < bytes + size;) {
        const uint32_t code = next_code(&at, bytes + size, kind);
        if (code == 0) {
            free(text);
            return VRK_FAIL(report, NULL, "it holds NULs, so it is UTF-32 or not text: save it in UTF-8");
        }
        if (code != BYTE_ORDER_MARK && code != DOS_END_OF_FILE && !(code == '\n' && before == '\r'))
            end = vrk_put_character(end, code == '\r' ? '\n' : code);
        before = code;
    }
    *end = '\0';
    return text;
}

char *vrk_read_short_text(const char *path, size_t most_bytes, vrk_report *report)
{
    struct stat about;
    if (stat(path, &about) != 0)
        return VRK_FAIL(report, NULL, "%s", errno == ENOENT ? "the file is missing" : strerror(errno));
    if (!S_ISREG(about.st_mode)) return VRK_FAIL(report, NULL, "it is not a plain file");
    const size_t size = (size_t)about.st_size;
    if (size > most_bytes)
        return VRK_FAIL(report, NULL, "it has %zu bytes. Allowed: at most %zu", size, most_bytes);
    FILE *file = fopen(path, "rb");
    if (!file) return VRK_FAIL(report, NULL, "%s", strerror(errno));
    char *bytes = calloc(size + 1, 1), *text = NULL;
    if (!bytes)
        vrk_explain(report, "out of memory");
    else if (fread(bytes, 1, size, file) != size)
        vrk_explain(report, "it cannot be read to its end");
    else
        text = vrk_decode_text(bytes, size, report);
    free(bytes);
    fclose(file);
    return text;
}

char *vrk_read_text(const char *path, vrk_report *report)
{
    return vrk_read_short_text(path, SIZE_MAX / 4, report);
}
