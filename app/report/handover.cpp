#include "app/report/handover.h"

#include "app/report/evacuation_pdf.h"
#include "app/report/plan_report.h"
#include "solver/analysis/network_edits.h"
#include "solver/model/name_list.h"

namespace flowfront::app {
namespace {

constexpr std::size_t kMostChangesTold = 8;

void addOtherScenarios(EvacuationReport& report, const Contents& contents, const std::stop_token& stop) {
    const Study& study = *contents.study;
    std::size_t others = 0;
    for (std::size_t index = 0; index < study.scenarios.size(); ++index) {
        if (index == study.active || ++others > kMostScenariosReported)
            continue;
        const std::string& name = study.scenarios[index].name;
        try {
            report.plans.push_back(comparedPlanOf(name, contents.networkOf(index), study.choice, stop));
        } catch (const InputError& error) {
            report.plans.push_back({name, {}, error.what()});
        }
    }
    if (others > kMostScenariosReported)
        report.assumptions.push_back("Only the first " + std::to_string(kMostScenariosReported) + " of the " +
                                     std::to_string(others) + " other scenarios are compared.");
    if (study.active != 0) {
        const std::vector<std::string> edits = describeChanges(contents.base(), *contents.network);
        report.assumptions.push_back("This scenario differs from the base. " +
                                     joinedSentences(edits, kMostChangesTold));
    }
}

} // namespace

std::function<QByteArray()> prepareHandover(Handover kind, const Contents& contents, const Plan& plan,
                                            const Frontier& corners, const Plot& frontier,
                                            const std::stop_token& stop) {
    const Network& network = *contents.network;
    const Study& study = *contents.study;
    const std::string scenario = study.active == 0 ? "" : study.scenarios[study.active].name;
    const auto ready = [](const std::string& bytes) { return [bytes] { return QByteArray::fromStdString(bytes); }; };
    if (kind == Handover::FlowLayer)
        return ready(flowLayerOf(network, plan));
    if (kind == Handover::Report && isEvacuation(network)) {
        auto report = std::make_shared<EvacuationReport>(
            evacuationReportOf(network, scenario, study.choice, plan, corners, stop));
        addOtherScenarios(*report, contents, stop);
        return [report] { return evacuationPdfOf(*report); };
    }
    const auto report =
        std::make_shared<PlanReport>(planReportOf(network, scenario, study.choice, plan, corners, stop));
    if (isSupplyPlan(network))
        report->scenarios = scenarioCostsOf(contents.base(), contents.currentStudy(), kMostScenariosReported, stop);
    if (kind == Handover::Workbook)
        return ready(planWorkbook(*report, stop));
    return [report, frontier] { return reportOf(*report, frontier); };
}

} // namespace flowfront::app
