#include "codegen/clockless.h"
#include "codegen/generate.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/clockless.h"
#include "commands/steps/logic_options.h"
#include "commands/steps/summaries.h"
#include "commands/steps/synthesis.h"
#include "commands/steps/wording.h"
#include "fsm/written/written.h"

static const CodeLanguage *choose_language(const Run *run) {
    Strings entries = {0};
    for (const CodeLanguage *language = code_languages; language->name; language++)
        PUSH(run->pool, entries,
             format_string(run->pool, "%s %s", language->name, language->extensions));
    PUSH(run->pool, entries, NULL);
    return &code_languages[choose_format(run, entries.at, 0)];
}

/* An option that only equations can honour asks for them. */
static CodeStyle choose_style(const Run *run) {
    if (!has(run, OPT_STYLE))
        return has_any(run, OF_STRUCTURE) ? STYLE_STRUCTURAL : STYLE_NATURAL;
    const Span style = span_of(option(run, OPT_STYLE));
    if (span_is_keyword(style, "behavioural"))
        return STYLE_BEHAVIOURAL;

    static const char *const styles[] = {"behavioral", "structural", NULL};
    const bool is_structural = parse_choice(run->pool, style, styles, NOWHERE, "--style") == 1;
    return is_structural ? STYLE_STRUCTURAL : STYLE_BEHAVIOURAL;
}

/* FILE.c gets FILE.h beside it. */
static const char *header_path(const Run *run, const CodeLanguage *language) {
    const char *path = option(run, OPT_OUTPUT), *dot = path ? strrchr(path, '.') : NULL;
    if (!language->dialect->is_software || has(run, OPT_TESTBENCH) || !dot ||
        strcmp(dot, ".c") != 0)
        return NULL;
    const char *header = format_string(run->pool, "%.*s.h", (int)(dot - path), path);
    const FrontEnd *front_end = run->front_end;
    if (front_end->claim_name &&
        !front_end->claim_name(front_end->context, run->pool, header, file_operand(run, 0)))
        fail(run->pool, STATUS_BAD_INPUT, "the header would replace %s", header);
    return header;
}

/* Gates and wires stay as they are written. A function of arguments, a list of minterms, or
 * don't-cares, need minimizing. */
static bool needs_minimizing(const Run *run, Design function) {
    const Formulas *written = function.formulas;
    if (!written || wants_gates(run) || has_any(run, OF_TERMS))
        return true;
    return written->has_arguments || written->first_open.line > 0;
}

static Design load_logic(Run *run, const Input *input) {
    take_feedback(run);
    if (run->feedback == FEEDBACK_ASSUMED && holds_expressions(input))
        return load_clocked(run, input);
    const bool is_function = input->kind == DESIGN_FUNCTION;
    const char *what = is_function ? "a function" : "a circuit, which is taken as it is written";
    refuse_machine_options(run, what, is_function || wants_gates(run));
    if (!is_function) {
        refuse_option(run, OPT_HAZARD_FREE, what);
        return load_clocked(run, input);
    }
    Design design = load_as_written(run, input);
    if (design.circuit || !needs_minimizing(run, design))
        return as_clocked(run, input, design);
    design.function = as_function(run, input, design);
    return design;
}

static Design load_states(Run *run, const Input *input, const CodeLanguage *language,
                          CodeStyle style) {
    if (style == STYLE_BEHAVIOURAL)
        refuse_options(run, OF_STRUCTURE, "--style behavioral");
    const bool is_network = input->kind == DESIGN_NETWORK;
    if (is_network) {
        refuse_option(run, OPT_MINIMIZE, "a network");
        refuse_options(run, OF_MACHINE_FILES, "a network");
    }
    const Design design = is_network ? network_design(load_as_written(run, input).network)
                                     : machine_design(load_written_machine(run, input));
    if (!is_network)
        tell_of_flow_table(run, design.machine);
    if (language->dialect->is_software && style != STYLE_STRUCTURAL &&
        (is_network || has_outputs(design.machine)))
        refuse_options(run, OF_STATE_CODES, "behavioral C, where the states are an enum");
    if (!has(run, OPT_MINIMIZE))
        return design;

    const Minimization minimization =
        minimize_machine(run->pool, design.machine, &(MinimizeOptions){0}, begin_search(run));
    summarize_minimization(run, design.machine, &minimization);
    if (parameters_of(design.machine)->list.count > 0)
        warn_at(run->pool, (Place){.file = input->name},
                "the machine was minimized for the present values of its parameters, so the code "
                "may be wrong for others; choose them with --set");
    return machine_design(minimized_as_written(run->pool, design.machine, &minimization));
}

