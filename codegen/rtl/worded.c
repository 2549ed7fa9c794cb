/* A written machine as one process that reads like its source.
 *
 * The process opens with the defaults. Each state's arm sets its outputs and then tests its exits
 * in the order in which they win, and last lets the timer count. Transitions from any state that
 * win over all others stand once, before the case statement; the states' outputs then get a case
 * statement of their own.
 *
 * Nothing here may depend on a parameter's present value, since the code's user can change it. */
#include "codegen/rtl/assignments.h"
#include "codegen/rtl/build.h"
#include "codegen/rtl/early.h"
#include "codegen/rtl/following.h"
#include "codegen/rtl/times.h"
#include "fsm/written/exits.h"

typedef struct {
    Pool *pool, *scratch; /* the latter lasts for one state */
    Unit *unit;
    const Machine *machine;
    Phrasebook *book;
    const Wording *wording;
    const BitValue *defaults;
    const Term **conditions; /* for each transition; NULL for an "else" */
    bool *is_open;           /* for each: whether parameters have a say in its condition */
    bool *is_hoisted;        /* for each: whether it stands before the case statement */
    TimerControl *timer;
} WordedLowering;

/* One of a state's exits that the code can take. */
typedef struct {
    const WrittenTransition *transition;
    const Term *condition;
    const Amount *time;
} Way;

typedef struct {
    state_id state;
    const BitValue *shown;
    VEC(Way) ways;
    const Amount *limit; /* the time at which its timer stops */
    bool can_idle;       /* nothing need apply even then */
} StateWays;

static void set_net(const WordedLowering *l, Body *body, const Net *net, const Term *value) {
    PUSH(l->pool, body->transfers, (Transfer){term_of_net(l->pool, net), value});
}

static const Term *state_term(const WordedLowering *l, state_id state) {
    return term_of_constant(l->unit->states.at[state]);
}

static const BitValue *shown_in(const WordedLowering *l, Pool *pool, state_id state) {
    const Settings waiting = waiting_outputs(pool, l->machine, state);
    return values_over(pool, l->book, values_of_settings(pool, l->book, &waiting), l->defaults);
}

static const Amount *time_of_exit(const WordedLowering *l, state_id state,
                                  const WrittenTransition *transition, Times *all) {
    const char *hold = l->machine->written->states.at[state].hold;
    Times own = {0};
    add_time(l->scratch, &own, time_of_text(l->book, transition->after));
    if (transition->source == FROM_STATE)
        add_time(l->scratch, &own, time_of_text(l->book, hold));
    for (size_t i = 0; i < own.count; i++)
        add_time(l->scratch, all, own.at[i]);
    return latest_time(l->unit, &own);
}

/* That none of the ways holds which the chain may have passed over for its time. */
static const Term *else_condition(const WordedLowering *l, const StateWays *s, const Amount *time) {
    TermVec others = {0};
    for (const Way *way = s->ways.at; way < VEC_END(s->ways); way++)
        if (way->time && !way->transition->is_else && !same_amount(way->time, time))
            PUSH(l->scratch, others, term_of_opposite(l->pool, way->condition));
    return term_of_folded(l->pool, TERM_AND, others);
}

static StateWays ways_of_state(const WordedLowering *l, state_id state) {
    const Machine *machine = l->machine;
    const Exits exits = state_exits(l->scratch, l->wording, state);
    StateWays s = {.state = state, .shown = shown_in(l, l->scratch, state)};
    Times times = {0};
    add_time(l->scratch, &times, time_of_text(l->book, machine->written->states.at[state].hold));

    for (const Exit *exit = exits.at; exit < VEC_END(exits); exit++) {
        const uint32_t index = transition_index(machine, exit->transition);
        Way way = {exit->transition, l->conditions[index],
                   time_of_exit(l, state, exit->transition, &times)};
        if (!way.condition)
            way.condition = else_condition(l, &s, way.time);
        if (!l->is_hoisted[index] && !is_truth(way.condition, false))
            PUSH(l->scratch, s.ways, way);
        s.can_idle = s.can_idle || l->is_open[index];
    }
    s.limit = latest_time(l->unit, &times);
    if (s.limit && !s.can_idle)
        s.can_idle = idle_inputs(l->scratch, machine, &exits, UINT32_MAX).count > 0;
    return s;
}

