/* Verilog-2005, which is also valid SystemVerilog; and SystemVerilog in its own idiom, with an enum
 * for the states, always_comb and always_ff. */
#include <assert.h>

#include "codegen/write/writers.h"

static const char keywords[] =
    " accept_on alias always always_comb always_ff always_latch and assert assign assume automatic"
    " before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell"
    " chandle checker class clocking cmos config const constraint context continue cover covergroup"
    " coverpoint cross deassign default defparam design disable dist do edge else end endcase"
    " endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface"
    " endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable"
    " endtask enum event eventually expect export extends extern final first_match for force"
    " foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone"
    " ignore_bins illegal_bins implements implies import incdir include initial inout input inside"
    " instance int integer interconnect interface intersect join join_any join_none large let"
    " liblist library local localparam logic longint macromodule mailbox matches medium modport"
    " module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or"
    " output package packed parameter pmos posedge primitive priority process program property"
    " protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc"
    " randcase randsequence rcmos real realtime ref reg reject_on release repeat restrict return"
    " rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with"
    " scalared semaphore sequence shortint shortreal showcancelled signed small soft solve specify"
    " specparam static std string strong strong0 strong1 struct super supply0 supply1"
    " sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit"
    " tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0"
    " unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand"
    " weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor ";

/* Legal in Verilog, but Verilator remarks on ports with names that C++ or SystemC uses. */
static const char cpp_words[] =
    " abort alignas alignof and_eq asm atomic_cancel atomic_commit atomic_noexcept auto bit_vector"
    " bitand bitor catch cdecl char char16_t char32_t compl complex concept const_cast"
    " const_iterator const_reference constexpr decltype delete deque double dynamic_cast explicit"
    " false far float friend goto huge inline interrupt iterator list long map mutable namespace"
    " near noexcept not_eq nullptr operator or_eq override pascal private public queue reference"
    " register reinterpret_cast requires sc_clock sc_in sc_inout sc_out sc_signal sensitive"
    " sensitive_neg sensitive_pos set short sizeof stack static_assert static_cast switch"
    " synchronized template thread_local throw transaction_safe transaction_safe_dynamic true try"
    " type_info typeid typename uint16_t uint32_t uint8_t using vector volatile wchar_t xor_eq ";

#define VERILOG_DIALECT                                                                            \
    {                                                                                              \
        .spelling = {.reserved = keywords, .takes_any_underscores = true}, .has_cells = true,      \
        .has_vectors = true, .reads_outputs = true, .slices_names = true                           \
    }

const Dialect verilog_dialect = VERILOG_DIALECT, systemverilog_dialect = VERILOG_DIALECT;

static bool is_systemverilog(const CodeListing *out) {
    return out->unit->dialect == &systemverilog_dialect;
}

/* The name, or one like it that the unit does not have. */
static const char *spare_name(const CodeListing *out, const char *name) {
    while (names_find(&out->unit->scope.taken, span_of(name)) != NO_NAME)
        name = format_string(out->pool, "%s_too", name);
    return name;
}

static const char *range_of(const CodeListing *out, const Net *net) {
    if (net->shape == SHAPE_BIT)
        return "";
    if (net->length)
        return format_string(out->pool, "[%s-1:0] ", out->unit->helpers.timer_bits);
    if (net->shape == SHAPE_COUNTER)
        return format_string(out->pool, "[%u:0] ", net->width - 1);
    return format_string(out->pool, "[%" PRId64 ":%" PRId64 "] ", net->left, net->right);
}

static const char *verilog_type(const CodeListing *out, const Net *net) {
    if (!is_systemverilog(out))
        return format_string(out->pool, "%s %s",
                             net->driver == DRIVEN_CONTINUOUSLY ? "wire" : "reg ",
                             range_of(out, net));
    if (net->shape == SHAPE_STATE)
        return format_string(out->pool, "%s ", spare_name(out, "state_t"));
    return format_string(out->pool, "logic %s", range_of(out, net));
}

