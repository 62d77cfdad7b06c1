#include "app/frontier/frontier_pane.h"

#include "app/style/numbers.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/report/result_text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QScopedValueRollback>

#include <cmath>

namespace flowfront::app {
namespace {

/// A zoom or a pan is taken to be over after this long, which is more than between two notches of a wheel.
constexpr std::chrono::milliseconds kViewRest(150);

QString costsText(const Network& network, const QString& first, const QString& second) {
    return textOf(network.totalName(Objective::First)) + " " + first + (first.contains(',') ? "; " : ", ") +
           textOf(network.totalName(Objective::Second)) + " " + second;
}

} // namespace

QString tradeOffText(const Network& network, const Point& left, const Point& right) {
    return costsText(network, "+1", shown(-tradeOff(left, right)));
}

Plot plainPlot(const Network& network, const FrontierPointer& frontier, PlotPoints points) {
    Plot plot{{}, textOf(network.totalName(Objective::First)), textOf(network.totalName(Objective::Second))};
    if (!frontier)
        return plot;
    plot.points = points ? std::move(points) : plotPointsOf(*frontier);
    plot.pointLabel = [frontier](std::size_t index) {
        return shownPair(shown(frontier->points[index].cost1), shown(frontier->points[index].cost2));
    };
    for (const OpenRange& range : frontier->open)
        plot.open.emplace_back(range.from.toDouble(), range.to.toDouble());
    return plot;
}

FrontierPane::FrontierPane(Workspace& workspace)
    : workspace_(workspace), view_(named(new PlotView, "Frontier plot")),
      caption_(named(new PlainLabel, "Chosen plan")), slider_(named(new LambdaSlider, "Weight λ")),
      lambdaText_(named(new QLabel, "λ")), limited_(named(new QComboBox, "Budget on")),
      limit_(named(new QLineEdit, "Budget")), fractional_(named(new QCheckBox("Fractional"), "Fractional plan")),
      controls_(new QWidget) {
    limited_->addItems({"No budget", "", ""});
    limited_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    limited_->setMinimumContentsLength(9);
    limited_->setToolTip(
        "Limit one objective, and get the best plan within it. Drag the limit in the plot, or type it.");
    slider_->setToolTip("The weight of the second objective. The ticks are where the best plan changes.");
    fractional_->setToolTip("Allow a blend of two extreme points, which meets the limit exactly");
    caption_->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    stackIn(
        controls_,
        {caption_, rowOf({lambdaText_, slider_, limited_}, 0), rowOf({new QLabel("at most"), limit_, fractional_}, 0)},
        8)
        ->setSpacing(2);
    stackIn(this, {view_, controls_})->setStretch(0, 1);

    view_->setDetails([this](std::size_t point, bool onEdge) {
        if (guest_)
            return QString();
        const Point& under = front_.frontier->points[point];
        return onEdge ? describeEdgeAfter(under) : describePoint(under);
    });
    connectControls();
    // The choice changes with every new frontier, so its signal covers both.
    connect(&workspace.choice, &Choice::changed, this, &FrontierPane::takeFrontier);
    connect(&workspace.document, &Document::scenariosChanged, this, &FrontierPane::takeScenarios);
    connect(&workspace.document, &Document::frontiersChanged, this, &FrontierPane::takeScenarios);
    connect(&workspace.document, &Document::changed, this, [this](Extent extent) {
        // Another file may be a scenario of this one, but not if it measures other things.
        const auto& objectives = workspace_.document.network().objectives;
        if (std::exchange(objectives_, objectives) != objectives && extent == Extent::Everything)
            clearPins();
        wasEdited_ |= extent != Extent::Positions;
        if (extent == Extent::Everything)
            view_->fit();
    });
    connect(&workspace.solver, &LiveSolver::progressed, this, [this] {
        if (!front_.hasPoints() && !workspace_.solver.isRunning())
            refresh();
    });
    takeFrontier();
}

void FrontierPane::connectControls() {
    Choice* choice = &workspace_.choice;
    connect(view_, &PlotView::picked, this, [this, choice](std::size_t point, Qt::KeyboardModifiers modifiers) {
        if (guest_)
            return;
        if (modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier))
            choice->compareWith(choice->comparedPoint() == point ? std::nullopt : std::optional(point));
        else
            choice->choosePoint(point);
    });
    viewRests_.setSingleShot(true);
    viewRests_.setInterval(kViewRest);
    connect(view_, &PlotView::viewChanged, &viewRests_, qOverload<>(&QTimer::start));
    connect(&viewRests_, &QTimer::timeout, this, &FrontierPane::reportView);
    connect(view_, &PlotView::walked, this, &FrontierPane::walk);
    connect(view_, &PlotView::handleDragged, this, [this](double value, double precision) {
        const int places = std::clamp(-static_cast<int>(std::floor(std::log10(3 * precision))), 0, 15);
        limit_->setText(editable(QString::number(value, 'f', places).toStdString()));
        applyBudget();
    });
    connect(slider_, &LambdaSlider::chosen, choice, &Choice::chooseLambda);
    connect(limited_, &QComboBox::activated, this, [this](int index) {
        if (const FrontierPointer& frontier = workspace_.solver.frontier(); frontier && !frontier->points.empty()) {
            // At the chosen plan; but at the left end, which is chosen by default, the line would say little.
            const Choice& now = workspace_.choice;
            const Point& start =
                now.chosen() && now.point() != 0U ? *now.chosen() : frontier->points[frontier->points.size() / 2];
            limit_->setText(editable(index == 1 ? start.cost1 : start.cost2));
        }
        applyBudget();
        if (index > 0) {
            limit_->setFocus();
            limit_->selectAll();
        }
    });
    connect(limit_, &QLineEdit::textEdited, this, &FrontierPane::applyBudget);
    connect(fractional_, &QCheckBox::clicked, this, &FrontierPane::applyBudget);
}

