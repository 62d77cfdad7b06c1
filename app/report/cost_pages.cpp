#include "app/report/cost_pages.h"

#include "app/style/text.h"
#include "solver/model/name_list.h"

namespace flowfront::app {
namespace {

constexpr double kStockChartHeight = 190;
constexpr std::size_t kMostChangesPrinted = 8;

/// From a thousand on, a column of costs reads better without its decimals.
Table inWholeUnits(Table table) {
    constexpr std::int64_t kLarge = 1000;
    const auto isLarge = [](const Cell& cell) { return cell.isNumber && Decimal::parse(cell.text) >= Decimal(kLarge); };
    if (std::ranges::any_of(table.rows, [&](const Row& row) { return std::ranges::any_of(row.cells, isLarge); }))
        for (Row& row : table.rows)
            for (Cell& cell : row.cells)
                cell.text = cell.isNumber ? Decimal::parse(cell.text)->rounded(0).toString() : cell.text;
    return table;
}

} // namespace

CostPages::CostPages(const PlanReport& report, const Look& look, const QRectF& area)
    : look_(look), area_(area), isUsed_(isSupplyPlan(report.network)), summary_(look), text_(look) {
    if (!isUsed_)
        return;
    const Network& network = report.network;
    const std::vector<CostPart> parts = costPartsOf(network, report.plan);
    summary_.addHeading("What the plan costs");
    summary_.addTable(inWholeUnits(costPartTable(network, parts)));
    if (network.horizon)
        stock_ = stockCurves(network, report.plan);
    if (!stock_.curves.empty())
        summary_.addHeading("Stock over time");
    summary_.layOut(area.size());
    if (!report.scenarios.empty()) {
        text_.addSection("Scenarios", "each with " + textOf(describeChoice(network, report.choice)),
                         inWholeUnits(scenarioCostTable(network, report.scenarios)), {});
        for (const ScenarioCosts& scenario : report.scenarios)
            if (!scenario.changes.empty() || !scenario.parts)
                text_.addParagraph(textOf(scenario.name + ": " +
                                          joinedSentences(scenario.changes, kMostChangesPrinted) + " " +
                                          scenario.reason),
                                   Ink::Muted);
    }
    for (const Objective objective : {Objective::First, Objective::Second})
        if (network.horizon && (objective == Objective::First || report.plan.cost2 != 0))
            text_.addSection(textOf(network.totalName(objective)) + " by period", "transport counts when it leaves",
                             inWholeUnits(periodCostTable(network, parts, objective)), {});
    text_.layOut(area.size(), summary_.bottom() + (stock_.curves.empty() ? 0 : kStockChartHeight));
}

void CostPages::paint(QPainter& painter, int page) {
    if (page == 0)
        summary_.paint(painter, 0, area_.topLeft());
    if (page == 0 && !stock_.curves.empty())
        stock_.paint(painter, {area_.left(), area_.top() + summary_.bottom(), area_.width(), kStockChartHeight}, look_);
    text_.paint(painter, page, area_.topLeft());
}

} // namespace flowfront::app
