#include "commands/run/folders.h"
#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "commands/steps/decomposition.h"
#include "draw/structure.h"
#include "explain/decomposition.h"
#include "formats/json/lattice.h"
#include "formats/json/network.h"
#include "fsm/timers.h"

/* The documents' formats come first, in the order of their table. */
static const char *const result_formats[] = {"text txt", "md",  "latex tex", "html",   "json",
                                             "svg",      "png", "pdf",       "dot gv", NULL};
enum { AS_JSON = 4 };

static size_t result_format(const Run *run) {
    return has(run, OPT_EXPLAIN) ? (size_t)(choose_document_format(run) - document_formats)
                                 : choose_format(run, result_formats, 0);
}

static Status run_lattice(Run *run, const Machine *machine, const DecomposeOptions *options) {
    const size_t format = result_format(run);
    const Machine *flat = without_timers(run->pool, machine);
    const Partitions users = parse_partitions(run->pool, flat, options);
    const Lattice lattice = list_lattice(run->pool, flat, begin_search(run));
    Text *text = begin_result(run);
    if (format < AS_JSON)
        document_formats[format].write(
            text, lattice_document(run->pool, flat, &lattice, &users, has(run, OPT_EXPLAIN)));
    else if (format == AS_JSON)
        write_lattice(text, flat, &lattice);
    else
        draw_lattice(text, flat, &lattice, picture_format(run, result_formats[format]));
    finish_result(run, text);
    summarize_lattice(run, &lattice);
    return STATUS_OK;
}

static const char *component_file(Pool *pool, const char *component, const Format *format) {
    return format_string(pool, "%s.%.*s", component, (int)strcspn(format->extensions, " "),
                         format->extensions);
}

/* Components are called by one or two small letters. */
static bool is_component_file(Pool *pool, const char *name) {
    const char *stem = stem_of_path(pool, name);
    const size_t length = strlen(stem);
    if (strcmp(stem, "outputs") != 0 &&
        (length > 2 || strspn(stem, "abcdefghijklmnopqrstuvwxyz") < length))
        return false;
    const Formats formats = formats_that_write(pool, DESIGN_MACHINE);
    for (size_t i = 0; i < formats.count; i++)
        if (strcmp(name, component_file(pool, stem, formats.at[i])) == 0)
            return true;
    return false;
}

/* They would be taken for parts of this network. */
static void warn_of_older_components(const Run *run, const FolderResult *folder) {
    Names written = names_new(run->pool);
    for (size_t i = 0; i < folder->count; i++)
        names_intern(&written, span_of(folder->at[i].name));
    Strings entries = {0};
    list_folder(run, option(run, OPT_OUTPUT), &entries);

    Text older = text_new(run->pool);
    for (size_t i = 0; i < entries.count; i++) {
        const char *name = last_part_of_path(entries.at[i]);
        if (is_component_file(run->pool, name) && names_find(&written, span_of(name)) == NO_NAME)
            put_format(&older, "%s%s", older.length > 0 ? ", " : "", name);
    }
    if (older.length > 0)
        warn_at(run->pool, (Place){.file = option(run, OPT_OUTPUT)},
                "older components lie here, which are no part of this network: %s",
                text_string(&older));
}

static void write_components(Run *run, const Network *network, const Format *format) {
    FolderResult folder = {0};
    for (size_t i = 0; i < network->components.count + (network->output_table.machine != NULL);
         i++) {
        const Component *component =
            i < network->components.count ? &network->components.at[i] : &network->output_table;
        const char *name = component_file(run->pool, component->name, format);
        write_machine(add_to_folder(run, &folder, name), component->machine, format);
    }
    write_network(add_to_folder(run, &folder, "network.json"), network);
    warn_of_older_components(run, &folder);
    write_folder(run, &folder);

    Text listing = text_new(run->pool);
    for (size_t i = 0; i < folder.count; i++)
        put_format(&listing, "%s%s", i > 0 ? ", " : "", folder.at[i].name);
    say(run, "wrote %s into %s", text_string(&listing), option(run, OPT_OUTPUT));
}

static void write_decomposition(Run *run, const Decomposition *d, size_t format) {
    Text *text = begin_result(run);
    if (format < AS_JSON)
        document_formats[format].write(text, network_document(run->pool, d, has(run, OPT_EXPLAIN)));
    else if (format == AS_JSON)
        write_network(text, d->network);
    else
        draw_blocks(text, d->network, picture_format(run, result_formats[format]));
    finish_result(run, text);
}

static Status run_decompose(Run *run) {
    const DecomposeOptions options = decompose_options(run);
    const bool is_one_text = has(run, OPT_LATTICE) || has(run, OPT_EXPLAIN);
    if (!is_one_text)
        name_result(run, "/");
    const bool to_folder = writes_to_folder(run);
    if (to_folder && is_one_text)
        fail(run->pool, STATUS_BAD_INPUT,
             "a folder takes the components of a decomposition; name a file instead");
    const Input input = open_input(run, 0, WANTS_MACHINE);
    const Format *part_format = to_folder ? choose_machine_format(run, input.format) : NULL;
    const size_t format = to_folder ? 0 : result_format(run);
    const Machine *machine = load_machine(run, &input);
    if (has(run, OPT_LATTICE))
        return run_lattice(run, machine, &options);
    const Decomposition d = decompose(run->pool, machine, &options, begin_search(run));
    if (d.network)
        give_design(run, network_design(d.network));
    if (d.network && to_folder)
        write_components(run, d.network, part_format);
    else if (wants_text(run) && (d.network || has(run, OPT_EXPLAIN)))
        write_decomposition(run, &d, format);
    return summarize_decomposition(run, &d);
}

const Command decompose_command = {
    .name = "decompose",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "take a machine apart into smaller ones",
    .description =
        "Finds components, in series or side by side, with the fewest flip-flops and then\n"
        "the fewest states; the status is 1 if there are none. The result is text, md,\n"
        "latex, html, a picture, or json that other commands read. With -o FOLDER/, each\n"
        "component gets a file.\n",
    .groups = OF_BLOCKS | OF_EFFORT | OF_MACHINE_FILES,
    .formats = "text md latex html json svg png pdf dot",
    .examples = "fsmtool decompose traffic-light.json --parallel -o parts/\n"
                "fsmtool decompose serial.txt --partition '1,2;3,4,5' --explain\n"
                "fsmtool decompose parallel.txt --lattice -o lattice.svg\n",
    .takes_folder = true,
    .run = run_decompose,
};
