#include "solver/io/tables/matrix.h"

#include "solver/io/tables/block_roles.h"
#include "solver/io/tables/field_reader.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// Follows the label of a column whose node is not the one of the row with the same label.
constexpr std::string_view kHeadMark = " (to)";

class MatrixReader {
public:
    MatrixReader(const Block& block, Reading& reading)
        : reading_(reading), cells_(block, reading), fields_(cells_, reading) {
        const Row& header = block.header();
        for (const Row* row : cells_.rows()) {
            if (isDemandEdge((*row)[0].text))
                demands_ = row;
            else
                tails_.push_back(row);
        }
        for (std::size_t place = 1; place < header.cells.size(); ++place) {
            const std::string& label = header[place].text;
            if (isSupplyEdge(label))
                supplies_ = place;
            else if (holdsOnlyText(place))
                cells_.remark(header, place, "The column {0} holds text, and was not used.");
            else if (!label.empty() && !isTotalLabel(label))
                heads_.push_back(place);
        }
        requireMemory(tails_.size() * heads_.size() * sizeof(Arc) * 2,
                      fmt::format("a matrix of {} rows and {} columns", tails_.size(), heads_.size()));
        findNodes();
    }

    void read(ArcField field, bool makesArcs) {
        for (std::size_t row = 0; row < tails_.size(); ++row)
            for (std::size_t column = 0; column < heads_.size(); ++column)
                readCell(*tails_[row], heads_[column], {tailNodes_[row], headNodes_[column]}, field, makesArcs);
        if (makesArcs)
            reading_.notes.push_back(fmt::format(
                "{} was read as a matrix of {}, from its rows to its columns; a cell without a number is no arc.",
                inQuotes(cells_.block().name), toString(field)));
        readEdges();
        cells_.finish();
    }

private:
    bool holdsOnlyText(std::size_t place) const {
        const auto isText = [place](const Row* row) {
            const std::string& text = (*row)[place].text;
            return text.size() > 1 && !isMissing(text) && !isInfinite(text) && !text.starts_with('#') &&
                   !isDigit(text.front()) && !isDigit(text.back()) && !isNumeric(text) && text != "unlimited" &&
                   text.front() != '[';
        };
        const auto isEmpty = [place](const Row* row) { return (*row)[place].text.empty(); };
        return std::any_of(tails_.begin(), tails_.end(), isText) &&
               (!demands_ || !isNumeric((*demands_)[place].text)) &&
               std::all_of(tails_.begin(), tails_.end(), [&](const Row* row) { return isText(row) || isEmpty(row); });
    }

    Decimal amountAt(const Row& row, std::size_t place) {
        return cells_.read(row, place, [](const std::string& text, auto mark) {
            const Decimal amount = isMissing(text) ? 0 : parseNumber(text, mark);
            return amount < 0 ? -amount : amount; // The edge tells the sign.
        });
    }

    /// Plants 1, 2, 3 and markets 1, 2, 3 are six nodes, which shows where one label has a supply and a demand.
    bool sharesLabels() {
        std::set<std::string_view> suppliers;
        for (const Row* row : tails_)
            if (supplies_ && demands_ && amountAt(*row, *supplies_) != 0)
                suppliers.insert((*row)[0].text);
        return std::any_of(heads_.begin(), heads_.end(), [&](std::size_t place) {
            return suppliers.contains(cells_.headerAt(place)) && amountAt(*demands_, place) != 0;
        });
    }

    void findNodes() {
        for (const Row* row : tails_)
            tailNodes_.push_back(cells_.node(*row, 0));
        const std::set<NodeId> tails(tailNodes_.begin(), tailNodes_.end());
        const bool areApart = sharesLabels();
        for (const std::size_t place : heads_) {
            const std::string apart = cells_.headerAt(place) + std::string(kHeadMark);
            const NodeId node = cells_.node(cells_.block().header(), place);
            headNodes_.push_back((areApart && tails.contains(node)) || reading_.nodes.find(apart)
                                     ? reading_.nodes.nodeNamed(apart, true)
                                     : node);
        }
        if (tails.size() < tailNodes_.size() || std::set(headNodes_.begin(), headNodes_.end()).size() < heads_.size())
            throw InputError(cells_.block().table.placeOf(cells_.block().header()) +
                             ": this is no matrix, since two of its rows or of its columns have the same label");
        if (areApart)
            reading_.notes.push_back(
                fmt::format("Rows and columns with the same label are different nodes, since they have "
                            "a supply and a demand; the columns' names end in \"{}\".",
                            trimmed(kHeadMark)));
        isSquare_ = std::all_of(headNodes_.begin(), headNodes_.end(), [&](NodeId id) { return tails.contains(id); });
    }

