#pragma once

// Which lines of a map are streets that can be used by car, or on foot.

#include "solver/io/import_options.h"
#include "solver/io/road_classes.h"
#include "solver/io/streets/tags.h"
#include "solver/io/text.h"

namespace flowfront {

/// Whether the options ask for lines to be read as streets, whatever their tags are.
bool asksForStreets(const ImportOptions& options);
/// Whether the header shows that its rows are streets.
bool hasStreetTags(const TagColumns& tags);
/// The place of the column that holds the classes of roads.
std::optional<std::size_t> classColumnOf(const TagColumns& tags);
/// "by car" or "on foot".
std::string_view manner(TravelMode mode);

class StreetAccess {
public:
    /// `isRawData` says that the tags are straight from OpenStreetMap, where that is not plain from their header.
    explicit StreetAccess(const ImportOptions& options, bool isRawData = false);

    TravelMode mode() const { return mode_; }
    const std::vector<RoadClass>& classes() const { return classes_; }
    /// The class of a row; of a list of classes, the slowest. One that is not in the table has the values of
    /// kOtherRoadClass under its own name.
    RoadClass classOf(const TagColumns& tags, const Row& row) const;

    /// Whether a line can be used. Those that cannot are counted for leftOut().
    bool admits(const TagColumns& tags, const Row& row);
    /// Like admits(), but by the class alone, for a graph whose maker has already chosen its streets.
    bool admitsClass(const TagColumns& tags, const Row& row);
    /// Whether a point is a barrier that cannot be passed.
    bool isBarrier(const TagColumns& tags, const Row& row) const;
    /// A sentence on the lines that were not admitted; empty if there are none.
    std::optional<std::string> leftOut() const;
    /// Throws InputError for a map of which no street is left.
    [[noreturn]] void refuseEmptyMap(bool hasArea) const;

private:
    enum class Permission { Unknown, Granted, Denied };

    /// OpenStreetMap's classes of streets are all known, so any other line of its data is no street.
    bool knowsAllClasses(const TagColumns& tags) const;
    const RoadClass* find(std::string_view name) const;
    /// What the most specific of the access tags says. With `ofModeAlone`, the tag `access` itself does not count.
    Permission permissionOf(const TagColumns& tags, const Row& row, bool ofModeAlone) const;
    std::string_view faultOfClass(const TagColumns& tags, const Row& row) const;
    std::string_view faultOfTags(const TagColumns& tags, const Row& row) const;
    bool count(std::string_view fault);

    bool isRawData_;
    TravelMode mode_;
    std::vector<RoadClass> classes_;
    std::map<std::string_view, std::size_t> faults_;
};

} // namespace flowfront
