/* The self-check of an experiment, on the machine's rows. One that was found is run from every
 * start. A pair that nothing settles is followed forwards, over cubes. What only a search can show,
 * that there is none or none shorter, goes to the plain search of recheck.c. */
#include "base/cutoff.h"
#include "fsm/sequences/recheck.h"
#include "fsm/state_table.h"
#include "logic/sets.h"

static void require_true(Pool *pool, bool holds, const char *what) {
    if (!holds)
        fail(pool, STATUS_BUG, "the answer about sequences is wrong: %s", what);
}

/* A missing row is one that specifies nothing. */
static const Row *row_on(Pool *pool, const Experiment *e, state_id state, uint32_t letter) {
    static const Row missing = {FULL_CUBE, NO_STATE, FULL_CUBE};
    keep_time(pool, 16);
    const LetterTable *table = e->pairs.table;
    const Row *row = NULL;
    if (state != NO_STATE) {
        row = row_for_column(table->machine, state, cover_at(&table->points, letter));
        row = row ? row : &missing;
    }
    require_true(pool, row && (row->next != NO_STATE || e->kind == DISTINGUISHING),
                 "it takes a transition that is not specified");
    return row;
}

/* Starts that have given the same outputs, and are in one state, go on as one. */
typedef struct {
    state_id state;
    uint32_t response; /* the same number for the same outputs */
} RunningStart;

typedef VEC(RunningStart) RunningStarts;

static bool responses_differ(const Machine *machine, const Keys *responses, uint32_t a,
                             uint32_t b) {
    while (a != b) {
        const word first = *key_of(responses, a), second = *key_of(responses, b);
        if (!outputs_agree(machine, pair_second(first), pair_second(second)))
            return true;
        a = pair_first(first);
        b = pair_first(second);
    }
    return false;
}

static void check_preset(Pool *pool, const Experiment *e) {
    const Machine *machine = e->pairs.table->machine;
    Keys responses = keys_new(pool, 1); /* an earlier one and an output */
    keys_intern_pair(&responses, NO_KEY, FULL_CUBE);
    uint32_t *last_in = NEW_ARRAY(pool, uint32_t, state_count(machine));
    RunningStarts runs = {0};
    for (size_t i = 0; i < e->starts.count; i++)
        PUSH(pool, runs, (RunningStart){e->starts.at[i], 0});

    bool is_exact = true; /* no output had a don't-care */
    for (const uint32_t *letter = e->letters.at; letter < VEC_END(e->letters); letter++) {
        uint32_t kept = 0;
        for (size_t i = 0; i < runs.count; i++) {
            const Row *row = row_on(pool, e, runs.at[i].state, *letter);
            RunningStart run = {row->next, 0};
            if (e->kind != SYNCHRONIZING) {
                run.response = keys_intern_pair(&responses, runs.at[i].response, row->output);
                is_exact = is_exact && output_is_complete(machine, row->output);
            }
            if (e->kind != DISTINGUISHING) {
                const uint32_t twin = last_in[run.state];
                if (twin < kept && runs.at[twin].state == run.state &&
                    runs.at[twin].response == run.response)
                    continue;
                last_in[run.state] = kept;
            }
            runs.at[kept++] = run;
        }
        runs.count = kept;
    }

    require_true(pool, e->letters.count == e->length, "its length is not the one given");
    for (size_t i = 0; i < runs.count; i++) {
        for (size_t j = 0; j < i; j++) {
            const RunningStart a = runs.at[i], b = runs.at[j];
            require_true(pool,
                         (e->kind != DISTINGUISHING && a.state == b.state) ||
                             (is_exact
                                  ? a.response != b.response
                                  : responses_differ(machine, &responses, a.response, b.response)),
                         "the sequence leaves two states in doubt");
        }
    }
}

