/* A machine as one process: the combinational half of the two-process style.
 *
 * The process opens with defaults: the state stays, the timer restarts, and each output rests. A
 * state's arm sets the outputs that all its rows agree on, and then tests its guards in turn, each
 * simplified by what the earlier ones have ruled out. The untimed guards come first, and then the
 * phases of the timer. Where no row applies, the defaults stand. */
#include <assert.h>

#include "codegen/rtl/branches.h"
#include "codegen/rtl/build.h"
#include "codegen/rtl/early.h"
#include "codegen/rtl/guards.h"
#include "codegen/rtl/outputs.h"
#include "codegen/rtl/times.h"

/* That a guard is simplified against. More give shorter guards, in quadratic time. */
enum { MOST_FREE_CUBES = 200 };

typedef struct {
    Pool *pool, *scratch; /* the latter lasts for one state */
    Unit *unit;
    const Machine *machine;
    Phases phases;
    bool shows_state; /* the one output is the state's code */
    const word *defaults;
    state_id state;
    bool is_timed;
    const word *shown; /* the outputs before the state's branches */
} Lowering;

static const Term *state_term(const Lowering *l, state_id state) {
    return term_of_constant(l->unit->states.at[state]);
}

static void set_net(const Lowering *l, Body *body, const Net *net, const Term *value) {
    PUSH(l->pool, body->transfers, (Transfer){term_of_net(l->pool, net), value});
}

static const word *branch_outputs(const Lowering *l, const Branch *branch) {
    if (l->shows_state)
        return l->shown;
    return outputs_over(l->scratch, l->unit, l->shown,
                        row_outputs(l->unit, l->phases.machine, branch->output));
}

static Body branch_body(const Lowering *l, const Branch *branch) {
    const Unit *unit = l->unit;
    Body body = {0};
    if (branch->next != l->state)
        set_net(l, &body, unit->next_state, state_term(l, branch->next));
    else if (branch->timer == TIMER_COUNTS)
        set_net(l, &body, unit->next_timer,
                term_new(l->pool, (Term){.kind = TERM_SUCCESSOR, .net = unit->timer}));
    else if (l->is_timed)
        set_net(l, &body, unit->next_timer,
                branch->timer == TIMER_RESTS ? term_of_net(l->pool, unit->timer)
                                             : count_of(unit, 0));
    set_outputs(unit, &body, l->shown, branch_outputs(l, branch));
    SHRINK(l->pool, body.transfers);
    return body;
}

/* Joins the branches that come to the same statements, and drops those that come to none. */
static Branches distinct_branches(const Lowering *l, const Branches *branches) {
    const Layout *layout = l->unit->outputs.ports.layout;
    Keys actions = keys_new(l->scratch, layout->words + 1);
    word *key = NEW_ARRAY(l->scratch, word, actions.width);
    Branches distinct = {0};
    for (size_t i = 0; i < branches->count; i++) {
        const Branch *branch = &branches->at[i];
        cube_copy(layout, key, branch_outputs(l, branch));
        key[layout->words] = pair_key(branch->next, branch->timer);
        if (branch->next == l->state && !l->is_timed && cubes_equal(layout, key, l->shown))
            continue;

        const uint32_t index = keys_intern(&actions, key);
        if (index == distinct.count)
            PUSH(l->scratch, distinct, *branch);
        else
            cover_append(&distinct.at[index].guard, &branch->guard);
    }
    return distinct;
}

static bool is_everything(const Lowering *l, const Cover *inputs) {
    const Ports *coded = &l->unit->inputs.ports;
    const bool has_spare_codes =
        is_symbolic(coded) && bits_to_number(coded->symbols.count + 1) <= ports_width(coded);
    return !has_spare_codes && ports_all_values_in(l->scratch, &l->machine->inputs, inputs);
}

