/* What the analysis of a clockless circuit has found, for the eye and for scripts. */
#ifndef EXPLAIN_ASYNCHRONOUS_FLOW_ANALYSIS_H
#define EXPLAIN_ASYNCHRONOUS_FLOW_ANALYSIS_H

#include "base/document/document.h"
#include "encode/asynchronous/races.h"

/* If `is_worked`, the equations and the transition table come first, and each step is explained. */
Document *explain_flow_analysis(Pool *pool, const FlowAnalysis *analysis, bool is_worked);
/* docs/asynchronous.md describes the keys. */
void put_flow_analysis_json(Text *text, const FlowAnalysis *analysis);

#endif
