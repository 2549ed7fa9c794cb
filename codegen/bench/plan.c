/* Tests for a machine whose complete suite is too long: a transition cover, with an identification
 * set for each state, as in the second phase of the Wp-method (Fujiwara, von Bochmann, Khendek,
 * Amalou and Ghedamsi, "Test selection based on finite state models", 1991). The greedy choice of
 * the sets is our own. The tests number up to the rows times the states.
 *
 * Each test resets, takes a shortest way to a state, takes one of its rows, and
 * then runs one of the target's confirming sequences.
 *
 * Those hold, for every other state, a SHORTEST sequence that tells it from the target. So a wrong
 * next state cannot hide by being taken again on the way: what is left of the sequence is then too
 * short to tell the right state from the wrong one, and the design answers as if nothing had
 * happened. */
#include "codegen/bench/plan.h"

#include <assert.h>

#include "base/random.h"
#include "codegen/bench/data.h"
#include "codegen/bench/moments.h"
#include "encode/excitation.h"
#include "fsm/written/describe.h"

typedef VEC(const Routine *) Routines;

typedef struct {
    bool is_reached;
    moment_id parent; /* on a shortest way from reset */
    const Row *entered_by;
    const Routine *reach;
    bool has_confirmations;
    Routines confirmations;
} MomentTests;

typedef struct {
    Pool *pool, *scratch;
    const Machine *given, *machine; /* the latter has the phases */
    const BenchRequest *request;
    const Moments *moments;
    MomentTests *visits;
    TestPlan plan;
    TestData *data; /* if the machine has derived ports */
} TestPlanner;

/* One clock of a sequence. */
typedef struct {
    moment_id from;
    const Row *row;
    const word *point;
    bool is_opposite; /* to the usual choice */
} TestMove;

typedef VEC(TestMove) TestMoves;

/* Open inputs get arbitrary values, but the same for the same cube, so that waits stay one step. */
static const word *point_in(const TestPlanner *p, const word *a, const word *b, bool opposite) {
    assert(cubes_meet(p->machine->inputs.layout, a, b));

    const Layout *layout = p->machine->inputs.layout;
    word *point = cube_new(p->scratch, layout);
    cube_intersect(layout, point, a, b);

    Random random = {0};
    for (uint32_t i = 0; i < layout->words; i++)
        random.state = scramble(random.state + point[i]);
    for (uint32_t bit = 0; bit < layout->binary; bit++)
        if (cube_get(point, bit) == LITERAL_ANY)
            cube_set(point, bit, literal_of(random_below(&random, 2) != opposite));
    return point;
}

static TestMove move_by(const TestPlanner *p, moment_id from, const Row *row, bool opposite) {
    const word *input = input_cube(p->machine, row->input);
    return (TestMove){from, row, point_in(p, input, input, opposite), opposite};
}

Stimulus coded_stimulus(Pool *pool, const Machine *machine, const BenchRequest *request,
                        const word *input, const word *output) {
    const Ports *inputs = request->inputs, *outputs = request->outputs;
    return (Stimulus){
        cube_string(pool, inputs->layout, coded(&machine->inputs, &inputs->codes, input)),
        cube_string(pool, outputs->layout, coded(&machine->outputs, &outputs->codes, output)), 1};
}

static Stimulus stimulus_of(const TestPlanner *p, TestMove move) {
    const Machine *machine = p->machine;
    const Moment *moment = &p->moments->list.at[move.from];
    const word *input = move.point, *output = output_cube(machine, move.row->output);
    if (p->data) {
        input = declared_test_input(p->data, input, move.is_opposite);
        output = declared_test_output(p->scratch, p->data, output, input);
    }
    Stimulus step = coded_stimulus(p->pool, machine, p->request, input, output);
    if (row_waits(&p->moments->phases, moment->phase, move.row))
        step.clocks = moment->clocks;
    return step;
}

void add_stimulus(Pool *pool, Routine *routine, Stimulus step) {
    Stimulus *last = routine->steps.count > 0 ? &LAST(routine->steps) : NULL;
    routine->clocks += step.clocks;
    if (last && strcmp(last->input, step.input) == 0 && strcmp(last->output, step.output) == 0 &&
        step.clocks <= INT32_MAX - last->clocks)
        last->clocks += step.clocks;
    else
        PUSH(pool, routine->steps, step);
}

static const Routine *add_routine(TestPlanner *p, const char *name, const Routine *first,
                                  const TestMoves *moves) {
    Routine *routine = NEW(p->pool, Routine);
    *routine = (Routine){name, first, {0}, p->plan.routines.count, first ? first->clocks : 0};
    for (size_t i = 0; i < moves->count; i++)
        add_stimulus(p->pool, routine, stimulus_of(p, moves->at[i]));
    PUSH(p->pool, p->plan.routines, routine);
    return routine;
}

