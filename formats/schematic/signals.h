/* The bits of a schematic whose subcircuits are spelled out, and what drives each.
 *
 * Devices are described in any order, by local expressions whose variables stand for what their
 * leads read. `resolved_expr` then puts these together, as far as the one that is asked for needs.
 */
#ifndef FORMATS_SCHEMATIC_SIGNALS_H
#define FORMATS_SCHEMATIC_SIGNALS_H

#include "formats/netlist/clocked.h"
#include "formats/schematic/drawing.h"
#include "logic/expr/expr.h"

typedef struct DrawnSignals DrawnSignals;

/* A device in one instance of its drawing. */
typedef struct {
    const Device *device;
    const DrawnCircuit *drawing;
    uint32_t base;  /* the first bit of that instance */
    bool is_nested; /* the drawing is a subcircuit */
    bool is_needed; /* something that it drives has been asked for */
} DeviceUse;

/* `nets` has, for each of the bits, the one that stands for all that are joined to it. The values
 * are made in the logic, which also gets the loops of gates. */
DrawnSignals *signals_new(Pool *pool, const uint32_t *nets, uint32_t bit_count,
                          ClockedLogic *logic);
Exprs *local_exprs(DrawnSignals *signals);
/* With its subcircuit's name, if it is in one. */
const char *title_of_use(Pool *pool, const DeviceUse *use);

/* These two give local expressions. The first heeds the lead's inversion. */
expr_id read_bit(DrawnSignals *signals, const DeviceUse *use, const Lead *lead, uint32_t bit);
expr_id read_variable(DrawnSignals *signals, uint32_t variable_of_whole);
/* While `active` is 1, or always if that is NO_EXPR. It heeds the lead's inversion. */
void drive_bit(DrawnSignals *signals, DeviceUse *use, const Lead *lead, uint32_t bit, expr_id value,
               expr_id active);
void pull_bit(DrawnSignals *signals, const DeviceUse *use, const Lead *lead, uint32_t bit,
              bool level);

/* Once all devices are described: */
uint32_t net_of_bit(const DrawnSignals *signals, const DeviceUse *use, const Lead *lead,
                    uint32_t bit);
/* One of the devices that drive it, or NULL. */
const DeviceUse *driver_of_net(const DrawnSignals *signals, uint32_t net);
/* NO_EXPR unless some value has needed it. */
expr_id known_value_of_net(const DrawnSignals *signals, uint32_t net);
/* A local expression as one of the whole. Refuses a short circuit and a floating
 * input among what it needs. NO_EXPR stays that. */
expr_id resolved_expr(DrawnSignals *signals, expr_id local);

#endif
