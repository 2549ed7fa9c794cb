#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/clockless.h"
#include "commands/steps/decomposition.h"
#include "commands/steps/gates.h"
#include "commands/steps/maps.h"
#include "commands/steps/places.h"
#include "commands/steps/synthesis.h"
#include "draw/asm/chart.h"
#include "draw/diagram.h"
#include "draw/schematic/schematic.h"
#include "draw/structure.h"
#include "fsm/state_table.h"
#include "fsm/timers.h"
#include "fsm/variants.h"

static Status show_asm_chart(Run *run, const Input *input, const char *format) {
    const Machine *machine = machine_to_draw(run, input);
    require_drawable(run->pool, state_count(machine), "states", format);
    const AsmChart chart = asm_chart(run->pool, machine);
    require_drawable(run->pool, (size_t)chart.decisions, "decisions", format);

    Text *text = begin_result(run);
    if (strcmp(format, "dot") == 0)
        put_asm_dot(text, &chart);
    else
        write_canvas(text, draw_asm_chart(run->pool, &chart), format);
    finish_result(run, text);
    record_number(run, "states", state_count(machine));
    record_number(run, "decisions", chart.decisions);
    say(run, "drew an ASM chart with %s and %s", counted(run->pool, state_count(machine), "state"),
        counted(run->pool, chart.decisions, "decision"));
    return STATUS_OK;
}

static Status show_diagram(Run *run, const Input *input, const char *format) {
    const Machine *machine = machine_to_draw(run, input);
    DiagramOptions options = {.finds_moore =
                                  input->kind != DESIGN_CIRCUIT && !has(run, OPT_AS_GIVEN),
                              .is_landscape = has(run, OPT_LANDSCAPE),
                              .places = given_places(run, machine)};
    if (has(run, OPT_LABELS))
        options.labels =
            strcmp(option(run, OPT_LABELS), "bits") == 0 ? LABELS_BITS : LABELS_CONDITIONS;

    Text *text = begin_result(run);
    draw_diagram(text, machine, options, format);
    finish_result(run, text);
    record_number(run, "states", state_count(machine));
    say(run, "drew %s",
        describe_machine(run->pool,
                         options.finds_moore ? as_moore_if_it_is(run->pool, machine) : machine));
    return STATUS_OK;
}

static Status show_lattice(Run *run, const Input *input, const char *format) {
    const Machine *machine = without_timers(run->pool, load_machine(run, input));
    const Lattice lattice = list_lattice(run->pool, machine, &run->effort);
    Text *text = begin_result(run);
    draw_lattice(text, machine, &lattice, format);
    finish_result(run, text);
    summarize_lattice(run, &lattice);
    return STATUS_OK;
}

/* A machine that is not a network yet is decomposed first. */
static Status show_blocks(Run *run, const Input *input, const char *format) {
    const DecomposeOptions options = decompose_options(run);
    const bool is_network = input->kind == DESIGN_NETWORK;
    const Decomposition d =
        is_network ? (Decomposition){.network = load_as_written(run, input).network}
                   : decompose(run->pool, load_machine(run, input), &options, &run->effort);
    if (d.network) {
        Text *text = begin_result(run);
        draw_blocks(text, d.network, format);
        finish_result(run, text);
    }
    return is_network ? STATUS_OK : summarize_decomposition(run, &d);
}

/* Equations are drawn as they are written, unless they describe no gates or others are asked for.
 * Returns NULL then. */
static const Circuit *gates_as_written(Run *run, const Input *input) {
    if (!holds_expressions(input) || wants_gates(run))
        return NULL;
    if (input->kind == DESIGN_FUNCTION && has_any(run, OF_TERMS))
        return NULL;
    take_feedback(run);
    const Design design = load_keeping_text(run, input);
    if (design.formulas && design.formulas->lists_points)
        return NULL;
    return design_circuit(run->pool, design);
}

static const Canvas *schematic_as_written(Run *run, const Circuit *circuit, const char **obstacle) {
    refuse_gate_options(run);
    const char *what = "equations, which are drawn as they are written";
    if (circuit->is_clockless)
        refuse_options_of_design(run);
    else
        refuse_machine_options(run, what, false);
    refuse_options(run, OF_EFFORT, what);
    refuse_option(run, OPT_HAZARD_FREE, what);

    const char **wire_of;
    const GateCost cost = netlist_cost(netlist_of_circuit(run->pool, circuit, &wire_of));
    record_gate_cost(run, cost);
    say(run, "as written, %s", describe_gate_cost(run->pool, cost));
    return draw_circuit(run->pool, circuit, obstacle);
}

static Status show_schematic(Run *run, const Input *input, const char *format) {
    if (strcmp(format, "dot") == 0)
        fail(run->pool, STATUS_BAD_INPUT, "a schematic is drawn as svg, png, pdf or tikz, not dot");

    const char *obstacle;
    const Canvas *canvas;
    const Circuit *as_written = gates_as_written(run, input);
    if (as_written) {
        canvas = schematic_as_written(run, as_written, &obstacle);
    } else {
        const GateCircuit gates = load_gates(run, input);
        canvas = draw_gate_circuit(run->pool, &gates, &obstacle);
    }

    if (!canvas)
        fail(run->pool, STATUS_LIMIT, "%s; %s'fsmtool codegen' writes any size for another tool",
             obstacle, wants_gates(run) ? "" : "--form factored has fewer gates, and ");
    Text *text = begin_result(run);
    write_canvas(text, canvas, format);
    finish_result(run, text);
    return STATUS_OK;
}

typedef struct {
    const char *name;
    Status (*show)(Run *run, const Input *input, const char *format);
    Wanted wanted;
    OptionGroups groups; /* of the options that it takes, beside those that every view takes */
    OptionId also[4];    /* more of those, or OPT_END */
    bool has_text;       /* a form in characters */
} View;

