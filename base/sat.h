/* The one wrapper around CaDiCaL. Variables count from 1; a negative literal is a negated one. */
#ifndef BASE_SAT_H
#define BASE_SAT_H

#include "base/effort.h"
#include "base/pool.h"

typedef struct Sat Sat;
typedef int sat_literal;
typedef enum { SAT_UNKNOWN, SAT_SATISFIABLE, SAT_UNSATISFIABLE } SatAnswer;

/* The solver lives until its pool is freed. The effort's deadline and interrupt stop a solve;
 * at the cutoff, it fails. */
Sat *sat_new(Pool *pool, const Effort *effort);
/* For a formula that grows and is solved in many short turns: no simplifying between conflicts, and
 * few restarts. Call it before the first clause. */
void sat_keep_lean(Sat *sat);
sat_literal sat_new_variable(Sat *sat);

/* Adds a literal to the clause being built; 0 ends the clause. */
void sat_add(Sat *sat, sat_literal literal);
/* A clause of up to three literals; zeros are left out. */
void sat_clause(Sat *sat, sat_literal a, sat_literal b, sat_literal c);
/* Holds for the next solve only. */
void sat_assume(Sat *sat, sat_literal literal);

/* Gives up after `conflicts` conflicts, the same on every run; UNLIMITED_STEPS for no limit. */
SatAnswer sat_solve(Sat *sat, uint64_t conflicts);
/* The clauses learned so far, about one for each conflict: the measure of work done. */
uint64_t sat_work(const Sat *sat);
/* Valid after SAT_SATISFIABLE, until the next clause or assumption. */
bool sat_value(Sat *sat, sat_literal variable);

#endif
