// The DIMACS format for minimum-cost flows, with a second cost. A network over time is written as its expansion.

#include "solver/expand/expansion.h"
#include "solver/io/formats/codec.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/values.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

constexpr std::int64_t kMaxDimacsNodes = 10'000'000;

class DimacsReader {
public:
    using Words = std::vector<std::string_view>;

    Network read(std::string_view text, Notes& notes) {
        std::size_t skipped = 0;
        const std::size_t lines = forEachLine(
            text, [&](std::size_t, std::string_view line) { skipped += readLine(wordsOf(line), text.size()) ? 0 : 1; });
        if (!arcCount_)
            throw InputError("the problem line \"p min NODES ARCS\" is missing");
        if (std::ssize(network_.arcs) != *arcCount_)
            throw InputError(fmt::format("line {}: the file ends after {} arcs, but its problem line promises {}",
                                         lines, network_.arcs.size(), *arcCount_));
        if (skipped > 0)
            notes.emplace_back("Text above the problem line was skipped.");
        return std::move(network_);
    }

private:
    static constexpr std::size_t kShortestArcLine = 12;

    /// False for a title above the problem line.
    bool readLine(const Words& words, std::size_t fileSize) {
        const std::string kind = words.empty() ? "c" : lowerCased(words[0]);
        if (kind.starts_with('c') || kind.starts_with('#'))
            return true;
        if (kind == "p")
            readProblem(words, fileSize);
        else if (!arcCount_ && (kind == "a" || kind == "n") && words.size() > 2 && Decimal::parse(words[1]))
            throw InputError("the problem line \"p min NODES ARCS\" must come first");
        else if (!arcCount_)
            return false;
        else if (kind == "n")
            readSupply(words);
        else if (kind == "a")
            readArc(words);
        else
            throw InputError("a line starts with c, p, n or a, not " + inQuotes(words[0]));
        return true;
    }

    static std::int64_t count(std::string_view word, std::int64_t limit, const char* what) {
        const Decimal value = parseTypedNumber(word);
        if (!value.isWhole() || value < 0 || value > limit)
            throw InputError(
                fmt::format("the number of {} must be whole and within the limit of {}, not {}", what, limit, word));
        return static_cast<std::int64_t>(value.units());
    }
    static Decimal capacityOf(std::string_view word) {
        if (const auto plain = Decimal::parse(word))
            return *plain;
        return isInfinite(word) || lowerCased(word) == "nan" ? -1 : parseTypedNumber(word);
    }
    NodeId node(std::string_view word) const {
        const Decimal value = parseTypedNumber(word);
        if (!value.isWhole() || value < 1 || value > std::ssize(network_.nodes))
            throw InputError(fmt::format("there is no node {}; the nodes are 1 to {}", word, network_.nodes.size()));
        return NodeId(static_cast<std::size_t>(value.units() - 1));
    }

    void readProblem(const Words& words, std::size_t fileSize) {
        if (arcCount_)
            throw InputError("a second problem line");
        if (words.size() > 1 && isOneOf(lowerCased(words[1]), "max sp asn edge col cnf"))
            throw InputError(
                fmt::format("this is a DIMACS problem of the kind {}; only minimum-cost flows, \"p min\", are read",
                            inQuotes(words[1])));
        if (words.size() != 4 || lowerCased(words[1]) != "min")
            throw InputError("expected \"p min NODES ARCS\"");
        const std::int64_t nodes = count(words[2], kMaxDimacsNodes, "nodes");
        arcCount_ = count(words[3], kMaxCopies, "arcs");
        const std::size_t arcs = std::min<std::size_t>(*arcCount_, fileSize / kShortestArcLine);
        requireMemory(nodes * (sizeof(Node) + kBytesPerCopy) + arcs * (sizeof(Arc) + kBytesPerCopy),
                      fmt::format("a network of {} nodes and {} arcs", nodes, *arcCount_));
        network_.nodes.reserve(nodes);
        for (std::int64_t id = 1; id <= nodes; ++id)
            network_.addNode({std::to_string(id)});
        network_.arcs.reserve(arcs);
    }

