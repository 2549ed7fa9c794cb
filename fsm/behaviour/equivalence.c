/* Equivalence checking on the product machine, with Hopcroft and Karp's union-find ("A linear
 * algorithm for testing equivalence of finite automata", 1971).
 *
 * Breadth-first search over pairs of states, on just the inputs that the specification defines.
 *
 * Where the implementation leaves a transition open, the search goes on with NO_STATE on its side,
 * which gives no output. So an open transition is a fault only if an output is due after it.
 *
 * Pairs can be as many as the product of the state counts. But to implement a complete
 * specification is to be equivalent to it, and equivalence is transitive: a pair that earlier pairs
 * link needs no visit (Hopcroft and Karp). That leaves at most the sum of the state counts, and the
 * first difference is still a shortest one. The search goes that way until it meets a
 * don't-care. */
#include "fsm/behaviour/equivalence.h"

#include <assert.h>

#include "base/cutoff.h"
#include "fsm/behaviour/union_find.h"
#include "logic/sets.h"

#define NO_NODE UINT32_MAX
#define NO_CASE UINT32_MAX

enum { STEPS_OF_A_CASE = 32 };

typedef enum { EVERY_PAIR, UNLINKED_PAIRS, STARTS_ONLY } PairScope;

typedef struct {
    StatePair pair;
    uint32_t parent;
    uint32_t input; /* that led here, in `ProductSearch.inputs` */
} ProductNode;

typedef struct {
    Pool *pool, *result_pool;
    Stepper *spec, *impl;
    const Comparison *comparison;
    PairScope scope;
    VEC(ProductNode) nodes; /* in the order of the search */
    Keys pairs;             /* those seen, for EVERY_PAIR */
    StateUnionFind sets;    /* those linked, for UNLINKED_PAIRS */
    Cover whole;            /* the inputs of the last state that was found to have cases for all */
    bool met_dont_care;
    Keys inputs;
    VEC(Question) everything, questions;
    Cases due, given, later;
    Keys shown; /* with a delay: the pairs of a state and an output cube that have passed */
    word *shown_key;
    IndexVec first_case, next_case; /* the cases of `given`, chained by their questions */
    VEC(bool) answered;             /* for each question: one case held all of it */
    Cover pieces;
    word *unanswered, *later_unanswered;
    Verdict verdict;
} ProductSearch;

static StatePair pair_at(const ProductSearch *s, uint32_t node) {
    return s->nodes.at[node].pair;
}

static bool needs_visit(ProductSearch *s, StatePair pair, bool is_start) {
    switch (s->scope) {
    case EVERY_PAIR:
        return keys_intern_pair(&s->pairs, pair.spec, pair.impl) == s->nodes.count;
    case UNLINKED_PAIRS:
        return unite_states(s->pool, &s->sets, pair.spec, pair.impl);
    default:
        return is_start;
    }
}

static void reach(ProductSearch *s, StatePair pair, uint32_t parent, const word *input) {
    if (needs_visit(s, pair, parent == NO_NODE))
        PUSH(s->pool, s->nodes, (ProductNode){pair, parent, keys_intern(&s->inputs, input)});
}

static bool record_counterexample(ProductSearch *s, Outcome outcome, uint32_t node,
                                  const word *input) {
    Verdict *verdict = &s->verdict;
    verdict->outcome = outcome;
    verdict->last = pair_at(s, node);
    sequence_add(&verdict->inputs, input, 1);
    for (; s->nodes.at[node].parent != NO_NODE; node = s->nodes.at[node].parent)
        sequence_add(&verdict->inputs, key_of(&s->inputs, s->nodes.at[node].input), 1);
    verdict->start = pair_at(s, node);
    sequence_reverse(&verdict->inputs);
    return false;
}

static bool record_wrong_output(ProductSearch *s, uint32_t node, const word *input,
                                const word *expected, const word *got) {
    const uint32_t words = s->spec->outputs->layout->words;
    s->verdict.expected = COPY_ARRAY(s->result_pool, expected, words);
    s->verdict.got = COPY_ARRAY(s->result_pool, got, words);
    return record_counterexample(s, WRONG_OUTPUT, node, input);
}

static void chain_cases(ProductSearch *s) {
    RESERVE(s->pool, s->first_case, s->questions.count);
    RESERVE(s->pool, s->next_case, s->given.list.count);
    for (size_t i = 0; i < s->questions.count; i++)
        s->first_case.at[i] = NO_CASE;
    for (uint32_t i = (uint32_t)s->given.list.count; i-- > 0;) {
        uint32_t *first = &s->first_case.at[s->given.list.at[i].question];
        s->next_case.at[i] = *first;
        *first = i;
    }
}

/* Whether some of the question's inputs have no case. They are left in `unanswered`. */
static bool find_unanswered(ProductSearch *s, uint32_t question) {
    s->pieces.count = 0;
    for (uint32_t i = s->first_case.at[question]; i != NO_CASE; i = s->next_case.at[i])
        cover_add(&s->pieces, cover_at(&s->given.inputs, i));
    return cover_find_uncovered(s->pool, &s->pieces, s->questions.at[question].input,
                                s->unanswered);
}

