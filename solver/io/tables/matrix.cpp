#include "solver/io/tables/matrix.h"

#include "solver/io/import/doubts.h"
#include "solver/io/tables/field_reader.h"
#include "solver/io/tables/layouts/sites.h"
#include "solver/io/tables/matrix_frame.h"
#include "solver/system/memory.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

class MatrixReader {
public:
    MatrixReader(const Block& block, bool makesArcs, Reading& reading)
        : block_(block), reading_(reading), cells_(block, reading), fields_(cells_, reading),
          frame_(frameOf(cells_, reading)), isTurned_(leadsToRows(frame_, block, makesArcs, reading)),
          tails_(isTurned_ ? frame_.columns : frame_.rows), heads_(isTurned_ ? frame_.rows : frame_.columns) {
        requireMemory(
            tails_.lines.size() * heads_.lines.size() * sizeof(Arc) * 2,
            fmt::format("a matrix of {} rows and {} columns", frame_.rows.lines.size(), frame_.columns.lines.size()));
        findNodes();
        readEdges();
    }

    void read(ArcField field, bool makesArcs) {
        keepsFreeLoops_ = pricesOwnDemand();
        for (const MatrixLine& tail : tails_.lines)
            for (const MatrixLine& head : heads_.lines)
                readCell(tail, head, field, makesArcs);
        if (makesArcs) {
            reading_.notes.push_back(
                fmt::format("{} was read as a matrix of {}, from its {}; a cell without a number is no arc.",
                            inQuotes(block_.name), toString(field),
                            isTurned_ ? "columns to its rows, which are nearer the demand" : "rows to its columns"));
            if (isTurned_)
                reading_.sites.turnedStages.insert(block_.stage);
        }
        if (!reading_.options.tables.contains(block_.name))
            doubtRole(field, makesArcs);
        cells_.finish(frame_.unread);
    }

private:
    /// Plants 1, 2, 3 and markets 1, 2, 3 are six nodes, which shows where one label has a supply and a demand.
    bool sharesLabels() const {
        std::set<std::string_view> suppliers;
        for (const MatrixLine& tail : tails_.lines)
            if (tail.supply > 0)
                suppliers.insert(tail.label());
        return std::ranges::any_of(
            heads_.lines, [&](const MatrixLine& head) { return suppliers.contains(head.label()) && head.demand > 0; });
    }

    void findNodes() {
        std::set<NodeId> tails, heads;
        for (MatrixLine& tail : tails_.lines)
            tails.insert(tail.node = cells_.node(*tail.row, tail.place));
        const bool areApart = sharesLabels();
        for (MatrixLine& head : heads_.lines) {
            const std::string apart = head.label() + std::string(kHeadMark);
            head.node = cells_.node(*head.row, head.place);
            if ((areApart && tails.contains(head.node)) || reading_.nodes.find(apart))
                head.node = reading_.nodes.nodeNamed(apart, true);
            heads.insert(head.node);
        }
        if (tails.size() < tails_.lines.size() || heads.size() < heads_.lines.size())
            throw InputError(block_.table.placeOf(block_.header()) +
                             ": this is no matrix, since two of its rows or of its columns have the same label");
        if (areApart)
            reading_.notes.push_back(
                fmt::format("Rows and columns with the same label are different nodes, since they have "
                            "a supply and a demand; the {}' names end in \"{}\".",
                            isTurned_ ? "rows" : "columns", trimmed(kHeadMark)));
        isSquare_ = std::ranges::includes(tails, heads);
    }

    const Row& rowOf(const MatrixLine& tail, const MatrixLine& head) const { return *(isTurned_ ? head : tail).row; }
    std::size_t placeOf(const MatrixLine& tail, const MatrixLine& head) const {
        return (isTurned_ ? tail : head).place;
    }
    /// The cell's number if it is a plain one, which is enough for a guess.
    std::optional<Decimal> plainNumberAt(const MatrixLine& tail, const MatrixLine& head) const {
        return Decimal::parse(rowOf(tail, head)[placeOf(tail, head)].text);
    }

