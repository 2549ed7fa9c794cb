/* Which outputs a diagram shows: a state's where they leave their defaults, and a transition's
 * where they leave the state's. */
#ifndef DRAW_WRITTEN_OUTPUTS_H
#define DRAW_WRITTEN_OUTPUTS_H

#include "draw/labels.h"
#include "fsm/written/exits.h"

typedef struct {
    Pool *pool;
    const Machine *machine;
    const Ports *ports;
    const Settings *defaults;
    Settings usual;      /* the defaults; where there is none, 0, or 1 if it is active low */
    Settings *in_states; /* what each state gives unless an arrow says otherwise */
    bool as_bits;        /* all outputs are shown wherever there are any, as in a textbook */
    bool on_arrows;      /* if not, they depend on the state alone */
    bool has_formulas;
    bool hides_open; /* some that are not shown are unspecified */
} ShownOutputs;

/* `defaults` may be others than the machine's, which then must set every output everywhere. */
ShownOutputs choose_shown_outputs(Pool *pool, const Wording *wording, const Settings *defaults,
                                  DiagramOptions options);
/* Both give items such as "busy" and "cs_n = 0", in the order of the ports. */
Strings state_output_items(ShownOutputs *shown, state_id state);
Strings transition_output_items(ShownOutputs *shown, const WrittenTransition *transition);
/* For a chart, which places the items itself: only `usual` is worked out. */
ShownOutputs outputs_against_usual(Pool *pool, const Machine *machine);
/* An item for each port, or NULL where it has its usual value. */
Strings items_by_port(ShownOutputs *shown, const Settings *given);
/* Equal texts mean equal outputs. */
const char *outputs_signature(Pool *pool, const Machine *machine, const Settings *settings);
/* What the outputs are where they are not shown; perhaps empty. */
const char *defaults_legend(const ShownOutputs *shown);
const char *join_items(Pool *pool, const Strings *items, const char *separator);

#endif
