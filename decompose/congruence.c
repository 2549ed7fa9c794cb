/* Congruence closure, which gives the smallest partition with the substitution property above some
 * pairs (Hartmanis and Stearns). Union is by size, so a root is found in O(log n).
 *
 * The log of unions is also the queue: each in turn folds the distinct rows of its two blocks into
 * one list, and unites the next states of those that meet. That is linear in the two lists where
 * inputs are letters, and else takes their product. */
#include "decompose/congruence.h"

#include <assert.h>

#include "base/random.h"

#define NONE UINT32_MAX

enum {
    STEPS_PER_UNION = 4, /* what a pair costs the budget, beside its rows */
    STEPS_PER_SIGNATURE = 12,
};

typedef struct RowEntry {
    cube_id input;
    state_id target;
    uint32_t next;
} RowEntry;

typedef struct Union {
    state_id absorbed, into;
    uint32_t first_entry, entry_count; /* as they were before */
    bool settled;
} Union;

static void add_entry(Congruence *c, state_id root, cube_id input, state_id target) {
    PUSH(c->pool, c->entries, (RowEntry){input, target, c->members[root].first_entry});
    c->members[root].first_entry = (uint32_t)c->entries.count - 1;
}

Congruence *congruence_new(Pool *pool, const Machine *machine, Budget *budget) {
    assert(!machine->timers);

    Congruence *c = NEW(pool, Congruence);
    *c = (Congruence){
        .pool = pool, .machine = machine, .budget = budget, .blocks = state_count(machine)};
    c->members = NEW_ARRAY(pool, Member, c->blocks);
    if (rows_fix_the_same_bits(machine, NULL))
        c->target_on = no_indices(pool, machine->input_cubes.count);
    RESERVE(pool, c->entries, machine->rows.count);
    for (state_id state = 0; state < c->blocks; state++) {
        c->members[state] = (Member){state, state, 1, NONE, false};
        FOR_EACH_ROW (row, machine, state)
            if (row->next != NO_STATE)
                add_entry(c, state, row->input, row->next);
    }
    return c;
}

/* Joins two rings, or parts them again. */
static void swap_neighbours(Member *a, Member *b) {
    const state_id neighbour = a->neighbour;
    a->neighbour = b->neighbour;
    b->neighbour = neighbour;
}

/* Joins the blocks of two states, but not yet their rows. Returns false if the guard refuses. */
static bool unite(Congruence *c, state_id a, state_id b) {
    const state_id x = root_of(c, a), y = root_of(c, b);
    c->budget->spent += STEPS_PER_UNION;
    if (x == y)
        return true;
    if (c->guard && !c->guard(c->guard_context, c, x, y))
        return false;

    const bool x_is_larger = c->members[x].size >= c->members[y].size;
    const state_id into = x_is_larger ? x : y, absorbed = x_is_larger ? y : x;
    Member *root = &c->members[into], *other = &c->members[absorbed];
    PUSH(c->pool, c->log,
         (Union){absorbed, into, root->first_entry, (uint32_t)c->entries.count, root->settled});
    other->parent = into;
    root->size += other->size;
    root->settled = root->settled || other->settled;
    swap_neighbours(root, other);
    c->blocks--;
    return true;
}

static bool fold_cubes(Congruence *c, Union joined) {
    const uint32_t own_entries = c->members[joined.into].first_entry;
    for (uint32_t i = c->members[joined.absorbed].first_entry; i != NONE;
         i = c->entries.at[i].next) {
        const RowEntry row = c->entries.at[i];
        bool known = false;
        for (uint32_t j = own_entries; j != NONE; j = c->entries.at[j].next) {
            const RowEntry *own = &c->entries.at[j];
            if (!budget_spend(c->budget, 1))
                return false;
            if (row.target != own->target && inputs_meet(c->machine, row.input, own->input) &&
                !unite(c, own->target, row.target))
                return false;
            known = known || row.input == own->input;
        }
        if (!known)
            add_entry(c, joined.into, row.input, row.target);
    }
    return true;
}

static bool fold_letters(Congruence *c, Union joined) {
    const uint32_t own_entries = c->members[joined.into].first_entry;
    uint64_t steps = 0;
    for (uint32_t i = own_entries; i != NONE; i = c->entries.at[i].next, steps += 2)
        c->target_on[c->entries.at[i].input] = c->entries.at[i].target;

    bool allowed = true;
    for (uint32_t i = c->members[joined.absorbed].first_entry; allowed && i != NONE;
         i = c->entries.at[i].next, steps++) {
        const RowEntry row = c->entries.at[i];
        if (c->target_on[row.input] == NO_STATE)
            add_entry(c, joined.into, row.input, row.target);
        else
            allowed = unite(c, c->target_on[row.input], row.target);
    }

    for (uint32_t i = own_entries; i != NONE; i = c->entries.at[i].next)
        c->target_on[c->entries.at[i].input] = NO_STATE;
    return budget_spend(c->budget, steps) && allowed;
}

bool congruence_merge(Congruence *congruence, state_id a, state_id b) {
    Congruence *c = congruence;
    const size_t mark = congruence_mark(c);
    bool merged = unite(c, a, b);
    for (size_t i = mark; merged && i < c->log.count && c->blocks > 1; i++)
        merged = c->target_on ? fold_letters(c, c->log.at[i]) : fold_cubes(c, c->log.at[i]);
    if (!merged)
        congruence_undo(c, mark);
    return merged;
}

/* A hash of the block's rows, whatever their order, with blocks for next states. */
static word signature_of(const Congruence *c, state_id root) {
    word sum = 0;
    for (uint32_t i = c->members[root].first_entry; i != NONE; i = c->entries.at[i].next) {
        sum += scramble(pair_key(c->entries.at[i].input, root_of(c, c->entries.at[i].target)) + 1);
        c->budget->spent += 2;
    }
    c->budget->spent += STEPS_PER_SIGNATURE;
    return sum;
}

/* Two signatures that are equal by chance only make a larger closed partition than was meant. */
bool merge_twins(Congruence *congruence) {
    Congruence *c = congruence;
    Pool *scratch = pool_new(c->pool);
    Keys signatures = keys_new(scratch, 1);
    IndexVec firsts = {0};
    VEC(word) twins = {0};
    RESERVE(scratch, firsts, c->blocks);
    for (state_id state = 0; state < state_count(c->machine); state++) {
        if (c->members[state].parent != state)
            continue;
        const word signature = signature_of(c, state);
        const uint32_t known = keys_intern(&signatures, &signature);
        if (known == firsts.count)
            PUSH(scratch, firsts, state);
        else
            PUSH(scratch, twins, pair_key(firsts.at[known], state));
    }

    bool merged = budget_spend(c->budget, state_count(c->machine) / 2);
    for (size_t i = 0; merged && i < twins.count; i++)
        merged = congruence_merge(c, pair_first(twins.at[i]), pair_second(twins.at[i]));
    pool_free(scratch);
    return merged;
}

void congruence_undo(Congruence *congruence, size_t mark) {
    assert(mark <= congruence->log.count);

    while (congruence->log.count > mark) {
        const Union last = POP(congruence->log);
        Member *root = &congruence->members[last.into],
               *other = &congruence->members[last.absorbed];
        other->parent = last.absorbed;
        root->size -= other->size;
        root->first_entry = last.first_entry;
        root->settled = last.settled;
        swap_neighbours(root, other);
        congruence->entries.count = last.entry_count;
        congruence->blocks++;
    }
}
