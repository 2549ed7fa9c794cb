/* VHDL that is valid under both the 1993 and the 2008 standard. */
#include <assert.h>

#include "codegen/write/writers.h"

/* After the reserved words come the predefined names that the generated code relies on. */
static const char keywords[] =
    " abs access after alias all and architecture array assert assume assume_guarantee attribute"
    " begin block body buffer bus case component configuration constant context cover default"
    " disconnect downto else elsif end entity exit fairness file for force function generate"
    " generic group guarded if impure in inertial inherit inout is label library linkage literal"
    " loop map mod nand new next nor not null of on open or others out package parameter port"
    " postponed private procedure process property protected pure range record register reject"
    " release rem report restrict restrict_guarantee return rol ror select sequence severity shared"
    " signal sla sll sra srl strong subtype then to transport type unaffected units until use"
    " variable view vmode vprop vunit wait when while with xnor xor"
    " ieee natural rising_edge state_type std std_logic std_logic_vector work ";

const Dialect vhdl_dialect = {
    .spelling = {.reserved = keywords, .reserved_in_any_case = true, .ignores_case = true},
    .has_cells = true,
    .has_vectors = true};

static const char *vhdl_type(const CodeListing *out, const Net *net) {
    Pool *pool = out->pool;
    switch (net->shape) {
    case SHAPE_VECTOR:
        return format_string(pool, "std_logic_vector(%" PRId64 " %s %" PRId64 ")", net->left,
                             net->left < net->right ? "to" : "downto", net->right);
    case SHAPE_STATE:
        return "state_type";
    case SHAPE_COUNTER:
        if (net->length)
            return format_string(pool, "natural range 0 to %s%s", amount_code(out, net->length),
                                 net->driver == DRIVEN_CONTINUOUSLY ? "" : " - 1");
        return format_string(pool, "natural range 0 to %" PRId64, net->left);
    default:
        return "std_logic";
    }
}

static void declare_signals(CodeListing *out, const Nets *nets) {
    static const char *const modes[] = {
        [NET_INTERNAL] = "", [NET_CONTROL] = "in  ", [NET_INPUT] = "in  ", [NET_OUTPUT] = "out "};
    const size_t widest = longest_name(nets);
    for (size_t i = 0; i < nets->count; i++) {
        const Net *net = nets->at[i];
        const bool is_port = net->role != NET_INTERNAL;
        const bool has_value = net->initial && !out->unit->clocking.no_init;
        add_noted_line(out, net->note, "%s%s : %s%s%s%s%s", is_port ? "" : "signal ",
                       padded(out->pool, net->name, widest), modes[net->role], vhdl_type(out, net),
                       has_value ? " := " : "", has_value ? value_text(out, net->initial) : "",
                       !is_port || i + 1 < nets->count ? ";" : "");
    }
}

static void declare_vhdl_constants(CodeListing *out, const Constants *constants) {
    const size_t widest = longest_constant(constants);
    for (size_t i = 0; i < constants->count; i++) {
        const Constant *constant = constants->at[i];
        if (constant->is_used)
            add_noted_line(out, constant->note, "constant %s : %s := %s;",
                           padded(out->pool, constant->name, widest), vhdl_type(out, constant->net),
                           vhdl_literal(out->pool, constant->net, constant->bits));
    }
    add_gap(out);
}

/* Under the 1993 standard, one generic cannot be worked out from another. */
static bool is_generic(const UnitParameter *parameter) {
    return !parameter->is_local && !uses_parameters(parameter->amount);
}

/* An unsigned without a range takes the width of its value. */
static const char *number_declaration(const CodeListing *out, const UnitParameter *parameter) {
    const Amount *amount = parameter->amount;
    const char *type = "natural", *value = amount_code(out, amount);
    if (is_long_parameter(out->unit, parameter)) {
        type = vhdl_library_name(out, "ieee.numeric_std", "unsigned");
        if (!is_long_amount(out->unit, amount))
            value = format_string(out->pool, "%s(%s, 64)",
                                  vhdl_library_name(out, "ieee.numeric_std", "to_unsigned"), value);
    }
    return format_string(out->pool, "%s : %s := %s", parameter->name, type, value);
}

