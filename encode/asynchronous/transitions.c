/* Bit-parallel simulation: one pass over the expressions gives 64 total states. */
#include "encode/asynchronous/transitions.h"

#include "encode/asynchronous/flow_table.h"
#include "logic/expr/evaluate.h"

void spend_on_analysis(Pool *pool, Budget *budget, uint64_t steps) {
    if (!budget_spend(budget, steps))
        fail(pool, STATUS_LIMIT, "the circuit has too many states and races to follow%s",
             effort_cut_short(budget->effort) ? " in the time given" : "");
}

/* The values of a variable in the total states from `first` on. */
static word values_of_variable(const TransitionTable *table, uint32_t variable, uint32_t first) {
    const uint32_t inputs = table->input_bits;
    const uint32_t position =
        variable < inputs ? inputs - 1 - variable : 2 * inputs + table->state_bits - 1 - variable;
    word values = 0;
    for (uint32_t i = 0; i < WORD_BITS; i++)
        values |= (word)((first + i) >> position & 1) << i;
    return values;
}

static TotalState entry_at(const Circuit *circuit, const word *variables, const word *values,
                           uint32_t lane) {
    TotalState entry = {0};
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++) {
        const StateBit *own = &circuit->bits[bit];
        uint32_t pins = 0;
        for (uint32_t pin = 0; pin < pin_count(own->type); pin++)
            pins = pins << 1 | bit_test(&values[own->pins[pin]], lane);
        const bool now = bit_test(&variables[ports_width(&circuit->inputs) + bit], lane);
        const Literal next = flip_flop_next(own->type, now, pins);
        entry.next = entry.next << 1 | (next != LITERAL_ZERO);
        entry.is_forbidden = entry.is_forbidden || next == LITERAL_ANY;
    }
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++)
        entry.outputs = entry.outputs << 1 | bit_test(&values[circuit->output_exprs[bit]], lane);
    return entry;
}

TransitionTable tabulate_transitions(Pool *pool, const Circuit *circuit, Budget *budget) {
    assert(circuit->is_clockless);
    TransitionTable table = {ports_width(&circuit->inputs), flip_flop_count(circuit), NULL};
    const uint32_t count = circuit->variables.count;
    if (table.input_bits > MAX_FLOW_INPUTS || count > MAX_FLOW_VARIABLES ||
        ports_width(&circuit->outputs) > MAX_FLOW_OUTPUTS)
        fail(pool, STATUS_LIMIT,
             "without a clock, a circuit has at most %d inputs, %d inputs and state variables "
             "together, and %d outputs; this one has %u, %u and %u",
             MAX_FLOW_INPUTS, MAX_FLOW_VARIABLES, MAX_FLOW_OUTPUTS, table.input_bits, count,
             ports_width(&circuit->outputs));

    const Exprs *exprs = &circuit->exprs;
    word variables[MAX_FLOW_VARIABLES] = {0}, *values = NEW_ARRAY(pool, word, exprs->nodes.count);
    table.entries = NEW_ARRAY(pool, TotalState, (size_t)1 << count);
    for (uint32_t first = 0; first >> count == 0; first += WORD_BITS) {
        spend_on_analysis(pool, budget, exprs->nodes.count + exprs->operands.count + 4096);
        for (uint32_t variable = 0; variable < count; variable++)
            variables[variable] = values_of_variable(&table, variable, first);
        evaluate_words(exprs, variables, values);
        for (uint32_t lane = 0; lane < WORD_BITS && (first + lane) >> count == 0; lane++)
            table.entries[first + lane] = entry_at(circuit, variables, values, lane);
    }
    pool_release(values);
    return table;
}