static const char *owner_name(const TestPlanner *p, moment_id id) {
    return state_name(p->given, phase_of(&p->moments->phases, p->moments->list.at[id].phase).owner);
}

static const char *routine_name(const TestPlanner *p, const char *verb, moment_id id) {
    const uint32_t clock = p->moments->list.at[id].clock;
    return clock > 1 ? format_string(p->pool, "%s_%s_at_%u", verb, owner_name(p, id), clock)
                     : format_string(p->pool, "%s_%s", verb, owner_name(p, id));
}

/* The same code serves a whole phase, so its first and last clocks are the ones to test. */
static bool is_tested(const TestPlanner *p, moment_id id) {
    const Moment *moment = &p->moments->list.at[id];
    const Phase phase = phase_of(&p->moments->phases, moment->phase);
    return moment->clock == phase.start || moment->clock == phase.start + phase.clocks - 1;
}

static const Routine *reach_routine(TestPlanner *p, moment_id target) {
    assert(p->visits[target].is_reached);

    MomentTests *visit = &p->visits[target];
    if (visit->reach || !visit->entered_by)
        return visit->reach;

    IndexVec way = {0};
    moment_id at = target;
    do {
        PUSH(p->scratch, way, at);
        at = p->visits[at].parent;
    } while (!is_tested(p, at));

    TestMoves moves = {0};
    while (way.count > 0) {
        const MomentTests *next = &p->visits[POP(way)];
        PUSH(p->scratch, moves, move_by(p, next->parent, next->entered_by, false));
    }

    const Routine *first = reach_routine(p, at);
    return visit->reach = add_routine(p, routine_name(p, "reach", target), first, &moves);
}

static TestMoves separating_moves(const TestPlanner *p, moment_id own, moment_id rival) {
    TestMoves moves = {0};
    for (uint32_t left = separation_of(p->moments, own, rival)->length; left > 0; left--) {
        const row_id *rows = separation_of(p->moments, own, rival)->rows;
        const Row *row = &p->machine->rows.at[rows[0]], *other = &p->machine->rows.at[rows[1]];
        PUSH(p->scratch, moves,
             (TestMove){own, row,
                        point_in(p, input_cube(p->machine, row->input),
                                 input_cube(p->machine, other->input), false),
                        false});
        own = next_moment(p->moments, own, row);
        rival = next_moment(p->moments, rival, other);
    }
    return moves;
}

static const Row *row_at_point(const TestPlanner *p, moment_id id, const word *point) {
    FOR_EACH_ROW (row, p->machine, p->moments->list.at[id].phase)
        if (cube_contains(p->machine->inputs.layout, input_cube(p->machine, row->input), point))
            return row;
    return NULL;
}

/* Whether the moves tell the rival from their start as soon as any inputs can. */
static bool exposes(const TestPlanner *p, const TestMoves *moves, moment_id rival,
                    uint32_t length) {
    assert(length > 0);

    for (size_t i = 0; length <= moves->count && rival != NO_STATE; i++) {
        const TestMove *move = &moves->at[i];
        if (separation_of(p->moments, move->from, rival)->length != length - i)
            return false;

        const Row *row = row_at_point(p, rival, move->point);
        if (!row)
            return false;
        if (i + 1 == length)
            return !outputs_agree(p->machine, row->output, move->row->output);
        rival = next_moment(p->moments, rival, row);
    }
    return false;
}

/* The hardest rival first, since its long sequence is likely to expose others on the way. */
static const Routines *confirmations(TestPlanner *p, moment_id target) {
    MomentTests *visit = &p->visits[target];
    if (visit->has_confirmations)
        return &visit->confirmations;

    const size_t count = p->moments->list.count;
    Pool *lasting = p->scratch;
    p->scratch = pool_new(lasting);
    uint32_t *pending = NEW_ARRAY(p->scratch, uint32_t, count);
    for (moment_id rival = 0; rival < count; rival++)
        pending[rival] = separation_of(p->moments, target, rival)->length;

    for (moment_id hardest = 0;; hardest = 0) {
        for (moment_id rival = 0; rival < count; rival++)
            if (pending[rival] > pending[hardest])
                hardest = rival;
        if (pending[hardest] == 0)
            break;

        const TestMoves moves = separating_moves(p, target, hardest);
        for (moment_id rival = 0; rival < count; rival++)
            if (pending[rival] > 0 && exposes(p, &moves, rival, pending[rival]))
                pending[rival] = 0;
        if (pending[hardest] > 0)
            fail(p->pool, STATUS_BUG, "a test does not tell state %s from state %s",
                 owner_name(p, target), owner_name(p, hardest));
        PUSH(lasting, visit->confirmations,
             add_routine(p, routine_name(p, "confirm", target), NULL, &moves));
    }

    pool_free(p->scratch);
    p->scratch = lasting;
    visit->has_confirmations = true;
    return &visit->confirmations;
}

