#include "codegen/layout.h"

#include "base/graphviz.h"
#include "base/limits.h"

/* `dot` draws best, but takes seconds at 50 tangled nodes. Past these sizes, or if it does not
 * finish, forces place the nodes instead. */
enum { LAYERED_NODES = 130, LAYERED_EDGES = 260, LAYERED_SECONDS = 10, FORCES_SECONDS = 120 };

static const char *assemble(Pool *pool, const Drawing *drawing, bool layered, const char *format) {
    Text dot = text_new(pool);
    put(&dot, "digraph machine {\n");
    if (layered)
        put_format(&dot, "  graph [layout=dot, rankdir=%s, nodesep=0.4, ranksep=0.35];\n",
                   drawing->flow == FLOW_UP ? "BT" : "LR");
    else
        put(&dot, "  graph [layout=sfdp, overlap=scale, sep=\"+24\", outputorder=edgesfirst];\n");
    put(&dot, strcmp(format, "png") == 0 ? "  graph [dpi=144, size=\"50,50\"];\n" : "");
    put(&dot,
        "  graph [pad=0.2, fontname=Helvetica, fontsize=10, fontcolor=\"#666666\", label=\"\\n");
    put_dot_text(&dot, drawing->legend);
    put(&dot,
        "\"];\n  node [style=filled, fillcolor=\"#f2f6fb\", fontname=Helvetica, fontsize=13];\n"
        "  edge [fontname=Helvetica, fontsize=12, arrowsize=0.8];\n");
    put(&dot, drawing->statements);
    put(&dot, "}\n");
    return text_string(&dot);
}

void require_drawable(Pool *pool, size_t nodes, const char *what, const char *format) {
    if (nodes > MAX_LAID_OUT && strcmp(format, "dot") != 0)
        fail(pool, STATUS_LIMIT,
             "%zu %s are more than the limit of %d for a picture; --to dot has no limit", nodes,
             what, MAX_LAID_OUT);
}

void lay_out(Text *picture, const Drawing *drawing, const char *format) {
    Pool *scratch = pool_new(picture->pool);
    const bool layered = drawing->flow == FLOW_UP ||
                         (drawing->nodes <= LAYERED_NODES && drawing->edges <= LAYERED_EDGES);
    if (strcmp(format, "dot") == 0)
        put(picture, assemble(scratch, drawing, layered, format));
    else if (!(layered && render_graph(picture, assemble(scratch, drawing, true, format), format,
                                       LAYERED_SECONDS)) &&
             !render_graph(picture, assemble(scratch, drawing, false, format), format,
                           FORCES_SECONDS))
        fail(scratch, STATUS_LIMIT,
             "Graphviz did not finish the layout in %d seconds; use --to dot and lay it out "
             "yourself",
             FORCES_SECONDS);
    pool_free(scratch);
}
