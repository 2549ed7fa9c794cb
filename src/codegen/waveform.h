/* Signals over time as plain data, drawn on a canvas or in characters. Time is cut into columns, in
 * each of which every signal has one value. A clock is a bit that takes two columns a period. */
#ifndef CODEGEN_WAVEFORM_H
#define CODEGEN_WAVEFORM_H

#include "base/document/document.h"

typedef struct {
    const char *label; /* on the time axis where the column begins, with a grid line; or NULL */
    bool squeezed;     /* it stands for a long time, and is drawn with a break */
} WaveColumn;

typedef struct {
    const char *name;
    bool is_bus;                   /* its values are shown as words; otherwise each is "0" or "1" */
    const char **values;           /* for each column; NULL where it is open */
    size_t marked_from, marked_to; /* columns to draw attention to, if any */
} Wave;

/* It borrows the strings that it is given. */
typedef struct {
    Pool *pool;
    const char *caption, *unit; /* above it, and beside the time axis; either may be NULL */
    size_t column_count;
    WaveColumn *columns;
    VEC(Wave) waves;
} Waveform;

Waveform *waveform_new(Pool *pool, size_t columns);
/* Open throughout. The pointer is valid until the next wave is added. */
Wave *add_wave(Waveform *waveform, const char *name, bool is_bus);
/* The column after the run of equal values that begins at `first`. */
size_t wave_run_end(const Waveform *waveform, const Wave *wave, size_t first);

/* In SVG each signal is a group "wave". */
Canvas *draw_waveform(Pool *pool, const Waveform *waveform);
void put_waveform(Text *text, const Waveform *waveform);
void add_waveform(Document *document, const Waveform *waveform);

#endif
