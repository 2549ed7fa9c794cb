/* A timing diagram for a terminal: two lines for a bit, and one for a bus. */
#include "base/utf8.h"
#include "codegen/timing/timing.h"

enum { LINE_WIDTH = 80, NARROWEST_COLUMN = 3, GAP = 2 };

typedef struct {
    Text *text;
    Pool *scratch;
    const Timing *timing;
    size_t name_width, *widths;
    size_t first, end; /* the columns of the band */
} Band;

static size_t width_of(const char *string) {
    return utf8_count(string, strlen(string));
}

static void put_filled(Text *line, const char *start, const char *filling, size_t width) {
    put(line, start);
    for (size_t i = width_of(start); i < width; i++)
        put(line, filling);
}

static void put_line(const Band *band, const char *name, Text *cells) {
    Text line = text_new(band->scratch);
    put_padded(&line, name, band->name_width + GAP);
    put(&line, text_string(cells));
    while (line.length > 0 && line.bytes[line.length - 1] == ' ')
        line.length--;
    put_format(band->text, "%s\n", text_string(&line));
}

static const char *title_of(const Band *band, size_t column) {
    const TimingColumn *at = &band->timing->columns.at[column];
    return clock_range(band->scratch, at->first_clock, at->clocks);
}

static void put_bus(const Band *band, const Lane *lane) {
    Text line = text_new(band->scratch);
    for (size_t i = band->first; i < band->end; i++) {
        const char *value = lane->values[i];
        const bool shown = i == band->first || lane_changes(lane, i);
        put_filled(&line, shown && value ? format_string(band->scratch, "│%s", value) : "",
                   value ? " " : "░", band->widths[i]);
    }
    put_line(band, lane->name, &line);
}

static void put_bit(const Band *band, const Lane *lane) {
    Text high = text_new(band->scratch), low = high;
    for (size_t i = band->first; i < band->end; i++) {
        const char *value = lane->values[i];
        const bool is_one = value && *value == '1';
        const bool has_edge = value && i > 0 && lane->values[i - 1] && lane_changes(lane, i);
        put_filled(&high,
                   !has_edge ? ""
                   : is_one  ? "┌"
                             : "┐",
                   !value   ? "░"
                   : is_one ? "─"
                            : " ",
                   band->widths[i]);
        put_filled(&low,
                   !has_edge ? ""
                   : is_one  ? "┘"
                             : "└",
                   !value   ? "░"
                   : is_one ? " "
                            : "─",
                   band->widths[i]);
    }
    put_line(band, "", &high);
    put_line(band, lane->name, &low);
}

static void put_band(const Band *band) {
    Text titles = text_new(band->scratch);
    for (size_t i = band->first; i < band->end; i++)
        put_filled(&titles, format_string(band->scratch, " %s", title_of(band, i)), " ",
                   band->widths[i]);
    put_line(band, "clock", &titles);
    for (size_t i = 0; i < band->timing->lanes.count; i++)
        (band->timing->lanes.at[i].is_bus ? put_bus : put_bit)(band, &band->timing->lanes.at[i]);
}

static void measure(Band *band) {
    const Timing *timing = band->timing;
    size_t single = NARROWEST_COLUMN;
    band->name_width = width_of("clock");
    for (const Lane *lane = timing->lanes.at; lane < timing->lanes.at + timing->lanes.count;
         lane++) {
        band->name_width = MAX(band->name_width, width_of(lane->name));
        for (size_t i = 0; i < timing->columns.count; i++)
            single = MAX(single, lane->values[i] ? width_of(lane->values[i]) + GAP : 0);
    }
    for (size_t i = 0; i < timing->columns.count; i++)
        band->widths[i] = MAX(single, width_of(title_of(band, i)) + GAP);
}

void put_timing(Text *text, const Timing *timing) {
    Pool *scratch = pool_new(text->pool);
    Band band = {text, scratch, timing,
                 .widths = NEW_ARRAY(scratch, size_t, timing->columns.count)};
    measure(&band);
    for (; band.first < timing->columns.count; band.first = band.end) {
        size_t width = band.name_width + GAP + band.widths[band.end++];
        while (band.end < timing->columns.count && (width += band.widths[band.end]) <= LINE_WIDTH)
            band.end++;
        put(text, band.first > 0 ? "\n" : "");
        put_band(&band);
    }
    pool_free(scratch);
}
