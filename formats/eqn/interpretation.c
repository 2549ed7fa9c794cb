#include "formats/eqn/interpretation.h"

#include "base/limits.h"
#include "base/sort.h"
#include "formats/eqn/letters.h"

static bool are_all_in(const Names *names, const Names *others) {
    return names_in_common(names, others) == names->count;
}

/* Alphabetical, with x2 before x10. */
static int compare_words(const void *a, const void *b) {
    const Span *first = a, *second = b;
    if (*first->at != *second->at || first->length == second->length)
        return memcmp(first->at, second->at, MIN(first->length, second->length));
    return first->length < second->length ? -1 : 1;
}

/* Whether a name that nothing declares is a slip, rather than an input. */
static bool has_closed_inputs(const Sheet *sheet) {
    if (sheet_declares(sheet, DECLARE_INPUT) ||
        (sheet_declares(sheet, DECLARE_STATE) &&
         (sheet_declares(sheet, DECLARE_OUTPUT) || sheet_declares(sheet, DECLARE_CODE))))
        return true;

    bool some_have_arguments = false, all_have = true;
    for (size_t i = 0; i < sheet->equations.count; i++) {
        some_have_arguments = some_have_arguments || sheet->equations.at[i].target.has_arguments;
        all_have = all_have && sheet->equations.at[i].target.has_arguments;
    }
    return some_have_arguments && all_have;
}

/* The name of the clock is no input. */
static void discount_clock(Interpretation *meaning) {
    for (size_t i = 0; i < meaning->sheet->equations.count; i++) {
        if (meaning->parts[i].kind != PART_PIN || meaning->parts[i].pin != PIN_CLOCK)
            continue;
        const Span source = LAST(meaning->sheet->equations.at[i].steps).text;
        const uint32_t name = vocabulary_find(&meaning->words, source);
        if (name != NO_NAME && meaning->words.uses.at[name].reads > 0)
            meaning->words.uses.at[name].reads--;
    }
}

static void adopt_known_inputs(Interpretation *meaning) {
    const Names *known = &meaning->known->inputs;
    if (known->count == 0 || !are_all_in(&meaning->inputs, known))
        return;
    Names inputs = names_new(meaning->sheet->pool);
    for (uint32_t id = 0; id < known->count; id++) {
        const Span name = span_of(name_of(known, id));
        const uint32_t own = vocabulary_find(&meaning->words, name);
        const bool is_target = meaning->words.uses.at[own].equation != NO_NAME;
        if (is_in(&meaning->inputs, name) || (!is_target && !is_in(&meaning->flip_flops, name)))
            names_intern(&inputs, name);
    }
    meaning->inputs = inputs;
}

/* The arguments of the targets, and then the other names that are read, in alphabetical order. */
static void find_inputs(Interpretation *meaning, bool is_closed) {
    const Sheet *sheet = meaning->sheet;
    const Vocabulary *words = &meaning->words;
    meaning->inputs = names_copy(sheet->pool, &sheet->ports[DECLARE_INPUT]);
    if (sheet_declares(sheet, DECLARE_INPUT))
        return;
    for (uint32_t id = 0; id < words->arguments.count; id++)
        if (!is_in(&meaning->flip_flops, span_of(name_of(&words->arguments, id))))
            names_intern(&meaning->inputs, span_of(name_of(&words->arguments, id)));

    SpanVec others = {0};
    for (uint32_t id = 0; id < words->names.count; id++) {
        const Span name = span_of(name_of(&words->names, id));
        const bool is_declared = is_declared_as(sheet, DECLARE_OUTPUT, name) ||
                                 is_declared_as(sheet, DECLARE_WIRE, name);
        if (words->uses.at[id].reads > 0 && words->uses.at[id].equation == NO_NAME &&
            !is_declared && !is_in(&meaning->flip_flops, name) &&
            (!is_closed || is_in(&meaning->known->inputs, name)))
            PUSH(sheet->pool, others, name);
    }
    sort_stably(others.at, others.count, sizeof(Span), compare_words);
    for (size_t i = 0; i < others.count; i++)
        names_intern(&meaning->inputs, others.at[i]);
    adopt_known_inputs(meaning);
}

static _Noreturn void refuse_target(const Interpretation *meaning, const Equation *equation,
                                    SheetKind kind) {
    Pool *pool = meaning->sheet->pool;
    const Span name = equation->target.signal;
    const char *advice = suggest_name(pool, name, &meaning->sheet->ports[DECLARE_OUTPUT]);
    if (is_in(&meaning->flip_flops, name))
        fail_at(pool, equation->place,
                "'%.*s' is a flip-flop; give the equation of a pin, such as %.*s.D",
                SPAN_ARGS(name), SPAN_ARGS(name));
    if (kind == AS_FUNCTION || meaning->flip_flops.count == 0)
        fail_at(pool, equation->place, "no 'output' or 'wire' line declares '%.*s'%s",
                SPAN_ARGS(name), advice);
    fail_at(pool, equation->place,
            "'%.*s' is neither a pin of a declared flip-flop, nor a declared output or wire%s",
            SPAN_ARGS(name), advice);
}

