/* A comparison stays as it was written unless it is constant, since compilers remark on those. One
 * that only the parameters' present values make constant is kept, and marked as moot. */
#include "codegen/rtl/phrasebook.h"

#include "codegen/rtl/interface.h"

enum { WIDEST_NUMBER = 64 }; /* in software */

static const Amount *add_number(Unit *unit, UnitParameter parameter) {
    note_amount(unit, parameter.amount, 0);
    PUSH(unit->pool, unit->parameters, parameter);
    const Amount use = {AMOUNT_PARAMETER, parameter.amount->value,
                        .parameter = (uint32_t)unit->parameters.count - 1};
    return COPY_ARRAY(unit->pool, &use, 1);
}

const Amount *local_number(Unit *unit, const char *name, const char *note, const Amount *amount) {
    assert(!unit->dialect->is_software);

    name = claim(&unit->scope, in_upper_case(unit->pool, name), "");
    return add_number(unit, (UnitParameter){name, note, amount, .is_local = true});
}

static void add_parameters(Unit *unit, const Parameters *parameters) {
    Pool *pool = unit->pool;
    assert(unit->parameters.count == 0);
    for (uint32_t id = 0; id < parameters->list.count; id++) {
        const char *given = name_of(&parameters->names, id), *wanted = given;
        if (unit->dialect->is_software)
            wanted = in_upper_case(pool, format_string(pool, "%s_%s", unit->name, given));
        const char *name =
            claim_exactly(&unit->scope, wanted) ? wanted : claim(&unit->scope, wanted, "_value");
        const char *note = name == wanted ? NULL : note_of_origin(pool, name, given);
        const Amount *amount = parameters->list.at[id].amount;
        add_number(unit, (UnitParameter){name, note, .amount = amount});
        unit->has_numbers = unit->has_numbers || amount->value > LARGEST_IN_ARITHMETIC;
    }
}

Phrasebook *phrasebook_new(Unit *unit, const Machine *machine, Diction diction) {
    Pool *pool = unit->pool;
    Phrasebook *book = NEW(pool, Phrasebook);
    *book = (Phrasebook){unit,
                         machine,
                         diction,
                         machine_phrases(pool, machine),
                         bit_terms(pool, &unit->inputs.fields),
                         .texts = names_new(pool)};
    if (diction == WITH_PARAMETERS)
        add_parameters(unit, parameters_of(machine));
    return book;
}

const Term *amount_term(Pool *pool, const Amount *amount) {
    return term_new(pool, (Term){.kind = TERM_AMOUNT, .amount = amount});
}

const Term *bits_term(const Phrasebook *book, const uint32_t *bits, size_t count) {
    Pool *pool = book->unit->pool;
    TermVec parts = {0};
    for (uint32_t first = 0, end = 1; first < count; first = end++) {
        const Term *leftmost = book->bits.at[bits[first]];
        while (end < count && bits[end] == bits[end - 1] + 1 &&
               book->bits.at[bits[end]]->net == leftmost->net)
            end++;
        PUSH(pool, parts, term_of_slice(pool, leftmost->net, leftmost->number, end - first));
    }
    return term_of_gate(pool, TERM_JOINED, parts);
}

const Term *compared(Unit *unit, TermKind sign, const Term *left, const Term *right, bool is_moot) {
    Term *term = COPY_ARRAY(unit->pool, term_of(unit->pool, sign, left, right), 1);
    term->is_numeric = true;
    term->is_moot = is_moot;
    if (is_moot)
        need_helper(unit, &unit->helpers.as_number, "number");
    return term;
}

/* `order` is less than, equal to or greater than 0, as the left side is to the right. */
static bool holds_in_order(TokenKind sign, int order) {
    if (order == 0)
        return sign == TOKEN_EQUAL || sign == TOKEN_AT_MOST || sign == TOKEN_AT_LEAST;
    if (order < 0)
        return sign == TOKEN_UNEQUAL || sign == TOKEN_LESS || sign == TOKEN_AT_MOST;
    return sign == TOKEN_UNEQUAL || sign == TOKEN_GREATER || sign == TOKEN_AT_LEAST;
}

