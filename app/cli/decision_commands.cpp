// quickest, bottlenecks and report.

#include "app/cli/command.h"

#include "solver/analysis/quickest.h"
#include "solver/analysis/study.h"
#include "solver/io/files.h"
#include "solver/model/stop.h"
#include "solver/report/evacuation_report.h"
#include "solver/report/plan_tables.h"

#include <nlohmann/json.hpp>

namespace flowfront::cli {
namespace {

struct DecisionArguments {
    Input input;
    Options options;
    OutputFormat format = OutputFormat::Table;
    std::optional<Fraction> lambda;
    bool fractional = false;
    std::optional<std::uint64_t> confirmed;
    std::string output;
};

ExitCode runQuickest(const DecisionArguments& arguments, const Program& program) {
    // A file without a horizon is read as one over time, which changes how its travel times and capacities count.
    Input input = arguments.input;
    try {
        if (!input.options.horizon && !loadNetwork(input.path, input.options).network.horizon)
            input.options.horizon = 0;
    } catch (const InputError&) { // Loading it again reports that.
    }
    const Network network = input.load();
    if (input.options.horizon != arguments.input.options.horizon)
        printWarnings(input.path,
                      {"It has no horizon, so it is read as a network over time in which transit times count."});
    const Quickest result = input.naming([&] {
        ProgressBar bar;
        return quickest(
            network, [&](double fraction) { bar.show(fraction, "the least horizon"); }, program.stop);
    });
    program.supervisor.commit();
    if (arguments.format == OutputFormat::Json && result.horizon)
        std::cout << R"({"horizon": )" << *result.horizon << "}\n";
    else if (arguments.format == OutputFormat::Json)
        std::cout << R"({"status": ")" << toString(result.status) << R"(", "reason": )" << nlohmann::json(result.reason)
                  << "}\n";
    else if (!result.horizon)
        (arguments.format == OutputFormat::Csv ? std::cerr : std::cout)
            << toString(result.status) << ": " << result.reason << '\n';
    else if (arguments.format == OutputFormat::Csv)
        std::cout << "horizon\n" << *result.horizon << '\n';
    else
        std::cout << "The least horizon is " << *result.horizon
                  << (network.step ? ": everything can have arrived by " + timeName(network.step, *result.horizon) : "")
                  << ".\n";
    return exitCodeOf(result.status);
}

/// By the options, or else as it was saved.
PlanChoice choiceAsked(const DecisionArguments& arguments, const Study& study) {
    if (arguments.lambda)
        return *arguments.lambda;
    if (arguments.options.limits.any()) {
        const auto [limited, limit] = budgetOf(arguments.options.limits);
        return Budget{limited, limit, arguments.fractional};
    }
    if (study.active != 0)
        printWarnings(arguments.input.path,
                      {"It was saved showing the scenario " + inQuotes(study.scenarios[study.active].name) +
                       "; this is the base network, unless that is chosen (--scenario)."});
    return study.choice;
}

/// What a command needs of a plan.
enum class Needs { Costs, Flow };

template <class Use>
ExitCode withChosenPlan(const DecisionArguments& arguments, const Program& program, Use use,
                        Needs needs = Needs::Flow) {
    Network network = arguments.input.load();
    return arguments.input.naming([&] {
        Study study = takeStudy(network);
        study.choice = choiceAsked(arguments, study);
        const ChosenPlan chosen = needs == Needs::Costs
                                      ? choosePlanAsFound(network, study.choice, arguments.options, program.stop)
                                      : choosePlanAlone(network, study.choice, arguments.options, program.stop);
        if (!chosen.plan && chosen.corners.status == Status::Partial)
            throw Stopped();
        if (!chosen.plan) {
            program.supervisor.commit();
            std::cerr << chosen.reason << '\n';
            return ExitCode::Unsolvable;
        }
        const Status status = use(network, study, chosen);
        std::cerr << "The plan costs (" << formatAmount(chosen.plan->cost1) << ", " << formatAmount(chosen.plan->cost2)
                  << ")"
                  << (chosen.corners.status == Status::Partial ? ", and is the best that was found in time.\n" : ".\n");
        return exitCodeOf(status == Status::Partial ? status : chosen.corners.status);
    });
}

ExitCode runBottlenecks(const DecisionArguments& arguments, const Program& program) {
    return withChosenPlan(
        arguments, program,
        [&](const Network& network, const Study& study, const ChosenPlan& chosen) {
            BottleneckEffort effort;
            if (arguments.confirmed)
                effort = {*arguments.confirmed, std::numeric_limits<std::size_t>::max()};
            const BottleneckRanking ranking = rankBottlenecks(
                network, measureFor(chosen.corners, study.choice, chosen.plan->cost1), effort, program.stop);
            program.supervisor.commit();
            writeTable(std::cout, bottleneckTable(network, ranking), arguments.format);
            std::cout.flush();
            if (ranking.isPartial)
                std::cerr << "partial: it was stopped, so fewer savings are confirmed than were asked for.\n";
            std::cerr << (ranking.entries.empty() ? "One more unit of any single capacity or limit saves nothing "
                                                  : "The savings are those ")
                      << describeMeasure(network, ranking.measure) << ". ";
            return ranking.isPartial ? Status::Partial : Status::Complete;
        },
        Needs::Costs);
}

ExitCode runReport(const DecisionArguments& arguments, const Program& program) {
    const std::optional<Format> format = formatOfEnding(arguments.output);
    if (format != Format::Xlsx && format != Format::GeoJson)
        throw std::invalid_argument("the name must end in .xlsx for a workbook, or .geojson for a layer of the flows; "
                                    "for a PDF, use flowfront FILE --export-report OUT.pdf, with the same options");
    if (isSameFile(arguments.input.path, arguments.output))
        throw std::invalid_argument("the report would replace the network; give it a name of its own");
    for (const std::filesystem::path& table : arguments.input.furtherFiles())
        if (isSameFile(table, arguments.output))
            throw std::invalid_argument(arguments.output + " is also read; give the report a name of its own");
    program.willWrite(arguments.output);
    return withChosenPlan(
        arguments, program, [&](const Network& network, const Study& study, const ChosenPlan& chosen) {
            if (format == Format::GeoJson) {
                program.write({{{arguments.output, flowLayerOf(network, *chosen.plan)}}, {}});
                return Status::Complete;
            }
            PlanReport report = planReportOf(network, arguments.input.scenario.value_or(""), study.choice, *chosen.plan,
                                             chosen.corners, program.stop);
            if (isSupplyPlan(network))
                report.scenarios = scenarioCostsOf(network, study, kMostScenariosReported, program.stop);
            program.write({{{arguments.output, planWorkbook(report, program.stop)}}, {}});
            return Status::Complete;
        });
}

ExitCode runOrders(const DecisionArguments& arguments, const Program& program) {
    return withChosenPlan(arguments, program, [&](const Network& network, const Study&, const ChosenPlan& chosen) {
        if (!isEvacuation(network))
            throw InputError("orders are for a network with a layer of people", Setting::People);
        const std::vector<Trip> trips = tripsOf(network, *chosen.plan, program.stop);
        const Table orders = ordersTable(network, districtsOf(network, trips));
        program.supervisor.commit();
        writeTable(std::cout, orders, arguments.format);
        std::cout.flush();
        writeTable(std::cerr, comparisonTable({{"This plan", figuresOf(network, trips)}}), OutputFormat::Table);
        return Status::Complete;
    });
}

void addPlanOptions(CLI::App& command, DecisionArguments& arguments) {
    addPlanChoice(command, arguments.lambda, arguments.options.limits, arguments.fractional,
                  "The plan that is best for this weight, in place of the saved one");
    addThreads(command, arguments.options);
    arguments.input.declare(command);
}

} // namespace

void addDecisionCommands(Program& program) {
    const auto [quickest, timing] = program.add("quickest", "Find the least horizon that is feasible", runQuickest);
    addFormat(*quickest, timing->format);
    timing->input.declare(*quickest);

    const auto [bottlenecks, ranking] =
        program.add("bottlenecks", "Rank the arcs and the limits at nodes by what one more unit of capacity is worth",
                    runBottlenecks);
    addCount(*bottlenecks, "--confirm", ranking->confirmed, "Solve again until so many are proven to be the top ones");
    addFormat(*bottlenecks, ranking->format);
    addPlanOptions(*bottlenecks, *ranking);

    const auto [orders, ordering] =
        program.add("orders", "Print when each district leaves, by which streets, to which exit", runOrders);
    ordering->format = OutputFormat::Csv;
    addFormat(*orders, ordering->format);
    addPlanOptions(*orders, *ordering);

    const auto [report, reporting] =
        program.add("report", "Write a workbook of one plan, or its flows as a map layer", runReport);
    addPlanOptions(*report, *reporting);
    report->add_option("OUT", reporting->output, ".xlsx or .geojson")->required();
}

} // namespace flowfront::cli
