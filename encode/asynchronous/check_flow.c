/* A search over pairs of a stable state of the table and a code of the circuit. Each transition is
 * followed in waves: a wave has every code that some choice of excited variables makes of a code in
 * the wave before. It uses neither flow tables nor the analysis, which the synthesis relies on. */
#include "encode/asynchronous/check_flow.h"

#include "fsm/state_table.h"
#include "logic/expr/evaluate.h"

/* All cubes here are one word. */
typedef struct {
    word next, output;
} Response;

typedef struct {
    state_id state;
    word input, code;
} RestingPair;

typedef struct {
    Pool *pool;
    const Machine *machine;
    const state_id *homes;
    const Circuit *circuit; /* or else: */
    const Machine *coded;
    const Cover *codes;
    const Layout *layout; /* of the circuit's variables */
    Keys asked;           /* inputs and codes */
    VEC(Response) responses;
    Keys seen;
    VEC(RestingPair) pending;
} FlowCheck;

static Response response_of_circuit(const FlowCheck *c, word input, word code) {
    const Circuit *circuit = c->circuit;
    const uint32_t inputs = ports_width(&circuit->inputs), bits = flip_flop_count(circuit);
    word point = *c->layout->full;
    cube_splice(&point, 0, &input, 0, inputs);
    cube_splice(&point, inputs, &code, 0, bits);

    Pool *scratch = pool_new(c->pool);
    const Evaluation *values = evaluate_within(scratch, &circuit->exprs, c->layout, &point);
    Response response = {code, *circuit->outputs.layout->full};
    for (uint32_t bit = 0; bit < bits; bit++) {
        const StateBit *own = &circuit->bits[bit];
        const Literal first = evaluated_value(values, own->pins[0]);
        if (pin_count(own->type) == 1)
            cube_set(&response.next, bit, first);
        else if (evaluated_value(values, own->pins[1]) == LITERAL_ONE)
            cube_set(&response.next, bit, first == LITERAL_ONE ? LITERAL_ANY : LITERAL_ZERO);
        else if (first == LITERAL_ONE)
            cube_set(&response.next, bit, LITERAL_ONE);
    }
    for (uint32_t bit = 0; bit < ports_width(&circuit->outputs); bit++)
        cube_set(&response.output, bit, evaluated_value(values, circuit->output_exprs[bit]));
    pool_free(scratch);
    return response;
}

static Response response_of_table(const FlowCheck *c, word input, word code) {
    const Machine *coded = c->coded;
    for (state_id state = 0; state < state_count(coded); state++) {
        const Row *row =
            *cover_at(c->codes, state) == code ? row_for_column(coded, state, &input) : NULL;
        if (row && row->next != NO_STATE)
            return (Response){*cover_at(c->codes, row->next), *output_cube(coded, row->output)};
    }
    return (Response){code, *coded->outputs.layout->full};
}

static Response response_at(FlowCheck *c, word input, word code) {
    const uint32_t id = keys_intern(&c->asked, (const word[]){input, code});
    if (id == c->responses.count) {
        const Response response =
            c->circuit ? response_of_circuit(c, input, code) : response_of_table(c, input, code);
        PUSH(c->pool, c->responses, response);
    }
    return c->responses.at[id];
}

static _Noreturn void report_fault(const FlowCheck *c, RestingPair from, word input,
                                   const char *fault) {
    const Ports *inputs = &c->machine->inputs;
    fail(c->pool, STATUS_BUG, "the asynchronous circuit %s when the input goes from %s to %s in %s",
         fault, value_string(c->pool, inputs, &from.input), value_string(c->pool, inputs, &input),
         state_name(c->machine, from.state));
}

/* Each subset of the variables in which the two codes differ may be the next to change. */
static void add_successors(const FlowCheck *c, Keys *wave, word code, word next) {
    const word excited = (code ^ next) & *c->codes->layout->zero_bits;
    for (word winners = excited; winners != 0; winners = (winners - 1) & excited)
        keys_intern(wave, &(word){code ^ winners ^ winners << 1});
}

