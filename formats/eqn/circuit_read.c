#include "formats/eqn/circuit.h"

#include "encode/flip_flop_order.h"
#include "formats/eqn/clocks.h"
#include "formats/eqn/feedback.h"
#include "formats/eqn/likeness.h"
#include "formats/eqn/sheet_read.h"
#include "fsm/code_book.h"

/* The equations of one flip-flop, each counted from 1. */
typedef struct {
    uint32_t pins[MOST_PINS], next;
} PinEquations;

typedef struct {
    Pool *pool; /* the circuit's */
    const Sheet *sheet;
    const Interpretation *meaning;
    Signals *signals;
    Circuit *circuit;
    PinEquations *given;
} CircuitReader;

static void assign_pin(const CircuitReader *r, uint32_t index) {
    const EquationPart part = r->meaning->parts[index];
    const Equation *equation = &r->sheet->equations.at[index];
    uint32_t *slot = &r->given[part.flip_flop].next;
    if (part.pin != PIN_NEXT) {
        const FlipFlop *type = flip_flop_with_pin(part.pin);
        StateBit *state_bit = &r->circuit->bits[part.flip_flop];
        if (state_bit->type && state_bit->type != type)
            fail_at(r->pool, equation->place,
                    "%s is a %s flip-flop by an earlier line, and has no pin %c",
                    name_of(&r->meaning->flip_flops, part.flip_flop), state_bit->type->pins,
                    part.pin);
        state_bit->type = type;
        slot = &r->given[part.flip_flop].pins[strchr(type->pins, part.pin) - type->pins];
    }

    if (*slot)
        fail_at(r->pool, equation->place, "'%.*s' has an equation already, on line %u",
                SPAN_ARGS(equation->target.signal), r->sheet->equations.at[*slot - 1].place.line);
    *slot = index + 1;
}

static expr_id missing_pin(const CircuitReader *r, uint32_t bit, uint32_t index) {
    const ImpliedNames *known = r->meaning->known;
    if (known && known->missing_pins) {
        PUSH(r->pool, *known->missing_pins, MOST_PINS * bit + index);
        return expr_constant(&r->circuit->exprs, false);
    }

    const Sheet *sheet = r->sheet;
    const char pin = r->circuit->bits[bit].type->pins[index];
    const char *name = name_of(&r->meaning->flip_flops, bit);
    if (sheet_declares(sheet, DECLARE_STATE))
        fail_at(r->pool, sheet_place(sheet, sheet->declared[DECLARE_STATE].at[0]),
                "%s.%c has no equation", name, pin);
    const uint32_t other = MAX(MAX(r->given[bit].pins[0], r->given[bit].pins[1]), 1);
    fail_at(r->pool, sheet->equations.at[other - 1].place, "%s.%c has no equation", name, pin);
}

/* A next state that is given beside the pins is a step of the working, and is checked as one. */
static void check_next_state(const CircuitReader *r, uint32_t bit) {
    const uint32_t index = r->given[bit].next - 1;
    const Equation *equation = &r->sheet->equations.at[index];
    const StateBit *state_bit = &r->circuit->bits[bit];
    Exprs *exprs = &r->circuit->exprs;
    const expr_id forbidden =
        strcmp(state_bit->type->pins, "SR") == 0
            ? expr_pair(exprs, EXPR_AND, state_bit->pins[0], state_bit->pins[1])
            : NO_EXPR;
    const char *point = point_of_difference(r->signals, next_state_expr(r->circuit, bit),
                                            signal_value(r->signals, index).expr, forbidden);
    if (point)
        fail_at(r->pool, equation->place,
                "'%.*s' differs at %s from the next state that the pins of %s give",
                SPAN_ARGS(equation->target.signal), point, name_of(&r->meaning->flip_flops, bit));
    assume_at(r->pool, NO_DOUBT, equation->place,
              "'%.*s' agrees with the pins of %s, which are taken",
              SPAN_ARGS(equation->target.signal), name_of(&r->meaning->flip_flops, bit));
}

