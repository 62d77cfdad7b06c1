#include "app/report/plan_report.h"

#include "app/canvas/network_diagram.h"
#include "app/canvas/painting.h"
#include "app/export/page.h"
#include "app/export/table_painting.h"
#include "app/frontier/chart.h"
#include "app/plan/arrivals_chart.h"
#include "app/report/cost_pages.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "solver/analysis/arc_use.h"
#include "solver/check/cautions.h"

#include <cmath>

namespace flowfront::app {
namespace {

constexpr std::size_t kMainRoutes = 20, kMainBottlenecks = 10, kBottlenecksOnMap = 5;
constexpr Ink kBottleneckInk = Ink::Purple;
constexpr double kReportMargin = 56, kSectionGap = 18, kChartHeight = 290;

QString markOfBottleneck(std::size_t rank) {
    return QString("B%1").arg(rank + 1);
}

/// Its first rows and columns, with numbers as people read them.
StepTable forPrint(const Table& table, const QString& title, std::size_t rows, std::size_t columns) {
    StepTable printed{title.toStdString(), {}};
    for (const Row& row : std::span(table.rows).first(std::min(table.rows.size(), rows + 1))) {
        TableRow texts;
        for (const Cell& cell : std::span(row.cells).first(std::min(row.cells.size(), columns)))
            texts.push_back(cell.isNumber ? shown(Decimal::parse(cell.text).value()).toStdString() : cell.text);
        (&row == table.rows.data() ? printed.headers : printed.rows.emplace_back()) = std::move(texts);
    }
    return printed;
}

/// The first rows of the grouped schedule, without each departure, and with travel times as people say them.
Table mainRoutesOf(const Network& network, std::vector<RouteGroup> groups) {
    constexpr std::size_t kDeparturesColumn = 6;
    constexpr std::int64_t kPartsOfStep = 1'000'000;
    groups.resize(std::min(groups.size(), kMainRoutes));
    Table table = groupedScheduleTable(network, groups);
    if (!network.horizon)
        return table;
    const std::size_t columns = table.rows[0].cells.size() - 1;
    const auto said = [&](double steps) {
        return roundedDurationName(network.step, Fraction(std::llround(steps * kPartsOfStep), kPartsOfStep));
    };
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        std::vector<Cell>& cells = table.rows[row].cells;
        cells.resize(kDeparturesColumn);
        cells.push_back({row == 0 ? "travel time" : said(groups[row - 1].travel)});
        cells.push_back({row == 0 ? "true travel time" : said(groups[row - 1].trueTravel)});
        cells.resize(columns);
    }
    return table;
}

class ReportPainter {
public:
    ReportPainter(QPainter& painter, const Page& page, const PlanReport& report)
        : painter_(painter), look_(page.look()), report_(report), network_(report.network),
          rest_(page.area().adjusted(kReportMargin, kReportMargin, -kReportMargin, -kReportMargin)) {}

    void paintOverview(const Plot& frontier) {
        write(textOf(network_.name.empty() ? "A plan" : network_.name).simplified() +
                  (report_.scenario.empty() ? "" : ": " + textOf(report_.scenario)),
              22, Ink::Text);
        write("How the plan was chosen: " + textOf(describeChoice(network_, report_.choice)) + ".", 13, Ink::Muted);
        paintTotals();
        for (const Caution& caution : findCautions(network_))
            writeParagraph("Caution: " + textOf(caution.text), Ink::Red);
        QRectF charts = take(kChartHeight);
        if (network_.horizon) {
            const QRectF right(charts.center().x() + kSectionGap, charts.top(), charts.width() / 2 - kSectionGap,
                               charts.height() - 2 * kSectionGap);
            Arrivals{arrivalsOf(report_.trips), *network_.horizon, network_.step}.paint(painter_, right, look_);
            charts.setWidth(charts.width() / 2);
        }
        Chart chart;
        chart.arrange(frontier, look_, charts);
        chart.paint(painter_);
        paintDiagram(painter_, mapOf(), rest_, look_);
    }

    void paintTables() {
        const std::vector<RouteGroup> groups = groupTrips(network_, report_.trips);
        const Table routes = mainRoutesOf(network_, groups);
        const BottleneckRanking found = rankingOf(report_);
        const QString measure = std::holds_alternative<Budget>(found.measure)
                                    ? textOf(describeMeasure(network_, found.measure))
                                    : "at λ = " + shown(report_.lambda);
        StepTable ranking =
            forPrint(bottleneckTable(network_, found),
                     (found.entries.empty() ? "One more unit of any single capacity or limit would gain nothing, "
                                            : "The bottlenecks, ") +
                         measure,
                     kMainBottlenecks, 3);
        ranking.headers[0] = "arc or limit";
        for (std::size_t rank = 0; rank < ranking.rows.size(); ++rank)
            ranking.rows[rank][0].insert(0, markOfBottleneck(rank).toStdString() + ": ");
        const PrintedTable bottlenecks = fitted(std::move(ranking));
        bottlenecks.paint(painter_, 0);
        take(bottlenecks.height());
        const auto mainRoutes = [&](std::size_t count) {
            return fitted(forPrint(routes,
                                   count < groups.size()
                                       ? QString("The %1 largest of %L2 routes").arg(count).arg(groups.size())
                                       : "The routes",
                                   count, routes.rows[0].cells.size()));
        };
        std::size_t count = std::min(groups.size(), kMainRoutes);
        while (count > 1 && mainRoutes(count).height() > rest_.height())
            --count;
        mainRoutes(count).paint(painter_, 0);
    }

private:
    PrintedTable fitted(StepTable table) const { return {std::move(table), look_, rest_}; }