static bool has_all_known_outputs(const Interpretation *meaning) {
    const Names *known = &meaning->known->outputs;
    for (uint32_t id = 0; id < known->count; id++) {
        const uint32_t name = names_find(&meaning->words.names, span_of(name_of(known, id)));
        if (name == NO_NAME || meaning->words.uses.at[name].equation == NO_NAME)
            return false;
    }
    return known->count > 0;
}

static void find_outputs(Interpretation *meaning, SheetKind kind) {
    const Sheet *sheet = meaning->sheet;
    const bool is_closed = sheet_declares(sheet, DECLARE_OUTPUT);
    const bool are_known = !is_closed && has_all_known_outputs(meaning);
    meaning->outputs = names_copy(sheet->pool, are_known ? &meaning->known->outputs
                                                         : &sheet->ports[DECLARE_OUTPUT]);
    meaning->wires = names_copy(sheet->pool, &sheet->ports[DECLARE_WIRE]);

    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Equation *equation = &sheet->equations.at[i];
        const Span name = equation->target.signal;
        if (meaning->parts[i].kind == PART_PIN || is_in(&meaning->outputs, name))
            continue;

        const uint32_t id = vocabulary_find(&meaning->words, name);
        const bool is_read = id != NO_NAME && meaning->words.uses.at[id].reads > 0;
        /* Beside a 'state' line, a pin of no such flip-flop is a slip. */
        const bool is_stray = is_in(&meaning->flip_flops, name) ||
                              (kind == AS_CIRCUIT && sheet_declares(sheet, DECLARE_STATE) &&
                               equation->target.form != TARGET_PLAIN);
        const bool is_wire = meaning->parts[i].kind == PART_WIRE || is_in(&meaning->wires, name);
        if (is_wire || sheet->has_implied_wires || (are_known && is_read)) {
            meaning->parts[i].kind = PART_WIRE;
            names_intern(&meaning->wires, name);
        } else if ((is_closed || is_stray) && sheet->speaks) {
            refuse_target(meaning, equation, kind);
        } else {
            names_intern(&meaning->outputs, name);
        }
    }
}

/* Unless a code of the sheet's own depends on their order. */
static void adopt_known_order(Interpretation *meaning) {
    const Sheet *sheet = meaning->sheet;
    const Names *known = &meaning->known->flip_flops;
    if (sheet_declares(sheet, DECLARE_STATE) || sheet_declares(sheet, DECLARE_CODE) ||
        sheet_declares(sheet, DECLARE_RESET) || known->count != meaning->flip_flops.count ||
        !are_all_in(known, &meaning->flip_flops))
        return;
    for (size_t i = 0; i < sheet->equations.count; i++) {
        EquationPart *part = &meaning->parts[i];
        if (part->kind == PART_PIN && part->flip_flop != NO_NAME)
            part->flip_flop =
                names_find(known, span_of(name_of(&meaning->flip_flops, part->flip_flop)));
    }
    meaning->flip_flops = names_copy(sheet->pool, known);
}

Interpretation interpret_sheet(const Sheet *sheet, SheetKind kind, const ImpliedNames *known) {
    /* What the sheet declares itself, no hint may add to. */
    ImpliedNames *hints = NEW(sheet->pool, ImpliedNames);
    *hints = known ? *known : *hints;
    Names *const lists[] = {[DECLARE_INPUT] = &hints->inputs,
                            [DECLARE_OUTPUT] = &hints->outputs,
                            [DECLARE_STATE] = &hints->flip_flops};
    for (Declaration list = DECLARE_INPUT; list < COUNT_OF(lists); list++)
        if (sheet_declares(sheet, list) || lists[list]->count == 0)
            *lists[list] = names_new(sheet->pool);

    const bool is_closed = has_closed_inputs(sheet);
    Interpretation meaning = {sheet, hints, read_vocabulary(sheet, hints, !is_closed),
                              NEW_ARRAY(sheet->pool, EquationPart, sheet->equations.count),
                              .flip_flops = names_new(sheet->pool)};
    if (kind == AS_CIRCUIT) {
        award_flip_flops(&meaning);
        adopt_known_order(&meaning);
        discount_clock(&meaning);
    }
    find_inputs(&meaning, is_closed);
    find_outputs(&meaning, kind);

    if (MAX(MAX(meaning.inputs.count, meaning.outputs.count), meaning.flip_flops.count) > MAX_PORTS)
        fail_limit_at(sheet->pool,
                      sheet->equations.count > 0 ? sheet->equations.at[0].place : NOWHERE,
                      "more than the limit of %d ports", MAX_PORTS);
    if (sheet->speaks)
        tell_of_names(&meaning, kind);
    return meaning;
}