static bool have_same_bits(const Operand *a, const Operand *b) {
    return a->names.count == b->names.count &&
           memcmp(a->names.at, b->names.at, a->names.count * sizeof *a->names.at) == 0;
}

/* Whether the left side can be less than the right, or with `index` 1 the other way round. */
static bool can_be_less(const Relation *relation, size_t index) {
    const Operand *low = &relation->sides[index], *high = &relation->sides[1 - index];
    if (!low->amount && !high->amount)
        return !have_same_bits(low, high);
    const uint64_t least = low->amount ? low->amount->value : 0;
    if (high->amount)
        return least < high->amount->value;
    return high->names.count > 64 || least < UINT64_MAX >> (64 - high->names.count);
}

static bool can_be_equal(const Relation *relation) {
    const Operand *a = &relation->sides[0], *b = &relation->sides[1];
    if (!a->amount == !b->amount)
        return !a->amount || a->amount->value == b->amount->value;
    const size_t width = a->names.count + b->names.count;
    return width >= 64 || (a->amount ? a : b)->amount->value >> width == 0;
}

static bool can_come_to(const Relation *relation, bool value) {
    return (can_be_less(relation, 0) && holds_in_order(relation->sign, -1) == value) ||
           (can_be_equal(relation) && holds_in_order(relation->sign, 0) == value) ||
           (can_be_less(relation, 1) && holds_in_order(relation->sign, 1) == value);
}

static const Term *term_of_expr(Phrasebook *book, const Exprs *exprs, expr_id expr);

/* As two comparisons, of the lowest bits that a number holds and of the rest. */
static const Term *compared_in_parts(Phrasebook *book, const Relation *relation) {
    Pool *pool = book->unit->pool;
    Relation high = *relation, low = *relation;
    for (size_t i = 0; i < COUNT_OF(relation->sides); i++) {
        const IndexVec *names = &relation->sides[i].names;
        high.sides[i] = (Operand){.amount = literal_amount(pool, 0)};
        if (names->count <= WIDEST_NUMBER)
            continue;
        const size_t rest = names->count - WIDEST_NUMBER;
        high.sides[i] = (Operand){.names = {names->at, rest, rest}};
        low.sides[i] = (Operand){.names = {names->at + rest, WIDEST_NUMBER, WIDEST_NUMBER}};
    }

    const TokenKind sign = relation->sign;
    const Term *lower = relation_term(book, &low);
    if (sign == TOKEN_EQUAL || sign == TOKEN_UNEQUAL)
        return term_of_both(pool, sign == TOKEN_EQUAL ? TERM_AND : TERM_OR,
                            relation_term(book, &high), lower);
    high.sign = TOKEN_EQUAL;
    const Term *tied = term_of_both(pool, TERM_AND, relation_term(book, &high), lower);
    high.sign = holds_in_order(sign, -1) ? TOKEN_LESS : TOKEN_GREATER;
    return term_of_both(pool, TERM_OR, relation_term(book, &high), tied);
}

static const Term *side_term(const Phrasebook *book, const Operand *side) {
    Pool *pool = book->unit->pool;
    if (!side->amount)
        return bits_term(book, side->names.at, side->names.count);
    const bool is_kept = side->amount->kind == AMOUNT_LITERAL ||
                         (book->diction == WITH_PARAMETERS && uses_parameters(side->amount));
    return amount_term(pool, is_kept ? side->amount : literal_amount(pool, side->amount->value));
}

/* The only bit that it reads, where the other side is a number. */
static const Term *compared_bit(const Phrasebook *book, const Relation *relation) {
    const bool is_left = relation->sides[0].names.count == 1;
    assert(relation->sides[is_left].amount);
    const int above = 1 - (int)relation->sides[is_left].amount->value;
    const Term *bit = book->bits.at[relation->sides[!is_left].names.at[0]];
    return holds_in_order(relation->sign, is_left ? above : -above)
               ? bit
               : term_of_opposite(book->unit->pool, bit);
}

/* A symbol's name is a bit too, but of no port. */
static bool reads_symbols(const Phrasebook *book, const Relation *relation) {
    return is_symbolic(declared_inputs(book->machine)) &&
           relation->sides[0].names.count + relation->sides[1].names.count > 0;
}

