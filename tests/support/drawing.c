#include "support/drawing.h"

#include <math.h>
#include <stdlib.h>

#include "support/harness.h"

static const double hair = 0.01;

typedef struct {
    Point low, high;
} Box;

/* A symbol, or a piece of text outside one. */
typedef struct {
    const char *role, *name;
    Box box;
    VEC(const Mark *) inscriptions;
    IndexVec inputs, outputs; /* the wires that end at it, from the top */
    IndexVec resets;          /* those at the top and bottom of a flip-flop */
} Thing;

struct Drawing {
    Pool *pool;
    VEC(Box) wires;
    VEC(Point) dots;
    VEC(Thing) things;
    uint32_t *nets; /* for each wire, the first that it is joined to */
};

static bool is(const Thing *thing, const char *role) {
    return strcmp(thing->role, role) == 0;
}

static bool is_symbol(const Thing *thing) {
    return is(thing, "gate") || is(thing, "flip-flop");
}

/* Whether they come within `gap` of each other; a negative one asks for an overlap. */
static bool near(Box a, Box b, double gap) {
    return a.low.x < b.high.x + gap && b.low.x < a.high.x + gap && a.low.y < b.high.y + gap &&
           b.low.y < a.high.y + gap;
}

static bool touches(Point point, Box box, double gap) {
    return near((Box){point, point}, box, gap);
}

static Box box_of_mark(const Canvas *canvas, const Mark *mark, Box box) {
    if (mark->kind == MARK_TEXT) {
        const double width = text_width(mark->font, mark->text), half = 0.4 * mark->font.size,
                     left = mark->at.x - width * (const double[]){0.5, 0, 1}[mark->font.alignment];
        return (Box){{left, mark->at.y - half}, {left + width, mark->at.y + half}};
    }
    for (size_t i = 0; i < mark->segment_count; i++) {
        const Point to = canvas->segments.at[mark->first_segment + i].to;
        box = (Box){{MIN(box.low.x, to.x), MIN(box.low.y, to.y)},
                    {MAX(box.high.x, to.x), MAX(box.high.y, to.y)}};
    }
    return box;
}

