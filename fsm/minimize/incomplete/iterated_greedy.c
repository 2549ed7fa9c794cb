/* Iterated greedy search, or ruin and recreate, over the passes of blue_fringe.c. Its use for state
 * merging is our own.
 *
 * The first pass is the plain algorithm, over the whole fringe. From then on, a round takes the
 * smallest machine so far, and forgets some of its states and transitions. The fewer rows a
 * transition stands for, the more likely it is a guess, and the more often it goes. The merges that
 * the other transitions imply are made again, and a noisy pass decides on the rest. Its result is
 * kept unless it is larger, so the search drifts among machines of one size.
 *
 * A round costs a pass over the rows, and the trials for what was forgotten. */
#include <assert.h>

#include "fsm/minimize/incomplete/blue_fringe.h"
#include "fsm/minimize/incomplete/searcher.h"

#define PLAIN_STEPS 2500000000U /* after which the plain pass leaves the rest to the rounds */
enum {
    WINDOW = 16,        /* blue classes: more make each round better, and the rounds fewer */
    MOST_FORGOTTEN = 2, /* states in a round, beside those that nothing leads to any more */
    LARGEST_RUIN = 32,  /* at even odds, a transition for one row in so many may be forgotten */
    STEPS_PER_ROW = 6,  /* of a pass over the machine */
};

typedef struct {
    Searcher searcher;
    RedBlue *red_blue;
    BlueFringe *fringe;
    Random random;
    bool has_tried_plain;

    /* The machine in hand. A transition is a class and an input. */
    Pool *guide_pool;
    uint32_t classes;
    class_id *class_of;      /* for each state */
    uint32_t *transition_of; /* for each row */
    IndexVec support;        /* for each transition, its rows */
    uint32_t *size;          /* of each class */

    /* Of a round. */
    bool *keeps;                 /* each transition */
    bool *is_forgotten;          /* each class */
    state_id *red_of;            /* each class, or NO_STATE */
    uint32_t *reached_in, round; /* for each state, the last round that came to it */
    IndexVec queue;
} IteratedGreedy;

/* Takes `class_of` for the machine in hand. */
static void index_transitions(IteratedGreedy *g, uint32_t classes) {
    const MachineProfile *profile = g->searcher.profile;
    const Machine *machine = profile->machine;
    pool_free(g->guide_pool);
    Pool *pool = g->guide_pool = pool_new(g->searcher.pool);
    g->classes = classes;
    g->support = (IndexVec){0};
    RESERVE(pool, g->support, classes);
    g->size = NEW_ARRAY(pool, uint32_t, classes);

    Keys transitions = keys_new(pool, 1);
    for (state_id state = 0; state < state_count(machine); state++) {
        if (g->class_of[state] == NO_CLASS)
            continue;
        g->size[g->class_of[state]]++;
        FOR_EACH_ROW (row, machine, state) {
            if (demanding_next(profile, row) == NO_STATE)
                continue;
            const uint32_t transition =
                keys_intern_pair(&transitions, g->class_of[state], row->input);
            if (transition == g->support.count)
                PUSH(pool, g->support, 0);
            g->support.at[transition]++;
            g->transition_of[row - machine->rows.at] = transition;
        }
    }

    g->keeps = NEW_ARRAY(pool, bool, transitions.count);
    g->is_forgotten = NEW_ARRAY(pool, bool, classes);
    g->red_of = NEW_ARRAY(pool, state_id, classes);
    g->searcher.budget->spent += STEPS_PER_ROW * (uint64_t)machine->rows.count;
}

static void adopt(IteratedGreedy *g, const Classes *cover) {
    for (state_id state = 0; state < state_count(g->searcher.profile->machine); state++)
        g->class_of[state] = home_of(cover, state);
    index_transitions(g, cover->count);
}

static void choose_ruin(IteratedGreedy *g) {
    memset(g->is_forgotten, false, g->classes);
    for (uint32_t left = random_below(&g->random, MOST_FORGOTTEN + 1); left > 0; left--) {
        const class_id a = random_below(&g->random, g->classes),
                       b = random_below(&g->random, g->classes);
        g->is_forgotten[g->size[a] < g->size[b] ? a : b] = true;
    }

    /* A transition with this support goes at even odds. Each power of two is as likely. */
    const uint32_t rows = (uint32_t)g->searcher.profile->machine->rows.count;
    const uint32_t powers = bits_to_number(rows / LARGEST_RUIN + 1) + 1;
    const uint32_t doubtful = 1U << random_below(&g->random, powers);
    for (size_t i = 0; i < g->support.count; i++)
        g->keeps[i] = random_below(&g->random, doubtful + g->support.at[i]) >= doubtful;
}

