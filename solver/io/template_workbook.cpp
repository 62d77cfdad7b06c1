#include "solver/io/template_workbook.h"

#include "solver/io/csv.h"
#include "solver/io/syntax/xlsx.h"
#include "solver/model/numbers.h"

#include <array>

namespace flowfront {
namespace {

constexpr std::string_view kPlants =
    "Plant|Capacity per week (pallets)|Production cost (EUR/pallet)|Production CO2 (kg/pallet)|Latitude|Longitude\n"
    "Poznan|120|40|30|52.4|16.9\n"
    "Lille|80|55|12|50.6|3.06\n";
constexpr std::string_view kDepots = "Depot|Storage capacity (pallets)|Holding cost (EUR/pallet/week)|"
                                     "Holding CO2 (kg/pallet/week)|Opening stock|Latitude|Longitude\n"
                                     "Kassel|400|2.5|0.5|200|51.3|9.5\n";
constexpr std::string_view kCustomers =
    "Customer|Shortage cost (EUR/pallet)|Shortage CO2 (kg/pallet)|Latitude|Longitude\n"
    "Hamburg|||53.55|10\n"
    "Munich|||48.1|11.6\n";
constexpr std::string_view kLanes =
    "Origin|Destination|Mode|Cost (EUR/pallet)|CO2 (kg/pallet)|Lead time (weeks)|Capacity (pallets/week)\n"
    "Poznan|Kassel|Road|38|52|1|\n"
    "Poznan|Kassel|Rail|46|14|2|60\n"
    "Lille|Kassel|Road|31|42|1|\n"
    "Kassel|Hamburg|Road|19|26|0|\n"
    "Kassel|Munich|Road|29|39|0|\n";
constexpr std::string_view kDemand = "Customer|Week 1|Week 2|Week 3|Week 4\n"
                                     "Hamburg|60|70|80|70\n"
                                     "Munich|50|60|70|90\n";
/// These replace the two defaults that would otherwise be doubted.
constexpr std::string_view kSettings = "Name|Supply plan\n"
                                       "Default lead time|0\n"
                                       "Supplies from first period|yes\n";
constexpr std::string_view kInstructions = "How to fill in this workbook\n"
                                           "Replace the example rows with your own, and keep the headers.\n"
                                           "The units in brackets are labels, which you may change.\n"
                                           "Give each site a name of its own, spelt alike on all sheets.\n"
                                           "Plants: each needs a capacity, the most it makes in a week.\n"
                                           "Depots: stock can wait there from one week to the next.\n"
                                           "Customers: with a shortage cost, demand may go unmet.\n"
                                           "Lanes: one row for each way, with its cost for one unit.\n"
                                           "An empty lead time is 0. An empty lane capacity is unlimited.\n"
                                           "Demand: add a column for each further week.\n"
                                           "Plants start in the first week, so early demand needs stock.\n"
                                           "All other cells may stay empty.\n";

Table sheetOf(const char* name, std::string_view cells) {
    Table table = readCsv(cells, '|');
    table.sheet = name;
    for (Row& row : table.rows)
        for (Cell& cell : row.cells)
            cell.isNumber = Decimal::parse(cell.text).has_value();
    return table;
}

} // namespace

std::string templateWorkbook() {
    return writeWorkbook(std::array{sheetOf("Plants", kPlants), sheetOf("Depots", kDepots),
                                    sheetOf("Customers", kCustomers), sheetOf("Lanes", kLanes),
                                    sheetOf("Demand", kDemand), sheetOf("Settings", kSettings),
                                    sheetOf("Instructions", kInstructions)});
}

} // namespace flowfront
