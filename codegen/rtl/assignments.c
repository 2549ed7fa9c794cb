#include "codegen/rtl/assignments.h"

#include "codegen/rtl/interface.h"
#include "codegen/rtl/times.h"
#include "encode/excitation.h"
#include "fsm/written/exits.h"
#include "logic/expr/parse.h"

static uint32_t output_width(const Phrasebook *book) {
    return ports_width(&book->unit->outputs.ports);
}

static Operand formula_operand(Pool *pool, const Machine *machine, const OutputFormula *formula) {
    const Ports *inputs = declared_inputs(machine);
    const Scope scope = {port_names(inputs), .parameters = parameters_of(machine)};
    return parse_vector(pool, &scope, span_of(formula->text), NOWHERE);
}

bool formula_reads_parameters(Pool *pool, const Machine *machine, const OutputFormula *formula) {
    if (formula->count == 1)
        return reads_parameters(pool, machine, formula->text);
    const Amount *amount = formula_operand(pool, machine, formula).amount;
    return amount && uses_parameters(amount);
}

bool formula_reads_inputs(Pool *pool, const Machine *machine, const OutputFormula *formula) {
    if (formula->count > 1)
        return !formula_operand(pool, machine, formula).amount;

    Pool *scratch = pool_new(pool);
    Phrases *phrases = machine_phrases(scratch, machine);
    parse_phrase(phrases, formula->text, NOWHERE);
    bool found = false;
    for (const ExprNode *node = phrases->exprs.nodes.at; node < VEC_END(phrases->exprs.nodes);
         node++)
        found = found || (node->kind == EXPR_VARIABLE && node->value < phrases->scope.names->count);
    for (const Relation *own = phrases->relations.at; own < VEC_END(phrases->relations); own++)
        found = found || !own->sides[0].amount || !own->sides[1].amount;
    pool_free(scratch);
    return found;
}

/* Formulas that can have but one value become that. */
static void settle_constants(Pool *pool, const Phrasebook *book, const OutputFormula *formula,
                             BitValue *values) {
    if (book->diction == WITH_PARAMETERS && formula_reads_parameters(pool, book->machine, formula))
        return;
    const Strings bits =
        formula_bits(pool, formula, declared_inputs(book->machine), parameters_of(book->machine));
    for (uint32_t i = 0; i < formula->count; i++)
        if (values[formula->first + i].formula == formula && !follows_inputs(bits.at[i]))
            values[formula->first + i] = (BitValue){*bits.at[i], NULL};
}

BitValue *values_of_settings(Pool *pool, const Phrasebook *book, const Settings *settings) {
    const Ports *declared = declared_outputs(book->machine);
    const word *constants = coded(declared, &book->unit->outputs.ports.codes,
                                  cube_of_settings(pool, declared, settings));
    BitValue *values = NEW_ARRAY(pool, BitValue, output_width(book));
    for (uint32_t bit = 0; bit < output_width(book); bit++) {
        if (cube_get(constants, bit) != LITERAL_ANY)
            values[bit].kind = cube_get(constants, bit) == LITERAL_ONE ? '1' : '0';
        else if (!is_symbolic(declared) && setting_of_bit(settings, bit) == BY_FORMULA)
            values[bit] = (BitValue){BY_FORMULA, formula_of_bit(settings, bit)};
    }
    for (size_t i = 0; i < settings->formulas.count; i++)
        settle_constants(pool, book, &settings->formulas.at[i], values);
    return values;
}

BitValue *values_over(Pool *pool, const Phrasebook *book, const BitValue *upper,
                      const BitValue *lower) {
    BitValue *values = COPY_ARRAY(pool, upper, output_width(book));
    for (uint32_t bit = 0; bit < output_width(book); bit++)
        if (!values[bit].kind)
            values[bit] = lower[bit];
    return values;
}

BitValue *default_values(Pool *pool, const Phrasebook *book) {
    BitValue *values = values_of_settings(pool, book, defaults_of(book->machine));
    for (uint32_t bit = 0; bit < output_width(book); bit++)
        if (!values[bit].kind)
            values[bit].kind = '0';
    return values;
}

static bool is_of_vector(BitValue value) {
    return value.formula && value.formula->count > 1;
}

bool same_value(BitValue a, BitValue b) {
    if (!a.formula || !b.formula)
        return a.kind == b.kind;
    return a.formula->first == b.formula->first && a.formula->count == b.formula->count &&
           strcmp(a.formula->text, b.formula->text) == 0;
}

const Term *bit_value_term(Phrasebook *book, const BitValue *values, uint32_t bit) {
    Pool *pool = book->unit->pool;
    const OutputFormula *formula = values[bit].formula;
    if (!formula)
        return term_of_truth(pool, values[bit].kind == '1');
    if (formula->count == 1)
        return condition_term(book, formula->text);

    const Operand operand = formula_operand(pool, book->machine, formula);
    assert(!operand.amount);
    return book->bits.at[operand.names.at[bit - formula->first]];
}

static const Amount *named_value(Unit *unit, const Net *field, const Amount *amount) {
    for (uint32_t id = 0; id < unit->parameters.count; id++) {
        const UnitParameter *own = &unit->parameters.at[id];
        if (own->is_local && !own->note && same_amount(own->amount, amount))
            return COPY_ARRAY(unit->pool,
                              &((Amount){AMOUNT_PARAMETER, amount->value, .parameter = id}), 1);
    }
    return local_number(unit, format_string(unit->pool, "%s_value", field->name), NULL, amount);
}

