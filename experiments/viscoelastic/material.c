#include "material.h"

#include "series.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1000000 };

static void describe(vrk_run *run, const char *path, const material_table *table, const series *material)
{
    const size_t *place = table->place, rows = vrk_sheet_rows(&table->terms);
    const role time = place[TIME] < VRK_MAX_COLUMNS ? TIME : RATE,
               modulus = material->instant > 0 ? RELATIVE : MODULUS;
    vrk_run_say(run, "%s: lines %zu to %zu hold %s in column %zu, '%s', and %s moduli in column %zu, '%s'",
                path, line_of_term(table, 0), line_of_term(table, rows - 1),
                time == TIME ? "relaxation times" : "rates", place[time] + 1, table->names.names[place[time]],
                modulus == RELATIVE ? "relative" : "absolute", place[modulus] + 1,
                table->names.names[place[modulus]]);
    double instant = material->equilibrium;
    for (size_t i = 0; i < material->count; i++) instant += material->terms[i].modulus;
    if (material->count > 0)
        vrk_run_say(run, "  terms that relax: %zu, with times from %.6g to %.6g", material->count,
                    1 / material->terms[material->count - 1].rate, 1 / material->terms[0].rate);
    vrk_run_say(run, "  modulus at t = 0: %.9g, in the file's units", instant);
    vrk_run_say(run, "  equilibrium modulus: %.9g, %s", material->equilibrium,
                *material->origin ? material->origin : "so the material flows. --equilibrium gives it one");
    if (table->first_note) vrk_run_warn(run, "%s: line %zu is left out, as a note", path, table->first_note);
    if (material->excess > 0)
        vrk_run_warn(run, "%s: the moduli add up to %.9g E0. The excess is taken for rounding", path,
                     1 + material->excess);
}

static vrk_kernel kernel_of(const series *material)
{
    double weights[VRK_MAX_PRONY] = {material->equilibrium}, rates[VRK_MAX_PRONY] = {0};
    size_t count = material->equilibrium > 0;
    for (size_t i = 0; i < material->count; i++, count++) {
        weights[count] = material->terms[i].modulus;
        rates[count] = material->terms[i].rate;
    }
    return vrk_prony(count, weights, rates);
}

void read_material(vrk_run *run, const vrk_settings *settings)
{
    const char *path = vrk_run_flag(run, "material"), *columns = vrk_run_flag(run, "columns"),
               *stated = vrk_run_flag(run, "equilibrium");
    if (!path && (columns || stated))
        vrk_run_refuse(run, "--%s needs --material", columns ? "columns" : "equilibrium");
    if (!path) return;
    header asked;
    if (columns && !read_header(columns, ',', &asked))
        vrk_run_refuse(run,
                       "--columns '%s' must name tau or rate, and modulus or g, as in --columns tau,modulus",
                       columns);
    double equilibrium = NAN;
    if (stated && !(vrk_read_decimal(stated, &equilibrium) && equilibrium >= 0))
        vrk_run_refuse(run,
                       "--equilibrium '%s' must be a number of at least 0 in the file's units, such as 2.5e6",
                       stated);

    vrk_report report = {0};
    char *text = vrk_read_short_text(path, MOST_BYTES, &report);
    if (!text) vrk_run_refuse(run, "%s: %s", path, report.message);
    material_table table;
    series material;
    const bool ok = find_table(text, columns ? &asked : NULL, &table, &report) &&
                    make_series(&table, equilibrium, &material, &report);
    if (ok) describe(run, path, &table, &material);
    vrk_sheet_free(&table.terms);
    free(text);
    if (!ok) vrk_run_refuse(run, "%s: %s", path, report.message);
    const vrk_kernel kernel = kernel_of(&material);
    vrk_run_use_kernels(run, 1, &kernel);
}
