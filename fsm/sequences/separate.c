/* Choosing separating words on the fly, as the H-method does, by a beam search of our own.
 *
 * One word is sought for all rivals at once, at the least cost in new clocks. Letters that the tree
 * has already cost nothing, after the node or after a rival, so the words come to agree as those of
 * an adaptive distinguishing sequence do, and to overlap. A rival is lost if the word makes its
 * state one that cannot be told from the node's; it then needs another word. */
#include "fsm/sequences/separate.h"

#include "base/cutoff.h"

/* Costs are in eighths of a clock. */
enum { CLOCK = 8, LOST_RIVAL = 2 * CLOCK, ANOTHER_WORD = 5 * CLOCK, NOISE = CLOCK };
/* A wider beam finds cheaper words. Where words are long or rivals many, it is one wide. */
enum { BEAM_WIDTH = 4, LONG_WORD = 24, MANY_RIVALS = 100 };

/* Past these letters and steps, a prefix tries only the letters that are there already. Where they
 * have given only whole words, it tries on for longer. */
enum { FEWEST_LETTERS = 3, LETTER_STEPS = 900, LAST_LETTER_STEPS = 2000 };

/* Where a word has led. */
typedef struct {
    state_id state;
    uint32_t node; /* NO_NODE once it has left the tree */
} WordEnd;

typedef struct {
    uint32_t parent, letter;
    WordEnd own;
    uint64_t cost, estimate; /* so far; and with a guess at the rest */
    uint32_t first, alive;   /* the rivals that are neither apart nor lost */
    bool has_lost, has_separated;
} WordPrefix;

struct NodeSeparator {
    Pool *pool;
    const PairDistances *pairs;
    Random *random;
    TestTree *tree;
    VEC(WordPrefix) prefixes;
    VEC(WordEnd) rivals, next_rivals;
    WordPrefix beam[BEAM_WIDTH], best;
    size_t beam_count, width;
    IndexVec letters;
};

NodeSeparator *node_separator_new(Pool *pool, const PairDistances *pairs, Random *random) {
    NodeSeparator *separator = NEW(pool, NodeSeparator);
    *separator = (NodeSeparator){pool, pairs, .random = random};
    return separator;
}

/* Returns the cost of the step. */
static inline uint32_t advance(const TestTree *tree, WordEnd *end, uint32_t letter, state_id next) {
    const uint32_t node = end->node;
    *end = (WordEnd){next, child_of(tree, node, letter)};
    if (end->node != NO_NODE)
        return 0;
    return CLOCK + (node == NO_NODE ? 0 : CLOCK * cost_of_reaching(tree, node));
}

/* With `keeps`, the rivals that stay alive are put in `next_rivals`. Without, a prefix that is too
 * dear for the beam may come back with no rivals, and nothing separated. */
static WordPrefix prolong(NodeSeparator *s, uint32_t parent, uint32_t letter, bool keeps) {
    const LetterTable *table = s->pairs->table;
    const WordPrefix *from = &s->prefixes.at[parent];
    const LetterEntry own = entry_at(table, from->own.state, letter);
    WordPrefix to = *from;
    to.parent = parent;
    to.letter = letter;
    to.first = (uint32_t)s->next_rivals.count;
    to.alive = 0;
    to.cost += advance(s->tree, &to.own, letter, own.next);

    uint32_t farthest = 0;
    uint64_t owed = 0; /* by the rivals that have left the tree */
    const bool is_full = !keeps && s->beam_count == s->width;
    const uint64_t too_dear = is_full ? s->beam[s->width - 1].estimate : UINT64_MAX;
    for (uint32_t i = 0; i < from->alive; i++) {
        if (to.cost > too_dear)
            return (WordPrefix){0};
        budget_spend(s->tree->budget, 3);
        WordEnd rival = s->rivals.at[from->first + i];
        const LetterEntry other = entry_at(table, rival.state, letter);
        to.cost += advance(s->tree, &rival, letter, other.next);
        if (entries_conflict(table, own, other)) {
            to.has_separated = true;
            continue;
        }

        const bool goes_on = own.next != NO_STATE && other.next != NO_STATE;
        const uint32_t distance = goes_on ? pair_distance(s->pairs, own.next, other.next) : 0;
        if (distance == 0) {
            to.cost += to.has_lost ? 0 : ANOTHER_WORD;
            to.cost +=
                LOST_RIVAL + CLOCK * (uint64_t)pair_distance(s->pairs, from->own.state,
                                                             s->rivals.at[from->first + i].state);
            to.has_lost = true;
            continue;
        }
        to.alive++;
        farthest = MAX(farthest, distance);
        owed += rival.node == NO_NODE ? distance : 0;
        if (keeps)
            PUSH(s->pool, s->next_rivals, rival);
    }
    to.estimate =
        to.cost + (2 * (owed + farthest) + bits_to_number(to.alive)) * (uint64_t)CLOCK / 2;
    budget_spend(s->tree->budget, 8);
    return to;
}

static void consider(NodeSeparator *s, uint32_t parent, uint32_t letter) {
    keep_time(s->pool, 8 + 3 * s->prefixes.at[parent].alive);
    WordPrefix prefix = prolong(s, parent, letter, false);
    prefix.estimate += random_below(s->random, NOISE);
    if (prefix.alive == 0 && prefix.has_separated && prefix.estimate < s->best.estimate)
        s->best = prefix;
    if (prefix.alive == 0 || prefix.cost >= s->best.cost)
        return;

    size_t place = MIN(s->beam_count, s->width);
    for (; place > 0 && prefix.estimate < s->beam[place - 1].estimate; place--)
        if (place < s->width)
            s->beam[place] = s->beam[place - 1];
    if (place < s->width)
        s->beam[place] = prefix;
    s->beam_count = MIN(s->beam_count + 1, s->width);
}

