/* What a reader of netlists, RTL or schematics may be told beside its text. */
#ifndef FORMATS_NETLIST_OPTIONS_H
#define FORMATS_NETLIST_OPTIONS_H

#include "base/effort.h"
#include "base/source.h"
#include "formats/eqn/known_names.h"
#include "formats/machine/readings.h"

/* What becomes of a circuit with feedback and no clock. */
typedef enum {
    FEEDBACK_REFUSED,
    FEEDBACK_TAKEN,   /* it is a clockless circuit, even where a function was expected */
    FEEDBACK_ASSUMED, /* and equations are read as if they said "clock none" */
} Feedback;

/* A zeroed one asks for nothing. */
typedef struct {
    const char *top;        /* the module, entity or circuit that is the design */
    const char *reset_port; /* the input that resets it, or "none" */
    Strings include_folders, defines;
    const ParameterValues *parameter_values;
    Names *taken_parameters;       /* if not NULL, it gets those of them that the design has */
    const ImpliedNames *specified; /* the ports of the design that it will be compared with */
    const Effort *effort;          /* its deadline holds for the programs that are run */
    Feedback feedback;

    /* Reads the file that has this name in the folder of `beside`. False if there is none. */
    bool (*read_beside)(void *context, Pool *pool, const Source *beside, const char *name,
                        Source *found);
    void *context;
} NetlistOptions;

static inline bool read_file_beside(Pool *pool, const NetlistOptions *options, const Source *beside,
                                    const char *name, Source *found) {
    return options->read_beside &&
           options->read_beside(options->context, pool, beside, name, found);
}

#endif
