#include "solver/io/files.h"
#include "solver/io/syntax/xlsx.h"
#include "solver/io/template_workbook.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>
#include <fmt/format.h>

using namespace flowfront;
using namespace flowfront::test;

/// Workbooks of transportation problems as people lay them out, and what an import says of them.
///
/// Most hold one of two problems. In the first, Yard sends its 20 to South for 60, and Mill the rest for 205: 265 in
/// all. In the second, North gets 20 through Hub A for 100, and South 20 from Yard and 5 from Mill through Hub B for
/// 90: 190 in all. If only 15 may pass Hub A, 5 units go to North through Hub B for 6 more each: 220.
class WorkbookLayoutsTest : public QObject {
    Q_OBJECT

    using Sheets = std::vector<std::pair<std::string, std::string>>;

    static inline const std::string kCosts = ",North,South,East\nMill,4,6,9\nYard,5,3,7\n";
    static inline const std::string kSupplies = "Plant,Supply\nMill,30\nYard,20\n";
    static inline const std::string kCapacities = "Plant,Capacity\nMill,40\nYard,20\n";
    static inline const std::string kDemands = "Customer,Demand\nNorth,10\nSouth,25\nEast,15\n";
    static inline const std::string kLanes = "From,To,Cost\nMill,North,4\nMill,South,6\nMill,East,9\nYard,North,5\n"
                                             "Yard,South,3\nYard,East,7\n";
    static inline const std::string kInbound = ",Hub A,Hub B\nMill,2,4\nYard,5,1\n";
    static inline const std::string kOutbound = ",North,South\nHub A,3,6\nHub B,7,2\n";
    static inline const std::string kTwoDemands = "Customer,Demand\nNorth,20\nSouth,25\n";
    static inline const std::string kHubLanes = "From,To,Cost\nMill,Hub A,2\nMill,Hub B,4\nYard,Hub A,5\nYard,Hub B,1\n"
                                                "Hub A,North,3\nHub A,South,6\nHub B,North,7\nHub B,South,2\n";

