#include "codegen/rtl/interface.h"

#include <assert.h>
#include <stdlib.h>

enum { WIDEST_NUMBER = 64 }; /* bits in a port of software */

/* A port under the user's name. */
typedef struct {
    const char *given;
    Net net;
} NamedPort;

typedef VEC(NamedPort) NamedPorts;

static int64_t index_in(const char *bit_name) {
    assert(strchr(bit_name, '['));

    return strtoll(strrchr(bit_name, '[') + 1, NULL, 10);
}

static Net bundle(uint32_t width) {
    return (Net){.shape = width > 1 ? SHAPE_VECTOR : SHAPE_BIT, .width = width, .left = width - 1};
}

static void list_ports(const Unit *unit, const Ports *ports, NetRole role, NamedPorts *named) {
    Pool *pool = unit->pool;
    const bool software = unit->dialect->is_software;
    const bool whole = software && is_symbolic(ports) && ports_width(ports) <= WIDEST_NUMBER;
    for (uint32_t bit = 0; bit < ports_width(ports); bit += LAST(*named).net.width) {
        const char *name = name_of(&ports->names, bit);
        const uint32_t length = vector_length(&ports->names, bit);
        NamedPort port = {name, bundle(1)};
        if (whole) {
            port = (NamedPort){role == NET_INPUT ? "x" : "z", bundle(ports_width(ports))};
        } else if (length > 1 && unit->dialect->has_vectors) {
            port = (NamedPort){span_copy(pool, span_between(name, strrchr(name, '['))),
                               bundle(software ? MIN(length, WIDEST_NUMBER) : length)};
            port.net.left = index_in(name);
            port.net.right = index_in(name_of(&ports->names, bit + port.net.width - 1));
            if (length > port.net.width)
                port.given = format_string(pool, "%s[%" PRId64 ":%" PRId64 "]", port.given,
                                           port.net.left, port.net.right);
        }
        port.net.role = role;
        PUSH(pool, *named, port);
    }
}

/* Names that are legal as they stand choose first, so that no mended name takes one's place. */
static void add_ports(Unit *unit) {
    NamedPorts named = {0};
    list_ports(unit, &unit->inputs.ports, NET_INPUT, &named);
    list_ports(unit, &unit->outputs.ports, NET_OUTPUT, &named);

    for (size_t i = 0; i < named.count; i++)
        if (claim_exactly(&unit->scope, named.at[i].given))
            named.at[i].net.name = named.at[i].given;

    for (size_t i = 0; i < named.count; i++) {
        NamedPort *port = &named.at[i];
        const bool is_input = port->net.role == NET_INPUT;
        if (!port->net.name)
            port->net.name = claim(&unit->scope, port->given, is_input ? "_in" : "_out");
        port->net.note = note_of_origin(unit->pool, port->net.name, port->given);
        Side *side = is_input ? &unit->inputs : &unit->outputs;
        PUSH(unit->pool, side->outer, add_net(unit, port->net));
    }
}

/* Before any other name is claimed. */
static void claim_chosen(Unit *unit, const char *name, const char *option) {
    if (!name)
        return;
    const Ports *sides[] = {&unit->inputs.ports, &unit->outputs.ports};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        for (uint32_t bit = 0; bit < ports_width(sides[i]); bit++) {
            const char *port = name_of(&sides[i]->names, bit);
            const Span stem = {port, strcspn(port, "[")};
            if (unit->dialect->spelling.ignores_case ? span_is_keyword(stem, name)
                                                     : span_is(stem, name))
                fail(unit->pool, STATUS_BAD_INPUT, "%s: the design has a port '%s' already", option,
                     name);
        }
    }
    if (!claim_exactly(&unit->scope, name))
        fail(unit->pool, STATUS_BAD_INPUT,
             "%s: '%s' is no legal name in this language, or is that of the design or another port",
             option, name);
}

static Net *add_control(Unit *unit, const char *chosen, const char *usual) {
    const char *name = chosen ? chosen : claim(&unit->scope, usual, "");
    return add_net(unit, (Net){.name = name, .role = NET_CONTROL, .width = 1});
}

void add_state_port(Unit *unit, const Interface *interface, const Net *state) {
    if (!interface->names.state)
        return;
    unit->state_port = add_net(unit, (Net){.name = interface->names.state,
                                           .note = "the code of the state",
                                           .role = NET_OUTPUT,
                                           .shape = SHAPE_VECTOR,
                                           .width = state->width,
                                           .left = state->width - 1});
    PUSH(unit->pool, unit->after,
         (Transfer){term_of_net(unit->pool, unit->state_port), term_of_net(unit->pool, state)});
}