static void read_flip_flops(const CircuitReader *r) {
    for (uint32_t i = 0; i < r->sheet->equations.count; i++)
        if (r->meaning->parts[i].kind == PART_PIN && r->meaning->parts[i].pin != PIN_CLOCK)
            assign_pin(r, i);

    for (uint32_t bit = 0; bit < r->meaning->flip_flops.count; bit++) {
        StateBit *state_bit = &r->circuit->bits[bit];
        PinEquations *given = &r->given[bit];
        if (!state_bit->type) {
            state_bit->type = flip_flop_with_pin('D');
            *given = (PinEquations){.pins = {given->next}};
        }
        for (uint32_t pin = 0; pin < pin_count(state_bit->type); pin++) {
            state_bit->pins[pin] = given->pins[pin]
                                       ? signal_value(r->signals, given->pins[pin] - 1).expr
                                       : missing_pin(r, bit, pin);
        }
        if (given->next)
            check_next_state(r, bit);
    }
}

/* Without a clock, an output may be a state variable. */
static expr_id output_expr(const CircuitReader *r, const char *name) {
    const uint32_t bit = names_find(&r->meaning->flip_flops, span_of(name));
    if (bit != NO_NAME)
        return expr_literal(&r->circuit->exprs, r->meaning->inputs.count + bit, true);
    return signal_value(r->signals, equation_of_signal(r->signals, name)).expr;
}

/* Reads name=code words into `names`, and returns their codes. */
static Cover read_codes(const CircuitReader *r, Declaration kind, Names *names, uint32_t width) {
    const SpanVec *words = &r->sheet->declared[kind];
    Span name, code;
    /* A book needs all its names before its first code. */
    for (size_t i = 0; i < words->count; i++) {
        const Place place = sheet_place(r->sheet, words->at[i]);
        split_assignment(r->sheet->pool, words->at[i], place, &name, &code);
        names_intern(names, name);
    }
    CodeBook *book = code_book_of_width(r->pool, names, width);
    for (size_t i = 0; i < words->count; i++) {
        const Place place = sheet_place(r->sheet, words->at[i]);
        split_assignment(r->sheet->pool, words->at[i], place, &name, &code);
        code_book_set(book, names_find(names, name), code, place);
    }
    return book->codes;
}

/* "Q1 = 0", "Q1 = Q0 = 0" or "Q1Q0 = 01", which hold in any order of the flip-flops. */
static bool read_named_bits(const CircuitReader *r, Span assignment, word *reset) {
    Span names, bits;
    split_assignment(r->sheet->pool, assignment, sheet_place(r->sheet, assignment), &names, &bits);
    Lexer lexer = {.pool = r->sheet->pool,
                   .names = &r->signals->spellings,
                   .rest = names,
                   .parts_long_names = true};
    size_t count = 0;
    for (Token token; (token = next_token(&lexer)).kind != TOKEN_END;) {
        if (token.kind == TOKEN_EQUAL)
            continue;
        const uint32_t bit = token.kind == TOKEN_NAME
                                 ? r->signals->meanings.at[token.name] - r->meaning->inputs.count
                                 : NO_NAME;
        if (bit >= r->meaning->flip_flops.count || !span_consists_of(bits, "01"))
            return false;
        cube_set(reset, bit, literal_of(bits.at[MIN(count, bits.length - 1)] == '1'));
        count++;
    }
    return bits.length == 1 || bits.length == count;
}

static const word *named_reset(const CircuitReader *r, const SpanVec *words) {
    const Layout *layout = r->circuit->codes.layout;
    word *reset = cube_new(r->pool, layout);
    cube_copy(layout, reset, layout->full);
    for (size_t i = 0; i < words->count; i++)
        if (!find_unquoted(words->at[i], "=") || !read_named_bits(r, words->at[i], reset))
            return NULL;
    return cube_binary_literals(layout, reset) == layout->binary ? reset : NULL;
}

static void read_reset(const CircuitReader *r) {
    Circuit *circuit = r->circuit;
    const SpanVec *words = &r->sheet->declared[DECLARE_RESET];
    if (words->count == 0)
        return;
    word *reset = cube_new(r->pool, circuit->codes.layout);
    uint32_t filled = 0;
    bool bits = true;
    for (size_t i = 0; bits && i < words->count; i++)
        if ((bits = span_consists_of(words->at[i], "01")))
            cube_scan(circuit->codes.layout, reset, words->at[i], &filled);
    const uint32_t state = names_find(&circuit->states, unquote(r->pool, words->at[0]));
    if (bits && filled == flip_flop_count(circuit))
        circuit->reset = reset;
    else if (words->count == 1 && state != NO_NAME)
        circuit->reset = cover_at(&circuit->codes, state);
    else if (!(circuit->reset = named_reset(r, words)))
        fail_at(r->pool, sheet_place(r->sheet, words->at[0]),
                "the reset must be a code of %s, or a state from the 'code' line",
                counted(r->pool, flip_flop_count(circuit), "bit"));
}