    static void addColumns() {
        QTest::addColumn<QByteArray>("workbook");
        QTest::addColumn<QString>("expected");
    }
    static void add(const char* name, const char* expected, const Sheets& sheets) {
        QTest::newRow(name) << QByteArray::fromStdString(workbookOf(sheets)) << expected;
    }
    static QString doubtsOf(const LoadedNetwork& loaded) {
        QString texts;
        for (const ImportDoubt& doubt : loaded.doubts)
            texts += QString::fromStdString(doubt.text) + '\n';
        return texts;
    }
    /// The row's workbook has the expected front, and raises no doubt.
    static void checkRow() {
        QFETCH(QByteArray, workbook);
        QFETCH(QString, expected);
        QCOMPARE(imported(workbook.toStdString(), Format::Xlsx).front, expected);
        QCOMPARE(doubtsOf(readNetwork(workbook.toStdString(), Format::Xlsx)), "");
    }
    static Imported book(const Sheets& sheets) { return imported(workbookOf(sheets), Format::Xlsx); }
    /// The front after the fix of the first doubt, which has to end that doubt.
    static QString fixedFront(const Sheets& sheets) {
        const std::string bytes = workbookOf(sheets);
        const LoadedNetwork loaded = readNetwork(bytes, Format::Xlsx);
        if (loaded.doubts.empty() || !loaded.doubts[0].applyFix || loaded.notes[0] != loaded.doubts[0].text)
            return "no fix for: " + doubtsOf(loaded);
        ImportOptions options;
        loaded.doubts[0].applyFix(options);
        const Imported fixed = imported(bytes, Format::Xlsx, options);
        return fixed.notes.contains(QString::fromStdString(loaded.doubts[0].text)) ? fixed.notes : fixed.front;
    }
    /// Each week, 8 units go for 2 and the rest for 5.
    static Imported withOrders(const std::string& orders) {
        return book({{"Lanes", "From,To,Lead time,Capacity,Cost\nPlant,Shop,0,8,2\nPlant,Shop,0,8,5\n"},
                     {"Plants", "Site,Capacity per week\nPlant,20\n"},
                     {"Orders", orders}});
    }

private slots:
    void stages_data() {
        addColumns();
        add("stacked under titles", "(190,0)",
            {{"Model", "Plant to hub\n" + kInbound + "\nHub to customer\n" + kOutbound + "\n" + kCapacities + "\n" +
                           kTwoDemands}});
        add("stacked, with kinds in the corners and amounts at the edges", "(190,0)",
            {{"Model", "Plant,Hub A,Hub B,Supply\nMill,2,4,40\nYard,5,1,20\n\nHub" + kOutbound + "Demand,20,25\n"}});
        add("the last stage first", "(190,0)",
            {{"Out", kOutbound}, {"In", kInbound}, {"Plants", kCapacities}, {"Customers", kTwoDemands}});
        add("side by side", "(190,0)",
            {{"Model", ",Hub A,Hub B,Supply,,,North,South\nMill,2,4,40,,Hub A,3,6\n"
                       "Yard,5,1,20,,Hub B,7,2\n,,,,,Demand,20,25\n"}});
        add("capacities beside the second stage", "(220,0)",
            {{"Model", ",Hub A,Hub B,Supply\nMill,2,4,40\nYard,5,1,20\n\n,North,South,Capacity\n"
                       "Hub A,3,6,15\nHub B,7,2,40\nDemand,20,25\n"}});
        add("capacities under the first stage", "(220,0)",
            {{"Model",
              ",Hub A,Hub B,Supply\nMill,2,4,40\nYard,5,1,20\nCapacity,15,40\n\n" + kOutbound + "Demand,20,25\n"}});
        add("a sheet of warehouses", "(220,0)",
            {{"In", kInbound},
             {"Out", kOutbound},
             {"Plants", kCapacities},
             {"Warehouses", "Warehouse,Capacity\nHub A,15\nHub B,40\n"},
             {"Customers", kTwoDemands}});
        add("both with their heads in rows", "(220,0)",
            {{"In", ",Mill,Yard\nHub A,2,5\nHub B,4,1\n"},
             {"Out", ",Hub A,Hub B\nNorth,3,7\nSouth,6,2\n"},
             {"Sites", "Site,Capacity\nMill,40\nYard,20\nHub A,15\nHub B,40\n"},
             {"Customers", kTwoDemands}});
        add("a list for each", "(190,0)",
            {{"Inbound", "From,To,Cost\nMill,Hub A,2\nMill,Hub B,4\nYard,Hub A,5\nYard,Hub B,1\n"},
             {"Outbound", "From,To,Cost\nHub A,North,3\nHub A,South,6\nHub B,North,7\nHub B,South,2\n"},
             {"Plants", kCapacities},
             {"Customers", kTwoDemands}});
        add("with direct lanes", "(170,0)",
            {{"In", kInbound},
             {"Out", kOutbound},
             {"Direct", ",North,South\nMill,4,9\nYard,9,9\n"},
             {"Plants", kCapacities},
             {"Customers", kTwoDemands}});
        add("three of them", "(235,0)",
            {{"In", kInbound},
             {"Trunk", ",East,West\nHub A,1,9\nHub B,9,1\n"},
             {"Out", ",North,South\nEast,3,6\nWest,7,2\n"},
             {"Plants", kCapacities},
             {"Customers", kTwoDemands}});
        add("two costs for each", "(190,135)",
            {{"Inbound cost", kInbound},
             {"Inbound CO2", ",Hub A,Hub B\nMill,1,1\nYard,1,1\n"},
             {"Outbound CO2", ",North,South\nHub A,2,2\nHub B,2,2\n"},
             {"Outbound cost", kOutbound},
             {"Plants", kCapacities},
             {"Customers", kTwoDemands}});
        add("one tableau", "(190,0)",
            {{"Model", ",Hub A,Hub B,North,South,Supply\nMill,2,4,M,M,25\nYard,5,1,M,M,20\n"
                       "Hub A,0,M,3,6,60\nHub B,M,0,7,2,60\nDemand,60,60,20,25\n"}});
        add("one hub", "(315,0)",
            {{"In", ",Hub A\nMill,2\nYard,5\n"},
             {"Out", ",North,South\nHub A,3,6\n"},
             {"Plants", kCapacities},
             {"Customers", kTwoDemands}});
        add("under titles, without a gap", "(190,0)",
            {{"Model", "Stage 1\n" + kInbound + "Stage 2\n" + kOutbound + "\n" + kCapacities + "\n" + kTwoDemands}});
    }
    void stages() { checkRow(); }

