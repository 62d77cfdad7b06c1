#pragma once

#include "solver/model/network.h"

#include <QUndoStack>

#include <functional>
#include <memory>

namespace flowfront::app {

/// A network that never changes, so that threads and pictures can hold on to it.
using Snapshot = std::shared_ptr<const Network>;

/// Each includes those before it.
enum class Extent {
    Positions, ///< Nothing that the solver reads.
    Values,
    Structure, ///< Ids may now mean other nodes and arcs.
    Everything ///< Another network altogether.
};

/// The network being edited, with its history and the file that it belongs to.
class Document : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override { history_.disconnect(); }

    const Network& network() const { return *network_; }
    Snapshot snapshot() const { return network_; }
    QUndoStack& history() { return history_; }

    /// Makes one undoable step of whatever `change` does to a copy; if it throws, or does nothing, nothing happens.
    /// Successive edits with the same name and `merge` become one step.
    void edit(const QString& name, const std::function<void(Network&)>& change, bool merge = false);
    /// Starts afresh, without history. `path` is empty for a network that has no file of its own format yet.
    void replace(Network network, const QString& path, bool modified = false);
    void markSaved(const QString& path);

    const QString& path() const { return path_; }
    bool isModified() const { return !history_.isClean(); }
    QString title() const;

signals:
    void changed(flowfront::app::Extent extent);
    /// The path, or whether there are unsaved changes.
    void fileStateChanged();

private:
    class Edit;
    void adopt(Network network, Extent extent);

    Snapshot network_;
    QUndoStack history_;
    QString path_;
};

} // namespace flowfront::app
