/* The distinctive shapes of IEEE 91. A gate of many inputs keeps its shape, and its back grows. */
#include "draw/schematic/symbols.h"

#include <assert.h>
#include <math.h>

const Pen wire_pen = {.width = 0.9}, symbol_pen = {.width = 1.2};

enum { DECODER_WIDTH = 54, NARROWEST_BOX = 36 }; /* in points, like the following */
static const double bubble = 2.5, xor_gap = 5, text_inset = 4;

/* A gate's shape, in lengths along its signal and across it. */
typedef struct {
    Canvas *canvas;
    Point origin;
    bool downwards;
    double length, half;
} GateShape;

static Point on_shape(const GateShape *b, double along, double across) {
    return b->downwards ? (Point){b->origin.x + across, b->origin.y + along}
                        : (Point){b->origin.x + along, b->origin.y + across};
}

/* Other gates are boxes with labelled pins. */
static bool is_shaped(const Gate *gate) {
    return gate->kind < GATE_MUX;
}

static bool has_bubble(GateKind kind) {
    return kind == GATE_NOT || kind == GATE_NAND || kind == GATE_NOR || kind == GATE_XNOR;
}

static bool is_exclusive(GateKind kind) {
    return kind == GATE_XOR || kind == GATE_XNOR;
}

static GateShape shape_of(const Gate *gate) {
    assert(gate->count > 0);

    static const GateShape sizes[] = {{.length = 18, .half = 10},
                                      {.length = 30, .half = 13},
                                      {.length = 35, .half = 17},
                                      {.length = 42, .half = 22},
                                      {.length = 46, .half = 28}};
    return sizes[MIN(gate->count, COUNT_OF(sizes)) - 1];
}

/* How far the hollow back of an OR lies from its corners. */
static double hollow_at(const GateShape *b, double across) {
    return MAX(0, 0.2 * b->length * (1 - pow(across / b->half, 2)));
}

static void hollow_upwards(const GateShape *b, double along) {
    const double pull = along + hollow_at(b, 0) * 4 / 3;
    curve_to(b->canvas, on_shape(b, pull, b->half / 3), on_shape(b, pull, -b->half / 3),
             on_shape(b, along, -b->half));
}

/* Returns the length of the whole. */
static double draw_body(const GateShape *b, GateKind kind) {
    const double start = is_exclusive(kind) ? xor_gap : 0, end = start + b->length, half = b->half;
    begin_path(b->canvas, symbol_pen, on_shape(b, start, -half));
    if (kind == GATE_NOT) {
        line_to(b->canvas, on_shape(b, end, 0));
        line_to(b->canvas, on_shape(b, 0, half));
    } else if (kind == GATE_AND || kind == GATE_NAND) {
        line_to(b->canvas, on_shape(b, end - half, -half));
        bend_to(b->canvas, on_shape(b, end, -half), on_shape(b, end, 0));
        bend_to(b->canvas, on_shape(b, end, half), on_shape(b, end - half, half));
        line_to(b->canvas, on_shape(b, 0, half));
    } else {
        const double shoulder = start + 0.45 * b->length, neck = start + 0.8 * b->length;
        curve_to(b->canvas, on_shape(b, shoulder, -half), on_shape(b, neck, -0.8 * half),
                 on_shape(b, end, 0));
        curve_to(b->canvas, on_shape(b, neck, 0.8 * half), on_shape(b, shoulder, half),
                 on_shape(b, start, half));
        hollow_upwards(b, start);
    }
    close_path(b->canvas);

    if (is_exclusive(kind)) {
        begin_path(b->canvas, symbol_pen, on_shape(b, 0, half));
        hollow_upwards(b, 0);
    }
    if (has_bubble(kind))
        draw_circle(b->canvas, symbol_pen, on_shape(b, end + bubble, 0), bubble);
    return end + (has_bubble(kind) ? 2 * bubble : 0);
}

static void draw_lead(const GateShape *b, GateKind kind, double across) {
    if (kind >= GATE_OR && hollow_at(b, across) > 0)
        draw_line(b->canvas, wire_pen, on_shape(b, 0, across),
                  on_shape(b, hollow_at(b, across), across));
}

