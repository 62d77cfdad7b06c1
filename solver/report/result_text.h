#pragma once

// Results as text for people and programs. Everything is streamed, since flows can be far larger than memory needs to
// be.

#include "solver/io/table.h"
#include "solver/methods/list_flows.h"

#include <iosfwd>

namespace flowfront {

/// A table has aligned columns, for people.
enum class OutputFormat { Table, Csv, Json };

/// How much is written of each point.
enum class Detail {
    Points,
    Flows,
    FlowsAndPotentials ///< Potentials appear only in JSON, and not for a partial result.
};

/// The frontier must be this network's. A failure to write shows only in the state of the stream. After a
/// stop, and soon in a partial result, the flows are written as they were found, without lessening their travel.
void writeResult(std::ostream& out, const Network& network, const Frontier& frontier, OutputFormat format,
                 Detail detail = Detail::Points, const std::stop_token& stop = {});

/// "11 points: 6 supported (4 extreme), 5 unsupported", or "4 extreme points".
std::string countsOf(const Frontier& frontier);
/// What is proven beyond the status, such as "within 0.1% of every efficient plan"; empty if nothing is.
std::string guaranteeOf(const Network& network, const Frontier& frontier);
/// The header and a row for each point.
Table pointTable(const Network& network, const Frontier& frontier);
/// In aligned columns, as CSV, or as a JSON list of objects. The first row is the header.
void writeTable(std::ostream& out, const Table& table, OutputFormat format);

/// Writes a stream of flows, one line each; in CSV, one line for each amount.
class FlowPrinter {
public:
    /// The stream and the network must outlive this.
    FlowPrinter(std::ostream& out, const Network& network, OutputFormat format)
        : out_(out), network_(network), format_(format) {}
    /// Numbers the flows from 1. In CSV the header comes with the first.
    void operator()(const ListedFlow& listed);

private:
    std::ostream& out_;
    const Network& network_;
    OutputFormat format_;
    std::int64_t count_ = 0;
};

} // namespace flowfront