void FrontierPane::applyBudget() {
    const QScopedValueRollback guard(isApplyingBudget_, true);
    const int index = limited_->currentIndex();
    try {
        workspace_.choice.chooseBudget(
            index == 0 ? std::nullopt
                       : std::optional(Budget{index == 1 ? Objective::First : Objective::Second,
                                              typedNumber(limit_->text()), fractional_->isChecked()}));
    } catch (const InputError& error) {
        caption_->setText(QString("The budget: %1.").arg(error.what()));
    }
}

void FrontierPane::reportView() {
    const PlotSeries& points = *front_.points;
    if (guest_ || points.size() < 2)
        return;
    const QRectF view = view_->range(), whole = QRectF(points.front().at, points.back().at).normalized();
    // The limits are the listed points just out of view, which are exact where the view's edges are not.
    const auto [first, end] = spanWithin(points, view);
    Limits limits;
    if (first > 0)
        limits.cost2 = front_.frontier->points[first - 1].cost2;
    if (end < points.size())
        limits.cost1 = front_.frontier->points[end].cost1;
    // Far in, even those are many screens apart, and the view's edges are the tighter limits.
    const auto tighten = [](std::optional<Decimal>& limit, double edge) {
        if (const auto exact = Decimal::parse(QString::number(edge, 'e', 15).toStdString()); limit && exact)
            limit = std::min(*limit, *exact);
    };
    tighten(limits.cost1, view.right());
    tighten(limits.cost2, view.bottom());
    const QSizeF area = view_->areaSize();
    workspace_.solver.lookAt(
        limits, std::min(view.width() / area.width() / whole.width(), view.height() / area.height() / whole.height()));
}

