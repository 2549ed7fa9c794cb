/* The red-blue framework of state merging (Lang, Pearlmutter and Price, 1998), for machines on
 * cubes.
 *
 * It is union-find without path compression. A class has a list of entries, one for each input cube
 * of its members' rows; a union folds one list into the other, and queues the pairs of next states
 * that this implies. Every change is to one number and goes on a trail, so undoing costs what doing
 * did. A union is linear in the two lists where inputs are letters, and else takes their
 * product. Most unions are into a red class, so that finds its entries in a table. */
#include "fsm/minimize/incomplete/red_blue.h"

#include <assert.h>

#include "base/sort.h"

#define NONE UINT32_MAX

enum {
    STEPS_PER_UNION = 12,     /* what a union costs the budget, beside its rows */
    MOST_TABLED_INPUTS = 256, /* with more, a red class's table would cost more than it saves */
};

typedef struct {
    state_id parent;
    /* Of a root: */
    uint32_t first_entry, demand;
    uint32_t promotion; /* counted from 1; 0 unless it is red */
} ClassNode;

typedef struct {
    Row row; /* its output is in `RedBlue.outputs` */
    uint32_t link;
} ClassEntry;

typedef struct {
    uint32_t *where, was;
} TrailEntry;

/* For an input: the entry that the root of the union in hand has for it. */
typedef struct {
    uint64_t union_number;
    uint32_t entry;
} EntryLookup;

struct RedBlue {
    Pool *pool;
    const MachineProfile *profile;
    const Machine *machine;
    Budget *budget;
    ClassNode *nodes;
    ClassEntry *entries;
    Keys outputs;  /* the machine's, and those that joining them has made */
    IndexVec bits; /* that each of those specifies */
    word *joined;
    EntryLookup *lookup;
    uint64_t unions;
    state_id *reds; /* in the order of promotion; some may have merged since */
    bool has_tables;
    VEC(uint32_t *) tables; /* for each promotion and input: that class's entry, or NONE */
    uint32_t promotions, red_count;
    uint32_t passed; /* so many states in order of demand are known to be in red classes */
    VEC(TrailEntry) trail;
    VEC(word) implied, sorted;
    Evidence evidence;
    bool must_finish;
};

static cube_id intern_output(RedBlue *f, const word *output) {
    const cube_id id = keys_intern(&f->outputs, output);
    if (id == f->bits.count)
        PUSH(f->pool, f->bits, cube_binary_literals(f->machine->outputs.layout, output));
    return id;
}

static inline void change(RedBlue *f, uint32_t *where, uint32_t value) {
    PUSH(f->pool, f->trail, (TrailEntry){where, *where});
    *where = value;
}

static void fill_table(RedBlue *f, state_id class) {
    const uint32_t inputs = f->machine->input_cubes.count;
    if (f->promotions == f->tables.count)
        PUSH(f->pool, f->tables, NEW_ARRAY(f->pool, uint32_t, inputs));
    uint32_t *table = f->tables.at[f->promotions];
    memset(table, 0xff, inputs * sizeof *table);
    for (uint32_t i = f->nodes[class].first_entry; i != NONE; i = f->entries[i].link)
        table[f->entries[i].row.input] = i;
}

static void promote(RedBlue *f, state_id class) {
    assert(f->nodes[class].parent == class && !f->nodes[class].promotion);

    if (f->has_tables)
        fill_table(f, class);
    f->reds[f->promotions] = class;
    change(f, &f->nodes[class].promotion, f->promotions + 1);
    change(f, &f->promotions, f->promotions + 1);
    change(f, &f->red_count, f->red_count + 1);
}

