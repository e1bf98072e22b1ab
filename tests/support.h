/* What the test suites share. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <check.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vrk_study.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Restarts the random numbers. A property test seeds with its loop index, which Check prints on failure. */
void seed(int index);
double uniform(double low, double high);
double log_uniform(double low, double high);
size_t pick(size_t count);

/* These fail the test if the call fails. */
vrk_space *interval(double length, size_t modes);
vrk_report solve(const vrk_problem *problem, vrk_options options, double *u);

double distance(size_t count, const double *u, const double *v);
void step_data(size_t count, double *u);
/* s(t) for one eigenvalue, integrated p times, from the Mittag-Leffler function or a power series. */
double resolvent(const vrk_kernel *kernel, double lambda, int p, double t);

/* f = *user, and f = sin u + x cos 7t. */
int constant_source(const vrk_points *at, double t, const double *u, double *f, void *user);
int mixed_source(const vrk_points *at, double t, const double *u, double *f, void *user);

#define assert_contains(text, part) ck_assert_msg(strstr(text, part), "'%s' does not hold '%s'", text, part)

/* A new folder, removed when the test ends. Tests run from the top of the project. */
const char *scratch_folder(void);
const char *path_in(const char *folder, const char *name);

#endif
