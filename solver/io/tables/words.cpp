#include "solver/io/tables/words.h"

#include "solver/io/columns.h"
#include "solver/io/text.h"

#include <algorithm>

namespace flowfront {
namespace {

/// The words that people join to others without a space.
constexpr std::string_view kJoinedWords =
    "unit ship shipping transport transportation freight delivery travel lead transit time total matrix table bound "
    "limit co2 kg t ghg emission cost customer plant supply demand order max min weekly daily monthly net arc lane "
    "route data list fracht stück liefer produktions kunden menge mengen";
constexpr std::string_view kCapacityWords = "capacity capacities kapazität kapazitäten kapazitaet capacité capacidad";
constexpr std::string_view kSupplyWords = "supply supplies available availability stock output production inventory "
                                          "angebot angebotsmenge vorrat bestand oferta offre";
constexpr std::string_view kDemandWords = "demand demands required requirement requirements orders ordered needed "
                                          "need needs bedarf bedarfsmenge nachfrage demanda demande";
/// The words that may stand beside those in the label of an edge.
constexpr std::string_view kEdgeQualifiers = "total max maximum unit units amount quantity qty of per in at by day "
                                             "week month year daily weekly monthly annual tons tonnes t pallets";
constexpr std::string_view kPlantWords = "plant plants factory factories supplier suppliers producer producers source "
                                         "sources origin origins werk werke fabrik lieferant anbieter";
constexpr std::string_view kWarehouseWords = "warehouse warehouses depot depots hub hubs dc dcs distribution crossdock "
                                             "transshipment transhipment terminal terminals lager umschlag";
constexpr std::string_view kCustomerWords = "customer customers client clients market markets retailer retailers shop "
                                            "shops store stores destination destinations kunde kunden filiale";

std::optional<SiteKind> kindOfWord(std::string_view word) {
    if (isOneOf(word, kPlantWords))
        return SiteKind::Plant;
    if (isOneOf(word, kWarehouseWords))
        return SiteKind::Warehouse;
    return isOneOf(word, kCustomerWords) ? std::optional(SiteKind::Customer) : std::nullopt;
}

bool isFormOf(std::string_view word, std::string_view stem) {
    const std::size_t at = word.find(stem);
    if (at == std::string_view::npos || (at > 0 && !isOneOf(word.substr(0, at), kJoinedWords)))
        return false;
    std::string_view rest = word.substr(at + stem.size());
    while (!rest.empty() && isDigit(rest.back()) && !rest.ends_with("co2"))
        rest.remove_suffix(1);
    if (rest.empty() || rest == "s" || isOneOf(rest, kJoinedWords))
        return true;
    return (rest.front() == 's' && isOneOf(rest.substr(1), kJoinedWords)) ||
           (rest.back() == 's' && isOneOf(rest.substr(0, rest.size() - 1), kJoinedWords));
}

/// The words of a label before any unit in brackets; none if it is too long to be a label.
std::vector<std::string> wordsOfLabel(std::string_view label) {
    constexpr std::size_t kLongestLabel = 60;
    return wordsIn(label.size() > kLongestLabel ? "" : label.substr(0, label.find_first_of("([")));
}

/// Whether some word of the label passes the test, and all others only qualify it. "Plant capacity" is qualified,
/// but "Supply depot" is a site.
template <class Test>
bool isQualified(std::string_view label, Test test) {
    const std::vector<std::string> words = wordsOfLabel(label);
    const auto namesSite = [&](const std::string& word, const std::string& next) {
        return test(word) && kindOfWord(next);
    };
    return std::ranges::any_of(words, test) && std::ranges::adjacent_find(words, namesSite) == words.end() &&
           std::ranges::all_of(words, [&](const std::string& word) {
               return test(word) || isOneOf(word, kEdgeQualifiers) || kindOfWord(word);
           });
}

} // namespace

std::vector<std::string> wordsIn(std::string_view text) {
    const auto isSmall = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    const auto isCapital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    std::string spaced;
    for (char last = ' '; !text.empty();) {
        const std::string_view letter = text.substr(0, std::max<std::size_t>(utf8Length(text), 1));
        text.remove_prefix(letter.size());
        const char first = letter == "₂" ? '2' : letter.front();
        // Accented and other alphabets' letters take two bytes, and of those only signs start with C2.
        const bool isAccented = letter.size() == 2 && first != '\xC2';
        const bool isLetter = isSmall(first) || isCapital(first) || isAccented;
        if ((!isLetter && !isDigit(first)) || (isLetter && isDigit(last)) || (isCapital(first) && isSmall(last)))
            spaced += ' ';
        if (isLetter || isDigit(first))
            spaced += isAccented ? std::string(letter) : std::string(1, first);
        last = first;
    }
    spaced = lowerCased(spaced);
    const std::vector<std::string_view> words = wordsOf(spaced);
    return {words.begin(), words.end()};
}

bool hasWord(std::string_view text, std::string_view list) {
    const std::vector<std::string_view> stems = splitAt(list, ' ');
    return std::ranges::any_of(wordsIn(text), [&](const std::string& word) {
        return std::ranges::any_of(stems, [&](std::string_view stem) { return isFormOf(word, stem); });
    });
}

bool isSupplyEdge(std::string_view label) {
    return isQualified(
               label,
               [](const std::string& word) { return isOneOf(word, kSupplyWords) || isOneOf(word, kCapacityWords); }) ||
           (isTotalLabel(label) && hasWord(label, "supply capacity"));
}

bool isDemandEdge(std::string_view label) {
    return isQualified(label, [](const std::string& word) { return isOneOf(word, kDemandWords); }) ||
           (isTotalLabel(label) && hasWord(label, "demand"));
}

bool isCapacityLabel(std::string_view label) {
    return isSupplyEdge(label) && hasWord(label, kCapacityWords) && !hasWord(label, "supply");
}

bool isTotalLabel(std::string_view text) {
    constexpr std::size_t kLongestLabel = 24;
    if (text.size() < 3 || text.size() > kLongestLabel)
        return false;
    const std::string key = headerKey(text);
    return isOneOf(key, "total totals sum grandtotal subtotal summe gesamt totaal totale average") ||
           lowerCased(text).starts_with("total ");
}

bool isFlowLabel(std::string_view label) {
    const auto isFlow = [](const std::string& word) {
        return isOneOf(word, "ship shipped shipment shipments sent received delivered supplied used flow flows inflow "
                             "outflow net out in lhs sum row column geliefert erhalten versandt");
    };
    return !isEdge(label) && (isTotalLabel(label) || isQualified(label, isFlow));
}

bool isObjectiveLabel(std::string_view label) {
    return hasWord(label, "objective gesamtkosten zielfunktion zielfunktionswert") ||
           (hasWord(label, "total min minimum minimize minimise optimal") && hasWord(label, "cost z"));
}

bool namesArcValue(std::string_view text) {
    return hasWord(text, "cost price co2 emission risk distance transit kosten entfernung");
}

bool namesSolution(std::string_view title) {
    return !hasWord(title, "cost price kosten") &&
           (hasWord(
                title,
                "shipment shipped solution decision result flows allocation optimal variables lösung transportmenge "
                "transportmengen transportplan") ||
            (hasWord(title, "shipping") && hasWord(title, "plan quantity quantities")));
}

std::optional<SiteKind> siteKindIn(std::string_view text) {
    std::optional<SiteKind> found;
    for (std::string& word : wordsIn(text)) {
        word.erase(std::ranges::find_if(word, isDigit), word.end());
        const std::optional<SiteKind> kind = kindOfWord(word);
        if (kind && found && kind != found)
            return std::nullopt;
        found = kind ? kind : found;
    }
    return found;
}

bool isSiteCaption(std::string_view label) {
    const std::vector<std::string> words = wordsIn(label);
    return !words.empty() && std::ranges::all_of(words, [](const std::string& word) {
        return kindOfWord(word) || isOneOf(word, "from to von nach site sites center centre name id");
    }) && !isOneOf(headerKey(label), "name id");
}

std::optional<Relation> relationOf(std::string_view text) {
    if (text.empty() || text.size() > 3 || isDigit(text.back()))
        return std::nullopt;
    if (isOneOf(text, "<= =< ≤ ⩽ ≦"))
        return Relation::AtMost;
    if (isOneOf(text, ">= => ≥ ⩾ ≧"))
        return Relation::AtLeast;
    return isOneOf(text, "= == '=") ? std::optional(Relation::Equal) : std::nullopt;
}

} // namespace flowfront
