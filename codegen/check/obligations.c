/* The rows of a state are joined with the products of its tests. Where an alternative would do the
 * wrong thing for a row, earlier ones must hide it. The cost is that of the join. */
#include "codegen/check/obligations.h"

#include <assert.h>

#include "base/sort.h"
#include "encode/excitation.h"
#include "fsm/timers.h"
#include "logic/overlaps.h"
#include "logic/sets.h"

/* One clock. The cubes are over the unit's bits. */
typedef struct {
    const word *input, *outputs;
    state_id next; /* NO_STATE leaves the timer open too */
    uint32_t next_timer;
} Obligation;

typedef struct {
    Pool *pool;
    VEC(Obligation) due;
    Alternatives code;
    TaggedCubes rows, products;
    VEC(word) meetings; /* pairs of an obligation and a product */
    Cover earlier;      /* the products that meet the obligation in hand, so far */
    word *shared;
} ObligationCheck;

void end_alternative(Alternatives *alternatives, CodeEffect effect, const word *outputs) {
    Pool *pool = alternatives->outputs.pool;
    while (alternatives->owners.count < alternatives->products.count)
        PUSH(pool, alternatives->owners, (uint32_t)alternatives->effects.count);
    PUSH(pool, alternatives->effects, effect);
    cover_add(&alternatives->outputs, outputs);
}

static Obligation obligation_of_row(const Unit *unit, const Phases *phases, state_id phase,
                                    uint32_t timer, const Row *row) {
    const Machine *rows = phases->machine;
    Obligation due = {
        .input = coded(&rows->inputs, &unit->inputs.ports.codes, input_cube(rows, row->input)),
        .outputs = unit->outputs.ports.layout->full,
        .next = NO_STATE};
    if (has_outputs(rows))
        due.outputs =
            coded(&rows->outputs, &unit->outputs.ports.codes, output_cube(rows, row->output));

    if (row->next != NO_STATE) {
        const Phase next = phase_of(phases, row->next);
        due.next = next.owner;
        due.next_timer = row_waits(phases, phase, row) ? timer + 1 : next.start - 1;
    }
    return due;
}

static bool fulfils(const ObligationCheck *c, const Obligation *due, uint32_t alternative) {
    const CodeEffect *effect = &c->code.effects.at[alternative];
    return !effect->overflows &&
           cube_contains(c->code.outputs.layout, due->outputs,
                         cover_at(&c->code.outputs, alternative)) &&
           (due->next == NO_STATE ||
            (effect->next == due->next && effect->next_timer == due->next_timer));
}

static void note_meeting(void *context, const TaggedCube *row, const TaggedCube *product) {
    ObligationCheck *c = context;
    PUSH(c->pool, c->meetings, pair_key(row->tag, product->tag));
}

static void join_rows_and_products(ObligationCheck *c) {
    const Cover *products = &c->code.products;
    c->rows.count = c->products.count = c->meetings.count = 0;
    for (uint32_t i = 0; i < c->due.count; i++)
        PUSH(c->pool, c->rows, (TaggedCube){c->due.at[i].input, i});
    for (uint32_t i = 0; i < products->count; i++)
        PUSH(c->pool, c->products, (TaggedCube){cover_at(products, i), i});
    for_each_overlap(c->pool, products->layout, &c->rows, &c->products, note_meeting, c);
    sort_words(c->meetings.at, c->meetings.count);
}

static bool meets_obligations(ObligationCheck *c) {
    const Cover *products = &c->code.products;
    const Layout *layout = products->layout;
    assert(products->count > 0 && cube_is_full(layout, cover_at(products, products->count - 1)));

    join_rows_and_products(c);
    bool is_decided = false; /* one product has held the whole row */
    for (size_t i = 0; i < c->meetings.count; i++) {
        const word meeting = c->meetings.at[i];
        if (i == 0 || pair_first(meeting) != pair_first(c->meetings.at[i - 1])) {
            c->earlier.count = 0;
            is_decided = false;
        }
        if (is_decided)
            continue;

        const Obligation *due = &c->due.at[pair_first(meeting)];
        const word *product = cover_at(products, pair_second(meeting));
        cube_intersect(layout, c->shared, product, due->input);
        if (!fulfils(c, due, c->code.owners.at[pair_second(meeting)]) &&
            !cover_contains_cube(c->pool, &c->earlier, c->shared))
            return false;
        is_decided = cube_contains(layout, product, due->input);
        cover_add(&c->earlier, c->shared);
    }
    return true;
}

static ObligationCheck obligation_check_new(const Unit *unit) {
    Pool *pool = pool_new(unit->pool);
    const Layout *inputs = unit->inputs.ports.layout;
    return (ObligationCheck){.pool = pool,
                             .code = {.outputs = cover_new(pool, unit->outputs.ports.layout),
                                      .products = cover_new(pool, inputs)},
                             .earlier = cover_new(pool, inputs),
                             .shared = cube_new(pool, inputs)};
}

void require_obligations(const Unit *unit, DueMachine due, AlternativeLister *list, void *code) {
    assert(unit->states.count == state_count(due.machine));

    ObligationCheck c = obligation_check_new(unit);
    const Phases phases = machine_phases(c.pool, due.machine);
    for (state_id phase = 0; phase < state_count(phases.machine); phase++) {
        const Phase own = phase_of(&phases, phase);
        for (uint32_t end = 0; end < MIN(own.clocks, 2); end++) {
            const uint32_t timer = own.start - 1 + end * (own.clocks - 1);
            c.due.count = 0;
            FOR_EACH_ROW (row, phases.machine, phase) {
                PUSH(c.pool, c.due, obligation_of_row(unit, &phases, phase, timer, row));
                if (due.shown)
                    LAST(c.due).outputs = cover_at(due.shown, own.owner);
            }

            c.code.effects.count = c.code.outputs.count = 0;
            c.code.products.count = c.code.owners.count = 0;
            list(code, own.owner, timer, &c.code);
            if (!meets_obligations(&c))
                fail(unit->pool, STATUS_BUG, "the code for state %s differs from its rows",
                     state_name(due.machine, own.owner));
        }
    }
    pool_free(c.pool);
}
