/* The textbook's analysis of a clocked circuit: a breadth-first search of the codes that reset
 * reaches, with a row for each cube of inputs on which the circuit does one thing.
 *
 * Each code is evaluated twice, to find its successors and to write its rows, and once more by the
 * check. The codes may be exponential in the flip-flops, up to MAX_ANALYZED, and a code's rows in
 * the inputs. */
#include "encode/analysis.h"

#include <assert.h>

#include "base/limits.h"
#include "encode/flip_flop_order.h"
#include "encode/random_walk.h"
#include "fsm/behaviour/adapter.h"
#include "fsm/behaviour/equivalence.h"
#include "fsm/check.h"
#include "fsm/clauses.h"
#include "fsm/graph.h"
#include "fsm/variants.h"

/* More warnings, or more unused codes one by one, would not be read. */
enum { MOST_WARNINGS = 20, MOST_DESCRIBED = 8 };
/* When the search has found so many codes, random walks look whether all are past the limit. */
enum { CODES_BEFORE_WALKS = 64 };

typedef struct {
    Pool *pool;
    const Circuit *circuit;
    Stepper *own;     /* the circuit's */
    Stepper *stepper; /* the same, through the machine's ports */
    Machine *machine;
    VEC(Question) questions;
    Cases cases;
    uint32_t warnings;
} Analyst;

static Ports machine_ports(Pool *pool, const Ports *ports) {
    Ports result =
        is_symbolic(ports) ? ports_symbolic(pool, &ports->symbols) : ports_copy(pool, ports);
    result.chosen = cover_new(pool, layout_binary(pool, ports_width(ports)));
    cover_append(&result.chosen, &ports->codes);
    return result;
}

static void require_few(Pool *pool, uint64_t states) {
    if (states > MAX_ANALYZED)
        fail(pool, STATUS_LIMIT, "the circuit has more than the limit of %d states", MAX_ANALYZED);
}

static Cover reachable_codes(Pool *pool, Analyst *a) {
    Keys seen = keys_new(a->pool, 1);
    Cover codes = cover_new(a->pool, a->circuit->codes.layout);
    keys_intern_pair(&seen, 0, a->own->reset);
    for (uint32_t i = 0; i < seen.count; i++) {
        const state_id state = (state_id)*key_of(&seen, i);
        cover_add(&codes, circuit_state_code(a->own, state));
        ask(a->stepper, state, a->questions.at, a->questions.count, &a->cases);
        for (size_t j = 0; j < a->cases.list.count; j++)
            if (a->cases.list.at[j].next != NO_STATE)
                keys_intern_pair(&seen, 0, a->cases.list.at[j].next);
        require_few(pool, seen.count);
        if (i == CODES_BEFORE_WALKS &&
            (uint64_t)1 << MIN(flip_flop_count(a->circuit), 63) > MAX_ANALYZED)
            require_few(pool, codes_on_random_walks(pool, a->circuit, MAX_ANALYZED));
    }
    return cover_sorted(pool, &codes);
}

static Cover all_codes(Pool *pool, const Layout *layout) {
    require_few(pool, (uint64_t)1 << MIN(layout->binary, 63));
    Cover codes = cover_new(pool, layout);
    for (uint64_t number = 0; number >> layout->binary == 0; number++)
        cube_set_number(layout, cover_add(&codes, layout->full), number);
    return codes;
}

static void warn_of_forbidden_pins(Analyst *a, state_id state, const word *input) {
    const Circuit *circuit = a->circuit;
    word *point = COPY_ARRAY(a->pool, input, a->machine->inputs.layout->words);
    cube_pick_point(a->machine->inputs.layout, point);
    const word *next = circuit_next_code(a->pool, circuit, cover_at(&a->machine->codes, state),
                                         inner_input(a->pool, a->stepper, a->own, point));
    uint32_t bit = 0;
    while (bit < flip_flop_count(circuit) && cube_get(next, bit) != LITERAL_ANY)
        bit++;
    assert(bit < flip_flop_count(circuit));

    const char *value = value_string(a->pool, &a->machine->inputs, input);
    warn_at(a->pool, NOWHERE,
            "S and R of %s are both 1 in state %s%s%s, so the next state is unspecified",
            flip_flop_name(circuit, bit), state_name(a->machine, state), *value ? " on input " : "",
            value);
}

