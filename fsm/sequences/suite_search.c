/* A complete suite, and then a shorter one by ruin and recreate: a few tests are cut short, or a
 * state gets another way from reset; what the proof then lacks is added; and the result is kept if
 * it is no longer. Every suite on the way is complete, so the search can stop at any time. */
#include "fsm/sequences/suite.h"

#include "base/cutoff.h"
#include "base/sort.h"
#include "fsm/graph.h"
#include "fsm/minimize/minimize.h"
#include "fsm/sequences/completion.h"
#include "fsm/sequences/limits.h"

/* What a first suite may take, and the search for a shorter one. */
typedef struct {
    uint64_t clocks, steps, shortening_steps;
    uint64_t rounds; /* about the most, so that a small machine is done at once */
} SuiteLimits;

static const SuiteLimits usual_limits = {MAX_SUITE_CLOCKS, 3000000000, 200000000, 20000},
                         optional_limits = {50000, 150000000, 10000000, 200};

enum {
    REDUNDANCY_SHARE = 10, /* of the limits, that states which could be merged may cost */
    EXACT_FACTOR = 20,     /* more steps with --exact, which can prove nothing here */
    PATIENCE = 30,         /* rounds without a gain, for each clock of the suite */
};

static bool is_completely_specified(const LetterTable *table) {
    bool is_complete = table->is_total && table->is_exhaustive;
    for (size_t i = 0; is_complete && i < table->machine->rows.count; i++)
        is_complete = output_is_complete(table->machine, table->machine->rows.at[i].output);
    return is_complete;
}

static LetterTable table_for_tests(Pool *pool, const Machine *machine) {
    const bool has_few =
        is_symbolic(&machine->inputs) || input_value_count(&machine->inputs) <= MAX_TESTED_VALUES;
    return has_few ? table_of_values(pool, machine) : table_of_classes(pool, machine);
}

/* The first and the last letter of each row. */
static const bool *entries_for_rows(Pool *pool, const LetterTable *table) {
    const Machine *machine = table->machine;
    bool *is_tested = NEW_ARRAY(pool, bool, (size_t)table->states * table->letters);
    for (state_id state = 0; state < table->states; state++) {
        FOR_EACH_ROW (row, machine, state) {
            const word *cube = input_cube(machine, row->input);
            uint32_t first = 0, last = table->letters - 1;
            while (!cube_contains(table->points.layout, cube, cover_at(&table->points, first)))
                first++;
            while (!cube_contains(table->points.layout, cube, cover_at(&table->points, last)))
                last--;
            is_tested[state * table->letters + first] = true;
            is_tested[state * table->letters + last] = true;
        }
    }
    return is_tested;
}

static void find_state_cover(Pool *pool, TestSuite *suite, SuiteTask *task) {
    const LetterTable *table = &suite->table;
    const state_id reset = table->machine->reset;
    uint32_t *entered_by = suite->proof.entered_by = NEW_ARRAY(pool, uint32_t, table->states);
    for (state_id state = 0; state < table->states; state++)
        entered_by[state] = NO_ENTRY;
    task->arrivals = NEW_ARRAY(pool, IndexVec, table->states);
    PUSH(pool, task->reached, reset);
    for (size_t done = 0; done < task->reached.count; done++) {
        for (uint32_t letter = 0; letter < table->letters; letter++) {
            const uint32_t entry = task->reached.at[done] * table->letters + letter;
            const state_id next = table->entries[entry].next;
            if (next == NO_STATE || !is_entry_tested(suite, entry))
                continue;
            PUSH(pool, task->arrivals[next], entry);
            if (next != reset && entered_by[next] == NO_ENTRY) {
                entered_by[next] = entry;
                PUSH(pool, task->reached, next);
            }
        }
    }
}

/* Maximal cliques that hold every reached state between them. Each is grown greedily, by the states
 * that can be told from most others. */
