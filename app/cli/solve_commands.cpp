// solve, best and rank.

#include "app/cli/command.h"
#include "app/cli/result_output.h"

namespace flowfront::cli {
namespace {

constexpr std::uint64_t kUsualRankCount = 10;

struct SolveArguments {
    Input input;
    Options options;
    OutputFormat format = OutputFormat::Table;
    bool flows = false;
    bool noPotentials = false;
    bool allFlows = false;
    std::optional<std::uint64_t> limit;
    Fraction lambda;
};

template <class List>
ExitCode printFlows(const SolveArguments& arguments, const Program& program, List list) {
    const Network network = arguments.input.load();
    FlowPrinter printer(std::cout, network, arguments.format);
    program.supervisor.setFallback([] { std::cerr << "stopped early\n"; });
    const auto print = [&](const ListedFlow& flow) { program.supervisor.uninterrupted([&] { printer(flow); }); };
    const FlowListing listing = arguments.input.naming([&] { return list(network, print, program.stop); });
    program.supervisor.commit();
    std::cout.flush();
    if (listing.diagnosis)
        std::cerr << toString(listing.status) << ": " << listing.diagnosis->reason << '\n';
    else
        std::cerr << listing.count << " flows; "
                  << (listing.limitReached                ? "as many as were asked for"
                      : listing.status == Status::Partial ? "stopped early"
                                                          : "there are no more")
                  << '\n';
    return exitCodeOf(listing.status);
}

/// Under --format json there is a result, however early the stop comes.
void promiseResult(const SolveArguments& arguments, const Program& program, bool isBudget) {
    if (arguments.format == OutputFormat::Json)
        program.supervisor.setFallback([limits = arguments.options.limits, isBudget] {
            printEmptyPartialResult(limits, isBudget);
            printStop(false);
        });
}

ExitCode printResult(const SolveArguments& arguments, const Program& program, const Network& network,
                     const Frontier& frontier) {
    const Detail withFlows = arguments.noPotentials ? Detail::Flows : Detail::FlowsAndPotentials;
    printInterruptibly(network, frontier, arguments.format, arguments.flows ? withFlows : Detail::Points,
                       program.supervisor, program.stop);
    if (arguments.format == OutputFormat::Csv && frontier.status != Status::Complete) {
        const std::string why = frontier.diagnosis ? frontier.diagnosis->reason : guaranteeOf(network, frontier);
        std::cerr << toString(frontier.status) << ": " << why << (why.empty() || frontier.open.empty() ? "" : "; ")
                  << (frontier.open.empty() ? "" : "--format json lists the open ranges") << '\n';
    }
    return exitCodeOf(frontier.status);
}

ExitCode runSolve(const SolveArguments& arguments, const Program& program) {
    Options options = arguments.options;
    options.packed = true;
    if (arguments.allFlows) {
        if (options.tolerance || options.limits.any())
            throw std::invalid_argument(
                "--all-flows lists every supported flow, and takes no tolerance or limit on a cost");
        if ((options.algorithm != Algorithm::Cycles && options.algorithm != Algorithm::Auto) ||
            options.points == PointSet::All)
            throw std::invalid_argument("--all-flows lists the supported flows, by --algorithm cycles");
        return printFlows(arguments, program,
                          [&](const Network& network, const FlowVisitor& visit, const std::stop_token& stop) {
                              return listSupportedFlows(network, arguments.limit, visit, stop);
                          });
    }
    promiseResult(arguments, program, false);
    const Network network = arguments.input.load();
    Solver solver;
    const Frontier frontier =
        arguments.input.naming([&] { return solveWithProgress(network, options, program, solver); });
    const ExitCode code = printResult(arguments, program, network, frontier);
    if (frontier.status == Status::Complete && frontier.pointCount() == 0)
        std::cerr << "No " << toString(options.points)
                  << " point is within the limits. With --points all, any integer plan that is will be listed.\n";
    if (frontier.status == Status::Partial && frontier.reachedMostPoints)
        std::cerr << "The search ended at the limit of " << kMaxPoints
                  << " points. A larger --tolerance, or --max-cost1 and --max-cost2, ask for fewer.\n";
    return code;
}

ExitCode runBest(const SolveArguments& arguments, const Program& program) {
    const std::pair<Objective, Decimal> budget = budgetOf(arguments.options.limits);
    promiseResult(arguments, program, true);
    const Network network = arguments.input.load();
    Solver solver;
    const auto search = [&] {
        return solver.bestPlan(network, budget.first, budget.second, arguments.options, program.stop);
    };
    return printResult(arguments, program, network, arguments.input.naming([&] { return patiently(program, search); }));
}

void addResultOptions(CLI::App& command, SolveArguments& arguments) {
    addFormat(command, arguments.format);
    const CLI::Option* flows = command.add_flag(
        "--flows", arguments.flows, "Add each point's flow and, in JSON, the potentials that prove it optimal");
    command.add_flag("--no-potentials", arguments.noPotentials, "Leave those potentials out")
        ->each([flows](const std::string&) {
            if (flows->empty())
                std::cerr << "warning: --no-potentials has no effect without --flows.\n";
        });
}

ExitCode runRank(const SolveArguments& arguments, const Program& program) {
    return printFlows(
        arguments, program, [&](const Network& network, const FlowVisitor& visit, const std::stop_token& stop) {
            return rankFlows(network, arguments.lambda, arguments.limit.value_or(kUsualRankCount), visit, stop);
        });
}

} // namespace

void addSolveCommands(Program& program) {
    const auto [solve, solving] = program.add("solve", "Find the Pareto frontier of a network", runSolve);
    addSolveOptions(*solve, solving->options);
    addLimits(*solve, solving->options.limits, "List only the points that cost at most this in the first objective");
    addResultOptions(*solve, *solving);
    CLI::Option* allFlows =
        solve->add_flag("--all-flows", solving->allFlows, "Stream every supported flow instead of the points");
    addCount(*solve, "--limit", solving->limit, "Stream at most this many")->needs(allFlows);
    solving->input.declare(*solve);

    const auto [best, budgeting] = program.add("best", "Find the best integer plan within a budget", runBest);
    addLimits(*best, budgeting->options.limits, "The most that the first objective may cost");
    addThreads(*best, budgeting->options);
    addResultOptions(*best, *budgeting);
    budgeting->input.declare(*best);

    const auto [rank, ranking] =
        program.add("rank", "List the best integer flows for one weighting, best first", runRank);
    addParsed(*rank, "--lambda", ranking->lambda, Fraction::parse, "The weight of the second objective, as 0.25 or 1/3")
        ->type_name("L")
        ->required();
    addCount(*rank, "--count", ranking->limit, "How many flows (" + std::to_string(kUsualRankCount) + ")");
    addFormat(*rank, ranking->format);
    ranking->input.declare(*rank);
}

} // namespace flowfront::cli