/* rst_n, rst_ni, aresetn, nRST and the like. */
static bool names_low_reset(Pool *pool, const char *name) {
    const char *lower = in_lower_case(pool, name);
    return is_active_low(name) || strstr(lower, "rstn") || strstr(lower, "resetn") ||
           is_listed_word(pool, " nrst nreset n_rst n_reset rst_ni reset_ni ", lower);
}

static Clocking choose_clocking(const Run *run) {
    const char *registered = option(run, OPT_REGISTERED);
    const bool is_early = registered && *registered;
    if (is_early && !span_is_keyword(span_of(registered), "next"))
        fail(run->pool, STATUS_BAD_INPUT, "--registered takes no value but next, not '%s'",
             registered);
    return (Clocking){.async_reset = has(run, OPT_ASYNC_RESET),
                      .reset_low = has(run, OPT_RESET_LOW),
                      .enable = has(run, OPT_ENABLE),
                      .registered = has(run, OPT_REGISTERED) && !is_early,
                      .early = is_early,
                      .no_init = has(run, OPT_NO_INIT)};
}

static CodeOptions code_options(const Run *run, const CodeLanguage *language, CodeStyle style,
                                const char *header) {
    FormOptions *form = NULL;
    if (wants_gates(run)) {
        form = NEW(run->pool, FormOptions);
        *form = form_options(run, SEPARATE_OUTPUTS);
    }
    return (CodeOptions){
        .language = language,
        .style = style,
        .name = option(run, OPT_NAME),
        .default_name = has(run, OPT_EXPRESSION) ? "gates" : input_stem(run),
        .header = header ? last_part_of_path(header) : NULL,
        .testbench = has(run, OPT_TESTBENCH),
        .insists_on_suite = has(run, OPT_EXTRA_STATES),
        .extra_states = (uint32_t)number_option(run, OPT_EXTRA_STATES),
        .tables = has(run, OPT_TABLES),
        .clocking = choose_clocking(run),
        .port_names = {option(run, OPT_CLOCK_PORT), option(run, OPT_RESET_PORT),
                       option(run, OPT_STATE_PORT)},
        .synthesis = synthesis_options(run),
        .form = form,
    };
}

static void write_code(Run *run, const Code *code, const char *header_path) {
    Text *text = begin_result(run), *header = NULL;
    if (header_path) {
        header = begin_named_result(run, header_path);
        put(header, code->header);
    }
    put_long_span(text, span_of(code->text));
    finish_results(run, (Text *[]){text, header}, header ? 2 : 1);
}

static void summarize_design(Run *run, const Code *code, const CodeOptions *options) {
    const char *style = code->is_structural ? "structural" : "behavioral";
    const Sharing sharing = options->synthesis.encoding.sharing;
    const Implementation *implemented = &code->implemented;
    Text line = text_new(run->pool);
    put_format(&line, "%s design %s", style, code->name);
    record_text(run, "style", style);
    record_number(run, "flip_flops", code->flip_flops);
    if (code->machine && !implemented->synthesis) {
        record_number(run, "states", state_count(code->machine));
        put_format(&line, ", %s", counted(run->pool, state_count(code->machine), "state"));
    }
    if (!implemented->synthesis && code->flip_flops > 0 && !options->language->dialect->is_software)
        put_format(&line, ", %s", counted(run->pool, code->flip_flops, "flip-flop"));
    if (implemented->synthesis && code->timer_bits > 0)
        put_format(&line, ", a timer of %s", counted(run->pool, code->timer_bits, "bit"));
    if (options->clocking.registered || options->clocking.early) {
        record_number(run, "output_registers", code->output_registers);
        put_format(&line, implemented->synthesis ? ", %s" : " with %s",
                   counted(run->pool, code->output_registers, "output register"));
    }
    if (code->modules > 1)
        put_format(&line, ", %u modules", code->modules);
    if (implemented->terms)
        put_format(&line, ", %s", summarize_logic(run, implemented->terms, sharing));
    say(run, "%s", text_string(&line));
    if (implemented->synthesis)
        summarize_synthesis(run, implemented->synthesis, sharing, !implemented->gates);
    else if (code->machine && !has(run, OPT_MINIMIZE))
        summarize_missing_rows(run, code->machine, NULL);
    if (implemented->gates)
        say(run, "%s", describe_realization(run->pool, &implemented->gates->logic));
}

