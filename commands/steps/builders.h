/* What the options, and the operands after the first, say of a machine that is to be built. */
#ifndef COMMANDS_STEPS_BUILDERS_H
#define COMMANDS_STEPS_BUILDERS_H

#include "commands/run/run.h"
#include "fsm/builders/builders.h"

/* What --code, --gray or --johnson names. */
CountingCode counting_code(const Run *run, CountingCode otherwise);
DetectorOptions detector_options(const Run *run);
CounterOptions counter_options(const Run *run);
TrafficLightOptions traffic_light_options(const Run *run);

#endif
