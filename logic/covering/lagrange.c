/* Lagrangian relaxation of the covering problem, and reduced-cost fixing.
 *
 * Give each row a price (its multiplier), and call a column's cost less the prices of its rows its
 * reduced cost. The sum of the prices and of the negative reduced costs is then a lower bound, and
 * the best prices give the bound of the linear relaxation.
 *
 * They are sought by solving that relaxation roughly, with the primal-dual hybrid gradient method
 * of Chambolle and Pock (2011): each column's share moves against its reduced cost, and each row's
 * price with what the shares leave of it uncovered. Iterations are reflected and drawn towards the
 * start of their epoch (Halpern's scheme), which damps the method's circling. An iteration reads
 * the matrix about once. Any prices give a true bound, so nothing rests on convergence. */
#include "logic/covering/lagrange.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "logic/kernels/slice.h"

/* Fused multiply-adds would round differently on some machines. GCC leaves them out in C11. */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

/* A share, or the way of an epoch, below this is taken for none. */
static const double NEGLIGIBLE = 1e-9;
/* What rounding errors may have added to a bound. Too little would make a false proof. */
static const double ABSOLUTE_ERROR = 1e-6, RELATIVE_ERROR = 1e-10;
/* An epoch is idle if it gains less than this part of what the bound lacks, which counts as at
 * least LEAST_LACK. Lower values buy a sharper bound with more epochs. */
static const double BRIEF_GAIN = 0.2, THOROUGH_GAIN = 0.002, LEAST_LACK = 0.02;

enum {
    /* Iterations. Longer epochs converge better, and shorter ones can stop sooner. */
    FIRST_EPOCH = 16,
    LONGEST_FIRST_EPOCH = 150,
    LONGEST_EPOCH = 600,
    EPOCHS_IN_BUDGET = 8, /* of the first one's length, in a thorough relaxation */
    MOST_IDLE_EPOCHS = 2,
};

/* One side of the problem: the columns' shares, or the rows' prices. */
typedef struct {
    const Lists *lists;
    double *now;
    double *anchor; /* where the epoch began */
    double *step;   /* 1 over the length of each list */
} Iterate;

typedef struct {
    Matrix *matrix;
    Iterate shares, prices;
    double *covered; /* of each row, by the shares */
    double balance;  /* the size of prices against that of shares */
} Ascent;

cost_t round_bound(double value) {
    return (cost_t)ceil(value - ABSOLUTE_ERROR - fabs(value) * RELATIVE_ERROR);
}

static inline double reduced_cost(const Matrix *matrix, const double *price, uint32_t column) {
    const uint32_t *at = list_begin(&matrix->columns, column),
                   *end = list_end(&matrix->columns, column);
    double even = (double)matrix->cost[column], odd = 0;
    for (; end - at >= 2; at += 2) {
        even -= price[at[0]];
        odd -= price[at[1]];
    }
    return (at < end ? even - price[*at] : even) + odd;
}

double reduced_cost_of(const Matrix *matrix, uint32_t column) {
    return reduced_cost(matrix, matrix->price, column);
}

static double bound_at(const Matrix *matrix, const double *price) {
    double value = 0;
    for (uint32_t row = 0; row < matrix->rows.count; row++) {
        assert(price[row] >= 0);
        value += price[row];
    }

    for (uint32_t column = 0; column < matrix->columns.count; column++) {
        const double reduced = reduced_cost(matrix, price, column);
        value += MIN(reduced, 0);
    }
    return value;
}

/* With `pull` 0 this is a plain step, which ends within the bounds of shares and prices. */
static inline void move(const Iterate *side, uint32_t i, double stepped, double pull) {
    const double reflected = 2 * stepped - side->now[i];
    side->now[i] = pull == 0 ? stepped : reflected + pull * (side->anchor[i] - reflected);
}

static void iterate(Ascent *ascent, double pull) {
    const Matrix *matrix = ascent->matrix;
    const Iterate shares = ascent->shares, prices = ascent->prices;
    const double scale = 1 / ascent->balance;
    double *covered = ascent->covered;

    for (uint32_t column = 0; column < matrix->columns.count; column++) {
        const double share = shares.now[column];
        double stepped =
            share - scale * shares.step[column] * reduced_cost(matrix, prices.now, column);
        stepped = MAX(stepped, 0);
        stepped = MIN(stepped, 1);
        const double reflected = 2 * stepped - share;
        move(&shares, column, stepped, pull);
        if (fabs(reflected) < NEGLIGIBLE)
            continue;
        for (const uint32_t *at = list_begin(shares.lists, column),
                            *end = list_end(shares.lists, column);
             at < end; at++)
            covered[*at] += reflected;
    }

    for (uint32_t row = 0; row < matrix->rows.count; row++) {
        const double stepped =
            prices.now[row] + ascent->balance * prices.step[row] * (1 - covered[row]);
        move(&prices, row, MAX(stepped, 0), pull);
        covered[row] = 0;
    }
}

