/* From left to right: the rails, then for each column the channel before it and its symbols. The
 * flip-flops feed their rails by loops along the bottom, nested so that they do not cross. */
#include "draw/schematic/gates.h"

#include <assert.h>

#include "draw/schematic/channel.h"
#include "draw/schematic/chips.h"
#include "draw/schematic/placement.h"
#include "draw/schematic/rails.h"
#include "draw/schematic/symbols.h"

enum {
    TRACK_PITCH = 9,
    LEAD = 12, /* between a symbol and the nearest track */
    CONSTANT_LEAD = 7,
    CLOCK_LEAD = 22,
    RESET_LEAD = 44,
    INVERTED_CLOCK_LEAD = 68,
};

typedef struct {
    Canvas *canvas;
    Pool *pool;
    const Netlist *netlist;
    const Circuit *circuit;
    const char *const *wire_of;
    PartsList parts; /* its board is NULL unless there are chips */
    Floorplan floorplan;
    Wiring wiring;
    bool *needed; /* for each rail */
    Rails rails;
    double top, bottom; /* of the floorplan; and of all that is drawn */
    double right;       /* of all that is drawn */
} GatePicture;

static double height_of(const GatePicture *d, int step) {
    return d->top + GRID * step;
}

static uint32_t rail_count(const GatePicture *d) {
    return 2 * d->netlist->terminals->inputs.count;
}

/* A literal's net is its rail. After the rails come the clock, the reset, the gates, and
 * the clock's complement. */
static uint32_t net_of(const GatePicture *d, gate_id gate) {
    const gate_id plain = without_inverter(d->netlist, gate);
    return is_literal_gate(d->netlist, gate) ? 2 * plain + (plain != gate)
                                             : rail_count(d) + 2 + gate;
}

static void wire_across(GatePicture *d, uint32_t net, double from, double to, double y) {
    add_wire(&d->wiring, net, (Point){from, y}, (Point){to, y});
    d->bottom = MAX(d->bottom, y);
}

static void wire_down(GatePicture *d, uint32_t net, double x, double from, double to) {
    add_wire(&d->wiring, net, (Point){x, from}, (Point){x, to});
}

static void begin_rails(GatePicture *d) {
    const Terminals *terminals = d->netlist->terminals;
    const uint32_t count = terminals->inputs.count;
    const char **names = NEW_ARRAY(d->pool, const char *, count);
    for (uint32_t input = 0; input < count; input++)
        names[input] = name_of(&terminals->inputs, input);

    d->needed = NEW_ARRAY(d->pool, bool, rail_count(d));
    for (size_t i = 0; i < d->floorplan.parts.count; i++) {
        const Part *part = &d->floorplan.parts.at[i];
        for (const Pin *pin = part->pins; pin < part->pins + part->pin_count; pin++)
            if (is_literal_gate(d->netlist, pin->net))
                d->needed[net_of(d, pin->net)] = true;
    }

    /* A delay has no complement, and a latch's Q' may lag behind, so those get inverters. */
    const uint32_t complemented = d->circuit->is_clockless ? 0 : terminals->state_bits;
    d->rails = draw_rails(d->canvas, &d->wiring, names, count, count - complemented, d->needed);
    d->top = d->rails.below + GRID;
    d->bottom = height_of(d, d->floorplan.height);
    d->right = d->rails.right;
}

static int entry_of(const GatePicture *d, const Pin *pin) {
    assert(pin->driver != NO_PART);

    const Part *driver = &d->floorplan.parts.at[pin->driver];
    if (driver->kind != PART_GATE || driver->subject == pin->net)
        return driver->y;
    return driver->y + decoder_line_offset(gate_at(d->netlist, driver->subject),
                                           gate_at(d->netlist, pin->net)->value);
}

static Links links_into(const GatePicture *d, uint32_t column) {
    Links links = {0};
    for (size_t i = 0; i < d->floorplan.parts.count; i++) {
        const Part *part = &d->floorplan.parts.at[i];
        for (uint32_t j = 0; part->column == column && j < part->pin_count; j++) {
            const Pin *pin = &part->pins[j];
            if (pin->driver == NO_PART)
                continue;

            const int entry = entry_of(d, pin);
            size_t link = 0;
            while (link < links.count && links.at[link].entry != entry)
                link++;
            if (link == links.count)
                PUSH(d->pool, links, (Link){.net = pin->net, .entry = entry});
            PUSH(d->pool, links.at[link].exits, part->y + pin->offset);
        }
    }
    return links;
}

static double lead_of_controls(const GatePicture *d) {
    if (d->circuit->is_clockless)
        return 0;
    if (d->parts.inverts_clock)
        return INVERTED_CLOCK_LEAD;
    return d->circuit->reset ? RESET_LEAD : CLOCK_LEAD;
}

