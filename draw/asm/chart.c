/* The blocks of a chart. Where conditions were written, each is a decision, in the order in which
 * they win, and is left out where those before it have settled it. A timer is a decision of its
 * own.
 */
#include "draw/asm/chart.h"

#include "draw/wrap.h"
#include "draw/written/outputs.h"
#include "draw/written/words.h"
#include "fsm/written/describe.h"
#include "logic/sets.h"

enum { WORDS_WIDTH = 20 }; /* in characters */

static bool same_node(Pool *pool, const Machine *machine, const AsmNode *a, const AsmNode *b) {
    if (a->condition && b->condition)
        return a->is_timer == b->is_timer && a->branches[0] == b->branches[0] &&
               a->branches[1] == b->branches[1] && strcmp(a->condition, b->condition) == 0;
    if (a->condition || b->condition || a->next != b->next || a->waits != b->waits)
        return false;
    if (a->outputs.formulas.count + b->outputs.formulas.count == 0 && a->outputs.bits &&
        b->outputs.bits)
        return memcmp(a->outputs.bits, b->outputs.bits, ports_width(declared_outputs(machine))) ==
               0;
    return strcmp(outputs_signature(pool, machine, &a->outputs),
                  outputs_signature(pool, machine, &b->outputs)) == 0;
}

uint32_t add_asm_node(Pool *pool, const Machine *machine, AsmBlock *block, AsmNode node) {
    if (node.condition && node.branches[0] == node.branches[1])
        return node.branches[0];
    for (uint32_t i = 0; i < block->nodes.count; i++)
        if (same_node(pool, machine, &block->nodes.at[i], &node))
            return i;
    if (block->nodes.count == MAX_ASM_NODES)
        fail(pool, STATUS_LIMIT,
             "a state has more than the limit of %d decisions and exits for a chart",
             MAX_ASM_NODES);
    PUSH(pool, block->nodes, node);
    return (uint32_t)block->nodes.count - 1;
}

typedef struct {
    Pool *pool;
    const Machine *machine;
    state_id state;
    Exits exits;
    AsmBlock block;
} BlockWriter;

/* What is known on a path: its inputs, and the clocks of the state. */
typedef struct {
    Cover inputs;
    uint32_t first, last;
} PathKnowledge;

static uint32_t add_end(BlockWriter *w, const WrittenTransition *transition, bool waits) {
    const bool is_timed = timer_length(w->machine, w->state) > 1;
    AsmNode end = {.next = waits ? w->state : NO_STATE, .waits = waits && is_timed};
    if (waits || w->machine->kind == MOORE)
        end.outputs = waiting_outputs(w->pool, w->machine, w->state);
    if (transition) {
        end.next = transition->to;
        end.outputs = outputs_in(w->pool, w->machine, w->state, transition);
    }
    return add_asm_node(w->pool, w->machine, &w->block, end);
}

/* "!go" is "go", with its ways swapped. */
static uint32_t add_decision(BlockWriter *w, const char *condition, uint32_t no, uint32_t yes) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_[]";
    const bool is_negated = *condition == '!' && span_consists_of(span_of(condition + 1), plain);
    return add_asm_node(w->pool, w->machine, &w->block,
                        (AsmNode){condition + is_negated,
                                  .branches = {is_negated ? yes : no, is_negated ? no : yes}});
}

static const char *amount_of(const BlockWriter *w, const Exit *exit) {
    const char *after = exit->transition->after;
    if (after && parse_clocks(w->pool, w->machine, after, NOWHERE) == exit->after)
        return after;
    return w->machine->written->states.at[w->state].hold;
}

static uint32_t add_exits(BlockWriter *w, size_t index, PathKnowledge known) {
    Cover taken = {0};
    for (; index < w->exits.count && taken.count == 0; index++)
        if (w->exits.at[index].after <= known.last)
            taken = cover_intersection(w->pool, &known.inputs, &w->exits.at[index].guard);
    if (taken.count == 0)
        return add_end(w, NULL,
                       w->machine->written->stays ||
                           known.first < timer_length(w->machine, w->state));

    const Exit *exit = &w->exits.at[index - 1];
    if (exit->after > known.first) {
        const uint32_t no =
            add_exits(w, index, (PathKnowledge){known.inputs, known.first, exit->after - 1});
        const uint32_t yes =
            add_exits(w, index - 1, (PathKnowledge){known.inputs, exit->after, known.last});
        return add_asm_node(w->pool, w->machine, &w->block,
                            (AsmNode){amount_of(w, exit), true, .branches = {no, yes}});
    }

    const uint32_t yes = add_end(w, exit->transition, false);
    known.inputs = cover_difference(w->pool, &known.inputs, &exit->guard);
    if (known.inputs.count == 0)
        return yes;
    const char *condition = exit->transition->is_else
                                ? describe_guard(w->pool, w->machine, &exit->guard)
                                : condition_of(w->pool, w->machine, exit->transition);
    return add_decision(w, condition, add_exits(w, index, known), yes);
}