static Status write_clockless_code(Run *run, const Circuit *circuit, const CodeLanguage *language) {
    static const OptionId refused[] = {OPT_TESTBENCH,  OPT_ASYNC_RESET, OPT_ENABLE,  OPT_REGISTERED,
                                       OPT_CLOCK_PORT, OPT_STATE_PORT,  OPT_NO_INIT, OPT_TABLES};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        refuse_option(run, refused[i], "a circuit without a clock");
    if (choose_style(run) == STYLE_BEHAVIOURAL)
        refuse_option(run, OPT_STYLE, "a circuit without a clock, which is always structural");

    const ClocklessOptions options = {language,
                                      has(run, OPT_NAME) ? option(run, OPT_NAME) : input_stem(run),
                                      option(run, OPT_RESET_PORT), has(run, OPT_RESET_LOW)};
    const Code code = generate_clockless_code(run->pool, circuit, &options);
    write_code(run, &code, NULL);
    record_text(run, "name", code.name);
    say(run, "asynchronous design %s, with a delay in each of its loops", code.name);
    return STATUS_OK;
}

static Status write_flow_design(Run *run, const Input *input, const CodeLanguage *language) {
    const FlowSynthesis built = load_flow_synthesis(run, input);
    write_clockless_code(run, built.circuit, language);
    summarize_flow_synthesis(run, &built);
    return STATUS_OK;
}

static Status run_codegen(Run *run) {
    const CodeLanguage *language = choose_language(run);
    const char *header = header_path(run, language);
    if (!wants_gates(run))
        refuse_gate_options(run);
    const CodeStyle style = choose_style(run);
    const Input input = open_input(run, 0, WANTS_ANY);
    if (kind_has_states(input.kind) && wants_no_clock(run))
        return write_flow_design(run, &input, language);
    const Design design = kind_has_states(input.kind) ? load_states(run, &input, language, style)
                                                      : load_logic(run, &input);
    if (is_clockless_design(design)) {
        refuse_options_of_design(run);
        return write_clockless_code(run, design.circuit, language);
    }

    const CodeOptions options = code_options(run, language, style, header);
    const Code code = generate_code(run->pool, design, &options, begin_search(run));
    const char *reset = options.port_names.reset;
    if (reset && !options.clocking.reset_low && names_low_reset(run->pool, reset))
        warn_at(
            run->pool, NOWHERE,
            "the reset %s is active high, in spite of its name; for active low, add --reset-low",
            reset);
    if (code.implemented.synthesis && !options.testbench)
        check_unused_codes(run, &code.implemented);
    write_code(run, &code, header);
    record_text(run, "name", code.name);
    if (options.testbench) {
        record_number(run, "tests", code.tests);
        record_number(run, "clocks", code.clocks);
        say(run, "a test bench for %s: %s in %s", code.name, counted(run->pool, code.tests, "test"),
            counted(run->pool, code.clocks, "clock"));
        if (code.guarantee)
            say(run, "it is %s", code.guarantee);
        return STATUS_OK;
    }
    summarize_design(run, &code, &options);
    if (options.clocking.early)
        say(run, "outputs registered with the state: %s",
            code.early_ports ? code.early_ports : "none");
    if (code.avoided_name && language_has(language, HAS_NAME))
        say(run,
            "the design is called %s, since %s is the name of a port or is reserved; name the file "
            "to match, or choose with --name",
            code.name, code.avoided_name);
    if (code.needs_first_reset)
        say(run,
            "Logisim starts each flip-flop at 0, which is not the reset state; reset it first");
    if (header)
        say(run, "the header is %s", header);
    const char *path = option(run, OPT_OUTPUT), *dot = path ? strrchr(path, '.') : NULL;
    if (dot && span_is_keyword(span_of(dot), ".sv") && !has(run, OPT_TO))
        say(run,
            "this is Verilog-2005; for enums, always_comb and always_ff, add --to systemverilog");
    return STATUS_OK;
}

const Command codegen_command = {
    .name = "codegen",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "write Verilog, VHDL, C, BLIF, a schematic or a test bench",
    .description =
        "Writes a machine, network, circuit or function as verilog (the default), vhdl, c,\n"
        "systemverilog, blif, abel or pla, or as a schematic for logisim or digital.\n"
        "Behavioral code has a case for each state, with the conditions and parameters as\n"
        "they are written. Structural code has equations and flip-flops; --ff and the other\n"
        "options for equations ask for it. With -o FILE.c, the header goes to FILE.h. For a\n"
        "test bench, add --testbench to the line that makes the design.\n",
    .groups = OF_ENCODING | OF_CIRCUIT | OF_GATES | OF_EFFORT | OF_MACHINE_FILES,
    .formats = "verilog systemverilog vhdl c blif abel pla logisim digital",
    .examples = "fsmtool codegen uart-rx.json -o uart_rx.v\n"
                "fsmtool codegen uart-rx.json --testbench -o uart_rx_tb.v\n"
                "fsmtool codegen ctrl.kiss --minimize --ff jk --async-reset -o ctrl.vhd\n"
                "fsmtool codegen detector.kiss --ff jk --async-reset -o detector.circ\n"
                "fsmtool codegen traffic-light.json --tables -o light.c\n",
    .run = run_codegen,
};
