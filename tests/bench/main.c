/* The benchmark: see README.md. Run it from the root of the repository. */
#include "machine.h"
#include "support.h"
#include "table/files.h"
#include "targets/child.h"
#include "targets/targets.h"
#include "work_precision.h"

#include <string.h>

static verdicts measure_targets(void)
{
    static const struct {
        const char *name;
        void (*measure)(verdicts *targets);
    } PARTS[] = {{"unit costs", measure_unit_costs}, {"scaling", measure_scaling},
                 {"tolerances", measure_tolerances}, {"kernels, gradients and tableaux", measure_extensions},
                 {"speed-ups", measure_speedups},    {"threads", measure_threads}};
    verdicts targets = verdicts_new("targets", true);
    for (size_t i = 0; i < COUNT(PARTS); i++) {
        fprintf(stderr, "  measure %s\n", PARTS[i].name);
        PARTS[i].measure(&targets);
    }
    return targets;
}

int main(int argc, char **argv)
{
    if (serve_as_child(argc, argv)) return 0;
    const bool targets_only = argc == 3 && strcmp(argv[2], "--targets-only") == 0;
    if ((argc != 2 && !targets_only) || argv[1][0] == '-') die("usage: bench FOLDER [--targets-only]");
    const char *folder = argv[1];
    vrk_report report = {0};
    if (!vrk_can_write_in(folder, &report)) die("%s", report.message);
    if (!HAVE_CVODE)
        fputs("  skip    CVODE: it needs SUNDIALS 6 or later ('sudo apt-get install libsundials-dev')\n",
              stderr);
    warm_the_heap();

    const verdicts targets = measure_targets();
    verdicts checks = verdicts_new("checks", false);
    const comparison_tables c = targets_only ? (comparison_tables){0} : compare_solvers(&checks);

    table tables[] = {targets.rows, c.own_steps, c.tuned_mesh, checks.rows, describe_machine(), c.points};
    const size_t count = targets_only ? 1 : COUNT(tables);
    for (size_t i = 0; i < count; i++)
        if (tables[i].readable) print_table(&tables[i]);
    write_tables(folder, count, tables);
    for (size_t i = 0; i < COUNT(tables); i++) vrk_sheet_free(&tables[i].sheet);

    const size_t missed = targets.missed + checks.missed;
    if (missed > 0) fprintf(stderr, "bench: required figures missed: %zu\n", missed);
    return missed > 0 ? EXIT_MISSED : 0;
}
