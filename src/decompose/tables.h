/* A decomposition for the eye: its wiring, each component's table, and the output table. */
#ifndef DECOMPOSE_TABLES_H
#define DECOMPOSE_TABLES_H

#include "decompose/decompose.h"

void add_network(Document *document, const Decomposition *decomposition);

#endif
