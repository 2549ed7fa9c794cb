/* Complete test suites. docs/sequences.md states the guarantee. */
#ifndef FSM_SEQUENCES_SUITE_H
#define FSM_SEQUENCES_SUITE_H

#include "fsm/sequences/letters.h"

typedef VEC(IndexVec) LetterWords;

/* Why a suite is complete. An entry is a state times the number of letters, plus a letter. */
typedef struct {
    /* The state cover: for each state, the entry by which it is reached; NO_ENTRY for reset and for
     * the states that reset cannot reach. */
    uint32_t *entered_by;
    /* By convergence: the other entries, in the order in which they are shown to be right. */
    IndexVec verified;
    /* Or, if there are any, by counting the states of these sets of distinguishable states. */
    LetterWords cliques;
} SuiteProof;

#define NO_ENTRY UINT32_MAX

typedef struct {
    LetterTable table; /* of the machine, flat; and minimized if it is completely specified */
    /* NULL if every value of the inputs is a letter. Otherwise, the entries that are vouched for:
     * some in each row. */
    const bool *is_tested;
    uint32_t bound; /* any machine with at most that many states fails, or is right */
    uint32_t
        wanted_bound;  /* the states and the extra ones; more than `bound` if that was too much */
    LetterWords tests; /* each from reset */
    uint64_t inputs;
    SuiteProof proof;
} TestSuite;

/* A zeroed one is the default. */
typedef struct {
    uint32_t extra_states;
    /* For a caller with other tests to fall back on: the bound is never lowered, and the work is
     * kept short. */
    bool is_optional;
} SuiteOptions;

/* It is checked before it is returned. Fails with REASON_LIMIT if it would be too large. */
TestSuite complete_suite(Pool *pool, const Machine *machine, SuiteOptions options,
                         const Effort *effort);

/* Fails with STATUS_BUG unless the proof holds. */
void check_suite(Pool *pool, const TestSuite *suite);

#endif
