#pragma once

#include <QDialog>

class QListWidget;
class QTextBrowser;

namespace flowfront::app {

/// The dialog that shows the manual, whose pages are in resources/docs.
class Manual : public QDialog {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

    /// Shows the page with this file name, which is given without its ending.
    void showPage(const QString& name);

private:
    void load(const QString& name);

    QListWidget* contents_;
    QTextBrowser* text_;
};

} // namespace flowfront::app