static LetterWords cover_by_cliques(Pool *pool, const SuiteTask *task) {
    const IndexVec *reached = &task->reached;
    word *order = NEW_ARRAY(pool, word, reached->count);
    for (size_t i = 0; i < reached->count; i++) {
        uint32_t alike = 0;
        for (size_t j = 0; j < reached->count; j++)
            alike += pair_distance(task->pairs, reached->at[i], reached->at[j]) == 0;
        order[i] = pair_key(alike, reached->at[i]);
    }
    sort_words(order, reached->count);

    LetterWords cliques = {0};
    bool *is_covered = NEW_ARRAY(pool, bool, task->suite->table.states);
    for (size_t seed = 0; seed < reached->count; seed++) {
        if (is_covered[pair_second(order[seed])])
            continue;
        IndexVec clique = {0};
        PUSH(pool, clique, pair_second(order[seed]));
        for (size_t i = 0; i < 2 * reached->count; i++) {
            const state_id state = pair_second(order[i % reached->count]);
            if (is_covered[state] != (i >= reached->count))
                continue;
            keep_time(pool, clique.count);
            size_t met = 0;
            while (met < clique.count && pair_distance(task->pairs, state, clique.at[met]) > 0)
                met++;
            if (met == clique.count)
                PUSH(pool, clique, state);
        }
        for (size_t i = 0; i < clique.count; i++)
            is_covered[clique.at[i]] = true;
        PUSH(pool, cliques, clique);
    }
    return cliques;
}

/* One complete suite, in a pool of its own. */
typedef struct {
    Pool *pool;
    TestTree tree;
    uint32_t *entered_by;
    IndexVec verified;
} SuiteDraft;

static SuiteDraft suite_draft_new(Pool *pool, const SuiteTask *task, const uint32_t *entered_by,
                                  Budget *budget) {
    const LetterTable *table = &task->suite->table;
    SuiteDraft draft = {.pool = pool_new(pool)};
    draft.entered_by = COPY_ARRAY(draft.pool, entered_by, table->states);
    draft.tree = test_tree_new(draft.pool, table, task->arrivals, draft.entered_by, budget);
    return draft;
}

static bool complete_draft(const SuiteTask *task, SuiteDraft *draft, uint64_t most_clocks) {
    if (task->suite->proof.cliques.count > 0)
        return complete_by_counting(task, &draft->tree, most_clocks);
    return complete_by_convergence(task, &draft->tree, most_clocks, &draft->verified);
}

/* Gives some state another last step from reset, unless that would close a circle. */
static void reroute_state(const SuiteTask *task, uint32_t *entered_by) {
    const uint32_t letters = task->suite->table.letters;
    const state_id state =
        task->reached.at[random_below(task->random, (uint32_t)task->reached.count)];
    const IndexVec *arrivals = &task->arrivals[state];
    if (entered_by[state] == NO_ENTRY)
        return;

    const uint32_t entry = arrivals->at[random_below(task->random, (uint32_t)arrivals->count)];
    for (uint32_t way = entry; way != NO_ENTRY; way = entered_by[way / letters])
        if (way / letters == state)
            return;
    entered_by[state] = entry;
}

static LetterWords ruined_tests(Pool *pool, const LetterWords *tests, Random *random) {
    enum { MOST_CUTS = 3, SHORT_CUT = 4 };
    const LetterWords ruined = {COPY_ARRAY(pool, tests->at, tests->count), tests->count,
                                tests->count};
    for (uint32_t cuts = 1 + random_below(random, MOST_CUTS); cuts > 0; cuts--) {
        IndexVec *test = &ruined.at[random_below(random, (uint32_t)ruined.count)];
        const uint32_t length = (uint32_t)test->count,
                       most = random_below(random, 2) ? MIN(length, SHORT_CUT) : length;
        test->count -= MIN(length, 1 + random_below(random, most));
    }
    return ruined;
}