enum { VIEW_DIAGRAM, VIEW_KMAP, VIEW_SCHEMATIC, VIEW_HAZARD, VIEW_LATTICE, VIEW_BLOCKS, VIEW_ASM };
enum { OF_SYNTHESIS = OF_ENCODING | OF_CIRCUIT | OF_EFFORT };

static const View views[] = {
    [VIEW_DIAGRAM] = {"diagram", show_diagram, WANTS_ANY,
                      .also = {OPT_LABELS, OPT_AT, OPT_AS_GIVEN, OPT_LANDSCAPE}},
    [VIEW_KMAP] =
        {"kmap", show_maps, WANTS_ANY, OF_SYNTHESIS | OF_MAPS, {OPT_TIMER_INPUT}, .has_text = true},
    [VIEW_SCHEMATIC] = {"schematic", show_schematic, WANTS_ANY, OF_SYNTHESIS | OF_GATES,
                        .also = {OPT_HAZARD_FREE, OPT_TIMER_INPUT}},
    [VIEW_HAZARD] = {"hazard", show_glitch, WANTS_ANY, OF_SYNTHESIS, .has_text = true},
    [VIEW_LATTICE] = {"lattice", show_lattice, WANTS_MACHINE, .groups = OF_EFFORT},
    [VIEW_BLOCKS] = {"blocks", show_blocks, WANTS_MACHINE, .groups = OF_BLOCKS | OF_EFFORT},
    [VIEW_ASM] = {"asm", show_asm_chart, .wanted = WANTS_ANY},
};

static bool view_takes(const View *view, OptionId id) {
    for (size_t i = 0; i < COUNT_OF(view->also); i++)
        if (id == view->also[i])
            return true;
    return is_in_group(id, view->groups);
}

static void refuse_options_of_other_views(Run *run, const View *view) {
    FOR_EACH_OPTION (id) {
        const char *takers[COUNT_OF(views) + 1] = {NULL};
        for (size_t i = 0, count = 0; i < COUNT_OF(views); i++)
            if (view_takes(&views[i], id))
                takers[count++] = views[i].name;
        if (has(run, id) && takers[0] && !view_takes(view, id))
            refuse_option(run, id,
                          format_string(run->pool, "--view %s; it does to %s", view->name,
                                        list_words(run->pool, takers)));
    }
}

static const View *named_view(const Run *run) {
    const char *names[COUNT_OF(views) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(views); i++)
        names[i] = views[i].name;
    return &views[parse_choice(run->pool, span_of(option(run, OPT_VIEW)), names, NOWHERE,
                               "--view")];
}

static const View *natural_view(const Run *run, const Input *input) {
    if (wants_gates(run) || wants_no_clock(run) || !kind_has_states(input->kind))
        return &views[VIEW_SCHEMATIC];
    return &views[input->kind == DESIGN_NETWORK ? VIEW_BLOCKS : VIEW_DIAGRAM];
}

static const char *choose_picture(const Run *run) {
    static const char *const formats[] = {"svg", "png", "pdf", "dot gv", "tikz tex", NULL};
    return picture_format(run, formats[choose_format(run, formats, 0)]);
}

/* NULL for text, which a terminal gets unless another format is asked for. */
static const char *choose_picture_or_text(const Run *run) {
    enum { AS_TEXT = 4 };
    static const char *const formats[] = {"svg", "png", "pdf", "tikz tex", "text txt", NULL};
    const size_t format =
        choose_format(run, formats, run->front_end->shows_on_screen ? AS_TEXT : 0);
    return format == AS_TEXT ? NULL : picture_format(run, formats[format]);
}

static Status run_draw(Run *run) {
    const View *view = has(run, OPT_VIEW) ? named_view(run) : NULL;
    const char *format = view && view->has_text ? choose_picture_or_text(run) : choose_picture(run);
    const Input input = open_input(run, 0, view ? view->wanted : WANTS_ANY);
    view = view ? view : natural_view(run, &input);
    refuse_options_of_other_views(run, view);
    return view->show(run, &input, format);
}

const Command draw_command = {
    .name = "draw",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "draw a state diagram, Karnaugh maps, a schematic and more",
    .description =
        "Draws as svg (default), png, pdf, tikz or dot. A machine gives its state diagram,\n"
        "in which all transitions between two states share one arrow. A function or a\n"
        "circuit gives its schematic: equations as they are written, anything else\n"
        "minimized, or in the gates that --form asks for. The blocks are those of a\n"
        "decomposition, which is made first if need be. Karnaugh maps (kmap) and the\n"
        "glitches of hazards can also be text, which is what a terminal gets.\n"
        "--view asm gives a machine's ASM chart.\n",
    .groups =
        OF_MAPS | OF_GATES | OF_ENCODING | OF_CIRCUIT | OF_BLOCKS | OF_EFFORT | OF_MACHINE_FILES,
    .formats = "svg png pdf tikz dot text",
    .examples = "fsmtool draw ctrl.kiss -o ctrl.svg\n"
                "fsmtool minimize ctrl.kiss | fsmtool draw -o small.pdf\n"
                "fsmtool draw ctrl.kiss --view schematic --ff jk -o circuit.svg\n"
                "fsmtool draw -e 'f(a,b,c) = m(1,2,6,7)' --form nand -o gates.png\n"
                "fsmtool draw -e 'f(a,b,c) = m(1,2,6,7)' --view kmap\n"
                "fsmtool draw uart-rx.json --view asm -o chart.svg\n"
                "fsmtool draw serial.txt --view blocks -o wiring.png\n",
    .run = run_draw,
};
