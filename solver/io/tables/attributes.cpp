#include "solver/io/tables/attributes.h"

#include "solver/io/tables/site_attributes.h"
#include "solver/io/text.h"

#include <cmath>
#include <functional>

namespace flowfront {
namespace {

using Mark = std::optional<DecimalMark>;

template <NodeId Arc::*End>
std::string endText(const Network& network, std::size_t item) {
    return network.node(network.arcs[item].*End).id;
}

template <NodeId Arc::*End>
void setEnd(Network& network, std::size_t item, std::string_view text, Mark /*mark*/) {
    const std::optional<NodeId> node =
        network.findNode(text) ? network.findNode(text) : network.findNode(trimmed(text));
    if (!node)
        throw InputError("there is no node " + inQuotes(text));
    network.arcs[item].*End = *node;
}

template <ArcField Field>
std::string fieldText(const Network& network, std::size_t item) {
    const FieldProfile values = fieldOf(network.arcs[item], Field);
    return values == FieldProfile() ? "" : formatField(values);
}

template <ArcField Field>
void setFieldText(Network& network, std::size_t item, std::string_view text, Mark mark) {
    setField(network.arcs[item], Field, parseField(text, Field, mark));
}

std::string arcNameText(const Network& network, std::size_t item) {
    return network.arcs[item].name;
}

void setArcName(Network& network, std::size_t item, std::string_view text, Mark /*mark*/) {
    network.arcs[item].name = trimmed(text);
}

std::string nodeNameText(const Network& network, std::size_t item) {
    return network.nodes[item].id;
}

void setNodeName(Network& network, std::size_t item, std::string_view text, Mark /*mark*/) {
    const std::string_view name = trimmed(text);
    if (name.empty())
        throw InputError("a node needs a name");
    if (network.findNode(name).value_or(NodeId(item)) != NodeId(item))
        throw InputError("another node is already called " + inQuotes(name));
    network.nodes[item].id = name;
}

std::string supplyText(const Network& network, std::size_t item) {
    std::vector<SupplyTerm> terms = network.nodes[item].supply;
    std::erase_if(terms, std::mem_fn(&SupplyTerm::isStock));
    return formatSupply(terms);
}

/// Each term keeps the unknown keys of the one that it replaces. Opening stock is an attribute of its own, and stays.
void setSupply(Network& network, std::size_t item, std::string_view text, Mark mark) {
    std::vector<SupplyTerm> terms = parseSupply(text, mark), &old = network.nodes[item].supply;
    for (std::size_t index = 0; index < std::min(terms.size(), old.size()); ++index)
        terms[index].extras = old[index].extras;
    std::ranges::copy_if(old, std::back_inserter(terms), &SupplyTerm::isStock);
    old = terms;
}

template <Column Part>
std::string partText(const Network& network, std::size_t item) {
    return supplyPartText(network.nodes[item], Part);
}

template <Column Part>
void setPart(Network& network, std::size_t item, std::string_view text, Mark mark) {
    setSupplyPart(network, NodeId(item), Part, text, mark);
}

template <Column Cost>
std::string costText(const Network& network, std::size_t item) {
    return siteCostText(network.nodes[item], Cost);
}

template <Column Cost>
void setCost(Network& network, std::size_t item, std::string_view text, Mark mark) {
    setSiteCost(network.nodes[item], Cost, text, mark);
}

template <double Position::*Axis>
std::string positionText(const Network& network, std::size_t item) {
    const std::optional<Position>& position = network.nodes[item].position;
    return position ? shortestText(*position.*Axis) : "";
}

template <double Position::*Axis>
void setPosition(Network& network, std::size_t item, std::string_view text, Mark mark) {
    const double value = parseNumber(text, mark).toDouble();
    if (std::abs(value) > kMaxCoordinate)
        throw InputError("a coordinate has the limit 10^9");
    std::optional<Position>& position = network.nodes[item].position;
    position.emplace(position.value_or(Position{})).*Axis = value;
}

template <double Location::*Axis>
std::string locationText(const Network& network, std::size_t item) {
    const std::optional<Location>& location = network.nodes[item].location;
    return location ? shortestText(*location.*Axis) : "";
}

std::string throughLimitText(const Network& network, std::size_t item) {
    const Capacity& limit = network.nodes[item].throughLimit;
    return limit ? limit->toString() : "";
}

void setThroughLimit(Network& network, std::size_t item, std::string_view text, Mark mark) {
    network.nodes[item].throughLimit = parseLimit(text, mark);
}

constexpr auto kAttributes = std::to_array<AttributeInfo>({
    {.column = Column::From,
     .kind = TableKind::Arcs,
     .headers = "from source tail origin fromnode sourcenode tailnode initnode fromnodeid fromid sourceid originid src "
                "start startnode u anode von quelle",
     .title = "From",
     .isName = true,
     .text = endText<&Arc::from>,
     .setText = setEnd<&Arc::from>},
    {.column = Column::To,
     .kind = TableKind::Arcs,
     .headers = "to target head destination tonode targetnode headnode termnode tonodeid toid targetid destinationid "
                "dest dst sink end endnode v bnode nach ziel senke",
     .title = "To",
     .isName = true,
     .text = endText<&Arc::to>,
     .setText = setEnd<&Arc::to>},
    {.column = Column::Transit,
     .kind = TableKind::Arcs,
     .headers = "transit transittime traveltime leadtime duration tau time lieferzeit laufzeit",
     .title = "Transit",
     .takesUnit = true,
     .field = ArcField::Transit,
     .role = TableRole::Transit,
     .text = fieldText<ArcField::Transit>,
     .setText = setFieldText<ArcField::Transit>},
    {.column = Column::Lower,
     .kind = TableKind::Arcs,
     .headers = "lower lowerbound minflow minimum min lb low",
     .title = "Lower",
     .field = ArcField::Lower,
     .role = TableRole::Lower,
     .text = fieldText<ArcField::Lower>,
     .setText = setFieldText<ArcField::Lower>},
    {.column = Column::Capacity,
     .kind = TableKind::Arcs,
     .headers = "capacity cap upper upperbound maxflow maximum max ub capacities maxcapacity kapazität kapazitaet",
     .title = "Capacity",
     .takesUnit = true,
     .field = ArcField::Capacity,
     .role = TableRole::Capacity,
     .text = fieldText<ArcField::Capacity>,
     .setText = setFieldText<ArcField::Capacity>},
    {.column = Column::Cost1,
     .kind = TableKind::Arcs,
     .headers =
         "cost1 c1 objective1 obj1 weight1 firstcost cost weight costs unitcost shippingcost transportcost freightcost "
         "transportationcost kosten transportkosten stückkosten",
     .title = "Cost1",
     .takesUnit = true,
     .field = ArcField::Cost1,
     .role = TableRole::Cost1,
     .text = fieldText<ArcField::Cost1>,
     .setText = setFieldText<ArcField::Cost1>},
    {.column = Column::Cost2,
     .kind = TableKind::Arcs,
     .headers = "cost2 c2 objective2 obj2 weight2 secondcost co2 co₂ co2e emissions emission risk",
     .title = "Cost2",
     .takesUnit = true,
     .field = ArcField::Cost2,
     .role = TableRole::Cost2,
     .text = fieldText<ArcField::Cost2>,
     .setText = setFieldText<ArcField::Cost2>},
    {.column = Column::Name,
     .kind = TableKind::Arcs,
     .headers = "name label road mode",
     .title = "Name",
     .isName = true,
     .isOptional = true,
     .text = arcNameText,
     .setText = setArcName},
    {.column = Column::Direction,
     .kind = TableKind::Arcs,
     .headers = "direction directed oneway twoway bidirectional undirected",
     .title = "Direction",
     .explanation = "Whether a link also leads back, as in a column \"directed\" or \"oneway\""},
    {.column = Column::Lanes,
     .kind = TableKind::Arcs,
     .headers = "lanes",
     .title = "Lanes",
     .explanation = "The capacity is multiplied by this column"},
    {.column = Column::Id,
     .kind = TableKind::Nodes,
     .headers = "id node nodeid name nodename label nodes site plant customer warehouse depot location place city",
     .title = "Id",
     .isName = true,
     .text = nodeNameText,
     .setText = setNodeName},
    {.column = Column::Supply,
     .kind = TableKind::Nodes,
     .headers = "supply balance netsupply supply/demand supplydemand supplies b angebot",
     .title = "Supply",
     .takesUnit = true,
     .text = supplyText,
     .setText = setSupply},
    {.column = Column::Demand,
     .kind = TableKind::Nodes,
     .headers = "demand demands netdemand bedarf nachfrage",
     .title = "Demand",
     .takesUnit = true,
     .isOfSite = true,
     .isPartOfSupply = true,
     .text = partText<Column::Demand>,
     .setText = setPart<Column::Demand>},
    {.column = Column::X,
     .kind = TableKind::Nodes,
     .headers = "x xcoord posx easting",
     .title = "X",
     .text = positionText<&Position::x>,
     .setText = setPosition<&Position::x>},
    {.column = Column::Y,
     .kind = TableKind::Nodes,
     .headers = "y ycoord posy northing",
     .title = "Y",
     .text = positionText<&Position::y>,
     .setText = setPosition<&Position::y>},
    {.column = Column::Longitude,
     .kind = TableKind::Nodes,
     .headers = "lon longitude lng long",
     .title = "Longitude",
     .isOptional = true,
     .text = locationText<&Location::longitude>},
    {.column = Column::Latitude,
     .kind = TableKind::Nodes,
     .headers = "lat latitude",
     .title = "Latitude",
     .isOptional = true,
     .text = locationText<&Location::latitude>},
    {.column = Column::SupplyLimit,
     .kind = TableKind::Nodes,
     .headers = "supply-limit supplylimit maxsupply",
     .title = "Supply up to",
     .explanation = "The most that a node can supply in all"},
    {.column = Column::SupplyRate,
     .kind = TableKind::Nodes,
     .headers = "supply-rate supplyrate",
     .title = "Capacity per period",
     .explanation = "The most that a node can supply in each time step",
     .isOfSite = true,
     .isPartOfSupply = true,
     .text = partText<Column::SupplyRate>,
     .setText = setPart<Column::SupplyRate>},
    {.column = Column::DemandLimit,
     .kind = TableKind::Nodes,
     .headers = "demand-limit demandlimit maxdemand",
     .title = "Demand up to",
     .explanation = "The most that a node can take"},
    {.column = Column::Holding,
     .kind = TableKind::Nodes,
     .headers =
         "holding holdingcost storagecost inventorycost waitingcost holdingcost1 carryingcost inventoryholdingcost",
     .title = "Holding cost",
     .explanation = "Lets flow wait at a node, at this cost1 for each time step",
     .takesUnit = true},
    {.column = Column::ThroughLimit,
     .kind = TableKind::Nodes,
     .headers = "through-limit throughlimit throughput maxthroughput throughputcapacity throughputlimit",
     .title = "Through limit",
     .explanation = "The most that may pass through a node in one time step",
     .takesUnit = true,
     .isOptional = true,
     .text = throughLimitText,
     .setText = setThroughLimit},
    {.column = Column::ProductionCost1,
     .kind = TableKind::Nodes,
     .headers = "production-cost productioncost productioncost1 unitproductioncost manufacturingcost "
                "variableproductioncost makecost purchasecost",
     .title = "Production cost",
     .explanation = "The cost1 of each unit that a node supplies",
     .takesUnit = true,
     .isOptional = true,
     .isOfSite = true,
     .text = costText<Column::ProductionCost1>,
     .setText = setCost<Column::ProductionCost1>},
    {.column = Column::ProductionCost2,
     .kind = TableKind::Nodes,
     .headers = "production-cost2 productioncost2 productionco2 productionco₂ productionco2e productionemissions",
     .title = "Production cost2",
     .explanation = "The cost2 of each unit that a node supplies",
     .takesUnit = true,
     .isOptional = true,
     .isOfSite = true,
     .text = costText<Column::ProductionCost2>,
     .setText = setCost<Column::ProductionCost2>},
    {.column = Column::OpeningStock,
     .kind = TableKind::Nodes,
     .headers = "opening-stock openingstock initialstock startingstock openinginventory initialinventory "
                "startinginventory beginninginventory stockonhand onhand",
     .title = "Opening stock",
     .explanation = "What is at a node in the first period; it need not be used up",
     .takesUnit = true,
     .isOptional = true,
     .isOfSite = true,
     .text = partText<Column::OpeningStock>,
     .setText = setPart<Column::OpeningStock>},
    {.column = Column::StorageLimit,
     .kind = TableKind::Nodes,
     .headers = "storage-limit storagelimit storagecapacity maxstock maximumstock maxinventory stocklimit "
                "inventorycapacity inventorylimit",
     .title = "Storage limit",
     .explanation = "Lets flow wait at a node, up to this amount",
     .takesUnit = true},
    {.column = Column::Holding2,
     .kind = TableKind::Nodes,
     .headers = "holding2 holdingcost2 holdingco2 holdingco₂ holdingco2e holdingemissions storageco2",
     .title = "Holding cost2",
     .explanation = "Lets flow wait at a node, at this cost2 for each time step",
     .takesUnit = true},
    {.column = Column::ShortageCost1,
     .kind = TableKind::Nodes,
     .headers = "shortage-cost shortagecost shortagecost1 shortagepenalty stockoutcost lostsalescost unmetdemandcost",
     .title = "Shortage cost",
     .explanation = "Lets a node's demand go unmet, at this cost1 for each unit",
     .takesUnit = true,
     .isOptional = true,
     .isOfSite = true,
     .text = costText<Column::ShortageCost1>,
     .setText = setCost<Column::ShortageCost1>},
    {.column = Column::ShortageCost2,
     .kind = TableKind::Nodes,
     .headers = "shortage-cost2 shortagecost2 shortageco2 shortageco₂ shortageco2e shortageemissions",
     .title = "Shortage cost2",
     .explanation = "Lets a node's demand go unmet, at this cost2 for each unit",
     .takesUnit = true,
     .isOptional = true,
     .isOfSite = true,
     .text = costText<Column::ShortageCost2>,
     .setText = setCost<Column::ShortageCost2>},
    {.column = Column::Period,
     .kind = std::nullopt,
     .headers = "period timestep step week day hour month quarter year date t woche kw monat datum periode "
                "deliverydate duedate",
     .title = "Period",
     .explanation = "The time step, date or clock time that a row's values are for"},
});

} // namespace

std::vector<const AttributeInfo*> attributesOf(TableKind kind) {
    std::vector<const AttributeInfo*> attributes;
    for (const AttributeInfo& attribute : kAttributes)
        if (attribute.kind.value_or(kind) == kind)
            attributes.push_back(&attribute);
    return attributes;
}

const AttributeInfo& attributeOf(Column column) {
    return *std::ranges::find(kAttributes, column, &AttributeInfo::column);
}

Column columnOf(ArcField field) {
    return std::ranges::find(kAttributes, std::optional(field), &AttributeInfo::field)->column;
}

std::optional<ArcField> fieldOf(TableRole role) {
    const auto found = std::ranges::find(kAttributes, std::optional(role), &AttributeInfo::role);
    return found == kAttributes.end() ? std::nullopt : found->field;
}

std::string withPlainBrackets(std::string_view header) {
    std::string plain(header);
    for (const auto& [wide, narrow] : {std::pair<std::string_view, char>{"（", '('}, {"）", ')'}})
        for (std::size_t at = 0; (at = plain.find(wide, at)) != std::string::npos;)
            plain.replace(at, wide.size(), 1, narrow);
    return plain;
}

} // namespace flowfront
