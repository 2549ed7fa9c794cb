/* The words on the diagram of a machine as its author wrote it. docs/diagrams.md describes them. */
#ifndef DRAW_WRITTEN_WORDS_H
#define DRAW_WRITTEN_WORDS_H

#include "draw/labels.h"

/* The machine with the transitions that its diagram shows; or NULL if that shows its rows, as it
 * does for a table. The result borrows from the machine. */
const Machine *worded_for_diagram(Pool *pool, const Machine *machine, LabelStyle style);
/* `worded` is what that gave for the machine. */
DiagramWords words_as_written(Pool *pool, const Machine *machine, const Machine *worded,
                              DiagramOptions options);
/* "parameters: N = 3"; empty if there are none. */
const char *parameters_legend(Pool *pool, const Parameters *parameters);

#endif
