#include "draw/written/words.h"

#include <inttypes.h>

#include "draw/wrap.h"
#include "draw/written/outputs.h"
#include "draw/written/priorities.h"
#include "formats/graph/dot_write.h"
#include "formats/written/factor.h"
#include "fsm/written/describe.h"

/* In characters and lines. An author's words are cut only where no picture could hold them. */
enum { LIST_WIDTH = 14, FORMULA_WIDTH = 26, LEGEND_WIDTH = 84, MOST_LINES = 60 };

typedef struct {
    Pool *pool;
    const Machine *machine;
    const Wording *wording;
    const uint32_t *numbers;
    ShownOutputs outputs;
    bool inputs_as_bits;
    DiagramWords words;
    /* What the labels have turned out to show: */
    bool has_numbers, has_times, has_conditions, has_arrow_outputs, has_state_outputs;
} Labelling;

/* Whether its rows say all that it does, and as briefly. */
static bool is_plain_table(const Machine *machine) {
    const Written *written = machine->written;
    if (has_derived_ports(machine) || defaults_of(machine)->bits)
        return false;
    if (!written)
        return true;

    bool is_plain = !written->stays && !written->has_priority && written->groups.count == 0 &&
                    parameters_of(machine)->list.count == 0;
    for (const WrittenState *own = written->states.at; own < VEC_END(written->states); own++)
        is_plain = is_plain && own->outputs.formulas.count == 0;
    const WrittenTransitions *transitions = &written->transitions;
    for (const WrittenTransition *own = transitions->at; own < VEC_END(*transitions); own++)
        is_plain =
            is_plain && own->source == FROM_STATE && !own->when && own->outputs.formulas.count == 0;
    for (uint32_t bit = 0; bit < machine->outputs.names.count; bit++)
        is_plain = is_plain && !is_active_low(name_of(&machine->outputs.names, bit));
    return is_plain;
}

/* Whether its arrows are its rows, over bits without names, whatever the format's defaults. */
static bool is_textbook_diagram(const Machine *machine) {
    const Written *written = machine->written;
    if (!written || machine->timers || has_derived_ports(machine) || written->groups.count > 0 ||
        !shown_as_bits(&machine->inputs, LABELS_AS_FITS) ||
        !shown_as_bits(&machine->outputs, LABELS_AS_FITS))
        return false;

    size_t rows = 0;
    for (const Row *row = machine->rows.at; row < VEC_END(machine->rows); row++)
        rows += row->next != NO_STATE;
    const WrittenTransitions *transitions = &written->transitions;
    for (const WrittenTransition *own = transitions->at; own < VEC_END(*transitions); own++) {
        if (own->source != FROM_STATE || own->when || own->is_else)
            return false;
        rows -= own->to != NO_STATE;
    }
    return rows == 0;
}

const Machine *worded_for_diagram(Pool *pool, const Machine *machine, LabelStyle style) {
    if (style == LABELS_BITS || is_plain_table(machine) || is_textbook_diagram(machine))
        return NULL;
    return machine->written ? with_factored_outputs(pool, machine) : in_words(pool, machine);
}

/* A slash parts a label, so one that divides or negates stands in brackets. */
static const char *without_bare_slash(Pool *pool, const char *words) {
    return strchr(words, '/') ? format_string(pool, "(%s)", words) : words;
}

static bool is_literal(const Labelling *l, const char *amount) {
    return !uses_parameters(parse_amount(l->pool, parameters_of(l->machine), amount, NOWHERE));
}

/* NULL if it applies from the first clock, whatever the parameters are. */
static const char *time_words(const Labelling *l, const WrittenTransition *own) {
    const bool is_held = own->source == FROM_STATE && l->wording->holds[own->from] > 0;
    const char *after = own->after,
               *hold = is_held ? l->machine->written->states.at[own->from].hold : NULL;
    const uint32_t after_clocks = l->wording->afters[transition_index(l->machine, own)],
                   hold_clocks = is_held ? l->wording->holds[own->from] : 0;
    if (after_clocks == 1 && is_literal(l, after))
        after = NULL;
    if (hold_clocks == 1 && is_literal(l, hold))
        hold = NULL;

    if (!after || !hold || strcmp(after, hold) == 0)
        return after ? after : hold;
    if (is_literal(l, after) && is_literal(l, hold))
        return after_clocks > hold_clocks ? after : hold;
    return format_string(l->pool, "max(%s, %s)", after, hold);
}

