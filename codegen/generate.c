#include "codegen/generate.h"

#include "codegen/check/check.h"
#include "codegen/check/schematic.h"
#include "codegen/elaborate.h"
#include "codegen/rtl/controls.h"
#include "encode/analysis.h"
#include "formats/written/factor.h"
#include "fsm/written/restate.h"

static void refuse_if(Pool *pool, bool wrong, const char *option, const char *what) {
    if (wrong)
        fail(pool, STATUS_BAD_INPUT, "%s does not apply to %s", option, what);
}

static bool is_combinational(Design subject) {
    return subject.function || (subject.circuit && flip_flop_count(subject.circuit) == 0);
}

static void check_clocking(Pool *pool, Design subject, const CodeOptions *options, const char *to) {
    const Clocking *clocking = &options->clocking;
    const struct {
        const char *name;
        bool is_given;
        LanguageFeature needs;
    } controls[] = {{"--async-reset", clocking->async_reset, HAS_RESET},
                    {"--reset-low", clocking->reset_low, HAS_RESET},
                    {"--clock-port", options->port_names.clock, HAS_RESET},
                    {"--reset-port", options->port_names.reset, HAS_RESET},
                    {"--no-init", clocking->no_init, HAS_COUNTERS},
                    {"--enable", clocking->enable, HAS_REGISTERS}};
    const bool has_registers = !is_combinational(subject) || clocking->registered;

    refuse_if(pool, clocking->registered && !language_has(options->language, HAS_REGISTERS),
              "--registered", to);
    for (size_t i = 0; i < COUNT_OF(controls); i++) {
        if (!controls[i].is_given)
            continue;
        refuse_if(pool, !language_has(options->language, controls[i].needs), controls[i].name, to);
        refuse_if(pool, !has_registers, controls[i].name, "a function, unless it is --registered");
    }
}

static void check_machine_option(Pool *pool, Design subject, const CodeOptions *options,
                                 const char *option, const char *to) {
    refuse_if(pool, !language_has(options->language, HAS_COUNTERS), option, to);
    refuse_if(pool, !subject.machine, option, describe_kind(subject.kind));
    refuse_if(pool, options->form && options->form->active_low, option, "--active-low");
}

static void check_code_options(Pool *pool, Design subject, const CodeOptions *options) {
    const CodeLanguage *language = options->language;
    const char *to = format_string(pool, "--to %s", language->name);
    const bool behavioural = options->style == STYLE_BEHAVIOURAL;
    refuse_if(pool, behavioural && !language_has(language, HAS_PROCESSES), "--style behavioral",
              to);
    refuse_if(pool, options->testbench && language_has(language, HAS_OWN_TESTS), "--testbench",
              format_string(pool, "%s, whose circuit has its test case in it", to));
    refuse_if(pool, options->testbench && !language->write_bench, "--testbench", to);
    refuse_if(pool, options->insists_on_suite && !options->testbench, "--extra-states",
              "a design, but to its --testbench");
    refuse_if(pool, options->insists_on_suite && is_combinational(subject), "--extra-states",
              "a function");
    refuse_if(pool, options->tables && !language_has(language, HAS_TABLES), "--tables", to);
    refuse_if(pool, options->tables && is_combinational(subject), "--tables", "a function");
    refuse_if(pool, options->tables && !behavioural, "--tables", "the structural style");
    refuse_if(pool, options->name && !language_has(language, HAS_NAME), "--name", to);
    check_clocking(pool, subject, options, to);
    if (options->clocking.early)
        check_machine_option(pool, subject, options, "--registered=next", to);
    if (options->port_names.state)
        check_machine_option(pool, subject, options, "--state-port", to);

    const char *several = "a network, which has several machines";
    const EncodingOptions *encoding = &options->synthesis.encoding;
    refuse_if(pool, subject.network && encoding->codes, "--codes", several);
    refuse_if(pool, subject.network && encoding->bits > 0, "--bits", several);
    refuse_if(pool, subject.network && options->synthesis.state_variables, "--state-vars", several);

    const FormOptions *form = options->form;
    if (form) {
        refuse_if(pool, behavioural, "a form of gates", "--style behavioral");
        refuse_if(pool, !language_has(language, HAS_GATES), "a form of gates", to);
        refuse_if(pool, subject.network && form->selects, "--select", several);
        refuse_if(pool, subject.network && form->active_low, "--active-low", several);
    }
    if (options->header && strpbrk(options->header, "\"'\\\n"))
        fail(pool, STATUS_BAD_INPUT, "C cannot include a file called %s", options->header);
}

static CodeStyle settled_style(Design subject, const CodeOptions *options) {
    if (options->style != STYLE_NATURAL)
        return options->style;
    if (options->form || !language_has(options->language, HAS_PROCESSES))
        return STYLE_STRUCTURAL;
    return subject.machine || subject.network || options->tables ? STYLE_BEHAVIOURAL
                                                                 : STYLE_STRUCTURAL;
}

