/* Incremental two-level minimization, as first-fit packing. The method is this project's own.
 *
 * An entry is a row of the excitation table, and its signals are the pins and outputs. A group is a
 * product term, held as its members: entries, each with some of its ON signals. The term is the
 * supercube of those entries, and drives those signals. It is sound if it meets no entry where one
 * of its signals is OFF. When every ON signal of every entry is in a sound group, the groups are a
 * cover.
 *
 * An uncovered signal joins the first group that stays sound with it, or else founds a new one: one
 * pass over the groups, most of which two tests of a word turn away. Unlike the minimizer, this
 * never covers one entry's signal with several terms together, so it may count a few more terms
 * than that finds. */
#include "encode/search/groups.h"

#include <assert.h>

static const Signals NO_SIGNALS = {0, 0}, ALL_SIGNALS = {~(word)0, ~(word)0};
static const TermGroup EMPTY_GROUP = {.product = {~(word)0, ~(word)0}, .members = NOBODY};

enum {
    /* A group this small is cheaper to found again than to repair, and may then prove needless. */
    SMALL_GROUP = 2,
    /* Members are collected at this many times those last in use, and a few: memory against time.
     */
    GARBAGE_FACTOR = 4,
    GARBAGE_ALLOWANCE = 256,
};

void mark_uncovered(Grouping *grouping, uint32_t entry, Signals signals) {
    assert(entry < grouping->table.count);
    grouping->uncovered[entry] |= signals;
    if (!grouping->is_waiting[entry])
        grouping->waiting.at[grouping->waiting.count++] = entry;
    grouping->is_waiting[entry] = true;
}

/* It leaves `blocked` to the caller. */
static inline void add_member(Grouping *grouping, TermGroup *group, uint32_t entry,
                              Signals signals) {
    PUSH(grouping->pool, grouping->members, (GroupMember){signals, entry, group->members});
    group->members = (uint32_t)grouping->members.count - 1;
    group->size++;
    group->product = product_supercube(group->product, grouping->table.entries[entry].product);
    group->signals |= signals;
    grouping->uncovered[entry] &= ~signals;
    grouping->table.steps += 8;
}

static void release_members(Grouping *grouping, uint32_t list) {
    for (uint32_t at = list; at != NOBODY; at = grouping->members.at[at].next) {
        const GroupMember *member = &grouping->members.at[at];
        mark_uncovered(grouping, member->entry,
                       member->signals & grouping->table.entries[member->entry].on);
    }
}

void dissolve_group(Grouping *grouping, uint32_t index) {
    assert(index < grouping->groups.count);
    release_members(grouping, grouping->groups.at[index].members);
    grouping->groups.at[index] = LAST(grouping->groups);
    grouping->groups.count--;
}

/* Takes those members of the list, for changed entries or for the others, that keep it sound. */
static void regrow(Grouping *grouping, TermGroup *group, uint32_t list, bool changed) {
    for (uint32_t at = list; at != NOBODY; at = grouping->members.at[at].next) {
        const GroupMember member = grouping->members.at[at];
        const PackedEntry *entry = &grouping->table.entries[member.entry];
        if (grouping->has_changed[member.entry] != changed)
            continue;
        const Signals signals = member.signals & entry->on, needed = group->signals | signals;
        if (!any_signal(signals))
            continue;
        const Signals blocked =
            product_contains(group->product, entry->product)
                ? group->blocked
                : blocked_signals(&grouping->table,
                                  product_supercube(group->product, entry->product), needed,
                                  ALL_SIGNALS);
        if (any_signal(blocked & needed)) {
            mark_uncovered(grouping, member.entry, signals);
        } else {
            add_member(grouping, group, member.entry, signals);
            group->blocked = blocked;
        }
    }
}

void repair_group(Grouping *grouping, uint32_t index) {
    TermGroup *group = &grouping->groups.at[index];
    if (group->size > SMALL_GROUP) {
        TermGroup repaired = EMPTY_GROUP;
        regrow(grouping, &repaired, group->members, false);
        regrow(grouping, &repaired, group->members, true);
        *group = repaired;
    }
    if (group->size <= SMALL_GROUP)
        dissolve_group(grouping, index);
}

static void accept_offer(Grouping *grouping, Offer offer, uint32_t entry) {
    TermGroup *group = &grouping->groups.at[offer.group];
    const Signals signals = grouping->uncovered[entry] & ~offer.blocked;
    if (!any_signal(signals))
        return;
    add_member(grouping, group, entry, signals);
    group->blocked = offer.blocked;
}

/* Returns the signals that nobody offers. An offer for all of them is returned alone. */
static Signals gather_offers(Grouping *grouping, const PackedEntry *entry, Signals uncovered) {
    const uint32_t count = (uint32_t)grouping->groups.count;
    const TermGroup *groups = grouping->groups.at;
    const Signals off = entry->off, addable = grouping->shared ? ALL_SIGNALS : NO_SIGNALS;
    Signals left = uncovered;
    grouping->offers.count = 0;

    uint32_t index = random_below(&grouping->random, count), seen = 0;
    for (; seen < count; seen++, index = index + 1 < count ? index + 1 : 0) {
        const TermGroup *group = &groups[index];
        const Signals wanted = uncovered & ~group->blocked & (group->signals | addable);
        const bool clashes = any_signal(group->signals & off), helps = any_signal(wanted);
        if (clashes | !helps) /* one branch, since neither can be predicted */
            continue;
        const Signals blocked =
            product_contains(group->product, entry->product)
                ? group->blocked
                : blocked_signals(&grouping->table,
                                  product_supercube(group->product, entry->product), group->signals,
                                  wanted);
        if (any_signal(blocked & group->signals) || !any_signal(wanted & ~blocked))
            continue;
        const bool whole = !any_signal(uncovered & blocked);
        if (whole)
            grouping->offers.count = 0;
        PUSH(grouping->pool, grouping->offers, (Offer){index, blocked});
        left &= blocked;
        if (whole)
            break;
    }
    grouping->table.steps += 16 + 2 * seen;
    return left;
}

