/* Schematics: gates and flip-flops in their usual symbols, or the grid of a ROM, PLA or PAL.
 *
 * For scripts and style sheets, the marks are in groups with the roles "gate" (keyed by its kind),
 * "flip-flop", "latch" and "delay" (by its name), "input", "output", "control" (the clock and the
 * reset), "constant", "wire", "junction" and "label". */
#ifndef DRAW_SCHEMATIC_SCHEMATIC_H
#define DRAW_SCHEMATIC_SCHEMATIC_H

#include "base/document/canvas.h"
#include "encode/gate_circuit.h"

enum { MAX_DRAWN_PORTS = 100, MAX_DRAWN_PINS = 600, MAX_DRAWN_ROWS = 128 };

/* Each returns NULL if the picture would be past those limits. `obstacle`, unless NULL, then
 * receives the reason: "the schematic would have 720 gate inputs, past the limit of 600". */
Canvas *draw_circuit(Pool *pool, const Circuit *circuit, const char **obstacle);
Canvas *draw_gate_circuit(Pool *pool, const GateCircuit *gates, const char **obstacle);

/* Whether no better search for the same logic can be expected to bring it within the limits. */
bool is_far_too_large(const GateCircuit *gates);

#endif