void FrontierPane::walk(int steps, bool cornersOnly) {
    const PlotSeries& points = *front_.points;
    if (guest_ || points.empty())
        return;
    const Choice& choice = workspace_.choice;
    // A plan that is not listed lies between two that are.
    const std::vector<Point>& listed = front_.frontier->points;
    const auto isNotPastPlan = [&](const Point& point) {
        return choice.chosen() ? point.cost1 <= choice.chosen()->cost1
                               : choice.plan() && Fraction(point.cost1) <= choice.plan()->cost1;
    };
    const std::int64_t from =
        std::max<std::int64_t>(std::ranges::partition_point(listed, isNotPastPlan) - listed.begin() - 1, 0);
    const bool isBetween = (choice.chosen() || choice.plan()) && !choice.point();
    const std::int64_t last = std::ssize(points) - 1;
    std::int64_t next = std::clamp<std::int64_t>(from + (isBetween && steps < 0 ? 1 : 0) + steps, 0, last);
    while (cornersOnly && next > 0 && next < last && points[next].kind != PointKind::Extreme)
        next += steps;
    const QPointF at = points[next].at;
    workspace_.choice.choosePoint(next);
    view_->reveal(at);
}

void FrontierPane::takeFrontier() {
    if (const Front& front = workspace_.solver.front(); front.points != front_.points) {
        const bool isFirst = !std::exchange(front_, front).hasPoints();
        ghost_ = workspace_.solver.previous();
        // A ghost that nothing tells from the frontier would only confuse.
        if (ghost_ && cornersOf(*ghost_) == cornersOf(*front.points) &&
            (!workspace_.solver.hasEveryPoint() ||
             std::equal(ghost_->begin(), ghost_->end(), front.points->begin(), front.points->end(),
                        [](const auto& a, const auto& b) { return a.at == b.at; })))
            ghost_ = nullptr;
        std::vector<Fraction> breakpoints;
        for (std::size_t corner = 0; front.corners && corner < front.corners->points.size(); ++corner)
            if (const Fraction& end = front.corners->points[corner].lambda->to; end < 1)
                breakpoints.push_back(end);
        // Wide enough for any weight, or the slider would move under the mouse.
        int widest = fontMetrics().horizontalAdvance("λ 11/17");
        if (!breakpoints.empty())
            for (const Fraction& end : {breakpoints.front(), breakpoints.back()})
                widest = std::max(widest, fontMetrics().horizontalAdvance("λ ≈0" + shownWeight(end)));
        lambdaText_->setFixedWidth(widest + 4);
        slider_->setBreakpoints(std::move(breakpoints));
        if (isFirst)
            viewRests_.start();
    }
    refresh();
    // An edit can move the whole frontier out of a close view.
    if (const bool isWhole = workspace_.solver.learnt() || !workspace_.solver.isRunning();
        isWhole && !guest_ && std::exchange(wasEdited_, false))
        view_->keepFrontierInView();
}

std::optional<Rule> FrontierPane::budgetRule() const {
    const std::optional<Budget> budget = workspace_.choice.budget();
    return budget && front_.hasPoints() ? std::optional(ruleOf(*budget, front_.points->front().at)) : std::nullopt;
}

void FrontierPane::takeScenarios() {
    const Study& study = workspace_.document.study();
    const KnownFrontiers& frontiers = workspace_.document.frontiers();
    overlaid_.clear();
    for (const StudyScenario& scenario : study.scenarios) {
        const auto known = frontiers.find(scenario.name);
        if (!scenario.isOverlaid || &scenario == &study.scenarios[study.active] || known == frontiers.end() ||
            known->second->corners.empty())
            continue;
        std::vector<PlotPoint> points;
        for (const Pair<Decimal>& corner : known->second->corners)
            points.push_back({{corner.first.toDouble(), corner.second.toDouble()}});
        overlaid_.push_back({textOf(scenario.name).simplified(), plotPointsOf(std::move(points))});
    }
    refresh();
}

