#include "app/cli/command.h"

#include "solver/system/process/process.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront::cli {

Decimal parseShare(std::string text) {
    const bool inPercent = text.ends_with('%');
    text.erase(text.find_last_not_of(inPercent ? "% " : " ") + 1);
    const Decimal number = Decimal::parse(text).value();
    if (number < 0 || number > (inPercent ? 100 : 1) || number.places() + 2 > Decimal::kMaxPlaces)
        throw InputError("expected a share from 0 to 1, or from 0% to 100%");
    return inPercent ? Decimal::scaled(number.units(), number.places() + 2) : number;
}

ExitCode exitCodeOf(Status status) {
    if (status == Status::Complete || status == Status::Approximate)
        return ExitCode::Complete;
    return status == Status::Partial ? ExitCode::Partial : ExitCode::Unsolvable;
}

CLI::App* Program::addSubcommand(const char* name, const char* description, const char* timeOption) {
    CLI::App* command = app.add_subcommand(name, description);
    addTimeLimit(*command, timeOption, timeLimit, "Stop this long after the start, with what has been found");
    return command;
}

void Program::willWrite(const std::string& path) const {
    supervisor.setFallback(
        [path] { std::cerr << "stopped: " + path + " was not written, and any old file is as it was\n"; });
}

void Program::write(const NetworkFiles& files) const {
    supervisor.commit(); // Ending it from here on would leave a draft behind.
    files.write(stop);
}

CLI::Option* addCount(CLI::App& command, const std::string& name, std::optional<std::uint64_t>& count,
                      const std::string& description) {
    const auto parse = [](const std::string& text) {
        const Decimal value = Decimal::parse(text).value();
        if (!value.isWhole() || value < 0 || value > std::numeric_limits<std::int64_t>::max())
            throw InputError(text + " is not a whole number, 0 or more");
        return static_cast<std::uint64_t>(value.units());
    };
    return addParsed(command, name, count, parse, description)->type_name("N");
}

CLI::Option* addAlgorithm(CLI::App& command, Algorithm& algorithm, bool withAuto) {
    std::vector<std::pair<std::string, Algorithm>> choices;
    for (const AlgorithmInfo& info : algorithms().subspan(withAuto ? 0 : 1))
        choices.emplace_back(info.name, info.algorithm);
    return addChoice(command, "--algorithm", algorithm, choices,
                     withAuto ? "The method (auto, the tuned engine)" : "The method");
}

void addFormat(CLI::App& command, OutputFormat& format) {
    addChoice<OutputFormat, OutputFormat>(
        command, "--format", format,
        {{"table", OutputFormat::Table}, {"csv", OutputFormat::Csv}, {"json", OutputFormat::Json}},
        format == OutputFormat::Table ? "The output (table)" : "The output (csv)");
}

void addTimeLimit(CLI::App& command, const std::string& name, TimeLimit& limit, const std::string& description) {
    const auto parse = [](const std::string& text) {
        const Decimal seconds = Decimal::parse(text).value();
        if (seconds < 0)
            throw InputError("it cannot be negative");
        return std::chrono::duration<double>(seconds.toDouble());
    };
    addParsed(command, name, limit, parse, description)->type_name("SECONDS");
}

void addSolveOptions(CLI::App& command, Options& options) {
    addChoice<PointSet, PointSet>(
        command, "--points", options.points,
        {{"extreme", PointSet::Extreme}, {"supported", PointSet::Supported}, {"all", PointSet::All}},
        "The corners (the default), also the integer points on the edges, or the whole integer front");
    addAlgorithm(command, options.algorithm, true);
    addParsed(command, "--tolerance", options.tolerance, parseShare,
              "List only so many points that every other is within this share of them, as 0.1% or 0.001")
        ->type_name("SHARE");
    addThreads(command, options);
}

void addThreads(CLI::App& command, Options& options) {
    constexpr int kMostThreads = 4096;
    command.add_option("--threads", options.threads, "Threads to use (one for each core)")
        ->type_name("N")
        ->check(CLI::Range(1, kMostThreads).description(""));
}

std::array<CLI::Option*, 2> addLimits(CLI::App& command, Limits& limits, const std::string& description) {
    return {addParsed(command, "--max-cost1", limits.cost1, Decimal::parse, description)->type_name("N"),
            addParsed(command, "--max-cost2", limits.cost2, Decimal::parse, "The same for the second objective")
                ->type_name("N")};
}

std::array<CLI::Option*, 3> addPlanChoice(CLI::App& command, std::optional<Fraction>& lambda, Limits& budget,
                                          bool& fractional, const std::string& description) {
    const auto parse = [](const std::string& text) {
        const Fraction value = Fraction::parse(text).value();
        if (value < 0 || value > 1)
            throw InputError("it must lie between 0 and 1");
        return value;
    };
    CLI::Option* weight = addParsed(command, "--lambda", lambda, parse, description)->type_name("L");
    const auto limits = addLimits(command, budget, "Or the best integer plan within this budget");
    limits[0]->excludes(weight);
    limits[1]->excludes(weight, limits[0]);
    command.add_flag("--fractional", fractional, "Meet the budget exactly, by blending two extreme points")
        ->each([limits](const std::string&) {
            if (limits[0]->empty() && limits[1]->empty())
                std::cerr << "warning: --fractional has no effect without --max-cost1 or --max-cost2.\n";
        });
    return {weight, limits[0], limits[1]};
}

std::pair<Objective, Decimal> budgetOf(const Limits& limits) {
    if (limits.cost1.has_value() == limits.cost2.has_value())
        throw std::invalid_argument("give one budget: --max-cost1 or --max-cost2");
    return limits.cost1 ? std::pair(Objective::First, *limits.cost1) : std::pair(Objective::Second, *limits.cost2);
}

void printWarnings(const std::string& path, const Notes& notes) {
    for (const std::string& note : notes)
        std::cerr << "warning: " << path << ": " << note << '\n';
}

void printStop(bool inJson) {
    constexpr const char* kReason = "It was stopped before it had a result.";
    if (inJson)
        std::cout << fmt::format(R"({{"status": "partial", "reason": "{}"}})", kReason) << '\n';
    std::cerr << "partial: " << kReason << '\n';
}

void ProgressBar::show(double fraction, const std::string& activity) {
    constexpr int kWidth = 20, kMostPercent = 99;
    if (!process::errorsGoToTerminal())
        return;
    isShown_ = true;
    const int percent = std::min(static_cast<int>(100 * fraction), kMostPercent);
    std::cerr << fmt::format("{}[{:<{}}] {:2}% {}; Ctrl-C stops", kClearLine, std::string(percent * kWidth / 100, '#'),
                             kWidth, percent, activity);
}

ProgressBar::~ProgressBar() {
    if (isShown_)
        std::cerr << kClearLine;
}

Frontier solveWithProgress(const Network& network, const Options& options, const Program& program, Solver& solver) {
    ProgressBar bar;
    const auto watch = [&](const Progress& progress) {
        program.supervisor.setPatient(progress.points > 0);
        bar.show(progress.fraction,
                 progress.points == 0
                     ? "the first plan"
                     : fmt::format("{} points: {} found",
                                   progress.phase == Progress::Phase::ExtremePoints ? "extreme" : "integer",
                                   progress.points));
    };
    Frontier frontier = solver.solve(network, options, watch, program.stop);
    program.supervisor.setPatient(false);
    return frontier;
}

} // namespace flowfront::cli
