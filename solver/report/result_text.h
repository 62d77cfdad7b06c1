#pragma once

// Results as text for people and programs. Everything is streamed, since flows can be far larger than memory needs to
// be.

#include "solver/io/table.h"
#include "solver/methods/list_flows.h"

#include <iosfwd>

namespace flowfront {

enum class OutputFormat { Table, Csv, Json };

enum class Detail {
    Points,
    Flows,
    FlowsAndPotentials ///< Potentials appear only in JSON, and not for a partial result.
};

void writeResult(std::ostream& out, const Network& network, const Frontier& frontier, OutputFormat format,
                 Detail detail = Detail::Points);

/// "11 points: 4 extreme, 2 supported, 5 unsupported".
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
    FlowPrinter(std::ostream& out, const Network& network, OutputFormat format)
        : out_(out), network_(network), format_(format) {}
    void operator()(const ListedFlow& listed);

private:
    std::ostream& out_;
    const Network& network_;
    OutputFormat format_;
    std::int64_t count_ = 0;
};

} // namespace flowfront