/* Returns whether it always applies. An arm without a test that would stand alone is no choice. */
static bool add_arm(const WordedLowering *l, Body *body, Arm arm) {
    const bool closes = is_truth(arm.test, true);
    if (closes && body->arms.count == 0) {
        for (size_t i = 0; i < arm.body.transfers.count; i++)
            PUSH(l->pool, body->transfers, arm.body.transfers.at[i]);
        body->remark = arm.note;
        return true;
    }
    arm.test = closes ? NULL : arm.test;
    PUSH(l->pool, body->arms, arm);
    return closes;
}

static Arm transition_arm(const WordedLowering *l, const WrittenTransition *transition,
                          const Term *test, const BitValue *shown, const Settings *outputs) {
    Arm arm = {.test = test, .note = transition->comment};
    if (transition->to != NO_STATE)
        set_net(l, &arm.body, l->unit->next_state, state_term(l, transition->to));
    assign_outputs(l->book, &arm.body, shown, values_of_settings(l->scratch, l->book, outputs));
    return arm;
}

static Arm timer_arm(const WordedLowering *l, const Term *test, TimerAction action) {
    Arm arm = {.test = test};
    PUSH(l->pool, arm.body.transfers, timer_transfer(l->timer, action));
    return arm;
}

static Arm counting_arm(const WordedLowering *l, const StateWays *s) {
    Arm arm = timer_arm(l, timer_test(l->unit, TERM_UNEQUAL, s->limit), TIMER_COUNTS);
    if (!l->unit->timer->length)
        arm.note = format_string(l->pool, "until clock %u", (unsigned)s->limit->value);
    return arm;
}

/* Whether the ways from `first` on all wait as long as the timer runs, so that one test of it
 * serves them. */
static bool wait_together(const StateWays *s, size_t first) {
    for (size_t i = first; i < s->ways.count; i++)
        if (!same_amount(s->ways.at[i].time, s->limit))
            return false;
    return s->limit;
}

/* A test for equality is the cheaper, and enough where the timer can go no further. */
static const Term *timed_test(const WordedLowering *l, const StateWays *s, const Way *way) {
    const bool is_last = is_truth(way->condition, true) || same_amount(way->time, s->limit);
    return term_of_both(l->pool, TERM_AND,
                        timer_test(l->unit, is_last ? TERM_EQUAL : TERM_AT_LEAST, way->time),
                        way->condition);
}

static void add_ways(const WordedLowering *l, const StateWays *s, Body *body) {
    const Term *always = term_of_truth(l->pool, true);
    bool has_waited = false, times_out = false;
    for (size_t i = 0; i < s->ways.count; i++) {
        const Way *way = &s->ways.at[i];
        if (!has_waited && !times_out && wait_together(s, i)) {
            add_arm(l, body, counting_arm(l, s));
            has_waited = true;
        }

        const bool tests_time = way->time && !has_waited;
        const Term *test = tests_time ? timed_test(l, s, way) : way->condition;
        const Settings outputs = outputs_in(l->scratch, l->machine, s->state, way->transition);
        Arm arm = transition_arm(l, way->transition, test, s->shown, &outputs);
        if (tests_time && !arm.note && !l->unit->timer->length)
            arm.note = format_string(l->pool, "from clock %u", (unsigned)way->time->value);
        if (add_arm(l, body, arm))
            return;
        times_out = times_out || (tests_time && is_truth(way->condition, true));
    }

    if (times_out)
        add_arm(l, body, timer_arm(l, always, TIMER_COUNTS));
    else if (s->limit && !has_waited)
        add_arm(l, body, counting_arm(l, s));
    if (s->limit && !times_out && s->can_idle)
        add_arm(l, body, timer_arm(l, always, TIMER_RESTS));
}

