/* The flags of a study, as people type them. */
#include "study/settings.h"
#include "support.h"

enum { LIST_TEXT_SIZE = VRK_FLAG_LIST * VRK_NUMBER_SIZE };

static vrk_run run;
static char complaint[1024];

static const vrk_list *list_of(const char *name)
{
    return &vrk_flag_of(&run, name)->list;
}

static void tear_down(void)
{
    vrk_run_release(&run, NULL);
}

static bool parse(const char *first, const char *second)
{
    static vrk_study study;
    study = (vrk_study){.name = "test",
                        .kernels = {vrk_riesz(1.5), vrk_exponential(2),
                                    vrk_prony(1, (const double[]){1}, (const double[]){0})},
                        .claims = {{vrk_euler(), .order = 1}, {vrk_erk2(0.5), .order = 2}}};
    vrk_run_release(&run, NULL);
    memset(&run, 0, sizeof run);
    run.study = &study;
    vrk_declare_flags(&run);
    FILE *stream = fmemopen(complaint, sizeof complaint, "w");
    const bool read =
        vrk_read_command(&run.command, second ? 3 : 2, (char *[]){"", (char *)first, (char *)second}, stream);
    fclose(stream);
    return read;
}

START_TEST(other_spellings_are_the_default)
{
    const char *cases[][2] = {{"--rho=1.5"},
                              {"--rho", "1.50"},
                              {"--rho", "15e-1"},
                              {"--rho", "3/2"},
                              {"--rho", " +1.5 , 3 / 2 "},
                              {"--c2", ".5"},
                              {"--a", "2."},
                              {"--modes", "2.5e3"},
                              {"--method", "ERK2, Euler,euler"},
                              {"--steps", "1024, 8,16,16,32,64,128,256,512\r"},
                              {"--engine=FAST"},
                              {"--grading", "1.0"},
                              {"--rates", "-0"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        ck_assert_msg(parse(cases[i][0], cases[i][1]), "%s", complaint);
        for (size_t f = 0; f < run.command.count; f++)
            ck_assert_msg(!vrk_is_changed(&run.command.flags[f]), "case %zu", i);
    }
}
END_TEST

START_TEST(refusals_name_the_flag_the_value_and_what_is_allowed)
{
    const char *cases[][3] = {{"--rho", "1.5x", "1 < rho < 2"},
                              {"--rho", "nan", "1 < rho < 2"},
                              {"--rho", "2", "1 < rho < 2"},
                              {"--rho", "1", "1 < rho < 2"},
                              {"--a", "inf", "a > 0"},
                              {"--a", "1e999", "a > 0"},
                              {"--a", "0x10", "a > 0"},
                              {"--a", "1/0", "a > 0"},
                              {"--a", "1/2/3", "a > 0"},
                              {"--rho", "", "empty"},
                              {"--rho", NULL, "missing"},
                              {"--rho", "1,5", "point"},
                              {"--c2", "0,5", "point"},
                              {"--t-end", "1,5", "point"},
                              {"--a", "1,05", "point"},
                              {"--steps", "8.5", "whole"},
                              {"--steps", "-8", "whole"},
                              {"--steps", "8,,16", "whole"},
                              {"--steps", "8,", "whole"},
                              {"--steps", "1,024", "whole"},
                              {"--steps", "8 16", "commas"},
                              {"--modes", "18446744073709551617", "268435456"},
                              {"--modes", "0", "from 1"},
                              {"--method", "rk4", "euler, erk2, erk3, erk4"},
                              {"--engine", "slow", "fast, literal"},
                              {"--method", "erk22", "euler"},
                              {"--grading", "0", "0.1 to 10"},
                              {"--ro", NULL, "--rho"},
                              {"1.5", NULL, "stray"},
                              {"--tolerance", NULL, "unknown"},
                              {"--quiet=1", NULL, "no value"},
                              {"--out", "", "folder"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        ck_assert_msg(!parse(cases[i][0], cases[i][1]), "case %zu", i);
        for (size_t part = 0; part < 3; part++)
            if (cases[i][part]) assert_contains(complaint, cases[i][part]);
    }

    ck_assert(!parse("--rho", "--quiet"));
    assert_contains(complaint, "missing");
}
END_TEST

START_TEST(lists_have_a_limit)
{
    static char text[LIST_TEXT_SIZE];
    size_t length = 0;
    for (int i = 1; i <= VRK_FLAG_LIST; i++)
        length += (size_t)sprintf(text + length, i > 1 ? ",%d" : "%d", i);
    ck_assert(parse("--steps", text));
    ck_assert_uint_eq(list_of("steps")->count, VRK_FLAG_LIST);
    sprintf(text + length, ",2000");
    ck_assert(!parse("--steps", text));
    assert_contains(complaint, "at most 1024");
}
END_TEST

START_TEST(any_spelling_of_any_list_reads_back)
{
    seed(_i);
    for (int n = 0; n < 100; n++) {
        bool given[64] = {false};
        char text[4096];
        size_t length = 0;
        for (size_t items = 1 + pick(20); items > 0; items--) {
            const size_t sixteenths = 1 + pick(63);
            const double value = (double)sixteenths / 16;
            const char *spellings[] = {"%g", "%.9f", "%.12e", "%+.6E", "  %g\t"};
            given[sixteenths] = true;
            length += (size_t)(pick(6) ? sprintf(text + length, spellings[pick(5)], value)
                                       : sprintf(text + length, "%zu/16", sixteenths));
            if (items > 1) text[length++] = ',';
        }
        ck_assert_msg(parse("--a", text), "%s", complaint);
        size_t count = 0;
        for (size_t i = 0; i < 64; i++)
            if (given[i]) ck_assert_double_eq(list_of("a")->values[count++], (double)i / 16);
        ck_assert_uint_eq(list_of("a")->count, count);
    }
}
END_TEST

/* Whatever is accepted is in range, and what is printed for it means the same again. */
START_TEST(noise_is_refused_or_understood)
{
    seed(_i);
    static char printed[LIST_TEXT_SIZE];
    size_t accepted = 0;
    for (int n = 0; n < 1500; n++) {
        const char alphabet[] = "01123456789.,/e-+ x%n\xff";
        char text[300] = "";
        for (size_t i = n % 50 ? pick(7) : sizeof text - 1; i-- > 0;)
            text[i] = alphabet[pick(sizeof alphabet - 1)];
        if (!parse("--a", text)) {
            assert_contains(complaint, "--a: ");
            continue;
        }
        accepted++;
        const vrk_list first = *list_of("a");
        for (size_t i = 0; i < first.count; i++) ck_assert(first.values[i] > 0 && isfinite(first.values[i]));
        FILE *stream = fmemopen(printed, sizeof printed, "w");
        vrk_write_values(vrk_flag_of(&run, "a"), &first, ",", stream);
        fclose(stream);
        ck_assert(parse("--a", printed) && list_of("a")->count == first.count);
        ck_assert_double_eq(distance(first.count, first.values, list_of("a")->values), 0);
    }
    ck_assert_uint_gt(accepted, 100);
}
END_TEST

TCase *flag_tests(void)
{
    TCase *tests = tcase_create("flag");
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, other_spellings_are_the_default);
    tcase_add_test(tests, refusals_name_the_flag_the_value_and_what_is_allowed);
    tcase_add_test(tests, lists_have_a_limit);
    tcase_add_loop_test(tests, any_spelling_of_any_list_reads_back, 0, 3);
    tcase_add_loop_test(tests, noise_is_refused_or_understood, 0, 3);
    return tests;
}
