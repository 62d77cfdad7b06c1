#include "app/report/evacuation_pdf.h"

#include "app/canvas/network_diagram.h"
#include "app/canvas/painting.h"
#include "app/export/page.h"
#include "app/report/curves.h"
#include "app/report/printed_text.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "solver/model/name_list.h"

namespace flowfront::app {
namespace {

constexpr double kPageMargin = 56, kCurveHeight = 250, kCurveTop = 46, kGapAboveMap = 10;
/// A district's orders past these are put together by exit. Those of an order's streets past these are only counted.
constexpr std::size_t kMostOrders = 10, kMostHomeStreets = 3;

QString amountText(const Fraction& amount) {
    return shown(Decimal::parse(roundedAmount(amount, 2)).value().rounded(amount >= 100 ? 0 : 2));
}

/// Groups the thousands in a sentence of the library, up to the first name that it quotes.
std::string withGroupedLead(const std::string& sentence) {
    const std::size_t quote = std::min(sentence.find('"'), sentence.size());
    return withGroupedCounts(textOf(sentence.substr(0, quote))).toStdString() + sentence.substr(quote);
}

void writeSummary(PrintedText& text, const EvacuationReport& report) {
    const Network& network = report.network;
    const EvacuationFigures& figures = *report.plans.front().figures;
    const QString units = textOf(unitsName(network));
    text.addTitle(textOf(network.name.empty() ? "Evacuation plan" : network.name) +
                  (report.scenario.empty() ? "" : ": " + textOf(report.scenario)));
    text.addParagraph(QString("The evacuation of %1 %2. This is %3.")
                          .arg(amountText(figures.out + figures.left), units, textOf(report.choice)),
                      Ink::Muted);
    std::vector<std::pair<QString, QString>> headline{
        {figures.left > 0 ? "The last are out after" : "All are out after", textOf(minutesName(figures.lastMinute()))},
        {"Mean time", textOf(minutesName(figures.meanMinutes))}};
    if (figures.exposure)
        headline.emplace_back("Exposure, of all " + units + " together", amountText(*figures.exposure) + " min");
    if (figures.left > 0)
        headline.emplace_back("Left behind", amountText(figures.left) + " " + units);
    text.addFigures(headline);
    if (figures.left > 0) // describeLayers() starts with them.
        text.addParagraph(textOf(withGroupedLead(report.assumptions.front())), Ink::Red);
    if (report.plans.size() > 1)
        text.addTable(comparisonTable(report.plans));
    text.addParagraph(textOf(report.tradeOff));
    for (const ComparedPlan& plan : report.plans)
        if (!plan.figures)
            text.addParagraph(textOf(plan.name + " has no such plan. " + plan.reason), Ink::Muted);
}

/// All orders of those who get out, put together by a key.
template <class KeyOf>
std::map<std::string, Order> mergedBy(std::span<const Order> orders, KeyOf keyOf) {
    std::map<std::string, Order> merged;
    for (const Order& order : orders) {
        if (!order.exit)
            continue;
        const auto entry = merged.try_emplace(keyOf(order), order);
        Order& all = entry.first->second;
        all.amount = entry.second ? order.amount : all.amount + order.amount;
        all.firstDeparture = std::min(all.firstDeparture, order.firstDeparture);
        all.lastDeparture = std::max(all.lastDeparture, order.lastDeparture);
        all.lastArrival = std::max(all.lastArrival, order.lastArrival);
    }
    return merged;
}

Cell countCell(const Fraction& amount) {
    return {roundedAmount(amount, 2), true};
}

Cell unitsHeader(const Network& network) {
    return {capitalised(textOf(unitsName(network))).toStdString()};
}

void writeAssumptions(PrintedText& text, const EvacuationReport& report) {
    const Network& network = report.network;
    std::vector<Order> orders;
    for (const District& district : report.districts)
        orders.insert(orders.end(), district.orders.begin(), district.orders.end());
    Table exits{{}, {{0, {{"Exit"}, unitsHeader(network), {"Last arrival"}}}}};
    for (const auto& [name, order] : mergedBy(orders, [](const Order& one) { return *one.exit; }))
        exits.rows.push_back({0, {{name}, countCell(order.amount), {timeName(network.step, order.lastArrival)}}});
    text.addTable(exits, {50, 20, 30});
    text.addHeading("Assumptions");
    std::vector<std::string> assumptions = report.assumptions;
    std::ranges::transform(assumptions, assumptions.begin(), withGroupedLead);
    text.addList(assumptions);
    if (!network.streets || network.streets->classes.empty())
        return;
    Table classes{{},
                  {{0,
                    {{"Class of road"},
                     {"Speed (km/h)"},
                     {"Lanes each way"},
                     {unitsHeader(network).text + " an hour in a lane"}}}}};
    for (const RoadClass& road : network.streets->classes)
        classes.rows.push_back({0,
                                {{road.name},
                                 {road.speed.toString(), true},
                                 {road.lanes.toString(), true},
                                 {road.laneCapacity.toString(), true}}});
    text.addSection("Classes of road", "where the map says nothing else", classes, {});
}

Row rowOf(const Network& network, const Order& order, const std::string& homes, const std::string& way) {
    const std::string first = timeName(network.step, order.firstDeparture),
                      last = timeName(network.step, order.lastDeparture);
    if (!order.exit)
        return {0,
                {countCell(order.amount), {homes}, {"cannot get out"}, {"These need another way of rescue."}, {}, {}}};
    return {0,
            {countCell(order.amount),
             {homes},
             {order.lastDeparture == 0    ? "at once"
              : first == last             ? first
              : order.firstDeparture == 0 ? "until " + last
                                          : first + " to " + last},
             {way},
             {*order.exit},
             {timeName(network.step, order.lastArrival)}}};
}

void writeOrders(PrintedText& text, const Network& network, const District& district) {
    Table table{{}, {{0, {unitsHeader(network), {"Homes on"}, {"Leave"}, {"By"}, {"To"}, {"Out by"}}}}};
    const std::span<const Order> orders(district.orders);
    const std::size_t listed = orders.size() > kMostOrders + 1 ? kMostOrders : orders.size();
    Fraction all;
    for (const Order& order : orders)
        all = all + order.amount;
    for (const Order& order : orders.first(listed)) {
        QStringList streets;
        for (const std::string& street : order.streets)
            streets << textOf(street);
        table.rows.push_back(rowOf(network, order, nameList(order.homes, kMostHomeStreets),
                                   streets.isEmpty() ? "they are there already" : streets.join(" → ").toStdString()));
    }
    for (const auto& rest : mergedBy(orders.subspan(listed), [](const Order& one) { return *one.exit; }))
        table.rows.push_back(rowOf(network, rest.second, "other streets", "smaller routes, which the workbook lists"));
    text.addSection(textOf(district.name), amountText(all) + " " + textOf(unitsName(network)), table,
                    {7, 24, 17, 29, 11, 12});
}

} // namespace

QByteArray evacuationPdfOf(const EvacuationReport& report) {
    const Page page{{210, 297}, {}, 8.5};
    const Look look = page.look();
    const QRectF area = page.area().adjusted(kPageMargin, kPageMargin, -kPageMargin, -kPageMargin);
    PrintedText summary(look), curveHeading(look), details(look);
    writeSummary(summary, report);
    curveHeading.addHeading(capitalised(textOf(unitsName(report.network))) + " out over time");
    writeAssumptions(details, report);
    details.addHeading("Orders", true);
    details.addParagraph(
        "Each row is those of a district who take the same main streets to the same exit. They leave "
        "spread over the time given, since the streets cannot take them all at once, and may queue on the way.",
        Ink::Muted);
    for (const District& district : report.districts)
        writeOrders(details, report.network, district);
    summary.layOut(area.size());
    curveHeading.layOut(area.size());
    details.layOut(area.size(), kCurveTop + kCurveHeight + kGapAboveMap);

    int painted = 0;
    const auto paint = [&](QPainter& painter) {
        if (painted == 0) {
            summary.paint(painter, 0, area.topLeft());
            const Diagram map =
                networkDiagram(std::make_shared<const Network>(report.network),
                               {.plan = std::make_shared<const Plan>(report.plan)}, {.label = ArcStyle::Label::Name});
            paintDiagram(painter, map, area.adjusted(0, summary.bottom() + kGapAboveMap, 0, 0), look);
        } else {
            details.paint(painter, painted - 1, area.topLeft());
        }
        if (painted == 1) {
            curveHeading.paint(painter, 0, area.topLeft());
            evacuationCurves(report.plans)
                .paint(painter, {area.left(), area.top() + kCurveTop, area.width(), kCurveHeight}, look);
        }
        painter.setFont(look.smallFont());
        painter.setPen(look[Ink::Muted]);
        painter.drawText(QRectF(area.bottomLeft(), QSizeF(area.width(), kPageMargin)),
                         Qt::AlignRight | Qt::AlignVCenter,
                         QString("%1 of %2").arg(++painted).arg(details.pageCount() + 1));
    };
    return pdfOf(page, paint, [&] { return painted <= details.pageCount(); });
}

} // namespace flowfront::app