/* Whether it wins wherever it applies, or does just what the winner does. */
static bool can_hoist(const WordedLowering *l, uint32_t index) {
    const Written *written = l->machine->written;
    const WrittenTransition *own = &written->transitions.at[index];
    if (own->source != FROM_ANY || own->after || own->is_else || !l->conditions[index] ||
        l->conditions[index]->kind == TERM_BITS)
        return false;

    const Cover *guard = &l->wording->guards[index];
    for (uint32_t i = 0; written->has_priority && i < index; i++) {
        const Cover *other = &l->wording->guards[i];
        if (l->is_hoisted[i] || written->transitions.at[i].after || !l->conditions[i])
            continue;
        if (l->is_open[i] || l->is_open[index])
            return false;
        for (size_t pair = 0; pair < guard->count * other->count; pair++)
            if (cubes_meet(guard->layout, cover_at(guard, pair / other->count),
                           cover_at(other, pair % other->count)))
                return false;
    }
    return true;
}

static void read_transitions(WordedLowering *l) {
    const WrittenTransitions *transitions = &l->machine->written->transitions;
    const bool has_parameters = parameters_of(l->machine)->list.count > 0;
    l->conditions = NEW_ARRAY(l->pool, const Term *, transitions->count);
    l->is_open = NEW_ARRAY(l->pool, bool, transitions->count);
    l->is_hoisted = NEW_ARRAY(l->pool, bool, transitions->count);
    for (uint32_t i = 0; i < transitions->count; i++) {
        if (transitions->at[i].is_else)
            continue;
        const char *text = condition_of(l->scratch, l->machine, &transitions->at[i]);
        l->conditions[i] = condition_term(l->book, text ? text : "1");
        l->is_open[i] = text && has_parameters && reads_parameters(l->scratch, l->machine, text);
        l->is_hoisted[i] = can_hoist(l, i);
    }
}

static void add_worded_timer(WordedLowering *l) {
    const Written *written = l->machine->written;
    Times times = {0};
    for (size_t i = 0; i < written->states.count; i++)
        add_time(l->scratch, &times, time_of_text(l->book, written->states.at[i].hold));
    for (size_t i = 0; i < written->transitions.count; i++)
        add_time(l->scratch, &times, time_of_text(l->book, written->transitions.at[i].after));
    if (times.count > 0)
        l->timer = add_controlled_timer(l->unit, latest_time(l->unit, &times));
}

/* Those from any state that stand once. In a code that is no state, they must set no outputs. */
static Body hoisted_chain(const WordedLowering *l, bool *recovers) {
    const WrittenTransitions *transitions = &l->machine->written->transitions;
    Body chain = {0};
    bool sets_outputs = false;
    for (size_t i = 0; i < transitions->count; i++) {
        const WrittenTransition *own = &transitions->at[i];
        if (!l->is_hoisted[i])
            continue;
        add_arm(l, &chain, transition_arm(l, own, l->conditions[i], NULL, &own->outputs));
        sets_outputs =
            sets_outputs || own->to == NO_STATE || LAST(chain.arms).body.transfers.count > 1;
    }
    *recovers = sets_outputs && has_spare_codes(l->unit, l->unit->state);
    if (!*recovers)
        return chain;

    Body guarded = {0};
    Arm recovery = recovery_arm(l->unit);
    recovery.test = state_among(l->unit, l->unit->state, NULL, false);
    add_arm(l, &guarded, recovery);
    for (size_t i = 0; i < chain.arms.count; i++)
        add_arm(l, &guarded, chain.arms.at[i]);
    return guarded;
}

static void add_states(WordedLowering *l) {
    const Machine *machine = l->machine;
    Unit *unit = l->unit;
    bool recovers;
    Body chain = hoisted_chain(l, &recovers), outputs = {0},
         ways = {.subject = term_of_net(l->pool, unit->state)};
    const bool is_split = chain.arms.count > 0;
    for (state_id state = 0; state < state_count(machine); state++) {
        pool_free(l->scratch);
        l->scratch = pool_new(l->pool);
        const StateWays s = ways_of_state(l, state);
        Arm own = {.test = state_term(l, state)}, arm = own;
        arm.note = machine->state_comments ? machine->state_comments[state] : NULL;
        assign_outputs(l->book, is_split ? &own.body : &arm.body, l->defaults, s.shown);
        if (own.body.transfers.count > 0)
            PUSH(l->pool, outputs.arms, own);
        add_ways(l, &s, &arm.body);
        PUSH(l->pool, ways.arms, arm);
    }
    PUSH(l->pool, ways.arms, recovers ? (Arm){.note = "ruled out above"} : recovery_arm(unit));

    if (is_split) {
        PUSH(l->pool, chain.arms, (Arm){.body = ways});
        if (outputs.arms.count > 0) {
            outputs.subject = ways.subject;
            PUSH(l->pool, outputs.arms, (Arm){.note = "the defaults stand"});
        }
        outputs.then = COPY_ARRAY(l->pool, &chain, 1);
        ways = outputs;
    }
    ways.transfers = unit->process.transfers;
    unit->process = ways;
}