    /// Whether the diagonal has a price for a site's own demand. Such sites will be parted, so a 0 there is an arc too.
    bool pricesOwnDemand() const {
        return std::ranges::any_of(tails_.lines, [&](const MatrixLine& tail) {
            const Node& node = reading_.network.node(tail.node);
            const auto head = std::ranges::find(heads_.lines, tail.node, &MatrixLine::node);
            return head != heads_.lines.end() && node.produces() && demands(node) && plainNumberAt(tail, *head) != 0 &&
                   isNumeric(rowOf(tail, *head)[placeOf(tail, *head)].text);
        });
    }

    void readCell(const MatrixLine& tail, const MatrixLine& head, ArcField field, bool makesArcs) {
        ArcStore& arcs = reading_.arcs;
        const Row& row = rowOf(tail, head);
        const std::size_t place = placeOf(tail, head);
        const std::string& text = row[place].text;
        const bool isBarred =
            isOneOf(text, "x X") || (field != ArcField::Capacity && (text == "M" || isInfinite(text)));
        if (isMissing(text) || (makesArcs ? isBarred : arcs.between(tail.node, head.node).empty()))
            return;
        const ArcValue value = isBarred ? ArcValue{fieldOf(Arc{}, field), true} : fields_.read(row, place, field);
        isUsed_ = true;
        if (!makesArcs) {
            for (const ArcId id : arcs.between(tail.node, head.node))
                arcs.change(id, field, value);
            return;
        }
        const bool isZero = !value.isClosed.initial() && value.values == FieldProfile(Decimal(0));
        if (isZero && ((tail.node == head.node && !keepsFreeLoops_) || field == ArcField::Capacity))
            return;
        if (isZero && isSquare_)
            cells_.remark(row, 0,
                          "A 0 in the matrix, in {1}, is an arc that costs nothing; empty a cell to have no arc.");
        arcs.set(reading_.network.addArc({tail.node, head.node}), field, value);
        if (reading_.options.twoWay && tail.node != head.node)
            arcs.addWayBack();
    }

    /// As in a transportation problem, supplies that exceed the demands need not all be shipped.
    void readEdges() {
        Decimal supply, demand;
        for (const MatrixLine& tail : tails_.lines)
            supply = supply + tail.supply.value_or(0);
        for (const MatrixLine& head : heads_.lines)
            demand = demand + head.demand.value_or(0);
        const bool areLimits =
            heads_.demandEdge.empty() ? !hasWord(tails_.supplyEdge, "supply supplies") : supply > demand;
        bool anyLimit = false;
        for (const MatrixSide* side : {&tails_, &heads_}) {
            const bool isCapacity = isCapacityLabel(side->supplyEdge);
            for (const MatrixLine& line : side->lines) {
                if (line.supply) {
                    anyLimit |= addAmount(line, *line.supply, side == &tails_ ? areLimits : isCapacity) && areLimits;
                    reading_.sites.sides[line.node].supply = &block_;
                    reading_.sites.edgeSupplies.insert(line.node);
                }
                if (line.demand) {
                    addAmount(line, -*line.demand, false);
                    reading_.sites.sides[line.node].demand = &block_;
                }
                if (line.supply && isCapacity)
                    reading_.sites.capacities.push_back(
                        {line.node, line.supply, side->supplyEdge, kindOfSite(line), true});
            }
        }
        if (anyLimit && supply > 0)
            reading_.notes.push_back(fmt::format(
                "The supplies, {} in all, were read as limits that need not be used up.", supply.toString()));
    }

    std::optional<SiteKind> kindOfSite(const MatrixLine& line) const {
        const std::optional<SiteKind> named = siteKindIn(line.label());
        return named || line.place > 0 ? named : siteKindIn(block_.header()[0].text);
    }

