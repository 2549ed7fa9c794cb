/* State merging with evidence, as in automata learning.
 *
 * Settled classes are known to stay apart. Each other class, in breadth-first order, is tried
 * against each of them. A merge implies merging the successors on every shared input, and fails if
 * outputs clash on the way. Of the merges that work, the one that confirms the most outputs is
 * made; if none does, the class is settled itself. */
#include "fsm/minimize/incomplete/merging.h"

#include "fsm/congruence.h"

static bool not_both_settled(void *context, const Congruence *congruence, state_id a, state_id b) {
    (void)context;
    return !(congruence->members[a].settled && congruence->members[b].settled);
}

/* Returns whether the state's class joined a settled one. */
static bool join_best(Congruence *congruence, const IndexVec *settled, state_id state) {
    const size_t mark = congruence_mark(congruence);
    state_id best = NO_STATE;
    uint64_t most = 0;
    for (size_t i = 0; i < settled->count && budget_spend(congruence->budget, 1); i++) {
        congruence->agreements = 1;
        if (congruence_merge(congruence, settled->at[i], state) && congruence->agreements > most) {
            most = congruence->agreements;
            best = settled->at[i];
        }
        congruence_undo(congruence, mark);
    }
    return best != NO_STATE && congruence_merge(congruence, best, state);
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
    Pool *scratch = pool_new(pool);
    Congruence *congruence = congruence_new(scratch, machine, true, budget);
    congruence->guard = not_both_settled;
    const state_id *order = breadth_first_order(scratch, machine);
    IndexVec settled = {0};
    for (uint32_t i = 0; i < states && !budget->exhausted; i++) {
        const state_id root = root_of(congruence, order[i]);
        if (!congruence->members[root].settled && !join_best(congruence, &settled, root)) {
            congruence->members[root].settled = true;
            PUSH(scratch, settled, root);
        }
    }
    class_id *block = NEW_ARRAY(scratch, class_id, states);
    for (state_id state = 0; state < states; state++)
        block[state] = root_of(congruence, state);
    const Classes classes = classes_of_partition(pool, block, states);
    pool_free(scratch);
    return classes;
}
