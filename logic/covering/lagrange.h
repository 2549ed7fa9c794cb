/* Lower bounds for a covering problem, by Lagrangian relaxation. */
#ifndef LOGIC_COVERING_LAGRANGE_H
#define LOGIC_COVERING_LAGRANGE_H

#include "logic/covering/matrix.h"

/* The least whole cost that a bound allows, with room for rounding errors. */
cost_t round_bound(double value);

typedef enum { RELAX_BRIEFLY, RELAX_THOROUGHLY } Thoroughness;

/* The column's cost, less the prices of its rows. */
double reduced_cost_of(const Matrix *matrix, uint32_t column);
/* The bound that the matrix's prices give as they are. */
double bound_from_prices(Matrix *matrix);
/* Improves the matrix's prices and shares, and returns the bound. It stops when that reaches
 * `enough`, or no longer promises to. */
double relax(Matrix *matrix, cost_t enough, Thoroughness thoroughness, Budget *budget);

/* Cuts the columns that no cover cheaper than `limit` has, and takes those that all of them have.
 * `bound` is the one from the matrix's prices. */
void fix_columns(const Matrix *matrix, double bound, cost_t limit, MatrixCut *cut,
                 ColumnChoice *taken);

#endif