/* The room that the pins of a column need before them. */
static double lead_into(const GatePicture *d, uint32_t column) {
    double lead = column == 1 ? 2 * LEAD : LEAD;
    for (size_t i = 0; i < d->floorplan.parts.count; i++) {
        const Part *part = &d->floorplan.parts.at[i];
        if (part->column == column && part->kind == PART_FLIP_FLOP)
            return lead_of_controls(d) + LEAD + 4;
        for (uint32_t j = 0; part->column == column && j < part->pin_count; j++)
            if (is_constant_gate(d->netlist, part->pins[j].net))
                lead = 2 * LEAD;
    }
    return d->parts.board ? MAX(lead, LEAD + GRID) : lead;
}

static void draw_link(GatePicture *d, const Link *link, double left, double right) {
    const uint32_t net = net_of(d, link->net);
    const double track = link->track == NO_TRACK ? right : left + LEAD + TRACK_PITCH * link->track;
    Point at = {left, height_of(d, link->entry)};
    if (link->first_track != NO_TRACK) {
        const Point aside = {left + LEAD + TRACK_PITCH * link->first_track,
                             height_of(d, link->dogleg)};
        wire_across(d, net, left, aside.x, at.y);
        wire_down(d, net, aside.x, at.y, aside.y);
        at = aside;
    }

    wire_across(d, net, at.x, track, at.y);
    for (size_t i = 0; i < link->exits.count; i++) {
        wire_down(d, net, track, at.y, height_of(d, link->exits.at[i]));
        wire_across(d, net, track, right, height_of(d, link->exits.at[i]));
    }
}

static void draw_channel(GatePicture *d, uint32_t column) {
    Links links = links_into(d, column);
    const int tracks = route_channel(d->pool, &links);
    const double left = d->right;
    d->right += (tracks > 0 ? LEAD + TRACK_PITCH * (tracks - 1) : GRID) + lead_into(d, column);
    for (size_t i = 0; i < links.count; i++)
        draw_link(d, &links.at[i], left, d->right);
}

/* The pins that no part drives. */
static void draw_taps(GatePicture *d, const Part *part, double x) {
    for (const Pin *pin = part->pins; pin < part->pins + part->pin_count; pin++) {
        const double y = height_of(d, part->y + pin->offset);
        const uint32_t net = net_of(d, pin->net);
        if (is_constant_gate(d->netlist, pin->net)) {
            wire_across(d, net, x - CONSTANT_LEAD, x, y);
            draw_tagged_text(d->canvas, "constant", (Font){.size = 9, .alignment = ALIGN_RIGHT},
                             (Point){x - CONSTANT_LEAD - 2, y},
                             gate_kind_name(gate_at(d->netlist, pin->net)->kind));
        } else if (pin->driver == NO_PART) {
            const Point head = d->rails.heads[net];
            wire_down(d, net, head.x, head.y, y);
            wire_across(d, net, head.x, x, y);
        }
    }
}

static const char *caption_of(const GatePicture *d, gate_id id) {
    const char *caption = gate_caption(d->pool, gate_at(d->netlist, id));
    const Board *board = d->parts.board;
    return board ? format_string(d->pool, "U%u %s", board->sockets[id].chip, caption) : caption;
}

static double width_with_labels(const GatePicture *d, gate_id id) {
    const Gate *gate = gate_at(d->netlist, id);
    const char *caption = caption_of(d, id), *wire = d->wire_of[id];
    const Font font = small_font(ALIGN_LEFT);
    const double after = d->parts.board ? GRID : 0; /* for the number of the pin */
    return MAX(gate_width(gate) + (wire ? text_width(font, wire) : after),
               caption ? text_width(font, caption) - GRID : 0);
}

static void draw_placed_gate(GatePicture *d, const Part *part, double x, const uint32_t *uses) {
    const Gate *gate = gate_at(d->netlist, part->subject);
    const Point output = {x + gate_width(gate), height_of(d, part->y)};
    draw_gate(d->canvas, gate, caption_of(d, part->subject), (Point){x, output.y});
    if (d->parts.board)
        number_gate_pins(d->canvas, gate, d->parts.board->sockets[part->subject],
                         (Point){x, output.y});
    if (d->wire_of[part->subject])
        draw_tagged_text(d->canvas, "label", small_font(ALIGN_LEFT),
                         (Point){output.x + 3, output.y - 6}, d->wire_of[part->subject]);

    if (gate->kind != GATE_DECODER)
        wire_across(d, net_of(d, part->subject), output.x, d->right, output.y);
    for (gate_id id = 0; gate->kind == GATE_DECODER && id < d->netlist->gates.count; id++)
        if (uses[id] > 0 && gate_at(d->netlist, id)->kind == GATE_LINE)
            wire_across(
                d, net_of(d, id), output.x, d->right,
                height_of(d, part->y + decoder_line_offset(gate, gate_at(d->netlist, id)->value)));
}