    void matrices_data() {
        addColumns();
        add("customers in rows, with edges", "(265,0)",
            {{"Model", ",Mill,Yard,Demand\nNorth,4,5,10\nSouth,6,3,25\nEast,9,7,15\nSupply,40,20\n"}});
        add("customers in rows, under a caption", "(265,0)",
            {{"Model", "Customer,Mill,Yard,Demand\nNorth,4,5,10\nSouth,6,3,25\nEast,9,7,15\n"
                       "Capacity,40,20\n"}});
        add("customers in rows, plants elsewhere", "(265,0)",
            {{"Freight", "Customer,Mill,Yard,Demand\nNorth,4,5,10\nSouth,6,3,25\nEast,9,7,15\n"},
             {"Plants", kCapacities}});
        add("a second cost the other way round", "(265,50)",
            {{"Cost", kCosts},
             {"CO2", ",Mill,Yard\nNorth,1,1\nSouth,1,1\nEast,1,1\n"},
             {"Supply", kSupplies},
             {"Demand", kDemands}});
        add("a caption in the corner", "(265,0)",
            {{"Freight", "Plant" + kCosts}, {"Supply", kSupplies}, {"Demand", kDemands}});
        add("in German", "(265,0)",
            {{"Model", "Transportkosten,Nord,Süd,Ost,Angebot\nWerk 1,4,6,9,30\nWerk 2,5,3,7,20\n"
                       "Bedarf,10,25,15\n"}});
        add("edges in more words", "(265,0)",
            {{"Model", "From \\ To,North,South,East,Plant capacity (t)\nMill,4,6,9,40\n"
                       "Yard,5,3,7,20\nUnits required,10,25,15\n"}});
        add("sites named after their amounts", "(265,0)",
            {{"Model", ",Demand 1,Demand 2,Demand 3,Supply\nSupply 1,4,6,9,30\nSupply 2,5,3,7,20\n"
                       "Demand,10,25,15\n"}});
        add("a row of units", "(265,0)",
            {{"Model", ",North,South,East,Supply\n,EUR/t,EUR/t,EUR/t,t\nMill,4,6,9,30\n"
                       "Yard,5,3,7,20\nDemand,10,25,15\n"}});
        add("notes on the right", "(265,0)",
            {{"Model", "Costs,,,,,,Prices are from last year\n"
                       ",North,South,East,,,ask Anna about these\nMill,4,6,9\nYard,5,3,7,,,<- new\n"
                       ",,,,,,see the mail of Monday\n" +
                           kSupplies + ",,,,,,all in metric tons\n" + kDemands}});
        add("notes next to it and under it", "(265,0)",
            {{"Model", "Plant,North,South,East,Supply,check this\nMill,4,6,9,30\n"
                       "Yard,5,3,7,20,up from 18\nDemand,10,25,15\n\nAll in euros\nMinimum cost,265\n"}});
        add("amounts in rows", "(265,0)",
            {{"Model", "Plant,Mill,Yard\nCapacity,40,20\n\n,North,South,East\nDemand,10,25,15\n\n" + kCosts}});
        add("amounts in rows without labels", "(265,0)",
            {{"Cost", kCosts}, {"Supply", "Mill,Yard\n30,20\n"}, {"Demand", "North,South,East\n10,25,15\n"}});
        add("amounts in rows, numbered", "(265,0)",
            {{"Model", "Costs\n,1,2,3\n1,4,6,9\n2,5,3,7\n\nPlant,1,2\nSupply,30,20\n\nCustomer,1,2,3\n"
                       "Demand,10,25,15\n"}});
        add("words that are joined", "(265,50)",
            {{"co2emissions", ",North,South,East\nMill,1,1,1\nYard,1,1,1\n"},
             {"shippingcosts", kCosts},
             {"Supply", kSupplies},
             {"Demand", kDemands}});
        add("dashes for units", "(265,0)",
            {{"Model", ",North,South,East,Supply\n,-,-,-,-\nMill,4,6,9,30\nYard,5,3,7,20\n"
                       "Demand,10,25,15\n"}});
        add("a site called Supply depot", "(265,0)",
            {{"Model", ",North,South,East,Supply\nSupply depot,4,6,9,30\n"
                       "Production plant,5,3,7,20\nDemand,10,25,15\n"}});
    }
    void matrices() { checkRow(); }

