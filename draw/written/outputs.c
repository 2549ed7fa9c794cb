#include "draw/written/outputs.h"

#include <inttypes.h>

#include "fsm/variants.h"
#include "fsm/written/declared.h"

enum { LARGEST_DECIMAL = 255, BITS_IN_A_NUMBER = 64 };

/* A scalar, a vector, or all the bits of a symbol. */
typedef struct {
    uint32_t first, count;
} OutputPort;

static OutputPort port_at(const Ports *ports, uint32_t first) {
    if (first >= ports_width(ports))
        return (OutputPort){first, 0};
    return (OutputPort){first, is_symbolic(ports) ? ports_width(ports)
                                                  : vector_length(&ports->names, first)};
}

#define FOR_EACH_PORT(port, ports)                                                                 \
    for (OutputPort(port) = port_at(ports, 0); (port).count > 0;                                   \
         (port) = port_at(ports, (port).first + (port).count))

static bool is_all(const Settings *settings, OutputPort port, const char *values) {
    for (uint32_t bit = port.first; bit < port.first + port.count; bit++)
        if (!strchr(values, setting_of_bit(settings, bit)))
            return false;
    return true;
}

static bool is_unset(const Settings *settings, OutputPort port) {
    return is_all(settings, port, (const char[]){INHERITED, '\0'});
}

static bool is_open(const Settings *settings, OutputPort port) {
    return is_all(settings, port, (const char[]){INHERITED, '-', '\0'});
}

const char *join_items(Pool *pool, const Strings *items, const char *separator) {
    Text text = text_new(pool);
    for (size_t i = 0; i < items->count; i++)
        put_format(&text, "%s%s", i > 0 ? separator : "", items->at[i]);
    return text_string(&text);
}

/* NULL unless one number, pattern or formula gives all of the port. */
static const char *whole_value(Pool *pool, const Settings *settings, OutputPort port) {
    if (is_all(settings, port, "-"))
        return "-";
    if (is_all(settings, port, "0"))
        return "0";
    if (is_all(settings, port, "01") && port.count <= BITS_IN_A_NUMBER) {
        uint64_t number = 0;
        for (uint32_t i = 0; i < port.count; i++)
            number = 2 * number + (settings->bits[port.first + i] == '1');
        return number <= LARGEST_DECIMAL ? format_string(pool, "%" PRIu64, number)
                                         : format_string(pool, "0x%" PRIx64, number);
    }
    if (is_all(settings, port, "01-"))
        return format_string(pool, "0b%.*s", (int)port.count, settings->bits + port.first);
    if (!is_all(settings, port, (const char[]){BY_FORMULA, '\0'}))
        return NULL;

    const OutputFormula *formula = formula_of_bit(settings, port.first);
    for (uint32_t i = 1; i < port.count; i++)
        if (formula_of_bit(settings, port.first + i) != formula)
            return NULL;
    return formula->count == port.count ? formula->text : NULL;
}

/* "sel = 2", or else each bit that is set. */
static const char *port_words(Pool *pool, const Machine *machine, const Settings *settings,
                              OutputPort port) {
    const Ports *ports = declared_outputs(machine);
    if (is_symbolic(ports))
        return value_string(pool, ports, cube_of_settings(pool, ports, settings));

    const char *value = whole_value(pool, settings, port),
               *name = vector_name(pool, &ports->names, port.first);
    if (value)
        return format_string(pool, "%s = %s",
                             name ? name : vector_declaration(pool, &ports->names, port.first),
                             value);

    Strings items = {0};
    if (is_unset(settings, port))
        return "";
    const Strings bits = setting_bits(pool, settings, ports_width(ports), declared_inputs(machine),
                                      parameters_of(machine));
    for (uint32_t bit = port.first; bit < port.first + port.count; bit++)
        if (setting_of_bit(settings, bit) != INHERITED)
            PUSH(pool, items,
                 format_string(pool, "%s = %s", name_of(&ports->names, bit), bits.at[bit]));
    return join_items(pool, &items, ", ");
}

const char *outputs_signature(Pool *pool, const Machine *machine, const Settings *settings) {
    Strings items = {0};
    FOR_EACH_PORT(port, declared_outputs(machine))
    PUSH(pool, items, port_words(pool, machine, settings, port));
    return join_items(pool, &items, "\n");
}

/* A bit that is usually 0 is just named where it is 1. */
static const char *item_of(const ShownOutputs *s, const Settings *settings, OutputPort port) {
    const bool is_raised = port.count == 1 && !is_symbolic(s->ports) &&
                           is_all(settings, port, "1") && is_all(&s->usual, port, "0");
    return is_raised ? name_of(&s->ports->names, port.first)
                     : port_words(s->pool, s->machine, settings, port);
}

/* A don't-care is worth showing only where it overrules a default. */
static bool must_show(Pool *pool, ShownOutputs *s, const Settings *given, const Settings *under,
                      OutputPort port) {
    if (is_unset(given, port) || (is_open(given, port) && is_open(s->defaults, port)))
        return false;
    return strcmp(port_words(pool, s->machine, given, port),
                  port_words(pool, s->machine, under, port)) != 0;
}

static void note_open_ports(ShownOutputs *s, const Settings *given) {
    FOR_EACH_PORT(port, s->ports)
    s->hides_open |= is_unset(given, port) || (is_open(given, port) && is_open(s->defaults, port));
}

static Strings all_bits(const ShownOutputs *s, const Settings *settings) {
    Strings items = {0};
    PUSH(s->pool, items,
         value_string(s->pool, s->ports, cube_of_settings(s->pool, s->ports, settings)));
    return items;
}

static bool can_wait(const Machine *machine, state_id state) {
    return machine->written->stays || timer_length(machine, state) > 1;
}