static const char *guard_words(const Labelling *l, const WrittenTransition *own) {
    if (own->is_else)
        return "else";
    if (own->input && l->inputs_as_bits)
        return own->input;

    const Ports *inputs = declared_inputs(l->machine);
    if (own->input && is_symbolic(inputs) &&
        names_find(&inputs->symbols, span_of(own->input)) != NO_NAME)
        return own->input;
    const char *condition = condition_of(l->pool, l->machine, own);
    return condition ? without_bare_slash(l->pool, condition) : "";
}

/* "[2] after SETTLE: go / busy". NULL if it only leaves open what would be open anyway. */
static const char *transition_label(Labelling *l, const WrittenTransition *own, bool has_company) {
    const uint32_t number = l->numbers[transition_index(l->machine, own)];
    const Strings items = transition_output_items(&l->outputs, own);
    const char *time = time_words(l, own), *guard = guard_words(l, own),
               *outputs = join_items(l->pool, &items, ", ");
    const bool gives_outputs = l->outputs.as_bits ? strpbrk(outputs, "01") != NULL : *outputs;
    if (own->to == NO_STATE && !number && !time && !gives_outputs && !l->machine->written->stays)
        return NULL;
    l->has_numbers |= number > 0;
    l->has_times |= time != NULL;
    l->has_conditions |= *guard != '\0';
    l->has_arrow_outputs |= *outputs != '\0';

    Text condition = text_new(l->pool);
    if (time)
        put_format(&condition, "after %s%s", without_bare_slash(l->pool, time), *guard ? ": " : "");
    put(&condition, !time && !*guard && has_company ? "always" : guard);
    const char *label = wrap_label(l->pool, text_string(&condition), outputs);
    if (!number)
        return label;
    return format_string(l->pool, "[%u]%s%s", number, *label ? " " : "", label);
}

/* Those with a number go by it, and any others stay where they are. */
static void order_by_number(const Labelling *l, const IndexVec *bundle) {
    for (size_t i = 0; i < bundle->count; i++) {
        for (size_t j = i + 1; l->numbers[bundle->at[i]] && j < bundle->count; j++) {
            const uint32_t first = bundle->at[i], second = bundle->at[j];
            if (l->numbers[second] && l->numbers[second] < l->numbers[first]) {
                bundle->at[i] = second;
                bundle->at[j] = first;
            }
        }
    }
}

static void add_bundle(Labelling *l, const IndexVec *bundle) {
    const WrittenTransition *transitions = l->machine->written->transitions.at,
                            *first = &transitions[bundle->at[0]];
    order_by_number(l, bundle);
    Strings labels = {0};
    for (size_t i = 0; i < bundle->count; i++) {
        const char *label = transition_label(l, &transitions[bundle->at[i]], bundle->count > 1);
        if (label)
            PUSH(l->pool, labels, label);
    }
    if (labels.count > 0)
        PUSH(l->pool, l->words.arrows,
             (DiagramArrow){first->source, first->from, first->to,
                            join_items(l->pool, &labels, "\n")});
}

/* The sources are numbered: states, then groups, then "any state". */
static uint32_t source_number(const Written *written, const WrittenTransition *own) {
    if (own->source == FROM_STATE)
        return own->from;
    return (uint32_t)(written->states.count +
                      (own->source == FROM_GROUP ? own->from : written->groups.count));
}

static void add_arrows(Labelling *l) {
    const Written *written = l->machine->written;
    Keys ends = keys_new(l->pool, 1);
    IndexVec *bundles = NEW_ARRAY(l->pool, IndexVec, written->transitions.count);
    for (uint32_t i = 0; i < written->transitions.count; i++) {
        const WrittenTransition *own = &written->transitions.at[i];
        IndexVec *bundle = &bundles[keys_intern_pair(&ends, source_number(written, own), own->to)];
        PUSH(l->pool, *bundle, i);
    }
    for (uint32_t i = 0; i < ends.count; i++)
        add_bundle(l, &bundles[i]);
}

/* Mere names run on in a list; assignments get a line each. */
static const char *caption_of(Labelling *l, state_id state) {
    if (!has_outputs(l->machine))
        return code_caption(l->pool, l->machine, state);
    const Strings items = state_output_items(&l->outputs, state);
    if (items.count == 0)
        return NULL;

    l->has_state_outputs = true;
    const char *list = join_items(l->pool, &items, ", ");
    if (!strchr(list, '='))
        return wrap_words(l->pool, list, LIST_WIDTH);
    for (size_t i = 0; i < items.count; i++)
        items.at[i] = wrap_words(l->pool, items.at[i], FORMULA_WIDTH);
    return join_items(l->pool, &items, "\n");
}

static bool ever_stays(const Labelling *l) {
    bool stays = false;
    for (state_id state = 0;
         l->machine->written->stays && !stays && state < state_count(l->machine); state++) {
        Pool *scratch = pool_new(l->pool);
        const Exits exits = state_exits(scratch, l->wording, state);
        stays = idle_inputs(scratch, l->machine, &exits, UINT32_MAX).count > 0;
        pool_free(scratch);
    }
    return stays;
}

