/* A test suite, with what it guarantees and why. */
#include <inttypes.h>

#include "draw/written/outputs.h"
#include "explain/sequences/sequences.h"
#include "fsm/written/written.h"

enum { MOST_INPUTS_SHOWN = 1000 };

const char *suite_guarantee(Pool *pool, const TestSuite *suite) {
    const bool is_sampled = suite->is_tested || has_derived_ports(suite->table.machine);
    return format_string(pool, "any machine with at most %s that passes implements this one%s",
                         counted(pool, suite->bound, "state"),
                         is_sampled ? ", provided that it treats all inputs of a row alike" : "");
}

static Table *test_table(Pool *pool, const TestSuite *suite) {
    static const char *const headings[] = {"test", "inputs", "outputs", "states", NULL};
    const Machine *machine = suite->table.machine;
    Table *table = table_with_heading(pool, headings);
    table->has_sentences = true;
    for (size_t i = 0; i < suite->tests.count; i++) {
        const IndexVec *test = &suite->tests.at[i];
        Strings outputs = {0}, states = {0};
        state_id state = machine->reset;
        PUSH(pool, states, state_name(machine, state));
        for (size_t clock = 0; clock < test->count; clock++) {
            const LetterEntry entry = entry_at(&suite->table, state, test->at[clock]);
            state = entry.next;
            PUSH(pool, outputs, output_string(pool, machine, entry.output));
            PUSH(pool, states, state_name(machine, state));
        }
        const Sequence inputs = declared_letters(pool, &suite->table, test);
        add_cell(table, format_string(pool, "%zu", i + 1));
        add_cell(table, sequence_string(pool, &inputs));
        add_cell(table, join_items(pool, &outputs, ", "));
        add_cell(table, join_items(pool, &states, " "));
    }
    return table;
}

void add_suite(Document *document, const TestSuite *suite) {
    Pool *pool = document->pool;
    if (suite->tests.count == 0) {
        add_text(document, "No output is specified, so there is nothing to test.");
        return;
    }
    add_paragraph(document, "The suite has %s from reset, with %s in all. It is complete: %s.",
                  counted(pool, suite->tests.count, "test"), counted(pool, suite->inputs, "input"),
                  suite_guarantee(pool, suite));
    if (suite->proof.cliques.count > 0)
        add_text(
            document,
            "The proof counts states. From each state, every path is followed until it has met "
            "states that can be told apart more often than a machine of that size has room "
            "for. The tests tell those apart, so the path has come to some state twice, and a "
            "longer one could show nothing new.");
    else
        add_text(
            document,
            "The tests reach each state, and tell each two apart by their outputs. So a "
            "machine that passes has those states. Then each transition is taken, and where it "
            "leads is told from all other states; with extra states, so is all that follows "
            "for as many clocks. Once a transition is known to be right, what has been tested "
            "after it counts for the state that it enters, so one test serves many.");
    if (suite->inputs <= MOST_INPUTS_SHOWN)
        add_table(document, test_table(pool, suite));
    else
        add_text(document, "The tests are too many to show.");
}