static void draw_column(GatePicture *d, uint32_t column, const uint32_t *uses) {
    const Part *first = d->floorplan.parts.at, *end = VEC_END(d->floorplan.parts);
    const double x = d->right;
    for (const Part *part = first; part < end; part++)
        if (part->column == column && part->kind == PART_GATE)
            d->right = MAX(d->right, x + width_with_labels(d, part->subject));

    for (const Part *part = first; part < end; part++) {
        if (part->column != column)
            continue;
        draw_taps(d, part, x);
        if (part->kind == PART_GATE)
            draw_placed_gate(d, part, x, uses);
        else if (part->kind == PART_LANE)
            wire_across(d, net_of(d, part->subject), x, d->right, height_of(d, part->y));
    }
}

static const char *rail_name(const GatePicture *d, rail_id rail) {
    return format_string(d->pool, "%s%s", name_of(&d->netlist->terminals->inputs, rail / 2),
                         rail & 1 ? "'" : "");
}

/* `turn` is the right side of the innermost loop so far. */
static void draw_state_output(GatePicture *d, rail_id rail, Point pin, double *turn) {
    draw_tagged_text(d->canvas, "label", name_font(ALIGN_LEFT), (Point){pin.x + 5, pin.y - 8},
                     rail_name(d, rail));
    if (!d->needed[rail]) {
        wire_across(d, rail, pin.x, pin.x + LEAD, pin.y);
        return;
    }

    *turn += TRACK_PITCH;
    const Point head = d->rails.heads[rail], corner = {*turn, d->bottom + TRACK_PITCH};
    wire_across(d, rail, pin.x, corner.x, pin.y);
    wire_down(d, rail, corner.x, pin.y, corner.y);
    wire_across(d, rail, head.x, corner.x, corner.y);
    wire_down(d, rail, head.x, head.y, corner.y);
}

/* The clock or the reset: an upright line left of the flip-flops, with its name at its foot. */
typedef struct {
    uint32_t net;
    Point foot;
} ControlLine;

static ControlLine begin_control(GatePicture *d, uint32_t net, const char *name, Point foot) {
    const Terminals *terminals = d->netlist->terminals;
    if (names_find(&terminals->inputs, span_of(name)) != NO_NAME ||
        names_find(&terminals->outputs, span_of(name)) != NO_NAME)
        name = format_string(d->pool, "(%s)", name);
    draw_tagged_text(d->canvas, "control", name_font(ALIGN_CENTRE), (Point){foot.x, foot.y + 9},
                     name);
    d->bottom = MAX(d->bottom, foot.y + 14);
    return (ControlLine){net, foot};
}

static void tap_control(GatePicture *d, ControlLine control, Point to) {
    wire_down(d, control.net, control.foot.x, to.y, control.foot.y);
    wire_across(d, control.net, control.foot.x, to.x, to.y);
}

static void draw_placed_flip_flop(GatePicture *d, const Part *part, const char *name, double x,
                                  ControlLine clock, ControlLine reset) {
    const FlipFlop *type = d->circuit->bits[part->subject].type;
    const Literal start =
        d->circuit->reset ? cube_get(d->circuit->reset, part->subject) : LITERAL_ANY;
    const char *chip = d->parts.board
                           ? format_string(d->pool, "U%u", d->parts.flip_flops[part->subject].chip)
                           : NULL;
    draw_flip_flop(d->canvas, type, name, chip, start, (Point){x, height_of(d, part->y)});
    if (d->parts.board)
        number_flip_flop_pins(d->canvas, type, d->parts.flip_flops[part->subject], start,
                              (Point){x, height_of(d, part->y)});
    tap_control(d, clock, (Point){x, height_of(d, part->y + clock_offset(type))});
    if (start == LITERAL_ANY)
        return;

    const int side = start == LITERAL_ONE ? -1 : 1, edge = part->y + side * flip_flop_reach(type);
    const Point bend = {x + FLIP_FLOP_WIDTH / 2.0, height_of(d, edge + side)};
    tap_control(d, reset, bend);
    wire_down(d, reset.net, bend.x, bend.y, height_of(d, edge));
}

static void draw_placed_feedback(GatePicture *d, const Part *part, rail_id rail, double x,
                                 double *turn) {
    const FlipFlop *type = d->circuit->bits[part->subject].type;
    draw_feedback(d->canvas, type, rail_name(d, rail), (Point){x, height_of(d, part->y)});
    d->needed[rail] = d->needed[rail] || d->needed[rail + 1];
    draw_state_output(
        d, rail,
        (Point){x + FLIP_FLOP_WIDTH, height_of(d, part->y + flip_flop_pin_offset(type, 0))}, turn);
}

