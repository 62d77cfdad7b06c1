#include "solver/expand/lowering.h"
#include "solver/io/columns.h"
#include "solver/io/formats/codec.h"
#include "solver/io/formats/street_map_json.h"
#include "solver/io/formats/true_values_json.h"
#include "solver/io/network_json.h"
#include "solver/io/syntax/json_value.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/tables/coordinates.h"
#include "solver/io/values.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>
#include <utility>

namespace flowfront {
namespace {

using JsonKind = JsonValue::Kind;

constexpr std::size_t kMostKeysNoted = 20;

/// Insertions, deletions and replacements.
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t place = 1; place <= b.size(); ++place)
            diagonal = std::exchange(row[place], std::min({row[place] + 1, row[place - 1] + 1,
                                                           diagonal + (letter == b[place - 1] ? 0 : 1)}));
    }
    return row.back();
}

bool resembles(const std::string& key, std::string_view known) {
    if (key.size() > known.size() + 2)
        return false;
    return (known.size() > 2 && editDistance(key, known) <= (known.size() > 5 ? 2 : 1)) ||
           (key.size() >= 3 && known.starts_with(key)) ||
           std::is_permutation(key.begin(), key.end(), known.begin(), known.end());
}

/// For a key that other programs may use for something else: what is no text is kept as an unknown key is.
void takeText(const JsonValue& value, std::string& text, ExtraFields& extras) {
    if (value.is(JsonKind::String) && !value.text.empty())
        text = value.text;
    else
        extras.push_back({value.key, value.dump()});
}

/// "lon" and "lat" stay unknown keys unless together they are a place on the earth.
void takeLocation(Node& node) {
    const auto degrees = [&](std::string_view key) {
        double value = std::nan("");
        for (const ExtraField& extra : node.extras)
            if (extra.key == key)
                std::from_chars(extra.json.data(), extra.json.data() + extra.json.size(), value);
        return value;
    };
    if (const Location location{degrees("lon"), degrees("lat")}; location.isValid()) {
        node.location = location;
        std::erase_if(node.extras, [](const ExtraField& extra) { return extra.key == "lon" || extra.key == "lat"; });
    }
}

/// For a key that was unknown to version 1: it is taken out of the unknown ones only if take() accepts its value.
template <class Take>
void takeIf(ExtraFields& extras, std::string_view key, Take take) {
    auto found =
        std::find_if(extras.begin(), extras.end(), [key](const ExtraField& extra) { return extra.key == key; });
    if (found == extras.end())
        found = std::find_if(extras.begin(), extras.end(),
                             [key](const ExtraField& extra) { return lowerCased(trimmed(extra.key)) == key; });
    if (found == extras.end() || !take(parseJson(found->json)))
        return;
    extras.erase(found);
    extras = withIdleKey(std::move(extras), key, true);
}

/// The same for a field that read() gives, or leaves empty.
template <class Field, class Read>
void takeField(ExtraFields& extras, std::string_view key, Field& field, Read read) {
    takeIf(extras, key, [&](const JsonValue& value) {
        auto found = read(value);
        if (found)
            field = std::move(*found);
        return found.has_value();
    });
}

/// A limit of all that is supplied, marked as an exit. Any other limit is one, as it is to a reader of version 1.
void takeExits(Network& network) {
    std::optional<Decimal> total;
    for (Node& node : network.nodes) {
        for (SupplyTerm& term : node.supply) {
            takeIf(term.extras, "exit", [&](const JsonValue& flag) {
                if (!total)
                    total = totalSupply(network);
                term.isExit |= flag.is(JsonKind::Boolean) && flag.text == "true" && term.upTo && term.amount == -*total;
                term.amount = term.isExit ? exitTerm().amount : term.amount;
                return term.isExit;
            });
        }
    }
}

class NetworkReader {
public:
    explicit NetworkReader(Notes& notes) : notes_(notes) {}

