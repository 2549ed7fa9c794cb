/* Few decisions for a state's rows: a binary decision diagram in which equal parts are shared. A
 * path ends as soon as one next state and output will do for all rows that are left, which uses the
 * don't-cares. The order of the bits is improved by sifting, and where the bits are few, the least
 * free tree, found by dynamic programming over cubes, competes with it. */
#include "draw/asm/chart.h"

#include "logic/expr/print.h"
#include "logic/sets.h"

/* More steps try more orders. The free tree takes 3^n cubes for n bits. */
enum { SIFTING_STEPS = 300000, MOST_STEPS = 200000000, MOST_FREE_BITS = 6 };

typedef VEC(Row) RowList;

typedef struct {
    Pool *pool, *scratch;
    const Machine *machine;
    Cover inputs;   /* that the rows' own `input` numbers */
    IndexVec order; /* of the bits that some row reads */
    word *path, *joined;
    Keys solved;     /* paths, of the free tree */
    VEC(word) least; /* for each: the decisions, and the bit to begin with */
    AsmBlock block;
    uint64_t steps;
} DecisionSearch;

/* If one end serves all these rows, its outputs are left in `joined`. */
static bool have_one_end(DecisionSearch *s, const RowList *rows, state_id *next) {
    const Layout *outputs = s->machine->outputs.layout;
    cube_copy(outputs, s->joined, outputs->full);
    *next = NO_STATE;
    s->steps += rows->count + 1;
    for (const Row *row = rows->at; row < VEC_END(*rows); row++) {
        const bool is_other =
            s->machine->missing_is_distinct
                ? row > rows->at && row->next != *next
                : row->next != NO_STATE && *next != NO_STATE && row->next != *next;
        if (is_other || !cubes_meet(outputs, s->joined, output_cube(s->machine, row->output)))
            return false;
        cube_intersect(outputs, s->joined, s->joined, output_cube(s->machine, row->output));
        *next = MIN(*next, row->next);
    }
    return true;
}

static bool parts_rows(DecisionSearch *s, const RowList *rows, uint32_t bit) {
    unsigned common = LITERAL_ANY;
    for (size_t i = 0; i < rows->count && common; i++)
        common &= cube_get(cover_at(&s->inputs, rows->at[i].input), bit);
    s->steps += rows->count;
    return common == LITERAL_EMPTY;
}

static RowList rows_where(DecisionSearch *s, const RowList *rows, uint32_t bit, bool value) {
    RowList kept = {0};
    for (const Row *row = rows->at; row < VEC_END(*rows); row++)
        if (cube_get(cover_at(&s->inputs, row->input), bit) & literal_of(value))
            PUSH(s->scratch, kept, *row);
    cube_set(s->path, bit, literal_of(value));
    return kept;
}

static word least_tree(DecisionSearch *s, const RowList *rows) {
    const uint32_t id = keys_intern(&s->solved, s->path);
    if (id < s->least.count)
        return s->least.at[id];
    PUSH(s->scratch, s->least, pair_key(0, NO_BIT));
    state_id next;
    if (have_one_end(s, rows, &next))
        return s->least.at[id];

    word best = UINT64_MAX;
    for (const uint32_t *bit = s->order.at; bit < VEC_END(s->order); bit++) {
        if (!parts_rows(s, rows, *bit))
            continue;
        uint32_t decisions = 1;
        for (int value = 0; value <= 1; value++) {
            const RowList kept = rows_where(s, rows, *bit, value);
            decisions += pair_first(least_tree(s, &kept));
            pool_release(kept.at);
        }
        cube_set(s->path, *bit, LITERAL_ANY);
        best = MIN(best, pair_key(decisions, *bit));
    }
    return s->least.at[id] = best;
}

static uint32_t add_rows(DecisionSearch *s, const RowList *rows, bool is_free) {
    const Machine *machine = s->machine;
    AsmNode node = {0};
    if (have_one_end(s, rows, &node.next)) {
        if (!cube_is_full(machine->outputs.layout, s->joined))
            node.outputs = settings_of_cube(s->pool, &machine->outputs, s->joined);
        return add_asm_node(s->pool, machine, &s->block, node);
    }
    s->steps += s->block.nodes.count;
    if (s->steps > MOST_STEPS)
        fail(s->pool, STATUS_LIMIT, "a state's rows take too many decisions for a chart");

    size_t first = 0;
    while (!parts_rows(s, rows, s->order.at[first]))
        first++;
    const uint32_t bit = is_free ? pair_second(least_tree(s, rows)) : s->order.at[first];
    for (int value = 0; value <= 1; value++) {
        const RowList kept = rows_where(s, rows, bit, value);
        node.branches[value] = add_rows(s, &kept, is_free);
        pool_release(kept.at);
    }
    cube_set(s->path, bit, LITERAL_ANY);
    node.condition = expr_name(s->pool, name_of(&machine->inputs.names, bit));
    return add_asm_node(s->pool, machine, &s->block, node);
}

