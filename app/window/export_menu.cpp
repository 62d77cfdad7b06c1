#include "app/window/export_menu.h"

#include "app/export/export_dialog.h"
#include "app/style/actions.h"
#include "app/style/native_path.h"
#include "app/style/text.h"
#include "solver/analysis/schedule.h"
#include "solver/io/csv.h"
#include "solver/io/formats.h"
#include "solver/report/result_text.h"

#include <QFileInfo>

#include <future>

namespace flowfront::app {

Figure frontierFigure(Plot plot, const Snapshot& network, const FrontierPointer& frontier) {
    return {std::move(plot),
            [network, frontier] { return writeCsvFile(pointTable(*network, frontier ? *frontier : Frontier())); }};
}

ExportMenu::ExportMenu(Workspace& workspace, FrontierPane& frontier, GraphArea& graphs, QWidget* parent)
    : QMenu("E&xport", parent), workspace_(workspace), messages_(graphs.messages()) {
    const DiagramView& canvas = graphs.canvas();
    ExpansionPane& expansion = graphs.expansion();
    setIcon(iconNamed("export"));
    QAction* workbook = addCommand(*this, "&Workbook of the plan…", keys("Ctrl+Shift+W"),
                                   [this] { handOver(Handover::Workbook, "xlsx", {}); });
    QAction* report = addCommand(*this, "&Report of the plan as PDF…", keys("Ctrl+Shift+R"),
                                 [this, &frontier] { handOver(Handover::Report, "pdf", frontier.plotOfFrontier()); });
    QAction* layer =
        addCommand(*this, "Flows as a &map layer…", {}, [this] { handOver(Handover::FlowLayer, "geojson", {}); });
    addSeparator();
    QAction* plot = addCommand(*this, "&Frontier figure…", keys("Ctrl+E"), [this, &frontier] {
        exportFigure(
            frontierFigure(frontier.plotToPublish(), workspace_.document.snapshot(), workspace_.solver.frontier()),
            "frontier");
    });
    QAction* drawn =
        addCommand(*this, "&Network figure…", {}, [this, &canvas] { exportGraph(canvas.diagram(), "network"); });
    QAction* expanded = addCommand(*this, "&Time-expanded figure…", {}, [this, &expansion] {
        if (expansion.isTakenOver())
            exportFigure({expansion.view().diagram()}, "step");
        else
            exportGraph(expansion.view().diagram(), "expansion");
    });
    QAction* loads =
        addCommand(*this, "&Load figure…", {}, [this, &graphs] { exportFigure({graphs.loads().diagram()}, "load"); });
    addSeparator();
    QAction* points = addCommand(*this, "&Points as CSV…", {}, [this] {
        const Figure figure = frontierFigure({}, workspace_.document.snapshot(), workspace_.solver.frontier());
        write(askSavePath(parentWidget(), "Export the points", nameFor("points"), {"csv"}),
              [&] { return QByteArray::fromStdString(figure.csv()); });
    });
    QAction* schedule = addCommand(*this, "&Schedule as CSV…", {}, [this] { exportSchedule(); });
    addCommand(*this, "Network in &another format…", {}, [this] { exportNetwork(); });
    const auto updateAvailability = [=, this, &frontier] {
        const Network& network = workspace_.document.network();
        plot->setEnabled(!network.arcs.empty() && !frontier.plotToPublish().bounds().isNull());
        points->setEnabled(workspace_.solver.front().hasPoints());
        loads->setEnabled(network.horizon && workspace_.choice.plan());
        drawn->setEnabled(!network.nodes.empty());
        expanded->setEnabled(network.horizon && !network.nodes.empty());
        for (QAction* action : {schedule, workbook, report, layer})
            action->setEnabled(workspace_.choice.plan() && !workspace_.choice.isReading());
        layer->setVisible(
            std::ranges::any_of(network.nodes, [](const Node& node) { return node.location.has_value(); }));
    };
    connect(&workspace.choice, &Choice::changed, this, updateAvailability);
    connect(this, &QMenu::aboutToShow, this, updateAvailability);
}

QString ExportMenu::nameFor(const QString& what) const {
    const Document& document = workspace_.document;
    return ((document.path().isEmpty() ? document.title() : QFileInfo(document.path()).completeBaseName()) + " " + what)
        .trimmed();
}

void ExportMenu::exportFigure(Figure figure, const QString& what) {
    auto* dialog = new ExportDialog(std::move(figure), nameFor(what), parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ExportDialog::saved, this, &ExportMenu::saved);
    dialog->open();
}

void ExportMenu::exportGraph(Diagram diagram, const QString& what) {
    // What happens to be selected is no part of a figure.
    const auto unselect = [](auto& items) {
        for (auto& item : items)
            if (item.halo == kSelectionInk || item.halo == kCautionInk)
                item.halo.reset();
    };
    unselect(diagram.dots);
    unselect(diagram.arrows);
    exportFigure({std::move(diagram)}, what);
}

void ExportMenu::exportSchedule() {
    const Network& network = workspace_.document.network();
    const std::string csv = writeCsvFile(tripTable(network, tripsOf(network, *workspace_.choice.plan())));
    write(askSavePath(parentWidget(), "Export the schedule", nameFor("schedule"), {"csv"}),
          [&] { return QByteArray::fromStdString(csv); });
}

void ExportMenu::write(const QString& path, const std::function<QByteArray()>& bytes) {
    try {
        if (!path.isEmpty()) {
            saveBytes(path, bytes());
            emit saved(path);
        }
    } catch (const std::exception& error) {
        messages_.announce(QString("Not saved: %1.").arg(error.what()), Ink::Red);
    }
}

void ExportMenu::handOver(Handover kind, const QString& ending, Plot plot) {
    const Document& document = workspace_.document;
    // What is written is the plan as it is now, whatever arrives while the user picks a file.
    const auto prepare = [kind, contents = document.contents(), plan = workspace_.choice.plan(),
                          corners = workspace_.solver.front().corners,
                          plot = std::move(plot)](const std::stop_token& stop) {
        return prepareHandover(kind, contents, *plan, *corners, plot, stop);
    };
    const QString path = askSavePath(parentWidget(), "Hand the plan over",
                                     nameFor((document.scenarioName() + " plan").trimmed()), {ending});
    if (path.isEmpty())
        return;
    isHandingOver_ = true;
    const QString waiting = "Working out “" + QFileInfo(path).fileName() + "”…";
    messages_.announce(waiting, Ink::Blue, {{"Cancel", [this] { report_.cancel(), isHandingOver_ = false; }}});
    report_.start([=, this](const auto& post, const auto& stop) {
        std::packaged_task<std::function<QByteArray()>(const std::stop_token&)> task(prepare);
        const std::shared_future<std::function<QByteArray()>> bytes = task.get_future();
        task(stop);
        post([=, this] {
            isHandingOver_ = false;
            if (messages_.text() == waiting)
                messages_.hide();
            write(path, [&] { return bytes.get()(); });
        });
    });
}

void ExportMenu::exportNetwork() {
    QStringList endings;
    for (const FormatInfo& info : formatsFor(FormatUse::Write))
        if (info.format != Format::Json) // That is what Save writes.
            endings << textOf(info.ending().substr(1));
    const QString path = askSavePath(parentWidget(), "Export the network", nameFor(""), endings);
    if (path.isEmpty())
        return;
    try {
        QString notes;
        for (const std::string& note : saveNetwork(workspace_.document.network(), nativePath(path)))
            notes += " " + textOf(note);
        if (!notes.isEmpty())
            messages_.announce("“" + QFileInfo(path).fileName() + "” was written." + notes, Ink::Orange);
        emit saved(path);
    } catch (const std::runtime_error& error) {
        messages_.announce(QString("Not saved: %1.").arg(error.what()), Ink::Red);
    }
}

} // namespace flowfront::app
