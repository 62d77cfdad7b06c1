#include "app/document/live_solver.h"

#include "app/style/text.h"

namespace flowfront::app {

Options attainableOptions(const Network& network, Options options, QString& remark) {
    if (const AlgorithmInfo& method = infoOf(options.algorithm); options.points > method.findsUpTo) {
        options.points = method.findsUpTo;
        remark = "this method finds " + textOf(toString(method.findsUpTo)) + " points only";
    }
    if (options.points != PointSet::Extreme && scaleNetwork(network).scale.amountPlaces > 0) {
        options.points = PointSet::Extreme;
        remark = "amounts are fractional, so there are no integer points";
    }
    return options;
}

LiveSolver::LiveSolver(const Document& document) : document_(document) {
    pool_.setMaxThreadCount(1);
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (extent == Extent::Everything)
            frontier_ = previous_ = nullptr;
        if (extent != Extent::Positions)
            restart();
    });
}

LiveSolver::~LiveSolver() {
    stop();
    pool_.waitForDone();
}

void LiveSolver::setOptions(const Options& options) {
    options_ = options;
    frontier_ = nullptr;
    restart();
}

void LiveSolver::stop() {
    stop_.request_stop();
}

void LiveSolver::restart() {
    stop();
    stop_ = {};
    // The one point (0, 0) of a network that is still being drawn is not worth comparing with.
    if (frontier_ && std::any_of(frontier_->points.begin(), frontier_->points.end(),
                                 [](const Point& point) { return point.cost1 != 0 || point.cost2 != 0; }))
        previous_ = frontier_;
    frontier_ = nullptr;
    error_ = remark_ = {};
    running_ = true;
    fraction_ = 0;
    const auto post = [this, generation = ++generation_](Report report) {
        QMetaObject::invokeMethod(
            this,
            [this, generation, report = std::move(report)] {
                if (generation == generation_)
                    receive(report);
            },
            Qt::QueuedConnection);
    };
    pool_.clear();
    pool_.start([post, network = document_.snapshot(), options = options_, stop = stop_.get_token()] {
        post(work(*network, options, post, stop));
    });
    emit frontierChanged();
    emit progressed();
}

LiveSolver::Report LiveSolver::work(const Network& network, Options options, const std::function<void(Report)>& post,
                                    const std::stop_token& stop) {
    Report result;
    std::size_t ticks = 0;
    const auto stream = [&](const Progress& progress) {
        // A larger front is copied less often, so that watching it never costs more than finding it.
        const bool due = ticks++ % (2 + progress.points / 10'000) == 0;
        post({due ? std::make_shared<const Frontier>(progress.snapshot()) : nullptr,
              progress.fraction,
              false,
              {},
              result.remark});
    };
    try {
        options = attainableOptions(network, options, result.remark);
        result.frontier = std::make_shared<const Frontier>(solve(network, options, stream, stop));
    } catch (const std::bad_alloc&) {
        result.error = "There is not enough memory for this network.";
    } catch (const std::exception& error) {
        result.error = capitalised(error.what()) + '.';
    }
    return result;
}

void LiveSolver::receive(Report report) {
    running_ = !report.last;
    fraction_ = report.fraction;
    error_ = report.error;
    remark_ = report.remark;
    if (report.frontier || report.last) {
        frontier_ = std::move(report.frontier);
        emit frontierChanged();
    }
    emit progressed();
}

} // namespace flowfront::app
