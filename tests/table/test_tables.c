/* Writing tables, and reading them as people save them. */
#include "support.h"
#include "table/number.h"
#include "table/read.h"
#include "table/write.h"

static char text[1 << 16];

static const char *written(const vrk_sheet *sheet, vrk_format format)
{
    FILE *file = fmemopen(text, sizeof text, "w");
    vrk_sheet_write(sheet, format, file);
    fclose(file);
    return text;
}

static bool read_bytes(const char *bytes, size_t size, vrk_sheet *sheet, vrk_report *report)
{
    *sheet = (vrk_sheet){0};
    char *decoded = vrk_decode_text(bytes, size, report);
    const bool ok = decoded && vrk_parse_csv(decoded, sheet, report);
    free(decoded);
    return ok;
}

static void assert_reads_as(const char *bytes, const vrk_sheet *want)
{
    vrk_sheet got;
    vrk_report report;
    ck_assert_msg(read_bytes(bytes, strlen(bytes), &got, &report), "%s", report.message);
    ck_assert(got.columns == want->columns && got.cells == want->cells);
    for (size_t i = 0; i < got.cells; i++)
        ck_assert_str_eq(vrk_sheet_cell(&got, 0, i), vrk_sheet_cell(want, 0, i));
    vrk_sheet_free(&got);
}

/* The first column is never empty, since an empty row is skipped. */
static vrk_sheet random_sheet(void)
{
    vrk_sheet sheet = {.columns = 2 + pick(6)};
    for (size_t i = 0, cells = sheet.columns * (1 + pick(8)); i < cells; i++) {
        char cell[32] = "";
        const char alphabet[] = "ab _,;\"\n\t'%\\";
        if (i >= sheet.columns && pick(2))
            snprintf(cell, sizeof cell, "%.9e", uniform(-1, 1));
        else if (i < sheet.columns || i % sheet.columns == 0 || pick(3))
            for (size_t n = 1 + pick(6); n-- > 0;) cell[n] = alphabet[pick(sizeof alphabet - 1)];
        ck_assert(vrk_sheet_add(&sheet, cell, strlen(cell)));
    }
    return sheet;
}

static const char *as_a_spreadsheet_saves(const vrk_sheet *sheet)
{
    const char separator = ",;\t"[pick(3)], *line_end = (const char *[]){"\r\n", "\n", "\r"}[pick(3)];
    FILE *file = fmemopen(text, sizeof text, "w");
    if (pick(2)) fputs("\xEF\xBB\xBF", file);
    if (pick(4) == 0) fprintf(file, "sep=%c%s", separator, line_end);
    for (size_t i = 0; i < sheet->cells; i++) {
        const char *cell = vrk_sheet_cell(sheet, 0, i);
        double value;
        const bool number = vrk_read_decimal(cell, &value), quoted = (*cell && !number) || pick(2);
        fputs(pick(5) ? "" : " ", file);
        fputs(quoted ? "\"" : "", file);
        for (; *cell; cell++) {
            if (*cell == '"') fputc('"', file);
            fputc(number && separator == ';' && *cell == '.' ? ',' : *cell, file);
        }
        fputs(quoted ? "\"" : "", file);
        const bool last = (i + 1) % sheet->columns == 0;
        if (!last || pick(4) == 0) fputc(separator, file);
        for (size_t n = !last ? 0 : i + 1 == sheet->cells ? pick(3) : 1 + pick(2); n > 0; n--)
            fputs(line_end, file);
    }
    fclose(file);
    return text;
}

START_TEST(tables_read_back_however_they_are_saved)
{
    seed(_i);
    for (int n = 0; n < 100; n++) {
        vrk_sheet sheet = random_sheet();
        assert_reads_as(written(&sheet, VRK_CSV), &sheet);
        assert_reads_as(as_a_spreadsheet_saves(&sheet), &sheet);
        vrk_sheet_free(&sheet);
    }
}
END_TEST

START_TEST(noise_gives_a_whole_table_or_a_cause)
{
    seed(_i);
    for (int n = 0; n < 2000; n++) {
        const char alphabet[] = "a1,,;\"\n\r \xEF\xBB\xBF\xC2\xA0";
        const size_t size = pick(24);
        for (size_t i = 0; i < size; i++) text[i] = alphabet[pick(sizeof alphabet - (n % 10 != 0))];
        text[size] = '\0';
        vrk_sheet sheet;
        vrk_report report = {.message = ""};
        ck_assert(read_bytes(text, size, &sheet, &report)
                      ? sheet.cells > 0 && sheet.cells % sheet.columns == 0
                      : *report.message);
        vrk_sheet_free(&sheet);
    }
}
END_TEST

