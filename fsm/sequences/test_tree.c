/* The tree of tests. Folding is that of state-merging learners. It is what makes suites short: a
 * word that must follow a node may follow any that converges with it, so it can go at the end of a
 * test that is there already. */
#include "fsm/sequences/test_tree.h"

#include "base/cutoff.h"

/* A guess at the way to a node of the basis where no test ends. */
enum { USUAL_TRANSFER = 3 };

static uint32_t add_test_node(TestTree *tree, state_id state, uint32_t letter) {
    PUSH(tree->pool, tree->nodes, (TestNode){state, NO_NODE, letter, NO_NODE, NO_NODE, NO_NODE});
    return (uint32_t)tree->nodes.count - 1;
}

TestTree test_tree_new(Pool *pool, const LetterTable *table, const IndexVec *arrivals,
                       const uint32_t *entered_by, Budget *budget) {
    const size_t entries = (size_t)table->states * table->letters;
    TestTree tree = {pool,
                     table,
                     arrivals,
                     entered_by,
                     budget,
                     .children = no_indices(pool, entries),
                     .towards = no_indices(pool, table->states)};
    for (state_id state = 0; state < table->states; state++)
        add_test_node(&tree, state, 0);
    budget_spend(budget, entries);
    return tree;
}

static void hang(TestTree *tree, uint32_t parent, uint32_t child) {
    TestNode *node = &tree->nodes.at[child];
    node->parent = parent;
    if (in_basis(tree, parent)) {
        const uint32_t entry = parent * tree->table->letters + node->letter;
        tree->children[entry] = child;
        PUSH(tree->pool, tree->touched, entry);
    } else {
        node->sibling = tree->nodes.at[parent].first_child;
        tree->nodes.at[parent].first_child = child;
    }
}

static uint32_t grow(TestTree *tree, uint32_t node, uint32_t letter) {
    uint32_t child = child_of(tree, node, letter);
    if (child != NO_NODE)
        return child;

    const state_id state = tree->nodes.at[node].state,
                   next = entry_at(tree->table, state, letter).next;
    const uint32_t entry = state * tree->table->letters + letter;
    if (in_basis(tree, node) && next != NO_STATE && tree->entered_by[next] == entry)
        return tree->children[entry] = next;
    child = add_test_node(tree, next, letter);
    hang(tree, node, child);
    return child;
}

static uint32_t begin_test(TestTree *tree) {
    PUSH(tree->pool, tree->tests, (IndexVec){0});
    PUSH(tree->pool, tree->next_end, NO_NODE);
    return (uint32_t)tree->tests.count - 1;
}

static void lengthen(TestTree *tree, uint32_t test, const uint32_t *letters, size_t count) {
    IndexVec *own = &tree->tests.at[test];
    RESERVE(tree->pool, *own, own->count + count);
    for (size_t i = 0; i < count; i++)
        own->at[own->count++] = letters[i];
    tree->inputs += count;
    budget_spend(tree->budget, 16 + 4 * count);
}

static void end_test_at(TestTree *tree, uint32_t test, uint32_t node) {
    tree->next_end.at[test] = tree->nodes.at[node].first_end;
    tree->nodes.at[node].first_end = test;
}

static bool has_children(const TestTree *tree, uint32_t node) {
    for (uint32_t letter = 0; in_basis(tree, node) && letter < tree->table->letters; letter++)
        if (child_of(tree, node, letter) != NO_NODE)
            return true;
    return tree->nodes.at[node].first_child != NO_NODE;
}

void load_tests(TestTree *tree, const LetterWords *tests) {
    assert(tree->tests.count == 0);

    uint32_t *ends = NEW_ARRAY(tree->pool, uint32_t, tests->count);
    for (size_t i = 0; i < tests->count; i++) {
        ends[i] = tree->table->machine->reset;
        for (size_t clock = 0; clock < tests->at[i].count; clock++)
            ends[i] = grow(tree, ends[i], tests->at[i].at[clock]);
    }
    for (size_t i = 0; i < tests->count; i++) {
        if (tests->at[i].count == 0 || has_children(tree, ends[i]) ||
            tree->nodes.at[ends[i]].first_end != NO_NODE)
            continue;
        const uint32_t test = begin_test(tree);
        lengthen(tree, test, tests->at[i].at, tests->at[i].count);
        end_test_at(tree, test, ends[i]);
    }
}

/* Whether the outputs conflict on that letter. If not, the children are left to be compared. */
static inline bool step_apart(TestTree *tree, uint32_t a, uint32_t b, uint32_t letter,
                              uint32_t own_child) {
    const uint32_t other_child = child_of(tree, b, letter);
    if (own_child == NO_NODE || other_child == NO_NODE)
        return false;
    const LetterEntry own = entry_at(tree->table, tree->nodes.at[a].state, letter),
                      other = entry_at(tree->table, tree->nodes.at[b].state, letter);
    if (entries_conflict(tree->table, own, other))
        return true;
    if (own.next != other.next)
        PUSH(tree->pool, tree->stack, pair_key(own_child, other_child));
    return false;
}

