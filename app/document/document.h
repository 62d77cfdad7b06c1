#pragma once

#include "solver/analysis/refresh.h"

#include <QUndoStack>

#include <functional>
#include <memory>

namespace flowfront::app {

/// A network that never changes, so that threads and pictures can hold on to it.
using Snapshot = std::shared_ptr<const Network>;

/// How much of the network an edit has changed. Each value includes those before it.
enum class Extent {
    Positions, ///< Nothing that the solver reads.
    Values,
    Structure, ///< Ids may now mean other nodes and arcs.
    Everything ///< Another network altogether.
};

/// All that a document holds at one time. It is cheap to copy, and can be read on any thread.
struct Contents {
    /// The network of the active scenario, which is the one that is shown and edited.
    Snapshot network;
    /// The base network while another scenario is active; null while `network` is the base itself.
    Snapshot otherBase;
    /// The scenarios and the plan choice. The active scenario's edits date from when it became active; editsOf() gives
    /// the current ones. The scenarios' frontiers are kept apart, in Document::frontiers().
    std::shared_ptr<const Study> study;
    /// The files that the base network was imported from; null if there are none.
    std::shared_ptr<const Source> source{};

    const Network& base() const { return otherBase ? *otherBase : *network; }
    std::string editsOf(std::size_t scenario) const;
    /// The study with the active scenario's edits as they are now.
    Study currentStudy() const;
    /// The network of a scenario. Throws InputError if the scenario's edits no longer give a network.
    Network networkOf(std::size_t scenario) const;
};

/// The last known frontier of each scenario, by the scenario's name.
using KnownFrontiers = std::map<std::string, std::shared_ptr<const KnownFrontier>>;

/// The base network with the study and the source in it, as a file holds it. The source's paths are relative to the
/// file's folder, if that is given.
Network networkToSave(const Contents& contents, const KnownFrontiers& frontiers,
                      const std::filesystem::path& folder = {});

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
    /// scenarios; it throws InputError if one of them has another node with that name. The network's layers are
    /// applied afresh.
    void edit(const QString& name, const std::function<void(Network&)>& change, bool merge = false);
    /// One undoable step that makes a change of the time scale in the base and in every scenario, and then `alsoShown`
    /// in the network that is shown. Throws InputError.
    void retime(const QString& name, const std::function<void(Network&)>& change,
                const std::function<void(Network&)>& alsoShown = {});
    /// Makes one undoable step of whatever `change` does to a copy of the study. If that makes another scenario active,
    /// its network is shown. Throws InputError.
    void editStudy(const QString& name, const std::function<void(Study&)>& change);
    /// Takes over the result of a refresh as one undoable step. Throws InputError.
    void bringIn(const QString& name, const Refreshed& refreshed);
    /// Sets the plan choice as an undoable step. Successive choices merge into one step.
    void choose(const PlanChoice& choice);
    /// Stores the shown plan's flow with the plan choice, so that it is saved. This is not an edit and emits no signal.
    void keepFlow(SavedFlow saved);

    /// The scenarios' frontiers. They are derived from the networks, so they are not part of the undo history.
    const KnownFrontiers& frontiers() const { return frontiers_; }
    void setFrontier(const std::string& scenario, std::shared_ptr<const KnownFrontier> frontier);

    /// Replaces the whole document and clears the history. `path` is empty for a network that has no network file yet.
    /// `source` is for one that was just imported. Returns a message if the saved plan, scenarios or source could not
    /// be used, and else an empty string.
    QString replace(Network saved, const QString& path, bool modified = false, std::optional<Source> source = {});
    void markSaved(const QString& path);

    const QString& path() const { return path_; }
    bool isModified() const { return !history_.isClean(); }
    /// Whether there are unsaved changes to ask about. Merely choosing a plan on a network without a file is not one.
    bool isWorthSaving() const;
    /// What the layers assume, and who cannot get out; see describeLayers().
    const std::vector<std::string>& layerNotes() const;
    QString title() const;
    /// The name of the active scenario; empty for the base.
    QString scenarioName() const;

signals:
    void changed(flowfront::app::Extent extent);
    /// When one step changes both the network and the study, scenariosChanged() and choiceChanged() follow changed().
    void scenariosChanged();
    void choiceChanged();
    void frontiersChanged();
    void sourceChanged();
    /// The path has changed, or the document has gained or lost unsaved changes.
    void fileStateChanged();

private:
    class Edit;
    void adopt(Contents contents, std::optional<Extent> extent);

    Contents contents_;
    KnownFrontiers frontiers_;
    QUndoStack history_;
    QString path_;
    mutable std::weak_ptr<const Network> layerNotesOf_;
    mutable std::vector<std::string> layerNotes_;
};

} // namespace flowfront::app
