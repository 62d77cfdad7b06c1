#include "app/document/document.h"

#include "app/document/network_patch.h"
#include "app/style/native_path.h"
#include "app/style/text.h"
#include "solver/analysis/network_edits.h"
#include "solver/analysis/study/scenario_upkeep.h"
#include "solver/io/text.h"
#include "solver/map/layers.h"

#include <QFileInfo>

#include <set>
#include <utility>

namespace flowfront::app {
namespace {

constexpr const char* kChoosing = "Choose a plan";

/// Whatever is not a position or a serial number counts, so that a field which is new cannot be overlooked.
Extent extentOf(const Network& before, const Network& after) {
    // The tables list no storage, so an arc that becomes storage or ceases to be changes their rows.
    if (before.nodes.size() != after.nodes.size() ||
        !std::ranges::equal(before.arcs, after.arcs, {}, isWaitingLoop, isWaitingLoop))
        return Extent::Structure;
    const auto sameButForPosition = [](Node a, const Node& b) {
        a.position = b.position;
        return a == b;
    };
    const auto sameButForSerial = [](Arc a, const Arc& b) {
        a.serial = b.serial;
        return a == b;
    };
    const bool moved = std::ranges::equal(before.arcs, after.arcs, sameButForSerial) &&
                       settingsOf(before) == settingsOf(after) &&
                       std::equal(before.nodes.begin(), before.nodes.end(), after.nodes.begin(), sameButForPosition);
    return moved ? Extent::Positions : Extent::Values;
}

/// All scenarios share one drawing.
Network placedLike(Network network, const Network& drawn) {
    std::map<std::string_view, std::optional<Position>> positions;
    for (const Node& node : drawn.nodes)
        positions.emplace(node.id, node.position);
    for (Node& node : network.nodes)
        if (const auto found = positions.find(node.id); found != positions.end())
            node.position = found->second;
    return network;
}

/// The base with the names that its nodes were given in a scenario. Throws InputError if it has another node with one
/// of the names.
Network renamedBase(Network base, const Renaming& renaming) {
    std::set<std::string_view> names;
    for (Node& node : base.nodes) {
        if (const auto renamed = renaming.nodes.find(node.id); renamed != renaming.nodes.end())
            node.id = renamed->second;
        if (!names.insert(node.id).second)
            throw InputError("another node is already called " + inQuotes(node.id) + " in the base network");
    }
    return base;
}

/// Layers that cannot be applied, as to a network that has lost its horizon, stay without effect. The edit stands, and
/// Document::layerNotes() says why.
void applyLayersIfPossible(Network& network) {
    try {
        applyLayers(network);
    } catch (const InputError&) {
        removeLayerEffects(network);
    }
}

/// The contents after an edit of the network that is shown. All scenarios share the names of the base's nodes, so a
/// renaming in one is an edit of the base too. Throws InputError if that would make one node of two.
Contents contentsWith(Network edited, const Contents& before) {
    Study study = *before.study;
    Snapshot otherBase = before.otherBase;
    if (!otherBase) {
        followBaseEdit(*before.network, edited, study);
    } else {
        giveSerials(edited, *otherBase, study);
        if (const Renaming renaming = renamingBetween(*before.network, edited); !renaming.nodes.empty()) {
            Network base = renamedBase(*otherBase, renaming);
            study.scenarios[study.active].edits = before.editsOf(study.active);
            followBaseEdit(*otherBase, base, study);
            otherBase = std::make_shared<const Network>(std::move(base));
        }
    }
    if (!edited.layers.empty() && extentOf(*before.network, edited) != Extent::Positions)
        applyLayersIfPossible(edited);
    return {std::make_shared<const Network>(std::move(edited)), otherBase,
            study == *before.study ? before.study : std::make_shared<const Study>(std::move(study)), before.source};
}

/// The contents that show the study's active scenario. Throws InputError if its edits give no network.
Contents contentsOf(Network base, Study study, std::shared_ptr<const Source> source) {
    Contents contents{std::make_shared<const Network>(std::move(base)), nullptr, nullptr, std::move(source)};
    if (study.active != 0) {
        contents.otherBase = contents.network;
        contents.network =
            std::make_shared<const Network>(withEdits(*contents.otherBase, study.scenarios.at(study.active).edits));
    }
    contents.study = std::make_shared<const Study>(std::move(study));
    return contents;
}

} // namespace

std::string Contents::editsOf(std::size_t scenario) const {
    return otherBase && scenario == study->active ? editsBetween(placedLike(*otherBase, *network), *network)
                                                  : study->scenarios[scenario].edits;
}

Study Contents::currentStudy() const {
    Study current = *study;
    current.scenarios[current.active].edits = editsOf(current.active);
    return current;
}

Network Contents::networkOf(std::size_t scenario) const {
    return scenario == study->active ? *network
                                     : placedLike(withEdits(base(), study->scenarios[scenario].edits), *network);
}

Network networkToSave(const Contents& contents, const KnownFrontiers& frontiers, const std::filesystem::path& folder) {
    Study study = contents.currentStudy();
    for (StudyScenario& scenario : study.scenarios)
        if (const auto known = frontiers.find(scenario.name); known != frontiers.end())
            scenario.frontier = *known->second;
    Network saved = contents.networkOf(0);
    if (contents.source)
        putSource(saved, *contents.source, folder);
    putStudy(saved, study);
    return saved;
}

class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, const QString& name, const Contents& after, bool merge)
        : QUndoCommand(name), document_(document), forward_(after, document.contents_),
          backward_(document.contents_, after), merge_(merge) {
        if (forward_.patch)
            extent_ = extentOf(document.network(), *after.network);
    }

    void redo() override { document_.adopt(forward_.appliedTo(document_.contents_), extent_); }
    void undo() override { document_.adopt(backward_.appliedTo(document_.contents_), extent_); }
    int id() const override { return merge_ ? 1 : -1; }

    bool mergeWith(const QUndoCommand* other) override {
        if (other->text() != text())
            return false;
        const auto& later = *static_cast<const Edit*>(other);
        const Contents &after = document_.contents_, before = backward_.appliedTo(later.backward_.appliedTo(after));
        forward_ = {after, before};
        backward_ = {before, after};
        extent_ = std::max(extent_, later.extent_);
        setObsolete(*before.study == *after.study &&
                    (before.network == after.network || *before.network == *after.network));
        return true;
    }

