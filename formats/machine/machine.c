#include "formats/machine/machine.h"

#include "formats/json/machine.h"
#include "formats/machine/specification.h"
#include "formats/recognise.h"
#include "formats/written/derive.h"
#include "formats/written/refit.h"

static _Noreturn void refuse(Pool *pool, const Source *source, const Conflicts *conflicts) {
    for (size_t i = 0; i < conflicts->count; i++)
        complain_at(pool, conflicts->at[i].place, "%s", conflicts->at[i].message);
    fail_at(pool, (Place){.file = source->name},
            "the specification is incompatible (%s); mend the rows, or let their order decide with "
            "--on-conflict first|last",
            counted(pool, conflicts->count, "conflict"));
}

/* Whether it says no more than a table of its rows would. */
static bool is_plain_table(const Written *written, const Boundary *boundary) {
    bool is_plain = !written->has_priority && !written->stays && !boundary->defaults.bits &&
                    boundary->parameters.list.count == 0 &&
                    written->unused.count + written->constant.count + written->groups.count == 0;
    for (const WrittenState *own = written->states.at; own < VEC_END(written->states); own++)
        is_plain = is_plain && !own->hold && !own->is_final && !own->is_placed &&
                   own->outputs.formulas.count == 0;
    for (size_t i = 0; i < written->transitions.count; i++) {
        const WrittenTransition *own = &written->transitions.at[i];
        is_plain = is_plain && own->source == FROM_STATE && !own->when && !own->after &&
                   !own->is_intended && own->outputs.formulas.count == 0;
    }
    return is_plain;
}

/* Moves what was written into the machine's pool. Of a contradictory machine it says too little. */
static void keep_written(const Specification *spec, bool has_conflicts) {
    Machine *machine = spec->machine;
    const bool is_plain = is_plain_table(spec->written, spec->boundary);
    machine->boundary = is_plain ? NULL : boundary_copy(machine->pool, spec->boundary);
    if (is_plain || has_conflicts)
        machine->written = NULL;
    else if (spec->has_blended_rows)
        machine->written = keep_wording(machine->pool, machine, machine, NULL)->written;
    else
        machine->written = written_copy(machine->pool, spec->written);
}

Conflicts finish_reading(Specification *spec, OnConflict on_conflict) {
    if (spec->written) {
        prepare_written(spec);
        add_written_rows(spec);
    }
    Conflicts found = {0};
    resolve_specification(spec, on_conflict, &found);
    if (spec->written)
        keep_written(spec, found.count > 0);
    return found;
}

Machine *read_machine(Pool *pool, const Source *source, const ReadOptions *options,
                      Conflicts *conflicts) {
    if (span_trim(source_span(source)).length == 0)
        fail_at(pool, (Place){.file = source->name, .line = 1}, "the file is empty");
    Specification spec = {.pool = pool_new(pool),
                          .source = source,
                          .parameter_values = options->parameter_values,
                          .unspecified = options->unspecified,
                          .on_conflict = options->on_conflict,
                          .goes_past_faults =
                              conflicts || options->on_conflict != CONFLICT_IS_ERROR};
    const Format *format =
        options->format ? options->format : recognise_machine_format(spec.pool, source);
    format->read_rows(pool, &spec);
    if (options->unspecified != UNSPECIFIED_AS_IN_FILE)
        spec.unspecified = options->unspecified;
    const Conflicts found = finish_reading(&spec, options->on_conflict);
    if (conflicts)
        *conflicts = found;
    else if (found.count > 0)
        refuse(pool, source, &found);
    pool_free(spec.pool);
    return spec.machine;
}

Machine *read_nested_machine(Pool *pool, const Source *source, Json value) {
    Specification spec = {.pool = pool_new(pool), .source = source};
    read_json_value(pool, &spec, value, &(JsonRemarks){0});
    const Conflicts found = finish_reading(&spec, CONFLICT_IS_ERROR);
    if (found.count > 0)
        refuse(pool, source, &found);
    pool_free(spec.pool);
    return spec.machine;
}
