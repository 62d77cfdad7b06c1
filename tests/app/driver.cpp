#include "tests/app/driver.h"

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QPushButton>

namespace flowfront::test {
namespace {

QWidget* focusedWidget() {
    return QApplication::focusWidget() ? QApplication::focusWidget() : QApplication::activeWindow();
}

/// The entries that lead from a menu to the one with that name.
bool findEntry(const QWidget& menu, const QString& name, QList<QAction*>& path) {
    for (QAction* action : menu.actions()) {
        path << action;
        if (action->objectName() == name || (action->menu() && findEntry(*action->menu(), name, path)))
            return true;
        path.pop_back();
    }
    return false;
}

} // namespace

Driver::Driver(const QString& path) : window(path) {
    QObject::connect(&dialogPoll_, &QTimer::timeout, [this] { runDialogWork(); });
    dialogPoll_.start(5);
    window.resize(1366, 768);
    window.show();
    QVERIFY(QTest::qWaitForWindowActive(&window, longestWait()));
    settle();
}

QString Driver::banner(const QString& name) {
    const auto& shown = find<app::Banner>(name);
    return shown.isVisible() ? shown.text() : QString();
}

void Driver::settle() {
    QCoreApplication::processEvents();
    QWidget* top = QApplication::activeModalWidget() ? QApplication::activeModalWidget() : &window;
    if (top->isVisible() && !top->isActiveWindow()) {
        top->activateWindow(); // A window manager would do this when a dialog opens or closes.
        QVERIFY(QTest::qWaitForWindowActive(top, longestWait()));
    }
    QVERIFY(QTest::qWaitFor([&] { return !window.isBusy(); }, longestWait()));
    for (int nesting = 0; nesting < 4; ++nesting) // Each layout asks the one round it by an event.
        QCoreApplication::processEvents();
}

QString Driver::frontier() {
    settle();
    return window.workspace().solver.frontier() ? summaryOf(*window.workspace().solver.frontier()) : QString();
}

void Driver::openExample(int index) {
    onDialog([index](QWidget& gallery) {
        auto& list = *gallery.findChild<QListWidget*>();
        clickCell(list, index, 0);
        QTest::keyClick(&list, Qt::Key_Return);
    });
    click("Examples");
}

void Driver::show(const Network& network) {
    window.workspace().document.replace(network, {});
    settle();
}

void Driver::press(const char* keys) {
    for (const QKeySequence& sequence : QKeySequence::listFromString(keys)) {
        QTest::keySequence(focusedWidget(), sequence);
        settle();
    }
}

void Driver::type(const QString& text) {
    for (const QChar letter : text) {
        if (letter == '\t' || letter == '\n')
            QTest::keyClick(focusedWidget(), letter == '\t' ? Qt::Key_Tab : Qt::Key_Return);
        else
            QTest::sendKeyEvent(QTest::Click, focusedWidget(),
                                letter.unicode() < 128 ? QTest::asciiToKey(letter.toLatin1()) : Qt::Key_unknown,
                                QString(letter), {});
        settle();
    }
    settle();
}

void Driver::choose(const QString& entry) {
    QList<QAction*> path;
    QVERIFY2(findEntry(*window.menuBar(), entry, path), qPrintable(entry));
    QTest::mouseClick(window.menuBar(), Qt::LeftButton, {}, window.menuBar()->actionGeometry(path[0]).center());
    for (qsizetype depth = 1; depth < path.size(); ++depth) {
        QMenu* menu = path[depth - 1]->menu();
        QVERIFY2(QTest::qWaitFor([menu] { return menu->isVisible(); }, longestWait()) && path[depth]->isEnabled(),
                 qPrintable(entry));
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(path[depth]).center());
    }
    settle();
}

void Driver::click(const QString& name, QWidget* within) {
    const auto buttons = (within ? within : &window)->findChildren<QAbstractButton*>();
    const auto button = std::find_if(buttons.begin(), buttons.end(), [&](const QAbstractButton* one) {
        return one->isVisible() && (one->objectName() == name || one->text().remove('&') == name);
    });
    QVERIFY2(button != buttons.end(), qPrintable(name));
    QTest::mouseClick(*button, Qt::LeftButton, {}, {8, (*button)->height() / 2});
    settle();
}

