/* A table of text, to be shown on its own or in a document. */
#ifndef BASE_DOCUMENT_TABLE_H
#define BASE_DOCUMENT_TABLE_H

#include <assert.h>

#include "base/text.h"
#include "base/vec.h"

/* Cells row by row; the first row is the heading. It borrows the strings that it is given. */
typedef struct {
    Pool *pool;
    size_t columns;
    VEC(const char *) cells;
    bool has_sentences; /* which a page sets flush left */
} Table;

Table *table_new(Pool *pool, size_t columns);
/* With those cells, which are ended by NULL, for its heading. */
Table *table_with_heading(Pool *pool, const char *const *heading);
void add_cell(Table *table, const char *text);

static inline size_t table_rows(const Table *table) {
    return table->columns > 0 ? table->cells.count / table->columns : 0;
}

static inline const char *table_cell(const Table *table, size_t row, size_t column) {
    assert(row < table_rows(table) && column < table->columns);
    return table->cells.at[row * table->columns + column];
}

/* The characters in the longest cell of each column. */
size_t *table_widths(Pool *pool, const Table *table);
/* Columns two blanks apart, with a line under the heading if `ruled`. */
void put_table(Text *text, const Table *table, bool ruled);

#endif