/* Puts the state with the others of its class that have been reached. That fails only if the
 * classes are those of a cover in which they overlap. */
static void restore_state(IteratedGreedy *g, state_id state) {
    state_id *red = &g->red_of[g->class_of[state]];
    if (g->reached_in[state] == g->round)
        return;
    if (*red == NO_STATE) {
        *red = state;
        if (!is_red(g->red_blue, state))
            merge_or_promote(g->red_blue, state, NO_STATE);
    } else {
        const size_t mark = red_blue_mark(g->red_blue);
        if (!try_merge(g->red_blue, *red, state, &(Evidence){0})) {
            red_blue_undo(g->red_blue, mark);
            return;
        }
    }
    g->reached_in[state] = g->round;
    PUSH(g->searcher.pool, g->queue, state);
}

/* Follows the transitions that are kept, from the roots. */
static void restore_the_rest(IteratedGreedy *g) {
    const MachineProfile *profile = g->searcher.profile;
    const Machine *machine = profile->machine;
    memset(g->red_of, 0xff, g->classes * sizeof *g->red_of);
    g->round++;
    g->queue.count = 0;
    for (const state_id *root = profile->roots.at; root < VEC_END(profile->roots); root++)
        if (*root == machine->reset || !g->is_forgotten[g->class_of[*root]])
            restore_state(g, *root);

    for (size_t i = 0; i < g->queue.count && budget_spend(g->searcher.budget, STEPS_PER_ROW); i++)
        FOR_EACH_ROW (row, machine, g->queue.at[i])
            if (demanding_next(profile, row) != NO_STATE &&
                g->keeps[g->transition_of[row - machine->rows.at]] &&
                !g->is_forgotten[g->class_of[row->next]])
                restore_state(g, row->next);
}

static bool run_pass(IteratedGreedy *g) {
    red_blue_undo(g->red_blue, 0);
    if (!g->has_tried_plain) {
        g->has_tried_plain = true;
        merge_or_promote(g->red_blue, g->searcher.profile->machine->reset, NO_STATE);
        return merge_blue_fringe(g->fringe,
                                 (FringePlan){WHOLE_FRINGE, g->classes, PLAIN_STEPS, NULL});
    }
    choose_ruin(g);
    restore_the_rest(g);
    return merge_blue_fringe(g->fringe,
                             (FringePlan){WINDOW, g->classes, UNLIMITED_STEPS, &g->random});
}

static bool work_on_rounds(Searcher *searcher, Bounds *bounds, uint64_t steps) {
    assert(!bounds_meet(bounds));

    IteratedGreedy *g = (IteratedGreedy *)searcher;
    if (g->classes == 0 || bounds->best.count < g->classes)
        adopt(g, &bounds->best);
    const uint64_t start = searcher->budget->spent;
    while (g->classes > bounds->lower && searcher->budget->spent - start < steps &&
           budget_spend(searcher->budget, 1)) {
        if (run_pass(g)) {
            number_red_classes(g->red_blue, g->class_of);
            index_transitions(g, red_count(g->red_blue));
        }
    }

    if (g->classes < bounds->best.count)
        bounds->best = classes_of_partition(searcher->pool, g->class_of,
                                            state_count(searcher->profile->machine));
    return !searcher->budget->exhausted;
}

Searcher *iterated_greedy_new(Pool *pool, const MachineProfile *profile, Budget *budget) {
    const Machine *machine = profile->machine;
    IteratedGreedy *g = NEW(pool, IteratedGreedy);
    *g = (IteratedGreedy){{pool, profile, budget, work_on_rounds},
                          red_blue_new(pool, profile, &(IndexVec){0}, budget),
                          .random = {budget->effort->seed},
                          .class_of = NEW_ARRAY(pool, class_id, state_count(machine)),
                          .transition_of = NEW_ARRAY(pool, uint32_t, machine->rows.count),
                          .reached_in = NEW_ARRAY(pool, uint32_t, state_count(machine))};
    g->fringe = blue_fringe_new(pool, profile, g->red_blue, budget);
    return &g->searcher;
}
