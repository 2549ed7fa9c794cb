/* Trees of words, as a picture and in characters. */
#ifndef DRAW_TREE_H
#define DRAW_TREE_H

#include "base/document/document.h"

/* The root is the first. A node comes after its parent, and after the siblings to its left. */
typedef struct {
    uint32_t parent;
    const char *label; /* of the arrow from the parent */
    const char *title;
    const char *remark; /* under the title; may be NULL */
    bool is_bold;       /* that arrow */
} TreeItem;

typedef VEC(TreeItem) TreeItems;

void add_tree_figure(Document *document, const TreeItems *items);

#endif
