#include "codegen/rtl/early.h"

#include "codegen/rtl/assignments.h"
#include "codegen/rtl/interface.h"
#include "codegen/rtl/resting.h"
#include "fsm/timers.h"

/* For each state, all that it gives on any input and in any clock; empty where that differs. */
static Cover outputs_of_states(Pool *pool, const Machine *machine) {
    const Layout *layout = coded_outputs_layout(machine);
    Pool *scratch = pool_new(pool);
    const Phases phases = machine_phases(scratch, machine);
    Cover outputs = cover_new(pool, layout);
    for (state_id phase = 0; phase < state_count(phases.machine); phase++) {
        if (phase_of(&phases, phase).start == 1)
            cover_add(&outputs, layout->full);
        word *all = cover_at(&outputs, outputs.count - 1);
        FOR_EACH_ROW (row, phases.machine, phase)
            cube_intersect(layout, all, all,
                           coded_outputs(scratch, machine, output_cube(machine, row->output)));
    }
    pool_free(scratch);
    return outputs;
}

static const OutputFormula *formula_or_none(const Settings *settings, uint32_t bit) {
    return setting_of_bit(settings, bit) == BY_FORMULA ? formula_of_bit(settings, bit) : NULL;
}

/* Whether the port is given constants, or as a whole one formula that reads no input. */
static bool is_one_value(Pool *pool, const Machine *machine, const Settings *settings,
                         uint32_t first, uint32_t length) {
    const OutputFormula *formula = formula_or_none(settings, first);
    for (uint32_t bit = first + 1; bit < first + length; bit++)
        if (formula_or_none(settings, bit) != formula)
            return false;
    return !formula || !formula_reads_inputs(pool, machine, formula);
}

/* Clears the bits that other values of the parameters might make depend on more. */
static void rule_out_by_wording(Pool *pool, const Machine *machine, const Settings *settings,
                                bool is_of_transition, bool *is_early) {
    const Ports *ports = declared_outputs(machine);
    if (!settings->bits)
        return;
    if (is_symbolic(ports)) {
        is_early[0] = is_early[0] && !is_of_transition;
        return;
    }

    for (uint32_t first = 0, length; first < ports_width(ports); first += length) {
        length = vector_length(&ports->names, first);
        for (uint32_t bit = first; is_of_transition && bit < first + length; bit++)
            is_early[bit] = is_early[bit] && setting_of_bit(settings, bit) == INHERITED;
        is_early[first] = is_early[first] && is_one_value(pool, machine, settings, first, length);
    }
}

const bool *early_outputs(Pool *pool, const Machine *machine) {
    const uint32_t width = coded_outputs_layout(machine)->binary;
    bool *is_early = NEW_ARRAY(pool, bool, width);
    Pool *scratch = pool_new(pool);
    const Cover outputs = outputs_of_states(scratch, machine);
    for (uint32_t bit = 0; bit < width; bit++) {
        is_early[bit] = !is_chosen_among_values(machine, bit);
        for (size_t state = 0; state < outputs.count; state++)
            is_early[bit] &= cube_get(cover_at(&outputs, state), bit) != LITERAL_EMPTY;
    }

    const Written *written = machine->written;
    if (written && parameters_of(machine)->list.count > 0) {
        rule_out_by_wording(scratch, machine, defaults_of(machine), false, is_early);
        for (state_id state = 0; state < state_count(machine); state++) {
            const Settings own = outputs_in(scratch, machine, state, NULL);
            rule_out_by_wording(scratch, machine, &own, false, is_early);
        }
        for (size_t i = 0; i < written->transitions.count; i++)
            rule_out_by_wording(scratch, machine, &written->transitions.at[i].outputs,
                                machine->kind == MEALY, is_early);
    }

    for (uint32_t first = 0, length; first < width; first += length) {
        length = coded_port_width(machine, first);
        if (memchr(is_early + first, false, length))
            memset(is_early + first, false, length);
    }
    pool_free(scratch);
    return is_early;
}

/* What the state leaves open has its default. */
static word *completed(Pool *pool, const Machine *machine, const word *given) {
    const Layout *layout = coded_outputs_layout(machine);
    word *point = constant_defaults(pool, machine);
    for (uint32_t bit = 0; bit < layout->binary; bit++) {
        const Literal value =
            cube_get(given, bit) == LITERAL_ANY ? cube_get(point, bit) : cube_get(given, bit);
        cube_set(point, bit, literal_of(value == LITERAL_ONE));
    }
    return point;
}

