#pragma once

// The library's public face: #include <flowfront/flowfront.h> and link Flowfront::solver. The interface is the headers
// below and all that they include. Any other header may change.
//
// Bad input throws InputError (model/error.h). A function that has no partial result to give throws Stopped
// (model/stop.h) when its stop token asks it to. A file that cannot be written throws std::runtime_error, and an
// argument that makes no sense std::invalid_argument.

#include "solver/analysis/arc_use.h"
#include "solver/analysis/bottlenecks.h"
#include "solver/analysis/network_edits.h"
#include "solver/analysis/quickest.h"
#include "solver/analysis/refinement.h"
#include "solver/analysis/refresh.h"
#include "solver/analysis/scenarios.h"
#include "solver/analysis/schedule.h"
#include "solver/analysis/study.h"
#include "solver/check/cautions.h"
#include "solver/check/mends.h"
#include "solver/check/verify.h"
#include "solver/expand/lowering.h"
#include "solver/generate/generate.h"
#include "solver/io/cell_reference.h"
#include "solver/io/csv.h"
#include "solver/io/files.h"
#include "solver/io/fit_numbers.h"
#include "solver/io/formats.h"
#include "solver/io/network_json.h"
#include "solver/io/template_workbook.h"
#include "solver/layout/layout.h"
#include "solver/map/layers.h"
#include "solver/methods/list_flows.h"
#include "solver/methods/method.h"
#include "solver/model/retiming.h"
#include "solver/model/stop.h"
#include "solver/report/evacuation_report.h"
#include "solver/report/plan_tables.h"
#include "solver/report/result_text.h"
#include "solver/report/step_tables.h"
#include "solver/report/tex_text.h"
#include "solver/report/trace_json.h"
#include "solver/solve.h"
#include "solver/trace/narration.h"
#include "solver/trace/quiz.h"
#include "solver/trace/recording.h"
#include "solver/trace/start_json.h"
#include "solver/trace/trace.h"
