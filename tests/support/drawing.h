/* Reads a schematic back from its marks, as a person would: by where the lines go. */
#ifndef TESTS_SUPPORT_DRAWING_H
#define TESTS_SUPPORT_DRAWING_H

#include "base/document/canvas.h"
#include "base/names.h"

typedef struct Drawing Drawing;

/* Fails the test if a wire is slanted, enters a symbol or a label, overlaps another or ends in
 * nothing; if symbols or labels overlap; if a junction lacks its dot; or if a net has two drivers.
 */
Drawing *read_drawing(Pool *pool, const Canvas *canvas);
/* The value at an output, or at a pin such as y1.J, when each input and flip-flop in `names` has
 * the value of its bit in `point`. A block from a library is not understood. */
bool drawn_value(const Drawing *drawing, const char *target, const Names *names, uint32_t point);
/* What is written at the pin that `rst` leads to; empty if there is none. */
const char *drawn_reset_pin(const Drawing *drawing, const char *flip_flop);

#endif
