/* The commands that make runs on the files in results/. */
#include "tools/orders.h"
#include "tools/quotes.h"
#include "tools/verify.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    const char *command = argc > 2 ? argv[1] : "";
    size_t faults = 0;
    if (strcmp(command, "verify") == 0 && argc >= 4) {
        faults = verify_results(argv[2], argv[3]);
        for (int i = 4; i < argc; i++) faults += check_quotes(argv[i], argv[2]);
        if (faults > 0)
            fprintf(stderr, "verify: FAILED, with %zu faults\n", faults);
        else
            printf("verify: %s/ agrees with a fresh computation%s\n", argv[2],
                   argc > 4 ? ", and the docs with it" : "");
    } else if (strcmp(command, "quote") == 0) {
        for (int i = 2; i < argc; i++) faults += update_quotes(argv[i]);
    } else if (strcmp(command, "orders") == 0) {
        const bool judged = strcmp(argv[2], "--judged") == 0;
        const int first = judged || strcmp(argv[2], "--") == 0 ? 3 : 2;
        faults = print_orders((size_t)(argc - first), argv + first, judged);
    } else if (strcmp(command, "count") == 0) {
        faults = print_count((size_t)argc - 2, argv + 2);
    } else if (strcmp(command, "show") == 0) {
        faults = show_tables(argv[2]);
    } else {
        fputs("usage: tables verify STORED FRESH [DOCUMENT...] | quote DOCUMENT... |\n"
              "              orders [--judged] FOLDER... | count FOLDER... | show FOLDER\n",
              stderr);
        return 2;
    }
    return faults > 0;
}