bool are_apart(TestTree *tree, uint32_t a, uint32_t b) {
    const uint32_t letters = tree->table->letters;
    uint64_t steps = 2;
    bool is_apart = false;
    for (tree->stack.count = 0;;
         a = pair_first(LAST(tree->stack)), b = pair_second(POP(tree->stack))) {
        for (uint32_t letter = 0; in_basis(tree, a) && letter < letters && !is_apart;
             letter++, steps++)
            is_apart = step_apart(tree, a, b, letter, tree->children[a * letters + letter]);
        for (uint32_t child = tree->nodes.at[a].first_child; child != NO_NODE && !is_apart;
             child = tree->nodes.at[child].sibling, steps += 2)
            is_apart = step_apart(tree, a, b, tree->nodes.at[child].letter, child);
        if (is_apart || tree->stack.count == 0)
            break;
    }
    budget_spend(tree->budget, steps);
    keep_time(tree->pool, steps);
    return is_apart;
}

uint32_t cost_of_reaching(const TestTree *tree, uint32_t node) {
    uint32_t cost = 0;
    for (; tree->nodes.at[node].first_end == NO_NODE; node = tree->nodes.at[node].parent, cost++)
        if (in_basis(tree, node))
            return cost + (node == tree->table->machine->reset ? 1 : USUAL_TRANSFER);
    return cost;
}

/* The nearest node of the basis where a test ends, or reset: breadth first, backwards over the
 * verified entries. `towards` then leads from there to the target. */
static state_id nearest_start(TestTree *tree, state_id target) {
    const LetterTable *table = tree->table;
    tree->queue.count = 0;
    PUSH(tree->pool, tree->queue, target);
    for (size_t done = 0;; done++) {
        assert(done < tree->queue.count);
        const state_id state = tree->queue.at[done];
        if (tree->nodes.at[state].first_end != NO_NODE || state == table->machine->reset)
            return state;

        const IndexVec *arrivals = &tree->arrivals[state];
        budget_spend(tree->budget, arrivals->count);
        for (const uint32_t *entry = arrivals->at; entry < VEC_END(*arrivals); entry++) {
            if (tree->children[*entry] != state && tree->entered_by[state] != *entry)
                continue;
            const state_id source = *entry / table->letters;
            if (source == target || tree->towards[source] != NO_ENTRY)
                continue;
            tree->towards[source] = *entry;
            PUSH(tree->pool, tree->queue, source);
        }
    }
}

static uint32_t take_test_at(TestTree *tree, uint32_t node) {
    const uint32_t test = tree->nodes.at[node].first_end;
    if (test == NO_NODE)
        return begin_test(tree);
    tree->nodes.at[node].first_end = tree->next_end.at[test];
    return test;
}

static uint32_t bring_test_to_basis(TestTree *tree, state_id target) {
    state_id state = nearest_start(tree, target);
    const uint32_t test = take_test_at(tree, state);
    while (state != target) {
        const uint32_t letter = tree->towards[state] % tree->table->letters;
        lengthen(tree, test, &letter, 1);
        state = grow(tree, state, letter);
    }
    for (size_t i = 0; i < tree->queue.count; i++)
        tree->towards[tree->queue.at[i]] = NO_ENTRY;
    return test;
}

static uint32_t bring_test_to(TestTree *tree, uint32_t node) {
    tree->stack.count = 0;
    for (; !in_basis(tree, node) && tree->nodes.at[node].first_end == NO_NODE;
         node = tree->nodes.at[node].parent)
        PUSH(tree->pool, tree->stack, tree->nodes.at[node].letter);

    const uint32_t test =
        in_basis(tree, node) ? bring_test_to_basis(tree, node) : take_test_at(tree, node);
    while (tree->stack.count > 0)
        lengthen(tree, test, &(uint32_t){(uint32_t)POP(tree->stack)}, 1);
    return test;
}

uint32_t add_test_word(TestTree *tree, uint32_t node, const uint32_t *letters, size_t count) {
    size_t done = 0;
    for (; done < count && child_of(tree, node, letters[done]) != NO_NODE; done++)
        node = child_of(tree, node, letters[done]);
    budget_spend(tree->budget, done);
    if (done == count)
        return node;

    const uint32_t test = bring_test_to(tree, node);
    lengthen(tree, test, letters + done, count - done);
    for (; done < count; done++)
        node = grow(tree, node, letters[done]);
    end_test_at(tree, test, node);
    return node;
}

void fold_entry(TestTree *tree, uint32_t entry) {
    const state_id next = tree->table->entries[entry].next;
    assert(next != NO_STATE && tree->children[entry] != NO_NODE);
    assert(!in_basis(tree, tree->children[entry]));

    tree->stack.count = 0;
    PUSH(tree->pool, tree->stack, pair_key(tree->children[entry], next));
    tree->children[entry] = next;
    while (tree->stack.count > 0) {
        const uint32_t from = pair_first(LAST(tree->stack)), to = pair_second(POP(tree->stack));
        budget_spend(tree->budget, 4);
        while (tree->nodes.at[from].first_end != NO_NODE)
            end_test_at(tree, take_test_at(tree, from), to);
        for (uint32_t child = tree->nodes.at[from].first_child, sibling; child != NO_NODE;
             child = sibling) {
            sibling = tree->nodes.at[child].sibling;
            const uint32_t there = child_of(tree, to, tree->nodes.at[child].letter);
            if (there == NO_NODE)
                hang(tree, to, child);
            else
                PUSH(tree->pool, tree->stack, pair_key(child, there));
        }
    }
}
