/* Synchronizing, homing and distinguishing experiments, preset and adaptive.
 *
 * Each clock gives one output, that of its row, also in a Moore machine. An input is applied only
 * where every state that the machine may be in has a next state for it; but a distinguishing
 * experiment needs none in its last clock. Two outputs differ only in bits that both specify. */
#ifndef FSM_SEQUENCES_EXPERIMENT_H
#define FSM_SEQUENCES_EXPERIMENT_H

#include "fsm/sequences/pairs.h"

typedef enum { SYNCHRONIZING, HOMING, DISTINGUISHING } ExperimentKind;

typedef enum {
    EXPERIMENT_UNDECIDED,
    EXPERIMENT_FOUND,
    NONE_FOR_PAIR,    /* no word settles `culprits`, which are two */
    NONE_FOR_BLOCK,   /* no word makes `culprits` fewer without spoiling the experiment */
    NONE_FOR_TARGETS, /* no state can be reached from all */
    NONE_IN_TREE,     /* every branch of the successor tree ends without one */
} ExperimentVerdict;

#define NO_LETTER UINT32_MAX

/* A node of an adaptive experiment. Each is followed at once by those below it. */
typedef struct {
    uint32_t parent, depth;
    const word *observed; /* the outputs that lead here; NULL at the root */
    uint32_t letter;      /* to apply next; NO_LETTER at a leaf */
    IndexVec states;      /* that the machine may be in; NO_STATE if its last row left that open */
    IndexVec starts;      /* at a leaf: those in which it may have begun */
} AdaptiveNode;

typedef struct {
    ExperimentKind kind;
    bool is_adaptive;
    PairDistances pairs;
    IndexVec starts; /* the initial uncertainty, in order */

    ExperimentVerdict verdict;
    IndexVec culprits;
    uint32_t length, lower_bound; /* in clocks; of the longest branch, if it is adaptive */
    IndexVec letters;             /* if it is preset */
    VEC(AdaptiveNode) nodes;      /* if not */
} Experiment;

typedef struct {
    ExperimentKind kind;
    bool is_adaptive;
    const IndexVec *among; /* the states in which it may begin; NULL for all */
} ExperimentOptions;

/* The result is checked. Fails with STATUS_LIMIT if the search ends with neither an experiment nor
 * a proof that there is none. */
Experiment find_experiment(Pool *pool, const Machine *machine, ExperimentOptions options,
                           const Effort *effort);

/* For that: each sets the verdict and what goes with it. No pair of the starts is hopeless. */
void search_preset(Pool *pool, Experiment *experiment, const Effort *effort);
void search_adaptive(Pool *pool, Experiment *experiment, const Effort *effort);
/* The last resort for a preset one that is too long for any wider search: at each level of the
 * successor tree, only the most promising node goes on. */
void search_one_branch(Pool *pool, Experiment *experiment);
/* The steps for a first result, and for a shorter one or the proof that there is none. */
Budget budget_for_finding(const Effort *effort);
Budget budget_for_shortening(const Effort *effort, bool has_result);

/* Fails with STATUS_BUG unless the experiment does its job, or its proof holds. */
void check_experiment(Pool *pool, const Experiment *experiment);

#endif
