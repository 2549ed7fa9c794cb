#include "commands/run/inputs.h"
#include "commands/run/results.h"
#include "edit/changes.h"
#include "edit/outline.h"
#include "edit/text/revise.h"
#include "edit/values.h"
#include "explain/exercise/task_file.h"
#include "explain/marking/answer.h"
#include "formats/formats.h"

/* The first of its extensions, or NULL. */
static const char *usual_extension(Pool *pool, const Format *format) {
    const char *list = format->extensions;
    return list && *list ? span_copy(pool, (Span){list, strcspn(list, " ")}) : NULL;
}

/* The folder of a batch asks for none. */
static bool asks_for_format(const Run *run) {
    return has(run, OPT_TO) || (has(run, OPT_OUTPUT) && !run->result_stem);
}

/* A text that keeps its format keeps its ending, as Markdown around a diagram must. */
static void name_revised_text(const Run *run, const Input *input, const Format *format) {
    if (!run->result_stem)
        return;
    const char *name = last_part_of_path(input->name),
               *extension = usual_extension(run->pool, format);
    if (format == input->format)
        name_result(run, name + strlen(stem_of_path(run->pool, name)));
    else if (!has(run, OPT_TO))
        name_result(run, format_string(run->pool, ".%s", extension ? extension : "txt"));
}

static Status run_outline(Run *run) {
    refuse_option(run, OPT_TO, "an outline, which is JSON");
    name_result(run, ".json");
    const Input given = open_text(run, 0);
    const bool may_be_other = !given.format && !has(run, OPT_FROM);
    Text *text = begin_result(run);
    JsonWriter json = json_writer(text);
    json_begin_object(&json, NULL, JSON_BLOCK);
    if (may_be_other && is_task(&given.source)) {
        json_put_string(&json, "kind", "task");
    } else if (may_be_other && is_answer(run->pool, &given.source)) {
        json_put_string(&json, "kind", "answer");
    } else {
        const Input input = recognise_text(run, given, WANTS_ANY);
        run->feedback = FEEDBACK_TAKEN;
        json_put_outline(run->pool, &json, load_keeping_text(run, &input));
        json_put_string(&json, "format", input.format->name);
        json_put_optional(&json, "extension", usual_extension(run->pool, input.format));
    }
    json_end(&json);
    finish_result(run, text);
    return STATUS_OK;
}

static Json change_given(const Run *run, size_t index) {
    const Span text = span_of(run->arguments.values[OPT_CHANGE].at[index]);
    return json_parse(run->pool, (Source[]){source_from_bytes(run->pool, "--change", text)});
}

/* Returns what was done beside what was asked. */
static Strings make_changes(const Run *run, Revision *revision) {
    const size_t count = run->arguments.values[OPT_CHANGE].count;
    if (revision->before.kind == DESIGN_FUNCTION) {
        const Pla *function = design_function(run->pool, revision->before);
        for (size_t i = 0; i < count; i++)
            function = changed_function(run->pool, function, change_given(run, i));
        revision->after = function_design(function);
        return (Strings){0};
    }

    Sketch sketch = machine_as_sketch(run->pool, revision->before.machine);
    for (size_t i = 0; i < count; i++)
        change_sketch(&sketch, change_given(run, i));
    revision->after = machine_design(sketched_machine(run->pool, &sketch));
    revision->old_name = sketch.old_name;
    revision->new_name = sketch.new_name;
    return sketch.notes;
}

/* The format that is asked for; or else the input's, if that can hold the design. */
static RevisedText write_revision(Run *run, const Revision *revision, const Format **format) {
    const Format *own = revision->input->format;
    if (!revision->after.machine) {
        refuse_option(run, OPT_TO, "a function, whose values are written as a truth table");
        *format = &truth_table_format;
    } else {
        *format = choose_machine_format(run, own->write_rows ? own : &mermaid_format);
    }

    RevisedText revised = revised_text(run->pool, revision, *format);
    const bool is_asked = asks_for_format(run) || !revision->after.machine;
    const Format *const others[] = {&mermaid_format, &json_format};
    for (size_t i = 0; !revised.text && !is_asked && i < COUNT_OF(others); i++)
        revised = revised_text(run->pool, revision, *format = others[i]);
    if (!revised.text)
        fail(run->pool, STATUS_BAD_INPUT,
             "the format %s cannot hold all of this design; mermaid and json hold any machine",
             (*format)->name);
    return revised;
}

static Status run_edit(Run *run) {
    if (has(run, OPT_OUTLINE))
        return run_outline(run);
    const Input input = open_input(run, 0, WANTS_ANY);
    if (input.kind != DESIGN_MACHINE && input.kind != DESIGN_FUNCTION)
        fail_at(run->pool, (Place){.file = input.name}, "this is %s, which is edited only as text",
                describe_kind(input.kind));
    load_keeping_text(run, &input);

    /* What is wrong with a text has been said, and its drafts are no one's concern. */
    const Listener listener = pool_listen(run->pool, (Listener){0});
    Revision revision = {&input, .before = load_for_revision(run->pool, &input, &(LoadOptions){0})};
    const Strings notes = make_changes(run, &revision);
    const Format *format = input.format;
    RevisedText revised = {input.source.text, false};
    if (has(run, OPT_CHANGE) || asks_for_format(run))
        revised = write_revision(run, &revision, &format);
    pool_listen(run->pool, listener);

    name_revised_text(run, &input, format);
    Text *text = begin_result(run);
    put(text, revised.text);
    finish_result(run, text);
    for (size_t i = 0; i < notes.count; i++)
        say(run, "%s", notes.at[i]);
    if (format != input.format && !asks_for_format(run))
        say(run, "the text is now written as %s, since as %s it could not be changed so",
            format->name, input.format->name);
    else if (format == input.format && revised.is_rewritten)
        say(run,
            "the text could not be changed in place, so it is written anew, with its comments");
    record_flag(run, "rewritten", revised.is_rewritten);
    record_text(run, "format", format->name);
    return STATUS_OK;
}

const Command edit_command = {
    .name = "edit",
    .operands = "[FILE]",
    .most_files = 1,
    .summary = "change states, arrows or values, and keep the rest of the text",
    .description =
        "Makes each --change, and writes the text again with its comments, and as far as can\n"
        "be with its spacing. A change is a JSON object whose \"do\" is add-state, set-state,\n"
        "remove-state, add-arrow, set-arrow, remove-arrow, set-cell, set-machine, set-value\n"
        "or set-function. The status is 1 if an arrow would apply together with another.\n",
    .writes = 1U << DESIGN_MACHINE,
    .examples = "fsmtool edit ctrl.kiss --change "
                "'{\"do\":\"set-state\",\"state\":\"idle\",\"name\":\"rest\"}'\n"
                "fsmtool edit ctrl.kiss --outline\n"
                "fsmtool edit ctrl.kiss --to mermaid\n",
    .run = run_edit,
};