RedBlue *red_blue_new(Pool *pool, const MachineProfile *profile, const IndexVec *clique,
                      Budget *budget) {
    const Machine *machine = profile->machine;
    RedBlue *f = NEW(pool, RedBlue);
    *f = (RedBlue){.pool = pool,
                   .profile = profile,
                   .machine = machine,
                   .budget = budget,
                   .nodes = NEW_ARRAY(pool, ClassNode, state_count(machine)),
                   .entries = NEW_ARRAY(pool, ClassEntry, machine->rows.count),
                   .outputs = keys_new(pool, machine->output_cubes.width),
                   .joined = cube_new(pool, machine->outputs.layout),
                   .lookup = NEW_ARRAY(pool, EntryLookup, machine->input_cubes.count),
                   .has_tables = profile->inputs_are_letters &&
                                 machine->input_cubes.count <= MOST_TABLED_INPUTS,
                   .reds = NEW_ARRAY(pool, state_id, state_count(machine))};
    for (cube_id output = 0; output < machine->output_cubes.count; output++)
        intern_output(f, output_cube(machine, output));
    for (state_id state = 0; state < state_count(machine); state++) {
        uint32_t first = NONE;
        FOR_EACH_ROW (row, machine, state) {
            const row_id id = (row_id)(row - machine->rows.at);
            f->entries[id] =
                (ClassEntry){{row->input, demanding_next(profile, row), row->output}, first};
            first = id;
        }
        f->nodes[state] = (ClassNode){state, first, profile->demand[state], 0};
    }
    for (size_t i = 0; i < clique->count; i++)
        promote(f, clique->at[i]);
    budget->spent += state_count(machine) + machine->rows.count;
    return f;
}

size_t red_blue_mark(const RedBlue *red_blue) {
    return red_blue->trail.count;
}

void red_blue_undo(RedBlue *red_blue, size_t mark) {
    assert(mark <= red_blue->trail.count);

    while (red_blue->trail.count > mark) {
        const TrailEntry last = POP(red_blue->trail);
        *last.where = last.was;
    }
}

static bool is_root(const RedBlue *f, state_id state) {
    return f->nodes[state].parent == state;
}

static state_id root(const RedBlue *f, state_id state) {
    while (!is_root(f, state))
        state = f->nodes[state].parent;
    return state;
}

/* The output that gives the bits of both, or NONE. */
static cube_id join(RedBlue *f, cube_id a, cube_id b) {
    const Layout *layout = f->machine->outputs.layout;
    if (!cubes_meet(layout, key_of(&f->outputs, a), key_of(&f->outputs, b)))
        return NONE;
    cube_intersect(layout, f->joined, key_of(&f->outputs, a), key_of(&f->outputs, b));
    return intern_output(f, f->joined);
}

/* Holds two rows that meet against each other. Returns their joint output, or NONE. */
static inline cube_id match(RedBlue *f, const Row *own, const Row *other, Evidence *evidence) {
    const cube_id output =
        own->output == other->output ? own->output : join(f, own->output, other->output);
    if (output == NONE)
        return NONE;
    const uint32_t *bits = f->bits.at;
    evidence->output_bits += bits[own->output] + bits[other->output] - bits[output];
    if (own->next != NO_STATE && other->next != NO_STATE) {
        PUSH(f->pool, f->implied, pair_key(own->next, other->next));
        evidence->next_states++;
    }
    return output;
}

/* Holds a row against the entries for other cubes that it meets. They say much the same, so only
 * the most that any one confirms is evidence. Returns false at a clash. */
static bool match_overlaps(RedBlue *f, uint32_t first, const Row *row, Evidence *most) {
    for (uint32_t i = first; i != NONE; i = f->entries[i].link) {
        const Row *own = &f->entries[i].row;
        Evidence found = {0};
        f->budget->spent += 2;
        if (own->input != row->input && inputs_meet(f->machine, own->input, row->input) &&
            match(f, own, row, &found) == NONE)
            return false;
        *most = (Evidence){MAX(most->output_bits, found.output_bits),
                           MAX(most->next_states, found.next_states)};
    }
    return budget_spend(f->budget, 1) || f->must_finish;
}

static inline void move_entry(RedBlue *f, ClassNode *into, uint32_t moved) {
    change(f, &f->entries[moved].link, into->first_entry);
    change(f, &into->first_entry, moved);
}

/* Two rows for one input. Returns false at a clash. */
static inline bool join_rows(RedBlue *f, Row *own, const Row *other) {
    const cube_id output = match(f, own, other, &f->evidence);
    if (output != NONE && output != own->output)
        change(f, &own->output, output);
    if (own->next == NO_STATE && other->next != NO_STATE)
        change(f, &own->next, other->next);
    return output != NONE;
}

