/* The self-check of a chart. Its conditions are parsed again, and each row of each phase is sent
 * down its state's decisions, in the phase's first clock and in its last. */
#include "draw/asm/chart.h"

#include "fsm/timers.h"
#include "fsm/written/declared.h"
#include "fsm/written/exits.h"
#include "logic/sets.h"

typedef struct {
    Pool *pool;
    const Machine *machine;
    Phases phases;
    state_id state;
    const AsmBlock *block;
    PortScope *scope;
    Cover *guards; /* for each node */
    uint32_t *afters;
    const Row *row;
    uint32_t clock;
} ChartWalk;

static Strings bits_as_conditions(const ChartWalk *w, const Settings *settings) {
    return setting_bits(w->pool, settings, ports_width(declared_outputs(w->machine)),
                        declared_inputs(w->machine), parameters_of(w->machine));
}

/* Each is a constant or a condition. Where the row has a formula, the chart must have the same. */
static bool bit_agrees(const ChartWalk *w, const char *given, const char *due,
                       const Cover *inputs) {
    if (follows_inputs(due) || !follows_inputs(given))
        return strcmp(given, due) == 0;
    const Cover ones = parse_condition(w->pool, w->scope, given, NOWHERE);
    const Cover wrong = *due == '1' ? cover_difference(w->pool, inputs, &ones)
                                    : cover_intersection(w->pool, inputs, &ones);
    return wrong.count == 0;
}

static bool gives_outputs(const ChartWalk *w, const AsmNode *end, const Cover *inputs) {
    const Settings due =
        settings_of_output(w->pool, w->machine, output_cube(w->phases.machine, w->row->output));
    const bool has_formulas = end->outputs.formulas.count + due.formulas.count > 0;
    Strings given_bits = {0}, due_bits = {0};
    if (has_formulas) {
        given_bits = bits_as_conditions(w, &end->outputs);
        due_bits = bits_as_conditions(w, &due);
    }

    for (uint32_t bit = 0; bit < ports_width(declared_outputs(w->machine)); bit++) {
        const char wanted = setting_of_bit(&due, bit), given = setting_of_bit(&end->outputs, bit);
        if (wanted == '-' || wanted == INHERITED)
            continue;
        if (has_formulas ? !bit_agrees(w, given_bits.at[bit], due_bits.at[bit], inputs)
                         : given != wanted)
            return false;
    }
    return true;
}

static bool leads_rightly(const ChartWalk *w, const AsmNode *end) {
    if (w->row->next == NO_STATE)
        return true;
    const Phase next = phase_of(&w->phases, w->row->next);
    return end->next == next.owner && end->waits == (next.start > 1);
}

static void walk_chart(const ChartWalk *w, uint32_t at, const Cover *inputs) {
    const AsmNode *node = &w->block->nodes.at[at];
    if (inputs->count == 0)
        return;
    if (node->is_timer) {
        walk_chart(w, node->branches[w->clock >= w->afters[at]], inputs);
    } else if (node->condition) {
        const Cover no = cover_difference(w->pool, inputs, &w->guards[at]),
                    yes = cover_intersection(w->pool, inputs, &w->guards[at]);
        walk_chart(w, node->branches[0], &no);
        walk_chart(w, node->branches[1], &yes);
    } else if (!leads_rightly(w, node) || !gives_outputs(w, node, inputs)) {
        fail(w->pool, STATUS_BUG, "the chart differs from the machine in state %s",
             state_name(w->machine, w->state));
    }
}

void check_asm_chart(Pool *pool, const AsmChart *chart) {
    const Machine *machine = chart->machine;
    Pool *scratch = pool_new(pool);
    PortScope *scope = machine_scope_new(scratch, machine, false);
    const Phases phases = machine_phases(scratch, machine);
    for (state_id id = 0; id < state_count(phases.machine); id++) {
        const Phase phase = phase_of(&phases, id);
        ChartWalk w = {
            pool_new(scratch), machine, phases, phase.owner, .block = &chart->blocks[phase.owner],
            .scope = scope};
        w.guards = NEW_ARRAY(w.pool, Cover, w.block->nodes.count);
        w.afters = NEW_ARRAY(w.pool, uint32_t, w.block->nodes.count);
        for (size_t i = 0; i < w.block->nodes.count; i++) {
            const AsmNode *node = &w.block->nodes.at[i];
            if (node->is_timer)
                w.afters[i] = parse_clocks(w.pool, machine, node->condition, NOWHERE);
            else if (node->condition)
                w.guards[i] = parse_condition(w.pool, scope, node->condition, NOWHERE);
        }

        FOR_EACH_ROW (row, phases.machine, id) {
            Cover inputs = cover_new(w.pool, machine->inputs.layout);
            cover_add(&inputs, input_cube(phases.machine, row->input));
            w.row = row;
            for (uint32_t is_last = 0; is_last < MIN(phase.clocks, 2); is_last++) {
                w.clock = phase.start + is_last * (phase.clocks - 1);
                walk_chart(&w, (uint32_t)w.block->nodes.count - 1, &inputs);
            }
        }
        pool_free(w.pool);
    }
    pool_free(scratch);
}
