/* State merging with evidence, as in automata learning.
 *
 * Settled classes are known to stay apart. Each other class, in breadth-first order, is tried
 * against each of them. A merge implies merging the successors on every shared input, and fails if
 * outputs clash on the way. Of the merges that work, the one that confirms the most outputs is
 * made; if none does, the class is settled itself. A trial is undone from a log. */
#include "fsm/minimize/merging.h"

#define NONE UINT32_MAX

/* A class's rows are a linked list, to which a merge adds those that say something new. */
typedef struct {
    Row row;
    uint32_t next;
} Entry;

typedef struct {
    state_id absorbed, into;
    uint32_t head_before; /* of `into` */
} Union;

typedef struct {
    state_id a, b;
} Pair;

typedef struct {
    Pool *pool;
    const Machine *machine;
    Budget *budget;
    state_id *parent;
    uint32_t *head;
    bool *settled;
    VEC(Entry) entries;
    VEC(Union) log;
    VEC(Pair) implied;
} Merger;

static state_id find(const Merger *m, state_id state) {
    while (m->parent[state] != state)
        state = m->parent[state];
    return state;
}

static void add_entry(Merger *m, state_id state, Row row) {
    PUSH(m->pool, m->entries, (Entry){row, m->head[state]});
    m->head[state] = (uint32_t)m->entries.count - 1;
}

/* Moves the rows of one class to another. Returns false at a clash. */
static bool absorb(Merger *m, state_id into, state_id absorbed, uint64_t *evidence) {
    const uint32_t own_rows = m->head[into];
    PUSH(m->pool, m->log, (Union){absorbed, into, own_rows});
    m->parent[absorbed] = into;
    for (uint32_t i = m->head[absorbed]; i != NONE; i = m->entries.at[i].next) {
        const Row row = m->entries.at[i].row;
        bool known = false;
        for (uint32_t j = own_rows; j != NONE; j = m->entries.at[j].next) {
            const Row *own = &m->entries.at[j].row;
            m->budget->spent++;
            if (!inputs_meet(m->machine, row.input, own->input))
                continue;
            if (!outputs_agree(m->machine, row.output, own->output))
                return false;
            *evidence += row.output != FULL_CUBE && own->output != FULL_CUBE;
            if (row.next != NO_STATE && own->next != NO_STATE)
                PUSH(m->pool, m->implied, (Pair){own->next, row.next});
            known = known || (row.input == own->input &&
                              (row.output == own->output || row.output == FULL_CUBE) &&
                              (row.next == NO_STATE || own->next != NO_STATE));
        }
        if (!known)
            add_entry(m, into, row);
    }
    return true;
}

static bool try_merge(Merger *m, Pair first, uint64_t *evidence) {
    m->implied.count = m->log.count = 0;
    PUSH(m->pool, m->implied, first);
    for (size_t i = 0; i < m->implied.count; i++) {
        const Pair pair = m->implied.at[i];
        const state_id a = find(m, pair.a), b = find(m, pair.b);
        if (a == b)
            continue;
        if ((m->settled[a] && m->settled[b]) || !budget_spend(m->budget, 4) ||
            !absorb(m, m->settled[b] ? b : a, m->settled[b] ? a : b, evidence))
            return false;
    }
    return true;
}

static void undo(Merger *m, size_t entries_before) {
    while (m->log.count > 0) {
        const Union last = POP(m->log);
        m->parent[last.absorbed] = last.absorbed;
        m->head[last.into] = last.head_before;
    }
    m->entries.count = entries_before;
}

/* Returns whether the state's class joined a settled one. */
static bool join_best(Merger *m, const IndexVec *settled, state_id state) {
    const size_t entries = m->entries.count;
    state_id best = NO_STATE;
    uint64_t most = 0;
    for (size_t i = 0; i < settled->count && budget_spend(m->budget, 1); i++) {
        uint64_t evidence = 1;
        if (try_merge(m, (Pair){settled->at[i], state}, &evidence) && evidence > most) {
            most = evidence;
            best = settled->at[i];
        }
        undo(m, entries);
    }
    if (best != NO_STATE && try_merge(m, (Pair){best, state}, &most))
        return true;
    undo(m, entries);
    return false;
}

/* From reset, and then from each state that was not reached. */
static state_id *breadth_first_order(Pool *pool, const Machine *machine) {
    const uint32_t states = state_count(machine);
    state_id *order = NEW_ARRAY(pool, state_id, states);
    bool *seen = NEW_ARRAY(pool, bool, states);
    for (uint32_t start = 0, count = 0, next = 0; start <= states; start++) {
        const state_id root = start == 0 ? machine->reset : start - 1;
        if (!seen[root])
            seen[order[count++] = root] = true;
        for (; next < count; next++)
            FOR_EACH_ROW (row, machine, order[next])
                if (row->next != NO_STATE && !seen[row->next])
                    seen[order[count++] = row->next] = true;
    }
    return order;
}

Classes merge_greedily(Pool *pool, const Machine *machine, Budget *budget) {
    const uint32_t states = state_count(machine);
    Merger m = {.pool = pool_new(pool), .machine = machine, .budget = budget};
    m.parent = NEW_ARRAY(m.pool, state_id, states);
    m.head = NEW_ARRAY(m.pool, uint32_t, states);
    m.settled = NEW_ARRAY(m.pool, bool, states);
    RESERVE(m.pool, m.entries, machine->rows.count);
    for (state_id state = 0; state < states; state++) {
        m.parent[state] = state;
        m.head[state] = NONE;
        FOR_EACH_ROW (row, machine, state)
            add_entry(&m, state, *row);
    }
    const state_id *order = breadth_first_order(m.pool, machine);
    IndexVec settled = {0};
    for (uint32_t i = 0; i < states && !budget->exhausted; i++) {
        const state_id root = find(&m, order[i]);
        if (!m.settled[root] && !join_best(&m, &settled, root)) {
            m.settled[root] = true;
            PUSH(m.pool, settled, root);
        }
    }
    for (state_id state = 0; state < states; state++)
        m.parent[state] = find(&m, state);
    const Classes classes = classes_of_partition(pool, m.parent, states);
    pool_free(m.pool);
    return classes;
}
