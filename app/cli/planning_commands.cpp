// schedule and sweep.

#include "app/cli/command.h"

#include "solver/analysis/scenarios.h"
#include "solver/report/plan_tables.h"

namespace flowfront::cli {
namespace {

struct PlanningArguments {
    Input input;
    Options options;
    OutputFormat format = OutputFormat::Csv;

    std::optional<std::uint64_t> point;
    std::optional<Fraction> lambda;
    Limits budget;
    bool fractional = false;
    bool grouped = false;

    Varied varied = Varied::Horizon;
    Decimal from;
    Decimal to;
    Decimal step = 1;
};

std::optional<Plan> pickPlan(const PlanningArguments& arguments, const Frontier& frontier) {
    if (arguments.budget.any() && arguments.fractional) {
        const auto [limited, limit] = budgetOf(arguments.budget);
        return bestBlendWithin(frontier, limited, limit);
    }
    const std::optional<std::size_t> point =
        arguments.lambda ? pointForLambda(frontier, *arguments.lambda) : arguments.point.value_or(0);
    if (arguments.point >= frontier.points.size())
        throw std::invalid_argument("--point counts from 0, and the frontier has " + countsOf(frontier));
    return point && *point < frontier.points.size() ? std::optional(planOf(frontier, *point)) : std::nullopt;
}

/// For a budget on whole flows, its first point is the plan.
Frontier frontierToChooseFrom(const PlanningArguments& arguments, const Network& network, const Program& program) {
    Options options = arguments.options;
    if (!arguments.budget.any() || arguments.fractional)
        return solveWithProgress(network, options, program.interrupt);
    const auto [limited, limit] = budgetOf(arguments.budget);
    if (options.algorithm == Algorithm::Auto)
        return bestPlan(network, limited, limit, options, program.interrupt);
    options.points = PointSet::All;
    options.tolerance.reset();
    options.limits = arguments.budget;
    Frontier frontier = solveWithProgress(network, options, program.interrupt);
    if (const std::optional<std::size_t> best = bestPointWithin(frontier, limited, limit))
        frontier.points = {frontier.points[*best]};
    return frontier;
}

ExitCode runSchedule(const PlanningArguments& arguments, const Program& program) {
    const Network network = arguments.input.load();
    const Frontier frontier = arguments.input.naming([&] { return frontierToChooseFrom(arguments, network, program); });
    const std::optional<Plan> plan = frontier.diagnosis ? std::nullopt : pickPlan(arguments, frontier);
    if (!plan) {
        std::cerr << (frontier.diagnosis ? frontier.diagnosis->reason
                                         : "No plan that was found keeps within that limit.")
                  << '\n';
        return frontier.status == Status::Partial ? ExitCode::Partial : ExitCode::Unsolvable;
    }
    const std::vector<Route> routes = routesOf(network, *plan);
    writeTable(std::cout,
               arguments.grouped ? groupedScheduleTable(network, groupRoutes(network, routes))
                                 : scheduleTable(network, routes),
               arguments.format);
    std::cout.flush();
    std::cerr << "The plan costs (" << formatAmount(plan->cost1) << ", " << formatAmount(plan->cost2) << ").\n";
    return exitCodeOf(frontier.status);
}

ExitCode runSweep(const PlanningArguments& arguments, const Program& program) {
    const Network network = arguments.input.load();
    const std::string name = arguments.varied == Varied::Horizon ? "horizon" : "amount";
    Table table = pointTable(network, {});
    table.rows[0].cells.insert(table.rows[0].cells.begin(), {{name}, {"status"}});
    bool anyPartial = false, anySolved = false;
    Solver solver;
    for (const Decimal& value : scenarioValues(arguments.from, arguments.to, arguments.step)) {
        const Frontier frontier = arguments.input.naming([&] {
            return solveWithProgress(scenarioOf(network, arguments.varied, value), arguments.options, program.interrupt,
                                     solver);
        });
        anyPartial |= frontier.status == Status::Partial;
        anySolved |= exitCodeOf(frontier.status) == ExitCode::Complete;
        Table points = pointTable(network, frontier);
        points.rows.resize(std::max<std::size_t>(points.rows.size(), 2));
        for (Row& row : std::span(points.rows).subspan(1)) {
            row.cells.insert(row.cells.begin(), {{value.toString(), true}, {std::string(toString(frontier.status))}});
            row.cells.resize(table.rows[0].cells.size());
            table.rows.push_back(std::move(row));
        }
        // Only a row that says "partial" ends the table early, so that it is never taken for the whole.
        if (frontier.status == Status::Partial && program.interrupt.stop_requested())
            break;
    }
    writeTable(std::cout, table, arguments.format);
    return anyPartial ? ExitCode::Partial : exitCodeOf(anySolved ? Status::Complete : Status::Infeasible);
}

} // namespace

void addPlanningCommands(Program& program) {
    const auto [schedule, plan] = program.add("schedule", "Print the routes of one plan on the frontier", runSchedule);
    CLI::Option* point =
        addCount(*schedule, "--point", plan->point, "The point, counting from 0 as solve lists them (0)");
    for (CLI::Option* other : addPlanChoice(*schedule, plan->lambda, plan->budget, plan->fractional,
                                            "Or the point that is best for this weight"))
        other->excludes(point);
    schedule->add_flag("--grouped", plan->grouped, "One row for each way, with its departures put together");
    addSolveOptions(*schedule, plan->options);
    addFormat(*schedule, plan->format);
    plan->input.declare(*schedule);

    const auto [sweep, range] = program.add("sweep", "Solve for each horizon or amount in a range", runSweep);
    range->format = OutputFormat::Table;
    addChoice<Varied, Varied>(*sweep, "--vary", range->varied,
                              {{"horizon", Varied::Horizon}, {"amount", Varied::Amount}}, "What changes")
        ->required();
    addParsed(*sweep, "--from", range->from, Decimal::parse, "The first value")->type_name("N")->required();
    addParsed(*sweep, "--to", range->to, Decimal::parse, "The last value")->type_name("N")->required();
    addParsed(*sweep, "--step", range->step, Decimal::parse, "The step (1)")->type_name("N");
    addSolveOptions(*sweep, range->options);
    addFormat(*sweep, range->format);
    range->input.declare(*sweep);
}

} // namespace flowfront::cli
