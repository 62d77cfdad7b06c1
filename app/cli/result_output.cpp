#include "app/cli/result_output.h"

#include <iostream>
#include <sstream>

namespace flowfront::cli {
namespace {

/// JSON up to this size is held back, so that its status can come first.
constexpr std::size_t kMostHeldBytes = 16'000'000;
/// No flow within the solver's limits costs more than 10 to this power, in size.
constexpr int kMostCostDigits = 36;

// The layout of writeResult()'s JSON: a line with the summary, and then a line for each point.
constexpr std::string_view kPointsOpening = ", \"points\": [", kPointSeparator = ",\n", kPointOpening = "{\"cost1\": ";

/// The members of a result's JSON that come before its points.
std::string_view summaryIn(std::string_view json) {
    return json.substr(1, json.rfind(kPointsOpening, json.find('\n')) - 1);
}

/// The result without points, as partial, and open wherever they lie after that cost.
Frontier unprintedRest(const Frontier& frontier, const std::optional<Decimal>& printedUpTo) {
    Frontier rest;
    rest.status = Status::Partial;
    rest.isGapOfBlends = false;
    rest.limits = frontier.limits;
    rest.minimised = frontier.minimised;
    rest.bound = frontier.bound;
    std::optional<OpenRange> missing;
    frontier.forEachPoint([&](const Point& point) {
        missing = {missing ? missing->from : printedUpTo.value_or(point.cost1), point.cost1};
        if (frontier.minimised && !frontier.bound)
            rest.bound = frontier.minimised == Objective::First ? point.cost1 : point.cost2;
    });
    for (const OpenRange& range : frontier.open) {
        if (!missing || range.to < missing->from)
            rest.open.push_back(range);
        else
            missing = {std::min(missing->from, range.from), std::max(missing->to, range.to)};
    }
    if (missing)
        rest.open.push_back(*missing);
    return rest;
}

/// Passes text on to standard output in whole points.
class PointBuffer : public std::streambuf {
public:
    PointBuffer(OutputFormat format, Detail detail, process::Supervisor& supervisor)
        : isJson_(format == OutputFormat::Json), isOneLineEach_(isJson_ || detail == Detail::Points),
          supervisor_(supervisor) {}

    void finish() {
        if (summary_)
            pending_.insert(pending_.rfind('}'), ", " + *summary_);
        std::cout << held_ << pending_;
    }

    void cutShort(const Network& network, const Frontier& frontier) const {
        std::cerr << "partial: it was stopped while printing, so the later points are missing\n";
        if (!isJson_)
            return;
        std::ostringstream json;
        writeResult(json, network, unprintedRest(frontier, lastCost1_), OutputFormat::Json);
        const std::string rest = json.str();
        if (summary_)
            std::cout << "\n], " << summaryIn(rest) << "}\n";
        else if (held_.empty())
            std::cout << rest;
        else
            std::cout << '{' << summaryIn(rest) << kPointsOpening << pointsIn(held_) << "\n]}\n";
    }

protected:
    std::streamsize xsputn(const char* bytes, std::streamsize count) override {
        const std::string_view text(bytes, static_cast<std::size_t>(count));
        const std::size_t before = pending_.size(), end = text.rfind(isJson_ ? kPointSeparator : "\n");
        pending_ += text;
        if (isOneLineEach_ && end != std::string_view::npos)
            passOn(before + end + (isJson_ ? 0 : 1));
        return count;
    }

    int_type overflow(int_type letter) override {
        const char byte = traits_type::to_char_type(letter);
        xsputn(&byte, 1);
        return letter;
    }

    /// Where a point takes several lines, the writer flushes after each.
    int sync() override {
        if (!isOneLineEach_)
            passOn(pending_.size());
        return 0;
    }

private:
    static std::string_view pointsIn(std::string_view json) { return json.substr(json.find('\n')); }

    void passOn(std::size_t length) {
        const std::string_view part(pending_.data(), length);
        supervisor_.uninterrupted([&] { isJson_ ? passOnJson(part) : static_cast<void>(std::cout << part); });
        pending_.erase(0, length);
    }

    void passOnJson(std::string_view part) {
        const std::string_view point = part.substr(part.find(kPointOpening, part.find('\n')) + kPointOpening.size());
        lastCost1_ = Decimal::parse(point.substr(0, point.find(',')));
        if (summary_) {
            std::cout << part;
            return;
        }
        if (held_.size() > kMostHeldBytes / 16) // Growing by doubling would at last hold the text twice.
            held_.reserve(2 * kMostHeldBytes);
        if (held_.append(part).size() > kMostHeldBytes) {
            summary_ = summaryIn(held_);
            std::cout << "{\"points\": [" << pointsIn(held_);
            held_.clear();
            held_.shrink_to_fit();
        }
    }

    bool isJson_;
    bool isOneLineEach_;
    process::Supervisor& supervisor_;
    std::string pending_;                // The start of a point.
    std::string held_;                   // Whole points of JSON, after their summary.
    std::optional<std::string> summary_; // Set once points have been printed ahead of it.
    std::optional<Decimal> lastCost1_;
};

} // namespace

void printInterruptibly(const Network& network, const Frontier& frontier, OutputFormat format, Detail detail,
                        process::Supervisor& supervisor, const std::stop_token& stop) {
    PointBuffer buffer(format, detail, supervisor);
    const process::ScopedFallback fallback(supervisor, [&] { buffer.cutShort(network, frontier); });
    std::ostream out(&buffer);
    out.exceptions(std::ios::badbit);
    writeResult(out, network, frontier, format, detail, stop);
    supervisor.commit();
    buffer.finish();
}

void printEmptyPartialResult(const Limits& limits, bool isBudget) {
    const Decimal most = Decimal::scaled(1, -kMostCostDigits);
    Frontier nothing;
    nothing.status = Status::Partial;
    nothing.open = {{-most, most}};
    nothing.limits = limits;
    if (isBudget) {
        nothing.minimised = limits.cost1 ? Objective::Second : Objective::First;
        nothing.bound = -most;
    }
    writeResult(std::cout, {}, nothing, OutputFormat::Json);
}

} // namespace flowfront::cli