    void sheetsForASolver_data() {
        addColumns();
        add("gaps, and the objective beside", "(265,0)",
            {{"Model", ",Unit Cost,North,South,East\n,Mill,4,6,9\n,Yard,5,3,7\n\n\n"
                       ",Shipments,North,South,East,,Total Out,,Supply\n,Mill,0,0,0,,0,=,30\n"
                       ",Yard,0,0,0,,0,=,20\n\n,Total In,0,0,0\n,,=,=,=,,,,Total Cost\n"
                       ",Demand,10,25,15,,,,0\n"}});
        add("captions and titles", "(265,0)",
            {{"Model", "Transportation model\n\nUnit shipping costs\n,,To\n,,North,South,East\n"
                       "From,Mill,4,6,9\n,Yard,5,3,7\n\n\"Shipping plan, and constraints\"\n,,To\n"
                       ",,North,South,East,Total shipped,,Capacity\nFrom,Mill,10,5,15,30,<=,40\n"
                       ",Yard,0,20,0,20,<=,20\n,Total received,10,25,15\n,,>=,>=,>=\n"
                       ",Demand,10,25,15\n\nObjective to minimize\nTotal cost,265\n"}});
        add("empty shipments first", "(265,0)",
            {{"Model", ",North,South,East,LHS,,RHS\nMill,,,,0,≤,40\nYard,,,,0,≤,20\nLHS,0,0,0\n"
                       ",≥,≥,≥\nRHS,10,25,15\n\n" +
                           kCosts}});
        add("side by side", "(265,0)",
            {{"Model", "Cost,North,South,East,,Plan,North,South,East,Sent,,Available\n"
                       "Mill,4,6,9,,Mill,10,5,15,30,<=,40\nYard,5,3,7,,Yard,0,20,0,20,<=,20\n"
                       ",,,,,Received,10,25,15\n,,,,,,=,=,=\n,,,,,Required,10,25,15\n"}});
        add("signs at the costs", "(265,0)",
            {{"Model", ",North,South,East,,Supply\nMill,4,6,9,<=,40\nYard,5,3,7,<=,20\n,=,=,=\n"
                       "Demand,10,25,15\n"}});
        add("no signs", "(265,0)",
            {{"Model", "Unit cost" + kCosts +
                           "\nShipments,North,South,East,Total,Supply\nMill,10,5,15,30,40\n"
                           "Yard,0,20,0,20,20\nTotal,10,25,15\nDemand,10,25,15\n"}});
        add("customers in rows", "(265,0)",
            {{"Model", "Cost,Mill,Yard\nNorth,4,5\nSouth,6,3\nEast,9,7\n\n"
                       "Shipments,Mill,Yard,Received,,Demand\nNorth,0,0,0,>=,10\n"
                       "South,0,0,0,>=,25\nEast,0,0,0,>=,15\nShipped,0,0\n,<=,<=\nCapacity,40,20\n"}});
        add("numbered", "(265,0)",
            {{"Model", "Cost,1,2,3\n1,4,6,9\n2,5,3,7\n\nShipments,1,2,3,Total,,Supply\n"
                       "1,0,0,0,0,<=,40\n2,0,0,0,0,<=,20\nTotal,0,0,0\n,=,=,=\nDemand,10,25,15\n"}});
        add("all supply must go", "(305,0)",
            {{"Model", "Cost" + kCosts +
                           "\nShipments,North,South,East,Total,,Supply\nMill,0,0,0,0,=,40\n"
                           "Yard,0,0,0,0,=,20\nTotal,0,0,0\n,>=,>=,>=\nDemand,10,25,15\n"}});
        add("limits on the left of the signs", "(265,0)",
            {{"Model", "Cost" + kCosts +
                           "\nShipments,North,South,East,Supply,,Shipped\nMill,0,0,0,40,>=,0\n"
                           "Yard,0,0,0,20,>=,0\nDemand,10,25,15\n,=,=,=\nReceived,0,0,0\n"}});
    }
    void sheetsForASolver() { checkRow(); }