/* The guard with the most cubes is the one to leave unsaid, unless the state waits. */
static void put_longest_last(Branches *branches) {
    assert(branches->count > 0);

    size_t longest = branches->count - 1;
    for (size_t i = longest; i-- > 0;)
        if (branches->at[i].guard.count > branches->at[longest].guard.count)
            longest = i;

    const Branch last = branches->at[longest];
    memmove(branches->at + longest, branches->at + longest + 1,
            (branches->count - 1 - longest) * sizeof last);
    LAST(*branches) = last;
}

/* An arm without a test that would stand alone is no choice. */
static void add_arm(const Lowering *l, Body *body, Arm arm) {
    if (arm.test || body->arms.count > 0) {
        PUSH(l->pool, body->arms, arm);
        return;
    }
    assert(arm.body.transfers.at || arm.body.transfers.count == 0);
    for (size_t i = 0; i < arm.body.transfers.count; i++)
        PUSH(l->pool, body->transfers, arm.body.transfers.at[i]);
    body->arms = arm.body.arms;
}

/* Adds the branches' guards to `decided`. Returns whether that leaves no inputs. */
static bool add_chain(const Lowering *l, Body *body, const Branches *given, Cover *decided) {
    Branches branches = distinct_branches(l, given);
    Cover all = cover_copy(l->scratch, decided);
    for (size_t i = 0; i < branches.count; i++)
        cover_append(&all, &branches.at[i].guard);
    const bool closes = branches.count > 0 && is_everything(l, &all);
    if (closes && LAST(branches).timer == TIMER_RESTARTS)
        put_longest_last(&branches);

    for (size_t i = 0; i < branches.count; i++) {
        const Branch *branch = &branches.at[i];
        const bool is_else = closes && i + 1 == branches.count;
        const Cover *free = decided->count <= MOST_FREE_CUBES ? decided : NULL;
        const Term *test = is_else ? NULL : guard_term(l->unit, &branch->guard, free);
        add_arm(l, body, (Arm){test, branch->comment, branch_body(l, branch)});
        cover_append(decided, &branch->guard);
    }
    return closes;
}

static void add_phases(const Lowering *l, Body *body, state_id first, state_id end,
                       const Cover *untimed) {
    for (state_id phase = first; phase < end; phase++) {
        Cover decided = cover_copy(l->scratch, untimed);
        const Branches branches =
            phase_branches(l->scratch, l->machine, &l->phases, phase, untimed);
        Arm arm = {0};
        add_chain(l, &arm.body, &branches, &decided);

        if (phase + 1 < end) {
            const uint32_t start = phase_of(&l->phases, phase + 1).start;
            arm.test = term_of(l->pool, TERM_LESS, term_of_net(l->pool, l->unit->timer),
                               count_of(l->unit, start - 1));
            arm.note = format_string(l->pool, "until clock %u", start);
        }
        if (arm.test || arm.body.transfers.count + arm.body.arms.count > 0)
            add_arm(l, body, arm);
    }
}

static Arm state_arm(Lowering *l, state_id first, state_id end) {
    assert(first < end);

    const Machine *machine = l->machine;
    Arm arm = {.test = state_term(l, l->state),
               .note = machine->state_comments ? machine->state_comments[l->state] : NULL};
    l->is_timed = end - first > 1;
    l->shown = l->defaults;
    if (!l->shows_state)
        l->shown = outputs_over(l->scratch, l->unit, l->defaults,
                                common_outputs(l->scratch, l->unit, l->phases.machine, first, end));
    set_outputs(l->unit, &arm.body, l->defaults, l->shown);

    Cover decided = cover_new(l->scratch, machine->inputs.layout);
    const bool is_one_timed_phase = !l->is_timed && timer_length(machine, l->state) > 0;
    const Branches branches = is_one_timed_phase
                                  ? phase_branches(l->scratch, machine, &l->phases, first, &decided)
                                  : untimed_branches(l->scratch, machine, l->state);
    if (!add_chain(l, &arm.body, &branches, &decided) && l->is_timed)
        add_phases(l, &arm.body, first, end, &decided);
    SHRINK(l->pool, arm.body.arms);
    return arm;
}