static bool place(Grouping *grouping, uint32_t index, size_t limit) {
    assert(any_signal(grouping->uncovered[index]));
    const PackedEntry *entry = &grouping->table.entries[index];
    const Signals uncovered = grouping->uncovered[index],
                  later = grouping->shared ? NO_SIGNALS : uncovered ^ first_signal(uncovered);
    grouping->uncovered[index] = uncovered ^ later;

    const bool founds = any_signal(gather_offers(grouping, entry, uncovered ^ later));
    if (founds && grouping->groups.count >= limit)
        return false;

    /* A new group with fewer signals can grow further, but one with all leaves the others free. */
    if (!founds || random_below(&grouping->random, 2))
        for (size_t i = 0; i < grouping->offers.count; i++)
            accept_offer(grouping, grouping->offers.at[i], index);

    if (founds) {
        TermGroup group = EMPTY_GROUP;
        add_member(grouping, &group, index, grouping->uncovered[index]);
        group.blocked = blocked_signals(&grouping->table, group.product, NO_SIGNALS, ALL_SIGNALS);
        assert(!any_signal(group.blocked & group.signals));
        PUSH(grouping->pool, grouping->groups, group);
    }
    grouping->uncovered[index] = later;
    return true;
}

bool cover_uncovered(Grouping *grouping, size_t limit) {
    IndexVec *waiting = &grouping->waiting;
    bool fits = grouping->groups.count <= limit;
    random_shuffle(&grouping->random, waiting->at, (uint32_t)waiting->count);
    while (waiting->count > 0) {
        const uint32_t entry = POP(*waiting);
        while (fits && any_signal(grouping->uncovered[entry]))
            fits = place(grouping, entry, limit);
        grouping->uncovered[entry] = NO_SIGNALS;
        grouping->is_waiting[entry] = false;
    }
    return fits;
}

void collect_members(Grouping *grouping) {
    GroupMemberVec kept = grouping->spare_members;
    if (grouping->members.count < GARBAGE_FACTOR * kept.count + GARBAGE_ALLOWANCE)
        return;

    kept.count = 0;
    for (size_t i = 0; i < grouping->groups.count; i++) {
        TermGroup *group = &grouping->groups.at[i];
        uint32_t at = group->members;
        for (group->members = NOBODY; at != NOBODY; at = grouping->members.at[at].next) {
            const GroupMember *member = &grouping->members.at[at];
            PUSH(grouping->pool, kept,
                 (GroupMember){member->signals, member->entry, group->members});
            group->members = (uint32_t)kept.count - 1;
        }
    }

    grouping->spare_members = grouping->members;
    grouping->spare_members.count = kept.count; /* remembers how many were in use */
    grouping->members = kept;
}

static void adopt_term(Grouping *grouping, PackedTerm product, Signals signals) {
    PackedTable *table = &grouping->table;
    TermGroup group = EMPTY_GROUP;
    for (uint32_t entry = 0; entry < table->count; entry++)
        if (product_contains(product, table->entries[entry].product) &&
            any_signal(grouping->uncovered[entry] & signals))
            add_member(grouping, &group, entry, grouping->uncovered[entry] & signals);
    if (group.size == 0)
        return;
    group.blocked = blocked_signals(table, group.product, NO_SIGNALS, ALL_SIGNALS);
    PUSH(grouping->pool, grouping->groups, group);
}

Grouping grouping_new(Pool *pool, const CodeSearch *search, const CodeCandidate *candidate,
                      const Cover *cover, uint64_t seed) {
    Grouping grouping = {pool,
                         packed_table_new(pool, search, candidate),
                         {seed},
                         .shared = search->problem->sharing == SHARE_TERMS};
    const PackedTable *table = &grouping.table;
    grouping.uncovered = NEW_ARRAY(pool, Signals, table->count);
    grouping.is_waiting = NEW_ARRAY(pool, bool, table->count);
    grouping.has_changed = NEW_ARRAY(pool, bool, table->count);
    RESERVE(pool, grouping.waiting, table->count);
    RESERVE(pool, grouping.groups, cover->count);

    for (uint32_t entry = 0; entry < table->count; entry++)
        mark_uncovered(&grouping, entry, table->entries[entry].on);
    for (size_t i = 0; i < cover->count && !effort_cut_short(&search->effort); i++)
        adopt_term(&grouping, product_of_term(table, cover->layout, cover_at(cover, i)),
                   signals_of_term(cover->layout, cover_at(cover, i)));
    if (!effort_cut_short(&search->effort))
        cover_uncovered(&grouping, SIZE_MAX);
    return grouping;
}
