/* Writing a result. A regular file is replaced whole or not at all; anything else is written to. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "base/text.h"

/* NULL or "-" is standard output. Nothing is opened until there are bytes to write. If the pool is
 * freed before the text is put in place, a regular file stays as it was. */
Text *output_begin(Pool *pool, const char *path);
/* Writes the rest. A regular file is not replaced yet. */
void output_close(Text *text);
/* Replaces the files of closed texts, with no signal between one and the next. */
void output_put_in_place(Text *const *texts, size_t count);
/* Both. */
void output_finish(Text *text);
/* Makes the folder unless it exists. If it is still empty when the pool is freed, it goes again. */
void output_make_folder(Pool *pool, const char *path);

/* Call it first. If a standard stream is closed, a file or pipe would otherwise take its place. */
void reserve_standard_streams(void);

/* Whether both paths, either of which may be NULL, lead to one regular file, or will once it is
 * written. */
bool same_file(const char *a, const char *b);
/* Whether the path, which may be NULL, ends in a slash or is a folder. */
bool names_folder(const char *path);

/* Fails now, ahead of a long search, if the file plainly cannot be written. */
void require_writable(Pool *pool, const char *path);

#endif
