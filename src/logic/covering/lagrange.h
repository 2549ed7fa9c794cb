/* Lower bounds for a covering problem, by Lagrangian relaxation. */
#ifndef LOGIC_COVERING_LAGRANGE_H
#define LOGIC_COVERING_LAGRANGE_H

#include "logic/covering/matrix.h"

typedef struct {
    double value;         /* no cover costs less */
    double *reduced_cost; /* of each column: taking it adds this, leaving it out takes this away */
    double *share;        /* of each column: about its value in the linear relaxation */
} Relaxation;

/* The least whole cost that a bound allows, with room for rounding errors. */
cost_t round_bound(double value);

/* Improves the matrix's prices, until the bound reaches `enough` or `patience` iterations in a row
 * have brought next to nothing. The arrays live in the matrix's pool. */
Relaxation relax(Matrix *matrix, cost_t enough, unsigned patience, Budget *budget);

/* Cuts the columns that no cover cheaper than `limit` has, and takes those that all of them have.
 */
void fix_columns(const Matrix *matrix, const Relaxation *relaxation, cost_t limit, Cut *cut,
                 Choice *taken);

#endif
