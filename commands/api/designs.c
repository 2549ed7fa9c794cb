/* Reading and writing designs, and what they are. */
#include "commands/api/call.h"
#include "commands/run/inputs.h"
#include "fsm/timers.h"

static void read_design(Call *call) {
    char *const *settings = call->context->settings;
    Pool *pool = call->pool, *text_pool = pool_new(pool);
    const char *name = call->argument ? span_copy(pool, span_of(call->argument)) : NULL;
    Source source;
    if (call->bytes.at)
        source = source_from_bytes(text_pool, name ? name : "", call->bytes);
    else
        source = source_read(text_pool, name);

    const Input input = recognise_input(text_pool, source, settings[OPT_FROM], WANTS_ANY);
    const char *set = settings[OPT_SET];
    const ParameterValues values = parse_parameter_values(pool, &set, set != NULL);
    const LoadOptions options = {settings[OPT_UNSPECIFIED],
                                 settings[OPT_ON_CONFLICT],
                                 NULL,
                                 &values,
                                 {.top = settings[OPT_TOP], .feedback = FEEDBACK_TAKEN}};
    hold_design(call, load_design(pool, &input, &options), input.name);
    if (!input.equations.is_open) {
        pool_free(text_pool);
        return;
    }

    /* A command may want another reading of this text, so it stays, for no run to free. */
    call->made->input = input;
    call->made->input.pool = NULL;
}

fsmt_design *fsmt_read(fsmt_context *context, const char *name, const char *bytes, size_t length) {
    const Call call = {context, .argument = name, .bytes = {length > 0 ? bytes : "", length}};
    return make_design(call, read_design);
}

fsmt_design *fsmt_read_file(fsmt_context *context, const char *path) {
    return make_design((Call){context, .argument = path}, read_design);
}

static void write_in_format(Call *call) {
    const Design design = call->design->design;
    const Formats formats = formats_that_write(call->pool, design.kind);
    write_design(&call->text, design,
                 parse_format(call->pool, call->argument, formats, "the format"));
}

const char *fsmt_write(fsmt_design *design, const char *format, size_t *length) {
    const char *text;
    make_text((Call){.design = design, .argument = format}, write_in_format, &text, length);
    return text;
}

fsmt_kind fsmt_kind_of(const fsmt_design *design) {
    static const fsmt_kind kinds[] = {[DESIGN_MACHINE] = FSMT_MACHINE,
                                      [DESIGN_NETWORK] = FSMT_NETWORK,
                                      [DESIGN_CIRCUIT] = FSMT_CIRCUIT,
                                      [DESIGN_FUNCTION] = FSMT_FUNCTION};
    return kinds[design->design.kind];
}

enum { NO_FIGURE = -1 };

static int64_t count_flip_flops(Design design) {
    if (!design.network)
        return design.circuit ? (int64_t)flip_flop_count(design.circuit) : NO_FIGURE;
    int64_t bits = 0;
    for (size_t i = 0; i < design.network->components.count; i++)
        bits += bits_to_number(state_count(design.network->components.at[i].machine));
    return bits;
}

/* Only the result of a search for a minimum has these, and each such has a lower bound. */
static int64_t figure_of_search(const Figures *figures, const char *name) {
    static const char *const of_searches[] = {"terms", "literals", "lower_bound", "proved"};
    const Figure *figure = find_figure(figures, name);
    for (size_t i = 0; figure && i < COUNT_OF(of_searches); i++)
        if (strcmp(name, of_searches[i]) == 0 && find_figure(figures, "lower_bound"))
            return (int64_t)figure->number;
    return NO_FIGURE;
}

int64_t fsmt_figure(const fsmt_design *design, const char *name) {
    if (!design)
        return NO_FIGURE;
    const Design held = design->design;
    if (strcmp(name, "inputs") == 0 || strcmp(name, "outputs") == 0)
        return (*name == 'i' ? input_names(held) : output_names(held))->count;
    if (strcmp(name, "states") == 0)
        return held.machine ? (int64_t)flat_state_count(held.machine) : NO_FIGURE;
    if (strcmp(name, "flip_flops") == 0)
        return count_flip_flops(held);
    if (strcmp(name, "components") == 0)
        return held.network ? (int64_t)held.network->components.count : NO_FIGURE;
    return figure_of_search(&design->figures, name);
}