    /// False if the node has that amount already, since each matrix of one problem may repeat it.
    bool addAmount(const MatrixLine& line, const Decimal& amount, bool isLimit) {
        std::vector<SupplyTerm>& terms = reading_.network.node(line.node).supply;
        std::vector<SupplyTerm> alike;
        std::ranges::copy_if(terms, std::back_inserter(alike), [&](const SupplyTerm& term) {
            return !term.isStock && (term.amount > 0) == (amount > 0);
        });
        if (amount == 0 || (alike.size() == 1 && alike.front().amount == amount))
            return false;
        if (!alike.empty())
            throw InputError(fmt::format("{} gives {} the supply {}, but another table gives it {}",
                                         inQuotes(block_.name), inQuotes(reading_.network.node(line.node).id),
                                         amount.toString(), formatSupply(alike)));
        terms.push_back({.amount = amount, .upTo = isLimit});
        return true;
    }

    /// Whether the numbers for each demand add up to it, as shipments do.
    bool meetsDemands() const {
        const auto isMet = [&](const MatrixLine& head) {
            Decimal balance;
            for (const SupplyTerm& term : reading_.network.node(head.node).supply)
                balance = balance + term.amount;
            for (const MatrixLine& tail : tails_.lines)
                balance = balance + plainNumberAt(tail, head).value_or(0).rounded(kPlacesCompared);
            return demands(reading_.network.node(head.node)) && balance == 0;
        };
        return heads_.lines.size() > 1 && std::ranges::all_of(heads_.lines, isMet);
    }

    void doubtRole(ArcField field, bool makesArcs) {
        const std::string name = inQuotes(block_.name), title = block_.title + " " + block_.header()[0].text;
        std::vector<ImportDoubt>& doubts = reading_.loaded.doubts;
        const bool isCost = field == ArcField::Cost1 || field == ArcField::Cost2;
        const bool hasCosts = std::ranges::any_of(reading_.blocks.list, [](const Block& other) {
            return other.role == TableRole::Cost1 || other.role == TableRole::Cost2 || other.role == TableRole::Arcs;
        });
        if (!hasCosts && makesArcs)
            doubts.push_back(roleDoubt(
                fmt::format("{} was read as {} because of its name, and no table gives a cost.", name, toString(field)),
                block_.name, TableRole::Cost1));
        else if (!isUsed_ && !makesArcs)
            doubts.push_back({.text = fmt::format("No number of {} was read, since no lane joins its sites.", name),
                              .setting = Setting::Tables});
        else if (isCost && !namesArcValue(title) && meetsDemands())
            doubts.push_back(roleDoubt(
                fmt::format("{} was read as {}, but adds up to the demands as shipments would.", name, toString(field)),
                block_.name, TableRole::Unused));
        else if (isCost && hasWord(title, "profit revenue margin gewinn deckungsbeitrag"))
            doubts.push_back({fmt::format("{} was read as a cost, which is made small. To make a profit large, write "
                                          "it with a minus sign.",
                                          name)});
        else if (!makesArcs && field == ArcField::Cost2 && isNumeric(heads_.lines[0].label()) &&
                 !hasWord(title, "co2 emission risk cost2 time distance") &&
                 hasWord(title, "inbound outbound stage leg warehouse depot hub"))
            throw InputError(
                name + " seems to be a further stage, but numbers its sites as the first does; give the sites of "
                       "each stage names of their own, or choose it as the second cost",
                Setting::Tables);
    }

    /// A solver leaves noise in the later places of its plan.
    static constexpr int kPlacesCompared = 6;

    const Block& block_;
    Reading& reading_;
    BlockReader cells_;
    FieldReader fields_;
    MatrixFrame frame_;
    bool isTurned_;
    MatrixSide& tails_;
    MatrixSide& heads_;
    bool isSquare_ = false;
    bool keepsFreeLoops_ = false;
    bool isUsed_ = false;
};

} // namespace

void readMatrix(const Block& block, ArcField field, bool makesArcs, Reading& reading) {
    MatrixReader(block, makesArcs, reading).read(field, makesArcs);
}

void readMatrixEdges(const Block& block, Reading& reading) {
    const MatrixReader edges(block, true, reading);
    reading.notes.push_back(inQuotes(block.name) +
                            " holds a plan; only the supplies and demands at its edges were read.");
}

} // namespace flowfront