/* Codes and numbered points mean what the order of the lines makes them mean. */
static void warn_of_line_order(const CircuitReader *r) {
    const Sheet *sheet = r->sheet;
    const Circuit *circuit = r->circuit;
    const Names usual = in_usual_order(sheet->pool, &r->meaning->flip_flops);
    if (sheet_declares(sheet, DECLARE_STATE) || names_equal(&usual, &r->meaning->flip_flops))
        return;

    const bool has_bits =
        circuit->reset && !find_unquoted(sheet->declared[DECLARE_RESET].at[0], "=");
    const bool moves_reset =
        has_bits && !cubes_equal(circuit->codes.layout, circuit->reset,
                                 circuit_in_order(sheet->pool, circuit, &usual)->reset);
    const bool numbers_points = r->signals->lists_points && r->meaning->words.arguments.count == 0;
    if (moves_reset || numbers_points || circuit->codes.count > 0)
        assume_at(
            r->pool, IN_DOUBT, (Place){.file = sheet->plain.source->name},
            "the bits of a code are read in the order of the equations; say so with 'state %s', "
            "or write 'state %s'",
            names_in_a_row(sheet->pool, &r->meaning->flip_flops),
            names_in_a_row(sheet->pool, &usual));
    else if (are_numbered_from_zero(&usual))
        assume_at(r->pool, WORTH_A_NOTE, (Place){.file = sheet->plain.source->name},
                  "its own codes have their bits in the order of its lines, %s; 'state %s' gives "
                  "the usual one",
                  names_in_a_row(sheet->pool, &r->meaning->flip_flops),
                  names_in_a_row(sheet->pool, &usual));
}

Circuit *read_open_circuit(Pool *pool, const Source *source, const ImpliedNames *known) {
    Pool *scratch = pool_new(pool);
    const Sheet *sheet = sheet_read(scratch, source, known, true);
    if (sheet->equations.count == 0)
        fail_at(pool, source_place(source, source->text + source->length),
                "the file has no equations");
    const Interpretation meaning = interpret_sheet(sheet, AS_CIRCUIT, known);
    check_clockless_sheet(&meaning);
    const uint32_t count = meaning.flip_flops.count;

    Circuit *circuit = NEW(pool, Circuit);
    *circuit = (Circuit){.inputs = ports_named(pool, "x", &meaning.inputs),
                         .outputs = ports_named(pool, "z", &meaning.outputs),
                         .exprs = exprs_new(pool),
                         .bits = NEW_ARRAY(pool, StateBit, count),
                         .output_exprs = NEW_ARRAY(pool, expr_id, meaning.outputs.count),
                         .states = names_new(pool)};
    const CircuitReader r = {pool,     sheet,
                             &meaning, parse_signals(&meaning, AS_CIRCUIT, &circuit->exprs),
                             circuit,  NEW_ARRAY(scratch, PinEquations, count)};
    circuit->variables = names_copy(pool, &r.signals->variables);
    read_flip_flops(&r);
    for (uint32_t bit = 0; bit < meaning.outputs.count; bit++)
        circuit->output_exprs[bit] = output_expr(&r, name_of(&meaning.outputs, bit));
    circuit->wires = signal_wires(pool, r.signals, &circuit->wire_exprs);
    apply_clocks(r.signals, circuit);

    circuit->codes = read_codes(&r, DECLARE_CODE, &circuit->states, count);
    circuit->inputs.codes =
        read_codes(&r, DECLARE_INPUT_CODE, &circuit->inputs.symbols, ports_width(&circuit->inputs));
    circuit->outputs.codes = read_codes(&r, DECLARE_OUTPUT_CODE, &circuit->outputs.symbols,
                                        ports_width(&circuit->outputs));
    read_reset(&r);
    warn_of_line_order(&r);
    *circuit = *with_feedback(pool, r.signals, circuit);
    pool_free(scratch);
    return circuit;
}

Circuit *read_circuit(Pool *pool, const Source *source) {
    return read_open_circuit(pool, source, NULL);
}

static Design load_circuit(Pool *pool, const Source *source) {
    return circuit_design(read_circuit(pool, source));
}

static void save_circuit(Text *text, Design design) {
    write_circuit(text, design.circuit);
}

const Format circuit_equations_format = {
    .name = "eqn",
    .extensions = "eqn",
    .kind = DESIGN_CIRCUIT,
    .likeness = likeness_to_equations,
    .read = load_circuit,
    .write = save_circuit,
};