    void otherPlacesForConstraints_data() {
        addColumns();
        add("two stages with a balance", "(220,0)",
            {{"Model", "Inbound cost" + kInbound + "\nOutbound cost" + kOutbound +
                           "\nShipments,Hub A,Hub B,Total out,,Supply\nMill,15,10,25,<=,40\n"
                           "Yard,0,20,20,<=,20\nTotal in,15,30\n,=,=\nTotal out,15,30\n\n"
                           "Shipments,North,South,Total out,,Capacity\nHub A,15,0,15,<=,15\n"
                           "Hub B,5,25,30,<=,40\nTotal in,20,25\n,=,=\nDemand,20,25\n"}});
        add("lists", "(265,0)",
            {{"Lanes", kLanes},
             {"Plants", "Plant,Shipped,,Supply\nMill,30,<=,40\nYard,20,<=,20\n"},
             {"Customers", "Customer,Received,,Demand\nNorth,10,>=,10\nSouth,25,>=,25\nEast,15,>=,15\n"}});
        add("in German", "(265,0)",
            {{"Model", "Kosten,Nord,Süd,Ost\nWerk 1,4,6,9\nWerk 2,5,3,7\n\n"
                       "Transportmengen,Nord,Süd,Ost,Summe,,Kapazität\nWerk 1,10,5,15,30,<=,40\n"
                       "Werk 2,0,20,0,20,<=,20\nSumme,10,25,15\n,=,=,=\nBedarf,10,25,15\n\n"
                       "Gesamtkosten,265\n"}});
        add("constraints that repeat the data", "(265,0)",
            {{"Data", "Unit cost" + kCosts + "\n" + kCapacities + "\n" + kDemands},
             {"Model", ",North,South,East,Total,,Capacity\nMill,10,5,15,30,<=,40\n"
                       "Yard,0,20,0,20,<=,20\nTotal,10,25,15\n,=,=,=\nDemand,10,25,15\n"}});
        add("totals that were never computed", "(265,0)",
            {{"Model", "Cost" + kCosts +
                           "\nShipments,North,South,East,Total,,Supply\nMill,,,,=SUM(B6:D6),<=,40\n"
                           "Yard,,,,=SUM(B7:D7),<=,20\nTotal,=SUM(B6:B7),=SUM(B6:B7),=SUM(B6:B7)\n"
                           ",=,=,=\nDemand,10,25,15\n\nTotal cost,=SUMPRODUCT(B2)\n"}});
        add("constraints in a list", "(265,0)",
            {{"Model", "Cost" + kCosts +
                           "\nShipments,North,South,East\nMill,10,5,15\nYard,0,20,0\n\n"
                           "Constraints,LHS,,RHS\nMill,30,<=,40\nYard,20,<=,20\nNorth,10,=,10\n"
                           "South,25,=,25\nEast,15,=,15\n"}});
        add("constraints in two lists", "(265,0)",
            {{"Model", "Cost" + kCosts +
                           "\nShipments,North,South,East\nMill,10,5,15\nYard,0,20,0\n\n"
                           "Supply constraints\nMill,30,<=,40\nYard,20,<=,20\n\nDemand constraints\n"
                           "North,10,>=,10\nSouth,25,>=,25\nEast,15,>=,15\n"}});
        add("constraints with words", "(265,0)",
            {{"Model", "Cost" + kCosts +
                           "\nDecision variables\n,North,South,East\nMill,10,5,15\nYard,0,20,0\n\n"
                           "Constraints\nMill supply,30,<=,40\nYard supply,20,<=,20\n"
                           "North demand,10,>=,10\nSouth demand,25,>=,25\nEast demand,15,>=,15\n"}});
        add("arcs beside the balances of nodes", "(265,0)",
            {{"Model", "From,To,Flow,,Capacity,Cost,,Nodes,Net Flow,,Supply/Demand\n"
                       "Mill,North,0,<=,99,4,,Mill,0,<=,40\nMill,South,0,<=,99,6,,Yard,0,=,20\n"
                       "Mill,East,0,<=,99,9,,North,0,=,-10\nYard,North,0,<=,99,5,,South,0,=,-25\n"
                       "Yard,South,0,<=,99,3,,East,0,=,-15\nYard,East,0,<=,99,7\n\nTotal cost,0\n"}});
        add("captions in brackets", "(265,0)",
            {{"Model", "P&T Co. Distribution Problem\n\n,Unit Cost,,Destination (Warehouse)\n"
                       ",,,North,South,East\n,Source,Mill,4,6,9\n,(Cannery),Yard,5,3,7\n\n"
                       ",Shipment Quantity,,Destination (Warehouse)\n"
                       ",(Truckloads),,North,South,East,Total Shipped,,Supply\n"
                       ",Source,Mill,10,5,15,30,=,30\n,(Cannery),Yard,0,20,0,20,=,20\n"
                       ",,Total Received,10,25,15\n,,,=,=,=,,,Total Cost\n,,Demand,10,25,15,,,265\n"}});
    }
    void otherPlacesForConstraints() { checkRow(); }

    void sites_data() {
        addColumns();
        add("numbered alike, in a list", "(265,0)",
            {{"Lanes", "Plant,Customer,Cost\n1,1,4\n1,2,6\n1,3,9\n2,1,5\n2,2,3\n2,3,7\n"},
             {"Supply", "Plant,Supply\n1,30\n2,20\n"},
             {"Demand", "Customer,Demand\n1,10\n2,25\n3,15\n"}});
        add("numbered alike, customers in rows", "(265,0)",
            {{"Cost", ",1,2\n1,4,5\n2,6,3\n3,9,7\n"},
             {"Supply", "Plant,Supply\n1,30\n2,20\n"},
             {"Demand", "Customer,Demand\n1,10\n2,25\n3,15\n"}});
        add("named alike, one local lane free", "(50,0)",
            {{"Cost", ",Leeds,York\nLeeds,0,3\nYork,3,2\n"},
             {"Sites", "Site,Supply,Demand\nLeeds,20,10\nYork,10,20\n"}});
        add("one site that serves itself", "(30,0)",
            {{"Cost", ",Leeds,York\nLeeds,0,3\nYork,3,0\n"},
             {"Sites", "Site,Supply,Demand\nLeeds,20,10\nYork,10,20\n"}});
        add("orders under unknown headers", "(265,0)",
            {{"Lanes", kLanes},
             {"Plants", kCapacities},
             {"Orders", "Order,Ship to,Qty\nA1,North,4\nA2,South,25\nA3,North,6\nA4,East,15\n"}});
        add("hubs beside supplies", "(220,0)",
            {{"Lanes", kHubLanes},
             {"Sites", "Site,Supply,Demand,Capacity\nMill,25\nYard,20\nHub A,,,15\nHub B,,,40\n"
                       "North,,20\nSouth,,25\n"}});
        add("a throughput", "(220,0)",
            {{"Lanes", kHubLanes},
             {"Plants", kCapacities},
             {"DCs", "DC,Max throughput (t)\nHub A,15\nHub B,40\n"},
             {"Customers", kTwoDemands}});
        add("a plant that another feeds", "(35,0)",
            {{"Lanes", "From,To,Cost\nMill,Yard,1\nYard,North,1\n"},
             {"Sites", "Site,Type,Capacity,Demand\nMill,Plant,40\nYard,Plant,5\nNorth,Customer,,20\n"}});
        add("in German", "(265,0)",
            {{"Strecken", "Von,Nach,Kosten\nMill,North,4\nMill,South,6\nMill,East,9\nYard,North,5\n"
                          "Yard,South,3\nYard,East,7\n"},
             {"Werke", "Werk,Kapazität\nMill,40\nYard,20\n"},
             {"Kunden", "Kunde,Bedarf\nNorth,10\nSouth,25\nEast,15\n"}});
        add("units under any header", "(265,0)",
            {{"Lanes", "From,To,Cost\n,,EUR/t\nMill,North,4\nMill,South,6\nMill,East,9\nYard,North,5\n"
                       "Yard,South,3\nYard,East,7\n"},
             {"Plants", "Factory,Output\n,t\nMill,30\nYard,20\n"},
             {"Orders", "Town,Tonnes\nUnit,t\nNorth,10\nSouth,25\nEast,15\n"}});
    }
    void sites() { checkRow(); }

