/* Circuits as equations: the `eqn` format. See docs/equations.md. */
#ifndef FORMATS_EQN_CIRCUIT_H
#define FORMATS_EQN_CIRCUIT_H

#include "base/source.h"
#include "encode/gate_circuit.h"
#include "formats/eqn/known_names.h"

Circuit *read_circuit(Pool *pool, const Source *source);
/* The same, with names that the text need not declare. */
Circuit *read_open_circuit(Pool *pool, const Source *source, const ImpliedNames *known);
void write_circuit(Text *text, const Circuit *circuit);
/* The equations alone, with any wires written out. */
void put_circuit_equations(Text *text, const Circuit *circuit);

/* The same with a line for each wire. */
void put_gate_equations(Text *text, const GateCircuit *gates);
/* As an `eqn` file. */
void write_gate_circuit(Text *text, const GateCircuit *gates);

#endif
