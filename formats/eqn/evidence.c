#include "formats/eqn/evidence.h"

#include "formats/eqn/interpretation.h"
#include "formats/eqn/sheet_read.h"

static bool has_circuit_lines(const Sheet *sheet) {
    return sheet_declares(sheet, DECLARE_NO_CLOCK) || sheet_declares(sheet, DECLARE_CODE) ||
           sheet_declares(sheet, DECLARE_RESET) || sheet_declares(sheet, DECLARE_INPUT_CODE) ||
           sheet_declares(sheet, DECLARE_OUTPUT_CODE);
}

/* Those that a later step has given values do not count. */
static bool has_dont_cares(const Sheet *sheet) {
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Equation *equation = &sheet->equations.at[i];
        if ((equation->dont_cares.length > 0 && equation->steps.count == 1) ||
            text_has_token(sheet->pool, LAST(equation->steps).text, TOKEN_DONT_CARES,
                           TOKEN_DONT_CARES))
            return true;
    }
    return false;
}

static bool declares_all_targets(const Sheet *sheet) {
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Span name = sheet->equations.at[i].target.signal;
        if (!is_declared_as(sheet, DECLARE_OUTPUT, name) &&
            !is_declared_as(sheet, DECLARE_WIRE, name))
            return false;
    }
    return sheet_declares(sheet, DECLARE_OUTPUT);
}

static EquationEvidence evidence_of(const Interpretation *meaning) {
    const Sheet *sheet = meaning->sheet;
    EquationEvidence evidence = {.outputs = meaning->outputs.count,
                                 .is_open = true,
                                 .lines_order_outputs = !sheet_declares(sheet, DECLARE_OUTPUT)};
    if (has_circuit_lines(sheet))
        evidence.signs = DECLARED_CIRCUIT;
    else if (meaning->has_stray_pins || (meaning->flip_flops.count > 0 && has_dont_cares(sheet)))
        evidence.signs = STRAY_PINS;
    else if (meaning->flip_flops.count > 0)
        evidence.signs = IMPLIED_FLIP_FLOPS;
    return evidence;
}

EquationEvidence weigh_equations(Pool *pool, const Source *source, bool weighs_names) {
    Pool *scratch = pool_new(pool);
    const Sheet *sheet = sheet_read_declarations(scratch, source);
    EquationEvidence evidence = {.outputs = sheet->ports[DECLARE_OUTPUT].count,
                                 .lines_order_outputs = !sheet_declares(sheet, DECLARE_OUTPUT)};
    if (sheet_declares(sheet, DECLARE_STATE) || has_circuit_lines(sheet))
        evidence.signs = DECLARED_CIRCUIT;
    if (weighs_names && !sheet_declares(sheet, DECLARE_STATE) && !sheet->has_implied_wires) {
        const Sheet *whole = sheet_read(scratch, source, NULL, false);
        if (!declares_all_targets(whole)) {
            const Interpretation meaning = interpret_sheet(whole, AS_CIRCUIT, NULL);
            evidence = evidence_of(&meaning);
        }
    }
    pool_free(scratch);
    return evidence;
}

static bool has_target(const Interpretation *meaning, Span signal) {
    const uint32_t name = vocabulary_find(&meaning->words, signal);
    if (name != NO_NAME && meaning->words.uses.at[name].equation != NO_NAME)
        return true;
    for (size_t i = 0; i < meaning->sheet->equations.count; i++)
        if (spans_equal(meaning->sheet->equations.at[i].target.signal, signal))
            return true;
    return false;
}

/* The first equation whose target the other lacks, among the pins or among all; or NULL. */
static const Equation *unshared_target(const Interpretation *meaning, const Interpretation *other,
                                       bool of_pins) {
    for (size_t i = 0; i < meaning->sheet->equations.count; i++) {
        const Equation *equation = &meaning->sheet->equations.at[i];
        if ((!of_pins || meaning->parts[i].kind == PART_PIN) &&
            !has_target(other, equation->target.signal))
            return equation;
    }
    return NULL;
}

