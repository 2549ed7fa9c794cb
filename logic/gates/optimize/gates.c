/* A graph has its complements on its edges. In gates, they become inverters where there are cells,
 * and are taken into the gates themselves where those can have any function. */
#include "logic/gates/optimize/gates.h"

#include <assert.h>

#include "base/sort.h"
#include "logic/gates/library/luts.h"
#include "logic/gates/library/mapping.h"

static const uint64_t mapping_steps = 100000000;

/* A cell whose pins all read one gate, or constants, is an edge. */
static edge_id node_of_cell(Pool *pool, LogicGraph *graph, const Technology *technology,
                            const Cell *cell, const edge_id *fanins) {
    static const uint8_t in_order[] = {0, 1, 2, 3, 4, 5};
    uint8_t tied[MOST_CELL_PINS] = {0};
    edge_id only = EDGE_ZERO;
    bool is_edge = true;
    for (uint32_t pin = 0; pin < cell->pins.count; pin++) {
        if (fanins[pin] <= EDGE_ONE) {
            tied[pin] = (uint8_t)(TIED_LOW + fanins[pin]);
            continue;
        }
        is_edge = is_edge && (only == EDGE_ZERO || only == fanins[pin]);
        only = fanins[pin];
    }

    if (!is_edge)
        return graph_add(
            pool, graph,
            shaped_node(technology, truth_of_wiring(cell, in_order), fanins, cell->pins.count));
    const edge_id values = truth_of_wiring(cell, tied) & 3;
    return (values == 1 || values == 2 ? only : EDGE_ZERO) ^ (values & 1);
}

LogicGraph map_graph(Pool *pool, const LogicGraph *graph, const Technology *technology,
                     const Terminals *terminals, bool is_for_depth, const Effort *effort) {
    Pool *scratch = pool_new(pool);
    Matcher *matcher = technology->library
                           ? matcher_new(scratch, technology->library, technology->most_fanins)
                           : lut_matcher_new(scratch, technology->most_fanins);
    Budget budget = budget_of(effort, mapping_steps);
    const Netlist *mapped = map_to_cells(scratch, ands_of_graph(scratch, graph, terminals), matcher,
                                         is_for_depth, &budget);

    LogicGraph result = graph_new(scratch, graph->inputs, graph->output_count);
    edge_id *edges = NEW_ARRAY(scratch, edge_id, mapped->gates.count);
    for (gate_id id = 0; id < mapped->gates.count; id++) {
        const Gate *gate = gate_at(mapped, id);
        edge_id fanins[MOST_FANINS] = {0};
        for (uint32_t i = 0; i < gate->count; i++)
            fanins[i] = edges[gate_source(mapped, id, i)];
        if (gate->cell)
            edges[id] = node_of_cell(scratch, &result, technology, gate->cell, fanins);
        else if (gate->kind == GATE_INPUT)
            edges[id] = input_edge(id);
        else
            edges[id] = fanins[0] ^ (gate->kind != GATE_ZERO);
    }

    for (uint32_t output = 0; output < graph->output_count; output++)
        result.outputs[output] = edges[mapped->outputs[output]];
    result = needed_graph(pool, &result);
    pool_free(scratch);
    return result;
}

typedef struct {
    Pool *scratch;
    const LogicGraph *graph;
    const Technology *technology;
    Netlist *netlist;
    LutCells *luts;
    uint32_t *readers; /* of each edge */
    uint8_t *phases;   /* in which each node is made, where that is free */
    gate_id *gates;    /* of each edge that has been made, or NO_GATE */
} GateWriter;

static gate_id gate_for_edge(GateWriter *g, edge_id edge);

/* Outputs choose first. Then, from the last AND back, a fanin takes the phase that spares its
 * reader an inverter. */
