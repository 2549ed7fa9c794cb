/* An experiment as a course works it: the successor tree, and then the response to the sequence. */
#include "base/words.h"
#include "draw/tree.h"
#include "draw/written/outputs.h"
#include "explain/sequences/sequences.h"
#include "fsm/sequences/successor_tree.h"
#include "fsm/written/declared.h"

/* Past these, a page is of no use to a reader. */
enum { MOST_TREE_NODES = 48, MOST_STATES_IN_TREE = 24, LONGEST_RESPONSE = 64, MOST_NAMED = 8 };

const char *const sequence_kinds[] = {"synchronizing", "homing", "distinguishing", "tests", NULL};

Sequence declared_letters(Pool *pool, const LetterTable *table, const IndexVec *letters) {
    const Sequence own = sequence_of_letters(pool, table, letters);
    return declared_sequence(pool, table->machine, &own);
}

static const char *letter_string(Pool *pool, const LetterTable *table, uint32_t letter) {
    const Sequence one = declared_letters(pool, table, &(IndexVec){&letter, 1, 1});
    return ports_width(one.ports) > 0 ? sequence_string(pool, &one) : "clock";
}

static const char *states_string(Pool *pool, const Experiment *e, const uint32_t *states,
                                 size_t count, const char *separator) {
    Strings names = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(pool, names, state_name(e->pairs.table->machine, states[i]));
    return join_items(pool, &names, separator);
}

const char *experiment_name(Pool *pool, const Experiment *e) {
    return format_string(pool, "%s%s sequence", e->is_adaptive ? "adaptive " : "",
                         sequence_kinds[e->kind]);
}

static const char *reason_for_none(Pool *pool, const Experiment *e) {
    static const char *const failures[] = {[BY_MERGING] = "lead to one state",
                                           [BY_OUTPUTS] = "give different outputs",
                                           [BY_EITHER] =
                                               "give different outputs or lead to one state"};
    const size_t named = MIN(e->culprits.count, MOST_NAMED);
    if (e->verdict == NONE_FOR_PAIR)
        return format_string(pool, "from %s, no inputs %s",
                             states_string(pool, e, e->culprits.at, 2, " and "),
                             failures[e->pairs.goal]);
    if (e->verdict == NONE_FOR_TARGETS)
        return "no state can be reached from all the others";

    const char *open = "takes a transition that is not specified", *spoils = open;
    if (e->kind == DISTINGUISHING)
        spoils = format_string(pool, "merges two states that have given the same outputs%s%s",
                               e->pairs.table->is_total ? "" : ", or ",
                               e->pairs.table->is_total ? "" : open);
    if (e->verdict == NONE_FOR_BLOCK)
        return format_string(pool, "whatever would narrow down the states %s%s first %s",
                             states_string(pool, e, e->culprits.at, named, ", "),
                             named < e->culprits.count ? ", ..." : "", spoils);
    return format_string(pool,
                         "every branch of the successor tree repeats a node, comes to two states "
                         "that no inputs settle, or %s",
                         spoils);
}

const char *experiment_verdict(Pool *pool, const Experiment *e) {
    if (e->verdict != EXPERIMENT_FOUND)
        return format_string(pool, "there is no %s: %s", experiment_name(pool, e),
                             reason_for_none(pool, e));

    const char *length = format_string(pool, "%s%s", e->is_adaptive ? "at most " : "",
                                       counted(pool, e->length, "input"));
    if (e->lower_bound == e->length)
        return format_string(pool, "a shortest %s takes %s", experiment_name(pool, e), length);
    return format_string(pool, "this %s takes %s; none has fewer than %u, but one may be shorter",
                         experiment_name(pool, e), length, e->lower_bound);
}

IndexVec branch_letters(Pool *pool, const Experiment *e, uint32_t node, Strings *outputs) {
    const uint32_t depth = e->nodes.at[node].depth;
    const IndexVec letters = {NEW_ARRAY(pool, uint32_t, depth), depth, depth};
    if (outputs)
        *outputs = (Strings){NEW_ARRAY(pool, const char *, depth), depth, depth};
    for (const AdaptiveNode *at = &e->nodes.at[node]; at->depth > 0;
         at = &e->nodes.at[at->parent]) {
        letters.at[at->depth - 1] = e->nodes.at[at->parent].letter;
        if (outputs)
            outputs->at[at->depth - 1] =
                value_string(pool, &e->pairs.table->machine->outputs, at->observed);
    }
    return letters;
}

Table *branch_table(Pool *pool, const Experiment *e) {
    Table *table = table_with_heading(
        pool, (const char *const[]){"inputs", "outputs", "began in", "ends in", NULL});
    for (uint32_t i = 0; i < e->nodes.count; i++) {
        const AdaptiveNode *node = &e->nodes.at[i];
        if (node->letter != NO_LETTER)
            continue;
        Strings outputs;
        const IndexVec letters = branch_letters(pool, e, i, &outputs);
        const Sequence inputs = declared_letters(pool, e->pairs.table, &letters);
        add_cell(table, sequence_string(pool, &inputs));
        add_cell(table, join_items(pool, &outputs, ","));
        add_cell(table, states_string(pool, e, node->starts.at, node->starts.count, ", "));
        add_cell(table, states_string(pool, e, node->states.at, 1, ""));
    }
    return table;
}