private:
    /// The way to some contents from others.
    struct Step {
        Step(const Contents& wanted, const Contents& other)
            : rest{nullptr, wanted.otherBase, wanted.study, wanted.source} {
            if (wanted.network != other.network)
                patch.emplace(*wanted.network, *other.network);
        }
        Contents appliedTo(const Contents& other) const {
            return {patch ? std::make_shared<const Network>(patch->appliedTo(*other.network)) : other.network,
                    rest.otherBase, rest.study, rest.source};
        }

        Contents rest;
        std::optional<NetworkPatch> patch;
    };

    Document& document_;
    Step forward_;
    Step backward_;
    std::optional<Extent> extent_;
    bool merge_;
};

Document::Document() : contents_{std::make_shared<const Network>(), nullptr, std::make_shared<const Study>()} {
    connect(&history_, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

void Document::edit(const QString& name, const std::function<void(Network&)>& change, bool merge) {
    Network after = network();
    change(after);
    if (after != network())
        history_.push(new Edit(*this, name, contentsWith(std::move(after), contents_), merge));
}

void Document::retime(const QString& name, const std::function<void(Network&)>& change,
                      const std::function<void(Network&)>& alsoShown) {
    const Study studyBefore = contents_.currentStudy();
    const Network baseBefore = contents_.networkOf(0);
    Study study = studyBefore;
    Network base = baseBefore;
    retimeScenarios(base, study, change);
    Contents after = base == baseBefore && study == studyBefore
                         ? contents_
                         : contentsOf(std::move(base), std::move(study), contents_.source);
    Network shown = *after.network;
    if (alsoShown) {
        removeLayerEffects(shown);
        alsoShown(shown);
        applyLayersIfPossible(shown);
    }
    if (after.study == contents_.study && shown == network())
        return;
    after.network = std::make_shared<const Network>(std::move(shown));
    history_.push(new Edit(*this, name, after, false));
}

void Document::editStudy(const QString& name, const std::function<void(Study&)>& change) {
    const Study before = contents_.currentStudy();
    Study study = before;
    change(study);
    if (study == before)
        return;
    Network base = contents_.networkOf(0);
    bindScenarios(base, study);
    Contents after = contentsOf(std::move(base), std::move(study), contents_.source);
    if (*after.network == network())
        after.network = snapshot();
    history_.push(new Edit(*this, name, after, false));
}

void Document::bringIn(const QString& name, const Refreshed& refreshed) {
    history_.push(
        new Edit(*this, name,
                 contentsOf(refreshed.base, refreshed.study, std::make_shared<const Source>(refreshed.source)), false));
}

void Document::choose(const PlanChoice& choice) {
    if (choice == study().choice)
        return;
    Study after = study();
    after.choice = choice;
    history_.push(new Edit(
        *this, kChoosing,
        {snapshot(), contents_.otherBase, std::make_shared<const Study>(std::move(after)), contents_.source}, true));
}

void Document::keepFlow(SavedFlow saved) {
    if (saved.flow == savedFlowOf(study().choice).flow)
        return;
    Study kept = study();
    kept.choice = withSavedFlow(kept.choice, std::move(saved));
    contents_.study = std::make_shared<const Study>(std::move(kept));
}

void Document::setFrontier(const std::string& scenario, std::shared_ptr<const KnownFrontier> frontier) {
    auto& known = frontiers_[scenario];
    known.swap(frontier);
    if (known != frontier)
        emit frontiersChanged();
}

QString Document::replace(Network saved, const QString& path, bool modified, std::optional<Source> source) {
    QString trouble;
    Study study;
    try {
        study = takeStudy(saved);
        bindScenarios(saved, study);
    } catch (const InputError& error) {
        trouble =
            QString("The chosen plan and the scenarios were not read, and stay in the file: %1.").arg(error.what());
        for (ExtraField& extra : saved.extras)
            extra.key += extra.key == kStudyKey ? "_unread" : "";
    }
    try {
        if (std::optional<Source> own = takeSource(saved, nativePath(path).parent_path()); own && !source)
            source = std::move(own);
    } catch (const InputError& error) {
        trouble = QString("What it was imported from was not read, and stays in the file: %1.").arg(error.what());
    }
    const auto followed = source ? std::make_shared<const Source>(std::move(*source)) : nullptr;
    frontiers_.clear();
    for (StudyScenario& scenario : study.scenarios)
        if (const std::optional<KnownFrontier> known = std::exchange(scenario.frontier, std::nullopt))
            frontiers_[scenario.name] = std::make_shared<const KnownFrontier>(*known);
    Contents contents;
    try {
        contents = contentsOf(saved, study, followed);
    } catch (const InputError& error) {
        trouble = QString("The scenario “%1” cannot be shown: %2.")
                      .arg(textOf(study.scenarios[std::exchange(study.active, 0)].name), error.what());
        contents = contentsOf(std::move(saved), std::move(study), followed);
    }
    path_ = path;
    history_.clear();
    if (modified)
        history_.resetClean();
    adopt(std::move(contents), Extent::Everything);
    emit fileStateChanged();
    return trouble;
}

void Document::markSaved(const QString& path) {
    path_ = path;
    history_.setClean();
    emit fileStateChanged();
}

bool Document::isWorthSaving() const {
    const bool hasOnlyLooked =
        path_.isEmpty() && history_.cleanIndex() == 0 && history_.index() == 1 && history_.text(0) == kChoosing;
    return isModified() && !hasOnlyLooked;
}

const std::vector<std::string>& Document::layerNotes() const {
    if (layerNotesOf_.lock() != snapshot()) {
        layerNotesOf_ = snapshot();
        try {
            layerNotes_ = describeLayers(network());
        } catch (const InputError& error) {
            layerNotes_ = {std::string("The layers have no effect: ") + error.what() + "."};
        }
    }
    return layerNotes_;
}

QString Document::title() const {
    if (!path_.isEmpty())
        return QFileInfo(path_).fileName();
    return network().name.empty() ? "Untitled" : textOf(network().name).simplified();
}

QString Document::scenarioName() const {
    return study().active == 0 ? "" : textOf(study().scenarios[study().active].name).simplified();
}

void Document::adopt(Contents contents, std::optional<Extent> extent) {
    // Whoever is told of the change may still be reading the network before it.
    const Contents before = std::exchange(contents_, std::move(contents));
    if (extent)
        emit changed(*extent);
    if (extent == Extent::Everything || before.study->active != study().active ||
        before.study->scenarios != study().scenarios)
        emit scenariosChanged();
    if (before.study->choice != study().choice)
        emit choiceChanged();
    if (before.source != contents_.source)
        emit sourceChanged();
}

} // namespace flowfront::app
