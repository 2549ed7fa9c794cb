#include "fsm/minimize/classes.h"

#include <assert.h>

/* Turns the sizes in first[k + 2] into starts in first[k + 1], which filling advances to ends. */
static void accumulate(uint32_t *first, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        first[i + 2] += first[i + 1];
}

Classes classes_from(Pool *pool, const Memberships *memberships, uint32_t states,
                     uint32_t class_limit) {
    uint32_t *first_home = NEW_ARRAY(pool, uint32_t, states + 2);
    class_id *homes = NEW_ARRAY(pool, class_id, memberships->count);
    for (size_t i = 0; i < memberships->count; i++) {
        assert(memberships->at[i].state < states && memberships->at[i].class < class_limit);
        first_home[memberships->at[i].state + 2]++;
    }
    accumulate(first_home, states);
    for (size_t i = 0; i < memberships->count; i++)
        homes[first_home[memberships->at[i].state + 1]++] = memberships->at[i].class;

    uint32_t count = 0, *number = NEW_ARRAY(pool, uint32_t, class_limit); /* the new one plus 1 */
    uint32_t *first = NEW_ARRAY(pool, uint32_t, MIN(class_limit, memberships->count) + 2);
    for (size_t i = 0; i < memberships->count; i++) {
        if (number[homes[i]] == 0)
            number[homes[i]] = ++count;
        homes[i] = number[homes[i]] - 1;
        first[homes[i] + 2]++;
    }
    pool_release(number);
    accumulate(first, count);
    state_id *members = NEW_ARRAY(pool, state_id, memberships->count);
    for (state_id state = 0; state < states; state++) {
        for (uint32_t i = first_home[state]; i < first_home[state + 1]; i++) {
            const class_id class = homes[i];
            members[first[class + 1]++] = state;
            uint32_t j = i;
            for (; j > first_home[state] && homes[j - 1] > class; j--)
                homes[j] = homes[j - 1];
            homes[j] = class;
        }
    }
    return (Classes){count, members, first, homes, first_home};
}

Classes classes_of_partition(Pool *pool, const class_id *block, uint32_t states) {
    Memberships memberships = {0};
    RESERVE(pool, memberships, states);
    for (state_id state = 0; state < states; state++)
        if (block[state] != NO_CLASS)
            PUSH(pool, memberships, (Membership){state, block[state]});
    const Classes classes = classes_from(pool, &memberships, states, states);
    pool_release(memberships.at);
    return classes;
}

Classes separate_states(Pool *pool, const bool *kept, uint32_t states) {
    class_id *block = NEW_ARRAY(pool, class_id, states);
    for (state_id state = 0; state < states; state++)
        block[state] = !kept || kept[state] ? state : NO_CLASS;
    const Classes classes = classes_of_partition(pool, block, states);
    pool_release(block);
    return classes;
}

Classes classes_copy(Pool *pool, const Classes *classes, uint32_t states) {
    const uint32_t memberships = classes->first[classes->count];
    return (Classes){classes->count, COPY_ARRAY(pool, classes->members, memberships),
                     COPY_ARRAY(pool, classes->first, classes->count + 1),
                     COPY_ARRAY(pool, classes->homes, memberships),
                     COPY_ARRAY(pool, classes->first_home, states + 1)};
}

bool classes_overlap(const Classes *classes, uint32_t states) {
    for (state_id state = 0; state < states; state++)
        if (home_count(classes, state) > 1)
            return true;
    return false;
}

Classes compose_classes(Pool *pool, const Classes *inner, const Classes *outer, uint32_t states) {
    Memberships memberships = {0};
    for (class_id class = 0; class < outer->count; class ++)
        FOR_EACH_MEMBER (block, outer, class)
            FOR_EACH_MEMBER (state, inner, *block)
                PUSH(pool, memberships, (Membership){*state, class});
    const Classes classes = classes_from(pool, &memberships, states, outer->count);
    pool_release(memberships.at);
    return classes;
}

const char *state_set_string(Pool *pool, const Machine *machine, const state_id *states,
                             size_t count) {
    Text text = text_new(pool);
    put_char(&text, '{');
    for (size_t i = 0; i < count; i++) {
        put(&text, i > 0 ? ", " : "");
        put(&text, state_name(machine, states[i]));
    }
    put_char(&text, '}');
    return text_string(&text);
}