static void declare_generics(CodeListing *out, const Unit *unit) {
    const UnitParameter *last = NULL;
    for (const UnitParameter *own = unit->parameters.at; own < VEC_END(unit->parameters); own++)
        last = is_generic(own) ? own : last;
    if (!last)
        return;

    add_line(out, "generic (");
    for (const UnitParameter *own = unit->parameters.at; own <= last; own++)
        if (is_generic(own))
            add_noted_line(out, own->note, "    %s%s", number_declaration(out, own),
                           own < last ? ";" : "");
    add_line(out, ");");
}

static void add_function(CodeListing *out, const char *heading, const char *test, const char *then,
                         const char *otherwise) {
    add_line(out, "function %s is", heading);
    add_line(out, "begin");
    add_line(out, "    if %s then return %s; else return %s; end if;", test, then, otherwise);
    add_line(out, "end function;");
    add_gap(out);
}

static void declare_helpers(CodeListing *out, const Unit *unit) {
    const Helpers *h = &unit->helpers;
    if (h->larger)
        add_function(out,
                     format_string(out->pool, "%s (%s, %s : natural) return natural", h->larger,
                                   h->first, h->second),
                     format_string(out->pool, "%s > %s", h->first, h->second), h->first, h->second);
    if (h->as_bit)
        add_function(out,
                     format_string(out->pool, "%s (%s : %s) return std_logic", h->as_bit, h->first,
                                   vhdl_library_name(out, "std.standard", "boolean")),
                     h->first, "'1'", "'0'");

    for (const UnitParameter *own = unit->parameters.at; own < VEC_END(unit->parameters); own++)
        if (!is_generic(own))
            add_noted_line(out, own->note, "constant %s;", number_declaration(out, own));
    add_gap(out);
}

static void keep_state_codes(CodeListing *out, const Unit *unit) {
    if (names_find(&unit->scope.taken, span_of("fsm_encoding")) != NO_NAME)
        fail(out->pool, STATUS_BAD_INPUT, "--no-init needs the name fsm_encoding for an attribute");
    add_gap(out);
    add_line(out, "attribute fsm_encoding : %s;", vhdl_library_name(out, "std.standard", "string"));
    add_noted_line(out, "so that no tool recodes it",
                   "attribute fsm_encoding of %s : signal is \"none\";", unit->state->name);
}

static void add_entity(CodeListing *out, const Unit *unit) {
    add_lines(out, "library ieee;\nuse ieee.std_logic_1164.all;");
    add_lines(out, unit->has_numbers ? "use ieee.numeric_std.all;" : "");
    add_gap(out);
    add_line(out, "entity %s is", unit->name);
    out->depth++;
    if (unit->has_parameter)
        add_line(out, "generic (INIT : std_logic := '0');");
    declare_generics(out, unit);
    add_line(out, "port (");
    out->depth++;
    declare_signals(out, &unit->ports);
    out->depth--;
    add_line(out, ");");
    out->depth--;
    add_line(out, "end entity %s;", unit->name);
}

static void add_vhdl_instance(CodeListing *out, const Instance *instance) {
    assert(instance->actuals.count == instance->unit->ports.count);

    add_gap(out);
    add_line(out, "%s : entity work.%s", instance->name, instance->unit->name);
    out->depth++;
    if (instance->parameter)
        add_line(out, "generic map (INIT => %s)", value_text(out, instance->parameter));

    Text map = text_new(out->pool);
    for (size_t i = 0; i < instance->actuals.count; i++)
        put_format(&map, "%s%s => %s", i > 0 ? ", " : "", instance->unit->ports.at[i]->name,
                   value_text(out, instance->actuals.at[i]));
    add_line(out, "port map (%s);", text_string(&map));
    out->depth--;
}

