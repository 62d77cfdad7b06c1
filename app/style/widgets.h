#pragma once

// Small widgets that many panes share.

#include "app/style/look.h"

#include <QFrame>
#include <QLabel>

#include <functional>
#include <vector>

class QBoxLayout;
class QProgressBar;
class QToolButton;

namespace flowfront::app {

/// A label that wraps, never reads its text as HTML, and follows the theme in the ink it is given.
class PlainLabel : public QLabel {
    Q_OBJECT

public:
    explicit PlainLabel(Ink ink = Ink::Text, const QString& text = {});

    void setInk(Ink ink);
    /// Replaces QLabel::setText(), so that names that run from right to left keep their place; see leftToRight().
    void setText(const QString& text);
    /// Sets the text, and hides the label while the text is empty.
    void showText(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Ink ink_;
};

/// A strip with a message and ways to act on it, which blocks nothing.
class Banner : public QFrame {
    Q_OBJECT

public:
    struct Offer {
        QString label;
        std::function<void()> act;
    };

    Banner();

    /// Shows a message with a button for each offer. Taking an offer closes the banner.
    void announce(const QString& text, Ink ink, const std::vector<Offer>& offers = {}, bool closable = true);
    /// Shows a progress bar beside the present message, from 0 to 1. The next message takes it away.
    void showProgress(double fraction);
    QString text() const { return text_; }

signals:
    /// The user has closed the banner without taking an offer.
    void dismissed();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    PlainLabel* label_;
    QProgressBar* progress_;
    QBoxLayout* buttons_;
    QToolButton* close_;
    QString text_;
    Ink ink_ = Ink::Blue;
};

QToolButton* toolButton(const QString& icon, const QString& name);
QToolButton* toolButton(QAction* action);

/// A widget with its children in a row or a column. A null child is a stretch.
QWidget* rowOf(std::initializer_list<QWidget*> children, int margin = 4);
QBoxLayout* stackIn(QWidget* parent, std::initializer_list<QWidget*> children, int margin = 0);

/// Asks where to save, starting in the folder last used. An ending is added if none of `endings` was typed.
/// Empty if the user cancels.
QString askSavePath(QWidget* parent, const QString& title, const QString& suggestedName, const QStringList& endings);
QString askOpenPath(QWidget* parent, const QString& title, const QString& filter);

/// Gives a widget its name for screen readers, by which tests find it too, and returns the widget.
template <class Widget>
Widget* named(Widget* widget, const QString& name) {
    widget->setObjectName(name);
    widget->setAccessibleName(name);
    return widget;
}

} // namespace flowfront::app
