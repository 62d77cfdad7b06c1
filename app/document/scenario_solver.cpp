#include "app/document/scenario_solver.h"

#include "app/style/text.h"

namespace flowfront::app {
namespace {

/// Null if it was stopped. Throws InputError.
std::shared_ptr<const KnownFrontier> frontierOf(const Network& network, const KnownFrontiers& known,
                                                const FrontierPointer& given, Solver& solver,
                                                const std::stop_token& stop) {
    const std::string digest = digestOf(network);
    for (const auto& entry : known)
        if (entry.second->digest == digest)
            return entry.second;
    const Frontier frontier = given ? Frontier() : solver.solve(network, {}, {}, stop);
    return frontier.status == Status::Partial
               ? nullptr
               : std::make_shared<const KnownFrontier>(knownFrontierOf(network, given ? *given : frontier));
}

} // namespace

ScenarioSolver::ScenarioSolver(Document& document, const LiveSolver& live) : document_(document), live_(live) {
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (extent != Extent::Positions)
            outdate();
    });
    connect(&document, &Document::scenariosChanged, this, &ScenarioSolver::outdate);
    connect(&live, &LiveSolver::progressed, this, &ScenarioSolver::startIfReady);
}

void ScenarioSolver::outdate() {
    job_.cancel();
    isOutdated_ = isBusy_ = document_.study().scenarios.size() > 1;
    startIfReady();
    emit progressed();
}

void ScenarioSolver::startIfReady() {
    const bool isKnown = live_.frontier() && live_.frontier()->status != Status::Partial;
    if (!isOutdated_ || (!isKnown && live_.isRunning()))
        return;
    isOutdated_ = false;
    faults_.clear();
    job_.start([this, contents = document_.contents(), known = document_.frontiers(),
                own = isKnown ? live_.frontier() : nullptr](const auto& post, const auto& stop) {
        Solver solver;
        for (std::size_t index = 0; index < contents.study->scenarios.size() && !stop.stop_requested(); ++index) {
            const std::string& name = contents.study->scenarios[index].name;
            try {
                if (const auto found = frontierOf(contents.networkOf(index), known,
                                                  index == contents.study->active ? own : nullptr, solver, stop))
                    post([this, name, found] { document_.setFrontier(name, found); });
            } catch (const std::exception& error) {
                post([this, name, reason = capitalised(error.what())] { faults_[name] = reason; });
            }
        }
        post([this] {
            isBusy_ = false;
            emit progressed();
        });
    });
}

std::string freeScenarioName(const Study& study, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; study.find(name); ++number)
        name = wanted + " (" + std::to_string(number) + ")";
    return name;
}

} // namespace flowfront::app
