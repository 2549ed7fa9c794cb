#include "codegen/waveform.h"

static const double MARGIN = 10, ROW_HEIGHT = 26, SWING = 14, SLOPE = 2.5;
static const Font name_font = {10.5, .alignment = ALIGN_RIGHT}, value_font = {.size = 9},
                  caption_font = {11, .alignment = ALIGN_LEFT};
static const Pen wave_pen = {.width = 1.2},
                 open_pen = {0.6, 0x777777, .opacity = 1, .fill = 0xd8d8d8};

typedef struct {
    Canvas *canvas;
    const Waveform *waveform;
    double left, top, column_width;
} Plot;

static double x_of(const Plot *plot, size_t column) {
    return plot->left + (double)column * plot->column_width;
}

static double column_width(const Waveform *w) {
    double width = 28;
    for (size_t column = 0; column < w->column_count; column++)
        if (w->columns[column].label)
            width = MAX(width, text_width(value_font, w->columns[column].label) + 4);
    for (const Wave *wave = w->waves.at; wave < w->waves.at + w->waves.count; wave++) {
        for (size_t first = 0, end; wave->is_bus && first < w->column_count; first = end) {
            end = wave_run_end(w, wave, first);
            if (wave->values[first])
                width = MAX(width, (text_width(value_font, wave->values[first]) + 4 * SLOPE) /
                                       (double)(end - first));
        }
    }
    return width;
}

static void draw_bus_value(Canvas *canvas, const char *value, double from, double to,
                           double middle) {
    begin_path(canvas, value ? wave_pen : open_pen, (Point){from, middle});
    line_to(canvas, (Point){from + SLOPE, middle - SWING / 2});
    line_to(canvas, (Point){to - SLOPE, middle - SWING / 2});
    line_to(canvas, (Point){to, middle});
    line_to(canvas, (Point){to - SLOPE, middle + SWING / 2});
    line_to(canvas, (Point){from + SLOPE, middle + SWING / 2});
    close_path(canvas);
    draw_text(canvas, value_font, (Point){(from + to) / 2, middle}, value ? value : "");
}

static void draw_wave(const Plot *plot, const Wave *wave, double middle) {
    Canvas *canvas = plot->canvas;
    begin_group(canvas, "wave", wave->name);
    draw_text(canvas, name_font, (Point){plot->left - 8, middle}, wave->name);
    if (wave->marked_to > wave->marked_from)
        draw_box(canvas, (Pen){0.8, 0xc8400a, LINE_DASHED, 0.15, 0xc8400a},
                 (Point){x_of(plot, wave->marked_from) - 4, middle - SWING / 2 - 4},
                 (Point){x_of(plot, wave->marked_to) + 4, middle + SWING / 2 + 4}, 4);
    for (size_t first = 0, end; first < plot->waveform->column_count; first = end) {
        end = wave_run_end(plot->waveform, wave, first);
        const char *value = wave->values[first];
        const double from = x_of(plot, first), to = x_of(plot, end);
        if (wave->is_bus) {
            draw_bus_value(canvas, value, from, to, middle);
        } else if (!value) {
            draw_box(canvas, open_pen, (Point){from, middle - SWING / 2},
                     (Point){to, middle + SWING / 2}, 0);
        } else {
            const double y = middle + (*value == '1' ? -SWING : SWING) / 2;
            if (first > 0 && wave->values[first - 1])
                line_to(canvas, (Point){from, y});
            else
                begin_path(canvas, wave_pen, (Point){from, y});
            line_to(canvas, (Point){to, y});
        }
    }
    end_group(canvas);
}

static void draw_time_axis(const Plot *plot, double bottom) {
    const Waveform *w = plot->waveform;
    for (size_t column = 0; column < w->column_count; column++) {
        const double x = x_of(plot, column), centre = x + plot->column_width / 2;
        if (w->columns[column].label) {
            draw_line(plot->canvas, (Pen){0.5, .stroke = 0xbbbbbb}, (Point){x, plot->top},
                      (Point){x, bottom + 2});
            draw_text(plot->canvas, value_font, (Point){x, bottom + 10}, w->columns[column].label);
        }
        for (int side = -2; w->columns[column].squeezed && side <= 2; side += 4)
            draw_line(plot->canvas, (Pen){0.7, 0x777777, .dash = LINE_DASHED},
                      (Point){centre + side, plot->top}, (Point){centre + side, bottom + 2});
    }
    draw_text(plot->canvas, (Font){9, ALIGN_RIGHT, .colour = 0x555555},
              (Point){plot->left - 12, bottom + 10}, w->unit ? w->unit : "");
}

Canvas *draw_waveform(Pool *pool, const Waveform *w) {
    double names = w->unit ? text_width(name_font, w->unit) : 0;
    for (size_t i = 0; i < w->waves.count; i++)
        names = MAX(names, text_width(name_font, w->waves.at[i].name));
    const Plot plot = {canvas_new(pool, 0, 0), w, MARGIN + names + 8,
                       MARGIN + (w->caption ? ROW_HEIGHT - 4 : 0), column_width(w)};
    const double bottom = plot.top + (double)w->waves.count * ROW_HEIGHT;
    const char *caption = w->caption ? w->caption : "";
    draw_text(plot.canvas, caption_font, (Point){MARGIN, MARGIN + 6}, caption);
    draw_time_axis(&plot, bottom);
    for (size_t i = 0; i < w->waves.count; i++)
        draw_wave(&plot, &w->waves.at[i], plot.top + ((double)i + 0.5) * ROW_HEIGHT);
    plot.canvas->width =
        MAX(x_of(&plot, w->column_count), MARGIN + text_width(caption_font, caption)) + MARGIN;
    plot.canvas->height = bottom + 15 + MARGIN;
    return plot.canvas;
}
