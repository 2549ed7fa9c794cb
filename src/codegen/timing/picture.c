/* A timing diagram on a canvas. A column begins with the clock's rising edge. */
#include "codegen/timing/timing.h"

enum { MARGIN = 6, BAND_WIDTH = 560, BAND_GAP = 14, HEADER = 16, PITCH = 23, SWING = 13 };
enum { NARROWEST_COLUMN = 24, SLOPE = 3, PADDING = 12 };

static const Font name_font = {10, ALIGN_RIGHT, BLACK, false};
static const Font value_font = {9, ALIGN_CENTRE, BLACK, false};
static const Font clock_font = {8, ALIGN_CENTRE, 0x59636e, false};
static const Pen grid_pen = {.width = 0.4, .stroke = 0xc4ccd4};
static const Pen clock_pen = {.width = 0.8, .stroke = 0x59636e};
static const Pen open_pen = {.opacity = 1, .fill = 0xdde2e7};
static const Colour role_colours[] = {BLACK, 0x1f4e8c, 0xa8321e};

typedef struct {
    Canvas *canvas;
    const Timing *timing;
    size_t first, end; /* its columns */
    double *x;         /* where each of those begins, and the last ends */
    double top;
} Band;

static double lane_middle(const Band *band, size_t lane) {
    return band->top + HEADER + PITCH * ((double)lane + 0.5);
}

/* Over a long run: its first pulse, dots, and its last. */
static void draw_clock(const Band *band, size_t column) {
    const double left = band->x[column], right = band->x[column + 1], y = lane_middle(band, 0);
    const bool is_run = band->timing->columns.at[column].clocks > 1;
    const double period = is_run ? NARROWEST_COLUMN / 2.0 : right - left, low = y + SWING / 2.0;
    for (int pulse = 0; pulse <= is_run; pulse++) {
        const double start = pulse == 0 ? left : right - period;
        begin_path(band->canvas, clock_pen, (Point){start, low});
        line_to(band->canvas, (Point){start, low - SWING});
        line_to(band->canvas, (Point){start + period / 2, low - SWING});
        line_to(band->canvas, (Point){start + period / 2, low});
        line_to(band->canvas, (Point){start + period, low});
    }
    if (is_run)
        draw_line(band->canvas, (Pen){.width = 1, .stroke = clock_pen.stroke, .dash = LINE_DOTTED},
                  (Point){left + period + SLOPE, low}, (Point){right - period, low});
}

static const char *column_title(Pool *pool, const TimingColumn *column) {
    return clock_range(pool, column->first_clock, column->clocks);
}

static void draw_frame(const Band *band) {
    const double bottom = lane_middle(band, band->timing->lanes.count) + PITCH / 2.0;
    for (size_t i = band->first; i <= band->end; i++)
        draw_line(band->canvas, grid_pen, (Point){band->x[i], band->top + SLOPE},
                  (Point){band->x[i], bottom});
    for (size_t i = band->first; i < band->end; i++) {
        draw_text(band->canvas, clock_font,
                  (Point){(band->x[i] + band->x[i + 1]) / 2, band->top + HEADER / 2.0},
                  column_title(band->canvas->pool, &band->timing->columns.at[i]));
        draw_clock(band, i);
    }
    for (size_t lane = 0; lane <= band->timing->lanes.count; lane++)
        draw_text(band->canvas, name_font,
                  (Point){band->x[band->first] - MARGIN, lane_middle(band, lane)},
                  lane == 0 ? "clock" : band->timing->lanes.at[lane - 1].name);
}

static void draw_bus_value(Canvas *canvas, Pen pen, Point left, Point right, const char *value) {
    const double top = left.y - SWING / 2.0, bottom = top + SWING;
    begin_path(canvas, (Pen){0.8, pen.stroke, LINE_SOLID, 1, WHITE}, left);
    line_to(canvas, (Point){left.x + SLOPE, top});
    line_to(canvas, (Point){right.x - SLOPE, top});
    line_to(canvas, right);
    line_to(canvas, (Point){right.x - SLOPE, bottom});
    line_to(canvas, (Point){left.x + SLOPE, bottom});
    close_path(canvas);
    draw_text(canvas, value_font, (Point){(left.x + right.x) / 2, left.y}, value);
}