/* They are the last parts but for a decoder, and the lowest is drawn first. */
static void draw_flip_flops(GatePicture *d, double x) {
    const uint32_t rails = rail_count(d),
                   first_rail = rails - 2 * d->netlist->terminals->state_bits;
    double turn = x + FLIP_FLOP_WIDTH + LEAD;
    ControlLine clock = {0}, inverted_clock = {0}, reset = {0};
    for (rail_id rail = first_rail; rail < rails; rail++)
        turn = MAX(turn,
                   x + FLIP_FLOP_WIDTH + 3 + text_width(name_font(ALIGN_LEFT), rail_name(d, rail)));

    for (size_t i = d->floorplan.parts.count; i-- > 0;) {
        const Part *part = &d->floorplan.parts.at[i];
        if (part->kind != PART_FLIP_FLOP)
            continue;
        const FlipFlop *type = d->circuit->bits[part->subject].type;
        const rail_id rail = first_rail + 2 * part->subject;
        if (d->circuit->is_clockless) {
            draw_placed_feedback(d, part, rail, x, &turn);
            continue;
        }
        if (rail + 2 == rails) {
            const double foot = height_of(d, part->y + flip_flop_reach(type) + 3);
            clock = begin_control(d, rails, "clk", (Point){x - CLOCK_LEAD, foot});
            if (d->circuit->reset)
                reset = begin_control(d, rails + 1, "rst", (Point){x - RESET_LEAD, foot});
            if (d->parts.inverts_clock)
                inverted_clock = begin_control(d, rails + 2 + (uint32_t)d->netlist->gates.count,
                                               "clk'", (Point){x - INVERTED_CLOCK_LEAD, foot});
        }

        const bool is_inverted =
            d->parts.board && d->parts.flip_flops[part->subject].takes_inverted_clock;
        draw_placed_flip_flop(d, part, rail_name(d, rail), x, is_inverted ? inverted_clock : clock,
                              reset);
        for (uint32_t side = 2; side-- > 0;)
            draw_state_output(d, rail + side,
                              (Point){x + FLIP_FLOP_WIDTH,
                                      height_of(d, part->y + flip_flop_pin_offset(type, side))},
                              &turn);
    }
    d->right = turn;
}

static void draw_outputs(GatePicture *d, double x) {
    for (size_t i = 0; i < d->floorplan.parts.count; i++) {
        const Part *part = &d->floorplan.parts.at[i];
        if (part->kind != PART_OUTPUT)
            continue;
        const char *name = name_of(&d->netlist->terminals->outputs, part->subject);
        const double end = x + (d->netlist->terminals->state_bits > 0 ? FLIP_FLOP_WIDTH + LEAD : 0),
                     y = height_of(d, part->y);
        wire_across(d, net_of(d, part->pins[0].net), x, end, y);
        draw_tagged_text(d->canvas, "output", name_font(ALIGN_LEFT), (Point){end + 4, y}, name);
        d->right = MAX(d->right, end + 4 + text_width(name_font(ALIGN_LEFT), name));
    }
}

Canvas *draw_gates(Pool *pool, const Netlist *netlist, const Circuit *circuit,
                   const char *const *wire_of, const Board *board) {
    assert(flip_flop_count(circuit) == netlist->terminals->state_bits);

    GatePicture d = {.canvas = canvas_new(pool, 0, 0),
                     .netlist = netlist,
                     .circuit = circuit,
                     .wire_of = wire_of};
    d.wiring.pool = d.pool = pool_new(pool);
    d.floorplan = place_parts(d.pool, netlist, circuit->bits);
    const uint32_t *uses = count_uses(d.pool, netlist);
    if (board)
        d.parts = list_parts(pool, board, circuit);

    begin_rails(&d);
    for (uint32_t column = 1; column <= d.floorplan.last_column; column++) {
        draw_channel(&d, column);
        draw_column(&d, column, uses);
    }

    const double last_column = d.right;
    if (netlist->terminals->state_bits > 0)
        draw_flip_flops(&d, last_column);
    draw_outputs(&d, last_column);

    draw_wiring(d.canvas, &d.wiring);
    if (board) {
        const Point end = draw_parts_list(d.canvas, &d.parts, (Point){MARGIN, d.bottom + GRID});
        d.right = MAX(d.right, end.x);
        d.bottom = end.y;
    }
    d.canvas->width = d.right + MARGIN;
    d.canvas->height = d.bottom + MARGIN;
    pool_free(d.pool);
    return d.canvas;
}
