/* Flow tables and their essential hazards, as the textbooks set them. */
#ifndef EXPLAIN_ASYNCHRONOUS_FLOW_TABLES_H
#define EXPLAIN_ASYNCHRONOUS_FLOW_TABLES_H

#include "base/document/document.h"
#include "encode/asynchronous/flow_table.h"
#include "encode/circuit.h"

enum { MOST_LINES_LISTED = 64 }; /* of races or hazards */

/* "x1 x2": the names from `first` on. */
const char *signal_list(Pool *pool, const Names *names, uint32_t first);
const char *state_variable_list(Pool *pool, const Circuit *circuit);
/* Y1 for y1, and Q+ for Q; or a latch's pin, such as y1.S. */
const char *excitation_name(Pool *pool, const Circuit *circuit, uint32_t bit, uint32_t pin);
/* An entry, in brackets if it is stable, and otherwise set in as far. */
const char *flow_entry(Pool *pool, const char *name, bool is_stable);
/* Adds the heading of each column, in Gray order. */
void add_input_headings(Table *table, const Ports *inputs);

typedef struct {
    const char *code_heading; /* NULL leaves the codes out */
    bool hides_outputs;
    const char *const *marks; /* if not NULL, for each cell what stands for its dash, or NULL */
} FlowTableStyle;

/* The table, or a sentence if it is too large to read. */
void add_flow_table(Document *document, const FlowTable *table, FlowTableStyle style);

/* "in a under 00, when x1 rises" */
const char *describe_essential_hazard(Pool *pool, const FlowTable *table,
                                      const EssentialHazard *hazard);
void add_essential_hazards(Document *document, const FlowTable *table,
                           const EssentialHazards *hazards, bool is_worked);
/* The table, and if it has fewer lines than `count`, how many are left out. */
void add_listed_lines(Document *document, const Table *table, size_t count);

#endif