/* A register of always_ff may have no other process, so its declaration gives its first value. */
static void declare_nets(CodeListing *out, const Nets *nets) {
    static const char *const directions[] = {[NET_INTERNAL] = "",
                                             [NET_CONTROL] = "input  ",
                                             [NET_INPUT] = "input  ",
                                             [NET_OUTPUT] = "output "};
    const bool no_init = out->unit->clocking.no_init;
    size_t widest = 0;
    for (size_t i = 0; i < nets->count; i++)
        widest = MAX(widest, strlen(verilog_type(out, nets->at[i])));

    for (size_t i = 0; i < nets->count; i++) {
        const Net *net = nets->at[i];
        const char *separator = i + 1 < nets->count ? "," : "";
        const bool has_value = net->initial && is_systemverilog(out) && !no_init;
        if (net == out->unit->state && no_init)
            add_noted_line(out, "so that no tool recodes it", "(* fsm_encoding = \"none\" *)");
        add_noted_line(out, net->note, "%s%s%s%s%s%s", directions[net->role],
                       padded(out->pool, verilog_type(out, net), widest), net->name,
                       has_value ? " = " : "", has_value ? value_text(out, net->initial) : "",
                       net->role == NET_INTERNAL ? ";" : separator);
    }
}

static void declare_constants(CodeListing *out, const Constants *constants) {
    const size_t widest = longest_constant(constants);
    for (size_t i = 0; i < constants->count; i++) {
        const Constant *constant = constants->at[i];
        if (constant->is_used)
            add_noted_line(out, constant->note, "localparam %s%s = %u'b%s;",
                           range_of(out, constant->net), padded(out->pool, constant->name, widest),
                           constant->net->width, constant->bits);
    }
    add_gap(out);
}

static void declare_enum(CodeListing *out, const Unit *unit) {
    const size_t widest = longest_constant(&unit->states);
    add_line(out, "typedef enum logic %s{", range_of(out, unit->state));
    for (size_t i = 0; i < unit->states.count; i++) {
        const Constant *constant = unit->states.at[i];
        add_noted_line(out, constant->note, "    %s = %u'b%s%s",
                       padded(out->pool, constant->name, widest), unit->state->width,
                       constant->bits, i + 1 < unit->states.count ? "," : "");
    }
    add_line(out, "} %s;", spare_name(out, "state_t"));
    add_gap(out);
}

/* Without a type, a parameter would take the width of whatever overrides it. */
static const char *parameter_text(const CodeListing *out, const UnitParameter *parameter) {
    const Amount *amount = parameter->amount;
    if (!is_long_parameter(out->unit, parameter))
        return format_string(out->pool, "integer %s = %s", parameter->name,
                             amount_code(out, amount));
    return format_string(out->pool, "[63:0] %s = %s", parameter->name,
                         uses_parameters(amount) ? amount_code(out, amount)
                                                 : verilog_sized(out->pool, amount, 64));
}

static void open_module(CodeListing *out, const Unit *unit) {
    size_t count = 0;
    while (count < unit->parameters.count && !unit->parameters.at[count].is_local)
        count++;
    if (count == 0) {
        add_line(out, "module %s %s(", unit->name,
                 unit->has_parameter ? "#(parameter [0:0] INIT = 1'b0) " : "");
        return;
    }

    bool has_long = false; /* which is likely to be given a value as wide as some port */
    for (size_t i = 0; i < count; i++)
        has_long = has_long || is_long_parameter(unit, &unit->parameters.at[i]);
    add_line(out, "module %s #(", unit->name);
    add_lines(out, has_long ? "    /* verilator lint_off WIDTH */" : "");
    for (size_t i = 0; i < count; i++)
        add_noted_line(out, unit->parameters.at[i].note, "    parameter %s%s",
                       parameter_text(out, &unit->parameters.at[i]), i + 1 < count ? "," : "");
    add_lines(out, has_long ? "    /* verilator lint_on WIDTH */" : "");
    add_line(out, ") (");
}

