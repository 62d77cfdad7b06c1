#pragma once

// The nodes of a map: its points, and the places at which its lines end or meet.

#include "solver/io/streets/meetings.h"
#include "solver/io/tables/blocks.h"

namespace flowfront {

class MapNodes {
public:
    /// Gives every point a name and a place in its row. With `namesMayRepeat`, a name that is taken gets a number. The
    /// features must outlive this object.
    MapNodes(MapFeatures& features, bool inDegrees, bool namesMayRepeat);

    /// Keeps new nodes from taking this name, if it is a number.
    void reserveName(const std::string& name);
    bool isAt(const Meetings::Spot& spot) const { return bySpot_.contains(spot); }
    /// The name of the node at the spot, which is added if there is none. `line` is the feature that leads there.
    std::string nodeAt(const Meetings::Spot& spot, const Vertex& vertex, std::size_t line);
    /// Records that a line ends at the node of this name, which is added at the vertex if it is new.
    void addNamed(const std::string& name, const Meetings::Spot& spot, const Vertex& vertex, std::size_t line);
    /// Whether the node of this name lies outside the area; false if it has no place.
    bool isOutside(const std::string& name, const BoundingBox& area) const;

    /// What the property `name` calls each point, by the node's name.
    std::map<std::string, std::string> labels();
    /// Takes out the points that no line reaches, and that have no value of a node such as a supply.
    void dropIdlePoints(const ImportOptions& options, Notes& notes);
    Block takeBlock(bool areStreets, Notes& notes);

private:
    void namePoints(bool namesMayRepeat);
    std::string freeName();
    void add(const std::string& name, const Meetings::Spot& spot, Position place, std::size_t line);
    void setPlace(Row& row, Position place);

    MapFeatures& features_;
    PropertyTable& table_;
    bool inDegrees_;
    std::size_t idColumn_ = 0;
    /// The place of every node, by its name.
    std::map<std::string, std::optional<Position>> places_;
    std::map<Meetings::Spot, std::string> bySpot_;
    std::set<std::string> reached_;
    std::int64_t lastNumber_ = 0;
    std::size_t added_ = 0;
    std::size_t misplaced_ = 0;
    std::vector<std::string> renamed_;
};

} // namespace flowfront
