/* The figures of a run, for --stats. They outlive its work, so that a failure can be reported. */
#ifndef COMMANDS_RUN_FIGURES_H
#define COMMANDS_RUN_FIGURES_H

#include "base/json_writer.h"
#include "base/names.h"

typedef enum { FIGURE_NUMBER, FIGURE_REAL, FIGURE_FLAG, FIGURE_TEXT } FigureType;

typedef struct {
    FigureType type;
    uint64_t number; /* of a flag, 0 or 1 */
    double real;
    const char *text;
} Figure;

typedef struct {
    Names keys;
    VEC(Figure) values;
} Figures;

Figures figures_new(Pool *pool);
/* A later value replaces an earlier one. A text is copied. */
void set_figure(Figures *figures, const char *key, Figure figure);
/* NULL if there is none. */
const Figure *find_figure(const Figures *figures, const char *key);
/* `figures` may be zeroed. */
Figures copy_figures(Pool *pool, const Figures *figures);
/* Those of every run. `error` is read if the status is that of a failure. */
void add_ending(Figures *figures, const char *file, Status status, const Diagnostic *error,
                double seconds);
/* As an object. */
void json_put_figures(JsonWriter *json, const Figures *figures);

#endif
