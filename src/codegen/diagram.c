/* A state diagram in DOT, for Graphviz to lay out. Nodes have generated ids, and users' text stands
 * only in labels. */
#include "codegen/diagram.h"

#include "base/graphviz.h"
#include "base/utf8.h"
#include "codegen/labels.h"
#include "codegen/layout.h"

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

void draw_diagram(Text *picture, const Machine *machine, const char *format) {
    require_drawable(picture->pool, state_count(machine), "states", format);
    Pool *scratch = pool_new(picture->pool);
    Text nodes = text_new(scratch), dot = nodes;
    const size_t widest = put_nodes(&nodes, machine);
    put_format(&dot, "  node [shape=%s, width=0.65, margin=0.03];\n",
               widest > LONGEST_IN_CIRCLE ? "ellipse, height=0.6" : "circle");
    put(&dot, "  reset [shape=plain, style=solid, label=\"reset \", fontsize=11, width=0];\n");
    put_format(&dot, "  reset -> s%u;\n", machine->reset);
    put(&dot, text_string(&nodes));
    size_t arrows = 0;
    for (state_id state = 0; state < state_count(machine); state++)
        arrows += put_arrows(&dot, machine, state);
    lay_out(picture,
            &(Drawing){text_string(&dot), diagram_legend(scratch, machine), FLOW_RIGHT,
                       state_count(machine), arrows},
            format);
    pool_free(scratch);
}
