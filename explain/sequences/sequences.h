/* Experiments and test suites in words. */
#ifndef EXPLAIN_SEQUENCES_SEQUENCES_H
#define EXPLAIN_SEQUENCES_SEQUENCES_H

#include "base/document/document.h"
#include "fsm/sequences/experiment.h"
#include "fsm/sequences/suite.h"

/* Ended by NULL, in the order of ExperimentKind; the last is "tests". */
extern const char *const sequence_kinds[];

/* Over the machine's declared inputs. */
Sequence declared_letters(Pool *pool, const LetterTable *table, const IndexVec *letters);

/* "homing sequence", "adaptive distinguishing sequence". */
const char *experiment_name(Pool *pool, const Experiment *experiment);
/* What was found and how short it is, or why there is none. */
const char *experiment_verdict(Pool *pool, const Experiment *experiment);
/* The inputs down to a node of an adaptive experiment, and the outputs if that is not NULL. */
IndexVec branch_letters(Pool *pool, const Experiment *experiment, uint32_t node, Strings *outputs);
/* A row for each leaf of an adaptive experiment. */
Table *branch_table(Pool *pool, const Experiment *experiment);
void add_experiment(Document *document, const Experiment *experiment);

/* "any machine with at most 5 states that passes implements this one" */
const char *suite_guarantee(Pool *pool, const TestSuite *suite);
void add_suite(Document *document, const TestSuite *suite);

#endif