/* The code in which it rests. All the way, the output must lie within `held`. */
static word follow_change(FlowCheck *c, RestingPair from, word input, word held) {
    const Layout *layout = c->codes->layout;
    Pool *scratch = pool_new(c->pool);
    Keys wave = keys_new(scratch, 1);
    keys_intern(&wave, &from.code);
    word rest = 0;
    for (uint32_t waves = 0; wave.count > 0; waves++) {
        if (waves >> layout->binary != 0)
            report_fault(c, from, input, "oscillates");
        Keys following = keys_new(scratch, 1);
        for (uint32_t i = 0; i < wave.count; i++) {
            const word code = *key_of(&wave, i);
            const Response response = response_at(c, input, code);
            if (cube_binary_literals(layout, &response.next) < layout->binary)
                report_fault(c, from, input, "has no defined next state");
            if (response.output & ~held)
                report_fault(c, from, input, "has a wrong output on the way");
            if (response.next == code && rest != 0 && rest != code)
                report_fault(c, from, input, "has a critical race");
            rest = response.next == code ? code : rest;
            add_successors(c, &following, code, response.next);
        }
        wave = following;
    }
    pool_free(scratch);
    return rest;
}

static void check_change(FlowCheck *c, RestingPair from, word input) {
    const Machine *machine = c->machine;
    const Row *first = row_for_column(machine, from.state, &input), *last = first;
    if (!first || first->next == NO_STATE)
        return;
    state_id state = from.state;
    while (last->next != state)
        last = row_for_column(machine, state = last->next, &input);

    /* A bit is held if it is the same at both ends, and the entry does not say otherwise. */
    const word before =
                   *output_cube(machine, row_for_column(machine, from.state, &from.input)->output),
               after = *output_cube(machine, last->output),
               between = *output_cube(machine, first->output);
    word held = before | after;
    for (uint32_t bit = 0; bit < ports_width(&machine->outputs); bit++)
        if (!(cube_get(&held, bit) & cube_get(&between, bit)))
            cube_set(&held, bit, LITERAL_ANY);

    const RestingPair to = {state, input, follow_change(c, from, input, held)};
    if (response_at(c, input, to.code).output & ~after)
        report_fault(c, from, input, "rests with a wrong output");
    if (!has_outputs(machine) && to.code != *cover_at(c->codes, c->homes[state]))
        report_fault(c, from, input, "rests in a wrong state");
    const uint32_t known = c->seen.count;
    if (keys_intern(&c->seen, (const word[]){to.state, to.input, to.code}) == known)
        PUSH(c->pool, c->pending, to);
}

static void check_all_changes(FlowCheck *c) {
    const state_id *homes = c->homes;
    const Machine *machine = c->machine;
    const Layout *inputs = machine->inputs.layout;
    assert(inputs->words == 1 && machine->outputs.layout->words == 1);
    c->asked = keys_new(c->pool, 2);
    c->seen = keys_new(c->pool, 3);
    word input = *inputs->full;
    for (state_id state = 0; state < state_count(machine); state++) {
        for (uint32_t value = 0; homes[state] != NO_STATE && value >> inputs->binary == 0;
             value++) {
            cube_set_number(inputs, &input, value);
            const Row *row = row_for_column(machine, state, &input);
            if (row && row->next == state)
                check_change(c, (RestingPair){state, input, *cover_at(c->codes, homes[state])},
                             input);
        }
    }
    while (c->pending.count > 0) {
        const RestingPair from = POP(c->pending);
        for (uint32_t value = 0; value >> inputs->binary == 0; value++) {
            cube_set_number(inputs, &input, value);
            check_change(c, from, input);
        }
    }
    pool_free(c->pool);
}

void check_flow(Pool *pool, const Machine *machine, const Circuit *circuit, const state_id *homes) {
    Pool *scratch = pool_new(pool);
    FlowCheck c = {scratch,
                   machine,
                   homes,
                   circuit,
                   .codes = &circuit->codes,
                   .layout = layout_binary(scratch, circuit->variables.count)};
    assert(c.layout->words == 1);
    check_all_changes(&c);
}

void check_flow_codes(Pool *pool, const Machine *machine, const Machine *coded,
                      const state_id *homes) {
    FlowCheck c = {pool_new(pool), machine, homes, .coded = coded, .codes = &coded->codes};
    check_all_changes(&c);
}