    Network read(const JsonValue& root) {
        if (!root.is(JsonKind::Object))
            throw InputError("expected an object with \"nodes\" and \"arcs\", found " + root.describe());
        const Fields fields =
            sort(root, "", {"format", "version", "name", "description", "objectives", "horizon", "nodes", "arcs"},
                 network_.extras);
        checkFormat(fields);
        fields.with("name", [&](const JsonValue& value) { network_.name = textOf(value); });
        fields.with("description",
                    [&](const JsonValue& value) { takeText(value, network_.description, network_.extras); });
        fields.with("horizon", [&](const JsonValue& value) { network_.horizon = toTime(numberOf(value)); });
        fields.with("objectives", [&](const JsonValue& value) {
            if (!value.is(JsonKind::Array) || value.items.size() != 2)
                throw InputError("expected a list of two names");
            network_.objectives = {textOf(value.items[0]), textOf(value.items[1])};
        });
        for (const JsonValue& node : fields.list("nodes"))
            readNode(node, fmt::format("nodes[{}]", network_.nodes.size()));
        network_.arcs.reserve(fields.list("arcs").size());
        for (const JsonValue& arc : fields.list("arcs"))
            readArc(arc, fmt::format("arcs[{}]", network_.arcs.size()));
        takeTimeKeys();
        takeExits(network_);
        takeMapFields(network_);
        return std::move(network_);
    }

private:
    /// The known members of one object.
    struct Fields {
        std::string place;
        std::map<std::string_view, const JsonValue*> values;

        std::string placeOf(std::string_view key) const {
            return (place.empty() ? "" : place + ".") + std::string(key);
        }
        /// Null counts as absent. Errors get the field's place.
        template <class Read>
        bool with(std::string_view key, Read read) const {
            const auto found = values.find(key);
            if (found == values.end() || found->second->is(JsonKind::Null))
                return false;
            try {
                read(*found->second);
            } catch (const InputError& error) {
                throw InputError(placeOf(key) + ": " + error.what());
            }
            return true;
        }
        template <class Read>
        void require(std::string_view key, Read read) const {
            if (!with(key, read))
                throw InputError(fmt::format("{}\"{}\" is missing", place.empty() ? "" : place + ": ", key));
        }
        const std::vector<JsonValue>& list(std::string_view key) const {
            require(key, [](const JsonValue& value) { expect(value, JsonKind::Array, "a list"); });
            return values.at(key)->items;
        }
    };

    static void expect(const JsonValue& value, JsonKind kind, const char* what) {
        if (!value.is(kind))
            throw InputError(fmt::format("expected {}, found {}", what, value.describe()));
    }
    static std::string textOf(const JsonValue& value) {
        if (!value.is(JsonKind::Number))
            expect(value, JsonKind::String, "a text");
        return value.text;
    }
    static Decimal numberOf(const JsonValue& value) {
        expect(value, JsonKind::Number, "a number");
        if (const auto number = parseLiteral(value.text))
            return *number;
        throw InputError(value.describe() + (isDigit(value.text.back()) ? " is past the limit of 38 digits"
                                                                        : " is allowed only as a capacity"));
    }
    static double coordinateOf(const JsonValue& value) {
        expect(value, JsonKind::Number, "a number");
        return readCoordinate(value.text);
    }

    void noteOnce(const std::string& key, std::string note) {
        if (noted_.size() < kMostKeysNoted && noted_.insert(key).second)
            notes_.push_back(std::move(note));
    }

    Fields sort(const JsonValue& object, std::string place, std::initializer_list<std::string_view> known,
                ExtraFields& extras) {
        if (!object.is(JsonKind::Object))
            throw InputError(place + ": expected an object, found " + object.describe());
        Fields fields{std::move(place), {}};
        std::vector<const JsonValue*> others;
        for (const JsonValue& member : object.items) {
            if (std::find(known.begin(), known.end(), member.key) == known.end())
                others.push_back(&member);
            else if (!fields.values.emplace(member.key, &member).second)
                throw InputError(fields.placeOf(member.key) + " is given twice");
        }
        for (const JsonValue* member : others) {
            const std::string folded = lowerCased(trimmed(member->key));
            const auto* same = std::find(known.begin(), known.end(), folded);
            if (same != known.end() && fields.values.emplace(*same, member).second) {
                noteOnce(member->key, fmt::format("{}: {} was read as \"{}\".", fields.placeOf(*same),
                                                  inQuotes(member->key), *same));
                continue;
            }
            extras.push_back({member->key, member->dump()});
            const auto* like = std::find_if(known.begin(), known.end(), [&](std::string_view name) {
                return !fields.values.contains(name) && resembles(folded, name);
            });
            if (like != known.end())
                noteOnce(member->key,
                         fmt::format("{}: the unknown key {} is kept but has no effect. Did you mean \"{}\"?",
                                     fields.place.empty() ? "top level" : fields.place, inQuotes(member->key), *like));
        }
        return fields;
    }

