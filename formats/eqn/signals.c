#include "formats/eqn/signals.h"

#include "base/limits.h"
#include "encode/asynchronous/loops.h"
#include "logic/expr/evaluate.h"
#include "logic/expr/import.h"
#include "logic/expr/parse.h"

static Place declaration_of(const Sheet *sheet, Span name) {
    for (Declaration kind = DECLARE_WIRE + 1; kind-- > DECLARE_INPUT;) {
        for (size_t i = 0; i < sheet->declared[kind].count && is_declared_as(sheet, kind, name);
             i++)
            if (i + 1 == sheet->declared[kind].count ||
                spans_equal(unquote(sheet->pool, sheet->declared[kind].at[i]), name))
                return sheet_place(sheet, sheet->declared[kind].at[i]);
    }
    return sheet->equations.at[0].place;
}

/* In f(a,b,c,d,e,f), an output has the name of an input, which is what an expression means by it.
 */
static void require_distinct_names(const Signals *s) {
    const Interpretation *meaning = s->meaning;
    const Names *lists[] = {&meaning->inputs, &meaning->flip_flops, &meaning->outputs,
                            &meaning->wires};
    for (size_t later = 1; later < COUNT_OF(lists); later++) {
        for (uint32_t id = 0; id < lists[later]->count; id++) {
            const Span name = span_of(name_of(lists[later], id));
            const bool may_shadow = lists[later] == &meaning->outputs
                                        ? meaning->flip_flops.count == 0
                                        : s->kind == AS_FUNCTION;
            const bool may_be_state = lists[later] == &meaning->outputs && s->sheet->is_clockless;
            for (size_t earlier = may_shadow; earlier < later - may_be_state; earlier++)
                if (names_find(lists[earlier], name) != NO_NAME)
                    fail_at(s->sheet->pool, declaration_of(s->sheet, name),
                            "'%.*s' is declared twice", SPAN_ARGS(name));
        }
    }
}

static void gather_names(Signals *s) {
    Pool *pool = s->sheet->pool;
    const Interpretation *meaning = s->meaning;
    const Vocabulary *words = &meaning->words;
    s->variables = names_copy(pool, &meaning->inputs);
    for (uint32_t id = 0; id < meaning->flip_flops.count; id++)
        names_intern(&s->variables, span_of(name_of(&meaning->flip_flops, id)));
    s->spellings = names_copy(pool, &s->variables);
    for (uint32_t id = 0; id < s->variables.count; id++)
        PUSH(pool, s->meanings, id);

    for (uint32_t id = 0; id < words->spellings.count; id++) {
        const uint32_t name = words->name_of_spelling.at[id],
                       equation = words->uses.at[name].equation;
        const Span text = span_of(name_of(&words->names, name));
        uint32_t stands_for = names_find(&s->variables, text);
        if (stands_for == NO_NAME && equation != NO_NAME)
            stands_for = s->variables.count + equation;
        const bool is_declared = is_declared_as(s->sheet, DECLARE_OUTPUT, text) ||
                                 is_declared_as(s->sheet, DECLARE_WIRE, text);
        if ((stands_for != NO_NAME || is_declared) &&
            names_intern(&s->spellings, span_of(name_of(&words->spellings, id))) ==
                s->meanings.count)
            PUSH(pool, s->meanings, stands_for);
    }

    s->targets = names_new(pool);
    for (uint32_t i = 0; i < s->sheet->equations.count; i++) {
        const Equation *equation = &s->sheet->equations.at[i];
        if (meaning->parts[i].kind == PART_PIN)
            continue;
        const uint32_t id = names_intern(&s->targets, equation->target.signal);
        if (id < s->equation_of_target.count)
            fail_at(pool, equation->place, "'%.*s' has an equation already, on line %u",
                    SPAN_ARGS(equation->target.signal),
                    s->sheet->equations.at[s->equation_of_target.at[id]].place.line);
        PUSH(pool, s->equation_of_target, i);
    }
}

uint32_t equation_of_signal(const Signals *signals, const char *name) {
    const uint32_t id = names_find(&signals->targets, span_of(name));
    if (id == NO_NAME)
        fail_at(signals->sheet->pool, declaration_of(signals->sheet, span_of(name)),
                "'%s' has no equation", name);
    return signals->equation_of_target.at[id];
}

static Place locate(void *context, const char *position) {
    const Signals *s = context;
    return plain_text_place(&s->sheet->plain, position);
}

