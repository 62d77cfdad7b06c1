#pragma once

#include "solver/io/text.h"
#include "solver/model/network.h"

#include <map>
#include <unordered_map>

namespace flowfront {

/// Finds nodes by name. Accents may be spelt either way, and in a table 2.0 is 2, which is what pandas makes of a
/// column of numbers with a gap in it.
class NodeIndex {
public:
    /// The network and `namesOfIds` must outlive this index.
    NodeIndex(Network& network, const std::map<std::string, std::string>& namesOfIds);

    std::optional<NodeId> find(const std::string& name) const;
    /// The node with this name, which is added if it is new. An exact name is never taken for another spelling of a
    /// number.
    NodeId nodeNamed(const std::string& name, bool isExact);
    /// Adds a note if names were merged as the same number, and one if names differ only in letter case or spaces.
    void note(Notes& notes) const;

private:
    std::optional<NodeId> findExactly(const std::string& name) const;

    Network& network_;
    const std::map<std::string, std::string>& namesOfIds_;
    std::unordered_map<std::string, NodeId> byName_;
    std::unordered_map<std::string, NodeId> byNumber_; ///< The nodes named like 2.0, by the plain number.
    std::optional<std::string> merged_;
};

} // namespace flowfront
