// schedule and sweep.

#include "app/cli/command.h"

#include "solver/analysis/scenarios.h"
#include "solver/model/stop.h"
#include "solver/report/plan_tables.h"

#include <sstream>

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

std::optional<Plan> pickPlan(const PlanningArguments& arguments, const Frontier& frontier,
                             const std::stop_token& stop) {
    if (arguments.budget.any() && arguments.fractional) {
        const auto [limited, limit] = budgetOf(arguments.budget);
        return bestBlendWithin(frontier, limited, limit, stop);
    }
    const std::optional<std::size_t> point =
        arguments.lambda ? pointForLambda(frontier, *arguments.lambda) : arguments.point.value_or(0);
    if (arguments.point >= frontier.points.size())
        throw std::invalid_argument("--point counts from 0, and the frontier has " + countsOf(frontier));
    return point && *point < frontier.points.size() ? std::optional(planOf(frontier, *point, stop)) : std::nullopt;
}

/// For a budget on whole flows, its first point is the plan.
Frontier frontierToChooseFrom(const PlanningArguments& arguments, const Network& network, const Program& program,
                              Solver& solver) {
    Options options = arguments.options;
    const bool isOneCorner = options.algorithm == Algorithm::Auto && options.points == PointSet::Extreme &&
                             !options.limits.any() && !options.tolerance && arguments.point.value_or(0) == 0;
    if (isOneCorner && !arguments.budget.any())
        return solver.cornersAt(network, arguments.lambda.value_or(0), options, program.stop);
    if (isOneCorner && arguments.fractional) {
        const auto [limited, limit] = budgetOf(arguments.budget);
        return solver.cornersAt(network, CostLimit{limited, limit}, options, program.stop);
    }
    if (!arguments.budget.any() || arguments.fractional)
        return solveWithProgress(network, options, program, solver);
    const std::pair<Objective, Decimal> budget = budgetOf(arguments.budget);
    if (options.algorithm == Algorithm::Auto)
        return patiently(program,
                         [&] { return solver.bestPlan(network, budget.first, budget.second, options, program.stop); });
    options.points = PointSet::All;
    options.tolerance.reset();
    options.limits = arguments.budget;
    Frontier frontier = solveWithProgress(network, options, program, solver);
    if (const std::optional<std::size_t> best = bestPointWithin(frontier, budget.first, budget.second))
        frontier.points = {frontier.points[*best]};
    return frontier;
}

ExitCode runSchedule(const PlanningArguments& arguments, const Program& program) {
    const Network network = arguments.input.load();
    Solver solver;
    const Frontier frontier =
        arguments.input.naming([&] { return frontierToChooseFrom(arguments, network, program, solver); });
    if (frontier.status == Status::Partial && arguments.point.value_or(0) >= frontier.points.size())
        throw Stopped();
    const std::optional<Plan> plan = frontier.diagnosis ? std::nullopt : pickPlan(arguments, frontier, program.stop);
    if (!plan && frontier.status == Status::Partial)
        throw Stopped();
    if (!plan) {
        program.supervisor.commit();
        std::cerr << (frontier.diagnosis ? frontier.diagnosis->reason
                                         : "No plan that was found keeps within that limit.")
                  << '\n';
        return ExitCode::Unsolvable;
    }
    const std::vector<Trip> trips = tripsOf(network, *plan, program.stop);
    std::ostringstream text;
    writeTable(text,
               arguments.grouped ? groupedScheduleTable(network, groupTrips(network, trips, program.stop))
                                 : tripTable(network, trips, program.stop),
               arguments.format);
    program.supervisor.commit();
    std::cout << text.view() << std::flush;
    std::cerr << "The plan costs (" << formatAmount(plan->cost1) << ", " << formatAmount(plan->cost2) << ").\n";
    return exitCodeOf(frontier.status);
}