static void check_leaf(Pool *pool, const Experiment *e, const AdaptiveNode *leaf, state_id start,
                       state_id state) {
    const AdaptiveNode *last = &LAST(e->nodes);
    bool is_listed = false;
    for (size_t i = 0; i < leaf->starts.count; i++)
        is_listed |= leaf->starts.at[i] == start;
    require_true(pool,
                 is_listed && leaf->depth <= e->length && leaf->states.count == 1 &&
                     leaf->states.at[0] == state &&
                     (e->kind != DISTINGUISHING || leaf->starts.count == 1) &&
                     (e->kind != SYNCHRONIZING || last->states.at[0] == state),
                 "a branch leaves two states in doubt");
}

static void check_adaptive(Pool *pool, const Experiment *e) {
    const Machine *machine = e->pairs.table->machine;
    IndexVec *children = NEW_ARRAY(pool, IndexVec, e->nodes.count);
    for (uint32_t node = 1; node < e->nodes.count; node++)
        PUSH(pool, children[e->nodes.at[node].parent], node);

    VEC(word) open = {0};
    Cover answers = cover_new(pool, machine->outputs.layout);
    for (const state_id *start = e->starts.at; start < VEC_END(e->starts); start++) {
        PUSH(pool, open, pair_key(0, *start));
        while (open.count > 0) {
            const uint32_t node = pair_first(LAST(open)), state = pair_second(POP(open));
            if (e->nodes.at[node].letter == NO_LETTER) {
                check_leaf(pool, e, &e->nodes.at[node], *start, state);
                continue;
            }

            const Row *row = row_on(pool, e, state, e->nodes.at[node].letter);
            const word *output = output_cube(machine, row->output);
            answers.count = 0;
            for (const uint32_t *child = children[node].at; child < VEC_END(children[node]);
                 child++) {
                if (!cubes_meet(answers.layout, output, e->nodes.at[*child].observed))
                    continue;
                cover_add(&answers, e->nodes.at[*child].observed);
                PUSH(pool, open, pair_key(*child, row->next));
            }
            require_true(pool, cover_contains_cube(pool, &answers, output),
                         "some output has no branch");
        }
    }
}

static void check_hopeless_pair(Pool *pool, const Experiment *e) {
    const Machine *machine = e->pairs.table->machine;
    const bool looks = e->kind != SYNCHRONIZING || e->is_adaptive;
    const uint32_t states = state_count(machine);
    word *is_met = NEW_ARRAY(pool, word, words_for((size_t)states * states));
    IndexVec open = {0};
    PUSH(pool, open, e->culprits.at[0] * states + e->culprits.at[1]);
    while (open.count > 0) {
        const uint32_t pair = POP(open);
        keep_time(pool,
                  (uint64_t)row_count(machine, pair / states) * row_count(machine, pair % states));
        FOR_EACH_ROW (a, machine, pair / states) {
            FOR_EACH_ROW (b, machine, pair % states) {
                const bool goes_on = a->next != NO_STATE && b->next != NO_STATE;
                if (!inputs_meet(machine, a->input, b->input) ||
                    (!goes_on && e->kind != DISTINGUISHING))
                    continue;
                require_true(pool,
                             (!looks || outputs_agree(machine, a->output, b->output)) &&
                                 (e->kind == DISTINGUISHING || a->next != b->next),
                             "some word does settle the two states");
                const uint32_t next = MIN(a->next, b->next) * states + MAX(a->next, b->next);
                if (!goes_on || a->next == b->next || bit_test(is_met, next))
                    continue;
                bit_set(is_met, next);
                PUSH(pool, open, next);
            }
        }
    }
}

void check_experiment(Pool *pool, const Experiment *e) {
    Pool *scratch = pool_new(pool);
    const bool is_found = e->verdict == EXPERIMENT_FOUND;
    if (is_found)
        (e->is_adaptive ? check_adaptive : check_preset)(scratch, e);
    if (e->verdict == NONE_FOR_PAIR)
        check_hopeless_pair(scratch, e);
    else
        require_true(scratch,
                     !finds_experiment_below(scratch, e, is_found ? e->lower_bound : UINT32_MAX),
                     "there is one that the search has ruled out");
    pool_free(scratch);
}
