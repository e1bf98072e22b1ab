#include "study/harness.h"

#include "table/read.h"

#include <unistd.h>

enum { MOST_WORDS = 16 };

vrk_study study;
static const char *folder;
static char *latest_text;

static void set_up(void)
{
    folder = scratch_folder();
    study = (vrk_study){.name = "small",
                        .initial = vrk_half_first_mode,
                        .f = vrk_sine_of_u,
                        .modes = 4,
                        .kernels = {vrk_exponential(2)},
                        .claims = {{vrk_erk2(0.5), .order = 2}},
                        .steps = {32, 48, 100}};
}

static void tear_down(void)
{
    free(latest_text);
    latest_text = NULL;
}

TCase *study_case(const char *name)
{
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    return tests;
}

int run_with(const char *const *words)
{
    char *argv[MOST_WORDS] = {"", "--out", (char *)folder};
    int argc = 3;
    while (*words && argc < MOST_WORDS) argv[argc++] = (char *)*words++;
    ck_assert_ptr_nonnull(freopen(path_in(folder, "printed"), "w", stdout));
    ck_assert_ptr_nonnull(freopen(path_in(folder, "messages"), "w", stderr));
    const int status = vrk_study_main(&study, argc, argv);
    fflush(NULL);
    return status;
}

bool wrote(const char *file)
{
    return access(path_in(folder, file), F_OK) == 0;
}

const char *text_of(const char *file)
{
    FILE *stream = fopen(path_in(folder, file), "r");
    ck_assert_msg(stream, "%s was not written", file);
    tear_down();
    size_t size = 0;
    const bool empty = getdelim(&latest_text, &size, '\0', stream) < 0;
    fclose(stream);
    return empty ? "" : latest_text;
}

const char *cell(const char *file, size_t row, const char *column)
{
    static char text[256];
    vrk_sheet sheet;
    vrk_report report;
    ck_assert_msg(vrk_read_csv(path_in(folder, file), &sheet, &report), "%s", report.message);
    ck_assert_uint_lt(row, vrk_sheet_rows(&sheet));
    const size_t place = vrk_sheet_find(&sheet, column);
    snprintf(text, sizeof text, "%s", place < sheet.columns ? vrk_sheet_cell(&sheet, row, place) : "");
    vrk_sheet_free(&sheet);
    return text;
}

double number(const char *file, size_t row, const char *column)
{
    const char *text = cell(file, row, column);
    return *text ? strtod(text, NULL) : NAN;
}