    /// An unknown key that a table would be read by, such as "demand" or "weight", where the field itself is absent.
    void noteUnusedData(const JsonValue& object, const Fields& fields, TableKind kind) {
        if (object.items.size() == fields.values.size())
            return;
        for (const JsonValue& member : object.items) {
            if (fields.values.contains(member.key) || member.key == kThroughLimitKey || noted_.contains(member.key) ||
                member.is(JsonKind::Null))
                continue;
            std::optional<Column> column = columnNamed(member.key, kind);
            if (!column && kind == TableKind::Arcs && isOneOf(headerKey(member.key), "length distance price toll"))
                column = Column::Cost1;
            const std::string_view field = column == Column::Demand ? "supply" : column ? toString(*column) : "";
            if (isOneOf(field, "supply transit lower capacity cost1 cost2") && !fields.values.contains(field))
                noteOnce(member.key,
                         fmt::format("{}: the key {} looks like data, but has no effect. Write it as \"{}\"{}.",
                                     fields.place, inQuotes(member.key), field,
                                     column == Column::Demand ? ", with the opposite sign" : ""));
        }
    }

    void takeTimeKeys() {
        takeLaterKey(network_.extras, kTimeObjectiveKey, "",
                     [&](const Decimal& value) { network_.timeObjective = toObjective(value); });
        takeIf(network_.extras, "time_step", [&](const JsonValue& value) {
            try {
                network_.step = parseTimeStep(value.text);
            } catch (const InputError& error) {
                noteOnce("time_step", fmt::format("time_step is kept but has no effect: {}.", error.what()));
            }
            return network_.step.has_value();
        });
        takeField(network_.extras, "capacity_span", network_.capacitySpan,
                  [](const JsonValue& value) { return value.number() > Decimal(0) ? value.number() : std::nullopt; });
        takeField(network_.extras, kRoundingKey, network_.rounding, readRounding);
    }

    template <class Take>
    void takeLaterKey(ExtraFields& extras, std::string_view key, const std::string& place, Take take) {
        takeIf(extras, key, [&](const JsonValue& value) {
            if (version_ == kNetworkFormatVersion) {
                noteOnce(std::string(key), fmt::format("The key \"{}\" has no effect unless \"version\" is 2.", key));
                return false;
            }
            const Fields fields{place, {{key, &value}}};
            if (std::count_if(extras.begin(), extras.end(),
                              [key](const ExtraField& extra) { return lowerCased(trimmed(extra.key)) == key; }) > 1)
                throw InputError(fields.placeOf(std::string(key)) + " is given twice");
            fields.with(key, [&](const JsonValue& number) { take(numberOf(number)); });
            return true;
        });
    }

    template <class Take>
    void takeSiteKey(ExtraFields& extras, std::string_view key, const std::string& place, Take take) {
        takeIf(extras, key, [&](const JsonValue& value) {
            if (version_ < kLatestNetworkVersion)
                noteOnce(std::string(key), fmt::format("The key \"{}\" has no effect unless \"version\" is 3.", key));
            else
                Fields{place, {{key, &value}}}.with(key, take);
            return version_ == kLatestNetworkVersion;
        });
    }

    void checkFormat(const Fields& fields) {
        const bool named = fields.with("format", [](const JsonValue& value) {
            if (lowerCased(trimmed(textOf(value))) != "flowfront-network")
                throw InputError("expected \"flowfront-network\", found " + value.describe());
        });
        const auto has = [&](std::string_view key) {
            return std::any_of(network_.extras.begin(), network_.extras.end(),
                               [key](const ExtraField& extra) { return extra.key == key; });
        };
        if (!fields.values.contains("arcs") && (has("links") || has("edges")))
            throw InputError(
                "this is a graph with \"links\" or \"edges\", as NetworkX and D3 write it, and no network "
                "file; save it as GraphML, or rename that list to \"arcs\" and its ends to \"from\" and \"to\"");
        if (!fields.values.contains("arcs") && has("status") && has("points"))
            throw InputError("this is a result of solve, and no network file; open the network that it was made from");
        if (!named && !fields.values.contains("arcs"))
            throw InputError("this is not a network file: it has no \"format\": \"flowfront-network\" and no \"arcs\"");
        fields.with("version", [&](const JsonValue& value) {
            version_ = numberOf(value);
            if (version_ > kLatestNetworkVersion)
                throw InputError(fmt::format(
                    "the file has version {}, and this Flowfront reads up to version {}; a newer one is needed",
                    value.text, kLatestNetworkVersion));
            if (version_ < kNetworkFormatVersion || !version_.isWhole())
                throw InputError("there is no version " + value.text);
        });
    }

