/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) of the codes and their cover together.
 * Annealing both at once is this project's own.
 *
 * A step either exchanges two codes, or dissolves a few groups so that the cover keeps improving
 * too. Only the groups that touch a changed entry are repaired. The step's allowance of terms is
 * drawn first, so a bad one is abandoned as soon as it needs more. A step takes microseconds, where
 * a call of the minimizer takes up to milliseconds. */
#include "encode/search/anneal.h"

#include <assert.h>

#include "encode/search/groups.h"

enum {
    TRIES_FOR_A_NEIGHBOUR = 4, /* more dissolve more groups at once, in a slower step */
    DEGREES_PER_TERM = 100,    /* the unit of a Schedule */
};

typedef struct {
    uint32_t index;
    PackedEntry old;
} EntryChange;

typedef struct {
    Grouping grouping;
    GroupVec saved; /* the groups before the step */
    VEC(EntryChange) changes;
    VEC(PackedTerm) regions; /* together they hold every changed entry, before and after */
} CodeAnnealer;

static bool entries_equal(const PackedEntry *a, const PackedEntry *b) {
    return a->product.ones == b->product.ones && !any_signal((a->on ^ b->on) | (a->off ^ b->off));
}

static void update_holder(CodeAnnealer *annealer, AlphabetKind kind, CodeWord code) {
    Grouping *grouping = &annealer->grouping;
    PackedTable *table = &grouping->table;
    const uint32_t member = table->candidate.holders[kind][code];
    if (member == NOBODY)
        return;

    const IndexVec *indices = &table->mentions[kind][member];
    for (size_t i = 0; i < indices->count; i++) {
        const uint32_t index = indices->at[i];
        const PackedEntry old = table->entries[index], entry = current_entry(table, index);
        if (entries_equal(&old, &entry))
            continue;
        PUSH(grouping->pool, annealer->changes, (EntryChange){index, old});
        if (old.product.ones == entry.product.ones)
            PUSH(grouping->pool, annealer->regions, entry.product);
        table->entries[index] = entry;
        grouping->has_changed[index] = true;
        mark_uncovered(grouping, index, entry.on & ~old.on);
    }
    table->steps += 24 * indices->count;
}

static void change_codes(CodeAnnealer *annealer, CodeMove move) {
    Grouping *grouping = &annealer->grouping;
    PackedTable *table = &grouping->table;
    const CodeWord codes[] = {move.from, move.to};
    const CodeWord fixed =
        (((CodeWord)1 << table->search->alphabets[move.kind].bits) - 1) & ~move.along;
    const uint32_t position = move.kind == STATES ? 0 : WIDEST_CODE;
    annealer->changes.count = annealer->regions.count = 0;
    exchange_codes(&table->candidate, move);

    for (size_t i = 0; move.kind != OUTPUT_SYMBOLS && i < COUNT_OF(codes); i++)
        PUSH(grouping->pool, annealer->regions,
             (PackedTerm){(word)(fixed & ~codes[i]) << position, (word)(fixed & codes[i])
                                                                     << position});

    CodeMove exchange = move;
    do {
        update_holder(annealer, move.kind, exchange.from);
        update_holder(annealer, move.kind, exchange.to);
    } while (next_exchange(move, &exchange));
}

static void repair_touched_groups(CodeAnnealer *annealer) {
    Grouping *grouping = &annealer->grouping;
    const size_t regions = annealer->regions.count;
    grouping->table.steps += grouping->groups.count * (1 + regions);
    for (uint32_t index = (uint32_t)grouping->groups.count; index-- > 0;) {
        const PackedTerm product = grouping->groups.at[index].product;
        size_t region = 0;
        while (region < regions && !products_meet(product, annealer->regions.at[region]))
            region++;
        if (region < regions)
            repair_group(grouping, index);
    }
}

