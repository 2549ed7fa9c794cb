/* Merging the rows of a state, by a method of our own. Clauses on equal inputs are joined through a
 * hash table. Those that then still overlap one with another action are laid over each other one at
 * a time, by cube difference. That can make exponentially many, so it stops at MAX_CUBES. */
#include "fsm/clauses.h"

#include <assert.h>

#include "base/limits.h"
#include "base/sort.h"
#include "logic/minimize.h"
#include "logic/overlaps.h"
#include "logic/sets.h"

enum {
    FEW_CLAUSES = 24, /* up to here, trying every pair is faster than building an index */
};

typedef struct {
    ClauseVisitor *visit;
    void *context;
} OverlapRelay;

static void relay_once(void *context, const TaggedCube *a, const TaggedCube *b) {
    const OverlapRelay *relay = context;
    if (a->tag < b->tag)
        relay->visit(relay->context, a->tag, b->tag);
}

void for_each_clause_overlap(Pool *pool, const Machine *machine, const Clauses *clauses,
                             ClauseVisitor *visit, void *context) {
    if (clauses->count <= FEW_CLAUSES) {
        for (uint32_t later = 1; later < clauses->count; later++)
            for (uint32_t earlier = 0; earlier < later; earlier++)
                if (inputs_meet(machine, clauses->at[earlier].row.input,
                                clauses->at[later].row.input))
                    visit(context, earlier, later);
        return;
    }
    TaggedCubes a = {0}, b = {0};
    for (uint32_t i = 0; i < clauses->count; i++) {
        PUSH(pool, a, (TaggedCube){input_cube(machine, clauses->at[i].row.input), i});
        PUSH(pool, b, a.at[i]);
    }
    for_each_overlap(pool, machine->inputs.layout, &a, &b, relay_once,
                     &(OverlapRelay){visit, context});
    pool_release(a.at);
    pool_release(b.at);
}

static void add_clause_on(Pool *pool, Machine *machine, Clauses *clauses, Clause clause,
                          const Cover *inputs) {
    for (size_t i = 0; i < inputs->count; i++) {
        clause.row.input = keys_intern(&machine->input_cubes, cover_at(inputs, i));
        PUSH(pool, *clauses, clause);
    }
}

void add_clause_outside(Pool *pool, Machine *machine, Clauses *clauses, Clause clause,
                        const Cover *taken) {
    if (taken->count == 0) {
        PUSH(pool, *clauses, clause);
        return;
    }
    Cover rest = cover_new(pool, machine->inputs.layout);
    cover_add_difference(pool, &rest, input_cube(machine, clause.row.input), taken);
    add_clause_on(pool, machine, clauses, clause, &rest);
    cover_release(&rest);
}

typedef struct {
    Pool *pool;
    Machine *machine;
    const NextJoin *next;
    word *both; /* the inputs that the two clauses last compared share */
    const Clauses *clauses;
    bool *tangled; /* for each clause: it overlaps one that acts otherwise */
} ClauseMerge;

/* Makes `into` do what both clauses do, on the inputs that they share. */
static bool join_clauses(const ClauseMerge *merge, Clause *into, const Clause *other) {
    assert(inputs_meet(merge->machine, into->row.input, other->row.input));

    Machine *machine = merge->machine;
    const Row a = into->row, b = other->row;
    cube_intersect(machine->inputs.layout, merge->both, input_cube(machine, a.input),
                   input_cube(machine, b.input));
    if (a.next == NO_STATE)
        into->row.next = b.next;
    else if (b.next != NO_STATE && b.next != a.next)
        into->row.next =
            merge->next ? merge->next->join(merge->next->context, a.next, b.next) : CLASH;
    if (into->row.next == CLASH || !outputs_agree(machine, a.output, b.output))
        return false;
    into->row.input = keys_intern(&machine->input_cubes, merge->both);
    into->row.output = join_outputs(machine, a.output, b.output);
    into->after = MAX(into->after, other->after);
    return true;
}

static bool act_alike(const Clause *a, const Clause *b) {
    return same_action(&a->row, &b->row) && a->after == b->after;
}

static bool join_equal_inputs(const ClauseMerge *merge, Clauses *clauses) {
    Keys inputs = keys_new(merge->pool, 1);
    for (size_t i = 0; i < clauses->count; i++) {
        const Clause clause = clauses->at[i];
        const uint32_t fresh = inputs.count, first = keys_intern_pair(&inputs, 0, clause.row.input);
        if (first == fresh)
            clauses->at[first] = clause;
        else if (!act_alike(&clauses->at[first], &clause) &&
                 !join_clauses(merge, &clauses->at[first], &clause))
            return false;
    }
    clauses->count = inputs.count;
    return true;
}

static void mark_tangled(void *context, uint32_t earlier, uint32_t later) {
    const ClauseMerge *merge = context;
    if (!act_alike(&merge->clauses->at[earlier], &merge->clauses->at[later]))
        merge->tangled[earlier] = merge->tangled[later] = true;
}

/* Adds a clause to pieces that are merged already. Where it meets one, whichever of the two says
 * less gives way; if each says something of its own, both give way to their join. */
