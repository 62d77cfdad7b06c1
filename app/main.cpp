#include "app/plan/report.h"
#include "app/style/native_path.h"
#include "app/style/text.h"
#include "app/window/export_menu.h"
#include "app/window/main_window.h"
#include "solver/io/formats.h"
#include "solver/layout/layout.h"
#include "solver/model/stop.h"
#include "solver/system/process/process.h"
#include "solver/system/process/supervisor.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QSettings>

#include <iostream>

namespace {

using namespace flowfront;
using namespace flowfront::app;

// The exit codes are those of flowfront-cli.
constexpr int kBadInput = 1, kBadUsage = 2, kUnsolvable = 3, kPartial = 4;

int fail(int code, const QString& message) {
    std::cerr << "error: " << message.toStdString() << '\n';
    return code;
}

Network loadWarning(const QString& input) {
    LoadedNetwork loaded = loadNetwork(nativePath(input));
    for (const std::string& note : loaded.notes)
        std::cerr << "warning: " << input.toStdString() << ": " << note << '\n';
    return std::move(loaded.network);
}

/// An export that Ctrl-C or its time limit can end at any moment but that of writing a file.
class Exporter {
public:
    process::Supervisor supervisor;

    void willWrite(const QString& path) {
        supervisor.setFallback(
            [message = "stopped: " + path.toStdString() + " was not written, and any old file is as it was\n"] {
                std::cerr << message;
            });
    }
    void write(const QString& path, const QByteArray& bytes, bool isLast) {
        supervisor.uninterrupted([&] {
            saveBytes(path, bytes);
            supervisor.setFallback({});
            if (isLast)
                supervisor.commit();
        });
    }
};

int exportFrontier(const QString& input, const QString& output, const QString& pointsName, Exporter& exporter,
                   bool isLast) {
    const std::optional<FigureFormat> format = figureFormatOf(output);
    const std::optional<PointSet> points = parsePointSet(pointsName.toStdString());
    if (input.isEmpty() || !format || !points)
        return fail(
            kBadUsage,
            "usage: flowfront FILE --export-frontier OUT.(svg|pdf|png|tex|csv) [--points extreme|supported|all]");
    exporter.willWrite(output);
    try {
        const auto network = std::make_shared<const Network>(loadWarning(input));
        const auto frontier =
            std::make_shared<const Frontier>(solve(*network, {*points}, {}, exporter.supervisor.token()));
        if (frontier->status == Status::Partial && frontier->points.empty())
            exporter.supervisor.giveUp();
        if (frontier->diagnosis)
            return fail(kUnsolvable, input + " is " + textOf(toString(frontier->status)) + ": " +
                                         textOf(frontier->diagnosis->reason));
        exporter.write(output,
                       renderFigure(frontierFigure(plainPlot(*network, frontier), network, frontier), {}, *format),
                       isLast);
        if (frontier->status == Status::Partial)
            std::cerr << "partial: " << output.toStdString() << " has only the points that were found so far\n";
        return frontier->status == Status::Complete ? 0 : kPartial;
    } catch (const std::exception& error) {
        return fail(kBadInput, error.what());
    }
}

int exportReport(const QString& input, const QString& output, Exporter& exporter) {
    if (input.isEmpty() || figureFormatOf(output) != FigureFormat::Pdf)
        return fail(kBadUsage, "usage: flowfront FILE --export-report OUT.pdf");
    exporter.willWrite(output);
    const std::stop_token stop = exporter.supervisor.token();
    try {
        Network network = loadWarning(input);
        placeNodes(network, completeLayout(network));
        Document document;
        if (const QString trouble = document.replace(std::move(network), input); !trouble.isEmpty())
            return fail(kBadInput, input + ": " + trouble);
        const PlanChoice& choice = document.study().choice;
        const ChosenPlan chosen = choosePlan(document.network(), choice, {}, stop);
        throwIfStopped(stop);
        if (!chosen.plan)
            return fail(kUnsolvable, input + " has no plan: " + textOf(chosen.reason));
        Plot plot = plainPlot(document.network(), std::make_shared<const Frontier>(chosen.corners));
        if (const auto* budget = std::get_if<Budget>(&choice))
            plot.addBudget(*budget);
        exporter.write(output,
                       reportOf(planReportOf(document.network(), document.scenarioName().toStdString(), choice,
                                             *chosen.plan, chosen.corners, stop),
                                plot),
                       true);
        return 0;
    } catch (const Stopped&) {
        exporter.supervisor.giveUp();
    } catch (const std::exception& error) {
        return fail(kBadInput, error.what());
    }
}

int exportAsAsked(const QCommandLineParser& parser, int& argc, char** argv) {
    Exporter exporter;
    if (parser.isSet("time-limit")) {
        const std::optional<Decimal> seconds = Decimal::parse(parser.value("time-limit").toStdString());
        if (!seconds || *seconds < 0)
            return fail(kBadUsage, "--time-limit takes a number of seconds, 0 or more.");
        exporter.supervisor.limitTime(std::chrono::duration<double>(seconds->toDouble()));
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false"); // Those about the session that a window would want.
    const QApplication application(argc, argv);
    const QString file = parser.positionalArguments().value(0);
    const bool wantsReport = parser.isSet("export-report");
    int code = 0;
    if (parser.isSet("export-frontier"))
        code = exportFrontier(file, parser.value("export-frontier"), parser.value("points"), exporter, !wantsReport);
    if (code == 0 && wantsReport)
        code = exportReport(file, parser.value("export-report"), exporter);
    exporter.supervisor.commit();
    return code;
}

bool hasDisplay() {
#ifdef Q_OS_LINUX
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

} // namespace

int main(int argc, char** argv) {
    process::keepFreedMemory();
    process::shareOneMemoryPool();
    QCoreApplication::setOrganizationName("flowfront");
    QCoreApplication::setApplicationName("flowfront");
    QCommandLineParser parser;
    parser.setApplicationDescription("A workbench for network flows with two conflicting costs.");
    parser.addPositionalArgument(
        "FILE", QString::fromStdString("A network to open or import: " + endingList(FormatUse::Read)), "[FILE]");
    parser.addOptions(
        {{{"h", "help"}, "Show this help."},
         {"version", "Show the version."},
         {"export-frontier", "Write the frontier as .svg, .pdf, .png, .tex or .csv, and end. Needs no display.", "OUT"},
         {"export-report", "Write a PDF of the plan and scenario that were saved, and end. Needs no display.", "OUT"},
         {"points", "For the export: extreme (the default), supported or all.", "P", "extreme"},
         {"time-limit", "For an export: stop this long after the start.", "SECONDS"}});
    {
        // Read before there is a QApplication, since the arguments decide whether that needs a display.
        const QCoreApplication reader(argc, argv);
        if (!parser.parse(QCoreApplication::arguments()) || parser.positionalArguments().size() > 1)
            return fail(kBadUsage, (parser.positionalArguments().size() > 1 ? "Name one file." : parser.errorText()) +
                                       " Run with --help for the usage.");
        if (parser.isSet("help") || parser.isSet("version")) {
            std::cout
                << (parser.isSet("help") ? parser.helpText() : "flowfront " + textOf(version()) + '\n').toStdString();
            return 0;
        }
    }
    if (parser.isSet("export-frontier") || parser.isSet("export-report"))
        return exportAsAsked(parser, argc, argv);
    if (parser.isSet("time-limit"))
        return fail(kBadUsage, "--time-limit is for --export-frontier and --export-report.");
    if (!hasDisplay())
        return fail(kBadInput,
                    "there is no display for the window. Without one, use --export-frontier or flowfront-cli.");

    const QApplication application(argc, argv);
    QGuiApplication::setDesktopFileName("flowfront");
    applyTheme(QSettings().value("dark", themeIsDark()).toBool());
    MainWindow window(parser.positionalArguments().value(0));
    window.show();
    return QApplication::exec();
}
