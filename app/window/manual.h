#pragma once

#include <QDialog>

class QListWidget;
class QTextBrowser;

namespace flowfront::app {

/// The pages of resources/docs.
class Manual : public QDialog {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

    /// By file name, without its ending.
    void showPage(const QString& name);

private:
    void load(const QString& name);

    QListWidget* contents_;
    QTextBrowser* text_;
};

} // namespace flowfront::app