/* In software, a field may be only a part of the vector. */
static const Term *vector_term(Phrasebook *book, const OutputFormula *formula, const Net *field,
                               uint32_t first) {
    Unit *unit = book->unit;
    const Operand operand = formula_operand(unit->pool, book->machine, formula);
    const uint32_t above = first - formula->first, below = formula->count - above - field->width;
    if (!operand.amount)
        return bits_term(book, operand.names.at + above, field->width);
    if (below >= 64)
        return term_of_truth(unit->pool, false);

    const Amount *amount = operand.amount;
    note_amount(unit, amount, formula->count);
    if (unit->dialect->slices_names && amount->kind == AMOUNT_OPERATION &&
        field->width < INTEGER_BITS)
        amount = named_value(unit, field, amount);
    unit->has_numbers = true;
    return term_new(unit->pool, (Term){.kind = TERM_AMOUNT,
                                       .number = below,
                                       .count = formula->count,
                                       .net = field,
                                       .amount = amount});
}

/* With 0 for the bits that are not constants. */
static const Term *constants_term(const Phrasebook *book, const BitValue *own, const Net *field) {
    Pool *pool = book->unit->pool;
    char *bits = NEW_ARRAY(pool, char, field->width + 1);
    for (uint32_t bit = 0; bit < field->width; bit++)
        bits[bit] = own[bit].kind == '1' ? '1' : '0';
    return term_of_value(&book->unit->outputs, field, bits);
}

const Term *field_value_term(Phrasebook *book, const BitValue *values, const Net *field,
                             uint32_t first) {
    const BitValue *own = values + first;
    for (uint32_t bit = 1; bit < field->width; bit++)
        if (own[bit].formula != own[0].formula)
            return NULL;
    if (!own->formula)
        return constants_term(book, own, field);
    return is_of_vector(*own) ? vector_term(book, own->formula, field, first)
                              : as_value(book->unit, bit_value_term(book, values, first));
}

const Term *parameter_value_term(Phrasebook *book, const BitValue *values, const Net *field,
                                 uint32_t first) {
    Pool *pool = book->unit->pool;
    const OutputFormula *formula = values[first].formula;
    if (!formula || formula->count != field->width ||
        formula_reads_inputs(pool, book->machine, formula))
        return NULL;
    const Term *value = field_value_term(book, values, field, first);
    if (!value)
        return NULL;

    const Strings bits =
        formula_bits(pool, formula, declared_inputs(book->machine), parameters_of(book->machine));
    char *present = NEW_ARRAY(pool, char, field->width + 1);
    for (uint32_t bit = 0; bit < field->width; bit++)
        present[bit] = *bits.at[bit];
    Term *term = term_new(pool, *value);
    term->bits = present;
    return term;
}

/* Sets the field at once, if that is right and leaves fewer bits to set. `now` follows. */
static void assign_whole_field(Phrasebook *book, Body *body, const Net *field, uint32_t first,
                               BitValue *now, const BitValue *wanted) {
    const OutputFormula *vector = NULL;
    uint32_t changed = 0, formulas = 0, unknown = 0, open = 0;
    for (uint32_t bit = first; bit < first + field->width; bit++) {
        const bool differs = !same_value(now[bit], wanted[bit]);
        if (differs && is_of_vector(wanted[bit]))
            vector = wanted[bit].formula;
        changed += differs && !wanted[bit].formula;
        formulas += wanted[bit].formula != NULL;
        unknown += !now[bit].kind;
        open += !wanted[bit].kind;
    }
    for (uint32_t bit = first; bit < first + field->width && !vector; bit++)
        if (is_of_vector(wanted[bit]))
            return;
    const bool is_first_of_vector = unknown > 0 && field->width > 1;
    if (open > 0 || (!vector && changed <= formulas && !is_first_of_vector))
        return;

    Pool *pool = book->unit->pool;
    PUSH(pool, body->transfers,
         (Transfer){term_of_net(pool, field), vector
                                                  ? vector_term(book, vector, field, first)
                                                  : constants_term(book, wanted + first, field)});
    for (uint32_t bit = first; bit < first + field->width; bit++) {
        const BitValue constant = {wanted[bit].kind == '1' ? '1' : '0', NULL};
        now[bit] = vector ? (BitValue){BY_FORMULA, vector} : constant;
    }
}

void assign_outputs(Phrasebook *book, Body *body, const BitValue *shown, const BitValue *wanted) {
    Unit *unit = book->unit;
    const Nets *fields = &unit->outputs.fields;
    BitValue *now = shown ? COPY_ARRAY(unit->pool, shown, output_width(book))
                          : NEW_ARRAY(unit->pool, BitValue, output_width(book));
    BitValue *due = values_over(unit->pool, book, wanted, now);
    for (uint32_t i = 0, first = 0; i < fields->count; first += fields->at[i++]->width) {
        const Net *field = fields->at[i];
        if (field->is_early)
            continue;
        assign_whole_field(book, body, field, first, now, due);
        for (uint32_t bit = 0; bit < field->width; bit++)
            if (!same_value(now[first + bit], due[first + bit]))
                PUSH(unit->pool, body->transfers,
                     (Transfer){term_of_bit(unit->pool, field, bit),
                                as_value(unit, bit_value_term(book, due, first + bit))});
    }
    pool_release(now);
    pool_release(due);
}