Plot FrontierPane::plotOfFrontier() const {
    Plot plot = plainPlot(workspace_.document.network(), front_.frontier, front_.points);
    plot.overlays = overlaid_;
    plot.overlays.insert(plot.overlays.end(), pins_.begin(), pins_.end());
    plot.shadesDominated = extras_.dominated;
    if (extras_.idealAndNadir)
        plot.addIdealAndNadir();
    if (const auto rule = budgetRule())
        plot.rules.push_back(*rule);
    if (const Choice& choice = workspace_.choice; choice.lambda() && choice.point())
        plot.rules.push_back(
            {(*front_.points)[*choice.point()].at, choice.lambda()->toDouble(), kWeightStroke, "weight line"});
    if (const std::optional<Point>& point = workspace_.choice.chosen())
        plot.markChosen({point->cost1.toDouble(), point->cost2.toDouble()});
    else if (const auto& plan = workspace_.choice.plan())
        plot.markChosen({plan->cost1.toDouble(), plan->cost2.toDouble()});
    return plot;
}

void FrontierPane::refresh() {
    Plot plot = plotToPublish();
    controls_->setVisible(!guest_);
    view_->setHandle(guest_ ? std::nullopt : budgetRule());
    if (!guest_) {
        const Choice& choice = workspace_.choice;
        if (const std::optional<Point>& point = choice.chosen();
            point && point->kind != PointKind::Extreme) // It may have no mark yet.
            plot.spots.push_back({{point->cost1.toDouble(), point->cost2.toDouble()}, markOf(point->kind), {}});
        if (const auto compared = choice.comparedPoint())
            plot.spots.push_back({(*front_.points)[*compared].at, {Shape::Square, Ink::Purple, 0}, "compared", true});
        if (!extras_.pointLabels)
            plot.pointLabel = nullptr;
        const auto isGhost = [this](const OverlaidFrontier& other) {
            return cornersOf(*other.points) == cornersOf(*ghost_);
        };
        plot.ghost = ghost_ && std::none_of(overlaid_.begin(), overlaid_.end(), isGhost) ? ghost_ : nullptr;
        plot.ghostName = "before the edit";
        plot.emptyText = workspace_.solver.isRunning() ? "Solving…" : "There is no frontier to show.";
        if (workspace_.document.network().arcs.empty())
            plot = {.emptyText =
                        "The frontier appears here as you draw, once a node has a supply and another a demand."};
        refreshControls();
    }
    view_->setPlot(std::move(plot));
}

void FrontierPane::refreshControls() {
    const Choice& choice = workspace_.choice;
    const Network& network = workspace_.document.network();
    controls_->setEnabled(!network.arcs.empty() && (front_.hasPoints() || workspace_.solver.isRunning()));
    caption_->setText(network.arcs.empty() ? "" : describeChoice());
    // It only grows, or the plot would jump up and down while a budget is dragged.
    if (choice.budget() && caption_->isVisible())
        caption_->setMinimumHeight(std::max(caption_->minimumHeight(), caption_->heightForWidth(caption_->width())));
    else
        caption_->setMinimumHeight(2 * fontMetrics().lineSpacing() + 2);
    const auto& plan = choice.plan();
    caption_->setToolTip(asLiteralHtml(choice.chosen() ? describePoint(*choice.chosen())
                                       : plan ? costsText(network, editable(plan->cost1), editable(plan->cost2))
                                              : ""));
    limited_->setItemText(1, textOf(network.totalName(Objective::First)) + " ≤");
    limited_->setItemText(2, textOf(network.totalName(Objective::Second)) + " ≤");
    limited_->setCurrentIndex(!choice.budget() ? 0 : choice.budget()->limited == Objective::First ? 1 : 2);
    limit_->parentWidget()->setVisible(choice.budget().has_value());
    if (choice.budget() && !isApplyingBudget_ && std::exchange(shownBudget_, choice.budget()) != choice.budget()) {
        limit_->setText(editable(choice.budget()->limit));
        fractional_->setChecked(choice.budget()->fractional);
    }
    shownBudget_ = choice.budget();
    std::optional<Fraction> lambda = choice.lambda();
    if (!lambda && choice.chosen() && choice.chosen()->lambda)
        lambda = choice.chosen()->lambda->from;
    if (lambda)
        slider_->showLambda(*lambda);
    const QString exact = lambda ? editable(*lambda) : "";
    lambdaText_->setText("λ " + (exact.size() <= 5 ? exact : "≈" + shownWeight(*lambda)));
    lambdaText_->setToolTip(exact);
}

