/* What the generator of code is asked for, and what it gives. */
#ifndef CODEGEN_CODE_H
#define CODEGEN_CODE_H

#include "codegen/languages.h"
#include "encode/implementation.h"

/* The natural style is behavioural for a machine or a network, and structural for a circuit. */
typedef enum { STYLE_NATURAL, STYLE_BEHAVIOURAL, STYLE_STRUCTURAL } CodeStyle;

/* Apart from the language, a zeroed one is the default. */
typedef struct {
    const CodeLanguage *language;
    CodeStyle style;
    const char *name;         /* of the design; NULL for the machine's own */
    const char *default_name; /* if that has none; may be NULL too */
    const char *header;       /* the file that C source includes; NULL puts both in one text */
    bool testbench, tables;
    bool insists_on_suite; /* the test bench must be complete, for this many more states: */
    uint32_t extra_states;
    Clocking clocking;
    PortNames port_names;
    SynthesisOptions synthesis;
    /* The gates of the structural style; NULL for the equations as they are. */
    const FormOptions *form;
} CodeOptions;

typedef struct {
    const char *text;
    const char *header;       /* of C, if it was asked for apart */
    const char *name;         /* of the design, as an identifier */
    const char *avoided_name; /* the one that it could not have, or NULL */
    const char *early_ports;  /* a list of those that are loaded with the state, or NULL */
    bool is_structural;
    bool needs_first_reset; /* the reset state is not the one at power-up */
    uint32_t modules;
    uint32_t flip_flops; /* of the state, the timer and the outputs, in all modules */
    uint32_t timer_bits, output_registers; /* among those */
    const Machine *machine; /* what the code does; NULL if it was made from equations */
    /* Zeroed for a network, and for a machine that needs no equations. */
    Implementation implemented;
    size_t tests; /* of a test bench */
    uint64_t clocks;
    const char *guarantee; /* of a test bench; may be NULL */
} Code;

#endif
