/* State diagrams. */
#ifndef CODEGEN_DIAGRAM_H
#define CODEGEN_DIAGRAM_H

#include "fsm/machine.h"

/* `format` is "svg", "png", "pdf" or "dot". Timers are drawn as timers. */
void draw_diagram(Text *picture, const Machine *machine, const char *format);

#endif