Strings state_output_items(ShownOutputs *s, state_id state) {
    const Settings *given = &s->in_states[state];
    const bool gives_them = !s->on_arrows || can_wait(s->machine, state);
    if (s->as_bits)
        return gives_them && has_outputs(s->machine) ? all_bits(s, given) : (Strings){0};
    if (is_symbolic(s->ports) && !s->on_arrows && !s->defaults->bits)
        return all_bits(s, given);
    if (gives_them)
        note_open_ports(s, given);

    Strings items = {0};
    FOR_EACH_PORT(port, s->ports)
    if (must_show(s->pool, s, given, &s->usual, port))
        PUSH(s->pool, items, item_of(s, given, port));
    return items;
}

/* Marks the first bit of each port that the transition changes in that state. */
static void mark_changes(ShownOutputs *s, const WrittenTransition *transition, state_id state,
                         bool *is_changed) {
    Pool *scratch = pool_new(s->pool);
    const Settings given = outputs_in(scratch, s->machine, state, transition),
                   *own = &s->in_states[state];
    note_open_ports(s, &given);
    FOR_EACH_PORT(port, s->ports) {
        const bool state_shows_it = must_show(scratch, s, own, &s->usual, port);
        is_changed[port.first] |=
            !is_unset(&transition->outputs, port) &&
            must_show(scratch, s, &given, state_shows_it ? own : &s->usual, port);
    }
    pool_free(scratch);
}

Strings transition_output_items(ShownOutputs *s, const WrittenTransition *transition) {
    Strings items = {0};
    if (!s->on_arrows)
        return items;
    if (s->as_bits)
        return all_bits(s, &transition->outputs);

    bool *is_changed = NEW_ARRAY(s->pool, bool, ports_width(s->ports));
    if (transition->source == FROM_STATE)
        mark_changes(s, transition, transition->from, is_changed);
    for (state_id state = 0; transition->source != FROM_STATE && state < state_count(s->machine);
         state++)
        if (leaves_state(s->machine->written, transition, state))
            mark_changes(s, transition, state, is_changed);

    FOR_EACH_PORT(port, s->ports)
    if (is_changed[port.first])
        PUSH(s->pool, items, item_of(s, &transition->outputs, port));
    return items;
}

static Settings usual_outputs(Pool *pool, const Ports *ports, const Settings *defaults) {
    Settings idle = {0};
    for (uint32_t bit = 0; !is_symbolic(ports) && bit < ports_width(ports); bit++)
        if (is_open(defaults, (OutputPort){bit, 1}))
            set_output_bit(pool, &idle, ports, bit,
                           is_active_low(name_of(&ports->names, bit)) ? '1' : '0');
    return settings_over(pool, &idle, defaults);
}

ShownOutputs outputs_against_usual(Pool *pool, const Machine *machine) {
    const Ports *ports = declared_outputs(machine);
    const Settings *defaults = defaults_of(machine);
    return (ShownOutputs){pool, machine, ports, defaults,
                          .usual = usual_outputs(pool, ports, defaults)};
}

Strings items_by_port(ShownOutputs *s, const Settings *given) {
    Strings items = {0};
    note_open_ports(s, given);
    FOR_EACH_PORT(port, s->ports)
    PUSH(s->pool, items,
         must_show(s->pool, s, given, &s->usual, port) ? item_of(s, given, port) : NULL);
    return items;
}

ShownOutputs choose_shown_outputs(Pool *pool, const Wording *wording, const Settings *defaults,
                                  DiagramOptions options) {
    const Machine *machine = wording->machine;
    const Written *written = machine->written;
    const Ports *ports = declared_outputs(machine);
    ShownOutputs s = {pool,
                      machine,
                      ports,
                      defaults,
                      usual_outputs(pool, ports, defaults),
                      NEW_ARRAY(pool, Settings, state_count(machine)),
                      .has_formulas = defaults->formulas.count > 0};
    bool states_set_some = false;
    for (const WrittenState *own = written->states.at; own < VEC_END(written->states); own++) {
        s.has_formulas |= own->outputs.formulas.count > 0;
        states_set_some |= own->outputs.bits != NULL;
    }
    for (size_t i = 0; i < written->transitions.count; i++)
        s.has_formulas |= written->transitions.at[i].outputs.formulas.count > 0;

    const Machine *moore =
        options.finds_moore && !s.has_formulas ? as_moore_if_it_is(pool, machine) : machine;
    s.on_arrows = moore->kind == MEALY && has_outputs(machine);
    s.as_bits = shown_as_bits(ports, options.labels) && !s.has_formulas && !defaults->bits &&
                !(s.on_arrows && states_set_some);
    for (state_id state = 0; state < state_count(machine); state++)
        s.in_states[state] =
            moore == machine
                ? waiting_outputs(pool, machine, state)
                : settings_of_output(pool, machine, output_cube(moore, moore->state_output[state]));
    return s;
}

const char *defaults_legend(const ShownOutputs *s) {
    Strings items = {0};
    bool has_zeros = false;
    FOR_EACH_PORT(port, s->ports) {
        if (!is_symbolic(s->ports) && is_all(&s->usual, port, "0"))
            has_zeros = true;
        else if (!is_open(&s->usual, port))
            PUSH(s->pool, items, port_words(s->pool, s->machine, &s->usual, port));
    }
    if (s->as_bits || (items.count == 0 && !has_zeros))
        return "";

    const char *unless = s->hides_open ? "unless shown or unspecified" : "unless shown";
    if (items.count == 0)
        return format_string(s->pool, "outputs are 0 %s", unless);
    return format_string(
        s->pool, "%s: %s%s%s", unless, is_symbolic(s->ports) ? "the output is " : "",
        join_items(s->pool, &items, ", "), has_zeros ? ", other outputs are 0" : "");
}