static AsmBlock block_as_written(Pool *pool, const Wording *wording, state_id state) {
    BlockWriter w = {pool, wording->machine, state, .exits = state_exits(pool, wording, state)};
    if (w.exits.count > MAX_ASM_NODES)
        fail(pool, STATUS_LIMIT, "state %s has more than the limit of %d transitions for a chart",
             state_name(w.machine, state), MAX_ASM_NODES);
    add_exits(&w, 0, (PathKnowledge){ports_values(pool, &w.machine->inputs), 1, UINT32_MAX});
    return w.block;
}

static bool is_silent(const AsmNode *node) {
    return node->condition || (node->next == NO_STATE && !node->outputs.bits);
}

static const char *lines_of(Pool *pool, const Strings *items) {
    Strings lines = {0};
    for (size_t i = 0; i < items->count; i++)
        if (items->at[i])
            PUSH(pool, lines, wrap_words(pool, items->at[i], WORDS_WIDTH));
    return join_items(pool, &lines, "\n");
}

/* An output is in the state's box if every path gives it alike, and else on the paths. */
static void show_outputs(Pool *pool, ShownOutputs *shown, AsmBlock *block, state_id state) {
    Strings *items = NEW_ARRAY(pool, Strings, block->nodes.count), common = {0};
    bool is_first = true;
    for (size_t i = 0; i < block->nodes.count; i++) {
        if (is_silent(&block->nodes.at[i]))
            continue;
        items[i] = items_by_port(shown, &block->nodes.at[i].outputs);
        for (size_t port = 0; port < items[i].count; port++) {
            const char *own = items[i].at[port];
            if (is_first)
                PUSH(pool, common, own);
            else if (!own || (common.at[port] && strcmp(common.at[port], own) != 0))
                common.at[port] = NULL;
        }
        is_first = false;
    }

    block->shown = lines_of(pool, &common);
    for (size_t i = 0; i < block->nodes.count; i++) {
        AsmNode *node = &block->nodes.at[i];
        for (size_t port = 0; port < items[i].count; port++)
            items[i].at[port] = common.at[port] ? NULL : items[i].at[port];
        if (!node->condition && node->next == state && !node->waits &&
            timer_length(shown->machine, state) > 1)
            PUSH(pool, items[i], "(timer restarts)");
        const char *lines = lines_of(pool, &items[i]);
        node->shown = *lines ? lines : NULL;
    }
}

/* Whether its rows have all that its author said. */
static bool is_table_of_bits(const Machine *machine) {
    if (machine->timers || is_symbolic(&machine->inputs) || has_derived_ports(machine))
        return false;
    const Written *written = machine->written;
    bool is_plain =
        !written || (!written->has_priority && defaults_of(machine)->formulas.count == 0);
    for (size_t i = 0; written && i < written->transitions.count; i++)
        is_plain &= !written->transitions.at[i].when &&
                    written->transitions.at[i].outputs.formulas.count == 0;
    for (size_t i = 0; written && i < written->states.count; i++)
        is_plain &= written->states.at[i].outputs.formulas.count == 0;
    return is_plain;
}

const char *decision_words(Pool *pool, const AsmNode *decision) {
    return wrap_words(
        pool, format_string(pool, "%s%s", decision->is_timer ? "after " : "", decision->condition),
        WORDS_WIDTH);
}

static const char *chart_legend(Pool *pool, const ShownOutputs *shown) {
    enum { LEGEND_WIDTH = 60 };
    const Machine *machine = shown->machine;
    const char *const sentences[] = {
        defaults_legend(shown), machine->timers ? "after N: from the state's Nth clock on" : "",
        parameters_legend(pool, parameters_of(machine))};
    Strings lines = {0};
    for (size_t i = 0; i < COUNT_OF(sentences); i++)
        if (*sentences[i])
            PUSH(pool, lines, wrap_words(pool, sentences[i], LEGEND_WIDTH));
    return join_items(pool, &lines, "\n");
}

AsmChart asm_chart(Pool *pool, const Machine *machine) {
    AsmChart chart = {machine, .blocks = NEW_ARRAY(pool, AsmBlock, state_count(machine))};
    const Wording *wording =
        is_table_of_bits(machine) ? NULL : parse_wording(pool, in_words(pool, machine));
    ShownOutputs shown = outputs_against_usual(pool, machine);
    for (state_id state = 0; state < state_count(machine); state++) {
        AsmBlock *block = &chart.blocks[state];
        *block =
            wording ? block_as_written(pool, wording, state) : block_of_rows(pool, machine, state);
        show_outputs(pool, &shown, block, state);
        for (size_t i = 0; i < block->nodes.count; i++)
            chart.decisions += block->nodes.at[i].condition != NULL;
    }
    chart.legend = chart_legend(pool, &shown);
    check_asm_chart(pool, &chart);
    return chart;
}
