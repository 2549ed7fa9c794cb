/* From a graph in DOT to the picture that was asked for. */
#ifndef CODEGEN_LAYOUT_H
#define CODEGEN_LAYOUT_H

#include "base/text.h"

typedef enum { FLOW_RIGHT, FLOW_UP } Flow;

typedef struct {
    const char *statements; /* nodes, edges and their defaults */
    const char *legend;     /* plain text under the picture */
    Flow flow;
    size_t nodes, edges;
} Drawing;

/* `format` is "svg", "png", "pdf" or "dot". */
void lay_out(Text *picture, const Drawing *drawing, const char *format);
/* Fails at once if that many nodes are too many for the format. `what` names them. */
void require_drawable(Pool *pool, size_t nodes, const char *what, const char *format);

#endif