static void read_marks(Drawing *d, const Canvas *canvas) {
    const Box nothing = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    Thing thing = {.role = ""};
    for (const Mark *mark = canvas->marks.at; mark < canvas->marks.at + canvas->marks.count;
         mark++) {
        const Box box = box_of_mark(canvas, mark, nothing);
        expect(box.low.x > 0 && box.low.y > 0 && box.high.x < canvas->width &&
                   box.high.y < canvas->height,
               "a mark is off the page");
        if (mark->kind == MARK_GROUP) {
            thing = (Thing){.role = mark->text, .name = mark->key, .box = nothing};
        } else if (is(&thing, "wire") && mark->kind == MARK_PATH) {
            expect(box.low.x == box.high.x || box.low.y == box.high.y, "a wire is slanted");
            PUSH(d->pool, d->wires, box);
        } else if (is(&thing, "junction") && mark->kind == MARK_PATH) {
            PUSH(d->pool, d->dots,
                 (Point){(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2});
        } else if (mark->kind == MARK_TEXT && is_symbol(&thing)) {
            PUSH(d->pool, thing.inscriptions, mark);
        } else if (mark->kind != MARK_END_OF_GROUP) {
            thing.box = box_of_mark(canvas, mark, thing.box);
            thing.name = mark->kind == MARK_TEXT ? mark->text : thing.name;
        } else if (thing.name) {
            PUSH(d->pool, d->things, thing);
        }
    }
}

static bool is_upright(Box wire) {
    return wire.low.x == wire.high.x;
}

static bool ends_at(Box wire, Point point) {
    return touches(wire.low, (Box){point, point}, hair) ||
           touches(wire.high, (Box){point, point}, hair);
}

static void join(Drawing *d, uint32_t a, uint32_t b) {
    const uint32_t kept = MIN(d->nets[a], d->nets[b]), gone = MAX(d->nets[a], d->nets[b]);
    for (size_t i = 0; i < d->wires.count; i++)
        d->nets[i] = d->nets[i] == gone ? kept : d->nets[i];
}

/* Two wires are joined at a corner, or by a dot. Otherwise they may only cross. */
static void join_wires(Drawing *d) {
    size_t dots_used = 0;
    for (uint32_t i = 0; i < d->wires.count; i++) {
        d->nets[i] = i;
        for (uint32_t j = 0; j < i; j++) {
            const Box a = d->wires.at[i], b = d->wires.at[j];
            if (!near(a, b, 4))
                continue;
            expect(is_upright(a) != is_upright(b) && near(a, b, hair), "two wires run together");
            const Point meeting = {MAX(a.low.x, b.low.x), MAX(a.low.y, b.low.y)};
            const int ends = ends_at(a, meeting) + ends_at(b, meeting);
            bool dotted = false;
            for (size_t dot = 0; dot < d->dots.count; dot++)
                dotted = dotted || touches(d->dots.at[dot], (Box){meeting, meeting}, hair);
            expect(ends == 0 || dotted == (ends == 1), "a T lacks its dot, or a corner has one");
            dots_used += dotted;
            if (ends > 0 || dotted)
                join(d, i, j);
        }
    }
    assert_int_equal(dots_used, d->dots.count);
}

static void add_in_order(Drawing *d, IndexVec *pins, uint32_t wire) {
    PUSH(d->pool, *pins, wire);
    for (size_t i = pins->count - 1;
         i > 0 && d->wires.at[pins->at[i - 1]].low.y > d->wires.at[wire].low.y; i--) {
        pins->at[i] = pins->at[i - 1];
        pins->at[i - 1] = wire;
    }
}

/* Gives an end of a wire to the thing that it stops at. Returns whether there is one. */
static bool attach(Drawing *d, uint32_t wire, bool is_start) {
    const Box box = d->wires.at[wire];
    const Point end = is_start ? box.low : box.high;
    for (uint32_t other = 0; other < d->wires.count; other++)
        if (other != wire && touches(end, d->wires.at[other], hair))
            return true;
    Thing *nearest = NULL;
    for (Thing *thing = d->things.at; thing < d->things.at + d->things.count; thing++) {
        if (is_symbol(thing) && touches(end, thing->box, hair)) {
            nearest = thing;
            break;
        }
        const bool faces = is_upright(box) ? thing->box.low.x < end.x && end.x < thing->box.high.x
                                           : thing->box.low.y < end.y && end.y < thing->box.high.y;
        if (!is_symbol(thing) && faces && touches(end, thing->box, 6))
            nearest = thing;
    }
    if (nearest && is(nearest, "flip-flop") && is_upright(box))
        PUSH(d->pool, nearest->resets, wire);
    else if (nearest)
        add_in_order(d, is_start ? &nearest->outputs : &nearest->inputs, wire);
    return nearest;
}

static size_t count_drivers(const Drawing *d, uint32_t net) {
    size_t drivers = 0;
    for (const Thing *thing = d->things.at; thing < d->things.at + d->things.count; thing++) {
        const IndexVec *driven = is(thing, "control") ? &thing->inputs : &thing->outputs;
        for (size_t i = 0; !is(thing, "label") && i < driven->count; i++)
            drivers += d->nets[driven->at[i]] == net;
    }
    return drivers;
}

Drawing *read_drawing(Pool *pool, const Canvas *canvas) {
    Drawing *d = NEW(pool, Drawing);
    d->pool = pool;
    read_marks(d, canvas);
    for (size_t i = 0; i < d->things.count; i++) {
        const Thing *thing = &d->things.at[i];
        for (size_t j = 0; j < i; j++)
            expect(!near(thing->box, d->things.at[j].box, 0), "%s lies on %s", thing->name,
                   d->things.at[j].name);
        for (size_t j = 0; j < d->wires.count; j++)
            expect(!near(thing->box, d->wires.at[j], -hair), "a wire runs through %s", thing->name);
    }
    d->nets = NEW_ARRAY(pool, uint32_t, d->wires.count);
    join_wires(d);
    for (uint32_t wire = 0; wire < d->wires.count; wire++) {
        const Box box = d->wires.at[wire];
        const bool is_stub = box.high.x - box.low.x + box.high.y - box.low.y < 13;
        expect(attach(d, wire, true), "a wire comes from nothing");
        expect(attach(d, wire, false) || is_stub, "a wire leads to nothing");
    }
    for (uint32_t wire = 0; wire < d->wires.count; wire++)
        expect(d->nets[wire] != wire || count_drivers(d, wire) == 1, "a net has not one driver");
    return d;
}

/* What is written in the symbol beside a wire. */
static const char *inscription_at(const Drawing *d, const Thing *thing, uint32_t wire) {
    const Box box = d->wires.at[wire];
    const bool on_left = box.high.x < thing->box.high.x;
    for (size_t i = 0; i < thing->inscriptions.count; i++) {
        const Mark *mark = thing->inscriptions.at[i];
        if (fabs(mark->at.y - box.low.y) < hair &&
            on_left == (2 * mark->at.x < thing->box.low.x + thing->box.high.x))
            return mark->text;
    }
    return "";
}

typedef struct {
    const Drawing *drawing;
    const Names *names;
    uint32_t point;
} Probe;

static bool value_of_wire(const Probe *p, uint32_t wire);

/* The number on the pins that are marked with the letter and a power of two. */
static uint32_t number_on(const Probe *p, const Thing *block, char letter) {
    uint32_t number = 0;
    for (size_t i = 0; i < block->inputs.count; i++) {
        const char *mark = inscription_at(p->drawing, block, block->inputs.at[i]);
        if (*mark == letter)
            number |= (uint32_t)value_of_wire(p, block->inputs.at[i])
                      << strtoul(mark + 1, NULL, 10);
    }
    return number;
}

static bool value_of_pin(const Probe *p, const Thing *thing, const char *mark) {
    for (size_t i = 0; i < thing->inputs.count; i++)
        if (strcmp(inscription_at(p->drawing, thing, thing->inputs.at[i]), mark) == 0)
            return value_of_wire(p, thing->inputs.at[i]);
    fail(p->drawing->pool, STATUS_BUG, "%s has no pin %s", thing->name, mark);
}

static bool value_of_gate(const Probe *p, const Thing *gate, uint32_t output) {
    const char *kind = gate->name;
    if (strcmp(kind, "MUX") == 0)
        return value_of_pin(p, gate,
                            format_string(p->drawing->pool, "%u", number_on(p, gate, 'S')));
    if (strcmp(kind, "decoder") == 0)
        return number_on(p, gate, 'A') ==
               strtoul(inscription_at(p->drawing, gate, output), NULL, 10);
    size_t ones = 0;
    for (size_t i = 0; i < gate->inputs.count; i++)
        ones += value_of_wire(p, gate->inputs.at[i]);
    const bool plain = *kind == 'X'          ? ones % 2
                       : strstr(kind, "AND") ? ones == gate->inputs.count
                                             : ones > 0;
    return plain != (*kind == 'N' || strcmp(kind, "XNOR") == 0);
}

static bool value_of_wire(const Probe *p, uint32_t wire) {
    const Drawing *d = p->drawing;
    for (const Thing *thing = d->things.at; thing < d->things.at + d->things.count; thing++) {
        for (size_t i = 0; !is(thing, "label") && i < thing->outputs.count; i++) {
            const uint32_t output = thing->outputs.at[i];
            if (d->nets[output] != d->nets[wire])
                continue;
            if (is(thing, "gate") || is(thing, "constant"))
                return is(thing, "gate") ? value_of_gate(p, thing, output) : *thing->name == '1';
            const bool value = p->point >> names_find(p->names, span_of(thing->name)) & 1;
            return value != (strcmp(inscription_at(d, thing, output), "Q'") == 0);
        }
    }
    fail(d->pool, STATUS_BUG, "nothing drives a wire");
}

bool drawn_value(const Drawing *drawing, const char *target, const Names *names, uint32_t point) {
    const Probe probe = {drawing, names, point};
    const size_t stem = strcspn(target, ".");
    for (size_t i = 0; i < drawing->things.count; i++) {
        const Thing *thing = &drawing->things.at[i];
        if (!span_is((Span){target, stem}, thing->name))
            continue;
        if (is(thing, "flip-flop"))
            return value_of_pin(&probe, thing, target + stem + 1);
        if (is(thing, "output") && thing->inputs.count == 1)
            return value_of_wire(&probe, thing->inputs.at[0]);
    }
    fail(drawing->pool, STATUS_BUG, "%s is not in the drawing", target);
}

static const Thing *find_thing(const Drawing *d, const char *role, const char *name) {
    for (const Thing *thing = d->things.at; thing < d->things.at + d->things.count; thing++)
        if (is(thing, role) && strcmp(thing->name, name) == 0)
            return thing;
    fail(d->pool, STATUS_BUG, "%s is not in the drawing", name);
}

const char *drawn_reset_pin(const Drawing *d, const char *flip_flop) {
    const Thing *thing = find_thing(d, "flip-flop", flip_flop);
    if (thing->resets.count == 0)
        return "";
    const uint32_t wire = thing->resets.at[0];
    assert_int_equal(thing->resets.count, 1);
    assert_int_equal(d->nets[wire], d->nets[find_thing(d, "control", "rst")->inputs.at[0]]);
    for (size_t i = 0; i < thing->inscriptions.count; i++)
        if (touches(thing->inscriptions.at[i]->at, d->wires.at[wire], 8))
            return thing->inscriptions.at[i]->text;
    return "?";
}