Point draw_small_gate(Canvas *canvas, GateKind kind, Point input, bool downwards) {
    const GateShape b = {canvas, input, downwards,
                         kind == GATE_NOT ? INVERTER_LENGTH - 2 * bubble : SMALL_GATE_LENGTH,
                         kind == GATE_NOT ? 7 : 8};
    begin_group(canvas, "gate", gate_kind_name(kind));
    const double length = draw_body(&b, kind);
    draw_lead(&b, kind, 0);
    end_group(canvas);
    return on_shape(&b, length, 0);
}

static uint32_t mux_ways(const Gate *gate) {
    assert(gate->kind == GATE_MUX);

    return gate->count - gate->value;
}

int gate_pin_offset(const Gate *gate, uint32_t pin) {
    const int offset = 2 * (int)pin - ((int)gate->count - 1);
    if (gate->kind == GATE_MUX) /* the selects stand a little apart */
        return offset + (pin < mux_ways(gate) ? -1 : 1);
    return offset;
}

int decoder_line_offset(const Gate *decoder, uint32_t line) {
    assert(decoder->kind == GATE_DECODER && line >> decoder->count == 0);

    return 2 * (int)line - ((1 << decoder->count) - 1);
}

int gate_reach(const Gate *gate) {
    if (gate->kind == GATE_DECODER)
        return (1 << gate->count) + 1;
    if (is_shaped(gate))
        return (int)MAX(gate->count, 2);
    return gate_pin_offset(gate, gate->count - 1) + 2;
}

double gate_width(const Gate *gate) {
    if (is_shaped(gate))
        return shape_of(gate).length + (is_exclusive(gate->kind) ? xor_gap : 0) +
               (has_bubble(gate->kind) ? 2 * bubble : 0);

    double width = gate->kind == GATE_DECODER ? DECODER_WIDTH : NARROWEST_BOX;
    for (uint32_t pin = 0; gate->cell && pin < gate->count; pin++)
        width = MAX(width, text_width(small_font(ALIGN_LEFT), name_of(&gate->cell->pins, pin)) +
                               4 * text_inset);
    return width;
}

const char *gate_caption(Pool *pool, const Gate *gate) {
    if (gate->kind == GATE_MUX)
        return format_string(pool, "%u:1 MUX", mux_ways(gate));
    if (gate->kind == GATE_DECODER)
        return format_string(pool, "%u:%u decoder", gate->count, 1U << gate->count);
    return gate->cell ? gate->cell->name : NULL;
}

static const char *pin_label(Pool *pool, const Gate *gate, uint32_t pin) {
    if (gate->cell)
        return name_of(&gate->cell->pins, pin);
    if (gate->kind == GATE_MUX && pin < mux_ways(gate))
        return format_string(pool, "%u", pin);
    return format_string(pool, "%c%u", gate->kind == GATE_MUX ? 'S' : 'A', gate->count - 1 - pin);
}

static void draw_block(Canvas *canvas, const Gate *gate, Point at) {
    const double half = GRID * gate_reach(gate), right = at.x + gate_width(gate);
    draw_box(canvas, symbol_pen, (Point){at.x, at.y - half}, (Point){right, at.y + half}, 0);
    for (uint32_t pin = 0; pin < gate->count; pin++)
        draw_text(canvas, small_font(ALIGN_LEFT),
                  (Point){at.x + text_inset, at.y + GRID * gate_pin_offset(gate, pin)},
                  pin_label(canvas->pool, gate, pin));
    for (uint32_t line = 0; gate->kind == GATE_DECODER && line < 1U << gate->count; line++)
        draw_text(canvas, small_font(ALIGN_RIGHT),
                  (Point){right - text_inset, at.y + GRID * decoder_line_offset(gate, line)},
                  format_string(canvas->pool, "%u", line));
}

static void draw_shape(Canvas *canvas, const Gate *gate, Point at) {
    GateShape b = shape_of(gate);
    b.canvas = canvas;
    b.origin = at;
    draw_body(&b, gate->kind);
    for (uint32_t pin = 0; pin < gate->count; pin++)
        draw_lead(&b, gate->kind, GRID * gate_pin_offset(gate, pin));

    const double back = GRID * gate_pin_offset(gate, gate->count - 1) + 4;
    for (int side = -1; back > b.half && side <= 1; side += 2)
        draw_line(canvas, symbol_pen, on_shape(&b, 0, side * b.half), on_shape(&b, 0, side * back));
}