static void open_process(CodeListing *out, const char *sensitivity) {
    add_gap(out);
    add_line(out, "process (%s)", sensitivity);
    add_line(out, "begin");
    out->depth++;
}

static void close_process(CodeListing *out) {
    out->depth--;
    add_line(out, "end process;");
}

static void add_combinational_process(CodeListing *out, const Unit *unit) {
    Text list = text_new(out->pool);
    put(&list, unit->state->name);
    if (unit->timer)
        put_format(&list, ", %s", unit->timer->name);
    mark_body_reads(unit, &unit->process);
    for (size_t i = 0; i < unit->inputs.fields.count; i++)
        if (bits_read(unit->inputs.fields.at[i]) > 0)
            put_format(&list, ", %s", unit->inputs.fields.at[i]->name);

    open_process(out, text_string(&list));
    add_body(out, &unit->process, "<=");
    close_process(out);
}

static void add_clocked_process(CodeListing *out, const Unit *unit) {
    Body on_edge = register_body(out->pool, unit);
    if (unit->clocking.async_reset) {
        const Arm reset = on_edge.arms.at[0], clocked = on_edge.arms.at[1];
        open_process(out, format_string(out->pool, "%s, %s", unit->clock->name, unit->reset->name));
        add_line(out, "if %s = '%d' then", unit->reset->name, !unit->clocking.reset_low);
        out->depth++;
        add_body(out, &reset.body, "<=");
        out->depth--;
        on_edge.arms.at++;
        on_edge.arms.count--;
        if (!clocked.test)
            on_edge = clocked.body;
    } else {
        open_process(out, unit->clock->name);
    }

    add_line(out, "%s rising_edge(%s) then", unit->clocking.async_reset ? "elsif" : "if",
             unit->clock->name);
    out->depth++;
    add_body(out, &on_edge, "<=");
    out->depth--;
    add_line(out, "end if;");
    close_process(out);
}

static void add_architecture(CodeListing *out, const Unit *unit) {
    const char *name = unit->instances.count > 0 ? "structural" : "rtl";
    add_gap(out);
    add_line(out, "architecture %s of %s is", name, unit->name);
    out->depth++;
    declare_helpers(out, unit);
    declare_vhdl_constants(out, &unit->inputs.symbols);
    declare_vhdl_constants(out, &unit->outputs.symbols);
    if (unit->state)
        add_line(out, "subtype state_type is std_logic_vector(%" PRId64 " downto 0);",
                 unit->state->left);
    declare_vhdl_constants(out, &unit->states);
    declare_signals(out, &unit->internals);
    if (unit->state && unit->clocking.no_init)
        keep_state_codes(out, unit);
    out->depth--;
    add_gap(out);

    add_line(out, "begin");
    add_gap(out);
    out->depth++;
    add_transfers(out, &unit->before, "", "<=");
    if (unit->state)
        add_combinational_process(out, unit);
    for (size_t i = 0; i < unit->instances.count; i++)
        add_vhdl_instance(out, &unit->instances.at[i]);
    add_gap(out);
    if (unit->has_feedback)
        add_transfers_after(out, &unit->after, "<=", " after 1 ns;");
    else
        add_transfers(out, &unit->after, "", "<=");
    if (unit->registers.count > 0)
        add_clocked_process(out, unit);
    out->depth--;
    add_gap(out);
    add_line(out, "end architecture %s;", name);
}

void write_vhdl(const CodeJob *job) {
    const Units *units = job->units;
    CodeListing out = code_listing_new(job->text, &vhdl_syntax);
    add_remarks(&out, LAST(*units));
    for (size_t i = 0; i < units->count; i++) {
        add_gap(&out);
        if (i + 1 < units->count)
            add_remarks(&out, units->at[i]);
        out.unit = units->at[i];
        add_entity(&out, units->at[i]);
        add_architecture(&out, units->at[i]);
    }
    pool_free(out.pool);
}