static void add_outcome(const WordedLowering *l, FirstOutcomes *outcomes, const Term *condition,
                        const Settings *outputs) {
    if (!is_truth(condition, false) &&
        (outcomes->count == 0 || !is_truth(LAST(*outcomes).condition, true)))
        PUSH(l->scratch, *outcomes,
             (FirstOutcome){condition, values_of_settings(l->scratch, l->book, outputs)});
}

/* Whether, whatever the parameters are, one of these exits applies in the state's first clock. */
static bool always_leaves(const WordedLowering *l, const Exits *exits) {
    Exits sure = {0};
    for (const Exit *exit = exits->at; exit < VEC_END(*exits); exit++)
        if (exit->after == 0 && !exit->transition->is_else &&
            !l->is_open[transition_index(l->machine, exit->transition)])
            PUSH(l->scratch, sure, *exit);
    return idle_inputs(l->scratch, l->machine, &sure, 1).count == 0;
}

static FirstOutcomes outcomes_after_reset(const WordedLowering *l) {
    const Machine *machine = l->machine;
    const Exits exits = state_exits(l->scratch, l->wording, machine->reset);
    const StateWays s = ways_of_state(l, machine->reset);
    FirstOutcomes outcomes = {0};
    for (const Exit *exit = exits.at; exit < VEC_END(exits); exit++) {
        const uint32_t index = transition_index(machine, exit->transition);
        const Settings outputs = outputs_in(l->scratch, machine, s.state, exit->transition);
        if (l->is_hoisted[index])
            add_outcome(l, &outcomes, l->conditions[index], &outputs);
    }
    for (const Way *way = s.ways.at; way < VEC_END(s.ways); way++) {
        const Term *is_due = term_of_truth(l->pool, !way->time);
        if (way->time && uses_parameters(way->time))
            is_due = compared(l->unit, TERM_EQUAL, amount_term(l->pool, way->time),
                              amount_term(l->pool, literal_amount(l->pool, 1)), false);
        const Settings outputs = outputs_in(l->scratch, machine, s.state, way->transition);
        add_outcome(l, &outcomes, term_of_both(l->pool, TERM_AND, is_due, way->condition),
                    &outputs);
    }

    const bool lacks_rows = l->unit->clocking.registered && machine->kind == MEALY &&
                            !machine->written->stays && !s.limit;
    const Settings waiting =
        lacks_rows ? (Settings){0} : waiting_outputs(l->scratch, machine, s.state);
    if (outcomes.count > 0 && always_leaves(l, &exits))
        LAST(outcomes).condition = term_of_truth(l->pool, true);
    add_outcome(l, &outcomes, term_of_truth(l->pool, true), &waiting);
    return outcomes;
}

Unit *worded_unit(Pool *pool, const Interface *interface, const Machine *machine,
                  const Cover *codes) {
    Unit *unit = unit_with_ports(pool, interface, true, DRIVEN_BY_PROCESS);
    Pool *lasting = pool_new(pool);
    WordedLowering l = {pool,
                        pool_new(pool),
                        unit,
                        machine,
                        phrasebook_new(unit, machine, WITH_PARAMETERS),
                        .wording = parse_wording(lasting, machine)};
    l.defaults = default_values(lasting, l.book);
    add_state_register(unit, machine, codes);
    add_worded_timer(&l);
    assign_outputs(l.book, &unit->process, NULL, l.defaults);

    read_transitions(&l);
    add_states(&l);
    if (l.timer)
        finish_timer(l.timer);
    add_early_outputs(l.book, unit->next_state);
    add_state_port(unit, interface, unit->state);
    if (unit->parameters.count > 0 && (unit->clocking.registered || unit->clocking.early)) {
        const FirstOutcomes outcomes = outcomes_after_reset(&l);
        reset_to_parameters(l.book, &outcomes);
    }
    pool_free(l.scratch);
    pool_free(lasting);
    return unit;
}