/* The register moves inside, since a port's declaration cannot say every value. */
void reset_output_to(Unit *unit, Net *port, const Term *value) {
    Register *own = unit->registers.at;
    while (own->net != port)
        own++;
    Net *stored =
        add_internal(unit, format_string(unit->pool, "%s_reg", port->name), port, DRIVEN_BY_CLOCK);
    stored->initial = value;
    own->net = stored;
    port->initial = NULL;
    port->driver = DRIVEN_CONTINUOUSLY;
    PUSH(unit->pool, unit->after,
         (Transfer){term_of_net(unit->pool, port), term_of_net(unit->pool, stored)});
}

Constants name_codes(Unit *unit, const char *prefix, const Names *names, const Cover *codes,
                     const Net *net) {
    assert(codes->count == names->count);

    Pool *pool = unit->pool;
    if (unit->dialect->is_software)
        prefix = format_string(pool, "%s_%s", unit->name, prefix);

    Constants constants = {0};
    RESERVE(pool, constants, names->count);
    for (uint32_t id = 0; id < names->count; id++) {
        Pool *scratch = pool_new(pool);
        const char *given = name_of(names, id), *letters = plain_letters(scratch, given);
        const char *wanted =
            in_upper_case(scratch, format_string(scratch, "%s_%s", prefix, letters));
        Constant *constant = NEW(pool, Constant);
        *constant = (Constant){.name = claim(&unit->scope, wanted, ""),
                               .bits = cube_string(pool, codes->layout, cover_at(codes, id)),
                               .net = net};

        constant->term = term_new(pool, (Term){.kind = TERM_CONSTANT, .constant = constant});

        const bool is_evident = strcmp(constant->name, wanted) == 0 &&
                                strcmp(in_lower_case(scratch, letters), given) == 0;
        constant->note = is_evident ? NULL : format_string(pool, "\"%s\"", given);
        PUSH(pool, constants, constant);
        pool_free(scratch);
    }
    return constants;
}

const Term *term_of_constant(Constant *constant) {
    constant->is_used = true;
    return constant->term;
}

char *field_bits(Pool *pool, const Net *field, const word *cube, uint32_t first) {
    char *bits = NEW_ARRAY(pool, char, field->width + 1);
    for (uint32_t bit = 0; bit < field->width; bit++)
        bits[bit] = "?01-"[cube_get(cube, first + bit)];
    return bits;
}

struct ValueTerms {
    Names bits;
    Keys values; /* a field, and the number of its bits */
    TermVec terms;
};

static const Term *new_value_term(Pool *pool, const Side *side, const Net *field,
                                  const char *bits) {
    if (side->symbols.count > 0) {
        word *code = cube_new(pool, side->ports.layout);
        cube_scan(side->ports.layout, code, span_of(bits), &(uint32_t){0});
        const uint32_t symbol = symbol_with_code(&side->ports, code);
        pool_release(code);
        if (symbol != NO_NAME)
            return side->symbols.at[symbol]->term;
    }
    return term_new(
        pool, (Term){.kind = TERM_BITS, .net = field, .bits = span_copy(pool, span_of(bits))});
}

const Term *term_of_value(const Side *side, const Net *field, const char *bits) {
    assert(strlen(bits) == field->width);

    ValueTerms *known = side->values;
    const word value[] = {(uintptr_t)field, names_intern(&known->bits, span_of(bits))};
    const uint32_t index = keys_intern(&known->values, value);
    if (index == known->terms.count)
        PUSH(known->bits.pool, known->terms, new_value_term(known->bits.pool, side, field, bits));
    const Term *term = known->terms.at[index];
    return term->constant ? term_of_constant(term->constant) : term;
}

const Term *term_of_field(const Side *side, const Net *field, const word *cube, uint32_t first) {
    char *bits = field_bits(side->values->bits.pool, field, cube, first);
    const Term *term = term_of_value(side, field, bits);
    pool_release(bits);
    return term;
}

void put_code_list(Text *text, const Names *names, const Cover *codes) {
    for (uint32_t id = 0; id < names->count; id++) {
        put_format(text, "%s\"%s\"=", id > 0 ? ", " : ": ", name_of(names, id));
        put_cube(text, codes->layout, cover_at(codes, id));
    }
    put_char(text, '.');
}

static void remark_on_symbols(Unit *unit, const Side *side, const char *what) {
    const Ports *ports = &side->ports;
    Text text = text_new(unit->pool);
    put_format(&text, "The %s symbol is coded on", what);
    for (size_t i = 0; i < side->outer.count; i++)
        put_format(&text, " %s", side->outer.at[i]->name);
    put_code_list(&text, &ports->symbols, &ports->codes);
    PUSH(unit->pool, unit->remarks, text_string(&text));
}

static bool is_registered(const Interface *interface, uint32_t bit) {
    return interface->clocking.registered || (interface->is_early && interface->is_early[bit]);
}

