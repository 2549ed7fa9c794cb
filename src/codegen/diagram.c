/* A state diagram in DOT, for Graphviz to lay out. Nodes have generated ids, and users' text stands
 * only in labels. */
#include "codegen/diagram.h"

#include "base/graphviz.h"
#include "base/limits.h"
#include "base/utf8.h"
#include "codegen/labels.h"

/* `dot` draws best, but takes seconds at 50 tangled states. Past these sizes, or if it does not
 * finish, forces place the states instead. */
enum { LAYERED_STATES = 130, LAYERED_ARROWS = 260, LAYERED_SECONDS = 10, FORCES_SECONDS = 120 };
enum { LONGEST_IN_CIRCLE = 6 };

static size_t longest_line(const char *text) {
    size_t longest = 0;
    for (size_t length; text && *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        longest = MAX(longest, utf8_count(text, length));
    }
    return longest;
}

static void put_node(Text *dot, state_id state, const char *name, const char *caption) {
    put_format(dot, "  s%u [label=", state);
    if (caption) {
        put(dot, "<<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\"><tr><td>");
        put_dot_html(dot, name);
        put(dot, "</td></tr><hr/><tr><td><font point-size=\"11\">");
        put_dot_html(dot, caption);
        put(dot, "</font></td></tr></table>>];\n");
    } else {
        put_char(dot, '"');
        put_dot_text(dot, name);
        put(dot, "\"];\n");
    }
}

/* Returns the width, in characters, of the widest. */
static size_t put_nodes(Text *dot, const Machine *machine) {
    size_t widest = 0;
    for (state_id state = 0; state < state_count(machine); state++) {
        Pool *scratch = pool_new(dot->pool);
        const char *name = state_name(machine, state),
                   *caption = state_caption(scratch, machine, state);
        put_node(dot, state, name, caption);
        widest = MAX(widest, MAX(longest_line(name), longest_line(caption)));
        pool_free(scratch);
    }
    return widest;
}

static void put_arrow(Text *dot, Pool *scratch, const Machine *machine, state_id state,
                      const Edge *edges, size_t count) {
    if (edges->next == NO_STATE)
        put_format(dot,
                   "  open%u [shape=plain, style=solid, label=\" any \", fontsize=11, width=0];\n  "
                   "s%u -> open%u [style=dashed, ",
                   state, state, state);
    else
        put_format(dot, "  s%u -> s%u [", state, edges->next);
    put(dot, "label=\"");
    put_dot_text(dot, arrow_label(scratch, machine, edges, count));
    put(dot, "\"];\n");
}

/* All edges to one state become one arrow. Returns how many there are. */
static size_t put_arrows(Text *dot, const Machine *machine, state_id state) {
    Pool *scratch = pool_new(dot->pool);
    const Edges edges = state_edges(scratch, machine, state);
    Keys targets = keys_new(scratch, 1);
    Edges *bundles = NEW_ARRAY(scratch, Edges, edges.count);
    for (size_t i = 0; i < edges.count; i++) {
        const Edge *edge = &edges.at[i];
        if (edge->next != NO_STATE || (machine->kind == MEALY && edge->output != FULL_CUBE)) {
            Edges *bundle = &bundles[keys_intern_pair(&targets, 0, edge->next)];
            PUSH(scratch, *bundle, *edge);
        }
    }
    for (uint32_t i = 0; i < targets.count; i++)
        put_arrow(dot, scratch, machine, state, bundles[i].at, bundles[i].count);
    pool_free(scratch);
    return targets.count;
}

typedef struct {
    const char *nodes, *arrows;
    size_t widest_node, arrow_count;
} Parts;

static const char *assemble(Pool *pool, const Machine *machine, const Parts *parts, bool layered,
                            bool bitmap) {
    Text dot = text_new(pool);
    put(&dot, "digraph machine {\n");
    put(&dot, layered
                  ? "  graph [layout=dot, rankdir=LR, nodesep=0.4, ranksep=0.35];\n"
                  : "  graph [layout=sfdp, overlap=scale, sep=\"+24\", outputorder=edgesfirst];\n");
    put(&dot, bitmap ? "  graph [dpi=144, size=\"50,50\"];\n" : "");
    put(&dot,
        "  graph [pad=0.2, fontname=Helvetica, fontsize=10, fontcolor=\"#666666\", label=\"\\n");
    put_dot_text(&dot, diagram_legend(pool, machine));
    put_format(
        &dot,
        "\"];\n  node [shape=%s, width=0.65, margin=0.03, style=filled, fillcolor=\"#f2f6fb\", "
        "fontname=Helvetica, fontsize=13];\n",
        parts->widest_node > LONGEST_IN_CIRCLE ? "ellipse, height=0.6" : "circle");
    put(&dot, "  edge [fontname=Helvetica, fontsize=12, arrowsize=0.8];\n"
              "  reset [shape=plain, style=solid, label=\"reset \", fontsize=11, width=0];\n");
    put_format(&dot, "  reset -> s%u;\n", machine->reset);
    put(&dot, parts->nodes);
    put(&dot, parts->arrows);
    put(&dot, "}\n");
    return text_string(&dot);
}

void draw_diagram(Text *picture, const Machine *machine, const char *format) {
    const bool as_dot = strcmp(format, "dot") == 0, bitmap = strcmp(format, "png") == 0;
    if (!as_dot && state_count(machine) > MAX_LAID_OUT)
        fail(picture->pool, STATUS_LIMIT,
             "%u states are more than the limit of %d for a picture; --to dot has no limit",
             state_count(machine), MAX_LAID_OUT);
    Pool *scratch = pool_new(picture->pool);
    Text nodes = text_new(scratch), arrows = text_new(scratch);
    Parts parts = {.widest_node = put_nodes(&nodes, machine)};
    for (state_id state = 0; state < state_count(machine); state++)
        parts.arrow_count += put_arrows(&arrows, machine, state);
    parts.nodes = text_string(&nodes);
    parts.arrows = text_string(&arrows);
    const bool layered =
        state_count(machine) <= LAYERED_STATES && parts.arrow_count <= LAYERED_ARROWS;
    if (as_dot)
        put(picture, assemble(scratch, machine, &parts, layered, false));
    else if (!(layered && render_graph(picture, assemble(scratch, machine, &parts, true, bitmap),
                                       format, LAYERED_SECONDS)) &&
             !render_graph(picture, assemble(scratch, machine, &parts, false, bitmap), format,
                           FORCES_SECONDS))
        fail(scratch, STATUS_LIMIT,
             "Graphviz did not finish the layout in %d seconds; use --to dot and lay it out "
             "yourself",
             FORCES_SECONDS);
    pool_free(scratch);
}
