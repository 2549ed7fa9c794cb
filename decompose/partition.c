/* The algebra of partitions (Hartmanis and Stearns, "Algebraic Structure Theory of Sequential
 * Machines", 1966): product, sum, order and the substitution property. A partition is an array of
 * block numbers, and each operation is a pass or two over it. */
#include "decompose/partition.h"

#include <assert.h>

#include "base/words.h"
#include "fsm/clauses.h"
#include "fsm/minimize/classes.h"

bool partition_is_valid(Pool *pool, const Partition *partition) {
    uint32_t *size = NEW_ARRAY(pool, uint32_t, partition->states), blocks = 0, largest = 0;
    state_id state = 0;
    for (; state < partition->states && partition->block[state] <= blocks; state++) {
        const block_id block = partition->block[state];
        blocks += block == blocks;
        size[block]++;
        largest = MAX(largest, size[block]);
    }
    pool_release(size);

    return state == partition->states && blocks > 0 && blocks == partition->blocks &&
           largest == partition->largest;
}

/* Renumbers the labels in place, and takes the array. */
static Partition normalize(Pool *pool, uint32_t *labels, uint32_t states) {
    Partition partition = {.states = states, .block = labels};
    uint32_t *number = NEW_ARRAY(pool, uint32_t, 2 * (size_t)states), *size = number + states;
    for (state_id state = 0; state < states; state++) {
        assert(labels[state] < states);
        if (number[labels[state]] == 0)
            number[labels[state]] = ++partition.blocks;
        labels[state] = number[labels[state]] - 1;
        size[labels[state]]++;
        partition.largest = MAX(partition.largest, size[labels[state]]);
    }
    pool_release(number);
    assert(partition_is_valid(pool, &partition));
    return partition;
}

Partition partition_from(Pool *pool, const uint32_t *labels, uint32_t states) {
    return normalize(pool, COPY_ARRAY(pool, labels, states), states);
}

Partition partition_of_congruence(Pool *pool, const Congruence *congruence) {
    const uint32_t states = state_count(congruence->machine);
    uint32_t *labels = NEW_ARRAY(pool, uint32_t, states);
    for (state_id state = 0; state < states; state++)
        labels[state] = root_of(congruence, state);
    congruence->budget->spent += 2 * (uint64_t)states;
    return normalize(pool, labels, states);
}

Partition partition_copy(Pool *pool, const Partition *partition) {
    Partition copy = *partition;
    copy.block = COPY_ARRAY(pool, partition->block, partition->states);
    return copy;
}

uint32_t *block_sizes(Pool *pool, const Partition *partition) {
    uint32_t *sizes = NEW_ARRAY(pool, uint32_t, partition->blocks);
    for (state_id state = 0; state < partition->states; state++)
        sizes[partition->block[state]]++;
    return sizes;
}

