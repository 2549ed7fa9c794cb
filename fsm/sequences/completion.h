/* Adding to some tests until they are complete. */
#ifndef FSM_SEQUENCES_COMPLETION_H
#define FSM_SEQUENCES_COMPLETION_H

#include "fsm/sequences/separate.h"

/* What is the same for every attempt at one suite. */
typedef struct {
    const TestSuite *suite; /* its table, bound, tested entries and cliques */
    const PairDistances *pairs;
    IndexVec reached;   /* the states, the nearest to reset first */
    IndexVec *arrivals; /* for each state, the tested entries of those that lead to it */
    NodeSeparator *separator;
    Random *random;
} SuiteTask;

static inline bool is_entry_tested(const TestSuite *suite, uint32_t entry) {
    const LetterEntry own = suite->table.entries[entry];
    return (own.next != NO_STATE || own.output != FULL_CUBE) &&
           (!suite->is_tested || suite->is_tested[entry]);
}

/* Each returns false if the tests pass `most_clocks`, or the tree's budget runs out. */
bool complete_by_convergence(const SuiteTask *task, TestTree *tree, uint64_t most_clocks,
                             IndexVec *verified);
bool complete_by_counting(const SuiteTask *task, TestTree *tree, uint64_t most_clocks);

/* For those two. */
void add_state_cover(const SuiteTask *task, TestTree *tree);
/* Makes the basis nodes of these states pairwise apart. */
void separate_basis(const SuiteTask *task, TestTree *tree, const IndexVec *states,
                    uint64_t most_clocks);

static inline bool may_go_on(const TestTree *tree, uint64_t most_clocks) {
    return clocks_of_tests(tree) <= most_clocks && !tree->budget->exhausted;
}

#endif
