/* A chart for Graphviz to lay out. Users' text stands only in labels. */
#include "draw/asm/chart.h"

#include "base/graphviz.h"
#include "formats/graph/dot_write.h"

static void put_shape(Text *dot, const char *id, const char *look, const char *words) {
    put_format(dot, "  %s [%s, label=\"", id, look);
    put_dot_text(dot, words);
    put(dot, "\"];\n");
}

static const char *id_of_next(Pool *pool, state_id state, state_id next) {
    return next == NO_STATE ? format_string(pool, "open%u", state)
                            : format_string(pool, "s%u", next);
}

static const char *id_of_node(Pool *pool, const AsmChart *chart, state_id state, size_t index) {
    const AsmNode *node = &chart->blocks[state].nodes.at[index];
    return node->condition || node->shown ? format_string(pool, "s%un%zu", state, index)
                                          : id_of_next(pool, state, node->next);
}

static void put_block(Pool *pool, Text *dot, const AsmChart *chart, state_id state) {
    const AsmBlock *block = &chart->blocks[state];
    put_shape(dot, id_of_next(pool, state, state), "shape=box, style=filled",
              format_string(pool, "%s%s%s", state_name(chart->machine, state),
                            *block->shown ? ":\n" : "", block->shown));
    put_format(dot, "  s%u -> %s;\n", state,
               id_of_node(pool, chart, state, block->nodes.count - 1));
    for (size_t i = block->nodes.count; i-- > 0;) {
        const AsmNode *node = &block->nodes.at[i];
        const char *id = id_of_node(pool, chart, state, i);
        if (node->condition) {
            put_shape(dot, id, "shape=diamond", decision_words(pool, node));
            for (int value = 0; value <= 1; value++)
                put_format(dot, "  %s -> %s [label=\" %d\"];\n", id,
                           id_of_node(pool, chart, state, node->branches[value]), value);
            continue;
        }
        if (node->next == NO_STATE)
            put_shape(dot, id_of_next(pool, state, NO_STATE), "shape=plain", "unspecified");
        if (node->shown) {
            put_shape(dot, id, "shape=box, style=rounded", node->shown);
            put_format(dot, "  %s -> %s;\n", id, id_of_next(pool, state, node->next));
        }
    }
}

void put_asm_dot(Text *dot, const AsmChart *chart) {
    put_format(
        dot,
        "digraph chart {\n  // fsmtool: %s\n  graph [fontname=Helvetica, fontsize=10, label=\"",
        DOT_PICTURE);
    put_dot_text(dot, chart->legend);
    put_format(dot,
               "\"];\n  node [fontname=Helvetica, fontsize=12, fillcolor=\"#f2f6fb\"];\n"
               "  edge [fontname=Helvetica, fontsize=10];\n"
               "  reset [shape=plain];\n  reset -> s%u;\n",
               chart->machine->reset);
    for (state_id state = 0; state < state_count(chart->machine); state++) {
        Pool *scratch = pool_new(dot->pool);
        put_block(scratch, dot, chart, state);
        pool_free(scratch);
    }
    put(dot, "}\n");
}