static SuiteDraft shorten(Pool *pool, const SuiteTask *task, SuiteDraft best, Budget *budget) {
    enum { REROUTING_ODDS = 8 };
    for (uint64_t idle = 0;
         idle < PATIENCE * clocks_of_tests(&best.tree) && budget_spend(budget, 256); idle++) {
        SuiteDraft draft = suite_draft_new(pool, task, best.entered_by, budget);
        if (random_below(task->random, REROUTING_ODDS) == 0)
            reroute_state(task, draft.entered_by);
        const LetterWords ruined = ruined_tests(draft.pool, &best.tree.tests, task->random);
        load_tests(&draft.tree, &ruined);

        const uint64_t clocks = clocks_of_tests(&best.tree);
        if (!complete_draft(task, &draft, clocks)) {
            pool_free(draft.pool);
            continue;
        }
        pool_free(best.pool);
        best = draft;
        if (clocks_of_tests(&best.tree) < clocks) {
            idle = 0;
            effort_report(budget->effort, (Progress){"inputs", 0, best.tree.inputs});
        }
    }
    return best;
}

/* A quick guess, so that what is far too large is not even begun: each entry is followed by every
 * word over the extra states, and then by a separating word. */
static bool may_fit(const SuiteTask *task, uint32_t extra, uint64_t most_clocks) {
    const TestSuite *suite = task->suite;
    uint64_t clocks = 0;
    for (const state_id *state = task->reached.at; state < VEC_END(task->reached); state++) {
        uint32_t farthest = 1;
        for (const state_id *other = task->reached.at; other < VEC_END(task->reached); other++)
            farthest = MAX(farthest, pair_distance(task->pairs, *state, *other));
        clocks += (uint64_t)farthest * (MAX(task->arrivals[*state].count, 1) - 1);
    }
    const bool is_whole = suite->table.is_total && !suite->is_tested;
    for (uint32_t i = 0; is_whole && i < extra && clocks <= most_clocks; i++)
        clocks *= suite->table.letters;
    return clocks <= most_clocks;
}

typedef struct {
    Pool *pool;
    TestSuite *suite;
    SuiteTask task;
    LetterWords cliques;
    uint32_t distinguishable; /* the states of the largest clique */
    bool is_complete;         /* the machine, and the letters are all its inputs */
    const Effort *effort;
} SuiteMaker;

static bool make_suite(SuiteMaker *m, uint32_t bound, SuiteLimits limits) {
    TestSuite *suite = m->suite;
    const uint32_t extra = bound - m->distinguishable;
    if (!may_fit(&m->task, extra, limits.clocks))
        return false;

    /* Under extra states, a right machine may have several for one state of a partial one. */
    const bool converges =
        m->cliques.count == 1 && (extra == 0 || (m->is_complete && suite->table.letters > 1));
    suite->bound = bound;
    suite->proof.cliques = converges ? (LetterWords){0} : m->cliques;
    Budget budget = budget_for_first_result(limits.steps);
    SuiteDraft draft = suite_draft_new(m->pool, &m->task, suite->proof.entered_by, &budget);
    if (!complete_draft(&m->task, &draft, limits.clocks)) {
        pool_free(draft.pool);
        return false;
    }

    if (m->effort->level != EFFORT_FAST && budget.spent < limits.shortening_steps) {
        budget = budget_of(m->effort, MIN(limits.shortening_steps, budget.spent * limits.rounds));
        draft = shorten(m->pool, &m->task, draft, &budget);
    }
    suite->tests = draft.tree.tests;
    suite->inputs = draft.tree.inputs;
    suite->proof.entered_by = draft.entered_by;
    suite->proof.verified = draft.verified;
    return true;
}

static void choose_table(SuiteMaker *m, const Machine *flat) {
    TestSuite *suite = m->suite;
    suite->table = table_for_tests(m->pool, flat);
    const bool is_specified = is_completely_specified(&suite->table);
    if (is_specified && has_outputs(flat)) {
        const Machine *reduced =
            minimize_machine(m->pool, flat, &(MinimizeOptions){0}, m->effort).flat;
        if (state_count(reduced) < state_count(flat))
            suite->table = table_for_tests(m->pool, reduced);
    }
    if (suite->table.letters < input_value_count(&flat->inputs))
        suite->is_tested = entries_for_rows(m->pool, &suite->table);
    m->is_complete = is_specified && !suite->is_tested;
}