typedef struct {
    const Elaboration *design;
    BenchRequest request;
    TestPlan plan;
} TestPlanning;

static void plan_tests(Pool *pool, void *context) {
    TestPlanning *planning = context;
    const Elaboration *design = planning->design;
    const Unit *top = LAST(design->units);
    const Machine *machine = design->code.machine;
    if (!machine && flip_flop_count(design->circuit) > 0)
        machine = analyze_circuit(pool, design->circuit, false).machine;
    planning->request.inputs = &top->inputs.ports;
    planning->request.outputs = &top->outputs.ports;
    planning->plan = machine ? plan_as_requested(pool, machine, &planning->request)
                             : plan_for_function(pool, design->circuit, design->function);
}

/* NULL if there are none. A design that is too large for them is still written. */
static const TestPlan *own_tests(Pool *pool, Elaboration *design) {
    TestPlanning *planning = NEW(pool, TestPlanning);
    planning->design = design;
    planning->request.effort = NEW(pool, Effort);
    Diagnostic error;
    if (!attempt(pool, plan_tests, planning, &error)) {
        if (error.status == STATUS_BUG || error.reason == REASON_MEMORY)
            fail_with(pool, &error);
        warn_at(pool, NOWHERE, "the circuit has no test case: %s", error.message);
        return NULL;
    }
    return planning->plan.clocks > 0 ? &planning->plan : NULL;
}

static void write_bench(Text *text, Elaboration *design, const CodeOptions *options,
                        const Effort *effort) {
    Pool *pool = text->pool;
    const Unit *top = LAST(design->units);
    TestPlanning planning = {.design = design,
                             .request = {.effort = effort,
                                         .extra_states = options->extra_states,
                                         .insists = options->insists_on_suite}};
    plan_tests(pool, &planning);
    TestPlan plan = planning.plan;
    if (top->clocking.no_init)
        drop_power_up_test(&plan);
    if (plan.clocks == 0)
        fail(pool, STATUS_BAD_INPUT, "nothing is specified, so a test bench has nothing to check");

    const char *resting =
        design->resting ? cube_string(pool, top->outputs.ports.layout, design->resting) : NULL;
    options->language->write_bench(text, &(Bench){top, &plan, resting});
    design->code.guarantee = plan_guarantee(pool, &plan, top->clocking);
    design->code.tests = plan.trials.count;
    design->code.clocks = plan.clocks;
}

static void write_elaboration(Text *text, Elaboration *design, const CodeOptions *options) {
    Text header = text_new(text->pool);
    const CodeLanguage *language = options->language;
    const TestPlan *tests =
        language_has(language, HAS_OWN_TESTS) ? own_tests(text->pool, design) : NULL;
    language->write(
        &(CodeJob){&design->units, design->tables, options->header, text, &header, tests});
    design->code.needs_first_reset =
        language_has(language, STARTS_AT_ZERO) && !starts_at_zero(LAST(design->units));
    if (language->schematic)
        check_schematic(text->pool, LAST(design->units), text_string(text), language->schematic,
                        !language_has(language, STARTS_AT_ZERO));
    if (options->header)
        design->code.header = text_string(&header);
}

/* A process keeps the author's words, and a shell the derived ports. All else needs bits. */
static const Machine *in_form_for(Pool *pool, const Machine *machine, const CodeOptions *options) {
    const CodeLanguage *language = options->language;
    if (options->style == STYLE_BEHAVIOURAL && !options->tables)
        return with_factored_outputs(pool, machine);
    const bool renames = options->form && options->form->active_low;
    if (language_has(language, HAS_GATES) && !renames && !options->tables) {
        const bool wants_only_gates =
            options->form && declared_outputs(machine) == &machine->outputs;
        return wants_only_gates ? over_declared_ports(pool, machine) : machine;
    }

    machine = over_declared_ports(pool, machine);
    if (!has_derived_ports(machine))
        return machine;
    if (options->tables || renames)
        fail(pool, STATUS_LIMIT,
             "%s needs the comparisons and the outputs spelt out in bits, and those are too many "
             "here; without it, the code keeps them as they are written",
             options->tables ? "--tables" : "--active-low");
    warn_of_derived_ports(pool, machine, NOWHERE);
    return as_plain_table(pool, machine);
}

Code generate_code(Pool *pool, Design subject, const CodeOptions *options, const Effort *effort) {
    CodeOptions settled = *options;
    settled.style = settled_style(subject, options);
    check_code_options(pool, subject, &settled);
    if (subject.machine)
        subject.machine = in_form_for(pool, subject.machine, &settled);

    Elaboration design = elaborate(pool, subject, &settled, effort);
    check_elaboration(pool, subject, &settled, &design);

    Text text = text_new(pool);
    if (options->testbench)
        write_bench(&text, &design, options, effort);
    else
        write_elaboration(&text, &design, options);
    design.code.text = text_string(&text);
    return design.code;
}