void Driver::drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers) {
    QTest::mousePress(&widget, Qt::LeftButton, modifiers, from.toPoint());
    for (const double share : {0.3, 0.6, 1.0})
        QTest::mouseMove(&widget, (from + share * (to - from)).toPoint());
    QTest::mouseRelease(&widget, Qt::LeftButton, modifiers, to.toPoint());
    QCoreApplication::processEvents();
}

void Driver::clickCell(QAbstractItemView& view, int row, int column, Qt::KeyboardModifiers modifiers) {
    view.scrollTo(view.model()->index(row, column));
    QTest::mouseClick(view.viewport(), Qt::LeftButton, modifiers,
                      view.visualRect(view.model()->index(row, column)).center());
}

QPoint Driver::onArrow(const app::DiagramView& view, std::size_t index) {
    for (const auto& arrow : view.scene().arrows)
        for (const double share : {0.5, 0.35, 0.65, 0.2, 0.8})
            if (arrow.index == index && view.scene().hitAt(arrow.curve.at(share).toPoint()) == app::Hit{false, index})
                return arrow.curve.at(share).toPoint();
    throw std::runtime_error("the arrow cannot be clicked");
}

void Driver::onDialog(const std::function<void(QWidget&)>& work) {
    dialogWork_.push_back(work);
}

void Driver::runDialogWork() {
    QWidget* dialog = QApplication::activeModalWidget();
    if (!dialog || dialog == lastDialog_ || dialogWork_.empty())
        return;
    lastDialog_ = dialog;
    // From a timer of its own, so that polling goes on if this opens a further dialog.
    QTimer::singleShot(0, dialog, [dialog, work = dialogWork_.front()] {
        dialog->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(dialog, longestWait()));
        work(*dialog);
    });
    dialogWork_.pop_front();
}

void Driver::answerFileDialog(const QString& path) {
    onDialog([path](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    });
}

void Driver::answerQuestion(const QString& button) {
    onDialog([this, button](QWidget& dialog) { click(button, &dialog); });
}

QString cellOf(Driver& user, const char* table, int row, int column) {
    return user.find<QAbstractItemView>(table).model()->index(row, column).data().toString();
}

void clickNode(Driver& user, std::size_t node, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(&user.canvas(), Qt::LeftButton, modifiers, user.node(node));
}

void fill(Driver& user, const char* field, const QString& text, QWidget* within) {
    auto& edit = user.find<QLineEdit>(field, within);
    edit.setFocus();
    edit.selectAll();
    QTest::keyClicks(&edit, text);
}

void pick(QWidget& dialog, const char* list, const QString& entry) {
    auto& box = *dialog.findChild<QComboBox*>(list);
    QTest::keyClick(&box, Qt::Key_Home);
    for (int tries = 0; tries < box.count() && box.currentText() != entry; ++tries)
        QTest::keyClick(&box, Qt::Key_Down);
    QCOMPARE(box.currentText(), entry);
}

void setBudgetOnSecond(Driver& user, const QString& limit) {
    QTest::keyClick(&user.find<QComboBox>("Budget on"), Qt::Key_End);
    fill(user, "Budget", limit);
    user.settle();
}

std::size_t stepOf(Driver& user) {
    return user.window.stepper().shown()->frame.index;
}

void checkThatLabelsAreClear(const app::Scene& scene, const QString& where) {
    QVERIFY2(scene.omittedLabels == 0 && !scene.isCrowded, qPrintable(where + ": a label has no room"));
    for (const app::Label& label : scene.labels) {
        for (const app::Label& other : scene.labels)
            QVERIFY2(&label == &other || !label.box.intersects(other.box),
                     qPrintable(where + ": " + label.text + " covers " + other.text));
        for (const std::uint32_t dot : scene.dots)
            QVERIFY2(label.insideDot || !label.box.adjusted(-scene.radius, -scene.radius, scene.radius, scene.radius)
                                             .contains(scene.centres[dot]),
                     qPrintable(where));
    }
}

} // namespace flowfront::test
