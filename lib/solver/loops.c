#include "solver/loops.h"

#include "solver/loops/bounds.h"
#include "solver/loops/pass.h"
#include "solver/loops/row_sum.h"

const vrk_solver_loops ON_THIS_PATH(vrk_solver_loops) = {
    .tabulate = tabulate,
    .pass = pass_over_terms,
    .row_sum = row_sum,
    .misses = sum_misses,
    .reach = find_reach,
    .rounding = find_rounding,
    .waves = find_waves,
};