static expr_id end_of_loop(Signals *s, uint32_t equation, const char *name, Place place) {
    const Sheet *sheet = s->sheet;
    const bool is_clocked = !sheet->is_clockless && s->meaning->flip_flops.count > 0;
    if (is_clocked || !s->meaning->known->takes_feedback)
        fail_at(sheet->pool, place, "'%s' depends on itself with no flip-flop in between%s%s", name,
                sheet_declares(sheet, DECLARE_OUTPUT)
                    ? ""
                    : format_string(sheet->pool, "; a next state is written %s+", name),
                is_clocked ? "" : "; 'fsmtool analyze' takes a circuit without a clock");
    if (sheet_declares(sheet, DECLARE_CODE) || sheet_declares(sheet, DECLARE_RESET))
        fail_at(sheet->pool, place,
                "'%s' depends on itself; for a code to give its value, write 'clock none' and name "
                "it on a 'state' line",
                name);

    uint32_t loop = 0;
    while (loop < s->loops.count && s->loops.at[loop] != equation)
        loop++;
    if (loop == s->loops.count) {
        require_room_for_loop(sheet->pool, loop, place);
        PUSH(sheet->pool, s->loops, equation);
    }
    return expr_literal(s->exprs, s->variables.count + loop, true);
}

static expr_id meaning_of(void *context, uint32_t spelling, Place place) {
    Signals *s = context;
    Pool *pool = s->sheet->pool;
    const char *name = name_of(&s->spellings, spelling);
    const uint32_t stands_for = s->meanings.at[spelling];
    if (stands_for < s->variables.count)
        return expr_literal(s->exprs, stands_for, true);

    const uint32_t equation =
        stands_for == NO_NAME ? equation_of_signal(s, name) : stands_for - s->variables.count;
    if (s->in_progress[equation])
        return end_of_loop(s, equation, name, locate(s, place.position));
    if (s->values[equation].expr == NO_EXPR && s->depth >= MAX_FORWARD_WIRES)
        fail_limit_at(pool, locate(s, place.position),
                      "more than %d wires in a row are used before their equations; reorder them",
                      MAX_FORWARD_WIRES);

    const bool is_parsed = s->values[equation].expr != NO_EXPR;
    const SignalValue value = signal_value(s, equation);
    if (!is_parsed)
        blame(pool, locate(s, place.position)); /* in place of the signal's own equation */
    if (value.dont_care != NO_EXPR)
        fail_at(pool, locate(s, place.position),
                "'%s' has don't-cares, so nothing else can be defined from it", name);
    return value.expr;
}

/* What a list of numbers counts over: the equation's arguments, else those of the others, else the
 * variables if their order is stated. */
static IndexVec arguments_of(const Signals *s, const Equation *equation) {
    Pool *pool = s->sheet->pool;
    IndexVec arguments = {0};
    const SpanVec *given = &equation->target.arguments;
    for (size_t i = 0; i < given->count; i++) {
        const uint32_t spelling = names_find(&s->spellings, unquote(pool, given->at[i]));
        if (spelling == NO_NAME)
            fail_at(pool, sheet_place(s->sheet, argument_as_typed(&equation->target, i)),
                    "unknown name '%.*s'%s", SPAN_ARGS(given->at[i]),
                    suggest_name(pool, given->at[i], &s->spellings));
        PUSH(pool, arguments, spelling);
    }

    const Names *others = &s->meaning->words.arguments;
    if (sheet_declares(s->sheet, DECLARE_INPUT) || others->count == 0)
        others = &s->variables;
    RESERVE(pool, arguments, others->count + 1);
    for (uint32_t id = 0; id < others->count && !equation->target.has_arguments; id++)
        PUSH(pool, arguments,
             others == &s->variables ? id
                                     : names_find(&s->spellings, span_of(name_of(others, id))));
    return arguments;
}

static bool has_ordered_variables(const Signals *s) {
    const ImpliedNames *known = s->meaning->known;
    return s->meaning->words.arguments.count > 0 || sheet_declares(s->sheet, DECLARE_INPUT) ||
           known->inputs.count > 0 ||
           (sheet_declares(s->sheet, DECLARE_STATE) && s->meaning->inputs.count == 0);
}

typedef struct {
    bool has_list, has_arrow;
} TextTraits;

