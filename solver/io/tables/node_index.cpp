#include "solver/io/tables/node_index.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// "2" of "2.0", "2.00" and "2,0"; empty for any other name. "2.000" may be two thousand.
std::string_view wholePartOf(std::string_view name) {
    const std::size_t mark = name.find_first_of(".,");
    if (mark == std::string_view::npos || !isOneOf(name.substr(mark + 1), "0 00"))
        return {};
    const std::string_view digits = name.substr(0, mark).substr(name.starts_with('-') ? 1 : 0);
    return !digits.empty() && std::all_of(digits.begin(), digits.end(), isDigit) ? name.substr(0, mark) : "";
}

} // namespace

NodeIndex::NodeIndex(Network& network, const std::map<std::string, std::string>& namesOfIds)
    : network_(network), namesOfIds_(namesOfIds) {
    for (const NodeId id : network.nodeIds()) {
        byName_.emplace(composed(network.node(id).id), id);
        if (const std::string_view whole = wholePartOf(network.node(id).id); !whole.empty())
            byNumber_.emplace(whole, id);
    }
}

std::optional<NodeId> NodeIndex::findExactly(const std::string& name) const {
    const auto found = isAscii(name) ? byName_.find(name) : byName_.find(composed(name));
    return found == byName_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<NodeId> NodeIndex::find(const std::string& name) const {
    if (const auto exact = findExactly(name))
        return exact;
    if (const auto label = namesOfIds_.find(name); label != namesOfIds_.end())
        return findExactly(label->second);
    const std::string whole(wholePartOf(name));
    if (const auto found = byNumber_.find(whole.empty() ? name : whole); found != byNumber_.end())
        return found->second;
    return whole.empty() ? std::nullopt : findExactly(whole);
}

NodeId NodeIndex::nodeNamed(const std::string& name, bool isExact) {
    if (const auto exact = findExactly(name))
        return *exact;
    const std::string_view whole = wholePartOf(name);
    std::optional<NodeId> id = isExact ? std::nullopt : find(name);
    if (!id) {
        id = network_.addNode({name});
        if (!whole.empty())
            byNumber_.emplace(whole, *id);
    } else if (!namesOfIds_.contains(name)) {
        std::string& known = network_.node(*id).id;
        merged_ = merged_.value_or(inQuotes(known) + " and " + inQuotes(name));
        if (whole.empty())
            known = name;
    }
    byName_.emplace(composed(name), *id);
    return *id;
}

void NodeIndex::note(Notes& notes) const {
    if (merged_)
        notes.push_back("Names that are the same number, such as " + *merged_ + ", were read as one node.");
    std::unordered_map<std::string, const Node*> seen;
    for (const Node& node : network_.nodes) {
        if (const auto [first, isNew] = seen.emplace(lowerCased(trimmed(node.id)), &node); !isNew) {
            notes.push_back(fmt::format("{} and {} differ only in letter case or spaces, and are two nodes.",
                                        inQuotes(first->second->id), inQuotes(node.id)));
            return;
        }
    }
}

} // namespace flowfront