/// The rows of a sweep. Each value has at least one, so that the table is never taken for more than it is.
class SweepTable {
public:
    SweepTable(const PlanningArguments& arguments, std::vector<Decimal> values)
        : arguments_(arguments), values_(std::move(values)) {
        nameColumns({});
    }

    void nameColumns(const Network& network) {
        header_ = pointTable(network, {}).rows[0];
        header_.cells.insert(header_.cells.begin(),
                             {{arguments_.varied == Varied::Horizon ? "horizon" : "amount"}, {"status"}});
    }

    /// Empty once all have their rows.
    std::optional<Decimal> nextValue() const {
        return done_ < values_.size() ? std::optional(values_[done_]) : std::nullopt;
    }

    /// For the next value. `points` is a pointTable().
    void add(std::string_view status, Table points) {
        points.rows.resize(std::max<std::size_t>(points.rows.size(), 2));
        for (Row& row : std::span(points.rows).subspan(1)) {
            row.cells.insert(row.cells.begin(), {{values_[done_].toString(), true}, {std::string(status)}});
            row.cells.resize(header_.cells.size());
            rows_.push_back(std::move(row));
        }
        ++done_;
    }

    /// To be called once. The value that was next when it stopped counts as partial.
    void print() {
        for (bool isFirst = true; nextValue(); isFirst = false)
            add(isFirst && !wasCutShort_ ? toString(Status::Partial) : "not reached", {});
        rows_.insert(rows_.begin(), header_);
        writeTable(std::cout, {{}, std::move(rows_)}, arguments_.format);
    }

    /// The last value that was added is the one that the stop ended.
    void noteCut() { wasCutShort_ = true; }

private:
    const PlanningArguments& arguments_;
    std::vector<Decimal> values_;
    Row header_;
    std::vector<Row> rows_;
    std::size_t done_ = 0;
    bool wasCutShort_ = false;
};

ExitCode runSweep(const PlanningArguments& arguments, const Program& program) {
    process::Supervisor& supervisor = program.supervisor;
    SweepTable table(arguments, sweepValues(arguments.from, arguments.to, arguments.step));
    const process::ScopedFallback fallback(supervisor, [&] { table.print(); });
    const Network network = arguments.input.load();
    supervisor.uninterrupted([&] { table.nameColumns(network); });
    bool anyPartial = false, anySolved = false;
    Solver solver;
    while (const std::optional<Decimal> value = table.nextValue()) {
        const Frontier frontier = arguments.input.naming([&] {
            return solveWithProgress(variedNetwork(network, arguments.varied, *value), arguments.options, program,
                                     solver);
        });
        anyPartial |= frontier.status == Status::Partial;
        anySolved |= exitCodeOf(frontier.status) == ExitCode::Complete;
        const bool isCut = frontier.status == Status::Partial && program.stop.stop_requested();
        Table points = pointTable(network, frontier);
        supervisor.uninterrupted([&] {
            table.add(toString(frontier.status), std::move(points));
            if (isCut)
                table.noteCut();
        });
        if (isCut)
            break;
    }
    supervisor.commit();
    table.print();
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

    const auto [sweep, range] =
        program.add("sweep", "Solve for each horizon or amount in a range", runSweep, "--total-time-limit");
    range->format = OutputFormat::Table;
    addChoice<Varied, Varied>(*sweep, "--vary", range->varied,
                              {{"horizon", Varied::Horizon}, {"amount", Varied::Amount}}, "What changes")
        ->required();
    addParsed(*sweep, "--from", range->from, Decimal::parse, "The first value")->type_name("N")->required();
    addParsed(*sweep, "--to", range->to, Decimal::parse, "The last value")->type_name("N")->required();
    addParsed(*sweep, "--step", range->step, Decimal::parse, "The step (1)")->type_name("N");
    addTimeLimit(*sweep, "--time-limit", range->options.timeLimit, "Stop each value's solve after this long");
    addSolveOptions(*sweep, range->options);
    addFormat(*sweep, range->format);
    range->input.declare(*sweep);
}

} // namespace flowfront::cli