const char *parameters_legend(Pool *pool, const Parameters *parameters) {
    Text text = text_new(pool);
    for (uint32_t i = 0; i < parameters->list.count; i++) {
        const Parameter *parameter = &parameters->list.at[i];
        put_format(&text, "%s%s = %s",
                   i > 0 ? ", " : "parameters: ", name_of(&parameters->names, i), parameter->text);
        if (parameter->amount->kind != AMOUNT_LITERAL)
            put_format(&text, " = %" PRIu64, parameter->amount->value);
    }
    return text_string(&text);
}

static const char *parts_legend(const Labelling *l) {
    const Ports *inputs = declared_inputs(l->machine), *outputs = l->outputs.ports;
    const char *input = is_symbolic(inputs) ? "input" : "condition",
               *output = is_symbolic(outputs) ? "output" : "outputs";
    if (l->inputs_as_bits)
        input = bit_names(l->pool, inputs);
    if (l->outputs.as_bits)
        output = bit_names(l->pool, outputs);
    return legend_of_parts(l->pool, l->machine,
                           (LabelParts){l->has_conditions ? input : "",
                                        l->has_arrow_outputs ? output : "",
                                        l->has_state_outputs ? output : ""});
}

static const char *whole_legend_of(const Labelling *l, bool stays) {
    const char *const sentences[] = {
        parts_legend(l),
        l->has_numbers ? "[n]: of the arrows that apply, the lowest number wins" : "",
        l->has_times ? "after N: from the state's Nth clock on" : "",
        stays ? "where no arrow applies, the state stays" : "",
        defaults_legend(&l->outputs),
        parameters_legend(l->pool, parameters_of(l->machine)),
    };
    Strings lines = {0};
    for (size_t i = 0; i < COUNT_OF(sentences); i++)
        if (*sentences[i])
            PUSH(l->pool, lines, wrap_words(l->pool, sentences[i], LEGEND_WIDTH));
    return join_items(l->pool, &lines, "\n");
}

/* Whether each arrow is a state's own, with conditions over single bits, a line for each. */
static bool arrows_are_simple(const Labelling *l) {
    const WrittenTransitions *transitions = &l->machine->written->transitions;
    size_t lines = 0;
    for (const DiagramArrow *arrow = l->words.arrows.at; arrow < VEC_END(l->words.arrows);
         arrow++) {
        if (arrow->source != FROM_STATE || arrow->to == NO_STATE || strpbrk(arrow->label, "=<>["))
            return false;
        lines++;
        for (const char *at = arrow->label; *at; at++)
            lines += *at == '\n';
    }
    return lines == transitions->count;
}

/* Conditions are read as such only if their inputs are declared. */
static const char *dot_declaration(const Labelling *l) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    const Ports *inputs = declared_inputs(l->machine);
    const bool outputs_are_plain =
        !has_outputs(l->machine) ||
        (l->outputs.as_bits && !(l->has_state_outputs && l->has_arrow_outputs));
    bool is_readable = outputs_are_plain && !l->has_times && !is_symbolic(inputs) &&
                       inputs->names.count > 0 && arrows_are_simple(l);
    for (uint32_t bit = 0; bit < inputs->names.count; bit++)
        is_readable = is_readable && span_consists_of(span_of(name_of(&inputs->names, bit)), plain);
    return is_readable ? format_string(l->pool, "input %s", bit_names(l->pool, inputs))
                       : DOT_PICTURE;
}

DiagramWords words_as_written(Pool *pool, const Machine *machine, const Machine *worded,
                              DiagramOptions options) {
    const Wording *wording = parse_wording(pool, worded);
    Labelling l = {pool,
                   worded,
                   wording,
                   priority_numbers(pool, wording),
                   choose_shown_outputs(pool, wording, defaults_of(machine), options),
                   shown_as_bits(declared_inputs(worded), options.labels),
                   .words = {NEW_ARRAY(pool, const char *, state_count(worded)),
                             .open_word = "unspecified", .most_lines = MOST_LINES}};
    for (size_t i = 0; i < worded->written->transitions.count; i++)
        l.inputs_as_bits = l.inputs_as_bits && !worded->written->transitions.at[i].when;

    for (state_id state = 0; state < state_count(worded); state++)
        l.words.captions[state] = caption_of(&l, state);
    add_arrows(&l);

    const bool stays = ever_stays(&l);
    l.words.legend = whole_legend_of(&l, stays);
    l.words.declaration = stays ? DOT_PICTURE : dot_declaration(&l);
    return l.words;
}
