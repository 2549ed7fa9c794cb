/* The prime implicant chart: a row for an ON point, listing the primes through it.
 *
 * The chart holds only the rows that it has been asked for. Any set of rows gives a lower bound,
 * and a cover of them that happens to cover the function is a minimum. */
#ifndef LOGIC_EXACT_CHART_H
#define LOGIC_EXACT_CHART_H

#include "logic/covering/matrix.h"
#include "logic/exact/primes.h"
#include "logic/heuristic/steps.h"

typedef struct {
    Workspace *workspace;
    PrimeFinder finder;
    CubeIndex all_primes; /* if `tabulated` */
    bool tabulated;
    IndexVec row_starts, row_primes;
    /* For each row, the intersection of its primes: whatever covers the row covers all of that. */
    CubeIndex signatures;
    size_t longest_row; /* that is worth having; the caller may raise it */
    size_t rows_refused;
    size_t cubes_done; /* by complete_chart(), of the cover that it was given */
    bool is_complete;  /* every cover of the rows covers the function */
    word *gap, *point, *signature;
} Chart;

/* It lives in the workspace's pool. */
Chart chart_new(Workspace *workspace);

static inline size_t chart_rows(const Chart *chart) {
    return chart->row_starts.count - 1;
}

static inline const word *chart_prime(const Chart *chart, uint32_t prime) {
    return chart->tabulated ? index_at(&chart->all_primes, prime)
                            : key_of(&chart->finder.primes, prime);
}

/* Whether it has reached the limit on its memory, and takes no more rows. */
bool chart_is_full(const Chart *chart);

/* Adds a row for each cube of the workspace's cover, from the points that it has to itself. */
void add_own_points(Chart *chart);
/* Adds rows for points of `cover` that the workspace's cubes miss, a few for each cube. Returns
 * whether they miss any, or may do so. */
bool add_missed_points(Chart *chart, const Cover *cover);
/* Adds rows until the signatures cover the function or the budget runs out. It goes on from where
 * it stopped, so `cover` must be the same cover of the function each time. */
void complete_chart(Chart *chart, const Cover *cover);

/* A column costs `per_term`, and its literals too if `with_literals`. */
Matrix chart_matrix(Pool *pool, const Chart *chart, cost_t per_term, bool with_literals);

#endif
