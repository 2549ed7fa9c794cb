/* The ports of a unit, and what lies between them and its logic: the bundling of a symbol's bits,
 * and the registers of registered outputs. */
#ifndef CODEGEN_RTL_INTERFACE_H
#define CODEGEN_RTL_INTERFACE_H

#include "codegen/rtl/unit.h"

typedef struct {
    const Dialect *dialect;
    const char *name; /* legal */
    bool is_clocked;
    Clocking clocking;
    PortNames names;
    Ports inputs, outputs; /* as in Side */
    const word *resting;   /* if outputs are registered: their values after reset */
    const bool *is_early;  /* for each output bit, if the clocking is `early`; else NULL */
} Interface;

/* A unit with ports and fields, and no logic yet. With `by_symbol`, the bits of a symbol are one
 * field. `driver` is what will drive the output fields. */
Unit *unit_with_ports(Pool *pool, const Interface *interface, bool by_symbol, Driver driver);

/* The port that the interface names for the state, if any, gets the value of this net. */
void add_state_port(Unit *unit, const Interface *interface, const Net *state);
/* Gives the register of that output another value after reset, which need not be a constant. */
void reset_output_to(Unit *unit, Net *port, const Term *value);

/* A constant for each name, called after it in upper case behind the prefix. */
Constants name_codes(Unit *unit, const char *prefix, const Names *names, const Cover *codes,
                     const Net *net);
/* The end of a remark: `: "a"=00, "b"=01.` */
void put_code_list(Text *text, const Names *names, const Cover *codes);
const Term *term_of_constant(Constant *constant);
/* The net's share of a cube, from variable `first` on, with don't-cares as they are. */
char *field_bits(Pool *pool, const Net *field, const word *cube, uint32_t first);
/* Those bits as a value of the field: a symbol's constant, if there is one. */
const Term *term_of_value(const Side *side, const Net *field, const char *bits);
/* The same, of the bits of a cube from `first` on. */
const Term *term_of_field(const Side *side, const Net *field, const word *cube, uint32_t first);

#endif
