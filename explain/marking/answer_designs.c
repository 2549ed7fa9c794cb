#include "explain/marking/answer_designs.h"

#include "formats/eqn/circuit.h"
#include "formats/eqn/function.h"
#include "formats/machine/machine.h"
#include "fsm/written/restate.h"
#include "logic/expr/print.h"

enum { MOST_OMISSIONS = 6 };

static void keep_table(Pool *pool, Answer *answer, Place place, const Machine *table) {
    if (table->timers)
        fail_at(pool, place, "an answer has no timers; give the states of the controller");
    if (state_count(table) > MOST_ANSWER_STATES)
        fail_limit_at(pool, place, "the table has more than the limit of %d states",
                      MOST_ANSWER_STATES);
    answer->table = as_plain_table(pool, table);
}

void keep_design(Pool *pool, Answer *answer, const char *file, Design design) {
    const Place place = {.file = file};
    if (kind_has_states(design.kind)) {
        keep_table(pool, answer, place, design_machine(pool, design));
        return;
    }
    if (!design.circuit) { /* its don't-cares are the task's, said again */
        Formulas *formulas = COPY_ARRAY(pool, design_formulas(pool, design), 1);
        formulas->dont_cares = NEW_ARRAY(pool, expr_id, formulas->outputs.count);
        for (uint32_t output = 0; output < formulas->outputs.count; output++)
            formulas->dont_cares[output] = NO_EXPR;
        answer->lists_points = formulas->lists_points;
        design = (Design){DESIGN_FUNCTION, .formulas = formulas};
    }

    const Circuit *circuit = design_circuit(pool, design);
    if (flip_flop_count(circuit) > MOST_TASK_FLIP_FLOPS)
        fail_limit_at(pool, place, "there are more than the limit of %d flip-flops",
                      MOST_TASK_FLIP_FLOPS);
    if (MAX(ports_width(&circuit->inputs), ports_width(&circuit->outputs)) > MOST_ANSWER_SIGNALS)
        fail_limit_at(pool, place, "there are more than the limit of %d inputs or outputs",
                      MOST_ANSWER_SIGNALS);
    answer->circuit = circuit;
}

typedef struct {
    Source text;
    bool is_function;
    ImpliedNames known;
    Design design;
} TypedDesign;

static void read_as_table(Pool *pool, void *context) {
    TypedDesign *d = context;
    d->design = machine_design(read_machine(pool, &d->text, &(ReadOptions){0}, NULL));
}

static void read_as_equations(Pool *pool, void *context) {
    TypedDesign *d = context;
    *d->known.missing_pins = (IndexVec){0};
    if (!d->is_function) {
        d->design = circuit_design(read_open_circuit(pool, &d->text, &d->known));
        return;
    }
    const Formulas formulas = read_open_formulas(pool, &d->text, &d->known);
    d->design = (Design){DESIGN_FUNCTION, .formulas = COPY_ARRAY(pool, &formulas, 1)};
}

/* Each returns whether it has changed the line. `column` counts characters from 1. */
typedef bool Omitter(char *line, size_t length, uint32_t column);

static bool omit_line(char *line, size_t length, uint32_t column) {
    (void)column;
    const bool has_text = span_trim((Span){line, length}).length > 0;
    memset(line, ' ', length);
    return has_text;
}

/* It becomes an open one. */
static bool omit_cell(char *line, size_t length, uint32_t column) {
    size_t start = 0;
    for (; column > 1 && start < length; column--)
        while (++start < length && (line[start] & 0xc0) == 0x80)
            continue;
    const size_t size = strcspn(line + start, " \t|,;/\n");
    if (size == 0 || line[start] == '-' || strspn(line, " \t|") == start)
        return false;
    memmove(line + size - 1, line, start); /* what follows it stays in place, as a slash must */
    memset(line, ' ', size - 1);
    line[start + size - 1] = '-';
    return true;
}

/* Leaves the text so that it can be read, or else fails as it did at first. It says nothing. */
static void omit_faults(Pool *pool, Answer *answer, TypedDesign *d, void (*read)(Pool *, void *),
                        Omitter *omit) {
    char *text = span_copy(pool, source_span(&d->text));
    d->text.text = text;
    Strings messages = {0};
    Diagnostic first, error;
    const Listener listener = pool_listen(pool, (Listener){0});
    bool is_read, may_go_on = true;
    while (!(is_read = attempt(pool, read, d, &error)) && may_go_on) {
        first = messages.count == 0 ? error : first;
        PUSH(pool, messages, located_message(pool, &error));
        Span rest = source_span(&d->text), line = span_of("");
        uint32_t number = 0;
        while (number < error.line && next_line(&rest, &line))
            number++;
        may_go_on = error.status == STATUS_BAD_INPUT && number > 0 && number == error.line &&
                    messages.count <= MOST_OMISSIONS &&
                    omit(text + (line.at - text), line.length, error.column);
    }
    pool_listen(pool, listener);
    if (!is_read)
        fail_with(pool, error.status == STATUS_BAD_INPUT ? &first : &error);
    for (size_t i = 0; i < messages.count; i++)
        PUSH(pool, answer->omissions, messages.at[i]);
}