static void draw_lane(const Band *band, const Lane *lane, double y) {
    Canvas *canvas = band->canvas;
    const Pen pen = {.width = 1.3, .stroke = role_colours[lane->role]};
    for (size_t i = band->first, end; i < band->end; i = end) {
        for (end = i + 1; end < band->end && !lane_changes(lane, end);)
            end++;
        const char *value = lane->values[i];
        const Point left = {band->x[i], y}, right = {band->x[end], y};
        if (!value) {
            draw_box(canvas, open_pen, (Point){left.x, y - SWING / 2.0},
                     (Point){right.x, y + SWING / 2.0}, 0);
        } else if (lane->is_bus) {
            draw_bus_value(canvas, pen, left, right, value);
        } else {
            const double level = *value == '1' ? -SWING / 2.0 : SWING / 2.0;
            const bool has_edge = i > 0 && lane->values[i - 1] && lane_changes(lane, i);
            begin_path(canvas, pen, (Point){left.x, has_edge ? y - level : y + level});
            if (has_edge)
                line_to(canvas, (Point){left.x, y + level});
            line_to(canvas, (Point){right.x, y + level});
        }
    }
}

static void draw_lanes(const Band *band, bool blank) {
    for (size_t i = 0; i < band->timing->lanes.count; i++) {
        const Lane *lane = &band->timing->lanes.at[i];
        const double y = lane_middle(band, i + 1);
        begin_group(band->canvas, "lane", lane->name);
        if (blank && lane->role != LANE_INPUT)
            draw_box(band->canvas, grid_pen, (Point){band->x[band->first], y - SWING / 2.0},
                     (Point){band->x[band->end], y + SWING / 2.0}, 0);
        else
            draw_lane(band, lane, y);
        end_group(band->canvas);
    }
}

/* All single clocks have one width, which the longest value fits. */
static double clock_width(Pool *pool, const Timing *timing) {
    double width = NARROWEST_COLUMN;
    for (size_t i = 0; i < timing->columns.count; i++) {
        if (timing->columns.at[i].clocks == 1)
            width = MAX(width,
                        text_width(clock_font, column_title(pool, &timing->columns.at[i])) + SLOPE);
        for (const Lane *lane = timing->lanes.at; lane < timing->lanes.at + timing->lanes.count;
             lane++)
            if (lane->is_bus && lane->values[i])
                width = MAX(width, text_width(value_font, lane->values[i]) + PADDING);
    }
    return width;
}

Canvas *draw_timing(Pool *pool, const Timing *timing, bool blank) {
    Band band = {canvas_new(pool, 0, 0), timing,
                 .x = NEW_ARRAY(pool, double, timing->columns.count + 1), .top = MARGIN};
    const double single = clock_width(pool, timing);
    double left = text_width(name_font, "clock");
    for (size_t i = 0; i < timing->lanes.count; i++)
        left = MAX(left, text_width(name_font, timing->lanes.at[i].name));
    for (; band.first < timing->columns.count; band.first = band.end) {
        band.x[band.first] = left + 2 * MARGIN;
        for (; band.end < timing->columns.count; band.end++) {
            const TimingColumn *column = &timing->columns.at[band.end];
            const double title = text_width(clock_font, column_title(pool, column)) + PADDING;
            const double right =
                band.x[band.end] + (column->clocks > 1 ? MAX(1.6 * single, title) : single);
            if (right > BAND_WIDTH && band.end > band.first)
                break;
            band.x[band.end + 1] = right;
        }
        draw_frame(&band);
        draw_lanes(&band, blank);
        band.canvas->width = MAX(band.canvas->width, band.x[band.end] + MARGIN);
        band.canvas->height = lane_middle(&band, timing->lanes.count) + PITCH / 2.0 + MARGIN;
        band.top = band.canvas->height + BAND_GAP - MARGIN;
    }
    return band.canvas;
}