    void readSupply(const Words& words) {
        if (words.size() != 3)
            throw InputError("expected \"n ID SUPPLY\"");
        std::vector<SupplyTerm>& supply = network_.node(node(words[1])).supply;
        if (!supply.empty())
            throw InputError(fmt::format("node {} already has a supply", words[1]));
        if (const Decimal amount = parseTypedNumber(words[2]); amount != 0)
            supply.push_back({amount});
    }

    void readArc(const Words& words) {
        if (words.size() != 6 && words.size() != 7)
            throw InputError(fmt::format("expected \"a TAIL HEAD LOWER CAPACITY COST1 [COST2]\", found {} values",
                                         words.size() - 1));
        if (std::ssize(network_.arcs) == *arcCount_)
            throw InputError(fmt::format("more arcs than the {} that the problem line promises", *arcCount_));
        const Decimal lower = parseTypedNumber(words[3]), capacity = capacityOf(words[4]);
        if (lower < 0 || (capacity < 0 && capacity != -1))
            throw InputError("a lower bound or capacity is negative; only the capacity -1, for unlimited, may be");
        network_.addArc({node(words[1]), node(words[2]), 1, lower, capacity == -1 ? Capacity() : Capacity(capacity),
                         parseTypedNumber(words[5]), words.size() == 7 ? parseTypedNumber(words[6]) : 0});
    }

    Network network_;
    std::optional<std::int64_t> arcCount_;
};

Network readDimacs(std::string_view text, Notes& notes) {
    return DimacsReader().read(text, notes);
}

std::string writeDimacs(const Network& network, Notes& /*notes*/) {
    const ScaledNetwork scaled = scaleNetwork(network);
    const Expansion expansion = expand(scaled);
    const Problem& problem = expansion.problem;
    const Scale& scale = scaled.scale;
    std::vector<Amount> supply = problem.supply;
    std::string arcs;
    for (const LinkId id : problem.linkIds()) {
        const Link& link = problem.link(id);
        const Amount lower = expansion.lowerBound(id);
        supply[link.tail.index()] += lower;
        supply[link.head.index()] -= lower;
        arcs += fmt::format("a {} {} {} {} {} {}\n", link.tail.index() + 1, link.head.index() + 1,
                            scale.amount(lower).toString(),
                            isUnlimited(link.capacity) ? "-1" : scale.amount(link.capacity + lower).toString(),
                            scale.cost(link.cost.first).toString(), scale.cost(link.cost.second).toString());
    }
    std::string text = fmt::format("p min {} {}\n", problem.vertexCount(), problem.links.size());
    for (std::size_t vertex = 0; vertex < supply.size(); ++vertex)
        if (supply[vertex] != 0)
            text += fmt::format("n {} {}\n", vertex + 1, scale.amount(supply[vertex]).toString());
    return text + arcs;
}

/// Looks for the problem line, as in "p min 4 5".
Evidence dimacsEvidence(std::string_view start) {
    for (std::size_t at = 0; (at = start.find("\np", at)) != std::string_view::npos; ++at)
        if (const auto words = wordsOf(start.substr(at + 1, start.find('\n', at + 1) - at - 1));
            words.size() == 4 && words[0] == "p" && Decimal::parse(words[2]) && !Decimal::parse(words[1]))
            return Evidence::LineStart;
    return Evidence::None;
}

void deferDimacs(SourceFile&& file, SourceFiles& into) {
    into.network = [text = std::move(file.content)](Notes& notes) { return readDimacs(text, notes); };
}

} // namespace

extern constexpr Codec kDimacsCodec{.format = Format::Dimacs,
                                    .name = "DIMACS",
                                    .endings = ".min .dimacs .dmx",
                                    .evidence = dimacsEvidence,
                                    .read = deferDimacs,
                                    .fidelity = Fidelity::StaticNetwork,
                                    .write = writeDimacs};

} // namespace flowfront