static bool is_first_asked_to_show(ProductSearch *s, state_id state, const word *output) {
    const Layout *layout = s->spec->outputs->layout;
    const uint32_t fresh = s->shown.count;
    cube_copy(layout, s->shown_key, output);
    s->shown_key[layout->words] = state;
    return keys_intern(&s->shown, s->shown_key) == fresh;
}

/* Asks of all input symbols at once. False unless each is held by one case, which gives the output.
 */
static bool shows_at_a_glance(ProductSearch *s, state_id state, const word *expected) {
    Pool *scratch = pool_new(s->pool);
    const size_t count = s->everything.count;
    Question *questions = NEW_ARRAY(scratch, Question, count);
    bool *is_held = NEW_ARRAY(scratch, bool, count), is_right = true;
    for (size_t i = 0; i < count; i++)
        questions[i] = (Question){s->everything.at[i].input, expected, false};
    ask(s->impl, state, questions, count, &s->later);
    for (size_t i = 0; i < s->later.list.count; i++) {
        const uint32_t question = s->later.list.at[i].question;
        is_right &=
            cube_contains(s->spec->outputs->layout, expected, cover_at(&s->later.outputs, i));
        is_held[question] |= cube_contains(s->spec->inputs->layout, cover_at(&s->later.inputs, i),
                                           questions[question].input);
    }
    is_right = is_right && !memchr(is_held, false, count);
    pool_free(scratch);
    return is_right;
}

/* With a delay: the next state must show the output on every input. */
static bool shows_next(ProductSearch *s, uint32_t node, const word *input, const word *expected,
                       state_id next) {
    const Layout *outputs = s->spec->outputs->layout;
    if (cube_is_full(outputs, expected) || !is_first_asked_to_show(s, next, expected))
        return true;
    if (s->everything.count > 1 && shows_at_a_glance(s, next, expected))
        return true;
    for (size_t i = 0; i < s->everything.count; i++) {
        const Question question = {s->everything.at[i].input, expected, false};
        ask(s->impl, next, &question, 1, &s->later);
        size_t wrong = 0;
        while (wrong < s->later.list.count &&
               cube_contains(outputs, expected, cover_at(&s->later.outputs, wrong)))
            wrong++;
        const bool is_case = wrong < s->later.list.count;
        if (is_case ||
            cover_find_uncovered(s->pool, &s->later.inputs, question.input, s->later_unanswered)) {
            record_wrong_output(s, node, input, expected,
                                is_case ? cover_at(&s->later.outputs, wrong) : outputs->full);
            sequence_add(&s->verdict.inputs,
                         is_case ? cover_at(&s->later.inputs, wrong) : s->later_unanswered, 1);
            s->verdict.last.impl = next;
            return false;
        }
    }
    return true;
}

/* Holds one case of the implementation against the specification's. */
static bool follow(ProductSearch *s, uint32_t node, Case given, const word *input,
                   const word *output) {
    const word *expected = cover_at(&s->due.outputs, given.question);
    const StatePair next = {s->due.list.at[given.question].next, given.next};
    const state_id *image = s->comparison->image;
    if (s->comparison->delay) {
        if (!shows_next(s, node, input, expected, next.impl))
            return false;
    } else if (!cube_contains(s->spec->outputs->layout, expected, output)) {
        return record_wrong_output(s, node, input, expected, output);
    }
    if (next.spec == NO_STATE)
        return true;
    if (image && image[next.spec] != next.impl) {
        s->verdict.next = next;
        return record_counterexample(s, WRONG_NEXT_STATE, node, input);
    }
    reach(s, next, node, input);
    return true;
}

static void pose_questions(ProductSearch *s) {
    const bool delay = s->comparison->delay;
    s->questions.count = s->answered.count = 0;
    for (size_t i = 0; i < s->due.list.count; i++) {
        const word *wanted = delay ? s->spec->outputs->layout->full : cover_at(&s->due.outputs, i);
        PUSH(s->pool, s->questions,
             (Question){cover_at(&s->due.inputs, i), wanted,
                        delay || s->due.list.at[i].next != NO_STATE});
        PUSH(s->pool, s->answered, false);
    }
}

/* Whether the specification's cases give a next state and every output, on every input. */
static bool leaves_nothing_open(ProductSearch *s) {
    const Cover *inputs = &s->due.inputs, *outputs = &s->due.outputs;
    bool same_inputs = inputs->count == s->whole.count && inputs->count > 0;
    for (size_t i = 0; i < inputs->count; i++) {
        if (s->due.list.at[i].next == NO_STATE ||
            cube_binary_literals(outputs->layout, cover_at(outputs, i)) < outputs->layout->binary)
            return false;
        same_inputs =
            same_inputs && cubes_equal(inputs->layout, cover_at(inputs, i), cover_at(&s->whole, i));
    }
    if (same_inputs)
        return true;
    for (s->whole.count = 0; s->whole.count < inputs->count;)
        cover_add(&s->whole, cover_at(inputs, s->whole.count));
    return ports_all_values_in(s->pool, s->spec->inputs, &s->whole);
}

