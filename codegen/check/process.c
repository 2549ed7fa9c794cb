/* A process, read as the alternatives of each state. Tests of the state and of the timer are
 * decided, and those of the inputs are sums of products. */
#include "codegen/check/process.h"

#include <assert.h>

#include "codegen/check/connections.h"

typedef struct {
    const Unit *unit;
    Pool *pool;
    Names codes;     /* of the states */
    Keys fields;     /* of both sides */
    IndexVec firsts; /* the first bit of each of those, on its side */
    state_id state;
    uint32_t timer;
    word *product;
    word *outputs, *kept_outputs;
    CodeEffect effect;
} Execution;

static void index_fields(Execution *e, const Side *side) {
    for (uint32_t i = 0, first = 0; i < side->fields.count; first += side->fields.at[i++]->width) {
        keys_intern(&e->fields, &(word){(uintptr_t)side->fields.at[i]});
        PUSH(e->pool, e->firsts, first);
    }
}

static uint32_t first_bit_of(const Execution *e, const Net *field) {
    const uint32_t index = keys_find(&e->fields, &(word){(uintptr_t)field});
    require_of_unit(e->unit, index != NO_KEY, "uses a signal that is no port");
    assert(e->firsts.at);
    return e->firsts.at[index];
}

/* Of a value or of the state register. Any other term has none. */
static const char *bits_of(const Execution *e, const Term *term) {
    if (term->kind == TERM_CONSTANT)
        return term->constant->bits;
    if (term->kind == TERM_BITS)
        return term->bits;
    return term->net == e->unit->state ? e->unit->states.at[e->state]->bits : "";
}

static state_id state_coded_by(const Execution *e, const Term *term) {
    const uint32_t state = names_find(&e->codes, span_of(bits_of(e, term)));
    return state == NO_NAME ? NO_STATE : state;
}

/* Returns false if that leaves the product empty. */
static bool narrow_bit(Execution *e, uint32_t bit, bool value) {
    const Literal left = (Literal)(cube_get(e->product, bit) & literal_of(value));
    cube_set(e->product, bit, left);
    return left != LITERAL_EMPTY;
}

static bool narrow_product(Execution *e, const Term *term) {
    const Term *const *operands = term->operands.at;
    bool is_possible = true;
    if (term->kind == TERM_AND) {
        for (size_t i = 0; i < term->operands.count; i++)
            is_possible = is_possible && narrow_product(e, operands[i]);
    } else if (term->kind == TERM_EQUAL) {
        const uint32_t first = first_bit_of(e, operands[0]->net);
        const char *bits = bits_of(e, operands[1]);
        for (uint32_t bit = 0; bits[bit]; bit++)
            is_possible = is_possible && narrow_bit(e, first + bit, bits[bit] == '1');
    } else {
        const Term *bit = term->kind == TERM_NOT ? operands[0] : term;
        require_of_unit(e->unit, bit->kind == TERM_NET || bit->kind == TERM_BIT,
                        "has a test that is no sum of products");
        is_possible = narrow_bit(e, first_bit_of(e, bit->net) + bit->number, bit == term);
    }
    return is_possible;
}

static void add_products(Execution *e, const Term *test, Cover *products) {
    const Layout *layout = products->layout;
    if (test->kind == TERM_OR) {
        for (size_t i = 0; i < test->operands.count; i++)
            add_products(e, test->operands.at[i], products);
    } else if (test->kind == TERM_UNEQUAL) {
        const uint32_t first = first_bit_of(e, test->operands.at[0]->net);
        const char *bits = bits_of(e, test->operands.at[1]);
        for (uint32_t bit = 0; bits[bit]; bit++)
            cube_set(cover_add(products, layout->full), first + bit, literal_of(bits[bit] != '1'));
    } else {
        cube_copy(layout, e->product, layout->full);
        if (narrow_product(e, test))
            cover_add(products, e->product);
    }
}

static void carry_out(Execution *e, const Body *body) {
    for (const Transfer *at = body->transfers.at; at < VEC_END(body->transfers); at++) {
        const Net *net = at->target->net;
        const Term *value = at->value;
        if (net == e->unit->next_state)
            e->effect.next = state_coded_by(e, value);
        else if (net == e->unit->next_timer && value->kind == TERM_COUNT)
            e->effect.next_timer = value->number;
        else if (net == e->unit->next_timer)
            e->effect.next_timer = e->timer + (value->kind == TERM_SUCCESSOR);
        else
            cube_scan(e->unit->outputs.ports.layout, e->outputs, span_of(bits_of(e, value)),
                      &(uint32_t){first_bit_of(e, net)});
    }
}

static void end_with_effect(const Execution *e, Alternatives *list) {
    const Net *timer = e->unit->timer;
    CodeEffect effect = e->effect;
    effect.overflows = timer && (effect.next_timer > timer->left ||
                                 (uint64_t)effect.next_timer >> timer->width != 0);
    end_alternative(list, effect, e->outputs);
}