/* As in a textbook, names of one character stand side by side. */
static const char *block_string(Pool *pool, const Experiment *e, const uint32_t *states,
                                size_t count) {
    const Machine *machine = e->pairs.table->machine;
    bool are_short = true;
    for (state_id state = 0; state < state_count(machine); state++)
        are_short &= strlen(state_name(machine, state)) == 1;
    return format_string(pool, "(%s)",
                         states_string(pool, e, states, count, are_short ? "" : ", "));
}

static void add_adaptive_tree(Document *document, const Experiment *e) {
    Pool *pool = document->pool;
    const LetterTable *table = e->pairs.table;
    TreeItems items = {0};
    for (const AdaptiveNode *node = e->nodes.at; node < VEC_END(e->nodes); node++) {
        TreeItem item = {node->parent,
                         .title = block_string(pool, e, node->states.at, node->states.count)};
        if (node->observed)
            item.label = format_string(
                pool, "%s/%s", letter_string(pool, table, e->nodes.at[node->parent].letter),
                value_string(pool, &table->machine->outputs, node->observed));
        if (node->letter == NO_LETTER && e->kind == DISTINGUISHING)
            item.remark =
                format_string(pool, "began in %s", state_name(table->machine, node->starts.at[0]));
        PUSH(pool, items, item);
    }
    add_text(document, "Each node has the states that the machine may be in, and each arrow the "
                       "input to apply and an output that it may give.");
    add_tree_figure(document, &items);
}

static const char *ending_of(const Experiment *e, const SuccessorNode *node) {
    static const char *const goals[] = {"synchronized", "homed", "distinguished"};
    if (node->prospect == PROSPECT_REACHED)
        return goals[e->kind];
    if (node->prospect == PROSPECT_OPEN)
        return node->repeats ? "repeats" : NULL;
    return node->prospect == PROSPECT_MERGED ? "merged" : "unspecified";
}

static void add_successor_tree(Document *document, const Experiment *e) {
    Pool *pool = document->pool;
    const SuccessorTree tree = successor_tree(pool, e, MOST_TREE_NODES);
    if (tree.nodes.count == 0) {
        add_text(document, "The successor tree is too large to show.");
        return;
    }

    TreeItems items = {0};
    for (const SuccessorNode *node = tree.nodes.at; node < VEC_END(tree.nodes); node++) {
        Text title = text_new(pool);
        FOR_EACH_BLOCK (block, node->blocks)
            put(&title, block_string(pool, e, block + 1, *block));
        PUSH(pool, items,
             (TreeItem){node->parent,
                        node->depth > 0 ? letter_string(pool, e->pairs.table, node->letter) : NULL,
                        text_string(&title), ending_of(e, node), node->is_chosen});
    }
    add_paragraph(
        document,
        "Each node of the successor tree has the states that the machine may be in%s, and each "
        "arrow an input. A branch ends where it succeeds or leaves the same doubt as an earlier "
        "node%s%s.%s",
        e->kind == SYNCHRONIZING ? "" : ", in a bracket for each sequence of outputs",
        e->kind == DISTINGUISHING ? ", or where two states in one bracket have merged" : "",
        e->pairs.table->is_total ? "" : ", or where a next state (*) is not specified",
        tree.is_whole ? "" : " The tree is large, so only the sequence's own branch is followed.");
    add_tree_figure(document, &items);
}

static Table *response_table(Pool *pool, const Experiment *e) {
    const LetterTable *letters = e->pairs.table;
    Table *table =
        table_with_heading(pool, (const char *const[]){"began in", "outputs", "ends in", NULL});
    for (const state_id *start = e->starts.at; start < VEC_END(e->starts); start++) {
        Strings outputs = {0};
        state_id state = *start;
        for (size_t i = 0; i < e->letters.count; i++) {
            const LetterEntry entry = entry_at(letters, state, e->letters.at[i]);
            PUSH(pool, outputs, output_string(pool, letters->machine, entry.output));
            state = entry.next;
        }
        add_cell(table, state_name(letters->machine, *start));
        add_cell(table, has_outputs(letters->machine) ? join_items(pool, &outputs, ",") : "-");
        add_cell(table, state_name(letters->machine, state));
    }
    return table;
}

void add_experiment(Document *document, const Experiment *e) {
    static const char *const purposes[] = {
        "brings the machine to one and the same state, wherever it began",
        "gives outputs that tell in which state the machine ends",
        "gives outputs that tell in which state the machine began"};
    Pool *pool = document->pool;
    const bool is_found = e->verdict == EXPERIMENT_FOUND,
               is_small = e->starts.count <= MOST_STATES_IN_TREE && e->length <= LONGEST_RESPONSE;
    add_paragraph(document, "%s %s %s.%s", e->is_adaptive ? "An" : "A", experiment_name(pool, e),
                  purposes[e->kind],
                  e->is_adaptive ? " Each input may depend on the outputs so far." : "");
    if (is_small && !e->is_adaptive)
        add_successor_tree(document, e);
    else if (is_found && is_small && e->nodes.count <= MOST_TREE_NODES)
        add_adaptive_tree(document, e);
    else if (is_found)
        add_text(document, "The tree is too large to show.");

    add_paragraph(document, "Here %s.", experiment_verdict(pool, e));
    if (!is_found || e->length == 0)
        return;
    if (e->is_adaptive) {
        add_table(document, branch_table(pool, e));
        return;
    }
    const Sequence inputs = declared_letters(pool, e->pairs.table, &e->letters);
    add_formulas(document, format_string(pool, "%s\n", sequence_string(pool, &inputs)));
    if (is_small)
        add_table(document, response_table(pool, e));
}