    SupplyTerm readTerm(const JsonValue& value, const std::string& place) {
        SupplyTerm term;
        if (const auto amount = value.is(JsonKind::Number) ? parseLiteral(value.text) : std::nullopt)
            return {*amount};
        if (!value.is(JsonKind::Object))
            throw InputError(place + ": expected a number of up to 38 digits, or terms with an \"amount\", found " +
                             value.describe());
        const Fields fields = sort(value, place, {"amount", "from", "to", "up_to"}, term.extras);
        if (const JsonValue* exit = value.find("exit"); exit && exit->text == "true" && !value.find("amount")) {
            std::erase_if(term.extras, [](const ExtraField& extra) { return extra.key == "exit"; });
            term.amount = exitTerm().amount, term.upTo = term.isExit = true;
        } else {
            fields.require("amount", [&](const JsonValue& amount) { term.amount = numberOf(amount); });
        }
        fields.with("from", [&](const JsonValue& time) { term.from = toTime(numberOf(time)); });
        fields.with("to", [&](const JsonValue& time) { term.to = toTime(numberOf(time)); });
        fields.with("up_to", [&](const JsonValue& flag) {
            expect(flag, JsonKind::Boolean, "true or false");
            term.upTo = flag.text == "true" || term.isExit;
        });
        takeSiteKey(term.extras, kStockKey, place, [&](const JsonValue& flag) {
            expect(flag, JsonKind::Boolean, "true or false");
            term.isStock = flag.text == "true";
            if (term.isStock &&
                (term.amount < 0 || term.upTo || term.to.value_or(term.from.value_or(0)) != term.from.value_or(0)))
                throw InputError("opening stock is a supply at one time");
            if (term.isStock)
                term.from = term.to = term.from.value_or(0);
        });
        if (term.from && term.to && *term.from > *term.to)
            throw InputError(
                fmt::format("{}: the window from {} to {} ends before it starts", place, *term.from, *term.to));
        return term;
    }

    void readNode(const JsonValue& value, const std::string& place) {
        Node node;
        const Fields fields = sort(value, place, {"id", "x", "y", "supply"}, node.extras);
        fields.require("id", [&](const JsonValue& id) {
            node.id = textOf(id);
            if (const auto [first, isNew] = ids_.emplace(node.id, NodeId(network_.nodes.size())); !isNew)
                throw InputError(fmt::format("{} is a duplicate: nodes[{}] has the same id", inQuotes(node.id),
                                             first->second.index()));
        });
        Position position;
        const bool hasX = fields.with("x", [&](const JsonValue& x) { position.x = coordinateOf(x); });
        if (fields.with("y", [&](const JsonValue& y) { position.y = coordinateOf(y); }) || hasX)
            node.position = position;
        if (fields.with("supply", [](const JsonValue&) {})) {
            const JsonValue& supply = *fields.values.at("supply");
            if (!supply.is(JsonKind::Array))
                node.supply.push_back(readTerm(supply, place + ".supply"));
            for (std::size_t index = 0; supply.is(JsonKind::Array) && index < supply.items.size(); ++index)
                node.supply.push_back(readTerm(supply.items[index], fmt::format("{}.supply[{}]", place, index)));
        }
        takeLocation(node);
        takeField(node.extras, kLayerPartKey, node.layerPart, readLayerPart);
        takeLaterKey(node.extras, kThroughLimitKey, place, [&](const Decimal& limit) {
            if (limit < 0)
                throw InputError(limit.toString() + " is negative");
            node.throughLimit = limit;
        });
        takeSiteKey(node.extras, kProductionCostKey, place,
                    [&](const JsonValue& costs) { node.productionCost = unitCostsOf(costs); });
        takeSiteKey(node.extras, kShortageCostKey, place,
                    [&](const JsonValue& costs) { node.shortageCost = unitCostsOf(costs); });
        noteUnusedData(value, fields, TableKind::Nodes);
        network_.addNode(std::move(node));
    }

