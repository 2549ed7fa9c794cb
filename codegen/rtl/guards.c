/* Guards simplified by don't-cares, by rules of our own.
 *
 * The guard is minimized as a two-level function that may take in the free inputs. Each product
 * becomes a conjunction, in which a vector with all its bits fixed is one comparison; a run of
 * single literals over a whole vector becomes an inequality. The cost is one heuristic minimization
 * and a sort, and then linear in the size of the cover. */
#include "codegen/rtl/guards.h"

#include <assert.h>

#include "codegen/rtl/interface.h"
#include "encode/excitation.h"
#include "logic/minimize.h"

static const Term *comparison(Pool *pool, TermKind kind, const Net *field, const Term *value) {
    return term_of(pool, kind, term_of_net(pool, field), value);
}

/* NULL if there are no operands. It keeps no more memory than they need. */
static const Term *gate_of_copy(Pool *pool, TermKind kind, const TermVec *operands) {
    const size_t count = operands->count;
    if (count <= 1)
        return count == 1 ? operands->at[0] : NULL;
    return term_of_gate(pool, kind, (TermVec){COPY_ARRAY(pool, operands->at, count), count, count});
}

void share_input_literals(Unit *unit) {
    TermVec *literals = unit->inputs.literals;
    literals[true] = bit_terms(unit->pool, &unit->inputs.fields);
    for (size_t bit = 0; bit < literals[true].count; bit++)
        PUSH(unit->pool, literals[false],
             term_of(unit->pool, TERM_NOT, literals[true].at[bit], NULL));
}

static bool fixes_all(const word *cube, uint32_t first, uint32_t count) {
    while (count > 0 && cube_get(cube, first + count - 1) != LITERAL_ANY)
        count--;
    return count == 0;
}

/* `factors` is only room to work in. */
static const Term *product_term(const Unit *unit, const word *cube, TermVec *factors) {
    Pool *pool = unit->pool;
    const Side *side = &unit->inputs;
    factors->count = 0;
    for (uint32_t i = 0, first = 0; i < side->fields.count; first += side->fields.at[i++]->width) {
        const Net *field = side->fields.at[i];
        if ((field->width > 1 || side->symbols.count > 0) && fixes_all(cube, first, field->width)) {
            PUSH(pool, *factors,
                 comparison(pool, TERM_EQUAL, field, term_of_field(side, field, cube, first)));
            continue;
        }

        for (uint32_t bit = first; bit < first + field->width; bit++)
            if (cube_get(cube, bit) != LITERAL_ANY)
                PUSH(pool, *factors, side->literals[cube_get(cube, bit) == LITERAL_ONE].at[bit]);
    }
    return gate_of_copy(pool, TERM_AND, factors);
}

/* If the terms from `*at` on are one literal for each bit of a vector, they say that it differs
 * from one value. */
static const Term *take_inequality(const Unit *unit, const TermVec *terms, size_t *at) {
    assert(*at < terms->count);

    const Net *field = NULL;
    char *bits = NULL;
    for (size_t i = *at; i < terms->count; i++) {
        const bool negated = terms->at[i]->kind == TERM_NOT;
        const Term *bit = negated ? terms->at[i]->operands.at[0] : terms->at[i];
        if (bit->kind != TERM_BIT || bit->number != i - *at || (field && bit->net != field))
            break;

        field = bit->net;
        if (!bits)
            bits = NEW_ARRAY(unit->pool, char, field->width + 1);
        bits[bit->number] = negated ? '1' : '0';
        if (bit->number + 1 == field->width) {
            *at = i + 1;
            return comparison(unit->pool, TERM_UNEQUAL, field,
                              term_of_value(&unit->inputs, field, bits));
        }
    }
    return terms->at[(*at)++];
}

const Term *guard_term(const Unit *unit, const Cover *guard, const Cover *free) {
    Pool *pool = unit->pool, *scratch = pool_new(pool);
    const Ports *own = &unit->machine->inputs;
    const Cover simple = is_symbolic(own) ? *guard : simplify_cover(scratch, guard, free);
    const Cover sorted = cover_sorted(scratch, &simple);

    TermVec products = {0}, terms = {0};
    RESERVE(scratch, terms, 1);
    for (size_t i = 0; i < sorted.count; i++) {
        const Term *product =
            product_term(unit, coded(own, &unit->inputs.ports.codes, cover_at(&sorted, i)), &terms);
        if (!product) {
            products.count = 0;
            break;
        }
        PUSH(scratch, products, product);
    }

    terms.count = 0;
    for (size_t at = 0; at < products.count;)
        PUSH(scratch, terms, take_inequality(unit, &products, &at));
    const Term *sum = gate_of_copy(pool, TERM_OR, &terms);
    pool_free(scratch);
    return sum;
}
