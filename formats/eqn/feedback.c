#include "formats/eqn/feedback.h"

#include "encode/asynchronous/loops.h"

void check_clockless_sheet(const Interpretation *meaning) {
    const Sheet *sheet = meaning->sheet;
    if (sheet_declares(sheet, DECLARE_NO_CLOCK) && !meaning->known->takes_feedback)
        fail_at(sheet->pool, sheet_place(sheet, sheet->declared[DECLARE_NO_CLOCK].at[0]),
                "this needs a clocked circuit; 'fsmtool analyze' takes one without a clock");
    for (size_t i = 0; sheet->is_clockless && i < sheet->equations.count; i++) {
        const Equation *equation = &sheet->equations.at[i];
        if (meaning->parts[i].kind == PART_PIN && is_among(meaning->parts[i].pin, "JKTC"))
            fail_at(
                sheet->pool, equation->place,
                "'%.*s' needs a clock; without one, give a next state, or the S and R of a latch",
                SPAN_ARGS(equation->target.signal));
    }
}

/* Books label the two sides of a latch Q and Q', but on the right, Q' is the complement of Q. */
static void refuse_primed_sides(const Signals *signals) {
    const Sheet *sheet = signals->sheet;
    for (const Equation *at = sheet->equations.at; at < VEC_END(sheet->equations); at++)
        if (at->target.form == TARGET_PRIMED &&
            names_find(&signals->targets, at->target.stem) != NO_NAME)
            fail_at(sheet->pool, at->place,
                    "in a latch, %.*s need not be the complement of %.*s, so give it a name of its "
                    "own, such as %.*sn",
                    SPAN_ARGS(at->target.signal), SPAN_ARGS(at->target.stem),
                    SPAN_ARGS(at->target.stem));
}

/* Y1 for y1 is how books write circuits of both kinds. */
static void tell_of_clock(const Signals *signals) {
    const Sheet *sheet = signals->sheet;
    const Interpretation *meaning = signals->meaning;
    if (!meaning->known->takes_feedback || sheet_declares(sheet, DECLARE_STATE))
        return;
    for (size_t i = 0; i < sheet->equations.count; i++) {
        const Equation *equation = &sheet->equations.at[i];
        const EquationPart part = meaning->parts[i];
        if (part.kind != PART_PIN)
            continue;
        if (part.pin == PIN_NEXT && *equation->target.signal.at == 'Y' &&
            *name_of(&meaning->flip_flops, part.flip_flop) == 'y')
            assume_at(sheet->pool, WORTH_A_NOTE, equation->place,
                      "'%.*s' is read as the state after a clock; if the circuit is asynchronous, "
                      "add the line 'clock none'",
                      SPAN_ARGS(equation->target.signal));
        return;
    }
}

const Circuit *with_feedback(Pool *pool, const Signals *signals, const Circuit *open) {
    const Sheet *sheet = signals->sheet;
    const uint32_t count = (uint32_t)signals->loops.count;
    if (count == 0 && !sheet->is_clockless) {
        tell_of_clock(signals);
        return open;
    }

    LoopEnd *ends = NEW_ARRAY(sheet->pool, LoopEnd, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t equation = signals->loops.at[i];
        ends[i] = (LoopEnd){span_copy(sheet->pool, sheet->equations.at[equation].target.signal),
                            signals->values[equation].expr};
    }
    const Place place = sheet->equations.at[count > 0 ? signals->loops.at[0] : 0].place;
    if (count > 0)
        refuse_primed_sides(signals);
    if (count > 0 && !sheet->is_clockless)
        assume_at(
            pool, WORTH_A_NOTE, place,
            "'%s' depends on itself, so the circuit is read as one without a clock; the state "
            "after a clock is written %s+",
            ends[0].name, ends[0].name);
    return close_loops(pool, open, ends, count, place);
}