    void wordsMatchWhole() {
        for (const char* name : {"flowers", "Lower Saxony", "Upper Austria", "leaders", "transition"})
            QCOMPARE(book({{name, kCosts}, {"Supply", kSupplies}, {"Demand", kDemands}}).front, "(265,0)");
        QCOMPARE(book({{"Cost", kCosts}, {"Lower bounds", ",North,South\nMill,2,3\n"}}).valueOf(1, ArcField::Lower),
                 "3");
    }

    void aNameAtBothEndsOfTheStagesIsTwoSites() {
        const Imported file = book({{"In", kInbound},
                                    {"Out", ",Mill,South\nHub A,3,6\nHub B,7,2\n"},
                                    {"Plants", kCapacities},
                                    {"Customers", "Customer,Demand\nMill,20\nSouth,25\n"}});
        QCOMPARE(file.front, "(190,0)");
        VERIFY_CONTAINS(file.notes, "Each name was read as two sites");
    }

    void aConstraintThatCannotBeHeldIsRefused() {
        VERIFY_CONTAINS(book({{"Lanes", kLanes}, {"Plants", "Plant,Shipped,,Supply\nMill,30,>=,20\n"}}).front,
                        "a supply cannot be \"at least\"");
    }

    void datesAsPeopleWriteThem() {
        for (const auto& [first, second] :
             std::initializer_list<std::pair<std::string, std::string>>{{"16/03/2026", "23/03/2026"},
                                                                        {"3/16/2026", "3/23/2026"},
                                                                        {"16/03/26", "23/03/26"},
                                                                        {"3/16/2026 12:00 AM", "3/23/2026 12:00 AM"},
                                                                        {"16.03.2026", "23.03.2026"},
                                                                        {"16 Mar 2026", "23-Mar-26"},
                                                                        {"March 16th 2026", "23. März 2026"},
                                                                        {"2026/03/16", "2026-W13"},
                                                                        {"46097", "46104"}}) {
            for (const std::string& orders :
                 {fmt::format("Customer,Date,Demand\nShop,{0},2\nShop,{1},10\nShop,{0},3\n", first, second),
                  fmt::format("Customer,{},{}\nShop,5,10\n", first, second),
                  fmt::format("Date,Shop\n{},5\n{},10\n", first, second)}) {
                const Imported file = withOrders(orders);
                QCOMPARE(file.front, "(36,0)");
                QCOMPARE(file.supplyOf("Shop"), "-5 at 0; -10 at 1");
                VERIFY_CONTAINS(file.notes, "Time 0 is 2026-03-16, and a time step is 7 days.");
            }
        }
        VERIFY_CONTAINS(withOrders("Customer,3/9/2026,3/16/2026\nShop,5,10\n").notes, "Time 0 is 2026-03-09");
        VERIFY_CONTAINS(withOrders("Customer,Date,Demand\nShop,02/03/2026,5\nShop,09/03/2026,10\n").front,
                        "row 2: the date \"02/03/2026\" is ambiguous");
        VERIFY_CONTAINS(withOrders("Customer,16/03/2026,3/23/2026\nShop,5,10\n").front, "has the month first, but");
    }

    void partsAndValuesThatAWorkbookLacks() {
        QCOMPARE(importedFile("empty-sheet-id.xlsx").network.arcs.size(), 1U);
        VERIFY_CONTAINS(importedFile("uncomputed-text-formula.xlsx").front, "the formula \"=1+1\" has no stored value");
        VERIFY_CONTAINS(book({{"Cost", kCosts}, {"Capacity", ",North,South\nMill,5,=B2*A\nYard,5,=B3*A\n"}}).front,
                        "has no stored value");
    }

