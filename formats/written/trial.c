#include "formats/written/trial.h"

#include "formats/written/derive.h"
#include "fsm/timers.h"
#include "logic/overlaps.h"
#include "logic/sets.h"

static const Machine *derived_machine(Pool *pool, const Machine *model, Written *wording) {
    static const Source source = {.name = "the result", .text = ""};
    Machine *machine = machine_like(pool, model);
    machine->states = model->states;
    machine->reset = model->reset;
    machine->written = wording;
    Specification spec = {pool, &source, machine, .unspecified = UNSPECIFIED_DONT_CARE};
    if (wording->stays || model->missing_is_distinct)
        spec.unspecified = wording->stays ? UNSPECIFIED_STAY : UNSPECIFIED_DISTINCT;

    add_written_rows(&spec);
    resolve_specification(&spec, CONFLICT_FIRST_WINS, &(Conflicts){0});
    if (!spec.has_blended_rows)
        return machine;
    wording->has_priority = true;
    return derived_machine(pool, model, wording);
}

static bool same_phase(const Phases *a, state_id x, const Phases *b, state_id y) {
    if (x == NO_STATE || y == NO_STATE)
        return x == y;
    const Phase first = phase_of(a, x), second = phase_of(b, y);
    return first.owner == second.owner && first.start == second.start;
}

typedef struct {
    const Phases *sides[2];
    const Row *first; /* of the phase of the first side */
    Cover *alike;     /* for each of its rows, the other side's that meet it and do the same */
} RowMatching;

static void match_rows(void *context, const TaggedCube *own, const TaggedCube *other) {
    const RowMatching *m = context;
    const Machine *first = m->sides[0]->machine, *second = m->sides[1]->machine;
    const Row *a = m->first + own->tag, *b = &second->rows.at[other->tag];
    if (same_phase(m->sides[0], a->next, m->sides[1], b->next) &&
        cubes_equal(first->outputs.layout, output_cube(first, a->output),
                    output_cube(second, b->output)))
        cover_add(&m->alike[own->tag], other->cube);
}

/* Whether phase y of b does all that phase x of a does. */
static bool does_as_much(Pool *pool, const Phases *a, state_id x, const Phases *b, state_id y) {
    const Machine *first = a->machine, *second = b->machine;
    Pool *scratch = pool_new(pool);
    RowMatching m = {{a, b},
                     first->rows.at + first->first_row.at[x],
                     NEW_ARRAY(scratch, Cover, row_count(first, x))};
    TaggedCubes own = {0}, others = {0};
    FOR_EACH_ROW (row, first, x) {
        m.alike[own.count] = cover_new(scratch, first->inputs.layout);
        PUSH(scratch, own, (TaggedCube){input_cube(first, row->input), (uint32_t)(row - m.first)});
    }
    FOR_EACH_ROW (row, second, y)
        PUSH(scratch, others,
             (TaggedCube){input_cube(second, row->input), (row_id)(row - second->rows.at)});
    for_each_overlap(first->pool, first->inputs.layout, &own, &others, match_rows, &m);

    bool does = true;
    FOR_EACH_ROW (row, first, x)
        if (does && (!says_nothing(row) || first->missing_is_distinct))
            does = cover_contains_cube(scratch, &m.alike[row - m.first],
                                       input_cube(first, row->input));
    pool_free(scratch);
    return does;
}

static state_id end_of_phases(const Phases *phases, state_id phase, state_id state) {
    while (phase < state_count(phases->machine) && phase_of(phases, phase).owner == state)
        phase++;
    return phase;
}

bool *try_wording(Pool *pool, const Machine *machine, Written *wording) {
    bool *fits = NEW_ARRAY(pool, bool, state_count(machine));
    Pool *scratch = pool_new(pool);
    const Phases a = machine_phases(scratch, machine),
                 b = machine_phases(scratch, derived_machine(scratch, machine, wording));
    for (state_id state = 0, x = 0, y = 0; state < state_count(machine); state++) {
        const state_id x_end = end_of_phases(&a, x, state), y_end = end_of_phases(&b, y, state);
        fits[state] = x_end - x == y_end - y;
        for (; fits[state] && x < x_end; x++, y++)
            fits[state] = same_phase(&a, x, &b, y) && does_as_much(scratch, &a, x, &b, y) &&
                          does_as_much(scratch, &b, y, &a, x);
        x = x_end;
        y = y_end;
    }
    pool_free(scratch);
    return fits;
}