const word *resting_early(Pool *pool, const Machine *machine, const bool *is_early) {
    const Cover outputs = outputs_of_states(pool, machine);
    word *result = completed(pool, machine, cover_at(&outputs, machine->reset));
    for (uint32_t bit = 0; bit < outputs.layout->binary; bit++)
        if (!is_early[bit])
            cube_set(result, bit, LITERAL_ANY);
    return result;
}

bool has_spare_codes(const Unit *unit, const Net *net) {
    return unit->dialect->is_software || bits_to_number(unit->states.count + 1) <= net->width;
}

const Term *state_among(const Unit *unit, const Net *net, const bool *is_chosen, bool holds) {
    Pool *pool = unit->pool;
    TermVec tests = {0};
    for (size_t state = 0; state < unit->states.count; state++)
        if (!is_chosen || is_chosen[state])
            PUSH(pool, tests,
                 term_of(pool, holds ? TERM_EQUAL : TERM_UNEQUAL, term_of_net(pool, net),
                         term_of_constant(unit->states.at[state])));
    return term_of_folded(pool, holds ? TERM_OR : TERM_AND, tests);
}

/* The values that a field takes, with its default first. */
typedef struct {
    Pool *scratch;
    Phrasebook *book;
    const Net *field;
    uint32_t first;
    Names keys;
    TermVec terms;
} FieldValues;

static uint32_t number_value(FieldValues *f, const word *point, const Settings *settings) {
    Unit *unit = f->book->unit;
    const BitValue *values = values_of_settings(f->scratch, f->book, settings);
    const OutputFormula *formula = values[f->first].formula;
    const char *bits = field_bits(unit->pool, f->field, point, f->first);
    const uint32_t id = names_intern(
        &f->keys, span_of(formula ? format_string(f->scratch, "=%s", formula->text) : bits));
    if (id == f->terms.count) {
        const Term *term = parameter_value_term(f->book, values, f->field, f->first);
        PUSH(f->scratch, f->terms, term ? term : term_of_value(&unit->outputs, f->field, bits));
    }
    return id;
}

static const Term *early_value(FieldValues *f, const Cover *points, const Net *next_state) {
    const Machine *machine = f->book->machine;
    Unit *unit = f->book->unit;
    const bool is_worded = machine->written && parameters_of(machine)->list.count > 0;
    const Settings none = {0};
    number_value(f, completed(f->scratch, machine, points->layout->full),
                 is_worded ? defaults_of(machine) : &none);
    uint32_t *ids = NEW_ARRAY(f->scratch, uint32_t, points->count);
    for (state_id state = 0; state < points->count; state++) {
        const Settings own = is_worded ? outputs_in(f->scratch, machine, state, NULL) : none;
        ids[state] = number_value(f, cover_at(points, state), &own);
    }

    TermVec choice = {0};
    bool *is_chosen = NEW_ARRAY(f->scratch, bool, points->count);
    for (uint32_t id = 1; id < f->terms.count; id++) {
        for (state_id state = 0; state < points->count; state++)
            is_chosen[state] = ids[state] == id;
        if (!next_state)
            return f->terms.at[id];
        const bool is_flag =
            f->field->width == 1 && f->terms.count == 2 && f->terms.at[0]->kind == TERM_BITS &&
            f->terms.at[1]->kind == TERM_BITS && *f->terms.at[0]->bits != *f->terms.at[1]->bits;
        if (is_flag)
            return as_value(unit,
                            state_among(unit, next_state, is_chosen, *f->terms.at[1]->bits == '1'));
        PUSH(unit->pool, choice, state_among(unit, next_state, is_chosen, true));
        PUSH(unit->pool, choice, f->terms.at[id]);
    }
    PUSH(unit->pool, choice, f->terms.at[0]);
    return term_of_gate(unit->pool, TERM_CHOICE, choice);
}

void add_early_outputs(Phrasebook *book, const Net *next_state) {
    Unit *unit = book->unit;
    if (!unit->clocking.early)
        return;

    Pool *scratch = pool_new(unit->pool);
    const Cover points = outputs_of_states(scratch, book->machine);
    for (size_t state = 0; state < points.count; state++)
        cube_copy(points.layout, cover_at(&points, state),
                  completed(scratch, book->machine, cover_at(&points, state)));

    const Nets *fields = &unit->outputs.fields;
    for (uint32_t i = 0, first = 0; i < fields->count; first += fields->at[i++]->width) {
        FieldValues f = {scratch, book, fields->at[i], first, .keys = names_new(scratch)};
        if (f.field->is_early)
            PUSH(
                unit->pool, unit->after,
                (Transfer){term_of_net(unit->pool, f.field), early_value(&f, &points, next_state)});
    }
    pool_free(scratch);
}