    void aTableOfNodesMayHaveOnlyTheirNames() {
        const QTemporaryDir folder;
        ImportOptions options{.nodesFile = folder.filePath("places.csv").toStdString()};
        writeFileAtomically(*options.nodesFile, "Ort\nPort\nMill\n");
        QCOMPARE(imported(kLanes, Format::Csv, options).network.nodes.size(), 6U);
        writeFileAtomically(*options.nodesFile, "Land,Ort\nDE,Port\n");
        options.columns[Column::Id] = "Ort";
        QVERIFY(imported(kLanes, Format::Csv, options).network.findNode("Port"));
    }

    void anImportSaysWhatItUnderstood() {
        const LoadedNetwork loaded =
            readNetwork(workbookOf({{"Lanes", kHubLanes},
                                    {"Plants", kCapacities},
                                    {"Demand", "Customer,Week 1,Week 2\nNorth,5,15\nSouth,25,0\n"}}),
                        Format::Xlsx);
        QCOMPARE(loaded.summary, (Notes{"Sites: 2 with a supply (\"Mill\" and \"Yard\"); 2 in between (\"Hub A\" and "
                                        "\"Hub B\"); 2 with a demand (\"North\" and \"South\").",
                                        "Lanes: 8.", "Total supply: up to 60. Total demand: 45.",
                                        "Periods: 2, from week 1 to week 2."}));
        Notes dropped;
        QVERIFY(readNetwork(writeNetwork(loaded.network, Format::Json, dropped), Format::Json).summary.empty());
    }

    void doubts_data() {
        addColumns();
        add("an unread column", "column \"Toll\" of \"Lanes\" were not read",
            {{"Lanes", "From,To,Cost,Toll\nMill,North,4,2\nMill,South,6\nMill,East,9\nYard,North,5\n"
                       "Yard,South,3\nYard,East,7\n"},
             {"Supply", kSupplies},
             {"Demand", kDemands}});
        add("a number beside a matrix", "column #7",
            {{"Model", ",North,South,East,Supply\nMill,4,6,9,30,,35\nYard,5,3,7,20\n"
                       "Demand,10,25,15\n"}});
        add("no costs", "costs nothing",
            {{"Lanes", "From,To,Tarif\nMill,North,4\nMill,South,6\nMill,East,9\nYard,North,5\n"
                       "Yard,South,3\nYard,East,7\n"},
             {"Supply", kSupplies},
             {"Demand", kDemands}});
        add("no demand", "ships nothing",
            {{"Model", ",North,South,East,Stock\nMill,4,6,9,40\nYard,5,3,7,20\nWanted,10,25,15\n"}});
        add("a surplus", "The supplies of 60 must all be shipped",
            {{"Cost", kCosts}, {"Supply", "Plant,Supply\nMill,40\nYard,20\n"}, {"Demand", kDemands}});
        add("a plan without a title", "as shipments would",
            {{"Cost", kCosts},
             {"Sheet2", ",North,South,East\nMill,10,5,15\nYard,0,20,0\n"},
             {"Supply", kSupplies},
             {"Demand", kDemands}});
        add("a profit", "minus sign", {{"Profit", kCosts}, {"Supply", kSupplies}, {"Demand", kDemands}});
        add("a plant and a customer of one name", "meets its own demand",
            {{"Lanes", "From,To,Cost\nLeeds,York,3\n"},
             {"Plants", "Plant,Capacity\nLeeds,30\n"},
             {"Customers", "Customer,Demand\nLeeds,10\nYork,10\n"}});
        add("a capacity in the middle", "may pass through, and not as a supply",
            {{"Lanes", "From,To,Cost\nMill,Ulm,2\nMill,Bonn,4\nYard,Ulm,5\nYard,Bonn,1\nUlm,North,3\n"
                       "Ulm,South,6\nBonn,North,7\nBonn,South,2\n"},
             {"Sites", "Site,Capacity,Demand\nMill,40\nYard,20\nUlm,15\nBonn,40\nNorth,,20\nSouth,,25\n"}});
        add("a supply by default", "was read as a supply",
            {{"Lanes", "From,To,Cost\nMill,Yard,1\nYard,North,1\nMill,North,9\n"},
             {"Sites", "Site,Capacity,Demand\nMill,40\nYard,5\nNorth,,20\n"}});
        add("a plant without a capacity", "is empty, so nothing is supplied",
            {{"Lanes", kLanes}, {"Plants", "Plant,Capacity\nMill,50\nYard\n"}, {"Demand", kDemands}});
        add("an unused table", "\"Rent\" has numbers",
            {{"Cost", kCosts},
             {"Supply", kSupplies},
             {"Demand", kDemands},
             {"Rent", "Where,Amount due\nMill,100\nYard,50\n"}});
        add("several products", "one kind of goods",
            {{"Lanes", kLanes},
             {"Plants", kCapacities},
             {"Orders", "Customer,Product,Quantity\nNorth,Tea,4\nNorth,Rum,6\nSouth,Tea,25\n"
                        "East,Tea,15\n"}});
        add("a cost that a stage lacks", "gives no cost2 for some arcs",
            {{"Inbound cost", kInbound},
             {"Inbound CO2", ",Hub A,Hub B\nMill,1,1\nYard,1,1\n"},
             {"Outbound cost", kOutbound},
             {"Plants", kCapacities},
             {"Customers", kTwoDemands}});
        add("a misspelt name", "No supply or demand is given for \"NORTH\"",
            {{"Lanes", "From,To,Cost\nMill,NORTH,4\nMill,South,6\nMill,East,9\nYard,North,5\n"
                       "Yard,South,3\nYard,East,7\n"},
             {"Plants", kCapacities},
             {"Demand", kDemands}});
        add("a demand in two tables", "the two were added up",
            {{"Lanes", kLanes},
             {"Plants", "Plant,Capacity\nMill,400\nYard,200\n"},
             {"Demand", kDemands},
             {"Copy", kDemands}});
    }
    void doubts() {
        QFETCH(QByteArray, workbook);
        QFETCH(QString, expected);
        VERIFY_CONTAINS(doubtsOf(readNetwork(workbook.toStdString(), Format::Xlsx)), expected);
    }