    QRectF take(double height, double gap = kSectionGap) {
        const QRectF strip(rest_.topLeft(), QSizeF(rest_.width(), height));
        rest_.setTop(strip.bottom() + gap);
        return strip;
    }

    void writeIn(const QRectF& box, const QString& text, int pixels, Ink ink) {
        QFont font = look_.font;
        font.setPixelSize(pixels);
        painter_.setFont(font);
        painter_.setPen(look_[ink]);
        painter_.drawText(box, Qt::AlignLeft, QFontMetricsF(font).elidedText(text, Qt::ElideRight, box.width()));
    }
    void write(const QString& text, int pixels, Ink ink) {
        writeIn(take(1.3 * pixels, kSectionGap / 2), text, pixels, ink);
    }

    void writeParagraph(const QString& text, Ink ink) {
        constexpr int kPixels = 11;
        QFont font = look_.font;
        font.setPixelSize(kPixels);
        painter_.setFont(font);
        painter_.setPen(look_[ink]);
        painter_.drawText(take(painter_.boundingRect(rest_, Qt::TextWordWrap, text).height(), kSectionGap / 2),
                          Qt::TextWordWrap, text);
    }

    void paintTotals() {
        Fraction delivered;
        for (const auto& arrival : arrivalsOf(report_.trips))
            delivered = delivered + arrival.second;
        std::vector<std::pair<QString, QString>> totals{
            {textOf(network_.totalName(Objective::First)), shown(report_.plan.cost1)},
            {textOf(network_.totalName(Objective::Second)), shown(report_.plan.cost2)},
            {"Delivered", shown(delivered)}};
        if (const std::optional<std::string> mean = meanTimeOf(network_, report_.plan, report_.trips))
            totals.emplace(totals.begin() + (network_.timeObjective == Objective::First ? 1 : 2), "Mean for each",
                           textOf(*mean));
        if (const std::optional<Time> last = lastArrival(network_, report_.plan))
            totals.emplace_back("Last arrival", textOf(timeName(network_.step, *last)));
        QRectF box = take(44);
        box.setWidth(box.width() / static_cast<double>(totals.size()));
        for (const auto& [name, value] : totals) {
            writeIn(box, name.simplified(), 12, Ink::Muted);
            writeIn(box.adjusted(0, 17, 0, 0), value, 18, Ink::Text);
            box.translate(box.width(), 0);
        }
    }

    Diagram mapOf() const {
        Overlay overlay{.plan = std::make_shared<const Plan>(report_.plan)};
        Diagram map =
            networkDiagram(std::make_shared<const Network>(network_), overlay, {.label = ArcStyle::Label::Flow});
        std::map<std::size_t, QString> arcMarks, nodeMarks;
        std::size_t rank = 0;
        for (const BottleneckRanking::Entry& each : rankingOf(report_).entries) {
            if (!each.isConfirmed || rank == kBottlenecksOnMap)
                break;
            if (const auto* arc = std::get_if<ArcId>(&each.constraint)) {
                Arrow& arrow = map.arrows[arc->index()];
                arrow.halo = kBottleneckInk, arrow.rank = 2, arrow.kind = Arrow::Kind::Line;
                arcMarks[arc->index()] = markOfBottleneck(rank++);
            } else {
                const std::size_t node = std::get<NodeLimit>(each.constraint).node.index();
                map.dots[node].halo = kBottleneckInk, map.dots[node].weight = std::numeric_limits<double>::max();
                nodeMarks[node] += markOfBottleneck(rank++) + ": ";
            }
        }
        map.arrowLabel = [arcMarks, flowOf = map.arrowLabel](std::size_t arc) {
            return arcMarks.contains(arc) ? arcMarks.at(arc) : flowOf(arc);
        };
        map.dotName = [nodeMarks, nameOf = map.dotName](std::size_t node) {
            return nodeMarks.contains(node) ? nodeMarks.at(node) + nameOf(node) : nameOf(node);
        };
        if (rank > 0)
            map.legend.push_back({"bottleneck, as on page 2", {}, Stroke{kBottleneckInk, 3}});
        return map;
    }

    QPainter& painter_;
    Look look_;
    const PlanReport& report_;
    const Network& network_;
    QRectF rest_;
};

} // namespace

QByteArray reportOf(const PlanReport& report, Plot frontier) {
    const Page page{{210, 297}, {}, 8.5};
    frontier.pointLabel = nullptr;
    frontier.leaveOut(true, false, false);
    frontier.markChosen({report.plan.cost1.toDouble(), report.plan.cost2.toDouble()});
    constexpr int kPlanPages = 2;
    CostPages costs(report, page.look(),
                    page.area().adjusted(kReportMargin, kReportMargin, -kReportMargin, -kReportMargin));
    int painted = 0;
    const auto paint = [&](QPainter& painter) {
        if (painted >= kPlanPages)
            costs.paint(painter, painted - kPlanPages);
        else if (ReportPainter pages(painter, page, report); painted == 0)
            pages.paintOverview(frontier);
        else
            pages.paintTables();
        ++painted;
    };
    return pdfOf(page, paint, [&] { return painted < kPlanPages + costs.count(); });
}

} // namespace flowfront::app