/* An arm with a test of the inputs. What it assigns does not hold for the arms after it. */
static void list_guarded_arm(Execution *e, const Arm *arm, Alternatives *list) {
    const Layout *outputs = e->unit->outputs.ports.layout;
    const CodeEffect kept = e->effect;
    require_of_unit(e->unit, arm->body.arms.count == 0, "has tests within a test of the inputs");
    cube_copy(outputs, e->kept_outputs, e->outputs);
    add_products(e, arm->test, &list->products);
    carry_out(e, &arm->body);
    end_with_effect(e, list);
    e->effect = kept;
    cube_copy(outputs, e->outputs, e->kept_outputs);
}

/* Lists the arms that depend on the inputs, up to the first that surely applies, which it returns;
 * or NULL. The arms of a case statement are in the order of the states. */
static const Arm *list_arms(Execution *e, const Body *body, Alternatives *list) {
    for (size_t i = body->subject ? e->state : 0; i < body->arms.count; i++) {
        const Arm *arm = &body->arms.at[i];
        if (!arm->test)
            return arm;
        if (body->subject) {
            if (strcmp(bits_of(e, arm->test), bits_of(e, body->subject)) == 0)
                return arm;
        } else if (arm->test->kind != TERM_LESS) {
            list_guarded_arm(e, arm, list);
        } else if (e->timer < arm->test->operands.at[1]->number) {
            return arm;
        }
    }
    return NULL;
}

/* What the process does not assign meets nothing. */
static void forget_results(Execution *e) {
    const Layout *outputs = e->unit->outputs.ports.layout;
    e->effect = (CodeEffect){NO_STATE, .next_timer = e->unit->timer ? UINT32_MAX : 0};
    cube_copy(outputs, e->outputs, outputs->full);
}

static void list_process(void *execution, state_id state, uint32_t timer, Alternatives *list) {
    Execution *e = execution;
    e->state = state;
    e->timer = timer;
    forget_results(e);
    for (const Body *body = &e->unit->process; body;) {
        carry_out(e, body);
        const Arm *taken = list_arms(e, body, list);
        body = taken ? &taken->body : NULL;
    }
    cover_add(&list->products, list->products.layout->full);
    end_with_effect(e, list);
}

static bool loads(const Unit *unit, const Net *net, const Net *next) {
    const Register *own = register_of(unit, net);
    return own && own->next->kind == TERM_NET && own->next->net == next;
}

static void check_registers(Execution *e, state_id reset) {
    const Unit *unit = e->unit;
    require_of_unit(unit,
                    loads(unit, unit->state, unit->next_state) &&
                        state_coded_by(e, unit->state->initial) == reset,
                    "does not reset or load its state");
    if (unit->timer)
        require_of_unit(
            unit, loads(unit, unit->timer, unit->next_timer) && unit->timer->initial->number == 0,
            "does not reset or load its timer");

    const Arm *recovery = &LAST(unit->process.arms);
    forget_results(e);
    carry_out(e, &recovery->body);
    require_of_unit(unit,
                    !recovery->test && recovery->body.arms.count == 0 && e->effect.next == reset,
                    "does not start again from a code that is no state");
}

/* The process reads and writes fields, whose bits must be those of the ports. */
static void check_fields(Pool *pool, const Unit *unit) {
    const NetBits inputs = bits_of_nets(pool, &unit->inputs.outer),
                  read = bits_of_nets(pool, &unit->inputs.fields);
    const NetBits outputs = output_drivers(pool, unit),
                  written = bits_of_nets(pool, &unit->outputs.fields);

    bool connected = read.count == inputs.count && written.count == outputs.count;
    for (size_t bit = 0; connected && bit < inputs.count; bit++)
        connected = same_net_bit(copied_from(unit, &unit->before, read.at[bit]), inputs.at[bit]);
    for (size_t bit = 0; connected && bit < outputs.count; bit++)
        connected = same_net_bit(written.at[bit], outputs.at[bit]);
    require_of_unit(unit, connected, "connects its process to the wrong ports");
}

void check_process(const Unit *unit, DueMachine due) {
    Pool *scratch = pool_new(unit->pool);
    Execution e = {.unit = unit,
                   .pool = scratch,
                   .codes = names_new(scratch),
                   .fields = keys_new(scratch, 1),
                   .product = cube_new(scratch, unit->inputs.ports.layout),
                   .outputs = cube_new(scratch, unit->outputs.ports.layout),
                   .kept_outputs = cube_new(scratch, unit->outputs.ports.layout)};
    index_fields(&e, &unit->inputs);
    index_fields(&e, &unit->outputs);
    for (size_t state = 0; state < unit->states.count; state++)
        names_intern(&e.codes, span_of(unit->states.at[state]->bits));
    require_of_unit(unit, e.codes.count == state_count(due.machine),
                    "does not have a code for each state");

    check_fields(scratch, unit);
    check_registers(&e, due.machine->reset);
    require_obligations(unit, due, list_process, &e);
    pool_free(scratch);
}
