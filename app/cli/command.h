#pragma once

// What the subcommands share. Each add…Commands function declares some, and sets what they run.

#include "solver/analysis/refresh.h"
#include "solver/check/cautions.h"
#include "solver/io/formats.h"
#include "solver/report/result_text.h"
#include "solver/solve.h"
#include "solver/system/process/supervisor.h"

#include <CLI/CLI.hpp>

namespace flowfront::cli {

enum class ExitCode { Complete = 0, BadInput = 1, BadUsage = 2, Unsolvable = 3, Partial = 4 };

ExitCode exitCodeOf(Status status);

using TimeLimit = std::optional<std::chrono::duration<double>>;

struct Program {
    CLI::App& app;
    process::Supervisor& supervisor;
    std::stop_token stop = supervisor.token(); ///< Set by Ctrl-C or the time limit.
    TimeLimit timeLimit{};
    std::function<ExitCode()> action{}; ///< Set by the subcommand that was named.

    /// Adds a subcommand whose options live in a new Arguments, and which runs run(arguments, program). Each has an
    /// option that limits its whole time.
    template <class Arguments>
    std::pair<CLI::App*, Arguments*> add(const char* name, const char* description,
                                         ExitCode (*run)(const Arguments&, const Program&),
                                         const char* timeOption = "--time-limit") {
        auto arguments = std::make_shared<Arguments>();
        CLI::App* command = addSubcommand(name, description, timeOption);
        command->callback(
            [this, arguments, run] { action = [this, arguments, run] { return run(*arguments, *this); }; });
        return {command, arguments.get()};
    }

    /// Writes the files, and commits the command, unless it has been stopped. Throws Stopped.
    void write(const NetworkFiles& files) const;
    /// Announces a file to be written, so that a stop before write() reports that it was not written.
    void willWrite(const std::string& path) const;

private:
    CLI::App* addSubcommand(const char* name, const char* description, const char* timeOption);
};

/// The position of the scenario with that name. Throws InputError, naming those that there are.
std::size_t scenarioIn(const Study& study, const std::string& name);

/// Adds to a message of the library the flag for the setting that it advises changing.
std::string withFlag(std::string message, std::optional<Setting> setting);

/// A line on standard error that is drawn over itself, and cleared at the end. It shows only on a terminal.
class ProgressBar {
public:
    ProgressBar() = default;
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    void show(double fraction, const std::string& activity);

private:
    static constexpr const char* kClearLine = "\r\033[K";
    bool isShown_ = false;
};

/// The network file and how to read it.
struct Input {
    std::string path;
    ImportOptions options;
    std::optional<std::string> scenario{};
    /// The cautions whose fixes are to be made.
    std::set<Caution::Kind> fixes{};
    /// Whether the network's source is brought in first, and whose value then stands in a conflict.
    bool refreshes = false;
    std::optional<Preference> preference{};
    /// The subcommand, which knows which options were given; null until declare().
    const CLI::App* declaredOn = nullptr;

    void declare(CLI::App& command);
    /// Reads the network. Prints its summary, and as warnings the reader's doubts and notes, the options that have no
    /// effect, and the cautions.
    LoadedNetwork loadWithFormat() const;
    Network load() const { return loadWithFormat().network; }
    /// The files that are read in addition to `path`, such as a table of nodes.
    std::vector<std::filesystem::path> furtherFiles() const;
    /// Calls work(), and gives an InputError from it the file's name.
    template <class Work>
    auto naming(Work work) const {
        try {
            return work();
        } catch (const InputError& error) {
            throw InputError(path + ": " + error.what(), error.setting());
        }
    }
};

/// Reads a saved network and its source, or `from` in place of that, and lists on `out` what has changed. Throws
/// InputError, also if there are conflicts and no preference.
Refreshed refreshedFile(const std::string& path, const std::optional<std::string>& from,
                        std::optional<Preference> preference, std::ostream& out);
CLI::Option* addPreference(CLI::App& command, std::optional<Preference>& preference);

/// An option whose text `parse` turns into a value, or refuses by returning nothing or throwing InputError.
template <class Value, class Parse>
CLI::Option* addParsed(CLI::App& command, const std::string& name, Value& value, Parse parse,
                       const std::string& description) {
    const auto store = [&value, parse, name](const std::string& text) {
        try {
            value = std::optional(parse(text)).value();
        } catch (const InputError& error) {
            throw CLI::ValidationError(name, error.what());
        } catch (const std::bad_optional_access&) {
            throw CLI::ValidationError(name, inQuotes(text) + " is not a valid value");
        }
    };
    return command.add_option_function<std::string>(name, store, description);
}

template <class Value, class Choice>
CLI::Option* addChoice(CLI::App& command, const std::string& name, Value& value,
                       const std::vector<std::pair<std::string, Choice>>& choices, const std::string& description) {
    std::string names;
    for (const auto& choice : choices)
        names += (names.empty() ? "" : "|") + choice.first;
    const auto parse = [choices, names](const std::string& text) {
        for (const auto& choice : choices)
            if (choice.first == lowerCased(text))
                return choice.second;
        throw InputError(inQuotes(text) + " is not one of " + names);
    };
    return addParsed(command, name, value, parse, description)->type_name(names);
}

/// Parses a share that is written as "25%" or "0.25". Throws as addParsed() expects.
Decimal parseShare(std::string text);
CLI::Option* addCount(CLI::App& command, const std::string& name, std::optional<std::uint64_t>& count,
                      const std::string& description);
CLI::Option* addAlgorithm(CLI::App& command, Algorithm& algorithm, bool withAuto);
CLI::Option* declareTravelMode(CLI::App& command, std::optional<TravelMode>& mode);
void addFormat(CLI::App& command, OutputFormat& format);
void addTimeLimit(CLI::App& command, const std::string& name, TimeLimit& limit, const std::string& description);
/// Adds --points, --algorithm, --tolerance and --threads.
void addSolveOptions(CLI::App& command, Options& options);
void addThreads(CLI::App& command, Options& options);
/// Adds --max-cost1, with this description, and --max-cost2, and returns both.
std::array<CLI::Option*, 2> addLimits(CLI::App& command, Limits& limits, const std::string& description);
/// Adds the options that choose a plan: --lambda, with this description, the two budgets and --fractional. Returns
/// --lambda and the budgets, which exclude each other.
std::array<CLI::Option*, 3> addPlanChoice(CLI::App& command, std::optional<Fraction>& lambda, Limits& budget,
                                          bool& fractional, const std::string& description);
/// The one limit that was given. Throws std::invalid_argument if there are two or none.
std::pair<Objective, Decimal> budgetOf(const Limits& limits);

void printWarnings(const std::string& path, const Notes& notes);
/// Says on standard error that there is no result, and with `inJson` on standard output too.
void printStop(bool inJson);
/// Solves, and shows progress if standard error is a terminal. After a stop it waits for the points found so far. The
/// caller owns the solver, since freeing a large one takes time that is better spent after printing.
Frontier solveWithProgress(const Network& network, const Options& options, const Program& program, Solver& solver);
/// Calls search(), which heeds the stop token and may then have a plan that is worth waiting for.
template <class Search>
auto patiently(const Program& program, Search search) {
    program.supervisor.setPatient(true);
    auto result = search();
    program.supervisor.setPatient(false);
    return result;
}

void addSolveCommands(Program& program);
void addInspectCommands(Program& program);
void addPlanningCommands(Program& program);
void addDecisionCommands(Program& program);
void addFileCommands(Program& program);
void addRefreshCommand(Program& program);

} // namespace flowfront::cli
