/* Every encoding against every type of flip-flop. */
#include "encode/methods.h"
#include "encode/synthesis.h"

enum { MOST_BITS_COMPARED = 256 };

typedef struct {
    Pool *pool;
    const Machine *machine;
    const Effort *effort;
    Table *table;
    const char *winner;
    word least; /* its terms and literals */
} Contest;

/* Terms and literals. Without sharing, a term counts for each function that has it. */
static word cost_of(const Cover *cover, Sharing sharing) {
    word cost = 0;
    for (size_t i = 0; i < cover->count; i++) {
        uint32_t uses = 0;
        for (uint32_t output = 0; output < output_count(cover->layout); output++)
            uses += bit_test(cover_at(cover, i), output_bit(cover->layout, output));
        cost += pair_key(1, cube_binary_literals(cover->layout, cover_at(cover, i))) *
                (sharing == SHARE_TERMS ? 1 : uses);
    }
    return cost;
}

static void add_line(Contest *c, const char *name, SynthesisOptions options) {
    add_cell(c->table, name);
    for (const FlipFlop *type = flip_flops; type->name; type++) {
        Pool *scratch = pool_new(c->pool);
        options.encoding.flip_flops = type->name;
        const Synthesis s = synthesize(scratch, c->machine, &options, c->effort);
        const word cost = cost_of(&s.logic.cover, options.encoding.sharing);
        if (type == flip_flops)
            add_cell(c->table, format_string(c->pool, "%u", flip_flop_count(s.circuit)));
        add_cell(c->table, format_string(c->pool, "%u / %u", pair_first(cost), pair_second(cost)));
        if (!c->winner || cost < c->least) {
            c->least = cost;
            c->winner = format_string(c->pool, "%s codes in %s flip-flops", name, type->pins);
        }
        pool_free(scratch);
    }
}

/* Returns why the method is left out, if it is. */
static const char *add_method(Contest *c, const Method *method, SynthesisOptions options) {
    options.encoding.codes = NULL;
    options.encoding.name = method->name;
    const bool grows_with_states =
        strcmp(method->name, "one-hot") == 0 || strcmp(method->name, "johnson") == 0;
    if (grows_with_states && state_count(c->machine) > MOST_BITS_COMPARED)
        return "it needs very many flip-flops";
    const char *objection =
        method->propose ? method->propose(c->pool, c->machine, 0, c->effort).objection : NULL;
    if (!objection)
        add_line(c, method->name, options);
    return objection;
}

Document *compare_encodings(Pool *pool, const Machine *machine, const SynthesisOptions *options,
                            const Effort *effort) {
    Document *document = document_new(pool, "Encodings and flip-flops compared");
    Contest c = {.pool = pool, .machine = machine, .effort = effort, .table = table_new(pool, 1)};
    add_cell(c.table, "encoding");
    add_cell(c.table, "flip-flops");
    for (const FlipFlop *type = flip_flops; type->name; type++)
        add_cell(c.table, type->pins);
    c.table->columns = c.table->cells.count;
    add_paragraph(document, "Each cell has the product terms and their literals, %s.",
                  options->encoding.sharing == SHARE_TERMS
                      ? "with terms shared between the functions"
                      : "summed over the functions, each minimized alone");
    add_table(document, c.table);
    if (options->encoding.codes || machine->codes.count > 0)
        add_line(&c, "given", *options);
    for (const Method *method = encoding_methods; method->name; method++) {
        const char *objection = add_method(&c, method, *options);
        if (objection)
            add_paragraph(document, "The %s encoding is left out, since %s.", method->name,
                          objection);
    }
    add_paragraph(document, "The least logic is that of %s.", c.winner ? c.winner : "none");
    return document;
}
