#define _DEFAULT_SOURCE /* for madvise and MAP_ANONYMOUS */
#include "base/os/files.h"
#include "base/cutoff.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/limits.h"

enum {
    READ_BYTES = 1 << 16,   /* of room beyond the expected size, which is 0 for a pipe */
    LEAST_MAPPED = 4 << 20, /* below this, a copy costs less than the page faults of a mapping */
};

static void close_file(void *descriptor) {
    if (*(int *)descriptor > STDIN_FILENO)
        close(*(int *)descriptor);
}

/* 0 if it is not a regular file. */
static size_t file_size(int descriptor) {
    struct stat status;
    return fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
}

static void unmap(void *context) {
    const Span *mapping = context;
    munmap((char *)mapping->at, mapping->length + 1);
}

/* Maps a large file over zeros that end it. Otherwise returns a null span. */
static Span map_file(Pool *parent, int descriptor) {
    const size_t size = file_size(descriptor);
    if (size < LEAST_MAPPED || size > MAX_FILE_BYTES)
        return (Span){0};

    Pool *pool = pool_new(parent);
    Span *mapping = NEW(pool, Span);
    char *text = mmap(NULL, size + 1, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *mapping = (Span){text, size};
    if (text != MAP_FAILED) {
        pool_defer(pool, unmap, mapping);
        if (mmap(text, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0) == text &&
            text[size] == '\0')
            return *mapping;
    }
    pool_free(pool);
    return (Span){0};
}

static Text read_all(Pool *pool, int descriptor, Place place) {
    Text text = text_new(pool);
    const size_t expected = file_size(descriptor);
    for (;;) {
        if (MAX(expected, text.length) > MAX_FILE_BYTES)
            fail_limit_at(pool, place, "the file is larger than the limit of %d bytes",
                          MAX_FILE_BYTES);
        text_make_room(&text, text.length == 0 ? expected + READ_BYTES : 1);
        const double before = seconds_now();
        const ssize_t got =
            read(descriptor, text.bytes + text.length, text.capacity - text.length - 1);
        if (expected == 0)
            postpone_cutoff(pool, seconds_now() - before);
        if (got == 0)
            return text;
        if (got > 0)
            text.length += (size_t)got;
        else if (errno != EINTR)
            fail_because(pool, STATUS_BAD_INPUT, REASON_SYSTEM, place, "cannot read it: %s",
                         strerror(errno));
    }
}

FileContent os_load_file(Pool *pool, const char *path, Place place, bool may_map) {
    Pool *scratch = pool_new(pool);
    int *descriptor = NEW(scratch, int);
    const double before = seconds_now();
    *descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    if (*descriptor < 0)
        fail_because(pool, STATUS_BAD_INPUT, REASON_SYSTEM, place, "cannot open it: %s",
                     strerror(errno));
    pool_defer(scratch, close_file, descriptor);
    postpone_cutoff(pool, seconds_now() - before); /* a named pipe waits for its writer */

    FileContent content = {0};
    if (path && may_map)
        content.mapping = map_file(pool, *descriptor);
    if (!content.mapping.at)
        content.bytes = read_all(pool, *descriptor, place);
    pool_free(scratch);
    return content;
}

void os_release_pages(Span pages) {
    madvise((char *)pages.at, pages.length, MADV_DONTNEED);
}