static bool lay_over(const ClauseMerge *merge, Clauses *pieces, Clause clause) {
    Machine *machine = merge->machine;
    Cover own = cover_new(merge->pool, machine->inputs.layout), yielded = own;
    cover_add(&own, input_cube(machine, clause.row.input));
    Clauses result = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        const Clause piece = pieces->at[i];
        if (!inputs_meet(machine, piece.row.input, clause.row.input) ||
            act_alike(&piece, &clause)) {
            PUSH(merge->pool, result, piece);
            continue;
        }
        Clause joined = piece;
        if (!join_clauses(merge, &joined, &clause))
            return false;
        if (act_alike(&joined, &piece))
            PUSH(merge->pool, result, piece);
        else
            add_clause_outside(merge->pool, machine, &result, piece, &own);
        if (!act_alike(&joined, &clause))
            cover_add(&yielded, input_cube(machine, piece.row.input));
        if (!act_alike(&joined, &piece) && !act_alike(&joined, &clause))
            PUSH(merge->pool, result, joined);
    }
    add_clause_outside(merge->pool, machine, &result, clause, &yielded);
    if (result.count > MAX_CUBES)
        fail(merge->pool, STATUS_LIMIT,
             "the overlapping rows of one state cut each other into more than the limit of %d rows",
             MAX_CUBES);
    cover_release(&own);
    cover_release(&yielded);
    pool_release(pieces->at);
    *pieces = result;
    return true;
}

bool merge_clauses(Pool *pool, Machine *machine, Clauses *clauses, const NextJoin *next,
                   word *clash) {
    Pool *scratch = pool_new(pool);
    ClauseMerge merge = {scratch, machine, next, cube_new(scratch, machine->inputs.layout),
                         clauses, NULL};
    bool agreed = join_equal_inputs(&merge, clauses);
    merge.tangled = NEW_ARRAY(scratch, bool, clauses->count);
    if (agreed)
        for_each_clause_overlap(scratch, machine, clauses, mark_tangled, &merge);
    Clauses pieces = {0};
    size_t kept = 0;
    for (size_t i = 0; agreed && i < clauses->count; i++) {
        if (merge.tangled[i])
            agreed = lay_over(&merge, &pieces, clauses->at[i]);
        else
            clauses->at[kept++] = clauses->at[i];
    }
    clauses->count = kept;
    for (size_t i = 0; agreed && i < pieces.count; i++)
        PUSH(pool, *clauses, pieces.at[i]);
    if (!agreed && clash)
        cube_copy(machine->inputs.layout, clash, merge.both);
    pool_free(scratch);
    return agreed;
}

static bool has_repeated_action(const Clauses *clauses) {
    for (size_t later = 1; later < clauses->count; later++)
        for (size_t earlier = 0; earlier < later; earlier++)
            if (act_alike(&clauses->at[earlier], &clauses->at[later]))
                return true;
    return false;
}

void shorten_clauses(Pool *pool, Machine *machine, Clauses *clauses) {
    if (is_symbolic(&machine->inputs) ||
        (clauses->count <= FEW_CLAUSES && !has_repeated_action(clauses)))
        return;
    Pool *scratch = pool_new(pool);
    Keys actions = keys_new(scratch, 2);
    Clauses firsts = {0};
    Cover *inputs = NEW_ARRAY(scratch, Cover, clauses->count);
    for (size_t i = 0; i < clauses->count; i++) {
        const Clause *clause = &clauses->at[i];
        const word key[] = {pair_key(clause->row.next, clause->row.output), clause->after};
        const uint32_t action = keys_intern(&actions, key);
        if (action == firsts.count) {
            PUSH(scratch, firsts, *clause);
            inputs[action] = cover_new(scratch, machine->inputs.layout);
        }
        cover_add(&inputs[action], input_cube(machine, clause->row.input));
    }
    clauses->count = 0;
    for (size_t action = 0; action < firsts.count; action++) {
        if (inputs[action].count > 1)
            inputs[action] = simplify_cover(scratch, &inputs[action], NULL);
        add_clause_on(pool, machine, clauses, firsts.at[action], &inputs[action]);
    }
    pool_free(scratch);
}

typedef struct {
    const Machine *machine;
    Clause clause;
} SortedClause;

static int compare_inputs(const Machine *machine, const Clause *a, const Clause *b) {
    return cube_compare(machine->inputs.layout, input_cube(machine, a->row.input),
                        input_cube(machine, b->row.input));
}

static int compare_sortables(const void *a, const void *b) {
    const SortedClause *first = a, *second = b;
    return compare_inputs(first->machine, &first->clause, &second->clause);
}

void sort_clauses(Pool *pool, const Machine *machine, Clauses *clauses) {
    size_t sorted = 1;
    while (sorted < clauses->count &&
           compare_inputs(machine, &clauses->at[sorted - 1], &clauses->at[sorted]) <= 0)
        sorted++;
    if (sorted >= clauses->count)
        return;
    SortedClause *items = NEW_ARRAY(pool, SortedClause, clauses->count);
    for (size_t i = 0; i < clauses->count; i++)
        items[i] = (SortedClause){machine, clauses->at[i]};
    sort_stably(items, clauses->count, sizeof *items, compare_sortables);
    for (size_t i = 0; i < clauses->count; i++)
        clauses->at[i] = items[i].clause;
    pool_release(items);
}