    void aFixEndsItsDoubt() {
        QCOMPARE(fixedFront({{"Cost", kCosts}, {"Supply", "Plant,Supply\nMill,40\nYard,20\n"}, {"Demand", kDemands}}),
                 "(265,0)");
        QCOMPARE(fixedFront({{"Lanes", "From,To,Tarif\na,b,3\n"}, {"Nodes", "id,supply\na,2\nb,-2\n"}}), "(6,0)");
        QCOMPARE(fixedFront({{"Capacity", kCosts}, {"Supply", kSupplies}, {"Demand", kDemands}}), "(265,0)");
        // With a period on each lane, only the direct one at 9 is in time.
        const std::string orders = "Customer,Week,Demand\nShop,1,5\n", plant = "Plant,Capacity per week\nMill,20\n";
        const Sheets untimed{
            {"Lanes", "From,To,Cost\nMill,DC,2\nDC,Shop,1\nMill,Shop,9\n"}, {"Plants", plant}, {"Orders", orders}};
        QCOMPARE(book(untimed).front, "(45,0)");
        QCOMPARE(fixedFront(untimed), "(15,0)");
        // The cheap lane has to be entered in week 0.
        const Sheets early{
            {"Lanes", "From,To,Lead time,Cost\nMill,Shop,1,2\nMill,Shop,0,9\n"}, {"Plants", plant}, {"Orders", orders}};
        QCOMPARE(book(early).front, "(10,0)");
        QCOMPARE(fixedFront(early), "(45,0)");
        QCOMPARE(fixedFront({{"Lanes", "From,To,Lead time,Cost\nMill,Shop,0,2\n"},
                             {"Plants", plant},
                             {"Plan", "Site,Week 1,Week 2\nShop,3,4\n"}}),
                 "(14,0)");
    }

    /// The demands are 110, 130, 150 and 160, and 200 are in stock. Poznan brings the other 350 as 110, 120 and 120,
    /// since its 78 and two weeks of holding cost less than Lille's 86.
    void theTemplateReadsAsItIsMeant() {
        const LoadedNetwork loaded = readNetwork(templateWorkbook(), Format::Xlsx);
        QCOMPARE(doubtsOf(loaded), "");
        QCOMPARE(loaded.summary[2], "Total supply: up to 800, and an opening stock of 200. Total demand: 550.");
        // Making and bringing 350 costs 27300, delivering 13150, and holding 90, 70 and 40 costs 500.
        QVERIFY(imported(templateWorkbook(), Format::Xlsx).front.startsWith("(40950,"));
    }

    void theTemplateMayBeFilledInPartly() {
        std::vector<Table> sheets;
        for (Sheet& sheet : readWorkbook(templateWorkbook())) {
            std::vector<Row>& rows = sheet.table.rows;
            if (sheet.name == "Plants")
                rows = {rows[0], {2, {{"Mill"}, {"9"}}}};
            else if (sheet.name == "Lanes")
                rows = {rows[0], {2, {{"Mill"}, {"Shop"}, {}, {"3"}}}};
            else if (sheet.name == "Demand")
                rows = {rows[0], {2, {{"Shop"}, {"4"}, {}, {"6"}}}};
            else if (sheet.name == "Depots" || sheet.name == "Customers")
                rows.resize(1);
            sheet.table.sheet = sheet.name;
            sheets.push_back(sheet.table);
        }
        QCOMPARE(imported(writeWorkbook(sheets), Format::Xlsx).front, "(30,0)");
        QCOMPARE(doubtsOf(readNetwork(writeWorkbook(sheets), Format::Xlsx)), "");
    }
};

FLOWFRONT_TEST(WorkbookLayoutsTest)
#include "workbook_layouts_test.moc"