static bool shows_state(const Unit *unit, const Cover *codes) {
    const Machine *machine = unit->machine;
    const Side *side = &unit->outputs;
    bool shows = !unit->dialect->is_software && !unit->clocking.early &&
                 !defaults_of(machine)->bits && machine->kind == MOORE && side->fields.count == 1 &&
                 !is_symbolic(&side->ports) && ports_width(&side->ports) == unit->state->width;
    for (state_id state = 0; shows && state < state_count(machine); state++)
        shows = cube_contains(codes->layout, output_cube(machine, machine->state_output[state]),
                              cover_at(codes, state));
    return shows;
}

void add_state_register(Unit *unit, const Machine *machine, const Cover *codes) {
    assert(codes->count == state_count(machine) && codes->layout->binary > 0);

    Pool *pool = unit->pool;
    const uint32_t width = codes->layout->binary;
    const Net model = {.shape = SHAPE_STATE, .width = width, .left = width - 1};
    Net *state = add_internal(unit, "state", &model, DRIVEN_BY_CLOCK);
    unit->machine = machine;
    unit->state = state;
    unit->next_state = add_internal(unit, "next_state", &model, DRIVEN_BY_PROCESS);
    unit->states = name_codes(unit, "s", &machine->states, codes, state);

    const Term *next = term_of_net(pool, unit->next_state);
    add_register(unit, state, term_of_constant(unit->states.at[machine->reset]), next);
    PUSH(pool, unit->process.transfers, (Transfer){next, term_of_net(pool, state)});
}

Arm recovery_arm(const Unit *unit) {
    Arm recovery = {.note = "not a state: start again"};
    PUSH(unit->pool, recovery.body.transfers,
         (Transfer){term_of_net(unit->pool, unit->next_state), unit->state->initial});
    return recovery;
}

static void add_timer_register(const Lowering *l) {
    Unit *unit = l->unit;
    const uint32_t longest = longest_timer(l->machine);
    if (longest < 2)
        return;
    add_counter(unit, literal_amount(l->pool, longest), DRIVEN_BY_PROCESS);
    set_net(l, &unit->process, unit->next_timer, count_of(unit, 0));
}

static void show_state(const Lowering *l) {
    const Net *field = l->unit->outputs.fields.at[0], *state = l->unit->state;
    set_net(l, &l->unit->process, field,
            field->shape == SHAPE_BIT ? term_of_bit(l->pool, state, 0)
                                      : term_of_net(l->pool, state));
}

Unit *behavioural_unit(Pool *pool, const Interface *interface, const Machine *machine,
                       const Cover *codes) {
    Unit *unit = unit_with_ports(pool, interface, true, DRIVEN_BY_PROCESS);
    Lowering l = {.pool = pool, .unit = unit, .machine = machine};
    l.phases = machine_phases(pool, machine);
    add_state_register(unit, machine, codes);
    add_timer_register(&l);
    share_input_literals(unit);

    l.shows_state = shows_state(unit, codes);
    l.defaults = default_outputs(pool, unit, l.phases.machine);
    if (l.shows_state)
        show_state(&l);
    else
        set_outputs(unit, &unit->process, NULL, l.defaults);

    unit->process.subject = term_of_net(pool, unit->state);
    for (state_id first = 0, end = 0; l.state < state_count(machine); l.state++, first = end) {
        while (end < state_count(l.phases.machine) && phase_of(&l.phases, end).owner == l.state)
            end++;
        l.scratch = pool_new(pool);
        PUSH(pool, unit->process.arms, state_arm(&l, first, end));
        pool_free(l.scratch);
    }

    PUSH(pool, unit->process.arms, recovery_arm(unit));
    if (unit->clocking.early)
        add_early_outputs(phrasebook_new(unit, machine, WITH_NUMBERS), unit->next_state);
    add_state_port(unit, interface, unit->state);
    return unit;
}