const Term *relation_term(Phrasebook *book, const Relation *relation) {
    Unit *unit = book->unit;
    const Operand *left = &relation->sides[0], *right = &relation->sides[1];
    const bool is_open =
        book->diction == WITH_PARAMETERS && ((left->amount && uses_parameters(left->amount)) ||
                                             (right->amount && uses_parameters(right->amount)));
    const bool is_constant = !can_come_to(relation, true) || !can_come_to(relation, false);
    const size_t bits = left->names.count + right->names.count;
    if (is_constant && !is_open)
        return term_of_truth(unit->pool, can_come_to(relation, true));
    if (is_open && reads_symbols(book, relation))
        fail(unit->pool, STATUS_BAD_INPUT, "code cannot compare a symbol with a parameter: %.*s",
             SPAN_ARGS(relation->text));
    if (book->diction == WITH_GATES || reads_symbols(book, relation)) {
        Exprs gates = exprs_new(unit->pool);
        return term_of_expr(book, &gates, expr_of_relation(&gates, relation, NULL));
    }
    if (bits == 1 && !is_open)
        return compared_bit(book, relation);
    if (unit->dialect->is_software && MAX(left->names.count, right->names.count) > WIDEST_NUMBER)
        return compared_in_parts(book, relation);

    const bool is_order = relation->sign > TOKEN_UNEQUAL;
    const Term *sides[] = {side_term(book, left), side_term(book, right)};
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        if (sides[i]->amount)
            note_amount(unit, sides[i]->amount, bits);
    unit->has_numbers = true;
    return compared(unit, (TermKind)(TERM_EQUAL + (relation->sign - TOKEN_EQUAL)), sides[0],
                    sides[1], is_constant && is_order);
}

static const Term *symbol_term(const Phrasebook *book, uint32_t symbol) {
    Pool *pool = book->unit->pool;
    const Side *side = &book->unit->inputs;
    const word *code = cover_at(&side->ports.codes, symbol);
    if (side->symbols.count > 0)
        return term_of(pool, TERM_EQUAL, term_of_net(pool, side->fields.at[0]),
                       term_of_constant(side->symbols.at[symbol]));

    TermVec literals = {0};
    for (uint32_t bit = 0; bit < book->bits.count; bit++)
        PUSH(pool, literals,
             cube_get(code, bit) == LITERAL_ONE ? book->bits.at[bit]
                                                : term_of_opposite(pool, book->bits.at[bit]));
    return term_of_folded(pool, TERM_AND, literals);
}

static const Term *term_of_variable(Phrasebook *book, uint32_t variable) {
    const uint32_t names = book->phrases->scope.names->count;
    if (variable >= names)
        return relation_term(book, &book->phrases->relations.at[variable - names]);
    return is_symbolic(declared_inputs(book->machine)) ? symbol_term(book, variable)
                                                       : book->bits.at[variable];
}

static const Term *term_of_expr(Phrasebook *book, const Exprs *exprs, expr_id expr) {
    static const TermKind kinds[] = {
        [EXPR_AND] = TERM_AND, [EXPR_OR] = TERM_OR, [EXPR_XOR] = TERM_XOR};
    Pool *pool = book->unit->pool;
    const ExprNode *node = &exprs->nodes.at[expr];
    if (node->kind == EXPR_CONSTANT)
        return term_of_truth(pool, node->value);
    if (node->kind == EXPR_VARIABLE)
        return term_of_variable(book, node->value);
    if (node->kind == EXPR_NOT)
        return term_of_opposite(pool, term_of_expr(book, exprs, expr_operand(exprs, expr, 0)));

    TermVec operands = {0};
    for (uint32_t i = 0; i < node->operand_count; i++)
        PUSH(pool, operands, term_of_expr(book, exprs, expr_operand(exprs, expr, i)));
    const Term *gate = term_of_folded(pool, kinds[node->kind], operands);
    pool_release(operands.at);
    return gate;
}

const Term *condition_term(Phrasebook *book, const char *text) {
    const uint32_t id = names_intern(&book->texts, span_of(text));
    if (id == book->conditions.count) {
        const expr_id expr = parse_phrase(book->phrases, text, NOWHERE);
        PUSH(book->unit->pool, book->conditions, term_of_expr(book, &book->phrases->exprs, expr));
    }
    return book->conditions.at[id];
}
