/* The data, and the form in characters. */
#include "codegen/waveform.h"

#include "base/utf8.h"

Waveform *waveform_new(Pool *pool, size_t columns) {
    Waveform *waveform = NEW(pool, Waveform);
    *waveform =
        (Waveform){pool, .column_count = columns, .columns = NEW_ARRAY(pool, WaveColumn, columns)};
    return waveform;
}

Wave *add_wave(Waveform *waveform, const char *name, bool is_bus) {
    PUSH(waveform->pool, waveform->waves,
         (Wave){name, is_bus,
                .values = NEW_ARRAY(waveform->pool, const char *, waveform->column_count)});
    return &LAST(waveform->waves);
}

size_t wave_run_end(const Waveform *waveform, const Wave *wave, size_t first) {
    const char *value = wave->values[first];
    size_t end = first + 1;
    while (end < waveform->column_count &&
           (value && wave->values[end] ? strcmp(value, wave->values[end]) == 0
                                       : value == wave->values[end]))
        end++;
    return end;
}

static size_t characters_in(const char *string) {
    return string ? utf8_count(string, strlen(string)) : 0;
}

static size_t column_characters(const Waveform *w) {
    size_t width = 4;
    for (size_t column = 0; column < w->column_count; column++)
        width =
            MAX(width, characters_in(w->columns[column].label) + w->columns[column].squeezed + 1);
    for (const Wave *wave = w->waves.at; wave < w->waves.at + w->waves.count; wave++) {
        for (size_t first = 0, end; wave->is_bus && first < w->column_count; first = end) {
            end = wave_run_end(w, wave, first);
            width = MAX(width, characters_in(wave->values[first]) / (end - first) + 1);
        }
    }
    return width;
}

static void end_line(Text *text, Text *line) {
    while (line->length > 0 && line->bytes[line->length - 1] == ' ')
        line->length--;
    put_format(text, "%s\n", text_string(line));
    line->length = 0;
}

static void put_times(Text *line, const char *piece, size_t count) {
    while (count-- > 0)
        put(line, piece);
}

/* The upper or the lower of a bit's two lines. */
static void put_level(Text *line, const Waveform *w, const Wave *wave, bool upper, size_t width) {
    for (size_t first = 0, end; first < w->column_count; first = end) {
        end = wave_run_end(w, wave, first);
        const char *value = wave->values[first];
        const bool here = value && (*value == '1') == upper,
                   edge = value && first > 0 && wave->values[first - 1];
        if (edge)
            put(line, upper ? (here ? "┌" : "┐") : here ? "└" : "┘");
        put_times(line, !value ? "░" : here ? "─" : " ", (end - first) * width - edge);
    }
}

static void put_bus(Text *line, const Waveform *w, const Wave *wave, size_t width) {
    for (size_t first = 0, end; first < w->column_count; first = end) {
        end = wave_run_end(w, wave, first);
        put(line, "│");
        if (wave->values[first])
            put_padded(line, wave->values[first], (end - first) * width - 1);
        else
            put_times(line, "░", (end - first) * width - 1);
    }
}

void put_waveform(Text *text, const Waveform *w) {
    Text line = text_new(pool_new(text->pool));
    const size_t width = column_characters(w);
    size_t margin = characters_in(w->unit) + 2;
    for (size_t i = 0; i < w->waves.count; i++)
        margin = MAX(margin, characters_in(w->waves.at[i].name) + 2);
    if (w->caption)
        put_format(text, "%s\n\n", w->caption);
    for (const Wave *wave = w->waves.at; wave < w->waves.at + w->waves.count; wave++) {
        if (!wave->is_bus) {
            put_padded(&line, "", margin);
            put_level(&line, w, wave, true, width);
            end_line(text, &line);
        }
        put_padded(&line, wave->name, margin);
        if (wave->is_bus)
            put_bus(&line, w, wave, width);
        else
            put_level(&line, w, wave, false, width);
        end_line(text, &line);
        if (wave->marked_to > wave->marked_from) {
            put_padded(&line, "", margin + wave->marked_from * width);
            put_repeated(&line, '^', (wave->marked_to - wave->marked_from) * width + 1);
            end_line(text, &line);
        }
    }
    put_padded(&line, w->unit ? w->unit : "", margin);
    for (const WaveColumn *column = w->columns; column < w->columns + w->column_count; column++)
        put_padded(&line,
                   format_string(line.pool, "%s%s", column->label ? column->label : "",
                                 column->squeezed ? "~" : ""),
                   width);
    end_line(text, &line);
    pool_free(line.pool);
}

void add_waveform(Document *document, const Waveform *waveform) {
    Text lines = text_new(document->pool);
    put_waveform(&lines, waveform);
    add_figure(document, draw_waveform(document->pool, waveform), text_string(&lines));
}
