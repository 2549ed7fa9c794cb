/* The rows of the tables, as the search in the C code meets them. */
#include "codegen/check/lookup.h"

static void list_table_rows(void *code, state_id state, uint32_t timer, Alternatives *list) {
    const LookupTables *tables = code;
    const LookupEntry *entry = &tables->entries[state];
    for (uint32_t i = entry->first; i < entry->end; i++) {
        const LookupRow *row = &tables->rows.at[i];
        if (timer < row->after)
            continue;
        cover_add(&list->products, row->input);
        end_alternative(list, (CodeEffect){.next = row->next}, row->outputs);
    }

    const uint32_t waited = timer + (timer < entry->limit);
    cover_add(&list->products, list->products.layout->full);
    end_alternative(list, (CodeEffect){state, .next_timer = waited}, entry->outputs);
}

void check_lookup(const Unit *unit, const LookupTables *tables, DueMachine due) {
    LookupTables searched = *tables;
    require_obligations(unit, due, list_table_rows, &searched);
}
