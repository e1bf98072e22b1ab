/* The paper's experiments, run as users run them, against the independent values in tests/data/. */
#include "support.h"
#include "table/read.h"

#include <sys/wait.h>
#include <unistd.h>

static vrk_sheet table(const char *path)
{
    vrk_sheet sheet;
    vrk_report report;
    ck_assert_msg(vrk_read_csv(path, &sheet, &report), "%s: %s", path, report.message);
    return sheet;
}

static const char *cell(const vrk_sheet *sheet, size_t row, const char *column)
{
    ck_assert_uint_lt(vrk_sheet_find(sheet, column), sheet->columns);
    return vrk_sheet_cell(sheet, row, vrk_sheet_find(sheet, column));
}

/* Compares the rows that have the same first `keys` columns, and returns how many there are. */
static size_t compare(const char *path, const char *expected_path, size_t keys, double relative)
{
    vrk_sheet got = table(path), want = table(expected_path);
    size_t matched = 0;
    for (size_t w = 1; w < vrk_sheet_rows(&want); w++) {
        size_t places[8];
        for (size_t c = 0; c < keys; c++) places[c] = vrk_sheet_find(&got, vrk_sheet_cell(&want, 0, c));
        for (size_t g = 1; g < vrk_sheet_rows(&got); g++) {
            size_t c = 0;
            while (c < keys && strcmp(vrk_sheet_cell(&want, w, c), vrk_sheet_cell(&got, g, places[c])) == 0)
                c++;
            if (c < keys) continue;
            matched++;
            for (; c < want.columns; c++) {
                const double value = strtod(vrk_sheet_cell(&want, w, c), NULL);
                ck_assert_double_eq_tol(strtod(cell(&got, g, vrk_sheet_cell(&want, 0, c)), NULL), value,
                                        relative * fabs(value) + 1e-11);
            }
        }
    }
    vrk_sheet_free(&got);
    vrk_sheet_free(&want);
    return matched;
}

static const struct {
    char *words[5];
    size_t kernels;
} RUNS[] = {{{"riesz"}, 3},
            {{"exponential"}, 1},
            {{"euler_vs_erk2"}, 4},
            {{"euler_vs_erk2", "--engine=literal", "--modes=16"}, 4}};

START_TEST(tables_and_references_match)
{
    const char *folder = scratch_folder(), *programs = getenv("VRK_PROGRAMS");
    char *const *words = RUNS[_i].words;
    const pid_t child = fork();
    if (child == 0) {
        execl(path_in(programs ? programs : "build/bin", words[0]), words[0], "--quiet", "--out", folder,
              words[1], words[2], NULL);
        _exit(127);
    }
    int status = -1;
    waitpid(child, &status, 0);
    ck_assert_int_eq(status, 0);
    ck_assert_uint_eq(compare(path_in(folder, "errors.csv"), "tests/data/errors.csv", 4, 1e-6),
                      16 * RUNS[_i].kernels);
    ck_assert_uint_eq(compare(path_in(folder, "reference.csv"), "tests/data/solutions.csv", 3, 0),
                      16 * RUNS[_i].kernels);

    vrk_report report;
    char *text = vrk_read_text(path_in(folder, "errors.csv"), &report);
    assert_contains(text, "kernel,parameter,method,modes,steps,h,error,order,error_paper,order_paper\n");
    free(text);
    vrk_sheet reference = table(path_in(folder, "reference.csv"));
    ck_assert_uint_eq(reference.columns, 4);
    for (size_t row = 1; row < vrk_sheet_rows(&reference); row++)
        if (strtod(vrk_sheet_cell(&reference, row, 2), NULL) > 16)
            ck_assert_double_le(fabs(strtod(vrk_sheet_cell(&reference, row, 3), NULL)), 1e-11);
    vrk_sheet_free(&reference);
}
END_TEST

TCase *paper_tests(void)
{
    TCase *tests = tcase_create("paper");
    tcase_add_loop_test(tests, tables_and_references_match, 0, COUNT(RUNS));
    return tests;
}