static void add_rows(Analyst *a, const Keys *numbers, state_id state) {
    Machine *machine = a->machine;
    Clauses clauses = {0};
    ask(a->stepper, (state_id)*key_of(numbers, state), a->questions.at, a->questions.count,
        &a->cases);
    for (size_t i = 0; i < a->cases.list.count; i++) {
        const word next = a->cases.list.at[i].next;
        const Row row = {keys_intern(&machine->input_cubes, cover_at(&a->cases.inputs, i)),
                         next == NO_STATE ? NO_STATE : keys_find(numbers, &next),
                         keys_intern(&machine->output_cubes, cover_at(&a->cases.outputs, i))};
        PUSH(a->pool, clauses, (Clause){.row = row});
    }

    shorten_clauses(a->pool, machine, &clauses);
    sort_clauses(a->pool, machine, &clauses);
    for (size_t i = 0; i < clauses.count; i++) {
        add_row(machine, clauses.at[i].row);
        if (clauses.at[i].row.next == NO_STATE && a->warnings++ < MOST_WARNINGS)
            warn_of_forbidden_pins(a, state, input_cube(machine, clauses.at[i].row.input));
    }
    end_state(machine);
    pool_release(clauses.at);
}

static void tabulate(Analyst *a, const Cover *codes) {
    Machine *machine = a->machine;
    machine->codes = cover_new(machine->pool, layout_binary(machine->pool, codes->layout->binary));
    cover_append(&machine->codes, codes);
    machine->flip_flops = names_of_flip_flops(machine->pool, a->circuit);

    Keys numbers = keys_new(a->pool, 1);
    for (size_t i = 0; i < codes->count; i++) {
        const state_id state = circuit_state(a->own, cover_at(codes, i));
        const char *name = stepper_state_name(a->own, a->pool, state);
        keys_intern_pair(&numbers, 0, state);
        names_add_unique(&machine->states, *name ? name : "only");
    }

    machine->reset = keys_intern_pair(&numbers, 0, a->own->reset);
    for (state_id state = 0; state < codes->count; state++)
        add_rows(a, &numbers, state);
}

Analysis analyze_circuit(Pool *pool, const Circuit *circuit, bool all_states) {
    assert(circuit_is_valid(circuit));
    Analyst a = {.pool = pool_new(pool), .circuit = circuit};
    a.machine = machine_new(pool, machine_ports(pool, &circuit->inputs),
                            machine_ports(pool, &circuit->outputs));
    a.own = circuit_stepper(a.pool, circuit);
    a.stepper = adapt_ports(a.pool, a.own, &a.machine->inputs, &a.machine->outputs);
    a.cases = cases_new(a.pool, a.stepper);
    const Cover values = ports_values(a.pool, &a.machine->inputs);
    for (size_t i = 0; i < values.count; i++)
        PUSH(a.pool, a.questions,
             (Question){cover_at(&values, i), all_outputs(a.pool, &a.machine->outputs), true});

    Analysis analysis = {
        .circuit = circuit, .machine = a.machine, .reached = reachable_codes(pool, &a)};
    const Cover codes = all_states ? all_codes(a.pool, circuit->codes.layout) : analysis.reached;
    tabulate(&a, &codes);
    state_id offender;
    if (has_outputs(a.machine) && outputs_follow_state(a.pool, a.machine, &offender))
        analysis.machine = mark_as_moore(pool, a.machine);

    Stepper *result = machine_stepper(a.pool, analysis.machine);
    require_implements(a.pool, a.stepper, result, &(Comparison){0}, "the analysis");
    analysis.unused = survey_unused_codes(pool, circuit, &analysis.reached);
    pool_free(a.pool);
    return analysis;
}

const char *describe_unused_codes(Pool *pool, const Analysis *analysis) {
    const Survey *unused = &analysis->unused;
    const Layout *layout = unused->codes.layout;
    const uint32_t count = (uint32_t)unused->codes.count,
                   locked = count_flags(unused->locks, count);
    const char *locking = list_codes(pool, &unused->codes, unused->locks);
    if (!unused->whole)
        return format_string(pool, "too many to try them all%s%s%s", locked ? "; " : "", locking,
                             locked ? " would lock the circuit up" : "");
    if (count > MOST_DESCRIBED)
        return locked == 0 ? format_string(pool, "all %u can lead back to a state", count)
                           : format_string(pool, "%u of the %u would lock the circuit up: %s",
                                           locked, count, locking);

    Text text = text_new(pool);
    for (size_t i = 0; i < count; i++) {
        put_format(&text, "%s%s ", i > 0 ? "; " : "",
                   cube_string(pool, layout, cover_at(&unused->codes, i)));
        if (unused->next[i] != NO_STATE)
            put_format(&text, "leads to %s",
                       cube_string(pool, layout, cover_at(&analysis->reached, unused->next[i])));
        else if (unused->locks[i])
            put(&text, "would lock the circuit up");
        else
            put(&text,
                unused->strays[i] ? "can lead back to a state" : "leads to a state on every input");
    }
    return text_string(&text);
}
