#include "encode/encoding.h"

#include "base/limits.h"
#include "base/words.h"
#include "fsm/code_book.h"

static CodeBook *users_codes(Pool *pool, const Machine *machine, const EncodingOptions *options) {
    const Place place = {.file = "--codes"};
    SpanVec items = {0};
    split_list(pool, span_of(options->codes), &items);
    if (items.count == 0)
        fail_at(pool, place, "expected codes such as a=00,b=01");
    CodeBook *book =
        options->bits ? code_book_of_width(pool, &machine->states, options->bits) : NULL;
    for (size_t i = 0; i < items.count; i++) {
        Span name, code;
        split_assignment(pool, items.at[i], place, &name, &code);
        const state_id state = names_find(&machine->states, name);
        if (state == NO_NAME)
            fail_at(pool, place, "unknown state '%.*s'%s", SPAN_ARGS(name),
                    suggest_name(pool, name, &machine->states));
        book = book ? book : code_book_new(pool, &machine->states, code, place);
        code_book_set(book, state, code, place);
    }
    return book;
}

static CodeBook *files_codes(Pool *pool, const Machine *machine, uint32_t bits) {
    const Layout *layout = machine->codes.layout;
    CodeBook *book = code_book_of_width(pool, &machine->states, bits ? bits : layout->binary);
    for (state_id state = 0; state < state_count(machine); state++)
        if (state_code(machine, state))
            code_book_set(book, state,
                          span_of(cube_string(pool, layout, state_code(machine, state))), NOWHERE);
    return book;
}

Cover encode_states(Pool *pool, const Machine *machine, const EncodingOptions *options) {
    static const char *const methods[] = {"binary", NULL};
    if (options->name)
        parse_choice(pool, span_of(options->name), methods, NOWHERE, "--encoding");
    if (options->bits > MAX_PORTS)
        fail(pool, STATUS_LIMIT, "more than the limit of %d flip-flops", MAX_PORTS);
    const uint32_t fewest = bits_to_number(state_count(machine));
    CodeBook *book =
        options->codes ? users_codes(pool, machine, options)
        : machine->codes.count > 0 && !options->name
            ? files_codes(pool, machine, options->bits)
            : code_book_of_width(pool, &machine->states, options->bits ? options->bits : fewest);
    if (book->codes.layout->binary < fewest)
        fail(pool, STATUS_BAD_INPUT, "too few bits: %u states need codes of at least %u, not %u",
             state_count(machine), fewest, book->codes.layout->binary);
    code_book_complete(book);
    return book->codes;
}
