#include "solver/io/tables/matrix_frame.h"

#include "solver/io/import/doubts.h"
#include "solver/io/tables/cells.h"
#include "solver/io/tables/layouts/stages.h"

namespace flowfront {
namespace {

class FrameFinder {
public:
    FrameFinder(BlockReader& cells, const Reading& reading)
        : cells_(cells), reading_(reading), header_(cells.block().header()) {}

    MatrixFrame find() {
        findRows();
        findColumns();
        std::erase_if(frame_.rows.lines, [&](const MatrixLine& line) { return isNoSite(*line.row); });
        for (MatrixLine& line : frame_.rows.lines) {
            line.supply = supplyColumn_ ? amountAt(*line.row, *supplyColumn_) : std::nullopt;
            line.demand = demandColumn_ ? amountAt(*line.row, *demandColumn_) : std::nullopt;
        }
        for (MatrixLine& line : frame_.columns.lines) {
            line.supply = supplyRow_ ? amountAt(*supplyRow_, line.place) : std::nullopt;
            line.demand = demandRow_ ? amountAt(*demandRow_, line.place) : std::nullopt;
        }
        frame_.rows.supplyEdge = supplyColumn_ ? header_[*supplyColumn_].text : "";
        frame_.rows.demandEdge = demandColumn_ ? header_[*demandColumn_].text : "";
        frame_.columns.supplyEdge = supplyRow_ ? (*supplyRow_)[0].text : "";
        frame_.columns.demandEdge = demandRow_ ? (*demandRow_)[0].text : "";
        return std::move(frame_);
    }

private:
    /// A square matrix may have a site called "Production".
    bool labelsRowAndColumn(const std::string& label) const {
        return std::any_of(header_.cells.begin() + 1, header_.cells.end(),
                           [&](const Cell& cell) { return cell.text == label; }) &&
               std::ranges::any_of(cells_.rows(), [&](const Row* row) { return (*row)[0].text == label; }) &&
               !isPlainEdge(label);
    }
    static bool isPlainEdge(const std::string& label) { return hasWord(label, "supply capacity demand"); }
    bool isKnown(const std::string& label) const { return reading_.nodes.find(label).has_value(); }

    void findRows() {
        const bool hasDemandColumn =
            std::ranges::any_of(header_.cells, [](const Cell& cell) { return isDemandEdge(cell.text); });
        for (const Row* row : cells_.rows()) {
            const std::string& label = (*row)[0].text;
            if (!isEdge(label) || labelsRowAndColumn(label))
                frame_.rows.lines.push_back({row});
            else if (isDemandEdge(label))
                demandRow_ = row;
            else if (hasDemandColumn || !isTotalLabel(label))
                supplyRow_ = row;
        }
    }

    void findColumns() {
        bool isPastSites = false, isPastGap = false;
        for (std::size_t place = 1; place < header_.cells.size(); ++place) {
            const std::string& label = header_[place].text;
            const bool hasAmount =
                (demandRow_ && isFilled((*demandRow_)[place])) || (supplyRow_ && isFilled((*supplyRow_)[place]));
            if (isEdge(label) && !labelsRowAndColumn(label)) {
                addEdgeColumn(place);
                isPastSites = !frame_.columns.lines.empty();
            } else if (holdsOnlyText(place)) {
                cells_.remark(header_, place, "The column {0} holds text, and was not used.");
            } else if (label.empty() || isTotalLabel(label) ||
                       (!hasAmount && !isKnown(label) &&
                        (isPastSites || (isPastGap && isEmptyColumn(place)) ||
                         (isFlowLabel(label) && !labelsRowAndColumn(label))))) {
                frame_.unread.push_back(place);
                isPastGap |= label.empty();
            } else {
                frame_.columns.lines.push_back({&header_, place});
            }
        }
    }

    void addEdgeColumn(std::size_t place) {
        const std::string& label = header_[place].text;
        std::optional<std::size_t>& edge = isDemandEdge(label) ? demandColumn_ : supplyColumn_;
        if (&edge == &demandColumn_ && isTotalLabel(label) && demandRow_)
            return;
        const bool replaces = !edge || isPlainEdge(label) || !isPlainEdge(header_[*edge].text);
        if (edge)
            frame_.unread.push_back(replaces ? *edge : place);
        if (replaces)
            edge = place;
    }

    bool isEmptyColumn(std::size_t place) const {
        return std::ranges::none_of(frame_.rows.lines,
                                    [&](const MatrixLine& line) { return isFilled((*line.row)[place]); });
    }

    bool holdsOnlyText(std::size_t place) const {
        const auto isText = [place](const MatrixLine& line) {
            const std::string& text = (*line.row)[place].text;
            return (text.size() > 1 && isWording(text) && !text.starts_with('#') && !isDigit(text.front()) &&
                    !isDigit(text.back()) && text.front() != '[') ||
                   relationOf(text);
        };
        return std::ranges::any_of(frame_.rows.lines, isText) &&
               (!demandRow_ || !isNumeric((*demandRow_)[place].text)) &&
               std::ranges::all_of(frame_.rows.lines, [&](const MatrixLine& line) {
                   return isText(line) || !isFilled((*line.row)[place]);
               });
    }