/* Refuses a list whose variables have no order, and tells of bars that may have been one. */
static TextTraits inspect_text(const Signals *s, Span text) {
    Lexer lexer = {
        .pool = s->sheet->pool, .names = &s->spellings, .rest = text, .parts_long_names = true};
    TextTraits traits = {0};
    bool has_bars = false;
    for (Token token; (token = next_token(&lexer)).kind != TOKEN_END;) {
        const bool is_list = token.kind >= TOKEN_MINTERMS && token.kind <= TOKEN_DONT_CARES;
        if (is_list && !has_ordered_variables(s))
            fail_at(s->sheet->pool, sheet_place(s->sheet, token.text),
                    "a list of numbers needs the variables named, as in f(a,b,c) = m(1,2)");
        if (token.kind == TOKEN_PRIME && token.text.length == 0 && !has_bars)
            SHEET_ASSUMES(s->sheet, WORTH_A_NOTE, sheet_place(s->sheet, token.text),
                          "bars side by side are read as one over each name; one over a product is "
                          "written (A B)'");
        has_bars = has_bars || (token.kind == TOKEN_PRIME && token.text.length == 0);
        traits.has_list = traits.has_list || is_list;
        traits.has_arrow =
            traits.has_arrow || token.kind == TOKEN_IMPLIES || token.kind == TOKEN_IFF;
    }
    return traits;
}

/* Who writes "a + a b ⇒ a" for a step has said that a function is 1. */
static void warn_of_arrow_as_step(const Signals *s, Span text, expr_id value) {
    if (point_of_difference(s, value, expr_constant(s->exprs, true), NO_EXPR))
        return;
    SHEET_ASSUMES(s->sheet, IN_DOUBT, sheet_place(s->sheet, text),
                  "the arrow or ≡ is read as an operator, which makes this always 1; a step of a "
                  "simplification is written =");
}

static SignalValue parse_text(Signals *s, const Equation *equation, Span text, bool *is_list) {
    const TextTraits traits = inspect_text(s, text);
    const bool names_points =
        has_ordered_variables(s) && consists_of_points(s->sheet->pool, &s->spellings, text);
    *is_list = traits.has_list || names_points;
    const bool needs_arguments = *is_list || equation->target.has_arguments;
    const IndexVec arguments = needs_arguments ? arguments_of(s, equation) : (IndexVec){0};
    const Scope scope = {&s->spellings,
                         meaning_of,
                         s,
                         arguments.at,
                         (uint32_t)arguments.count,
                         .parts_long_names = true,
                         .names_points = names_points,
                         .locate = locate};

    SignalValue value;
    blame(s->sheet->pool, equation->place);
    value.expr = parse_expr(s->exprs, &scope, text, equation->place, &value.dont_care);
    if (traits.has_arrow && equation->steps.count == 1)
        warn_of_arrow_as_step(s, text, value.expr);
    blame(s->sheet->pool, NOWHERE);
    pool_release(arguments.at);
    return value;
}

const char *point_of_difference(const Signals *signals, expr_id a, expr_id b, expr_id open) {
    Pool *pool = signals->sheet->pool, *scratch = pool_new(pool);
    Exprs exprs = exprs_new(scratch);
    ExprImport *import = import_exprs(&exprs, signals->exprs, NULL);
    expr_id differ =
        expr_pair(&exprs, EXPR_XOR, imported_expr(import, a), imported_expr(import, b));
    if (open != NO_EXPR)
        differ = expr_pair(&exprs, EXPR_AND, differ, expr_not(&exprs, imported_expr(import, open)));
    Names names = names_copy(scratch, &signals->variables);
    for (const uint32_t *loop = signals->loops.at; loop < VEC_END(signals->loops); loop++)
        names_add_unique(&names,
                         span_copy(scratch, signals->sheet->equations.at[*loop].target.signal));
    const Cover points = expr_cover(scratch, &exprs, layout_binary(scratch, names.count), differ);

    Text text = text_new(pool);
    for (uint32_t v = 0; v < names.count && points.count > 0; v++)
        if (cube_get(cover_at(&points, 0), v) != LITERAL_ANY)
            put_format(&text, "%s%s = %d", text.length > 0 ? ", " : "", name_of(&names, v),
                       cube_get(cover_at(&points, 0), v) == LITERAL_ONE);
    if (points.count > 0 && text.length == 0)
        put(&text, "every point");
    pool_free(scratch);
    return text.length > 0 ? text_string(&text) : NULL;
}

static expr_id either(Exprs *exprs, expr_id a, expr_id b) {
    if (a == NO_EXPR || b == NO_EXPR)
        return a == NO_EXPR ? b : a;
    return expr_pair(exprs, EXPR_OR, a, b);
}

