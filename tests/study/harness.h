/* Runs a small study into a scratch folder, and reads what it wrote and said. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include "support.h"

/* The paper's problem with four modes, the exponential kernel, and the claim that erk2 has order 2. */
extern vrk_study study;
/* A test case whose tests each start with that study and an empty folder. */
TCase *study_case(const char *name);

/* Returns the exit status. The standard output goes to the file "printed", and the errors to "messages". */
int run_with(const char *const *words);
#define RUN(...) run_with((const char *const[]){__VA_ARGS__, NULL})

bool wrote(const char *file);
/* The text of a file. It lasts until the next call. */
const char *text_of(const char *file);
/* Rows count from 1, below the header. A missing column gives "", and an empty cell NAN. */
const char *cell(const char *file, size_t row, const char *column);
double number(const char *file, size_t row, const char *column);

#define assert_in(file, part)                                                                                \
    ck_assert_msg(strstr(text_of(file), part), "no '%s' in %.900s", part, text_of(file))
#define assert_silent() ck_assert_str_eq(text_of("messages"), "")

#endif
