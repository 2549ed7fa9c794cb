/* Each subtree gets a strip as wide as its children's together, and its root stands over the middle
 * of those. The graph is then drawn with its nodes pinned, so it needs no Graphviz. */
#include "draw/tree.h"

#include "draw/graph/picture.h"
#include "draw/graph/sizes.h"
#include "draw/wrap.h"

enum { SIBLING_GAP = 14, LEVEL_GAP = 44, TITLE_WIDTH = 24 };

static Canvas *draw_tree(Pool *pool, const TreeItems *items, const IndexVec *children) {
    Drawing drawing = {pool, .legend = "", .flow = FLOW_DOWN, .keeps_scale = true};
    for (uint32_t i = 0; i < items->count; i++) {
        const TreeItem *item = &items->at[i];
        add_node(&drawing, (Node){format_string(pool, "n%u", i), NODE_BOX,
                                  wrap_words(pool, item->title, TITLE_WIDTH), item->remark,
                                  .is_pinned = true});
        if (i > 0)
            add_arrow(&drawing, (Arrow){item->parent, i, item->label,
                                        item->is_bold ? ARROW_BOLD : ARROW_PLAIN});
    }

    const Placement sizes = measure_drawing(pool, &drawing);
    double *below = NEW_ARRAY(pool, double, items->count),
           *strips = NEW_ARRAY(pool, double, items->count), tallest = 0;
    for (size_t i = items->count; i-- > 0;) {
        const double label = i > 0 ? 2 * sizes.routes[i - 1].label.width : 0;
        strips[i] = MAX(below[i], MAX(sizes.nodes[i].width, label) + SIBLING_GAP);
        below[items->at[i].parent] += i > 0 ? strips[i] : 0;
        tallest = MAX(tallest, sizes.nodes[i].height);
    }
    for (size_t i = 0; i < items->count; i++) {
        const Point at = drawing.nodes.at[i].at;
        double left = at.x - below[i] / 2;
        for (const uint32_t *child = children[i].at; child < VEC_END(children[i]); child++) {
            drawing.nodes.at[*child].at =
                (Point){left + strips[*child] / 2, at.y + tallest + LEVEL_GAP};
            left += strips[*child];
        }
    }
    return draw_graph(pool, &drawing);
}

static void put_subtree(Text *text, const TreeItems *items, const IndexVec *children, uint32_t node,
                        const char *indent) {
    const TreeItem *item = &items->at[node];
    put_format(text, "%s%s%s\n", item->title, item->remark ? "  " : "",
               item->remark ? item->remark : "");
    for (size_t i = 0; i < children[node].count; i++) {
        const uint32_t child = children[node].at[i];
        const bool is_last = i + 1 == children[node].count;
        put_format(text, "%s%s%s %s: ", indent, is_last ? "`" : "+",
                   items->at[child].is_bold ? "==" : "--", items->at[child].label);
        put_subtree(text, items, children, child,
                    format_string(text->pool, "%s%s   ", indent, is_last ? " " : "|"));
    }
}

void add_tree_figure(Document *document, const TreeItems *items) {
    Pool *pool = document->pool;
    IndexVec *children = NEW_ARRAY(pool, IndexVec, items->count);
    for (uint32_t i = 1; i < items->count; i++)
        PUSH(pool, children[items->at[i].parent], i);
    Text lines = text_new(pool);
    put_subtree(&lines, items, children, 0, "");
    add_figure(document, draw_tree(pool, items, children), text_string(&lines));
}
