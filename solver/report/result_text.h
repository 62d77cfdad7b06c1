#pragma once

// Results as text for people and programs. Everything is streamed, since the flows of all points together can take far
// more memory than the solve does.

#include "solver/io/table.h"
#include "solver/methods/list_flows.h"

#include <iosfwd>

namespace flowfront {

/// The forms in which results are written. Table has aligned columns, for people.
enum class OutputFormat { Table, Csv, Json };

/// How much is written of each point.
enum class Detail {
    Points,
    Flows,
    FlowsAndPotentials ///< Potentials appear only in JSON, and not for a partial result.
};

/// Writes a frontier, which must be this network's. A failure to write shows only in the state of the stream. Each flow
/// is normally improved to one with little travel (see Frontier::flowOf()); after a stop, or after a short time for a
/// partial result, flows are written as they were found.
void writeResult(std::ostream& out, const Network& network, const Frontier& frontier, OutputFormat format,
                 Detail detail = Detail::Points, const std::stop_token& stop = {});

/// The counts of points in words: "11 points: 6 supported (4 extreme), 5 unsupported", or "4 extreme points".
std::string countsOf(const Frontier& frontier);
/// What is proven beyond the status, such as "within 0.1% of every efficient plan"; empty if nothing is.
std::string guaranteeOf(const Network& network, const Frontier& frontier);
/// The frontier as a table: a header, and a row for each point.
Table pointTable(const Network& network, const Frontier& frontier);
/// Writes a table in aligned columns, as CSV, or as a JSON list of objects. The first row is the header.
void writeTable(std::ostream& out, const Table& table, OutputFormat format);

/// Writes a stream of flows, one line each; in CSV, one line for each amount.
class FlowPrinter {
public:
    /// The stream and the network must outlive this printer.
    FlowPrinter(std::ostream& out, const Network& network, OutputFormat format)
        : out_(out), network_(network), format_(format) {}
    /// Writes one flow. Flows are numbered from 1, and in CSV the header comes with the first.
    void operator()(const ListedFlow& listed);

private:
    std::ostream& out_;
    const Network& network_;
    OutputFormat format_;
    std::int64_t count_ = 0;
};

} // namespace flowfront
