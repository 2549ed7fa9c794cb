/* A library of gates, in the genlib format of SIS and ABC. */
#ifndef LOGIC_GATES_LIBRARY_GENLIB_H
#define LOGIC_GATES_LIBRARY_GENLIB_H

#include "base/source.h"
#include "logic/gates/netlist.h"

typedef struct {
    const char *name; /* of the file */
    VEC(Cell) cells;
} Library;

/* Latches are passed over, and so are loads and delays. Only the source's name is borrowed. */
Library *read_genlib(Pool *pool, const Source *source);

#endif