    static FieldProfile profileOf(const JsonValue& value, ArcField field) {
        const auto entry = [field](const JsonValue& item) {
            const bool isEndless = field == ArcField::Capacity && (isInfinite(item.text) || item.text == "NaN");
            return item.is(JsonKind::Null) || isEndless ? std::nullopt : std::optional(numberOf(item));
        };
        if (!value.is(JsonKind::Array) && !value.is(JsonKind::Object))
            return entry(value);
        if (value.items.empty())
            throw InputError("it is empty, and needs a value for time 0");
        FieldProfile profile;
        if (value.is(JsonKind::Array)) {
            Time time = 0;
            for (const JsonValue& item : value.items)
                profile.setFrom(time++, entry(item));
            return profile;
        }
        std::map<Time, std::optional<Decimal>> steps;
        for (const JsonValue& item : value.items) {
            const auto time = Decimal::parse(trimmed(item.key));
            if (!time)
                throw InputError("the key " + inQuotes(item.key) + " is not a time");
            if (!steps.emplace(toTime(*time), entry(item)).second)
                throw InputError("the time " + time->toString() + " is given twice");
        }
        if (!steps.contains(0))
            throw InputError(fmt::format("the values must start at time \"0\", not \"{}\"", steps.begin()->first));
        for (const auto& step : steps)
            profile.setFrom(step.first, step.second);
        return profile;
    }

    /// Values alone are the first cost.
    static UnitCosts unitCostsOf(const JsonValue& value) {
        const bool hasBoth = value.find("cost1") || value.find("cost2");
        Arc holder;
        for (const JsonValue& member : hasBoth ? value.items : std::vector{value}) {
            if (hasBoth && !isOneOf(member.key, "cost1 cost2"))
                throw InputError("expected \"cost1\" and \"cost2\", found " + inQuotes(member.key));
            const ArcField field = hasBoth && member.key == "cost2" ? ArcField::Cost2 : ArcField::Cost1;
            setField(holder, field, profileOf(member, field));
        }
        return {holder.cost1, holder.cost2};
    }

    static std::optional<HazardClosure> closureOf(const JsonValue& value) {
        const JsonValue *from = value.find("from"), *open = value.find("open_capacity");
        if (!from || !open)
            return std::nullopt;
        return naming(std::string(kClosureKey) + ": ", [&] {
            return HazardClosure{toTime(numberOf(*from)), profileOf(*open, ArcField::Capacity)};
        });
    }

    NodeId nodeOf(const JsonValue& value) const {
        const auto found = ids_.find(textOf(value));
        if (found == ids_.end())
            throw InputError("there is no node " + inQuotes(value.text));
        return found->second;
    }

    void readArc(const JsonValue& value, const std::string& place) {
        Arc arc;
        const Fields fields =
            sort(value, place, {"from", "to", "name", "transit", "lower", "capacity", "cost1", "cost2"}, arc.extras);
        fields.require("from", [&](const JsonValue& id) { arc.from = nodeOf(id); });
        fields.require("to", [&](const JsonValue& id) { arc.to = nodeOf(id); });
        fields.with("name", [&](const JsonValue& name) { takeText(name, arc.name, arc.extras); });
        for (const ArcField field : kArcFields)
            fields.with(toString(field),
                        [&](const JsonValue& values) { setField(arc, field, profileOf(values, field)); });
        takeField(arc.extras, kTrueTransitKey, arc.trueTransit, readTrueTransit);
        takeField(arc.extras, kTrueCapacityKey, arc.trueCapacity, readTrueCapacity);
        takeField(arc.extras, kSerialKey, arc.serial, readSerial);
        takeField(arc.extras, kLayerPartKey, arc.layerPart, readLayerPart);
        naming(place + ".", [&] {
            takeField(arc.extras, kStreetKey, arc.street, readStreet);
            takeField(arc.extras, kClosureKey, arc.closure, closureOf);
        });
        noteUnusedData(value, fields, TableKind::Arcs);
        network_.addArc(std::move(arc));
    }

    Notes& notes_;
    Decimal version_ = kNetworkFormatVersion;
    std::set<std::string> noted_;
    Network network_;
    std::unordered_map<std::string, NodeId> ids_;
};

} // namespace

Network readNetworkJson(std::string_view text, Notes& notes) {
    return NetworkReader(notes).read(parseJson(text));
}

extern constexpr Codec kNetworkFileCodec{
    .format = Format::Json,
    .name = "Network file",
    .endings = ".json",
    .evidence =
        [](std::string_view start) {
            return start.starts_with("\n{") || start.starts_with("\n[") ? Evidence::LineStart : Evidence::None;
        },
    .read =
        [](SourceFile&& file, SourceFiles& into) {
            into.network = [text = std::move(file.content)](Notes& notes) { return readNetworkJson(text, notes); };
        },
    .fidelity = Fidelity::Everything,
    .write = [](const Network& network, Notes&) { return writeNetworkJson(network); }};

} // namespace flowfront