static uint32_t *identity(Pool *pool, uint32_t count) {
    uint32_t *numbers = NEW_ARRAY(pool, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = i;
    return numbers;
}

Partition partition_zero(Pool *pool, uint32_t states) {
    return (Partition){states, states, 1, identity(pool, states)};
}

Partition partition_one(Pool *pool, uint32_t states) {
    return (Partition){states, 1, states, NEW_ARRAY(pool, block_id, states)};
}

int partition_order(const Partition *a, const Partition *b) {
    assert(a->states == b->states);

    if (a->blocks != b->blocks)
        return a->blocks > b->blocks ? -1 : 1;
    for (state_id state = 0; state < a->states; state++)
        if (a->block[state] != b->block[state])
            return a->block[state] < b->block[state] ? -1 : 1;
    return 0;
}

Partition partition_product(Pool *pool, const Partition *a, const Partition *b) {
    assert(a->states == b->states);

    uint32_t *labels = NEW_ARRAY(pool, uint32_t, a->states);
    Pool *scratch = pool_new(pool);
    Keys pairs = keys_new(scratch, 1);
    for (state_id state = 0; state < a->states; state++)
        labels[state] = keys_intern_pair(&pairs, a->block[state], b->block[state]);
    pool_free(scratch);
    return normalize(pool, labels, a->states);
}

bool product_is_zero(Pool *pool, const Partition *a, const Partition *b) {
    assert(a->states == b->states);

    if (a->largest > b->blocks || b->largest > a->blocks)
        return false;
    Pool *scratch = pool_new(pool);
    Keys pairs = keys_new(scratch, 1);
    state_id state = 0;
    while (state < a->states && keys_intern_pair(&pairs, a->block[state], b->block[state]) == state)
        state++;
    pool_free(scratch);
    return state == a->states;
}

/* For each state, the first state of its block. */
static state_id *leaders_of(Pool *pool, const Partition *partition) {
    state_id *first = NEW_ARRAY(pool, state_id, partition->blocks),
             *leader = NEW_ARRAY(pool, state_id, partition->states);
    for (state_id state = 0, seen = 0; state < partition->states; state++) {
        if (partition->block[state] == seen)
            first[seen++] = state;
        leader[state] = first[partition->block[state]];
    }
    pool_release(first);
    return leader;
}

static uint32_t find_root(uint32_t *parent, uint32_t item) {
    while (parent[item] != item)
        item = parent[item] = parent[parent[item]];
    return item;
}

Partition partition_sum(Pool *pool, const Partition *a, const Partition *b) {
    assert(a->states == b->states);

    uint32_t *parent = leaders_of(pool, a), *leader = leaders_of(pool, b);
    for (state_id state = 0; state < a->states; state++) {
        const uint32_t root = find_root(parent, state);
        parent[root] = find_root(parent, leader[state]);
    }
    for (state_id state = 0; state < a->states; state++)
        leader[state] = find_root(parent, state);
    pool_release(parent);
    return normalize(pool, leader, a->states);
}

bool partition_at_most(Pool *pool, const Partition *a, const Partition *b) {
    assert(a->states == b->states);

    if (a->blocks < b->blocks || a->largest > b->largest)
        return false;
    block_id *image = NEW_ARRAY(pool, block_id, a->blocks);
    state_id state = 0;
    for (block_id seen = 0; state < a->states; state++) {
        if (a->block[state] == seen)
            image[seen++] = b->block[state];
        if (image[a->block[state]] != b->block[state])
            break;
    }
    pool_release(image);
    return state == a->states;
}

Partition orthogonal_partition(Pool *pool, const Partition *partition) {
    uint32_t *labels = NEW_ARRAY(pool, uint32_t, partition->states),
             *seen = NEW_ARRAY(pool, uint32_t, partition->blocks);
    for (state_id state = 0; state < partition->states; state++)
        labels[state] = seen[partition->block[state]]++;
    pool_release(seen);
    return normalize(pool, labels, partition->states);
}

Partition partition_lift(Pool *pool, const Partition *base, const Partition *of_blocks) {
    assert(of_blocks->states == base->blocks);

    uint32_t *labels = NEW_ARRAY(pool, uint32_t, base->states);
    for (state_id state = 0; state < base->states; state++)
        labels[state] = of_blocks->block[base->block[state]];
    return normalize(pool, labels, base->states);
}

bool merge_partition(Congruence *congruence, const Partition *partition) {
    assert(partition->states == state_count(congruence->machine));

    state_id *leader = leaders_of(congruence->pool, partition);
    congruence->budget->spent += partition->states;
    state_id state = 0;
    while (state < partition->states &&
           (leader[state] == state || congruence_merge(congruence, leader[state], state)))
        state++;
    pool_release(leader);
    return state == partition->states;
}

typedef struct {
    const Partition *partition;
    Clauses rows; /* of one block, with their states as origins */
    const Clause *parted[2];
} ClosureTest;

static void inspect_overlap(void *context, uint32_t earlier, uint32_t later) {
    ClosureTest *test = context;
    const Clause *a = &test->rows.at[earlier], *b = &test->rows.at[later];
    if (!test->parted[0] &&
        test->partition->block[a->row.next] != test->partition->block[b->row.next]) {
        test->parted[0] = a;
        test->parted[1] = b;
    }
}

bool is_closed(Pool *pool, const Machine *machine, const Partition *partition,
               ClosureViolation *violation) {
    assert(partition->states == state_count(machine));

    Pool *scratch = pool_new(pool);
    const Classes blocks = classes_of_partition(scratch, partition->block, partition->states);
    ClosureTest test = {.partition = partition};
    Keys seen = keys_new(scratch, 2); /* rows that only repeat another need no look */
    for (block_id block = 0; block < blocks.count && !test.parted[0]; block++) {
        test.rows.count = 0;
        FOR_EACH_MEMBER (member, &blocks, block) {
            FOR_EACH_ROW (row, machine, *member) {
                if (row->next == NO_STATE)
                    continue;
                const word key[] = {block, pair_key(row->input, partition->block[row->next])};
                const uint32_t fresh = seen.count;
                if (keys_intern(&seen, key) == fresh)
                    PUSH(scratch, test.rows, (Clause){*row, *member, 0});
            }
        }
        for_each_clause_overlap(scratch, machine, &test.rows, inspect_overlap, &test);
    }
    const Clause *a = test.parted[0], *b = test.parted[1];
    if (a) {
        word *input = cube_new(pool, machine->inputs.layout);
        cube_intersect(machine->inputs.layout, input, input_cube(machine, a->row.input),
                       input_cube(machine, b->row.input));
        cube_pick_point(machine->inputs.layout, input);
        *violation = (ClosureViolation){{a->origin, b->origin}, {a->row.next, b->row.next}, input};
    }
    const bool closed = !a;
    pool_free(scratch);
    return closed;
}

const char *partition_string(Pool *pool, const Machine *machine, const Partition *partition) {
    Pool *scratch = pool_new(pool);
    const Classes blocks = classes_of_partition(scratch, partition->block, partition->states);
    Text text = text_new(pool);
    for (block_id block = 0; block < blocks.count; block++) {
        put(&text, block > 0 ? " " : "");
        put(&text, class_string(scratch, machine, &blocks, block));
    }
    pool_free(scratch);
    return text_string(&text);
}

typedef struct {
    Pool *pool;
    const Machine *machine;
    Place place;
    uint32_t *labels;
    bool *named;
} BlockReader;

/* `leader` is the first state of the block, or NO_STATE if there is none yet. */
static void put_in_block(BlockReader *r, Span name, state_id *leader) {
    const Names *states = &r->machine->states;
    const state_id state = names_find(states, name);
    if (state == NO_NAME)
        fail_at(r->pool, r->place, "unknown state '%.*s'%s", SPAN_ARGS(name),
                suggest_name(r->pool, name, states));
    if (r->named[state])
        fail_at(r->pool, r->place,
                "state %.*s is named twice, but the blocks of a partition do not overlap",
                SPAN_ARGS(name));
    r->named[state] = true;
    *leader = *leader == NO_STATE ? state : *leader;
    r->labels[state] = *leader;
}

/* Whether the word is no state, but several of one letter that are run together. */
static bool is_run_of_states(const Machine *machine, Span name) {
    for (size_t i = 0; i < name.length; i++)
        if (names_find(&machine->states, (Span){name.at + i, 1}) == NO_NAME)
            return false;
    return name.length > 1 && names_find(&machine->states, name) == NO_NAME;
}

state_id first_state_named(Pool *pool, const Machine *machine, Span text) {
    while (text.length > 0 && is_among(*text.at, " \t{(["))
        text = span_between(text.at + 1, span_end(text));
    const char *end = find_unquoted(text, " \t,;|})]");
    const Span name = unquote(pool, span_between(text.at, end ? end : span_end(text)));
    return names_find(&machine->states,
                      is_run_of_states(machine, name) ? (Span){name.at, 1} : name);
}

/* Where one word is a run, as in {AB, C}, each word is a block. */
static void read_group(BlockReader *r, Span group) {
    SpanVec words = {0};
    split_list(r->pool, group, &words);
    bool has_runs = false;
    for (size_t i = 0; i < words.count; i++)
        has_runs = has_runs || is_run_of_states(r->machine, words.at[i]);

    state_id leader = NO_STATE;
    for (const Span *name = words.at; name < VEC_END(words); name++) {
        r->place.position = name->at;
        leader = has_runs ? NO_STATE : leader;
        const bool is_run = is_run_of_states(r->machine, *name);
        for (size_t i = 0; i < (is_run ? name->length : 1); i++)
            put_in_block(r, is_run ? (Span){name->at + i, 1} : unquote(r->pool, *name), &leader);
    }
}

Partition parse_partition(Pool *pool, const Machine *machine, const char *text, Place place) {
    const uint32_t states = state_count(machine);
    const char *separators = ";|{}()[]";
    for (state_id state = 0; state < states; state++)
        if (strpbrk(state_name(machine, state), "()[]"))
            separators = ";|{}";

    place.text = text;
    BlockReader reader = {pool, machine, place, identity(pool, states),
                          NEW_ARRAY(pool, bool, states)};
    for (Span rest = span_of(text); rest.length > 0;) {
        const char *end = find_unquoted(rest, separators);
        read_group(&reader, span_between(rest.at, end ? end : span_end(rest)));
        rest = span_between(end ? end + 1 : span_end(rest), span_end(rest));
    }
    return normalize(pool, reader.labels, states);
}