START_TEST(what_cannot_be_read_is_named)
{
    const char *cases[][2] = {{"\xFF\xFEk", "UTF-16"},
                              {"", "empty"},
                              {"a,b\n1,\"2\n", "line 2, column 2"},
                              {"a,b\n\"1\"x,2\n", "closing quote"},
                              {"PK\3\4", "workbook"},
                              {"a,b\n\n\"1\n\",2\n1,5,2\n", "line 5 has 3 cells"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        vrk_sheet sheet;
        vrk_report report;
        ck_assert(!read_bytes(cases[i][0], strlen(cases[i][0]), &sheet, &report));
        assert_contains(report.message, cases[i][1]);
        vrk_sheet_free(&sheet);
    }
}
END_TEST

START_TEST(text_stays_text)
{
    vrk_sheet sheet;
    vrk_report report;
    ck_assert(vrk_parse_csv("my_name,error\n[a] & 5% | \\b{$}^,1.234567890e-05\n", &sheet, &report));
    ck_assert_str_eq(written(&sheet, VRK_MARKDOWN),
                     "| my\\_name | error |\n|---|--:|\n| \\[a\\] \\& 5% \\| \\\\b{\\$}^ | 1.235e-05 |\n");
    assert_contains(written(&sheet, VRK_LATEX),
                    "my\\_name & error \\\\\n\\hline\n{}[a] \\& 5\\% \\textbar{} "
                    "\\textbackslash{}b\\{\\$\\}\\textasciicircum{} & 1.235e-05 \\\\\n");
    vrk_sheet_free(&sheet);
}
END_TEST

START_TEST(every_encoding_gives_the_same_text)
{
    const struct {
        const char *bytes;
        size_t size;
    } cases[] = {{"1\xC2\xB5\xE2\x80\x93\r\n2", 9},
                 {"1\xB5\x96\r2\x1A", 6},
                 {"\xFF\xFE\x31\0\xB5\0\x13\x20\r\0\n\0\x32\0", 14},
                 {"\xFE\xFF\0\x31\0\xB5\x20\x13\0\n\0\x32", 12},
                 {"\x31\0\xB5\0\x13\x20\n\0\x32\0", 10},
                 {"\0\x31\0\xB5\x20\x13\0\n\0\x32", 10}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        char *decoded = vrk_decode_text(cases[i].bytes, cases[i].size, &(vrk_report){0});
        ck_assert_pstr_eq(decoded, "1µ–\n2");
        free(decoded);
    }
    char *decoded = vrk_decode_text("\xFF\xFE\x35\xD8\x0F\xDF", 6, &(vrk_report){0});
    ck_assert_pstr_eq(decoded, "𝜏");
    free(decoded);
}
END_TEST

START_TEST(numbers_are_read_under_their_decimal_mark)
{
    const struct {
        const char *text;
        double point, comma;
    } cases[] = {{"1,234", 1234, 1.234},     {"0,234", NAN, 0.234},
                 {"1.234,5", NAN, 1234.5},   {"1,234,567", 1234567, NAN},
                 {"12 345.5", 12345.5, NAN}, {"1'000", 1000, 1000},
                 {"1.500e3", 1500, NAN},     {"−2,5D−03", NAN, -0.0025},
                 {"3 × 10^-2", 0.03, 0.03},  {"+.5", 0.5, NAN},
                 {"1 23", NAN, NAN},         {"1e", NAN, NAN},
                 {"1e999", NAN, NAN},        {"1e-999", NAN, NAN},
                 {"0x10", NAN, NAN},         {"-", NAN, NAN},
                 {"1,234 567", NAN, NAN},    {"0e5", 0, 0}};
    for (size_t i = 0; i < COUNT(cases); i++)
        for (int comma = 0; comma < 2; comma++) {
            double got;
            const double want = comma ? cases[i].comma : cases[i].point;
            ck_assert_msg(vrk_read_number(cases[i].text, ".,"[comma], &got) ? got == want : isnan(want), "%s",
                          cases[i].text);
        }
}
END_TEST

START_TEST(a_small_bound_keeps_its_digits)
{
    vrk_sheet sheet;
    ck_assert(vrk_parse_csv("relation,expected,observed\nat most,1e-12,3.14159265e-14\nat most,0.002,0.0012\n"
                            "about,0,0.0012\n",
                            &sheet, &(vrk_report){0}));
    assert_contains(
        written(&sheet, VRK_MARKDOWN),
        "| at most | 1e-12 | 3.142e-14 |\n| at most | 0.002 | 0.0012 |\n| about | 0.00 | 0.00 |\n");
    vrk_sheet_free(&sheet);
}
END_TEST

TCase *table_tests(void)
{
    TCase *tests = tcase_create("table");
    tcase_add_loop_test(tests, tables_read_back_however_they_are_saved, 0, 4);
    tcase_add_loop_test(tests, noise_gives_a_whole_table_or_a_cause, 0, 4);
    tcase_add_test(tests, what_cannot_be_read_is_named);
    tcase_add_test(tests, text_stays_text);
    tcase_add_test(tests, every_encoding_gives_the_same_text);
    tcase_add_test(tests, numbers_are_read_under_their_decimal_mark);
    tcase_add_test(tests, a_small_bound_keeps_its_digits);
    return tests;
}