static bool sets_single_pins_alone(const Interpretation *meaning) {
    for (size_t i = 0; i < meaning->sheet->equations.count; i++) {
        const EquationPart part = meaning->parts[i];
        const Equation *equation = &meaning->sheet->equations.at[i];
        const bool is_plain = equation->target.form == TARGET_PLAIN && !equation->has_arrow;
        if (part.kind == PART_OUTPUT ||
            (part.kind == PART_PIN && !(is_plain && is_among(part.pin, "DT+"))))
            return false;
    }
    return true;
}

/* Inputs that share no name are matched by position, as they are. */
static Names inputs_of_both(Pool *pool, const Interpretation meanings[2], size_t side) {
    const Names *own = &meanings[side].inputs, *others = &meanings[!side].inputs;
    if (own->count > 0 && others->count > 0 && names_in_common(own, others) == 0)
        return names_new(pool);

    Names inputs = names_copy(pool, &meanings[0].inputs);
    for (uint32_t id = 0; id < meanings[1].inputs.count; id++)
        names_intern(&inputs, span_of(name_of(&meanings[1].inputs, id)));
    Names free = names_new(pool);
    for (uint32_t id = 0; id < inputs.count; id++)
        if (names_find(&meanings[side].flip_flops, span_of(name_of(&inputs, id))) == NO_NAME)
            names_intern(&free, span_of(name_of(&inputs, id)));
    return free;
}

/* Each is read with the flip-flops of the other as hints. What could be pins or outputs are pins if
 * the texts differ in them, as T = x and D = x do. */
static bool interpret_together(Interpretation meanings[2]) {
    const bool differ = unshared_target(&meanings[0], &meanings[1], false) &&
                        unshared_target(&meanings[1], &meanings[0], false);
    bool expects = differ;
    for (size_t side = 0; side < 2; side++)
        expects =
            expects && (meanings[side].has_possible_pins || meanings[side].flip_flops.count > 0);
    const bool both_are_unsure = meanings[0].has_possible_pins && meanings[1].has_possible_pins;
    expects =
        expects && (both_are_unsure || meanings[0].outputs.count != meanings[1].outputs.count);

    for (size_t side = 2; side-- > 0;) {
        const ImpliedNames hints = {.flip_flops = meanings[!side].flip_flops,
                                    .expects_flip_flops = expects};
        meanings[side] = interpret_sheet(meanings[side].sheet, AS_CIRCUIT, &hints);
    }
    return expects;
}

JointEvidence weigh_equations_together(Pool *pool, const Source *first, const Source *second) {
    Pool *scratch = pool_new(pool);
    Interpretation meanings[2] = {
        interpret_sheet(sheet_read(scratch, first, NULL, false), AS_CIRCUIT, NULL),
        interpret_sheet(sheet_read(scratch, second, NULL, false), AS_CIRCUIT, NULL)};
    const Names own_order = meanings[0].flip_flops;
    const bool expects = interpret_together(meanings);

    JointEvidence joint = {0};
    for (size_t side = 0; side < 2; side++) {
        const bool keeps_own =
            side == 0 && own_order.count == meanings[0].flip_flops.count &&
            names_in_common(&own_order, &meanings[0].flip_flops) == own_order.count;
        joint.evidence[side] = evidence_of(&meanings[side]);
        joint.names[side] = (ImpliedNames){
            .inputs = inputs_of_both(pool, meanings, side),
            .flip_flops = names_copy(pool, keeps_own ? &own_order : &meanings[side].flip_flops),
            .expects_flip_flops = expects};
    }

    /* With don't-cares they can only be functions, and those would match J with D by position. */
    const bool have_dont_cares =
        has_dont_cares(meanings[0].sheet) || has_dont_cares(meanings[1].sheet);
    const Equation *odd_pin = unshared_target(&meanings[1], &meanings[0], true);
    if (have_dont_cares && odd_pin && meanings[0].flip_flops.count > 0)
        fail_at(pool, odd_pin->place,
                "equations with don't-cares are compared pin by pin, but %s has no '%.*s'",
                first->name, SPAN_ARGS(odd_pin->target.signal));

    joint.are_functions = have_dont_cares || (!unshared_target(&meanings[0], &meanings[1], false) &&
                                              !unshared_target(&meanings[1], &meanings[0], false) &&
                                              sets_single_pins_alone(&meanings[0]));
    pool_free(scratch);
    return joint;
}