static void declare_local_numbers(CodeListing *out, const Unit *unit) {
    const Helpers *helpers = &unit->helpers;
    if (helpers->larger) {
        add_line(out, "function integer %s(input integer %s, input integer %s);", helpers->larger,
                 helpers->first, helpers->second);
        add_line(out, "    %s = %s > %s ? %s : %s;", helpers->larger, helpers->first,
                 helpers->second, helpers->first, helpers->second);
        add_line(out, "endfunction");
        add_gap(out);
    }

    for (const UnitParameter *own = unit->parameters.at; own < VEC_END(unit->parameters); own++)
        if (own->is_local)
            add_noted_line(out, own->note, "localparam %s;", parameter_text(out, own));
    if (helpers->timer_bits) {
        const char *length = amount_code(out, unit->timer->length);
        add_line(out, "localparam %s = %s > 1 ? $clog2(%s) : 1;", helpers->timer_bits, length,
                 length);
    }
    add_gap(out);
}

static void list_unread(const CodeListing *out, Text *list, const Nets *nets) {
    for (size_t i = 0; i < nets->count; i++) {
        const Net *net = nets->at[i];
        for (uint32_t first = 0, end = 0; net->role != NET_OUTPUT && end < net->width;
             first = end) {
            while (end < net->width && net->is_read[end] == net->is_read[first])
                end++;
            if (!net->is_read[first])
                put_format(list, ", %s",
                           value_text(out, term_of_slice(out->pool, net, first, end - first)));
        }
    }
}

/* Linters take a signal with "unused" in its name as a promise that this is meant. */
static void declare_unused(CodeListing *out, const Unit *unit) {
    Text list = text_new(out->pool);
    mark_unit_reads(unit);
    list_unread(out, &list, &unit->ports);
    list_unread(out, &list, &unit->internals);

    for (const UnitParameter *own = unit->parameters.at; own < VEC_END(unit->parameters); own++)
        if (!own->is_used && !own->is_local)
            put_format(&list, ", %s != 0", own->name);

    if (list.length > 0)
        add_noted_line(out, "nothing depends on these", "wire %s = &{1'b0%s};",
                       spare_name(out, "unused"), text_string(&list));
    add_gap(out);
}

static void add_verilog_instance(CodeListing *out, const Instance *instance) {
    assert(instance->actuals.count == instance->unit->ports.count);

    Text line = text_new(out->pool);
    put(&line, instance->unit->name);
    if (instance->parameter)
        put_format(&line, " #(.INIT(%s))", value_text(out, instance->parameter));
    put_format(&line, " %s (", instance->name);
    for (size_t i = 0; i < instance->actuals.count; i++)
        put_format(&line, "%s.%s(%s)", i > 0 ? ", " : "", instance->unit->ports.at[i]->name,
                   value_text(out, instance->actuals.at[i]));
    add_line(out, "%s);", text_string(&line));
}

static void add_always(CodeListing *out, const char *opening, const Body *body, const char *sign) {
    add_gap(out);
    add_line(out, "%s begin", opening);
    out->depth++;
    add_body(out, body, sign);
    out->depth--;
    add_line(out, "end");
    add_gap(out);
}

/* As SystemVerilog, Verilog sets a value in a declaration before any process waits, so `always @*`
 * would miss it, and reset to the same value would not wake it either. */
static void add_power_up_values(CodeListing *out, const Unit *unit) {
    add_gap(out);
    for (size_t i = 0; i < unit->registers.count; i++) {
        const Net *net = unit->registers.at[i].net;
        add_line(out, "initial %s = %s;", net->name, value_text(out, net->initial));
    }
}

static const char *clocked_opening(const CodeListing *out, const Unit *unit) {
    Text text = text_new(out->pool);
    put_format(&text, "always%s @(posedge %s", is_systemverilog(out) ? "_ff" : "",
               unit->clock->name);
    if (unit->clocking.async_reset)
        put_format(&text, " or %sedge %s", unit->clocking.reset_low ? "neg" : "pos",
                   unit->reset->name);
    put_char(&text, ')');
    return text_string(&text);
}

