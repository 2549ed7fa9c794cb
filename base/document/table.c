#include "base/document/table.h"

#include <assert.h>

#include "base/utf8.h"

enum { COLUMN_GAP = 2 };

Table *table_new(Pool *pool, size_t columns) {
    Table *table = NEW(pool, Table);
    *table = (Table){.pool = pool, .columns = columns};
    return table;
}

Table *table_with_heading(Pool *pool, const char *const *heading) {
    size_t columns = 0;
    while (heading[columns])
        columns++;
    Table *table = table_new(pool, columns);
    for (; *heading; heading++)
        add_cell(table, *heading);
    return table;
}

void add_cell(Table *table, const char *text) {
    assert(text);
    PUSH(table->pool, table->cells, text);
}

size_t *table_widths(Pool *pool, const Table *table) {
    assert(table->cells.count == table_rows(table) * table->columns);
    size_t *widths = NEW_ARRAY(pool, size_t, table->columns);
    for (size_t i = 0; i < table->cells.count; i++) {
        const size_t width = utf8_count(table->cells.at[i], strlen(table->cells.at[i]));
        widths[i % table->columns] = MAX(widths[i % table->columns], width);
    }
    return widths;
}

void put_table(Text *text, const Table *table, bool ruled) {
    size_t *widths = table_widths(text->pool, table);
    for (size_t row = 0; row < table_rows(table); row++) {
        size_t filled = table->columns;
        while (filled > 1 && !*table_cell(table, row, filled - 1))
            filled--;
        for (size_t column = 0; column < filled; column++)
            put_padded(text, table_cell(table, row, column),
                       column + 1 < filled ? widths[column] + COLUMN_GAP : 0);
        put_char(text, '\n');

        for (size_t column = 0; ruled && row == 0 && column < table->columns; column++) {
            put_repeated(text, '-', widths[column]);
            put(text, column + 1 < table->columns ? "  " : "\n");
        }
    }
    pool_release(widths);
}
