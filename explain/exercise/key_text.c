/* The key as an answer that earns full marks. */

#include "explain/exercise/key_text.h"
#include "base/sort.h"
#include "base/words.h"
#include "explain/exercise/cells.h"
#include "fsm/graph.h"
#include "fsm/minimize/classes.h"
#include "fsm/state_table.h"
#include "logic/expr/print.h"
#include "logic/pla/notation.h"

static const char *typed_name(Pool *pool, const char *name) {
    const bool is_keyword =
        is_listed(span_of(name), "reset name task code codes input output state "
                                 "states kind type first second table next wire");
    return is_keyword ? quoted(pool, name) : quoted_if_needed(pool, name, "/|=,;:{}()*-");
}

static const char *joined_names(Pool *pool, const Names *names) {
    Text text = text_new(pool);
    for (uint32_t id = 0; id < names->count; id++)
        put_format(&text, "%s%s", id > 0 ? " " : "", name_of(names, id));
    return text_string(&text);
}

const char *named_heading(Pool *pool, const Ports *inputs, const word *column) {
    const char *value = column_heading(pool, inputs, column);
    if (is_symbolic(inputs))
        return typed_name(pool, value);
    return ports_width(inputs) == 1
               ? format_string(pool, "%s=%s", name_of(&inputs->names, 0), value)
               : value;
}

static const Machine *named_by_codes(Pool *pool, const Machine *machine) {
    Machine *coded = COPY_ARRAY(pool, machine, 1);
    coded->states = names_new(pool);
    for (state_id state = 0; state < state_count(machine); state++)
        names_intern(&coded->states,
                     span_of(cube_string(pool, machine->codes.layout, state_code(machine, state))));
    return coded;
}

Table *headed_table(Pool *pool, const Machine *machine, bool by_code) {
    const Cover columns = every_input(pool, &machine->inputs);
    Table *table =
        state_table(pool, by_code ? named_by_codes(pool, machine) : machine, &columns, typed_name);
    for (size_t i = 0; i < columns.count; i++)
        table->cells.at[1 + i] = named_heading(pool, &machine->inputs, cover_at(&columns, i));
    return table;
}

static const char *block_string(Pool *pool, const Machine *machine, const Partition *partition,
                                state_id member) {
    Text text = text_new(pool);
    for (state_id state = 0; member != NO_STATE && state < partition->states; state++)
        if (partition->block[state] == partition->block[member])
            put_format(&text, "%c%s", text.length > 0 ? ',' : '{',
                       typed_name(pool, state_name(machine, state)));
    put(&text, member == NO_STATE ? "-" : "}");
    return text_string(&text);
}

static bool leads_block(const Partition *partition, state_id state) {
    for (state_id earlier = 0; earlier < state; earlier++)
        if (partition->block[earlier] == partition->block[state])
            return false;
    return true;
}

/* The states that are dropped are left out. */
static void put_partition(Text *text, const char *label, const Task *task,
                          const Partition *blocks) {
    const bool *kept = task->kind == TASK_MINIMIZE ? kept_states(text->pool, task) : NULL;
    put_format(text, "%s:", label);
    for (state_id state = 0; state < blocks->states; state++)
        if (leads_block(blocks, state) && (!kept || kept[state]))
            put_format(text, " %s", block_string(text->pool, task->design.machine, blocks, state));
    put_char(text, '\n');
}

/* Some state that the block leads to, or NO_STATE. */
static state_id next_of_block(const Machine *machine, const Partition *partition, state_id member,
                              const word *input) {
    state_id next = NO_STATE;
    for (state_id state = 0; state < partition->states && next == NO_STATE; state++)
        if (partition->block[state] == partition->block[member])
            next = cell_of(machine, state, input).next;
    return next;
}

Table *component_table(Pool *pool, const SolvedTask *solved, size_t component) {
    const Machine *machine = solved->task.design.machine;
    const Partition *own = &solved->solution.components[component];
    const bool reads_first = component == 1 && solved->task.shape == SHAPE_SERIAL;
    const Partition each = partition_zero(pool, own->states), *rows = reads_first ? &each : own;
    const Cover inputs = every_input(pool, &machine->inputs);
    Table *table = table_new(pool, 1 + reads_first + inputs.count);
    add_cell(table, reads_first ? "second" : "state");
    if (reads_first)
        add_cell(table, "first");
    for (size_t i = 0; i < inputs.count; i++)
        add_cell(table, named_heading(pool, &machine->inputs, cover_at(&inputs, i)));

    for (state_id state = 0; state < own->states; state++) {
        if (!leads_block(rows, state))
            continue;
        add_cell(table, block_string(pool, machine, own, state));
        if (reads_first)
            add_cell(table, block_string(pool, machine, solved->solution.components, state));
        for (size_t i = 0; i < inputs.count; i++)
            add_cell(table,
                     block_string(pool, machine, own,
                                  next_of_block(machine, rows, state, cover_at(&inputs, i))));
    }
    return table;
}