/* Joins each entry of the list to the root's for the same input, or moves it to the root's list. */
static bool fold_into_list(RedBlue *f, ClassNode *into, uint32_t first) {
    const uint32_t own_entries = into->first_entry;
    uint64_t steps = 0;
    f->unions++;
    for (uint32_t i = own_entries; i != NONE; i = f->entries[i].link, steps += 2)
        f->lookup[f->entries[i].row.input] = (EntryLookup){f->unions, i};
    f->budget->spent += steps;

    for (uint32_t i = first, next; i != NONE; i = next) {
        const Row *row = &f->entries[i].row;
        next = f->entries[i].link;
        Evidence overlapping = {0};
        if (!f->profile->inputs_are_letters && !match_overlaps(f, own_entries, row, &overlapping))
            return false;
        const EntryLookup found = f->lookup[row->input];
        if (found.union_number != f->unions) {
            f->evidence.output_bits += overlapping.output_bits;
            f->evidence.next_states += overlapping.next_states;
            move_entry(f, into, i);
        } else if (!join_rows(f, &f->entries[found.entry].row, row)) {
            return false;
        }
    }
    return true;
}

/* The same for a red class that has a table, at no cost for the entries that it has already. */
static bool fold_into_table(RedBlue *f, ClassNode *into, uint32_t first) {
    uint32_t *table = f->tables.at[into->promotion - 1];
    for (uint32_t i = first, next; i != NONE; i = next) {
        const Row *row = &f->entries[i].row;
        next = f->entries[i].link;
        f->budget->spent += 2;
        if (table[row->input] == NONE) {
            change(f, &table[row->input], i);
            move_entry(f, into, i);
        } else if (!join_rows(f, &f->entries[table[row->input]].row, row)) {
            return false;
        }
    }
    return true;
}

static bool unite(RedBlue *f, state_id a, state_id b) {
    assert(a != b && is_root(f, a) && is_root(f, b));

    const ClassNode *x = &f->nodes[a], *y = &f->nodes[b];
    const bool one_is_red = !x->promotion != !y->promotion,
               a_stays = one_is_red ? x->promotion > 0 : x->demand >= y->demand;
    ClassNode *into = &f->nodes[a_stays ? a : b], *other = &f->nodes[a_stays ? b : a];
    f->budget->spent += STEPS_PER_UNION;
    const bool fits = f->has_tables && into->promotion
                          ? fold_into_table(f, into, other->first_entry)
                          : fold_into_list(f, into, other->first_entry);
    if (!fits)
        return false;
    change(f, &other->parent, into->parent);
    change(f, &into->demand, into->demand + other->demand);
    if (other->promotion)
        change(f, &f->red_count, f->red_count - 1);
    return true;
}

bool try_merge(RedBlue *red_blue, state_id a, state_id b, Evidence *evidence) {
    RedBlue *f = red_blue;
    uint32_t implied_unions = 0;
    f->evidence = (Evidence){0};
    f->implied.count = 0;
    PUSH(f->pool, f->implied, pair_key(a, b));
    for (size_t i = 0; i < f->implied.count; i++) {
        const state_id x = root(f, pair_first(f->implied.at[i])),
                       y = root(f, pair_second(f->implied.at[i]));
        if (x != y && !unite(f, x, y))
            return false;
        implied_unions += x != y && i > 0;
    }
    *evidence = f->evidence;
    evidence->next_states -= MIN(implied_unions, evidence->next_states);
    return true;
}

void merge_or_promote(RedBlue *red_blue, state_id state, state_id into) {
    if (into == NO_STATE) {
        promote(red_blue, root(red_blue, state));
        return;
    }
    red_blue->must_finish = true;
    const bool merged = try_merge(red_blue, into, state, &(Evidence){0});
    assert(merged);
    (void)merged;
    red_blue->must_finish = false;
}

uint32_t merged_count(const RedBlue *red_blue) {
    uint32_t count = 0;
    for (size_t i = 0; i < red_blue->profile->by_demand.count; i++)
        count += is_root(red_blue, red_blue->profile->by_demand.at[i]);
    return count;
}

bool is_red(const RedBlue *red_blue, state_id state) {
    return red_blue->nodes[root(red_blue, state)].promotion > 0;
}

uint32_t red_count(const RedBlue *red_blue) {
    return red_blue->red_count;
}

