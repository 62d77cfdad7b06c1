#include "app/document/document.h"

#include "app/document/network_patch.h"
#include "app/style/text.h"

#include <QFileInfo>

namespace flowfront::app {
namespace {

Extent extentOf(const Network& before, const Network& after) {
    if (before.nodes.size() != after.nodes.size() || before.arcs.size() != after.arcs.size())
        return Extent::Structure;
    const auto sameButForPosition = [](const Node& a, const Node& b) { return a.id == b.id && a.supply == b.supply; };
    const bool moved = settingsOf(before) == settingsOf(after) && before.arcs == after.arcs &&
                       std::equal(before.nodes.begin(), before.nodes.end(), after.nodes.begin(), sameButForPosition);
    return moved ? Extent::Positions : Extent::Values;
}

} // namespace

class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, const QString& name, const Network& after, bool merge)
        : QUndoCommand(name), document_(document), forward_(after, document.network()),
          backward_(document.network(), after), extent_(extentOf(document.network(), after)), merge_(merge) {}

    void redo() override { document_.adopt(forward_.appliedTo(document_.network()), extent_); }
    void undo() override { document_.adopt(backward_.appliedTo(document_.network()), extent_); }
    int id() const override { return merge_ ? 1 : -1; }

    bool mergeWith(const QUndoCommand* other) override {
        if (other->text() != text())
            return false;
        const auto& later = *static_cast<const Edit*>(other);
        const Network& after = document_.network();
        const Network before = backward_.appliedTo(later.backward_.appliedTo(after));
        forward_ = {after, before};
        backward_ = {before, after};
        extent_ = std::max(extent_, later.extent_);
        setObsolete(before == after);
        return true;
    }

private:
    Document& document_;
    NetworkPatch forward_;
    NetworkPatch backward_;
    Extent extent_;
    bool merge_;
};

Document::Document() : network_(std::make_shared<const Network>()) {
    connect(&history_, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

void Document::edit(const QString& name, const std::function<void(Network&)>& change, bool merge) {
    Network after = *network_;
    change(after);
    if (after != *network_)
        history_.push(new Edit(*this, name, after, merge));
}

void Document::replace(Network network, const QString& path, bool modified) {
    path_ = path;
    history_.clear();
    if (modified)
        history_.resetClean();
    adopt(std::move(network), Extent::Everything);
    emit fileStateChanged();
}

void Document::markSaved(const QString& path) {
    path_ = path;
    history_.setClean();
    emit fileStateChanged();
}

QString Document::title() const {
    if (!path_.isEmpty())
        return QFileInfo(path_).fileName();
    return network_->name.empty() ? "Untitled" : textOf(network_->name).simplified();
}

void Document::adopt(Network network, Extent extent) {
    // Whoever is told of the change may still be reading the network before it.
    const Snapshot before = std::exchange(network_, std::make_shared<const Network>(std::move(network)));
    emit changed(extent);
}

} // namespace flowfront::app
