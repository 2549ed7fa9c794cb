/* The symbols, and the pens that all schematics share. */
#ifndef DRAW_SCHEMATIC_SYMBOLS_H
#define DRAW_SCHEMATIC_SYMBOLS_H

#include "base/document/canvas.h"
#include "encode/flip_flop.h"
#include "logic/gates/netlist.h"

/* Every wire runs at a multiple of GRID points from the top, and pins lie two steps apart. */
enum { GRID = 6, MARGIN = 12, FLIP_FLOP_WIDTH = 46, INVERTER_LENGTH = 19, SMALL_GATE_LENGTH = 18 };

extern const Pen wire_pen, symbol_pen;

static inline Font name_font(Alignment alignment) {
    return (Font){.size = 11, .alignment = alignment};
}

static inline Font small_font(Alignment alignment) {
    return (Font){.size = 8, .alignment = alignment};
}

/* A symbol stands at the middle of its left side. Its pins are on its left and right sides, at
 * these steps of the grid below that point. */
int gate_pin_offset(const Gate *gate, uint32_t pin);
int decoder_line_offset(const Gate *decoder, uint32_t line);
/* The outputs Q and Q' face the first pin and the last; the clock comes after a single pin. */
int flip_flop_pin_offset(const FlipFlop *type, uint32_t pin);
int clock_offset(const FlipFlop *type);

/* The steps from its middle to its top or bottom, at most. */
int gate_reach(const Gate *gate);
int flip_flop_reach(const FlipFlop *type);
double gate_width(const Gate *gate);
/* What is written over it, or NULL. */
const char *gate_caption(Pool *pool, const Gate *gate);

void draw_gate(Canvas *canvas, const Gate *gate, const char *caption, Point at);
/* `reset` gives it a pin SET in the middle of its top, or CLR in that of its bottom, or neither.
 * `chip`, unless NULL, is written in its middle. */
void draw_flip_flop(Canvas *canvas, const FlipFlop *type, const char *name, const char *chip,
                    Literal reset, Point at);
/* In its place without a clock: the delay of a loop for a D, and a latch for an SR. */
void draw_feedback(Canvas *canvas, const FlipFlop *type, const char *name, Point at);
/* A NOT, AND, OR or NOR with one wire into it. Returns its output. */
Point draw_small_gate(Canvas *canvas, GateKind kind, Point input, bool downwards);
void draw_junction(Canvas *canvas, Point at);
/* Text in a group of its own. */
void draw_tagged_text(Canvas *canvas, const char *role, Font font, Point at, const char *text);

#endif