/* Begins the next epoch here, and returns how far the last one went. */
static double drop_anchor(const Iterate *side) {
    double sum = 0;
    for (uint32_t i = 0; i < side->lists->count; i++) {
        const double way = side->now[i] - side->anchor[i];
        sum += way * way * list_length(side->lists, i);
        side->anchor[i] = side->now[i];
    }
    return sqrt(sum);
}

static uint64_t iteration_steps(const Matrix *matrix) {
    return 20 + matrix_entries(matrix) + 4 * ((uint64_t)matrix->rows.count + matrix->columns.count);
}

static void run_epoch(Ascent *ascent, uint64_t iterations, Budget *budget) {
    const uint64_t steps = iteration_steps(ascent->matrix);
    for (uint64_t i = 2; i <= iterations && budget_spend(budget, steps); i++)
        iterate(ascent, 1 / (double)i);
    iterate(ascent, 0);
    budget_spend(budget, 3 * steps);
    const double shares = drop_anchor(&ascent->shares), prices = drop_anchor(&ascent->prices);
    if (shares > NEGLIGIBLE && prices > NEGLIGIBLE)
        ascent->balance = sqrt(ascent->balance * prices / shares);
}

/* Rows that all lack a price get the least that any of their columns costs per row. */
static void seed_prices(Matrix *matrix) {
    const Lists *rows = &matrix->rows;
    for (uint32_t row = 0; row < rows->count; row++)
        if (matrix->price[row] > 0)
            return;
    for (uint32_t row = 0; row < rows->count; row++) {
        double least = INFINITY;
        for (const uint32_t *at = list_begin(rows, row); at < list_end(rows, row); at++)
            least = MIN(least, (double)matrix->cost[*at] / list_length(&matrix->columns, *at));
        matrix->price[row] = least;
    }
}

static Iterate side_of(Pool *pool, const Lists *lists, const double *start) {
    Iterate side = {lists, COPY_ARRAY(pool, start, lists->count),
                    COPY_ARRAY(pool, start, lists->count), NEW_ARRAY(pool, double, lists->count)};
    for (uint32_t i = 0; i < lists->count; i++)
        side.step[i] = 1.0 / MAX(1, list_length(lists, i));
    return side;
}

double bound_from_prices(Matrix *matrix) {
    seed_prices(matrix);
    return bound_at(matrix, matrix->price);
}

double relax(Matrix *matrix, cost_t enough, Thoroughness thoroughness, Budget *budget) {
    assert(matrix->columns.count > 0);
    Pool *scratch = pool_new(matrix->pool);
    double best = bound_from_prices(matrix);
    Ascent ascent = {matrix, side_of(scratch, &matrix->columns, matrix->share),
                     side_of(scratch, &matrix->rows, matrix->price),
                     NEW_ARRAY(scratch, double, matrix->rows.count), (double)matrix->cost[0]};
    const bool brief = thoroughness == RELAX_BRIEFLY;
    const double least_gain = brief ? BRIEF_GAIN : THOROUGH_GAIN;
    uint64_t iterations =
        brief ? FIRST_EPOCH : steps_left(budget) / iteration_steps(matrix) / EPOCHS_IN_BUDGET;
    iterations = MAX(FIRST_EPOCH, MIN(iterations, LONGEST_FIRST_EPOCH));

    for (unsigned idle = 0;
         idle < MOST_IDLE_EPOCHS && round_bound(best) < enough && !budget->exhausted;) {
        run_epoch(&ascent, iterations, budget);
        iterations = MIN(iterations + iterations / 2, LONGEST_EPOCH);
        const double value = bound_at(matrix, ascent.prices.now);
        const double lack = MAX((double)enough - 1 - best, LEAST_LACK);
        idle = fabs(value - best) < least_gain * lack ? idle + 1 : 0;
        if (value > best)
            memcpy(matrix->price, ascent.prices.now, matrix->rows.count * sizeof(double));
        best = MAX(best, value);
    }

    memcpy(matrix->share, ascent.shares.now, matrix->columns.count * sizeof(double));
    pool_free(scratch);
    return best;
}

void fix_columns(const Matrix *matrix, double bound, cost_t limit, MatrixCut *cut,
                 ColumnChoice *taken) {
    for (uint32_t column = 0; column < matrix->columns.count; column++) {
        const double reduced = reduced_cost(matrix, matrix->price, column);
        if (round_bound(bound + fabs(reduced)) < limit)
            continue;
        if (reduced < 0)
            take_column(matrix, column, cut, taken);
        else
            cut->columns[column] = cut->any = true;
    }
}
