#pragma once

// What the subcommands share. Each add…Commands function declares some, and sets what they run.

#include "solver/analysis/cautions.h"
#include "solver/io/formats.h"
#include "solver/report/result_text.h"
#include "solver/solve.h"

#include <CLI/CLI.hpp>

namespace flowfront::cli {

enum class ExitCode { Complete = 0, BadInput = 1, BadUsage = 2, Unsolvable = 3, Partial = 4 };

ExitCode exitCodeOf(Status status);

struct Program {
    CLI::App& app;
    std::stop_token interrupt;        ///< Ctrl-C.
    std::function<ExitCode()> action; ///< Set by the subcommand that was named.

    /// Adds a subcommand whose options live in a new Arguments, and which runs run(arguments, program).
    template <class Arguments>
    std::pair<CLI::App*, Arguments*> add(const char* name, const char* description,
                                         ExitCode (*run)(const Arguments&, const Program&)) {
        auto arguments = std::make_shared<Arguments>();
        CLI::App* command = app.add_subcommand(name, description);
        command->callback(
            [this, arguments, run] { action = [this, arguments, run] { return run(*arguments, *this); }; });
        return {command, arguments.get()};
    }
};

/// The network file and how to read it.
struct Input {
    std::string path;
    ImportOptions options;
    std::optional<std::string> scenario{};
    /// The cautions whose fixes are to be made.
    std::set<Caution::Kind> fixes{};
    /// The subcommand, which knows which options were given; null until declare().
    const CLI::App* declaredOn = nullptr;

    void declare(CLI::App& command);
    /// Prints the reader's notes, the options that have no effect, and the model's cautions as warnings.
    LoadedNetwork loadWithFormat() const;
    Network load() const { return loadWithFormat().network; }
    /// Those that are read beside `path`.
    std::vector<std::filesystem::path> furtherFiles() const;
    /// Calls work(), and gives an InputError from it the file's name.
    template <class Work>
    auto naming(Work work) const {
        try {
            return work();
        } catch (const InputError& error) {
            throw InputError(path + ": " + error.what());
        }
    }
};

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

/// "25%" or "0.25". Throws as addParsed() expects.
Decimal parseShare(std::string text);
CLI::Option* addCount(CLI::App& command, const std::string& name, std::optional<std::uint64_t>& count,
                      const std::string& description);
CLI::Option* addAlgorithm(CLI::App& command, Algorithm& algorithm, bool withAuto);
void addFormat(CLI::App& command, OutputFormat& format);
void addTimeLimit(CLI::App& command, std::optional<std::chrono::duration<double>>& limit);
/// --points, --algorithm, --tolerance, and those of addEffortOptions().
void addSolveOptions(CLI::App& command, Options& options);
/// --threads and --time-limit.
void addEffortOptions(CLI::App& command, Options& options);
/// --max-cost1, with this description, and --max-cost2.
std::array<CLI::Option*, 2> addLimits(CLI::App& command, Limits& limits, const std::string& description);
/// --lambda, with this description, or else a budget, which may be --fractional. Returns those that exclude each other.
std::array<CLI::Option*, 3> addPlanChoice(CLI::App& command, std::optional<Fraction>& lambda, Limits& budget,
                                          bool& fractional, const std::string& description);
/// The one limit that was given. Throws std::invalid_argument if there are two or none.
std::pair<Objective, Decimal> budgetOf(const Limits& limits);

void printWarnings(const std::string& path, const Notes& notes);
/// Shows progress if standard error is a terminal.
Frontier solveWithProgress(const Network& network, const Options& options, const std::stop_token& stop, Solver& solver);
Frontier solveWithProgress(const Network& network, const Options& options, const std::stop_token& stop);

void addSolveCommands(Program& program);
void addInspectCommands(Program& program);
void addPlanningCommands(Program& program);
void addDecisionCommands(Program& program);
void addFileCommands(Program& program);

} // namespace flowfront::cli