static bool try_move(CodeAnnealer *annealer, CodeMove move, size_t limit) {
    Grouping *grouping = &annealer->grouping;
    change_codes(annealer, move);
    repair_touched_groups(annealer);

    const bool accepted = cover_uncovered(grouping, limit);
    for (size_t i = 0; i < annealer->changes.count; i++) {
        const EntryChange *change = &annealer->changes.at[i];
        grouping->has_changed[change->index] = false;
        if (!accepted)
            grouping->table.entries[change->index] = change->old;
    }

    if (!accepted)
        exchange_codes(&grouping->table.candidate, move);
    return accepted;
}

/* Dissolves a group, and perhaps another that overlaps it, with which it could trade members. */
static bool try_regrouping(Grouping *grouping, size_t limit) {
    assert(grouping->groups.count > 0);
    GroupVec *groups = &grouping->groups;
    uint32_t index = random_below(&grouping->random, (uint32_t)groups->count);
    const PackedTerm first = groups->at[index].product;
    dissolve_group(grouping, index);

    for (int tries = 0; tries < TRIES_FOR_A_NEIGHBOUR && groups->count > 0; tries++) {
        index = random_below(&grouping->random, (uint32_t)groups->count);
        if (products_meet(first, groups->at[index].product))
            dissolve_group(grouping, index);
    }
    return cover_uncovered(grouping, limit);
}

static void copy_groups(Pool *pool, GroupVec *to, const GroupVec *from) {
    RESERVE(pool, *to, from->count);
    memcpy(to->at, from->at, from->count * sizeof *from->at);
    to->count = from->count;
}

static void take_step(CodeAnnealer *annealer, uint64_t temperature) {
    Grouping *grouping = &annealer->grouping;
    PackedTable *table = &grouping->table;
    const CodeMove move = random_move(table->search, &table->candidate, &grouping->random);
    const bool moves = random_below(&grouping->random, 2) &&
                       move_is_allowed(table->search, &table->candidate, move);
    const uint64_t slack =
        random_slack(&grouping->random, moves ? temperature : temperature / 2) / DEGREES_PER_TERM;
    const size_t limit = grouping->groups.count + (size_t)slack;
    collect_members(grouping);

    const size_t members = grouping->members.count;
    copy_groups(grouping->pool, &annealer->saved, &grouping->groups);
    table->steps += 64 + grouping->groups.count;
    if (moves ? try_move(annealer, move, limit) : try_regrouping(grouping, limit))
        return;

    const GroupVec spoilt = grouping->groups;
    grouping->groups = annealer->saved;
    annealer->saved = spoilt;
    grouping->members.count = members;
}

void anneal_solution(Pool *pool, const CodeSearch *search, Solution *solution, Schedule schedule) {
    assert(fits_table(search) && search->free_members > 0);
    assert(schedule.steps > 0 && schedule.hottest >= schedule.coldest);
    Pool *scratch = pool_new(pool);
    CodeAnnealer annealer = {.grouping = grouping_new(scratch, search, &solution->candidate,
                                                      &solution->cover, schedule.seed)};
    if (effort_cut_short(&search->effort)) {
        pool_free(scratch);
        return;
    }

    Grouping *grouping = &annealer.grouping;
    Budget budget = budget_of(&search->effort, schedule.steps);
    GroupVec best = {0};
    copy_groups(scratch, &best, &grouping->groups);

    while (best.count > 0 && budget_spend(&budget, grouping->table.steps)) {
        const uint64_t cooled =
            (schedule.hottest - schedule.coldest) * budget.spent / schedule.steps;
        grouping->table.steps = 0;
        take_step(&annealer, schedule.hottest - cooled);
        if (grouping->groups.count < best.count) {
            copy_groups(scratch, &best, &grouping->groups);
            candidate_set(search, &solution->candidate, &grouping->table.candidate);
        }
    }

    solution->cover.count = 0;
    for (size_t i = 0; i < best.count; i++)
        add_product_term(&grouping->table, &solution->cover, best.at[i].product,
                         best.at[i].signals);
    solution->cost = cost_of_cover(search, &solution->cover);
    pool_free(scratch);
}