static bool specifies_outputs(const SuiteTask *task) {
    for (const state_id *state = task->reached.at; state < VEC_END(task->reached); state++)
        FOR_EACH_ROW (row, task->suite->table.machine, *state)
            if (row->output != FULL_CUBE)
                return true;
    return false;
}

static const char *cause_of_length(const SuiteMaker *m) {
    enum { LONG_SEPARATION = 100 };
    const IndexVec *reached = &m->task.reached;
    uint32_t farthest = 0;
    for (size_t i = 0; i < reached->count; i++)
        for (size_t j = 0; j < i; j++)
            farthest = MAX(farthest, pair_distance(m->task.pairs, reached->at[i], reached->at[j]));
    if (farthest >= LONG_SEPARATION)
        return format_string(
            m->pool, ", since it takes %u inputs to tell some states apart; shorten any timers",
            farthest);
    return m->cliques.count > 1 ? ", since the don't-cares leave states that nothing tells apart"
                                : "";
}

/* For all the states if that is affordable; else for those that are reached; else for those that
 * can be told apart. */
static void make_widest_suite(SuiteMaker *m, const Machine *flat, SuiteOptions options) {
    SuiteLimits limits = options.is_optional ? optional_limits : usual_limits;
    if (m->effort->level == EFFORT_EXACT) {
        limits.steps *= EXACT_FACTOR;
        limits.shortening_steps *= EXACT_FACTOR;
        limits.rounds *= EXACT_FACTOR;
    }
    const uint32_t wanted = m->suite->wanted_bound,
                   least = options.is_optional ? wanted : m->distinguishable + options.extra_states;
    const SuiteLimits share = {limits.clocks / REDUNDANCY_SHARE, limits.steps / REDUNDANCY_SHARE,
                               limits.shortening_steps, limits.rounds};
    const uint32_t reached =
        count_flags(reachable_states(m->pool, flat), state_count(flat)) + options.extra_states;
    if ((least < wanted && make_suite(m, wanted, share)) ||
        (least < reached && reached < wanted && make_suite(m, reached, share)) ||
        make_suite(m, least, limits))
        return;

    if (options.is_optional)
        fail(m->pool, STATUS_LIMIT, "it would be too long");
    fail(m->pool, STATUS_LIMIT,
         "a complete suite would pass the limit of %d clocks, or take too long to find%s",
         MAX_SUITE_CLOCKS, cause_of_length(m));
}

TestSuite complete_suite(Pool *pool, const Machine *machine, SuiteOptions options,
                         const Effort *effort) {
    const Machine *flat = flat_for_sequences(pool, machine);
    TestSuite suite = {.wanted_bound = state_count(flat) + options.extra_states};
    SuiteMaker m = {pool, &suite, {.suite = &suite}, .effort = effort};
    choose_table(&m, flat);
    find_state_cover(pool, &suite, &m.task);
    if (!specifies_outputs(&m.task)) {
        suite.bound = suite.wanted_bound;
        return suite;
    }

    Pool *scratch = pool_new(pool);
    const PairDistances pairs = pair_distances(scratch, &suite.table, BY_OUTPUTS);
    Random random = {effort->seed};
    m.task.pairs = &pairs;
    m.task.random = &random;
    m.task.separator = node_separator_new(scratch, &pairs, &random);
    m.cliques = cover_by_cliques(pool, &m.task);
    for (size_t i = 0; i < m.cliques.count; i++)
        m.distinguishable = MAX(m.distinguishable, (uint32_t)m.cliques.at[i].count);

    make_widest_suite(&m, flat, options);
    pool_free(scratch);
    check_suite(pool, &suite);
    return suite;
}