void draw_gate(Canvas *canvas, const Gate *gate, const char *caption, Point at) {
    begin_group(canvas, "gate", gate_kind_name(gate->kind));
    if (is_shaped(gate))
        draw_shape(canvas, gate, at);
    else
        draw_block(canvas, gate, at);
    end_group(canvas);

    const double top = is_shaped(gate) ? MAX(shape_of(gate).half, GRID * (double)gate->count - 2)
                                       : GRID * gate_reach(gate);
    if (caption)
        draw_tagged_text(canvas, "label", small_font(ALIGN_LEFT), (Point){at.x, at.y - top - 6},
                         caption);
}

int flip_flop_pin_offset(const FlipFlop *type, uint32_t pin) {
    return (pin == 0 ? -2 : 2) * (int)pin_count(type);
}

int clock_offset(const FlipFlop *type) {
    return pin_count(type) == 1 ? flip_flop_pin_offset(type, 1) : 0;
}

int flip_flop_reach(const FlipFlop *type) {
    return flip_flop_pin_offset(type, 1) + 3;
}

static void label_pins(Canvas *canvas, const FlipFlop *type, Point at) {
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        const double y = at.y + GRID * flip_flop_pin_offset(type, pin);
        if (pin < pin_count(type))
            draw_text(canvas, name_font(ALIGN_LEFT), (Point){at.x + text_inset, y},
                      (const char[]){type->pins[pin], '\0'});
        draw_text(canvas, name_font(ALIGN_LEFT), (Point){at.x + FLIP_FLOP_WIDTH - 15, y},
                  pin == 0 ? "Q" : "Q'");
    }
}

void draw_flip_flop(Canvas *canvas, const FlipFlop *type, const char *name, const char *chip,
                    Literal reset, Point at) {
    const double half = GRID * flip_flop_reach(type), right = at.x + FLIP_FLOP_WIDTH,
                 clock = at.y + GRID * clock_offset(type);
    begin_group(canvas, "flip-flop", name);
    draw_box(canvas, symbol_pen, (Point){at.x, at.y - half}, (Point){right, at.y + half}, 0);
    begin_path(canvas, symbol_pen, (Point){at.x, clock - 4.5});
    line_to(canvas, (Point){at.x + 8, clock});
    line_to(canvas, (Point){at.x, clock + 4.5});

    label_pins(canvas, type, at);

    if (chip)
        draw_text(canvas, small_font(ALIGN_CENTRE), (Point){at.x + FLIP_FLOP_WIDTH / 2.0, at.y},
                  chip);
    if (reset != LITERAL_ANY)
        draw_text(canvas, small_font(ALIGN_CENTRE),
                  (Point){at.x + FLIP_FLOP_WIDTH / 2.0,
                          at.y + (reset == LITERAL_ONE ? -1 : 1) * (half - GRID)},
                  reset == LITERAL_ONE ? "SET" : "CLR");
    end_group(canvas);
}

void draw_feedback(Canvas *canvas, const FlipFlop *type, const char *name, Point at) {
    const bool is_latch = pin_count(type) > 1;
    const double right = at.x + FLIP_FLOP_WIDTH,
                 middle = at.y + (is_latch ? 0 : GRID * flip_flop_pin_offset(type, 0)),
                 half = is_latch ? GRID * flip_flop_reach(type) : 1.5 * GRID;
    begin_group(canvas, is_latch ? "latch" : "delay", name);
    draw_box(canvas, symbol_pen, (Point){at.x, middle - half}, (Point){right, middle + half},
             is_latch ? 0 : half);
    draw_text(canvas, small_font(ALIGN_CENTRE), (Point){at.x + FLIP_FLOP_WIDTH / 2.0, middle},
              is_latch ? "latch" : "delay");
    if (is_latch)
        label_pins(canvas, type, at);
    end_group(canvas);
}

void draw_junction(Canvas *canvas, Point at) {
    begin_group(canvas, "junction", NULL);
    draw_circle(canvas, (Pen){.opacity = 1}, at, 2.2);
    end_group(canvas);
}

void draw_tagged_text(Canvas *canvas, const char *role, Font font, Point at, const char *text) {
    begin_group(canvas, role, NULL);
    draw_text(canvas, font, at, text);
    end_group(canvas);
}
