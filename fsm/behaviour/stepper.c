#include "fsm/behaviour/stepper.h"

#include <assert.h>

#include "fsm/timers.h"
#include "logic/overlaps.h"

Cases cases_new(Pool *pool, const Stepper *stepper) {
    return (Cases){.inputs = cover_new(pool, stepper->inputs->layout),
                   .outputs = cover_new(pool, stepper->outputs->layout)};
}

void add_case(Cases *cases, Case added, const word *a, const word *b, const word *output) {
    assert(cubes_meet(cases->inputs.layout, a, b));

    PUSH(cases->inputs.pool, cases->list, added);
    cube_intersect(cases->inputs.layout, cover_add(&cases->inputs, a), a, b);
    cover_add(&cases->outputs, output);
}

void ask(Stepper *stepper, state_id state, const Question *questions, size_t count, Cases *cases) {
    cases->list.count = cases->inputs.count = cases->outputs.count = 0;
    if (state != NO_STATE && count > 0)
        stepper->step(stepper, state, questions, count, cases);
}

const char *stepper_state_name(const Stepper *stepper, Pool *pool, state_id state) {
    return state == NO_STATE ? "*" : stepper->name(stepper, pool, state);
}

const word *all_outputs(Pool *pool, const Ports *outputs) {
    word *cube = cube_new(pool, outputs->layout);
    cube_pick_point(outputs->layout, cube);
    return cube;
}

typedef struct {
    Stepper stepper;
    const Machine *original;
    Phases phases;
    Keys moments; /* the states of a timed machine: a phase, and the clocks waited in it */
    TaggedCubes asked, rows;
    /* The step in hand. */
    const Question *questions;
    Cases *cases;
    word moment;
} MachineStepper;

static state_id next_moment(MachineStepper *m, const Row *row) {
    const state_id phase = pair_first(m->moment);
    const uint32_t waited = pair_second(m->moment) + 1;
    if (row_waits(&m->phases, phase, row) && waited < phase_of(&m->phases, phase).clocks)
        return keys_intern_pair(&m->moments, phase, waited);
    return keys_intern_pair(&m->moments, row->next, 0);
}

static void answer(void *context, const TaggedCube *question, const TaggedCube *tagged_row) {
    MachineStepper *m = context;
    const Row *row = &m->phases.machine->rows.at[tagged_row->tag];
    state_id next = m->questions[question->tag].wants_next ? row->next : NO_STATE;
    if (next != NO_STATE && m->phases.at)
        next = next_moment(m, row);
    add_case(m->cases, (Case){question->tag, next}, question->cube, tagged_row->cube,
             output_cube(m->phases.machine, row->output));
}

static word moment_of(const MachineStepper *m, state_id state) {
    return m->phases.at ? *key_of(&m->moments, state) : pair_key(state, 0);
}

static void step_machine(Stepper *stepper, state_id state, const Question *questions, size_t count,
                         Cases *cases) {
    MachineStepper *m = (MachineStepper *)stepper;
    const Machine *machine = m->phases.machine;
    m->questions = questions;
    m->cases = cases;
    m->moment = moment_of(m, state);
    m->asked.count = m->rows.count = 0;
    for (uint32_t i = 0; i < count; i++)
        PUSH(stepper->pool, m->asked, (TaggedCube){questions[i].input, i});
    FOR_EACH_ROW (row, machine, pair_first(m->moment))
        PUSH(stepper->pool, m->rows,
             (TaggedCube){input_cube(machine, row->input), (row_id)(row - machine->rows.at)});
    for_each_overlap(stepper->pool, machine->inputs.layout, &m->asked, &m->rows, answer, m);
}

static const char *name_machine_state(const Stepper *stepper, Pool *pool, state_id state) {
    (void)pool;
    const MachineStepper *m = (const MachineStepper *)stepper;
    return state_name(m->original, phase_of(&m->phases, pair_first(moment_of(m, state))).owner);
}

state_id machine_stepper_state(Stepper *stepper, state_id state) {
    MachineStepper *m = (MachineStepper *)stepper;
    assert(state < m->original->first_row.count - 1); /* a trial machine may have no names */
    if (!m->phases.at)
        return state;
    state_id phase = state;
    while (m->phases.at[phase].owner != state)
        phase++;
    return keys_intern_pair(&m->moments, phase, 0);
}

Stepper *machine_stepper(Pool *pool, const Machine *machine) {
    MachineStepper *m = NEW(pool, MachineStepper);
    m->stepper = (Stepper){pool,           &machine->inputs, &machine->outputs,
                           machine->reset, step_machine,     name_machine_state};
    m->original = machine;
    m->phases = machine_phases(pool, machine);
    m->moments = keys_new(pool, 1);
    m->stepper.reset = machine_stepper_state(&m->stepper, machine->reset);
    return &m->stepper;
}