void list_red(const RedBlue *red_blue, Pool *pool, IndexVec *states) {
    states->count = 0;
    for (uint32_t i = 0; i < red_blue->promotions; i++)
        if (is_root(red_blue, red_blue->reds[i]))
            PUSH(pool, *states, red_blue->reds[i]);
}

/* Keeps the `most` most demanding classes, in that order. */
static void rank_class(const RedBlue *f, IndexVec *ranked, size_t most, state_id class) {
    size_t place = ranked->count;
    while (place > 0 && f->nodes[ranked->at[place - 1]].demand <= f->nodes[class].demand)
        if (ranked->at[--place] == class)
            return;
    if (place == most)
        return;
    ranked->count = MIN(ranked->count + 1, most);
    for (size_t i = ranked->count - 1; i > place; i--)
        ranked->at[i] = ranked->at[i - 1];
    ranked->at[place] = class;
}

static state_id first_not_red(RedBlue *f) {
    const IndexVec *order = &f->profile->by_demand;
    uint32_t passed = f->passed;
    while (passed < order->count && is_red(f, order->at[passed]))
        passed++;
    f->budget->spent += passed - f->passed;
    change(f, &f->passed, passed);
    return passed < order->count ? order->at[passed] : NO_STATE;
}

static void list_one_if_none(RedBlue *f, Pool *pool, IndexVec *states) {
    const state_id other = states->count == 0 ? first_not_red(f) : NO_STATE;
    if (other != NO_STATE)
        PUSH(pool, *states, other);
}

void list_blue(RedBlue *red_blue, Pool *pool, size_t most, IndexVec *states) {
    RedBlue *f = red_blue;
    RESERVE(pool, *states, most);
    states->count = 0;
    for (const state_id *from = f->reds; from < f->reds + f->promotions; from++) {
        for (uint32_t i = is_root(f, *from) ? f->nodes[*from].first_entry : NONE; i != NONE;
             i = f->entries[i].link) {
            const state_id next = f->entries[i].row.next;
            f->budget->spent += 2;
            if (next != NO_STATE && !is_red(f, next))
                rank_class(f, states, most, root(f, next));
        }
    }
    list_one_if_none(f, pool, states);
}

void list_fringe(RedBlue *red_blue, Pool *pool, IndexVec *states) {
    RedBlue *f = red_blue;
    states->count = 0;
    for (const state_id *from = f->reds; from < f->reds + f->promotions; from++) {
        f->sorted.count = 0;
        for (uint32_t i = is_root(f, *from) ? f->nodes[*from].first_entry : NONE; i != NONE;
             i = f->entries[i].link) {
            const Row *row = &f->entries[i].row;
            f->budget->spent += 2;
            if (row->next != NO_STATE && !is_red(f, row->next))
                PUSH(f->pool, f->sorted, pair_key(row->input, root(f, row->next)));
        }
        sort_words(f->sorted.at, f->sorted.count);
        for (size_t i = 0; i < f->sorted.count; i++)
            PUSH(pool, *states, pair_second(f->sorted.at[i]));
    }
    list_one_if_none(f, pool, states);
}

void number_red_classes(const RedBlue *red_blue, class_id *class_of) {
    const RedBlue *f = red_blue;
    class_id count = 0;
    for (const state_id *red = f->reds; red < f->reds + f->promotions; red++)
        if (is_root(f, *red))
            class_of[*red] = count++;

    const IndexVec *kept = &f->profile->by_demand;
    for (size_t i = 0; i < kept->count; i++) {
        assert(is_red(f, kept->at[i]));
        class_of[kept->at[i]] = class_of[root(f, kept->at[i])];
    }
    f->budget->spent += 2 * (uint64_t)kept->count;
}

Classes merged_classes(Pool *pool, const RedBlue *red_blue) {
    const uint32_t states = state_count(red_blue->machine);
    const IndexVec *kept = &red_blue->profile->by_demand;
    Memberships memberships = {0};
    for (size_t i = 0; i < kept->count; i++)
        PUSH(pool, memberships, (Membership){kept->at[i], root(red_blue, kept->at[i])});
    const Classes classes = classes_from(pool, &memberships, states, states);
    pool_release(memberships.at);
    return classes;
}