static void choose_free_phases(GateWriter *g) {
    const LogicGraph *graph = g->graph;
    bool *is_chosen = NEW_ARRAY(g->scratch, bool, graph->nodes.count);
    memset(is_chosen, true, first_gate(graph));
    for (uint32_t output = 0; output < graph->output_count; output++) {
        const edge_id edge = graph->outputs[output];
        g->phases[edge / 2] |= !is_chosen[edge / 2] && edge & 1;
        is_chosen[edge / 2] = true;
    }

    for (size_t id = graph->nodes.count; id-- > first_gate(graph);) {
        const LogicNode *node = &graph->nodes.at[id];
        for (uint32_t i = 0; node->kind == NODE_AND && i < 2; i++) {
            const edge_id own = node->fanins[i], other = node->fanins[!i];
            if (!is_chosen[own / 2])
                g->phases[own / 2] =
                    (own ^ (is_chosen[other / 2] ? other ^ g->phases[other / 2] : 0)) & 1;
            is_chosen[own / 2] = true;
        }
    }
}

/* Any gate of two inputs, or a look-up table. */
static gate_id free_gate(GateWriter *g, edge_id edge) {
    const LogicNode *node = &g->graph->nodes.at[edge / 2];
    gate_id sources[MOST_FANINS] = {0};
    truth_table table = node->table ^ edge_mask(edge);
    uint32_t inverted = 0;
    for (uint32_t i = 0; i < node->count; i++) {
        const edge_id made = (node->fanins[i] & ~1U) | g->phases[node->fanins[i] / 2];
        sources[i] = gate_for_edge(g, made);
        inverted |= (made ^ node->fanins[i]) << i;
        table = made == node->fanins[i] ? table : with_signal_inverted(table, i);
    }
    if (node->kind == NODE_TABLE) {
        const Gate gate = {GATE_CELL, .cell = lut_cell(g->luts, table, node->count),
                           .count = node->count};
        return add_gate(g->netlist, gate, sources);
    }

    if (node->kind == NODE_XOR)
        return gate_of(g->netlist, table & 1 ? GATE_XNOR : GATE_XOR, sources, 2);
    if (inverted == 3)
        return gate_of(g->netlist, edge & 1 ? GATE_OR : GATE_NOR, sources, 2);
    for (uint32_t i = 0; i < 2; i++)
        sources[i] = gate_phase(g->netlist, sources[i], inverted >> i & 1);
    return gate_of(g->netlist, edge & 1 ? GATE_NAND : GATE_AND, sources, 2);
}

static const Match *match_of_node(const GateWriter *g, uint32_t node) {
    return &g->technology->shapes.at[g->graph->nodes.at[node].shape].match;
}

/* `pins` receives the gate at each pin of the cell. */
static void wire_cell(GateWriter *g, const Match *match, const edge_id *fanins, gate_id *pins) {
    for (uint32_t pin = 0; pin < match->cell->pins.count; pin++) {
        const uint8_t wire = match->wiring[pin];
        pins[pin] = gate_for_edge(g, wire < TIED_LOW ? fanins[wire] : wire == TIED_HIGH);
    }
}

static gate_id cell_gate(GateWriter *g, const Match *match, const edge_id *fanins) {
    gate_id pins[MOST_CELL_PINS];
    wire_cell(g, match, fanins, pins);
    const Gate gate = {match->kind, .cell = match->cell, .count = match->cell->pins.count};
    return add_gate(g->netlist, gate, pins);
}

static gate_id and_or_invert_gate(GateWriter *g, const Match *match, const edge_id *fanins) {
    const Exprs *exprs = &match->cell->exprs;
    const expr_id sum = expr_operand(exprs, match->cell->function, 0);
    const uint32_t count = exprs->nodes.at[sum].operand_count;
    gate_id pins[MOST_CELL_PINS], terms[MOST_CELL_PINS];
    wire_cell(g, match, fanins, pins);
    for (uint32_t i = 0, first = 0; i < count; i++) {
        const uint32_t width = MAX(1, exprs->nodes.at[expr_operand(exprs, sum, i)].operand_count);
        terms[i] = gate_of(g->netlist, GATE_AND, pins + first, width);
        first += width;
    }
    return gate_of(g->netlist, GATE_NOR, terms, count);
}

