#include "decompose/quotient.h"

#include <assert.h>

#include "fsm/clauses.h"

Machine *quotient_machine(Pool *pool, const Machine *machine, const Partition *partition) {
    Machine *result = machine_like(pool, machine);
    result->kind = MEALY;
    result->states = names_numbered(pool, "block", partition->blocks);
    result->reset = partition->block[machine->reset];
    Clauses *rows = NEW_ARRAY(pool, Clauses, partition->blocks);
    for (state_id state = 0; state < state_count(machine); state++)
        FOR_EACH_ROW (row, machine, state)
            if (row->next != NO_STATE)
                PUSH(pool, rows[partition->block[state]],
                     (Clause){.row = {row->input, partition->block[row->next], FULL_CUBE}});
    for (block_id block = 0; block < partition->blocks; block++) {
        if (!merge_clauses(pool, result, &rows[block], NULL, NULL))
            fail(pool, STATUS_BUG, "a partition that was found to be closed is not");
        for (size_t i = 0; i < rows[block].count; i++)
            add_row(result, rows[block].at[i].row);
        end_state(result);
    }
    assert(machine_is_valid(pool, result));
    return result;
}
