#pragma once

#include "app/document/workspace.h"
#include "app/style/data_table.h"

#include <QMenu>

namespace flowfront::app {

/// The scenarios with their edits and frontiers, and the commands for them.
class ScenarioPane : public QWidget {
    Q_OBJECT

public:
    explicit ScenarioPane(Workspace& workspace);

    QMenu* menu() const { return menu_; }
    bool isBusy() const { return isSummarising_; }

signals:
    void failed(const QString& reason);
    /// A command has something to show, so the pane should be raised.
    void wanted();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void addCommands();
    void refresh();
    /// Summarises each scenario's edits. That compares whole networks, so it runs off the GUI thread.
    void summariseEdits();
    void updateCommands();
    /// The scenario of the current row, or else the active one.
    std::size_t current() const;
    void change(const QString& name, const std::function<void(Study&)>& edit);
    void askForName(const QString& title, const std::string& suggested,
                    const std::function<void(const std::string&)>& use);
    void add();
    void rename();
    void remove();
    QString frontierText(const std::string& name, int column) const;

    Workspace& workspace_;
    DataTable* table_;
    LazyTableModel* model_;
    QMenu* menu_;
    QAction* show_ = nullptr;
    QAction* overlay_ = nullptr;
    QAction* compare_ = nullptr;
    QAction* rename_ = nullptr;
    QAction* remove_ = nullptr;
    Contents summarised_;                      // The contents that summaries_ describes, or soon will.
    std::map<std::string, QString> summaries_; // By scenario name. Each stays until a newer one replaces it.
    bool isSummarising_ = false;
    LatestJob job_;
};

} // namespace flowfront::app
