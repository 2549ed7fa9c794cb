/* From a flow table as it is given to one with race-free codes. */
#ifndef ENCODE_ASYNCHRONOUS_FLOW_CODING_H
#define ENCODE_ASYNCHRONOUS_FLOW_CODING_H

#include "encode/asynchronous/flow_table.h"
#include "encode/encoding.h"
#include "fsm/minimize/minimize.h"

/* It borrows the machine. */
typedef struct {
    const Machine *machine;
    const FlowTable *given;
    const Minimization *minimization;   /* NULL unless the rows were merged */
    const FlowTable *reduced;           /* the rows that get codes */
    const state_id *homes;              /* for each given row, one of those or NO_STATE */
    FlowTable *coded;                   /* the same rows, and after them any that were added */
    bool by_search;                     /* no codes were given or ruled */
    EssentialHazards essential_hazards; /* of the reduced table */
} FlowCoding;

/* Whether it is over bits, within the limits, and comes to rest after every entry. */
bool is_flow_table(Pool *pool, const Machine *machine);

/* The codes are searched for, unless the options or the machine give them, or name another method
 * than `race-free`. Fails as bad input, at `place`, unless every entry of the machine leads to a
 * stable state. */
FlowCoding code_flow_table(Pool *pool, const Machine *machine, const EncodingOptions *options,
                           bool minimize, Place place, const Effort *effort);

#endif