static void add_fields(Unit *unit, const Interface *interface, Side *side, bool by_symbol) {
    side->values = NEW(unit->pool, ValueTerms);
    *side->values = (ValueTerms){names_new(unit->pool), .values = keys_new(unit->pool, 2)};
    const bool is_input = side == &unit->inputs, software = unit->dialect->is_software;
    const Ports *ports = &side->ports;
    const bool bundled = is_symbolic(ports) && by_symbol && !software && side->outer.count > 1 &&
                         side->outer.count == ports_width(ports);
    if (bundled) {
        const Net model = bundle(ports_width(ports));
        PUSH(unit->pool, side->fields,
             add_internal(unit, is_input ? "x" : "z", &model, DRIVEN_CONTINUOUSLY));
    }
    for (uint32_t i = 0, bit = 0; !bundled && i < side->outer.count; i++) {
        Net *port = side->outer.at[i];
        Net *field = port;
        if (!is_input && is_registered(interface, bit))
            field = add_internal(unit, format_string(unit->pool, "next_%s", port->name), port,
                                 DRIVEN_CONTINUOUSLY);
        PUSH(unit->pool, side->fields, field);
        bit += port->width;
    }

    if (is_symbolic(ports) && (by_symbol || software) && side->fields.count == 1)
        side->symbols = name_codes(unit, is_input ? "x" : "z", &ports->symbols, &ports->codes,
                                   side->fields.at[0]);
    if (is_symbolic(ports) && (!software || side->symbols.count == 0))
        remark_on_symbols(unit, side, is_input ? "input" : "output");
}

static void connect_inputs(Unit *unit) {
    const Side *side = &unit->inputs;
    if (side->fields.count == side->outer.count)
        return;
    const TermVec inner = bit_terms(unit->pool, &side->fields),
                  outer = bit_terms(unit->pool, &side->outer);
    for (size_t bit = 0; bit < inner.count; bit++)
        PUSH(unit->pool, unit->before, (Transfer){inner.at[bit], outer.at[bit]});
}

static void connect_outputs(Unit *unit, const Interface *interface) {
    Pool *pool = unit->pool;
    const Side *side = &unit->outputs;
    const bool bundled = side->fields.count != side->outer.count;
    const TermVec inner = bit_terms(pool, &side->fields), outer = bit_terms(pool, &side->outer);
    for (size_t bit = 0; bundled && !is_registered(interface, 0) && bit < inner.count; bit++)
        PUSH(pool, unit->after, (Transfer){outer.at[bit], inner.at[bit]});

    for (uint32_t i = 0, bit = 0; i < side->outer.count; bit += side->outer.at[i++]->width) {
        Net *port = side->outer.at[i];
        if (!is_registered(interface, bit))
            continue;
        const Term initial = {.kind = TERM_BITS,
                              .net = port,
                              .bits = field_bits(pool, port, interface->resting, bit)};
        const Term *next = term_of_net(pool, side->fields.at[bundled ? 0 : i]);
        add_register(unit, port, term_new(pool, initial), bundled ? inner.at[bit] : next);
    }
}

Unit *unit_with_ports(Pool *pool, const Interface *interface, bool by_symbol, Driver driver) {
    assert(!interface->clocking.registered || interface->resting);

    Unit *unit = unit_new(pool, interface->dialect, interface->name);
    unit->clocking = interface->clocking;
    unit->inputs.ports = interface->inputs;
    unit->outputs.ports = interface->outputs;
    const PortNames *names = &interface->names;
    claim_chosen(unit, names->clock, "--clock-port");
    claim_chosen(unit, names->reset, "--reset-port");
    claim_chosen(unit, names->state, "--state-port");
    if (interface->is_clocked) {
        unit->clock = add_control(unit, names->clock, "clk");
        unit->reset = add_control(unit, names->reset, unit->clocking.reset_low ? "rst_n" : "rst");
    }
    if (unit->clocking.enable)
        unit->enable = add_control(unit, NULL, "en");

    add_ports(unit);
    for (const char *const *own = unit->dialect->own_names; own && *own; own++)
        claim_exactly(&unit->scope, *own);

    add_fields(unit, interface, &unit->inputs, by_symbol);
    add_fields(unit, interface, &unit->outputs, by_symbol);
    const Nets *fields = &unit->outputs.fields;
    for (uint32_t i = 0, bit = 0; i < fields->count; bit += fields->at[i++]->width) {
        fields->at[i]->is_early = interface->is_early && interface->is_early[bit];
        fields->at[i]->driver = fields->at[i]->is_early ? DRIVEN_CONTINUOUSLY : driver;
    }

    connect_inputs(unit);
    connect_outputs(unit, interface);
    return unit;
}
