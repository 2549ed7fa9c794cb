/* The one loader: it decides by evidence what a text holds, and then reads it as that. */
#ifndef FORMATS_LOAD_H
#define FORMATS_LOAD_H

#include "encode/design.h"
#include "formats/eqn/evidence.h"
#include "formats/machine/machine.h"
#include "formats/recognise.h"

/* A text that has been recognised, or a design that is at hand already. */
typedef struct {
    const char *name; /* for messages */
    DesignKind kind;
    const Format *format;       /* of a design at hand, the one that holds it whole */
    EquationEvidence equations; /* of equations */
    const ImpliedNames
        *implied; /* of equations or gates that are read beside a design; else NULL */

    Pool *pool; /* of the text alone, so that it can be freed once it is read; else NULL */
    Source source;
    const Design *design; /* in place of a text */
} Input;

/* It takes over `pool`, which holds the source. `from`, unless NULL, is the name of the format. */
Input recognise_input(Pool *pool, Source source, const char *from, Wanted wanted);
/* It borrows both. */
Input input_of_design(const char *name, const Design *design);

static inline bool is_rtl(const Input *input) {
    return input->format == &verilog_format || input->format == &vhdl_format;
}

static inline bool is_clockless_design(Design design) {
    return design.circuit && design.circuit->is_clockless;
}

/* Whether it is a circuit, or a function that is given by its expressions. */
bool holds_expressions(const Input *input);
/* Equations that only their names make a circuit can be read as a function of the pins too. */
bool may_be_function(const Input *input);
/* The same text, to be read as a function. Any input but equations stays as it is. */
Input as_function_text(Input input);
/* Gates that show no clock at a glance are read as a circuit all the same. */
Input as_circuit_text(Input input);
/* Settles how to read two inputs that are to be compared. Returns whether both are functions. */
bool read_alike(Pool *pool, Input *first, Input *second);

/* Each text is a list of NAME=VALUE. The last value of a name counts. */
ParameterValues parse_parameter_values(Pool *pool, const char *const *texts, size_t count);

typedef struct {
    const char *unspecified, *on_conflict; /* the values of those options, or NULL */
    /* If not NULL, a machine's conflicts go here, and are no failure. They borrow from the text. */
    Conflicts *conflicts;
    const ParameterValues *parameter_values; /* may be NULL */
    NetlistOptions netlist;                  /* but for what the input and the values above say */
} LoadOptions;

/* The design is made in `pool`. Of the input it needs only the name. */
Design load_design(Pool *pool, const Input *input, const LoadOptions *options);

#endif
