/* A cover that is cheap to repair when a few entries of the excitation table change. */
#ifndef ENCODE_SEARCH_GROUPS_H
#define ENCODE_SEARCH_GROUPS_H

#include "encode/search/table.h"

/* Some ON signals of one entry. Members form lists that never change once made. */
typedef struct {
    Signals signals;
    uint32_t entry, next; /* NOBODY ends the list */
} GroupMember;

/* A product term: the smallest that covers all the members in its list. */
typedef struct {
    PackedTerm product;
    Signals signals;
    Signals blocked; /* those that it could not drive */
    uint32_t members, size;
} TermGroup;

typedef VEC(TermGroup) GroupVec;
typedef VEC(GroupMember) GroupMemberVec;

/* What a group could do for an entry. */
typedef struct {
    uint32_t group;
    Signals blocked;
} Offer;

typedef struct {
    Pool *pool;
    PackedTable table;
    Random random;
    bool shared;
    GroupVec groups;
    GroupMemberVec members, spare_members;
    Signals *uncovered; /* by each entry: ON, and in no group */
    IndexVec waiting;   /* the entries that may have uncovered signals */
    bool *is_waiting, *has_changed;
    VEC(Offer) offers;
} Grouping;

/* From a cover of the candidate's function. It is of no use if the search's time is up by then. */
Grouping grouping_new(Pool *pool, const CodeSearch *search, const CodeCandidate *candidate,
                      const Cover *cover, uint64_t seed);

/* Notes that the entry needs these signals from some group. */
void mark_uncovered(Grouping *grouping, uint32_t entry, Signals signals);
/* These may put the last group in this one's place. */
void dissolve_group(Grouping *grouping, uint32_t index);
/* Fits the group to the entries that have changed, giving up the members that it must. */
void repair_group(Grouping *grouping, uint32_t index);
/* Finds groups for all that is uncovered, and returns whether `limit` groups were enough. If not,
 * the groups are no cover, and must be restored. Either way nothing is waiting afterwards. */
bool cover_uncovered(Grouping *grouping, size_t limit);
/* Forgets the members that no group has, if they are many. */
void collect_members(Grouping *grouping);

#endif