static void tell_of_wrong_step(const Signals *s, const Equation *equation, size_t step,
                               const char *point) {
    const Place place = sheet_place(s->sheet, equation->steps.at[step].text);
    const Span name = equation->target.signal;
    if (equation->steps.at[step].is_restated)
        fail_at(s->sheet->pool, place,
                "'%.*s' has an equation already, on line %u, which differs at %s", SPAN_ARGS(name),
                equation->place.line, point);
    SHEET_ASSUMES(
        s->sheet, IN_DOUBT, place,
        "step %zu of '%.*s' differs from the first at %s; the last step is taken (part two "
        "equations with ';', and compare with ==)",
        step + 1, SPAN_ARGS(name), point);
}

static SignalValue parse_steps(Signals *s, const Equation *equation) {
    bool first_is_list, is_list, is_right = true;
    SignalValue first = parse_text(s, equation, equation->steps.at[0].text, &first_is_list);
    if (equation->dont_cares.length > 0) {
        const SignalValue open = parse_text(s, equation, equation->dont_cares, &first_is_list);
        first.dont_care =
            either(s->exprs, first.dont_care, either(s->exprs, open.expr, open.dont_care));
    }

    SignalValue last = first;
    is_list = first_is_list;
    for (size_t step = 1; step < equation->steps.count; step++) {
        last = parse_text(s, equation, equation->steps.at[step].text, &is_list);
        const expr_id open = either(s->exprs, first.dont_care, last.dont_care);
        const bool must_check = is_right || equation->steps.at[step].is_restated;
        blame(s->sheet->pool, equation->place);
        const char *point = must_check ? point_of_difference(s, first.expr, last.expr, open) : NULL;
        blame(s->sheet->pool, NOWHERE);
        if (point)
            tell_of_wrong_step(s, equation, step, point);
        is_right = is_right && !point;
    }
    if (is_right && equation->steps.count > 1)
        SHEET_ASSUMES(s->sheet, NO_DOUBT, equation->place,
                      "'%.*s' is written in %zu steps, which agree",
                      SPAN_ARGS(equation->target.signal), equation->steps.count);

    const ImpliedNames *known = s->meaning->known;
    const bool keeps_first = is_right && s->kind == AS_FUNCTION && first.dont_care != NO_EXPR &&
                             !(known && known->wants_last_step);
    s->lists_points = s->lists_points || (keeps_first ? first_is_list : is_list);
    return keeps_first ? first : last;
}

SignalValue signal_value(Signals *signals, uint32_t equation) {
    if (signals->values[equation].expr != NO_EXPR)
        return signals->values[equation];
    const Equation *given = &signals->sheet->equations.at[equation];
    signals->depth++;
    signals->in_progress[equation] = true;
    const SignalValue value = signals->values[equation] = parse_steps(signals, given);
    signals->in_progress[equation] = false;
    signals->depth--;

    if (signals->kind == AS_CIRCUIT && value.dont_care != NO_EXPR)
        fail_at(signals->sheet->pool, given->place,
                "a circuit gives every signal a value, so it cannot have don't-cares");
    return value;
}

Signals *parse_signals(const Interpretation *meaning, SheetKind kind, Exprs *exprs) {
    const Sheet *sheet = meaning->sheet;
    Signals *s = NEW(sheet->pool, Signals);
    *s = (Signals){meaning,
                   sheet,
                   kind,
                   exprs,
                   .values = NEW_ARRAY(sheet->pool, SignalValue, sheet->equations.count),
                   .in_progress = NEW_ARRAY(sheet->pool, bool, sheet->equations.count)};
    require_distinct_names(s);
    gather_names(s);
    for (size_t i = 0; i < sheet->equations.count; i++)
        s->values[i].expr = NO_EXPR;

    /* In the order of the file, which keeps the recursion shallow; and wires before pins. */
    for (uint32_t i = 0; i < sheet->equations.count; i++)
        if (meaning->parts[i].kind != PART_PIN)
            signal_value(s, i);
    return s;
}

Names signal_wires(Pool *pool, Signals *signals, IndexVec *exprs) {
    Names wires = names_new(pool);
    for (uint32_t i = 0; i < signals->sheet->equations.count; i++) {
        if (signals->meaning->parts[i].kind != PART_WIRE)
            continue;
        names_intern(&wires, signals->sheet->equations.at[i].target.signal);
        PUSH(pool, *exprs, signal_value(signals, i).expr);
    }
    return wires;
}