QString FrontierPane::describePoint(const Point& point, bool exactly) const {
    const auto lambdaText = [exactly](const Fraction& lambda) {
        const QString exact = textOf(lambda.toString());
        return exactly || exact.size() <= 7 ? exact
                                            : "≈" + (lambda > Fraction(99, 100) ? shownWeight(lambda) : shown(lambda));
    };
    const Network& network = workspace_.document.network();
    const auto costText = [exactly](const Decimal& cost) { return exactly ? editable(cost) : shown(cost); };
    QString text =
        costsText(network, costText(point.cost1), costText(point.cost2)) + ": " + textOf(toString(point.kind));
    if (point.lambda)
        text +=
            ", best for λ " + (point.lambda->from == point.lambda->to
                                   ? QString("= " + lambdaText(point.lambda->to)).replace("= ≈", "≈ ")
                                   : "from " + lambdaText(point.lambda->from) + " to " + lambdaText(point.lambda->to));
    return text;
}

QString FrontierPane::describeEdgeAfter(const Point& point) const {
    const std::vector<Point>& corners = front_.corners->points;
    const std::optional<std::size_t> left = bestPointWithin(*front_.corners, Objective::First, point.cost1);
    if (!left || *left + 1 == corners.size())
        return {};
    return tradeOffText(workspace_.document.network(), corners[*left], corners[*left + 1]);
}

QString FrontierPane::describeBudget() const {
    const Choice& choice = workspace_.choice;
    if (choice.isSearching())
        return "Looking for a better whole-numbered plan…";
    if (choice.answer() ? choice.answer()->status == Status::Complete : workspace_.solver.hasEveryPoint())
        return "No whole-numbered plan within the budget is better.";
    if (choice.answer() && choice.answer()->bound)
        return "The best found; " + editable(guaranteeOf(workspace_.document.network(), *choice.answer())) + ".";
    return "The best of the listed points within the budget.";
}

QString FrontierPane::describeChoice() const {
    const Choice& choice = workspace_.choice;
    const QString mean =
        choice.meanTime() && !choice.isReading() ? " Mean time for each: " + editable(*choice.meanTime()) + "." : "";
    if (const std::optional<Point>& point = choice.chosen()) {
        const QString edge = point->lambda ? describeEdgeAfter(*point) : QString();
        return describePoint(*point, false) + "." + mean +
               (choice.budget()  ? "\n" + describeBudget()
                : edge.isEmpty() ? ""
                                 : "\nAlong this edge: " + edge + ".");
    }
    if (!choice.plan() && (!choice.budget() || !front_.hasPoints() || choice.isBusy()))
        return {};
    if (!choice.plan()) {
        const std::vector<Point>& points = front_.frontier->points;
        const Decimal& least =
            choice.budget()->limited == Objective::First ? points.front().cost1 : points.back().cost2;
        return "No plan keeps within this budget." +
               (workspace_.solver.learnt() ? " The least that would do is " + shown(least) + "." : "");
    }
    const Network& network = workspace_.document.network();
    return costsText(network, shown(choice.plan()->cost1), shown(choice.plan()->cost2)) +
           ": the best plan within the budget if amounts may be fractions." + mean;
}

void FrontierPane::setExtras(const Extras& extras) {
    extras_ = extras;
    refresh();
}

void FrontierPane::clearPins() {
    pins_.clear();
    refresh();
}

bool FrontierPane::pin() {
    const std::optional<Time> horizon = workspace_.document.network().horizon;
    if (front_.hasPoints())
        pins_.push_back(
            {QString("pin %1").arg(pins_.size() + 1) + (horizon ? QString(", horizon %1").arg(*horizon) : ""),
             front_.points});
    refresh();
    return front_.hasPoints();
}

void FrontierPane::takeOver(std::optional<Plot> plot) {
    if (plot.has_value() != guest_.has_value())
        view_->fit();
    guest_ = std::move(plot);
    refresh();
}

} // namespace flowfront::app