typedef struct {
    DecisionSearch *search;
    const RowList *rows;
    bool is_free;
    word cost; /* its decisions, and then its nodes; UINT64_MAX if they are too many */
} BlockTrial;

static void build_block(Pool *pool, void *context) {
    BlockTrial *trial = context;
    DecisionSearch *s = trial->search;
    s->pool = pool;
    s->block = (AsmBlock){0};
    cube_copy(s->inputs.layout, s->path, s->inputs.layout->full);
    add_rows(s, trial->rows, trial->is_free);
    trial->cost = s->block.nodes.count;
    for (size_t i = 0; i < s->block.nodes.count; i++)
        trial->cost += pair_key(s->block.nodes.at[i].condition != NULL, 0);
}

static word cost_of_block(DecisionSearch *s, const RowList *rows, bool is_free) {
    Pool *pool = pool_new(s->scratch);
    BlockTrial trial = {s, rows, is_free, UINT64_MAX};
    Diagnostic error;
    if (!attempt(pool, build_block, &trial, &error) && error.reason != REASON_LIMIT)
        fail_with(pool, &error);
    pool_free(pool);
    return trial.cost;
}

static void move_bit(DecisionSearch *s, size_t from, size_t to) {
    const uint32_t bit = s->order.at[from];
    REMOVE(s->order, from);
    INSERT(s->scratch, s->order, to, bit);
}

static word sift(DecisionSearch *s, const RowList *rows) {
    word best = cost_of_block(s, rows, false);
    for (word before = 0; best != before;) {
        before = best;
        for (size_t move = 0; move < s->order.count * s->order.count && s->steps < SIFTING_STEPS;
             move++) {
            const size_t from = move / s->order.count, to = move % s->order.count;
            move_bit(s, from, to);
            const word cost = from == to ? best : cost_of_block(s, rows, false);
            if (cost >= best)
                move_bit(s, to, from);
            best = MIN(best, cost);
        }
    }
    return best;
}

/* Those that most rows read come first. */
static void order_bits(DecisionSearch *s) {
    IndexVec readers = {0};
    for (uint32_t bit = 0; bit < s->inputs.layout->binary; bit++) {
        uint32_t count = 0;
        for (size_t i = 0; i < s->inputs.count; i++)
            count += cube_get(cover_at(&s->inputs, i), bit) != LITERAL_ANY;
        size_t place = readers.count;
        while (place > 0 && readers.at[place - 1] < count)
            place--;
        if (count == 0)
            continue;
        INSERT(s->scratch, readers, place, count);
        INSERT(s->scratch, s->order, place, bit);
    }
}

AsmBlock block_of_rows(Pool *pool, const Machine *machine, state_id state) {
    Pool *scratch = pool_new(pool);
    const Layout *layout = machine->inputs.layout;
    DecisionSearch s = {pool,
                        scratch,
                        machine,
                        state_inputs(scratch, machine, state),
                        .path = cube_new(scratch, layout),
                        .joined = cube_new(scratch, machine->outputs.layout),
                        .solved = keys_new(scratch, layout->words)};
    RowList rows = {0};
    FOR_EACH_ROW (row, machine, state)
        PUSH(scratch, rows, (Row){(cube_id)rows.count, row->next, row->output});
    if (machine->missing_is_distinct) {
        const Cover missing = cover_complement(scratch, &s.inputs);
        cover_append(&s.inputs, &missing);
        while (rows.count < s.inputs.count)
            PUSH(scratch, rows, (Row){(cube_id)rows.count, NO_STATE, FULL_CUBE});
    }

    order_bits(&s);
    const word ordered = sift(&s, &rows);
    const bool is_free =
        s.order.count <= MOST_FREE_BITS && cost_of_block(&s, &rows, true) < ordered;
    build_block(pool, &(BlockTrial){&s, &rows, is_free, 0});
    pool_free(scratch);
    return s.block;
}