    void readCell(const Row& row, std::size_t place, std::pair<NodeId, NodeId> ends, ArcField field, bool makesArcs) {
        ArcStore& arcs = reading_.arcs;
        const std::string& text = row[place].text;
        const bool isBarred =
            isOneOf(text, "x X") || (field != ArcField::Capacity && (text == "M" || isInfinite(text)));
        if (isMissing(text) || (makesArcs ? isBarred : arcs.between(ends.first, ends.second).empty()))
            return;
        const ArcValue value = isBarred ? ArcValue{fieldOf(Arc{}, field), true} : fields_.read(row, place, field);
        if (!makesArcs) {
            for (const ArcId id : arcs.between(ends.first, ends.second))
                arcs.change(id, field, value);
            return;
        }
        const bool isZero = !value.isClosed.initial() && value.values == FieldProfile(Decimal(0));
        if (isZero && (ends.first == ends.second || field == ArcField::Capacity))
            return;
        if (isZero && isSquare_)
            cells_.remark(row, 0,
                          "A 0 in the matrix, in {1}, is an arc that costs nothing; empty a cell to have no arc.");
        arcs.set(reading_.network.addArc({ends.first, ends.second}), field, value);
        if (reading_.options.twoWay && ends.first != ends.second)
            arcs.addWayBack();
    }

    /// As in a transportation problem, supplies that exceed the demands need not all be shipped.
    void readEdges() {
        std::vector<std::pair<NodeId, Decimal>> amounts;
        Decimal supply, demand;
        for (std::size_t row = 0; supplies_ && row < tails_.size(); ++row)
            supply = supply + amounts.emplace_back(tailNodes_[row], amountAt(*tails_[row], *supplies_)).second;
        for (std::size_t column = 0; demands_ && column < heads_.size(); ++column)
            demand = demand - amounts.emplace_back(headNodes_[column], -amountAt(*demands_, heads_[column])).second;
        const bool areLimits =
            supplies_ && (demands_ ? supply > demand : !mentions(cells_.headerAt(*supplies_), "suppl"));
        bool anyNew = false;
        for (const auto& [id, amount] : amounts) {
            std::vector<SupplyTerm>& terms = reading_.network.node(id).supply;
            if (amount == 0 || (terms.size() == 1 && terms.front().amount == amount))
                continue; // Each matrix of one problem may repeat them.
            if (!terms.empty())
                throw InputError(fmt::format("{} gives {} the supply {}, but another table gives it {}",
                                             inQuotes(cells_.block().name), inQuotes(reading_.network.node(id).id),
                                             amount.toString(), formatSupply(terms)));
            terms.push_back({.amount = amount, .upTo = areLimits && amount > 0});
            anyNew = true;
        }
        if (areLimits && anyNew)
            reading_.notes.push_back(fmt::format(
                "The supplies, {} in all, were read as limits that need not be used up.", supply.toString()));
    }

    Reading& reading_;
    BlockReader cells_;
    FieldReader fields_;
    std::vector<const Row*> tails_;
    std::vector<std::size_t> heads_;
    std::vector<NodeId> tailNodes_;
    std::vector<NodeId> headNodes_;
    std::optional<std::size_t> supplies_;
    const Row* demands_ = nullptr;
    bool isSquare_ = false;
};

} // namespace

void readMatrix(const Block& block, ArcField field, bool makesArcs, Reading& reading) {
    MatrixReader(block, reading).read(field, makesArcs);
}

} // namespace flowfront
