/* A machine whose inputs and outputs are still text, as tables and graphs give it. What they mean
 * can be told only when all have been seen. */
#ifndef FORMATS_DRAFT_DRAFT_H
#define FORMATS_DRAFT_DRAFT_H

#include "formats/draft/values.h"

#define NO_VALUE NO_NAME /* as an input: always; as an output: none */
/* As an input: those that no other transition of the state is for. */
#define OTHER_VALUES (NO_VALUE - 2)

typedef struct {
    state_id from; /* NO_STATE: every state */
    state_id to;   /* NO_STATE: a don't-care */
    uint32_t input, output;
    uint32_t line;
    bool is_gap; /* if it says nothing, there is no row, rather than an open one */
} DraftTransition;

typedef struct {
    Pool *pool;
    Specification *spec;
    Declarations declared;
    bool verbatim; /* see SideValues */
    ValueTable states, inputs, outputs;
    Field input_names, output_names;
    IndexVec state_outputs; /* a value for each state, if the file gives outputs that way */
    VEC(DraftTransition) transitions;
    state_id reset;           /* unless one is declared */
    bool reset_is_marked;     /* and not chosen by convention */
    bool marks_stable_states; /* as a flow table does, of which only those need outputs */
    bool names_are_codes;     /* if they are bits of one length, and no codes are declared */
} Draft;

Draft draft_new(Specification *spec);

static inline Place draft_place(const Draft *draft, Field field) {
    return field_place(draft->spec->source, field);
}

/* Makes the specification's machine, in `pool`, and adds the rows. */
void finish_draft(Pool *pool, Draft *draft);

#endif
