#pragma once

#include "app/editor/network_canvas.h"
#include "app/frontier/plot_view.h"
#include "app/window/main_window.h"
#include "tests/support/cases.h"

#include <QAbstractItemView>
#include <QLabel>
#include <QPointer>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>

#include <deque>

namespace flowfront::test {

/// A main window at 1366×768, worked through mouse and key events as a user would.
class Driver {
public:
    explicit Driver(const QString& path = {});

    app::MainWindow window;
    QTemporaryDir folder;

    /// By its accessible name; a visible one if there are several. Throws if there is none.
    template <class Widget = QWidget>
    Widget& find(const QString& name, QWidget* within = nullptr) {
        const auto all = (within ? within : &window)->findChildren<Widget*>(name);
        const auto visible =
            std::find_if(all.begin(), all.end(), [](const Widget* widget) { return widget->isVisible(); });
        if (all.isEmpty())
            throw std::runtime_error("there is no widget called " + name.toStdString());
        return visible == all.end() ? *all.front() : **visible;
    }
    app::NetworkCanvas& canvas() { return find<app::NetworkCanvas>("Network canvas"); }
    app::DiagramView& expanded() { return find<app::DiagramView>("Time-expanded graph"); }
    app::PlotView& plot() { return find<app::PlotView>("Frontier plot"); }
    const Network& network() { return window.workspace().document.network(); }
    QString text(const QString& label) { return find<QLabel>(label).text(); }
    QString banner(const QString& name = "Message");

    /// Until the solver and the stepper are idle.
    void settle();
    QString frontier();
    /// By its position in the gallery.
    void openExample(int index);
    void show(const Network& network);

    /// To the widget with the focus, as "Ctrl+Z; Del".
    void press(const char* keys);
    /// Tabs and line ends are those keys.
    void type(const QString& text);
    /// Through the menu bar, by the entry's text.
    void choose(const QString& entry);
    void click(const QString& name, QWidget* within = nullptr);
    static void drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {});
    static void clickCell(QAbstractItemView& view, int row, int column, Qt::KeyboardModifiers modifiers = {});
    QPoint node(std::size_t index) { return canvas().scene().centres.at(index).toPoint(); }
    static QPoint onArrow(const app::DiagramView& view, std::size_t index);

    /// Works the next modal dialog when it appears, also if that blocks the caller.
    void onDialog(const std::function<void(QWidget&)>& work);
    void answerFileDialog(const QString& path);
    void answerQuestion(const QString& button);

private:
    void runDialogWork();

    std::deque<std::function<void(QWidget&)>> dialogWork_;
    QPointer<QWidget> lastDialog_;
    QTimer dialogPoll_;
};

/// The text that a table's model has for a cell.
QString cellOf(Driver& user, const char* table, int row, int column);
void clickNode(Driver& user, std::size_t node, Qt::KeyboardModifiers modifiers = {});
/// Types over the text of a field, without entering it.
void fill(Driver& user, const char* field, const QString& text, QWidget* within = nullptr);
/// Chooses an entry of a drop-down list with the keys.
void pick(QWidget& dialog, const char* list, const QString& entry);
/// Chooses the plan by a budget on the second objective.
void setBudgetOnSecond(Driver& user, const QString& limit);
/// The index of the step that the stepper shows.
std::size_t stepOf(Driver& user);
/// Fails the test if a label is left out, or covers another label or a node.
void checkThatLabelsAreClear(const app::Scene& scene, const QString& where);

} // namespace flowfront::test

/// QTRY_VERIFY and QTRY_COMPARE, whose own five seconds are too short on a busy machine or under a sanitizer.
#define VERIFY_SOON(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, flowfront::test::longestWait())
#define COMPARE_SOON(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, flowfront::test::longestWait())
