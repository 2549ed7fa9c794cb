#include "commands/run/figures.h"

#include <fsmtool.h>

Figures figures_new(Pool *pool) {
    return (Figures){.keys = names_new(pool)};
}

void set_figure(Figures *figures, const char *key, Figure figure) {
    Pool *pool = figures->keys.pool;
    if (figure.type == FIGURE_TEXT)
        figure.text = span_copy(pool, span_of(figure.text));
    RESERVE(pool, figures->values, figures->values.count + 1);
    figures->values.at[names_intern(&figures->keys, span_of(key))] = figure;
    figures->values.count = figures->keys.count;
}

const Figure *find_figure(const Figures *figures, const char *key) {
    const uint32_t id = names_find(&figures->keys, span_of(key));
    return id == NO_NAME ? NULL : &figures->values.at[id];
}

Figures copy_figures(Pool *pool, const Figures *figures) {
    Figures copy = figures_new(pool);
    for (uint32_t i = 0; i < figures->values.count; i++)
        set_figure(&copy, name_of(&figures->keys, i), figures->values.at[i]);
    return copy;
}

void add_ending(Figures *figures, const char *file, Status status, const Diagnostic *error,
                double seconds) {
    set_figure(figures, "version", (Figure){FIGURE_TEXT, .text = FSMT_VERSION});
    set_figure(figures, "file", (Figure){FIGURE_TEXT, .text = file});
    set_figure(figures, "status", (Figure){FIGURE_NUMBER, .number = status});
    if (status > STATUS_NO)
        set_figure(figures, "error", (Figure){FIGURE_TEXT, .text = error->message});
    set_figure(figures, "seconds", (Figure){FIGURE_REAL, .real = seconds});
}

void json_put_figures(JsonWriter *json, const Figures *figures) {
    json_begin_object(json, NULL, JSON_BLOCK);
    for (uint32_t i = 0; i < figures->values.count; i++) {
        const char *key = name_of(&figures->keys, i);
        const Figure *figure = &figures->values.at[i];
        switch (figure->type) {
        case FIGURE_NUMBER:
            json_put_number(json, key, figure->number);
            break;
        case FIGURE_REAL:
            json_put_literal(json, key, format_string(figures->keys.pool, "%.6f", figure->real));
            break;
        case FIGURE_FLAG:
            json_put_flag(json, key, figure->number);
            break;
        case FIGURE_TEXT:
            json_put_string(json, key, figure->text);
            break;
        }
    }
    json_end(json);
}