static void add_trial(TestPlanner *p, Trial trial) {
    p->plan.clocks += (trial.reach ? trial.reach->clocks : 0) + trial.step.clocks +
                      (trial.confirm ? trial.confirm->clocks : 0);
    PUSH(p->pool, p->plan.trials, trial);
}

static const char *describe_input(const TestPlanner *p, const Row *row) {
    if (declared_inputs(p->given) == &p->given->inputs)
        return input_string(p->scratch, p->machine, row->input);
    Cover guard = cover_new(p->scratch, p->machine->inputs.layout);
    cover_add(&guard, input_cube(p->machine, row->input));
    return describe_guard(p->scratch, p->given, &guard);
}

static const char *describe_row(const TestPlanner *p, moment_id from, const Row *row) {
    const Moments *m = p->moments;
    const uint32_t clock = m->list.at[from].clock;
    const moment_id to = next_moment(m, from, row);
    Text text = text_new(p->pool);
    put_format(&text, "\"%s\"", owner_name(p, from));
    if (clock > 1)
        put_format(&text, " in clock %u", clock);
    if (ports_width(&p->machine->inputs) > 0)
        put_format(&text, " on %s", describe_input(p, row));

    if (to == NO_STATE)
        put(&text, " may go anywhere");
    else if (m->list.at[to].clock > 1)
        put(&text, " waits");
    else
        put_format(&text, " goes to \"%s\"", owner_name(p, to));
    return text_string(&text);
}

/* A row with open inputs is taken at two opposite points. */
static void test_row(TestPlanner *p, moment_id from, const Row *row) {
    const moment_id to = next_moment(p->moments, from, row);
    const Routines *confirms = to == NO_STATE ? &(Routines){0} : confirmations(p, to);
    const Stimulus steps[] = {stimulus_of(p, move_by(p, from, row, false)),
                              stimulus_of(p, move_by(p, from, row, true))};
    const size_t points = strcmp(steps[0].input, steps[1].input) == 0 ? 1 : 2;

    const Routine *reach = reach_routine(p, from);
    for (size_t i = 0; i < points * MAX(confirms->count, 1); i++)
        add_trial(p, (Trial){i == 0 ? describe_row(p, from, row) : NULL, true, reach,
                             steps[i % points],
                             confirms->count > 0 ? confirms->at[i / points] : NULL});
}

/* The first sequence runs before any reset. */
static void test_start(TestPlanner *p, moment_id start) {
    const Routines *confirms = confirmations(p, start);
    if (confirms->count > 0)
        add_trial(p, (Trial){.note = "at power-up", .confirm = confirms->at[0]});
    for (size_t i = 0; i < MAX(confirms->count, 1); i++)
        add_trial(p, (Trial){.note = i == 0 ? "after reset" : NULL,
                             .resets = true,
                             .confirm = confirms->count > 0 ? confirms->at[i] : NULL});
}

TestPlan plan_for_rows(Pool *pool, const Machine *machine, const BenchRequest *request) {
    Pool *scratch = pool_new(pool);
    const Moments *m = machine_moments(scratch, machine);
    TestPlanner p = {pool,
                     scratch,
                     machine,
                     m->phases.machine,
                     request,
                     m,
                     NEW_ARRAY(scratch, MomentTests, m->list.count),
                     {.clocks = 0},
                     test_data_new(scratch, machine)};

    IndexVec queue = {0};
    PUSH(scratch, queue, m->first[p.machine->reset]);
    p.visits[queue.at[0]].is_reached = true;
    test_start(&p, queue.at[0]);

    for (size_t done = 0; done < queue.count; done++) {
        const moment_id from = queue.at[done];
        FOR_EACH_ROW (row, p.machine, m->list.at[from].phase) {
            const moment_id to = next_moment(m, from, row);
            if (to != NO_STATE && !p.visits[to].is_reached) {
                p.visits[to].is_reached = true;
                p.visits[to].parent = from;
                p.visits[to].entered_by = row;
                PUSH(scratch, queue, to);
            }
            if (is_tested(&p, from) && !says_nothing(row))
                test_row(&p, from, row);
        }
    }
    pool_free(scratch);
    return p.plan;
}

void drop_power_up_test(TestPlan *plan) {
    const Trial *first = plan->trials.at;
    if (plan->trials.count == 0 || first->resets || !first->confirm)
        return;
    plan->clocks -= first->confirm->clocks;
    plan->trials.at++;
    plan->trials.count--;
}
