#include "codegen/structure.h"

#include "base/graphviz.h"
#include "base/limits.h"
#include "codegen/layout.h"

enum { LONGEST_SPELLED = 70, LONGEST_PORT_LIST = 30 };

void draw_lattice(Text *picture, const Machine *machine, const Lattice *lattice,
                  const char *format) {
    const size_t count = lattice->partitions.count;
    if (count > MAX_HASSE && strcmp(format, "dot") != 0)
        fail(picture->pool, STATUS_LIMIT,
             "%s%zu closed partitions are more than the limit of %d for a picture; 'decompose "
             "--lattice' lists them",
             lattice->complete ? "" : "over ", count, MAX_HASSE);
    Pool *scratch = pool_new(picture->pool);
    Text dot = text_new(scratch);
    put(&dot, "  node [shape=box, style=\"filled,rounded\", height=0.4];\n  edge [dir=none];\n");
    for (size_t i = 0; i < count; i++) {
        const Partition *partition = &lattice->partitions.at[i];
        const char *blocks = partition_string(scratch, machine, partition);
        put_format(&dot, "  p%zu [label=\"%s: ", i, lattice_label(scratch, lattice, i));
        put_dot_text(&dot, strlen(blocks) <= LONGEST_SPELLED
                               ? blocks
                               : counted(scratch, partition->blocks, "block"));
        put(&dot, "\"];\n");
    }
    const HasseEdges edges = hasse_edges(scratch, lattice);
    for (size_t i = 0; i < edges.count; i++)
        put_format(&dot, "  p%u -> p%u;\n", edges.at[i].lower, edges.at[i].upper);
    const char *legend = lattice->complete ? "closed partitions, the coarser above"
                                           : "some of the closed partitions, the coarser above";
    lay_out(picture, &(Drawing){text_string(&dot), legend, FLOW_UP, count, edges.count}, format);
    pool_free(scratch);
}

static void put_terminal(Text *dot, const char *id, const Ports *ports, const char *what) {
    const char *names =
        declarations_string(dot->pool, is_symbolic(ports) ? &ports->symbols : &ports->names);
    put_format(dot, "  %s [shape=plain, style=solid, label=\" ", id);
    put_dot_text(dot, strlen(names) <= LONGEST_PORT_LIST ? names
                                                         : describe_ports(dot->pool, ports, what));
    put(dot, " \"];\n");
}

/* Returns how many there are. */
static size_t put_wires(Text *dot, const Network *network, const Component *reader, size_t box) {
    const bool has_inputs =
        reads_inputs(network, reader) && ports_width(&network->outline->inputs) > 0;
    if (has_inputs)
        put_format(dot, "  inputs -> c%zu;\n", box);
    for (size_t i = 0; i < network->components.count; i++) {
        if (!reads_component(reader, i))
            continue;
        put_format(dot, "  c%zu -> c%zu [penwidth=1.8, label=\" ", i, box);
        put_dot_text(
            dot, declarations_string(dot->pool, &network->components.at[i].machine->outputs.names));
        put(dot, " \"];\n");
    }
    return has_inputs + word_count(reader->reads);
}

void draw_blocks(Text *picture, const Network *network, const char *format) {
    Pool *scratch = pool_new(picture->pool);
    const size_t count = network->components.count;
    Text dot = text_new(scratch);
    size_t wires = 0;
    put(&dot, "  node [shape=box, width=1.3, height=0.8];\n");
    if (ports_width(&network->outline->inputs) > 0)
        put_terminal(&dot, "inputs", &network->outline->inputs, "input");
    for (size_t i = 0; i < count; i++) {
        const Component *component = &network->components.at[i];
        const uint32_t states = state_count(component->machine);
        put_format(&dot, "  c%zu [label=<<b>", i);
        put_dot_html(&dot, component->name);
        put_format(&dot, "</b><br/><font point-size=\"11\">%s<br/>%s</font>>];\n",
                   counted(scratch, states, "state"),
                   counted(scratch, bits_to_number(states), "flip-flop"));
        wires += put_wires(&dot, network, component, i);
    }
    if (network->output_table.machine) {
        put_format(&dot, "  c%zu [label=\"output\\nlogic\", fillcolor=white];\n", count);
        wires += put_wires(&dot, network, &network->output_table, count);
        put_terminal(&dot, "outputs", &network->outline->outputs, "output");
        put_format(&dot, "  c%zu -> outputs;\n", count);
    }
    const char *legend = is_parallel(network)
                             ? "parallel decomposition; all components share the clock"
                             : "serial decomposition; all components share the clock";
    lay_out(picture, &(Drawing){text_string(&dot), legend, FLOW_RIGHT, count + 3, wires}, format);
    pool_free(scratch);
}
