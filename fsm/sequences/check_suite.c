/* The self-check of a suite: the argument for its completeness is followed again, from the tests
 * and the machine's rows alone. The proof only says in which order to look. Here, prefixes that
 * converge are classes of a union-find under congruence closure. */
#include "base/cutoff.h"
#include "base/union_find.h"
#include "fsm/sequences/suite.h"

#define NO_PREFIX UINT32_MAX

/* What some test shows after a class of prefixes. */
typedef struct {
    uint32_t letter, to;
    cube_id output;
} Observation;

typedef struct {
    state_id state;
    VEC(Observation) seen; /* by their letters */
    bool is_basis;
} PrefixClass;

typedef struct {
    Pool *pool;
    const TestSuite *suite;
    const Machine *machine;
    uint32_t letters;
    const Row **rows; /* for each entry, or NULL */
    VEC(PrefixClass) classes;
    UnionFind sets;
    uint32_t *basis; /* a prefix for each state, or NO_PREFIX */
    IndexVec reached;
    VEC(word) work;
    IndexVec path;
} SuiteAudit;

static void demand(const SuiteAudit *a, bool holds, const char *what) {
    if (!holds)
        fail(a->pool, STATUS_BUG, "the test suite is not shown to be complete: %s", what);
}

static bool must_test(const SuiteAudit *a, state_id state, uint32_t letter) {
    const uint32_t entry = state * a->letters + letter;
    return a->rows[entry] && !says_nothing(a->rows[entry]) &&
           (!a->suite->is_tested || a->suite->is_tested[entry]);
}

static void read_rows(SuiteAudit *a) {
    const Cover *points = &a->suite->table.points;
    for (state_id state = 0; state < state_count(a->machine); state++) {
        FOR_EACH_ROW (row, a->machine, state) {
            uint64_t tested = 0;
            for (uint32_t letter = 0; letter < a->letters; letter++) {
                if (!cube_contains(points->layout, input_cube(a->machine, row->input),
                                   cover_at(points, letter)))
                    continue;
                a->rows[state * a->letters + letter] = row;
                tested += says_nothing(row) || must_test(a, state, letter);
            }
            const uint32_t open =
                points->layout->binary -
                cube_binary_literals(points->layout, input_cube(a->machine, row->input));
            demand(a, a->suite->is_tested ? tested > 0 : open < 32 && tested >> open > 0,
                   "some inputs are left out");
        }
    }
}

static PrefixClass *class_of(SuiteAudit *a, uint32_t prefix) {
    return &a->classes.at[set_of(a->pool, &a->sets, prefix)];
}

