#include "app/editor/edit_menu.h"

#include "app/editor/attributes.h"
#include "app/style/actions.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/io/network_json.h"
#include "solver/layout/layout.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QCompleter>
#include <QDialog>
#include <QDialogButtonBox>
#include <QInputDialog>
#include <QLineEdit>

namespace flowfront::app {

EditMenu::EditMenu(Workspace& workspace, NetworkCanvas& canvas, QWidget* parent)
    : QMenu("&Edit", parent), workspace_(workspace), canvas_(canvas) {
    addHistory();
    addSeparator();
    addClipboard();
    addSeparator();
    addDrawing();
    addSeparator();
    addArranging();
    addTools();
    connect(&workspace.selection, &Selection::changed, this, &EditMenu::updateAvailability);
    connect(&workspace.document, &Document::changed, this, &EditMenu::updateAvailability);
    connect(&canvas, &DiagramView::menuRequested, this,
            [this](std::optional<Hit>, QPoint position) { showContextMenu(position); });
    updateAvailability();
}

void EditMenu::addHistory() {
    QUndoStack* history = &workspace_.document.history();
    QAction* undo = addCommand(
        *this, "&Undo", platformKeys(QKeySequence::Undo), [history] { history->undo(); }, "undo");
    QAction* redo = addCommand(
        *this, "&Redo", platformKeys(QKeySequence::Redo, "Ctrl+Y"), [history] { history->redo(); }, "redo");
    const auto follow = [=] {
        undo->setEnabled(history->canUndo());
        redo->setEnabled(history->canRedo());
        undo->setText("&Undo " + asLiteralLabel(history->undoText()));
        redo->setText("&Redo " + asLiteralLabel(history->redoText()));
    };
    connect(history, &QUndoStack::indexChanged, this, follow);
    follow();
    toolbar_ << undo << redo << addSeparator();
}

void EditMenu::addTools() {
    QMenu* menu = addMenu("T&ool");
    auto* group = new QActionGroup(this);
    const auto add = [&](Tool tool, const char* text, const char* key, const char* icon, const char* how) {
        QAction* action = addSwitch(
            *menu, text, keys(key), tool == Tool::Select,
            [this, tool] {
                canvas_.setTool(tool);
                emit canvasWanted();
            },
            icon);
        action->setToolTip(action->toolTip() + ": " + how);
        toolbar_ << group->addAction(action);
    };
    add(Tool::Select, "&Select", "V", "select",
        "drag to move or select; drop a node on another, or pull from its rim, for an arc");
    add(Tool::Node, "&Nodes", "N", "node", "click to add a node");
    add(Tool::Arc, "&Arcs", "A", "arc", "drag from a node to another, to an empty place, or away and back for a loop");
}

void EditMenu::addClipboard() {
    offer(Needs::Selection, addCommand(*this, "Cu&t", keys("Ctrl+X"), [this] {
              copy();
              change("Cut", removeItems);
          }));
    offer(Needs::Selection, addCommand(*this, "&Copy", keys("Ctrl+C"), [this] { copy(); }));
    offer(
        Needs::Nothing, addCommand(*this, "&Paste", keys("Ctrl+V"), [this] {
            try {
                Notes unused;
                Network part = readNetworkJson(QApplication::clipboard()->text().toStdString(), unused);
                if (std::any_of(part.nodes.begin(), part.nodes.end(), [](const Node& node) { return !node.position; }))
                    placeNodes(part, completeLayout(part));
                insert("Paste", part);
            } catch (const InputError&) {
                emit refused(
                    "The clipboard holds no nodes or arcs. Cells from a spreadsheet go into the Arcs or Nodes table.");
            }
        }));
    notForMaps_.push_back(offer(Needs::Selection, addCommand(*this, "Dupl&icate", keys("Ctrl+D"), [this] {
                                    insert("Duplicate",
                                           extractItems(workspace_.document.network(), workspace_.selection.items()));
                                })));
    offer(Needs::Selection,
          addCommand(*this, "&Delete", keys("Del; Backspace"), [this] { change("Delete", removeItems); }));
    addSeparator();
    offer(Needs::Nothing, addCommand(*this, "Select &all", keys("Ctrl+A"), [this] {
              Items all;
              const Network& network = workspace_.document.network();
              for (const NodeId id : network.nodeIds())
                  if (!network.node(id).layerPart)
                      all.nodes.insert(id);
              for (const ArcId id : network.arcIds())
                  if (!network.arc(id).layerPart)
                      all.arcs.insert(id);
              workspace_.selection.set(all);
          }));
    addCommand(*this, "Select ne&xt", keys("]"), [this] { selectNeighbour(1); });
    addCommand(*this, "Select pre&vious", keys("["), [this] { selectNeighbour(-1); });
    addCommand(*this, "&Find node…", keys("Ctrl+F"), [this] {
        askForNode("Find a node", [this](NodeId node) {
            workspace_.selection.set({{node}, {}});
            canvas_.revealSelection();
        });
    });
}

void EditMenu::addDrawing() {
    offer(Needs::Nothing, addCommand(*this, "Add &node", keys("Ins; Shift+N"), [this] {
              emit canvasWanted();
              canvas_.addNode();
          }));
    offer(Needs::Nodes, addCommand(*this, "Add arc to…", keys("Shift+A"), [this] {
              askForNode("Add an arc to", [this, from = *workspace_.selection.items().nodes.begin()](NodeId to) {
                  canvas_.addArc(from, to);
              });
          }));
    offer(Needs::Selection, addCommand(*this, "&Edit values", keys("F2"), [this] {
              emit canvasWanted();
              canvas_.editSelection();
          }));
    offer(Needs::Arcs, addCommand(*this, "Rever&se", keys("R"), [this] {
              change("Reverse", [](Network& network, const Items& items) { reverseArcs(network, items.arcs); });
          }));
    offer(Needs::Arcs, addCommand(*this, "&Make two-way", keys("T"), [this] {
              change("Make two-way", [](Network& network, const Items& items) { makeTwoWay(network, items.arcs); });
          }));
    waiting_ =
        offer(Needs::NodesOverTime, addSwitch(*this, "Flow may &wait here", keys("W"), false, [this](bool allowed) {
                  change("Set waiting", [allowed](Network& network, const Items& items) {
                      setWaiting(network, items.nodes, allowed);
                  });
              }));
    offer(Needs::Arcs, addCommand(*this, "Close &from a time on…", keys("C"), [this] { askForClosing(); }));
}

void EditMenu::askForClosing() {
    const auto close = [this](Time time) {
        editValues(workspace_.document, "Close",
                   [&](Network& network) { closeArcs(network, workspace_.selection.items().arcs, time); });
    };
    const Network& network = workspace_.document.network();
    if (!network.horizon)
        return close(0);
    constexpr Time kExample = 10;
    auto* dialog = new QInputDialog(parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Close the selected arcs");
    dialog->setLabelText(QString("Nothing may enter from this time on, as %1%2:")
                             .arg(kExample)
                             .arg(network.step ? " (in steps) or " + editable(timeName(network.step, kExample)) : ""));
    dialog->setTextValue("0");
    connect(dialog, &QInputDialog::textValueSelected, this, [this, close](const QString& text) {
        try {
            close(parseTimeName(workspace_.document.network().step, withPlainNumbers(text)));
        } catch (const InputError& error) {
            emit refused(QString("Nothing was closed: %1.").arg(error.what()));
        }
    });
    dialog->open();
}

void EditMenu::addArranging() {
    QMenu* align = addMenu("A&lign");
    offer(Needs::Nodes, align->menuAction());
    const auto addAlignment = [&](const char* text, Alignment alignment) {
        offer(alignment == Alignment::Grid ? Needs::Nodes : Needs::TwoNodes,
              addCommand(*align, text, {},
                         [this, alignment] {
                             change("Align", [alignment](Network& network, const Items& items) {
                                 alignNodes(network, items.nodes, alignment);
                             });
                         }),
              false);
    };
    addAlignment("In a &row", Alignment::Row);
    addAlignment("In a &column", Alignment::Column);
    addAlignment("Evenly &across", Alignment::EvenAcross);
    addAlignment("Evenly &down", Alignment::EvenDown);
    addAlignment("To the &grid", Alignment::Grid);

    QMenu* layOut = addMenu("La&y out");
    offer(Needs::Nothing, layOut->menuAction());
    notForMaps_.insert(notForMaps_.end(), {align->menuAction(), layOut->menuAction()});
    for (const auto& choice :
         {std::pair{"By &forces", &forceLayout}, {"In &layers, from supplies to demands", &layeredLayout}}) {
        addCommand(*layOut, choice.first, {}, [this, layout = choice.second] {
            QApplication::setOverrideCursor(Qt::WaitCursor);
            change("Lay out", [layout](Network& network, const Items&) { placeNodes(network, layout(network)); });
            QApplication::restoreOverrideCursor();
            canvas_.fit();
        });
    }
    addSwitch(*this, "Snap to the &grid", {}, true, [this](bool on) { canvas_.setSnapping(on); });
}

QAction* EditMenu::offer(Needs needs, QAction* action, bool inContextMenu) {
    conditions_.emplace_back(action, needs);
    if (inContextMenu)
        contextual_.emplace_back(action, needs);
    return action;
}

void EditMenu::updateAvailability() {
    const Items& items = workspace_.selection.items();
    const Network& network = workspace_.document.network();
    const std::array met{true,
                         !items.empty(),
                         !items.nodes.empty(),
                         !items.nodes.empty() && network.horizon,
                         items.nodes.size() > 1,
                         !items.arcs.empty()};
    for (const auto& [action, needs] : conditions_)
        action->setEnabled(met[static_cast<std::size_t>(needs)]);
    if (isMap(network))
        for (QAction* action : notForMaps_)
            action->setEnabled(false);
    waiting_->setChecked(allowsWaiting(network, items.nodes));
}

void EditMenu::showContextMenu(QPoint position) {
    auto* menu = new QMenu(&canvas_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const auto& [action, needs] : contextual_)
        if (action->isEnabled() && (needs == Needs::Nothing) == workspace_.selection.items().empty())
            menu->addAction(action);
    menu->popup(position);
}

void EditMenu::change(const QString& name, const std::function<void(Network&, const Items&)>& edit) {
    workspace_.document.edit(name, [&](Network& network) { edit(network, workspace_.selection.items()); });
}

void EditMenu::insert(const QString& name, const Network& part) {
    // Diagonally on from the original, past any earlier copies.
    const auto& nodes = workspace_.document.network().nodes;
    const Position first = part.nodes.empty() ? Position{} : part.nodes.front().position.value_or(Position{});
    double offset = 0;
    while (std::any_of(nodes.begin(), nodes.end(), [&](const Node& node) {
        return node.position == Position{first.x + offset, first.y + offset};
    }))
        offset += 3 * kGridStep;
    Items added;
    workspace_.document.edit(name, [&](Network& network) { added = insertItems(network, part, {offset, offset}); });
    // Layers put their own nodes and arcs last again, which gives the added ones other ids.
    workspace_.selection.set(workspace_.document.network().layers.empty() ? added : Items());
    canvas_.revealSelection();
}

void EditMenu::copy() const {
    QApplication::clipboard()->setText(
        textOf(writeNetworkJson(extractItems(workspace_.document.network(), workspace_.selection.items()))));
}

void EditMenu::selectNeighbour(int direction) {
    const Items& items = workspace_.selection.items();
    const auto isOwn = [](const auto& item) { return !item.layerPart; }; // What the layers add comes last.
    const std::int64_t nodes = std::ranges::count_if(workspace_.document.network().nodes, isOwn),
                       count = nodes + std::ranges::count_if(workspace_.document.network().arcs, isOwn);
    if (count == 0)
        return;
    const std::int64_t now = !items.nodes.empty()  ? items.nodes.begin()->index()
                             : !items.arcs.empty() ? nodes + items.arcs.begin()->index()
                             : direction > 0       ? -1
                                                   : 0;
    const std::int64_t next = (now + direction + count) % count;
    workspace_.selection.set(next < nodes ? Items{{NodeId(next)}, {}} : Items{{}, {ArcId(next - nodes)}});
    canvas_.revealSelection();
}

void EditMenu::askForNode(const QString& title, const std::function<void(NodeId)>& use) {
    QStringList names;
    for (const Node& node : workspace_.document.network().nodes)
        names << textOf(node.id);
    auto* dialog = new QDialog(canvas_.window());
    auto* line = named(new QLineEdit, "Node name");
    auto* error = new PlainLabel(Ink::Red);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    line->setPlaceholderText("a name, or part of one");
    line->setCompleter(new QCompleter(names, line));
    line->completer()->setFilterMode(Qt::MatchContains);
    line->completer()->setCaseSensitivity(Qt::CaseInsensitive);
    stackIn(dialog, {line, error, buttons}, 12);
    error->hide();
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, dialog, [=, this] {
        const QString typed = names.contains(line->text())
                                  ? line->text()
                                  : names.filter(line->text().trimmed(), Qt::CaseInsensitive).value(0);
        if (!names.contains(typed))
            return error->showText("No node has that in its name.");
        dialog->accept();
        emit canvasWanted();
        use(NodeId(names.indexOf(typed)));
    });
    dialog->setWindowTitle(title);
    dialog->setMinimumWidth(300);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

} // namespace flowfront::app