/* Returns whether the search goes on. */
static bool visit(ProductSearch *s, uint32_t node) {
    const StatePair pair = pair_at(s, node);
    ask(s->spec, pair.spec, s->everything.at, s->everything.count, &s->due);
    s->met_dont_care = s->scope == UNLINKED_PAIRS && !leaves_nothing_open(s);
    if (s->met_dont_care)
        return false;
    pose_questions(s);
    ask(s->impl, pair.impl, s->questions.at, s->questions.count, &s->given);
    for (size_t i = 0; i < s->given.list.count; i++) {
        const Case given = s->given.list.at[i];
        assert(given.question < s->questions.count);
        const word *input = cover_at(&s->given.inputs, i);
        if (!follow(s, node, given, input, cover_at(&s->given.outputs, i)))
            return false;
        if (cube_contains(s->spec->inputs->layout, input, s->questions.at[given.question].input))
            s->answered.at[given.question] = true;
    }
    chain_cases(s);
    keep_time(s->pool, STEPS_OF_A_CASE * (1 + s->due.list.count + s->given.list.count));
    for (uint32_t question = 0; question < s->questions.count; question++)
        if (!s->answered.at[question] && find_unanswered(s, question) &&
            !follow(s, node, (Case){question, NO_STATE}, s->unanswered,
                    s->spec->outputs->layout->full))
            return false;
    return true;
}

static ProductSearch product_search_new(Pool *pool, Stepper *spec, Stepper *impl,
                                        const Comparison *comparison, PairScope scope) {
    ProductSearch s = {.pool = pool_new(pool),
                       .result_pool = pool,
                       .spec = spec,
                       .impl = impl,
                       .comparison = comparison,
                       .scope = scope};
    const Layout *layout = spec->inputs->layout;
    s.pairs = keys_new(s.pool, 1);
    s.inputs = keys_new(s.pool, layout->words);
    s.due = s.given = s.later = cases_new(s.pool, spec);
    s.shown = keys_new(s.pool, spec->outputs->layout->words + 1);
    s.shown_key = NEW_ARRAY(s.pool, word, s.shown.width);
    s.pieces = s.whole = cover_new(s.pool, layout);
    s.unanswered = cube_new(s.pool, layout);
    s.later_unanswered = cube_new(s.pool, layout);
    s.verdict.inputs = sequence_new(pool, spec->inputs);
    const Cover values = ports_values(s.pool, spec->inputs);
    const word *wanted = all_outputs(s.pool, spec->outputs);
    for (size_t i = 0; i < values.count; i++)
        PUSH(s.pool, s.everything, (Question){cover_at(&values, i), wanted, true});
    return s;
}

static Verdict search(Pool *pool, Stepper *spec, Stepper *impl, const Comparison *comparison,
                      PairScope scope) {
    ProductSearch s = product_search_new(pool, spec, impl, comparison, scope);
    const StatePair resets = {spec->reset, impl->reset};
    bool holds = true;
    for (uint32_t start = 0, node = 0; holds && start < MAX(1, comparison->start_count); start++) {
        reach(&s, comparison->start_count > 0 ? comparison->starts[start] : resets, NO_NODE,
              spec->inputs->layout->full);
        while (holds && node < s.nodes.count)
            holds = visit(&s, node++);
    }
    for (uint32_t node = 0; comparison->reached && node < s.nodes.count; node++)
        PUSH(pool, *comparison->reached, pair_at(&s, node));
    pool_free(s.pool);
    return s.met_dont_care ? search(pool, spec, impl, comparison, EVERY_PAIR) : s.verdict;
}

Verdict compare_behaviour(Pool *pool, Stepper *spec, Stepper *impl, const Comparison *comparison) {
    assert(ports_width(spec->inputs) == ports_width(impl->inputs));
    assert(ports_width(spec->outputs) == ports_width(impl->outputs));

    const bool may_link = !comparison->delay && !comparison->image && !comparison->reached;
    return search(pool, spec, impl, comparison, may_link ? UNLINKED_PAIRS : EVERY_PAIR);
}

static void require_passed(Pool *pool, const Stepper *spec, Verdict verdict, const char *stage) {
    if (verdict.outcome != IMPLEMENTS)
        fail(pool, STATUS_BUG,
             "the result of %s differs from its input, from state %s on the inputs '%s'", stage,
             stepper_state_name(spec, pool, verdict.start.spec),
             sequence_string(pool, &verdict.inputs));
}

void require_implements(Pool *pool, Stepper *spec, Stepper *impl, const Comparison *comparison,
                        const char *stage) {
    require_passed(pool, spec, compare_behaviour(pool, spec, impl, comparison), stage);
}

void require_first_clock(Pool *pool, Stepper *spec, Stepper *impl, const Comparison *comparison,
                         const char *stage) {
    assert(comparison->image);

    require_passed(pool, spec, search(pool, spec, impl, comparison, STARTS_ONLY), stage);
}
