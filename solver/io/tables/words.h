#pragma once

// What the words of a title, a header or a label say. Words match whole, so that "flowers" holds no "lower".

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flowfront {

/// The words of a text in lower case. They end at punctuation, after digits, and where a capital follows a small
/// letter.
std::vector<std::string> wordsIn(std::string_view text);
/// Whether the text has one of the space-separated words of `list`. A word also counts in the plural, before a number,
/// and joined to another word of the trade, as in "unitcosts".
bool hasWord(std::string_view text, std::string_view list);

/// Whether a label marks the edge of a matrix that holds the supplies, or the edge that holds the demands.
bool isSupplyEdge(std::string_view label);
bool isDemandEdge(std::string_view label);
inline bool isEdge(std::string_view label) {
    return isSupplyEdge(label) || isDemandEdge(label);
}
/// Whether a label is "Capacity", "Plant capacity" or the like, which leaves open what it limits.
bool isCapacityLabel(std::string_view label);
/// Whether the text is "Total", "Sum" or the like.
bool isTotalLabel(std::string_view text);
/// Whether a label heads what a spreadsheet computes from its own plan, as "Total", "Shipped" and "Net flow" do.
bool isFlowLabel(std::string_view label);
/// Whether a label heads the cost of a spreadsheet's own plan.
bool isObjectiveLabel(std::string_view label);
/// Whether a title, or the corner of a matrix, says that the numbers are a value of the arcs.
bool namesArcValue(std::string_view text);
/// Whether a title says that the numbers are a spreadsheet's own plan.
bool namesSolution(std::string_view title);

/// The kinds of site, in the order in which goods pass them.
enum class SiteKind { Plant, Warehouse, Customer };
/// The kind that a text such as "Hub A" or "Factories" names; empty if it names none, or several.
std::optional<SiteKind> siteKindIn(std::string_view text);
/// Whether a label only says what kind of sites follow, as "Plant" and "From warehouse" do, and "Plant 2" does not.
bool isSiteCaption(std::string_view label);

/// The sign of a constraint.
enum class Relation { AtMost, Equal, AtLeast };
std::optional<Relation> relationOf(std::string_view text);

} // namespace flowfront