/* Cells have few pins, so a plain gate takes in those of its kind that it alone reads. */
static gate_id plain_gate(GateWriter *g, uint32_t id) {
    const GateKind kind = match_of_node(g, id)->kind;
    const bool inverts = kind == GATE_NAND || kind == GATE_NOR;
    IndexVec edges = {0};
    for (uint32_t i = 0; i < g->graph->nodes.at[id].count; i++)
        PUSH(g->scratch, edges, g->graph->nodes.at[id].fanins[i]);

    for (size_t i = 0; i < edges.count;) {
        const edge_id edge = edges.at[i];
        const LogicNode *part = &g->graph->nodes.at[edge / 2];
        if (part->count > 0 && (edge & 1) == inverts && match_of_node(g, edge / 2)->kind == kind &&
            g->readers[edge] + g->readers[edge ^ 1] == 1 &&
            edges.count + part->count - 1 <= g->technology->widest_plain) {
            REMOVE(edges, i);
            for (uint32_t j = 0; j < part->count; j++)
                PUSH(g->scratch, edges, part->fanins[j]);
        } else {
            edges.at[i++] = gate_for_edge(g, edge);
        }
    }
    sort_indices(edges.at, edges.count);
    return gate_of(g->netlist, kind, edges.at, edges.count);
}

static gate_id make_gate(GateWriter *g, edge_id edge) {
    const Technology *technology = g->technology;
    const Terminals *terminals = g->netlist->terminals;
    const uint32_t id = edge / 2;
    const bool is_input = id < first_gate(g->graph);
    if (id == 0)
        return gate_constant(g->netlist, edge == EDGE_ONE);
    if ((edge & 1) != g->phases[id] && (is_input || technology->kind != TECHNOLOGY_LUT)) {
        const bool is_flip_flop = is_input && id > terminals->inputs.count - terminals->state_bits;
        if (technology->library && !technology->is_plain && !is_flip_flop)
            return cell_gate(g, &technology->shapes.at[0].match, &(edge_id){edge ^ 1});
        return gate_phase(g->netlist, gate_for_edge(g, edge ^ 1), true);
    }

    if (is_input)
        return id - 1;
    if (!technology->library)
        return free_gate(g, edge);
    const Match *match = match_of_node(g, id);
    if (!technology->is_plain)
        return cell_gate(g, match, g->graph->nodes.at[id].fanins);
    return match->kind == GATE_CELL ? and_or_invert_gate(g, match, g->graph->nodes.at[id].fanins)
                                    : plain_gate(g, id);
}

static gate_id gate_for_edge(GateWriter *g, edge_id edge) {
    if (g->gates[edge] == NO_GATE)
        g->gates[edge] = make_gate(g, edge);
    return g->gates[edge];
}

Netlist *netlist_of_graph(Pool *pool, const LogicGraph *graph, const Technology *technology,
                          const Terminals *terminals) {
    if (technology->kind == TECHNOLOGY_AIG)
        return ands_of_graph(pool, graph, terminals);
    Pool *scratch = pool_new(pool);
    const size_t count = graph->nodes.count;
    GateWriter g = {scratch,
                    graph,
                    technology,
                    netlist_new(pool, terminals),
                    lut_cells_new(pool),
                    count_edge_readers(scratch, graph),
                    NEW_ARRAY(scratch, uint8_t, count),
                    NEW_ARRAY(scratch, gate_id, 2 * count)};
    memset(g.gates, 0xff, 2 * count * sizeof *g.gates);
    if (!technology->library)
        choose_free_phases(&g);

    for (uint32_t output = 0; output < graph->output_count; output++)
        g.netlist->outputs[output] = gate_for_edge(&g, graph->outputs[output]);
    pool_free(scratch);
    assert(netlist_is_valid(g.netlist));
    return g.netlist;
}
