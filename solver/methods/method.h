#pragma once

// All that the library, the command line and the window know of a published method. Its folder defines one of these,
// and algorithm.cpp lists it.

#include "solver/methods/algorithm.h"
#include "solver/methods/job.h"
#include "solver/steps/presentation.h"

namespace flowfront {

/// How a method is run and shown. All that it points to is constant, and lasts as long as the program.
struct Method {
    std::string_view name; ///< The name on the command line.
    std::string_view title;
    PointSet findsUpTo;
    Outcome (*run)(const Job&); ///< Throws Stopped.
    Script script;

    StepGraph::Shape graph;
    StartNeed start;

    std::span<const NodeColumn> nodeColumns;
    std::span<const ArcColumn> arcColumns;
    std::span<const TableHeading> tables; ///< The main one first.
    /// What is written on the graph, which may change with the phase of the run.
    const Notation& (*notation)(const TraceState&);
    /// The picture beside the graph.
    Structure (*structure)(const StepMoment&);
    std::span<const Quiz> quizzes;

    /// Whether the method's steps compare costs as lines over λ.
    bool comparesLines = false;
    /// The keys of a node's value and of its mark, in a trace.
    std::string_view valueKey = "potentials";
    std::string_view markKey = "reached";
};

/// The description of a published method. Throws std::invalid_argument for Algorithm::Auto.
const Method& publishedMethod(Algorithm algorithm);

} // namespace flowfront