static void add_verilog_logic(CodeListing *out, const Unit *unit) {
    add_transfers(out, &unit->before, "assign ", "=");
    if (unit->state)
        add_always(out, is_systemverilog(out) ? "always_comb" : "always @*", &unit->process, "=");
    add_gap(out);
    for (size_t i = 0; i < unit->instances.count; i++)
        add_verilog_instance(out, &unit->instances.at[i]);
    add_gap(out);
    add_transfers(out, &unit->after, unit->has_feedback ? "assign #1 " : "assign ", "=");
    if (unit->registers.count > 0) {
        if (!unit->clocking.no_init && !is_systemverilog(out))
            add_power_up_values(out, unit);
        const Body body = register_body(out->pool, unit);
        add_always(out, clocked_opening(out, unit), &body, "<=");
    }
}

static void add_module(CodeListing *out, const Unit *unit) {
    out->unit = unit;
    open_module(out, unit);
    out->depth++;
    declare_nets(out, &unit->ports);
    out->depth--;
    add_line(out, ");");
    add_gap(out);
    out->depth++;
    declare_local_numbers(out, unit);
    declare_constants(out, &unit->inputs.symbols);
    declare_constants(out, &unit->outputs.symbols);
    if (unit->state && is_systemverilog(out))
        declare_enum(out, unit);
    else
        declare_constants(out, &unit->states);
    declare_nets(out, &unit->internals);
    if (unit->helpers.timer_value)
        add_noted_line(out, "as wide as the parameters",
                       "wire [31:0] %s = {{(32 - %s){1'b0}}, %s};", unit->helpers.timer_value,
                       unit->helpers.timer_bits, unit->timer->name);
    declare_unused(out, unit);
    add_verilog_logic(out, unit);
    out->depth--;
    add_gap(out);
    add_line(out, "endmodule");
}

/* Waives the remarks on what the user has chosen: names, directions of numbering, and values of
 * parameters that decide a comparison which other values would not. */
static void add_waivers(CodeListing *out, const Units *units, const char *switched) {
    bool ascending = false, cpp_word = false;
    for (size_t i = 0; i < LAST(*units)->ports.count; i++) {
        const Net *port = LAST(*units)->ports.at[i];
        ascending = ascending || port->left < port->right;
        cpp_word = cpp_word || is_listed_word(out->pool, cpp_words, port->name);
    }

    const Unit *top = LAST(*units);
    for (size_t i = 0; i < top->parameters.count; i++)
        cpp_word = cpp_word || is_listed_word(out->pool, cpp_words, top->parameters.at[i].name);

    const bool is_moot = top->helpers.as_number;
    const char *const waived[] = {units->count > 1 ? "DECLFILENAME" : NULL,
                                  is_moot ? "CMPCONST" : NULL, is_moot ? "UNSIGNED" : NULL,
                                  ascending ? "LITENDIAN" : NULL, cpp_word ? "SYMRSVDWORD" : NULL};
    for (size_t i = 0; i < COUNT_OF(waived); i++)
        if (waived[i])
            add_line(out, "/* verilator lint_%s %s */", switched, waived[i]);
}

void write_verilog(const CodeJob *job) {
    const Units *units = job->units;
    CodeListing out = code_listing_new(job->text, &verilog_syntax);
    out.unit = LAST(*units);
    add_remarks(&out, LAST(*units));
    add_gap(&out);
    add_lines(&out, is_systemverilog(&out) ? "" : "`default_nettype none");
    add_waivers(&out, units, "off");

    for (size_t i = 0; i < units->count; i++) {
        const Unit *unit = units->at[(i + units->count - 1) % units->count]; /* the top first */
        add_gap(&out);
        if (i > 0)
            add_remarks(&out, unit);
        add_module(&out, unit);
    }
    add_gap(&out);
    add_waivers(&out, units, "on");
    add_lines(&out, is_systemverilog(&out) ? "" : "`default_nettype wire");
    pool_free(out.pool);
}