const char *typed_pin_name(Pool *pool, const Task *task, const char *flip_flop, char pin) {
    const bool is_usual = !task->state_variables && task->kind != TASK_DESIGN &&
                          *flip_flop == 'Q' &&
                          span_consists_of(span_of(flip_flop + 1), "0123456789");
    return is_usual ? format_string(pool, "%c%s", pin, flip_flop + 1)
                    : format_string(pool, "%s.%c", expr_name(pool, flip_flop), pin);
}

void put_typed_equations(Text *text, const Task *task, const Circuit *circuit) {
    Pool *pool = text->pool;
    const Formulas formulas = circuit_formulas(pool, circuit);
    Strings targets = {0};
    for (uint32_t bit = 0; bit < flip_flop_count(circuit); bit++)
        for (const char *pin = circuit->bits[bit].type->pins; *pin; pin++)
            PUSH(pool, targets, typed_pin_name(pool, task, flip_flop_name(circuit, bit), *pin));
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++)
        PUSH(pool, targets, expr_name(pool, name_of(&circuit->outputs.names, bit)));
    put_equation_list(text, targets.at, formulas.bodies, targets.count, &formulas.exprs,
                      &formulas.inputs);
}

static void put_codes(Text *text, const Circuit *circuit) {
    put(text, "codes:");
    for (state_id state = 0; state < circuit->states.count; state++)
        put_format(
            text, " %s=%s", typed_name(text->pool, name_of(&circuit->states, state)),
            cube_string(text->pool, circuit->codes.layout, cover_at(&circuit->codes, state)));
    put_char(text, '\n');
}

static void put_trace(Text *text, const Task *task, const TaskSolution *solution) {
    Pool *pool = text->pool;
    const History *trace = &solution->trace;
    const Machine *machine =
        shows_codes(task) ? named_by_codes(pool, solution->target) : solution->target;
    Text states = text_new(pool), outputs = text_new(pool);
    for (size_t i = 0; i < trace->stretches.count; i++) {
        for (uint64_t clock = 0; clock < trace->stretches.at[i].clocks; clock++) {
            const char *output =
                value_string(pool, &machine->outputs, cover_at(&trace->outputs, i));
            put_format(&states, " %s",
                       typed_name(pool, state_name(machine, trace->stretches.at[i].state)));
            put_format(&outputs, " %s",
                       is_symbolic(&machine->outputs) ? typed_name(pool, output) : output);
        }
    }
    if (knows_states(task))
        put_format(text, "states:%s\n", text_string(&states));
    if (has_outputs(machine))
        put_format(text, "outputs:%s\n", text_string(&outputs));
}

static void put_machine(Text *text, const Task *task, const Machine *target) {
    put(text, "table:\n");
    if (ports_width(&target->inputs) > 1 && !is_symbolic(&target->inputs))
        put_format(text, "# The columns are the values of %s.\n",
                   joined_names(text->pool, &target->inputs.names));
    put_table(text, headed_table(text->pool, target, shows_codes(task)), false);
    if (!shows_codes(task) && !task->all_states)
        put_format(text, "reset: %s\n", typed_name(text->pool, state_name(target, target->reset)));
}

static void put_primes(Text *text, const SolvedTask *solved) {
    const Cover *primes = &solved->solution.primes;
    put(text, "primes:");
    for (size_t i = 0; i < primes->count; i++)
        put_format(text, "%s %s", i > 0 ? "," : "",
                   term_string(text->pool, solved->task.design.function, cover_at(primes, i),
                               solved->task.product_of_sums));
    put_char(text, '\n');
}

void put_typed_answer(Text *text, const SolvedTask *solved, Topic topic) {
    const Task *task = &solved->task;
    const TaskSolution *solution = &solved->solution;
    for (size_t i = 0; topic == ASK_ROUNDS && i < solution->rounds.count; i++)
        put_partition(text, format_string(text->pool, "P%zu", i + 1), task,
                      &solution->rounds.at[i]);
    for (size_t i = 0; topic == ASK_CLOSED && i < solution->closed.count; i++)
        put_partition(text, "closed", task, &solution->closed.at[i]);
    for (size_t i = 0; topic == ASK_COMPONENTS && i < 2; i++)
        put_partition(text, i == 0 ? "first" : "second", task, &solution->components[i]);
    for (size_t i = 0; topic == ASK_TABLES && i < 2; i++) {
        put(text, i == 0 ? "first table:\n" : "\nsecond table:\n");
        put_table(text, component_table(text->pool, solved, i), false);
    }

    if (topic == ASK_PARTITION)
        put_partition(text, "partition", task, &LAST(solution->rounds));
    else if (topic == ASK_MACHINE)
        put_machine(text, task, solution->target);
    else if (topic == ASK_KIND)
        put_format(text, "kind: %s\n", solution->target->kind == MOORE ? "Moore" : "Mealy");
    else if (topic == ASK_CODES)
        put_codes(text, solution->synthesis.circuit);
    else if (topic == ASK_PRIMES)
        put_primes(text, solved);
    else if (topic == ASK_EQUATIONS && task->kind == TASK_LOGIC)
        put_sums(text, &solution->minimum.pla, &solution->minimum.pla.function.on);
    else if (topic == ASK_EQUATIONS)
        put_typed_equations(text, task, solution->synthesis.circuit);
    else if (topic == ASK_TRACE)
        put_trace(text, task, solution);
}

