#pragma once

#include "solver/analysis/study.h"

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

/// All that a document holds at one time. It is cheap to copy, and can be read on any thread.
struct Contents {
    /// As it is shown and edited: the active scenario's.
    Snapshot network;
    /// Null while the base is active, and so is that network.
    Snapshot otherBase;
    /// The active scenario's edits are those that it had when it became active, and no scenario has its frontier here.
    std::shared_ptr<const Study> study;

    const Network& base() const { return otherBase ? *otherBase : *network; }
    std::string editsOf(std::size_t scenario) const;
    /// Throws InputError if its edits no longer give a network.
    Network networkOf(std::size_t scenario) const;
};

/// By the scenarios' names.
using KnownFrontiers = std::map<std::string, std::shared_ptr<const KnownFrontier>>;

/// The base network with the study in it, as a file holds it.
Network networkToSave(const Contents& contents, const KnownFrontiers& frontiers);

/// The network being edited, with its chosen plan and scenarios, their history, and the file that they belong to.
class Document : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override { history_.disconnect(); }

    const Network& network() const { return *contents_.network; }
    Snapshot snapshot() const { return contents_.network; }
    const Study& study() const { return *contents_.study; }
    const Contents& contents() const { return contents_; }
    QUndoStack& history() { return history_; }

    /// Makes one undoable step of whatever `change` does to a copy; if it throws, or does nothing, nothing happens.
    /// Successive edits with the same name and `merge` become one step. A node that it renames is renamed in all
    /// scenarios; it throws InputError if one of them has another node with that name.
    void edit(const QString& name, const std::function<void(Network&)>& change, bool merge = false);
    /// One undoable step that makes a change of the time scale in the base and in every scenario, and then `alsoShown`
    /// in the network that is shown. Throws InputError.
    void retime(const QString& name, const std::function<void(Network&)>& change,
                const std::function<void(Network&)>& alsoShown = {});
    /// As edit(), for the study. If that leaves another scenario active, its network is shown. Throws InputError.
    void editStudy(const QString& name, const std::function<void(Study&)>& change);
    /// Successive choices are one step.
    void choose(const PlanChoice& choice);
    /// Keeps the flow of the plan that is shown with its choice. That is no edit, and no signal tells of it.
    void keepFlow(SavedFlow saved);

    /// These follow from the rest, so they are no part of the history.
    const KnownFrontiers& frontiers() const { return frontiers_; }
    void setFrontier(const std::string& scenario, std::shared_ptr<const KnownFrontier> frontier);

    /// Starts afresh, without history. `path` is empty for a network that has no file of its own format yet. Returns
    /// what of its study could not be read, if anything.
    QString replace(Network saved, const QString& path, bool modified = false);
    void markSaved(const QString& path);

    const QString& path() const { return path_; }
    bool isModified() const { return !history_.isClean(); }
    /// Looking at the plans of a network that has no file is no work to be lost.
    bool isWorthSaving() const;
    QString title() const;
    /// Empty for the base.
    QString scenarioName() const;

signals:
    void changed(flowfront::app::Extent extent);
    /// Each comes after changed(), if one step does both.
    void scenariosChanged();
    void choiceChanged();
    void frontiersChanged();
    /// The path, or whether there are unsaved changes.
    void fileStateChanged();

private:
    class Edit;
    void adopt(Contents contents, std::optional<Extent> extent);

    Contents contents_;
    KnownFrontiers frontiers_;
    QUndoStack history_;
    QString path_;
};

} // namespace flowfront::app