static bool has_tried_enough(const NodeSeparator *s, uint64_t steps) {
    if (s->beam_count > 0)
        return steps > LETTER_STEPS;
    return s->best.has_separated && steps > LAST_LETTER_STEPS;
}

/* Of letters that act alike, the first and those that are there already. */
static void consider_letters(NodeSeparator *s, uint32_t parent) {
    const LetterTable *table = s->pairs->table;
    const uint32_t node = s->prefixes.at[parent].own.node;
    const bool has_letters = node != NO_NODE && !in_basis(s->tree, node) &&
                             s->tree->nodes.at[node].first_child != NO_NODE;
    const uint64_t start = s->tree->budget->spent;
    for (uint32_t letter = 0, met = 0; letter < table->letters; letter++) {
        const bool is_first = met < table->distinct.count && table->distinct.at[met] == letter;
        met += is_first;
        const bool has_enough =
            met > FEWEST_LETTERS && has_tried_enough(s, s->tree->budget->spent - start);
        if (has_enough && !has_letters)
            return;
        if ((is_first && !has_enough) ||
            (has_letters && child_of(s->tree, node, letter) != NO_NODE))
            consider(s, parent, letter);
    }
}

static void search_level(NodeSeparator *s, size_t first) {
    s->beam_count = 0;
    for (size_t parent = first; parent < s->prefixes.count; parent++)
        consider_letters(s, (uint32_t)parent);

    s->next_rivals.count = 0;
    for (size_t i = 0; i < s->beam_count; i++) {
        const WordPrefix kept = prolong(s, s->beam[i].parent, s->beam[i].letter, true);
        PUSH(s->pool, s->prefixes, kept);
    }
    s->rivals.count = 0;
    for (size_t i = 0; i < s->next_rivals.count; i++)
        PUSH(s->pool, s->rivals, s->next_rivals.at[i]);
}

/* Leaves in `letters` a word that separates at least one rival. */
static void choose_word(NodeSeparator *s, uint32_t node, const IndexVec *rivals) {
    const TestNode *nodes = s->tree->nodes.at;
    state_id hardest = nodes[rivals->at[0]].state;
    s->rivals.count = s->prefixes.count = s->letters.count = 0;
    for (const uint32_t *rival = rivals->at; rival < VEC_END(*rivals); rival++) {
        PUSH(s->pool, s->rivals, (WordEnd){nodes[*rival].state, *rival});
        if (pair_distance(s->pairs, nodes[node].state, nodes[*rival].state) >
            pair_distance(s->pairs, nodes[node].state, hardest))
            hardest = nodes[*rival].state;
    }
    const uint32_t farthest = pair_distance(s->pairs, nodes[node].state, hardest);
    PUSH(s->pool, s->prefixes,
         (WordPrefix){.own = {nodes[node].state, node}, .alive = (uint32_t)rivals->count});

    s->best = (WordPrefix){.cost = UINT64_MAX, .estimate = UINT64_MAX};

    size_t first = 0;
    for (uint32_t left = 2 * farthest + LONG_WORD;
         left > 0 && first < s->prefixes.count && !s->tree->budget->exhausted; left--) {
        const size_t end = s->prefixes.count;
        s->width =
            farthest > LONG_WORD || s->prefixes.at[first].alive > MANY_RIVALS ? 1 : BEAM_WIDTH;
        search_level(s, first);
        first = end;
    }
    if (!s->best.has_separated) {
        add_settling_word(s->pool, s->pairs, nodes[node].state, hardest, &s->letters);
        return;
    }

    for (const WordPrefix *at = &s->best; at != s->prefixes.at; at = &s->prefixes.at[at->parent])
        INSERT(s->pool, s->letters, 0, at->letter);
}

/* How many letters of the word tell the two states apart; 0 if it does not. */
static size_t separating_length(const NodeSeparator *s, state_id a, state_id b) {
    const LetterTable *table = s->pairs->table;
    for (size_t i = 0; i < s->letters.count && a != NO_STATE && b != NO_STATE && a != b; i++) {
        const LetterEntry own = entry_at(table, a, s->letters.at[i]),
                          other = entry_at(table, b, s->letters.at[i]);
        if (entries_conflict(table, own, other))
            return i + 1;
        a = own.next;
        b = other.next;
    }
    return 0;
}

void separate_node(NodeSeparator *s, TestTree *tree, uint32_t node, IndexVec *rivals) {
    s->tree = tree;
    const state_id state = tree->nodes.at[node].state;
    while (rivals->count > 0 && !tree->budget->exhausted) {
        choose_word(s, node, rivals);
        size_t longest = 0, kept = 0;
        for (const uint32_t *rival = rivals->at; rival < VEC_END(*rivals); rival++) {
            const size_t length = separating_length(s, state, tree->nodes.at[*rival].state);
            longest = MAX(longest, length);
        }
        assert(longest > 0);
        add_test_word(tree, node, s->letters.at, longest);

        for (size_t i = 0; i < rivals->count; i++) {
            const uint32_t rival = rivals->at[i];
            const size_t length = separating_length(s, state, tree->nodes.at[rival].state);
            if (length > 0)
                add_test_word(tree, rival, s->letters.at, length);
            else
                rivals->at[kept++] = rival;
        }
        rivals->count = kept;
    }
}
