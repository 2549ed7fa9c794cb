/* Give each row a price, and call a column's cost less the prices of its rows its reduced cost. The
 * sum of the prices and of the negative reduced costs is then a lower bound, and the best prices
 * give the bound of the linear relaxation.
 *
 * They are sought by the volume algorithm of Barahona and Anbil: a subgradient method that steers
 * by a running average of the columns with negative reduced cost. An iteration reads the matrix
 * once. */
#include "logic/covering/lagrange.h"

#include <math.h>
#include <string.h>

/* Fused multiply-adds would round differently from machine to machine. GCC leaves them out in C11.
 */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

typedef struct {
    Matrix *matrix;
    Relaxation best;
    double *price, *reduced_cost; /* on trial */
    double *slack;                /* of each row: 1 less the trial's columns that cover it */
    double *direction;            /* the running average of that */
} Ascent;

cost_t round_bound(double value) {
    return (cost_t)ceil(value - 1e-6 - fabs(value) * 1e-10);
}

static double evaluate(Ascent *ascent) {
    const Matrix *matrix = ascent->matrix;
    const Lists *columns = &matrix->columns;
    double value = 0;
    for (uint32_t row = 0; row < matrix->rows.count; row++) {
        value += ascent->price[row];
        ascent->slack[row] = 1;
    }
    for (uint32_t column = 0; column < columns->count; column++) {
        const uint32_t *begin = list_begin(columns, column), *end = list_end(columns, column);
        double reduced = (double)matrix->cost[column];
        for (const uint32_t *at = begin; at < end; at++)
            reduced -= ascent->price[*at];
        ascent->reduced_cost[column] = reduced;
        if (reduced >= 0)
            continue;
        value += reduced;
        for (const uint32_t *at = begin; at < end; at++)
            ascent->slack[*at]--;
    }
    return value;
}

static void accept(Ascent *ascent, double value) {
    const Matrix *matrix = ascent->matrix;
    ascent->best.value = value;
    memcpy(matrix->price, ascent->price, matrix->rows.count * sizeof(double));
    memcpy(ascent->best.reduced_cost, ascent->reduced_cost, matrix->columns.count * sizeof(double));
}

/* Moves the averages by `weight` towards the trial. Returns whether the two point the same way. */
static bool blend(Ascent *ascent, double weight) {
    const Matrix *matrix = ascent->matrix;
    double agreement = 0;
    for (uint32_t row = 0; row < matrix->rows.count; row++) {
        agreement += ascent->direction[row] * ascent->slack[row];
        ascent->direction[row] += weight * (ascent->slack[row] - ascent->direction[row]);
    }
    for (uint32_t column = 0; column < matrix->columns.count; column++)
        ascent->best.share[column] +=
            weight * ((ascent->reduced_cost[column] < 0) - ascent->best.share[column]);
    return agreement >= 0;
}

/* Sets trial prices that would gain `gain` if the bound were linear. False at a standstill. */
static bool step(Ascent *ascent, double gain) {
    const Matrix *matrix = ascent->matrix;
    double norm = 0;
    for (uint32_t row = 0; row < matrix->rows.count; row++)
        if (matrix->price[row] > 0 || ascent->direction[row] > 0)
            norm += ascent->direction[row] * ascent->direction[row];
    if (norm < 1e-12)
        return false;
    const double length = gain / norm;
    for (uint32_t row = 0; row < matrix->rows.count; row++) {
        const double price = matrix->price[row] + length * ascent->direction[row];
        ascent->price[row] = price > 0 ? price : 0;
    }
    return true;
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

static Ascent begin(Matrix *matrix) {
    const size_t rows = matrix->rows.count, columns = matrix->columns.count;
    Ascent ascent = {.matrix = matrix};
    ascent.best.reduced_cost = NEW_ARRAY(matrix->pool, double, 2 * columns);
    ascent.best.share = ascent.best.reduced_cost + columns;
    ascent.price = NEW_ARRAY(matrix->pool, double, 3 * rows + columns);
    ascent.slack = ascent.price + rows;
    ascent.direction = ascent.slack + rows;
    ascent.reduced_cost = ascent.direction + rows;
    seed_prices(matrix);
    memcpy(ascent.price, matrix->price, rows * sizeof(double));
    accept(&ascent, evaluate(&ascent));
    blend(&ascent, 1);
    return ascent;
}

Relaxation relax(Matrix *matrix, cost_t enough, unsigned patience, Budget *budget) {
    const uint64_t steps =
        40 + matrix_entries(matrix) + 3 * ((uint64_t)matrix->rows.count + matrix->columns.count);
    Ascent ascent = begin(matrix);
    const Relaxation *best = &ascent.best;
    double boldness = 0.1, weight = 0.1, milestone = best->value;
    for (unsigned idle = 0, failures = 0;
         idle < patience && round_bound(best->value) < enough && budget_spend(budget, steps);
         idle++) {
        const double gap = (double)enough - best->value;
        if (!step(&ascent, boldness * gap))
            break;
        const double value = evaluate(&ascent);
        const bool agrees = blend(&ascent, weight);
        if (value > best->value) {
            accept(&ascent, value);
            boldness = agrees ? MIN(2, boldness * 1.1) : boldness;
            failures = 0;
        } else if (++failures % 8 == 0) {
            boldness *= 0.66;
            weight = MAX(0.01, weight * 0.9);
        }
        if (best->value > milestone + 0.01 * MIN(gap, 10)) {
            milestone = best->value;
            idle = 0;
        }
    }
    pool_release(ascent.price);
    return ascent.best;
}

void fix_columns(const Matrix *matrix, const Relaxation *relaxation, cost_t limit, Cut *cut,
                 Choice *taken) {
    for (uint32_t column = 0; column < matrix->columns.count; column++) {
        const double reduced = relaxation->reduced_cost[column];
        if (round_bound(relaxation->value + fabs(reduced)) < limit)
            continue;
        if (reduced < 0)
            take_column(matrix, column, cut, taken);
        else
            cut->columns[column] = cut->any = true;
    }
}