static void put_names(Text *text, const Names *names) {
    for (uint32_t id = 0; id < names->count; id++)
        put_format(text, " %s", quoted_if_needed(text->pool, name_of(names, id), ",;()"));
}

void put_task_line(Text *text, const Task *task, const char *number) {
    put_format(text, "task: %s (%s; input", number, task_kind_names[task->kind]);
    put_names(text, input_names(task->design));
    put(text, "; output");
    put_names(text, output_names(task->design));
    if (task->asks & (TOPIC(ROUNDS) | TOPIC(PARTITION) | TOPIC(CLOSED) | TOPIC(COMPONENTS))) {
        put(text, "; states");
        put_names(text, &task->design.machine->states);
    }
    put(text, ")\n");
}

void put_typed_key(Text *text, const SolvedTask *solved, const char *number) {
    put_task_line(text, &solved->task, number);
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        Text answer = text_new(text->pool);
        if (asks(&solved->task, topic))
            put_typed_answer(&answer, solved, topic);
        put_format(text, "%s%s", answer.length > 0 ? "\n" : "", text_string(&answer));
    }
}

/* With the states numbered breadth first; or by their codes, which then need no reset. */
static void put_canonical_table(Text *text, const Machine *machine, const state_id *order,
                                bool by_code) {
    const uint32_t states = state_count(machine),
                   bits = by_code ? machine->codes.layout->binary : 0;
    const Cover inputs = every_input(text->pool, &machine->inputs);
    uint32_t *number = NEW_ARRAY(text->pool, uint32_t, states);
    const uint32_t numbers = by_code ? 1U << bits : states;
    const char **rows = NEW_ARRAY(text->pool, const char *, numbers);
    for (uint32_t i = 0; i < states; i++)
        number[order[i]] = by_code ? point_number(state_code(machine, order[i]), bits) : i;

    for (state_id state = 0; state < states; state++) {
        Text row = text_new(text->pool);
        for (size_t i = 0; i < inputs.count; i++) {
            const Row cell = cell_of(machine, state, cover_at(&inputs, i));
            put_format(&row, "%u/%s ", cell.next == NO_STATE ? NO_STATE : number[cell.next],
                       output_string(text->pool, machine, cell.output));
        }
        rows[number[state]] = text_string(&row);
    }
    for (uint32_t i = 0; i < numbers; i++)
        put_format(text, "%s\n", rows[i] ? rows[i] : "");
}

/* The order of the bits is the student's to choose, so the columns are sorted. */
static void put_canonical_codes(Text *text, const Machine *machine, const state_id *order) {
    const uint32_t bits = machine->codes.layout->binary;
    uint32_t columns[MOST_TASK_FLIP_FLOPS] = {0};
    for (uint32_t bit = 0; bit < bits; bit++)
        for (uint32_t i = 0; i < state_count(machine); i++)
            columns[bit] |= (uint32_t)(cube_get(state_code(machine, order[i]), bit) == LITERAL_ONE)
                            << i;
    sort_indices(columns, bits);
    for (uint32_t bit = 0; bit < bits; bit++)
        put_format(text, "%x ", columns[bit]);
}

const char *answer_signature(Pool *pool, const Task *task) {
    const Topics of_behaviour = TOPIC(MACHINE) | TOPIC(CODES) | TOPIC(EQUATIONS);
    const SolvedTask outline = {*task, outline_solution(pool, task)};
    const Machine *target = outline.solution.target;
    const state_id *order = breadth_first_order(pool, target);
    Text text = text_new(pool);
    if (task->asks & of_behaviour)
        put_canonical_table(&text, target, order, shows_codes(task));
    const bool has_codes = task->code_rule == CODES_BY_NAME || task->code_rule == CODES_IN_ORDER;
    if (has_codes && !shows_codes(task) && task->asks & (TOPIC(CODES) | TOPIC(EQUATIONS)))
        put_canonical_codes(&text, target, order);

    /* A trace differs by its inputs alone, so it counts only where nothing else is asked. */
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        if (asks(task, topic) && !(of_behaviour >> topic & 1) &&
            (topic != ASK_TRACE || text.length == 0))
            put_typed_answer(&text, &outline, topic);
    return text_string(&text);
}