/* NULL unless the heading has all of the names, in another order. */
static const uint32_t *places_in_heading(Pool *pool, const Source *text, const Names *names) {
    enum { HEADING_BYTES = 200 };
    const Span all = span_trim(source_span(text)),
               heading = {all.at, MIN(all.length, HEADING_BYTES)};
    uint32_t *places = NEW_ARRAY(pool, uint32_t, names->count);
    bool differs = false;
    for (uint32_t bit = 0; bit < names->count; bit++) {
        const char *own =
            strlen(name_of(names, bit)) > 1 ? span_find(heading, name_of(names, bit)) : NULL;
        for (uint32_t other = 0; own && other < names->count; other++) {
            const char *at = span_find(heading, name_of(names, other));
            places[bit] += at && at < own;
        }
        if (!own)
            return NULL;
        differs = differs || places[bit] != bit;
    }
    return differs ? places : NULL;
}

void read_typed_table(Pool *pool, Answer *answer, Source text, const AnswerForm *form) {
    TypedDesign d = {.text = text};
    omit_faults(pool, answer, &d, read_as_table, omit_cell);
    read_as_table(pool, &d);
    keep_design(pool, answer, text.name, d.design);
    answer->bit_places = places_in_heading(pool, &text, &form->flip_flops);
}

/* Q1 beside Q2 and Q0, or B beside A and C. */
static bool is_named_like_flip_flop(const Circuit *circuit, const char *name) {
    const char *other = flip_flop_name(circuit, 0);
    const size_t length = strlen(name);
    if (length != strlen(other))
        return false;
    return length > 1 ? spans_equal_in_any_case((Span){name, length - 1}, (Span){other, length - 1})
                      : (*name ^ *other) < 8;
}

/* A flip-flop whose equations are all missing reads as an input. This gives it some, which it then
 * counts as missing. Returns its name, or NULL. */
static const char *add_missing_flip_flop(Pool *pool, TypedDesign *d, const AnswerForm *form) {
    const Circuit *circuit = d->design.circuit;
    const Names *inputs = &circuit->inputs.names;
    if (flip_flop_count(circuit) == 0 || flip_flop_count(circuit) >= form->flip_flops.count)
        return NULL;
    for (uint32_t input = 0; input < inputs->count; input++) {
        const char *name = name_of(inputs, input);
        if (names_find(&d->known.inputs, span_of(name)) != NO_NAME ||
            !is_named_like_flip_flop(circuit, name))
            continue;
        Text text = text_new(pool);
        put_span(&text, source_span(&d->text));
        for (const char *pin = circuit->bits[0].type->pins; *pin; pin++)
            put_format(&text, "%s.%c = 0\n", expr_name(pool, name), *pin);
        d->text.text = text_string(&text);
        d->text.length = text.length;
        return name;
    }
    return NULL;
}

void read_typed_equations(Pool *pool, Answer *answer, Source text, const AnswerForm *form) {
    const Machine *table = answer->table;
    TypedDesign d = {text,
                     form->kind == TASK_LOGIC,
                     {form->inputs, form->flip_flops, form->outputs, form->kind != TASK_LOGIC,
                      &answer->missing_pins, .wants_last_step = true},
                     {0}};
    if (table && table->inputs.named && ports_width(&table->inputs) >= form->inputs.count)
        d.known.inputs = table->inputs.names;
    if (table && table->outputs.named)
        d.known.outputs = table->outputs.names;
    omit_faults(pool, answer, &d, read_as_equations, omit_line);
    const char *added = d.design.circuit ? add_missing_flip_flop(pool, &d, form) : NULL;
    read_as_equations(pool, &d);
    keep_design(pool, answer, text.name, d.design);

    const Circuit *circuit = answer->circuit;
    for (uint32_t bit = 0; added && bit < flip_flop_count(circuit); bit++)
        for (uint32_t pin = 0; strcmp(flip_flop_name(circuit, bit), added) == 0 &&
                               pin < pin_count(circuit->bits[bit].type);
             pin++)
            PUSH(pool, answer->missing_pins, MOST_PINS * bit + pin);
    for (const uint32_t *pin = answer->missing_pins.at; pin < VEC_END(answer->missing_pins); pin++)
        PUSH(pool, answer->omissions,
             format_string(pool, "%c of %s has no equation",
                           circuit->bits[*pin / MOST_PINS].type->pins[*pin % MOST_PINS],
                           flip_flop_name(circuit, *pin / MOST_PINS)));
}