    /// A remark under the matrix, a row that only has something beside it, or a spreadsheet's own result.
    bool isNoSite(const Row& row) {
        const std::string& label = row[0].text;
        const auto values = std::ranges::count_if(frame_.columns.lines,
                                                  [&](const MatrixLine& line) { return isFilled(row[line.place]); });
        if (label.empty())
            return values == 0;
        const bool isPastEdge = demandRow_ && &row > demandRow_;
        const bool isOther = (values == 0 && isPastEdge) || (values <= 1 && isObjectiveLabel(label)) ||
                             (isFlowLabel(label) && !labelsRowAndColumn(label));
        if (!isOther || isKnown(label) || (supplyColumn_ && !isFlowLabel(label) && isNumeric(row[*supplyColumn_].text)))
            return false;
        cells_.remark(row, 0, "A note under the table, in {1}, was skipped.");
        return true;
    }

    std::optional<Decimal> amountAt(const Row& row, std::size_t place) {
        return cells_.read(row, place, [](const std::string& text, auto mark) -> std::optional<Decimal> {
            if (isMissing(text))
                return std::nullopt;
            const Decimal amount = parseNumber(text, mark);
            return amount < 0 ? -amount : amount; // The edge tells the sign.
        });
    }

    BlockReader& cells_;
    const Reading& reading_;
    const Row& header_;
    MatrixFrame frame_;
    std::optional<std::size_t> supplyColumn_, demandColumn_;
    const Row* supplyRow_ = nullptr;
    const Row* demandRow_ = nullptr;
};

/// What is known of the sites on one side of a matrix.
struct SideEvidence {
    bool anySource = false; ///< Some site has a supply and no demand.
    bool anySink = false;   ///< Some site has a demand and no supply.
    bool allSupply = true;
    bool allDemand = true;
    /// Whether an earlier matrix leads to a site that has no demand, which therefore has to ship.
    bool anyPassesOn = false;
    bool isInOtherStage = false;
};

SideEvidence evidenceOf(const MatrixSide& side, const Block& block, const Reading& reading) {
    std::set<NodeId> heads;
    for (const Arc& arc : reading.network.arcs)
        heads.insert(arc.to);
    std::set<std::string_view> elsewhere;
    for (const Block& other : reading.blocks.list) {
        if (other.stage != block.stage && kindOf(other.role) == TableKind::Arcs) {
            EndNames ends = endNamesOf(other);
            elsewhere.merge(ends.tails);
            elsewhere.merge(ends.heads);
        }
    }
    SideEvidence evidence;
    for (const MatrixLine& line : side.lines) {
        const std::optional<NodeId> id = reading.nodes.find(line.label());
        const bool gives = line.supply > 0 || (id && reading.network.node(*id).produces()),
                   takes = line.demand > 0 || (id && demands(reading.network.node(*id)));
        evidence.anySource |= gives && !takes;
        evidence.anySink |= takes && !gives;
        evidence.allSupply &= gives;
        evidence.allDemand &= takes;
        evidence.anyPassesOn |= id && heads.contains(*id) && !takes;
        evidence.isInOtherStage |= elsewhere.contains(line.label());
    }
    return evidence;
}

std::size_t arcsBetween(const MatrixSide& tails, const MatrixSide& heads, const Reading& reading) {
    std::vector<NodeId> ends;
    for (const MatrixLine& head : heads.lines)
        if (const std::optional<NodeId> id = reading.nodes.find(head.label()))
            ends.push_back(*id);
    std::size_t count = 0;
    for (const MatrixLine& tail : tails.lines)
        if (const std::optional<NodeId> id = reading.nodes.find(tail.label()))
            count += std::ranges::count_if(ends, [&](NodeId end) { return !reading.arcs.between(*id, end).empty(); });
    return count;
}

bool isSquare(const MatrixFrame& frame) {
    return std::ranges::is_permutation(frame.rows.lines, frame.columns.lines, {}, &MatrixLine::label,
                                       &MatrixLine::label);
}

} // namespace

MatrixFrame frameOf(BlockReader& cells, const Reading& reading) {
    return FrameFinder(cells, reading).find();
}

bool leadsToRows(const MatrixFrame& frame, const Block& block, bool makesArcs, const Reading& reading) {
    if (!frame.rows.supplyEdge.empty() && !frame.columns.demandEdge.empty())
        return false;
    if (!frame.rows.demandEdge.empty() && !frame.columns.supplyEdge.empty())
        return true;
    if (!makesArcs) {
        const bool isStageTurned = reading.sites.turnedStages.contains(block.stage);
        if (isSquare(frame))
            return isStageTurned;
        const std::size_t forward = arcsBetween(frame.rows, frame.columns, reading),
                          backward = arcsBetween(frame.columns, frame.rows, reading);
        return isStageTurned ? backward >= forward : forward == 0 && backward > 0;
    }
    const SideEvidence rows = evidenceOf(frame.rows, block, reading),
                       columns = evidenceOf(frame.columns, block, reading);
    // With the same labels on both sides, only the corner or an edge can tell.
    if (isSquare(frame))
        return (!frame.rows.demandEdge.empty() && frame.rows.supplyEdge.empty()) ||
               (rows.allSupply && rows.allDemand && siteKindIn(block.header()[0].text) == SiteKind::Customer);
    if (columns.anySink || rows.anyPassesOn)
        return false;
    // A warehouse's capacity is still a supply here, so sources on both sides go by which side has a further stage.
    if (rows.anySource)
        return columns.anySource && rows.isInOtherStage && !columns.isInOtherStage;
    return rows.anySink || columns.anySource || (columns.anyPassesOn && !reading.sites.turnedStages.empty());
}

} // namespace flowfront