/* Where the letter is among those seen, or would be. */
static size_t place_of_letter(const PrefixClass *own, uint32_t letter) {
    size_t low = 0, high = own->seen.count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (own->seen.at[middle].letter < letter)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const Observation *observed(const PrefixClass *own, uint32_t letter) {
    const size_t place = place_of_letter(own, letter);
    return place < own->seen.count && own->seen.at[place].letter == letter ? &own->seen.at[place]
                                                                           : NULL;
}

/* Most prefixes have one, so the array grows no sooner than it must. */
static void observe(SuiteAudit *a, PrefixClass *own, Observation seen) {
    const size_t place = place_of_letter(own, seen.letter);
    if (own->seen.capacity == 0) {
        own->seen.at = NEW(a->pool, Observation);
        own->seen.capacity = 1;
    }
    INSERT(a->pool, own->seen, place, seen);
}

static uint32_t prefix_after(SuiteAudit *a, uint32_t prefix, uint32_t letter) {
    const Observation *seen = observed(class_of(a, prefix), letter);
    demand(a, seen, "no test takes some transition");
    return seen->to;
}

static void read_tests(SuiteAudit *a) {
    PUSH(a->pool, a->classes, (PrefixClass){.state = a->machine->reset});
    for (const IndexVec *test = a->suite->tests.at; test < VEC_END(a->suite->tests); test++) {
        uint32_t prefix = 0;
        for (const uint32_t *letter = test->at; letter < VEC_END(*test); letter++) {
            const state_id state = a->classes.at[prefix].state;
            const Row *row = state == NO_STATE ? NULL : a->rows[state * a->letters + *letter];
            demand(a, row, "a test leaves what is specified");
            if (!observed(&a->classes.at[prefix], *letter)) {
                observe(a, &a->classes.at[prefix],
                        (Observation){*letter, (uint32_t)a->classes.count, row->output});
                PUSH(a->pool, a->classes, (PrefixClass){.state = row->next});
            }
            prefix = prefix_after(a, prefix, *letter);
        }
    }
}

static void read_basis(SuiteAudit *a) {
    for (state_id state = 0; state < state_count(a->machine); state++)
        a->basis[state] = state == a->machine->reset ? 0 : NO_PREFIX;
    PUSH(a->pool, a->reached, a->machine->reset);
    for (size_t done = 0; done < a->reached.count; done++) {
        const state_id state = a->reached.at[done];
        a->classes.at[a->basis[state]].is_basis = true;
        for (uint32_t letter = 0; letter < a->letters; letter++) {
            const Row *row = a->rows[state * a->letters + letter];
            if (!row || row->next == NO_STATE || a->basis[row->next] != NO_PREFIX ||
                a->suite->proof.entered_by[row->next] != state * a->letters + letter)
                continue;
            a->basis[row->next] = prefix_after(a, a->basis[state], letter);
            PUSH(a->pool, a->reached, row->next);
        }
    }
}

/* Two prefixes of different states must have been seen to differ. One of them leads only into a
 * finite tree, so the walk ends. */
static void demand_apart(SuiteAudit *a, uint32_t first, uint32_t second) {
    if (class_of(a, first)->state == class_of(a, second)->state)
        return;
    a->work.count = 0;
    PUSH(a->pool, a->work, pair_key(first, second));
    for (size_t done = 0; done < a->work.count; done++) {
        const PrefixClass *own = class_of(a, pair_first(a->work.at[done])),
                          *other = class_of(a, pair_second(a->work.at[done]));
        for (size_t i = 0; own->state != other->state && i < own->seen.count; i++) {
            const Observation *seen = &own->seen.at[i], *too = observed(other, seen->letter);
            if (too && !outputs_agree(a->machine, seen->output, too->output))
                return;
            if (too)
                PUSH(a->pool, a->work, pair_key(seen->to, too->to));
        }
    }
    demand(a, false, "no test tells two states apart");
}

static void demand_basis_apart(SuiteAudit *a, const IndexVec *states) {
    for (size_t i = 0; i < states->count; i++) {
        demand(a, a->basis[states->at[i]] != NO_PREFIX, "no test reaches some state");
        for (size_t j = 0; j < i; j++) {
            demand(a, states->at[i] != states->at[j], "a state is counted twice");
            demand_apart(a, a->basis[states->at[i]], a->basis[states->at[j]]);
        }
    }
}

/* From the basis nodes of these states, and from the first prefixes of the path. */
static void demand_identified(SuiteAudit *a, uint32_t prefix, const IndexVec *states,
                              size_t before) {
    if (class_of(a, prefix)->is_basis)
        return;
    keep_time(a->pool, 16 * (states->count + before));
    for (size_t i = 0; i < states->count; i++)
        demand_apart(a, prefix, a->basis[states->at[i]]);
    for (size_t i = 0; i < before; i++)
        demand_apart(a, prefix, a->path.at[i]);
}

static void join_classes(SuiteAudit *a, uint32_t first, uint32_t second) {
    a->work.count = 0;
    PUSH(a->pool, a->work, pair_key(first, second));
    while (a->work.count > 0) {
        const word pair = POP(a->work);
        PrefixClass *kept = class_of(a, pair_first(pair)), *gone = class_of(a, pair_second(pair));
        if (!unite_sets(a->pool, &a->sets, pair_first(pair), pair_second(pair)))
            continue;
        if (class_of(a, pair_first(pair)) != kept) {
            gone = kept;
            kept = class_of(a, pair_first(pair));
        }
        kept->is_basis |= gone->is_basis;
        for (const Observation *seen = gone->seen.at; seen < VEC_END(gone->seen); seen++) {
            const Observation *too = observed(kept, seen->letter);
            if (too)
                PUSH(a->pool, a->work, pair_key(seen->to, too->to));
            else
                observe(a, kept, *seen);
        }
    }
}

static void demand_convergence(SuiteAudit *a, uint32_t first, uint32_t second, uint32_t depth) {
    demand_identified(a, first, &a->reached, a->path.count);
    demand_identified(a, second, &a->reached, a->path.count);
    PUSH(a->pool, a->path, first);
    PUSH(a->pool, a->path, second);
    for (uint32_t letter = 0; depth > 0 && letter < a->letters; letter++) {
        const Observation *seen = observed(class_of(a, first), letter);
        demand(a, !a->suite->is_tested && seen && output_is_complete(a->machine, seen->output),
               "some extra state could hide");
        demand_convergence(a, seen->to, prefix_after(a, second, letter), depth - 1);
    }
    a->path.count -= 2;
}

static void audit_convergence(SuiteAudit *a) {
    const IndexVec *verified = &a->suite->proof.verified;
    demand(a, a->suite->bound >= a->reached.count, "the bound is too low");
    demand_basis_apart(a, &a->reached);
    for (const uint32_t *entry = verified->at; entry < VEC_END(*verified); entry++) {
        const state_id next = a->rows[*entry]->next;
        const uint32_t prefix = prefix_after(a, a->basis[*entry / a->letters], *entry % a->letters);
        if (next == NO_STATE)
            continue;
        demand_convergence(a, prefix, a->basis[next], a->suite->bound - (uint32_t)a->reached.count);
        join_classes(a, prefix, a->basis[next]);
    }

    for (const state_id *state = a->reached.at; state < VEC_END(a->reached); state++) {
        for (uint32_t letter = 0; letter < a->letters; letter++) {
            if (!must_test(a, *state, letter))
                continue;
            const PrefixClass *after = class_of(a, prefix_after(a, a->basis[*state], letter));
            demand(a, after->is_basis || after->state == NO_STATE, "a transition is not verified");
        }
    }
}

/* A prefix that has yet to be followed, and how many lie between it and the basis. */
typedef struct {
    uint32_t prefix, depth;
} OpenPrefix;

typedef struct {
    word *members; /* a set of states for each clique */
    size_t words;
    uint32_t *counts;     /* of each clique, along the trail */
    uint32_t *checked_in; /* for each prefix, a clique plus 1 */
    IndexVec trail;
} CliqueTally;

/* Returns a clique that the trail now takes past the bound, plus 1; or 0. */
static uint32_t tally(SuiteAudit *a, CliqueTally *t, uint32_t prefix, bool adds) {
    const LetterWords *cliques = &a->suite->proof.cliques;
    uint32_t passed = 0;
    for (uint32_t i = (uint32_t)cliques->count; i-- > 0;) {
        if (!bit_test(t->members + i * t->words, a->classes.at[prefix].state))
            continue;
        t->counts[i] = adds ? t->counts[i] + 1 : t->counts[i] - 1;
        passed = t->counts[i] + cliques->at[i].count > a->suite->bound ? i + 1 : passed;
    }
    return passed;
}

static void demand_counted_apart(SuiteAudit *a, CliqueTally *t, uint32_t clique) {
    a->path.count = 0;
    for (const uint32_t *prefix = t->trail.at; prefix < VEC_END(t->trail); prefix++) {
        if (!bit_test(t->members + clique * t->words, a->classes.at[*prefix].state))
            continue;
        if (t->checked_in[*prefix] != clique + 1)
            demand_identified(a, *prefix, &a->suite->proof.cliques.at[clique], a->path.count);
        t->checked_in[*prefix] = clique + 1;
        PUSH(a->pool, a->path, *prefix);
    }
}

static void audit_counting(SuiteAudit *a) {
    const LetterWords *cliques = &a->suite->proof.cliques;
    const size_t words = words_for(state_count(a->machine));
    CliqueTally t = {NEW_ARRAY(a->pool, word, cliques->count * words), words,
                     NEW_ARRAY(a->pool, uint32_t, cliques->count),
                     .checked_in = NEW_ARRAY(a->pool, uint32_t, a->classes.count)};
    for (size_t i = 0; i < cliques->count; i++) {
        demand_basis_apart(a, &cliques->at[i]);
        for (size_t j = 0; j < cliques->at[i].count; j++)
            bit_set(t.members + i * words, cliques->at[i].at[j]);
    }

    VEC(OpenPrefix) open = {0};
    for (size_t i = 0; i < a->reached.count; i++)
        PUSH(a->pool, open, (OpenPrefix){a->basis[a->reached.at[i]], 0});
    while (open.count > 0) {
        const OpenPrefix at = POP(open);
        while (t.trail.count > 0 && t.trail.count >= at.depth)
            tally(a, &t, POP(t.trail), false);
        if (at.depth > 0)
            PUSH(a->pool, t.trail, at.prefix);
        const uint32_t passed = at.depth > 0 ? tally(a, &t, at.prefix, true) : 0;
        if (passed)
            demand_counted_apart(a, &t, passed - 1);

        for (uint32_t letter = 0; !passed && letter < a->letters; letter++) {
            if (!must_test(a, a->classes.at[at.prefix].state, letter))
                continue;
            const uint32_t next = prefix_after(a, at.prefix, letter);
            if (a->classes.at[next].state != NO_STATE && !a->classes.at[next].is_basis)
                PUSH(a->pool, open, (OpenPrefix){next, at.depth + 1});
        }
    }
}

void check_suite(Pool *pool, const TestSuite *suite) {
    const Machine *machine = suite->table.machine;
    const uint32_t states = state_count(machine), letters = suite->table.letters;
    Pool *scratch = pool_new(pool);
    SuiteAudit a = {scratch,
                    suite,
                    machine,
                    letters,
                    NEW_ARRAY(scratch, const Row *, (size_t)states *letters),
                    .basis = NEW_ARRAY(scratch, uint32_t, states)};
    read_rows(&a);
    read_tests(&a);
    read_basis(&a);
    if (suite->proof.cliques.count > 0)
        audit_counting(&a);
    else
        audit_convergence(&a);
    pool_free(scratch);
}
