#include "solver/io/files.h"
#include "tests/support/fuzz_readers.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

/// Tables as people lay them out.
class TableLayoutsTest : public QObject {
    Q_OBJECT

    static constexpr const char* kDiamond = "(16,33) (24,19)";
    static constexpr const char* kShipping = "(265,130) (280,100) (300,75) (315,60)";

    static Imported csv(const std::string& text, const ImportOptions& options = {}) {
        return imported(text, Format::Csv, options);
    }
    static Imported book(const std::vector<std::pair<std::string, std::string>>& sheets,
                         const ImportOptions& options = {}) {
        return imported(workbookOf(sheets), Format::Xlsx, options);
    }
    static std::string diamond() { return readFile(sampleFile("arcs.csv")); }
    static Imported withNodes(const std::string& nodes, ImportOptions options = {}) {
        const QTemporaryDir folder;
        options.nodesFile = folder.filePath("places.csv").toStdString();
        writeFileAtomically(*options.nodesFile, nodes);
        return csv(diamond(), options);
    }

private slots:
    void aMatrixWithEdges_data() {
        QTest::addColumn<QString>("table");
        QTest::newRow("plain") << ",North,South,East,Supply\nMill,4,6,9,30\nYard,5,3,7,20\nDemand,10,25,15,\n";
        QTest::newRow("titled and set in")
            << "Freight\n\n,From \\ To,North,South,East,Capacity\n,Mill,$4,$6,$9,30\n,Yard,$5,$3,$7,20\n,Total "
               "demand,10,25,15,50\n";
        QTest::newRow("a named corner")
            << "Plant;North;South;East;Supply\nMill;4;6;9;30\n\nYard;5;3;7;20\n\nDemand;10;25;15\n";
        QTest::newRow("numbered alike") << ",1,2,3,Supply\n1,4,6,9,30\n2,5,3,7,20\nDemand,10,25,15\n";
        QTest::newRow("spare supply and barred routes")
            << ",North,South,East,Supply\nMill,4,6,9,99\nYard,M,3,7,20\nPort,-,,inf,5\nDemand,10,25,15\n";
        QTest::newRow("captions")
            << ",,To\n,,North,South,East,Supply\nFrom,Mill,4,6,9,30\n,Yard,5,3,7,20\n,Demand,10,25,15\n";
        QTest::newRow("remarks")
            << ",North,South,East,Supply,Remark\nMill,4,6,9,30,shut in May\nYard,5,3,7,20\nDemand,10,25,15\n";
        QTest::newRow("a misleading title")
            << "Shipments\n,North,South,East,Supply\nMill,4,6,9,30\nYard,5,3,7,20\nDemand,10,25,15\n";
        QTest::newRow("supplies on the left")
            << "Supply,,North,South,East\n30,Mill,4,6,9\n20,Yard,5,3,7\n,Demand,10,25,15\n";
        QTest::newRow("numbered rows")
            << "No,Plant,North,South,East,Supply\n1,Mill,4,6,9,30\n2,Yard,5,3,7,20\n,Demand,10,25,15\n";
        QTest::newRow("nodes below") << ",North,South,East\nMill,4,6,9\nYard,5,3,7\n\nnode,supply\nMill,30\nYard,"
                                        "20\nNorth,-10\nSouth,-25\nEast,-15\n";
    }
    void aMatrixWithEdges() {
        QFETCH(QString, table);
        QCOMPARE(csv(table.toStdString()).front, "(265,0)");
    }

    void twoMatricesAreToldApartByTheirCorners() {
        for (const char* table : {"Cost,X,Y,Supply\nA,1,4,3\nB,2,1,2\nDemand,3,2\n\nRisk,X,Y\nA,5,1\nB,1,5\n",
                                  "Risk,X,Y,,Cost,X,Y,Supply\nA,5,1,,A,1,4,3\nB,1,5,,B,2,1,2\n,,,,Demand,3,2\n"}) {
            QCOMPARE(csv(table).front, "(5,25) (13,9)");
            QCOMPARE(csv(table).network.objectives[1], "Risk");
        }
    }

    void whatStandsUnderATableIsNoRow() {
        const std::string arcs = "from,to,cost1,cost2\na,b,1,5\na,b,3,1\n";
        for (const char* foot :
             {"\n* prices of 2024\nSource: a survey\n", "\nAll in euros\n", ",,4,6\n", "Average,,2,3\n"}) {
            const Imported read = csv(arcs + foot, sending("a", "b", 2));
            QCOMPARE(read.front, "(2,10) (6,2)");
            VERIFY_CONTAINS(read.notes, "was skipped");
        }
        for (const char* fault : {",,4,7\n", "c\n"})
            VERIFY_CONTAINS(csv(arcs + fault).front, "the node's name is missing");
        QCOMPARE(csv("node,supply\na,2\nb,-2\nc\n\n" + arcs).network.nodes.size(), 3U);
    }

    void aColumnOfKindsGivesTheAmountsTheirSign() {
        const std::string arcs = "\nfrom,to,cost1,cost2\na,b,1,5\n";
        QCOMPARE(csv("node,type,amount\na,Supply,2\nb,Demand,2\n" + arcs).front, "(2,10)");
        QCOMPARE(csv("node,type,amount\na,plant,2\nb,customer,-2\n" + arcs).front, "(2,10)");
    }

    void oneUnitForBothCostsDoesNotNameThemAlike() {
        QCOMPARE(csv("from,to,cost1,cost2\n,,$,$\na,b,1,5\n").network.objectives[1], "cost2 ($)");
    }

    void aMessageSaysWhatTheFileReallyIs() {
        const QTemporaryDir folder;
        for (const auto& [name, bytes, said] : {std::tuple{"a.csv", "<html><body>Not found", "a web page"},
                                                {"b.graphml", "<?xml version='1.0'?>\n<gexf/>", "GEXF"},
                                                {"c.xlsx", "from,to\na,b\n", "let the name end in .csv"},
                                                {"d.csv", "p min 2 1\na 1 2 0 1 1\n", "let the name end in .min"},
                                                {"e.json", "<graphml/>", "let the name end in .graphml"},
                                                {"f.csv", "from,to,cost1\na,b,x\n", "line 2"}}) {
            writeFileAtomically(folder.filePath(name).toStdString(), bytes);
            VERIFY_CONTAINS(importedFile(folder.filePath(name).toStdString()).front, said);
        }
    }

    void aSquareMatrixJoinsOneSetOfNodes() {
        QCOMPARE(csv(",u,v,b\nu,0,2,\nv,,0,3\nb,,,0\n").arcs(), "u → v; v → b");
        VERIFY_CONTAINS(csv(",van,naar,prijs\n0,1,2,5\n1,2,3,4\n").front, "no header names both ends");
    }

    void oneTableForEachValue() {
        QCOMPARE(importedFile("matrix-sheets.xlsx").front, kShipping);
        const std::string costs = ",North,South,East,Supply\nMill,4,6,9,30\nYard,5,3,7,20\nDemand,10,25,15\n",
                          hours = ",North,South,East\nMill,3,1,1\nYard,1,4,2\n";
        const Imported named = book({{"Hours", hours}, {"Shipments", hours}, {"Cost", costs}});
        QCOMPARE(named.front, kShipping);
        QCOMPARE(named.network.objectives[1], "Hours");
        QCOMPARE(csv("Cost\n" + costs + "\nCO2\n" + hours).front, kShipping);
        QCOMPARE(book({{"Cost", "from,to,value\na,b,1\na,b,5\n"},
                       {"Risk", "from,to,value\na,b,7\na,b,2\n"},
                       {"Capacity", "from,to,value\na,b,2\n"}},
                      sending("a", "b", 3))
                     .front,
                 "(7,16) (11,11)");
        QCOMPARE(book({{"Cost", "from,to,value\na,b,inf\n"}, {"Capacity", "from,to,value\na,b,2\n"}})
                     .valueOf(0, ArcField::Capacity),
                 "0");
        VERIFY_CONTAINS(book({{"Plan A", "from,to,cost\na,b,1\n"}, {"Plan B", "from,to,cost\na,b,2\n"}}).notes,
                        "The sheet \"Plan B\" was not used");
    }

    void anArcIsClosedJustWhereItsLastCostIsInfinite() {
        QCOMPARE(csv("Cost\nfrom,to,Week 1,Week 2\na,b,1,inf\n\nCapacity\nfrom,to,value\na,b,2\n")
                     .valueOf(0, ArcField::Capacity),
                 "0: 2; 2: 0");
        const Imported parallel = csv("Cost\nfrom,to,value\na,b,1\na,b,2\n\nRisk\nfrom,to,value\na,b,inf\na,b,7\n");
        QCOMPARE(parallel.valueOf(0, ArcField::Capacity), "0");
        QCOMPARE(parallel.valueOf(1, ArcField::Capacity), "unlimited");
    }

    void aFurtherTableGivesItsValueToBothWays() {
        const Imported file = csv("Cost\nfrom,to,value\na,b,1\n\nRisk\nfrom,to,value\na,b,inf\nb,a,7\n\n"
                                  "Capacity\nfrom,to,value\na,b,2\n",
                                  {.twoWay = true});
        QCOMPARE(file.arcs(), "a → b; b → a");
        QCOMPARE(file.valueOf(0, ArcField::Capacity), "0");
        QCOMPARE(file.valueOf(1, ArcField::Capacity), "2");
        QCOMPARE(file.valueOf(1, ArcField::Cost2), "7");
    }

    void aNodesNameInAMatrixIsNoUnit() {
        QCOMPARE(csv("Transit\n,Leeds,Birmingham\nHull,2,2\n\nnode,date,supply\nHull,2024-05-01,1\nHull,2024-05-02,1\n")
                     .valueOf(1, ArcField::Transit),
                 "2");
    }

    void aLaterRowMayLocateANodeOfAMap() {
        const Imported file = csv("from,to\na,b\n\nid,osmid,period,x,y,lon,lat\na,1,0,5.5,5,,\na,1,1,,,8,49\n");
        QVERIFY(file.network.nodes.at(0).location == (Location{8, 49}));
    }

    void tablesShareASheet() {
        QCOMPARE(importedFile("tables-side-by-side.xlsx").front, "(16,0)");
        for (const std::string between : {"", "\n", "\n\nPlaces\n", "Places\n"}) {
            QCOMPARE(csv(diamond() + between + "node,supply\ns,4\nt,-4\n").front, kDiamond);
            QCOMPARE(csv("node,supply\ns,4\nt,-4\n" + between + diamond()).front, kDiamond);
        }
        QCOMPARE(csv("plant,supply,,market,demand\ns,4,,t,4\n\n" + diamond()).front, kDiamond);
        QCOMPARE(csv("from,to,,name,capacity,cost\nsource,sink,,road,4,2\n\nu,v,,x,1,1\n", sending("source", "sink", 2))
                     .arcs(),
                 "source → sink (road); u → v (x)");
    }

    void aGapAloneDoesNotStartATable() {
        QCOMPARE(csv("from,to\nplant,depot\n\ndepot,demand\n\nsource,sink\n").arcs(),
                 "plant → depot; depot → demand; source → sink");
        QCOMPARE(csv("from,to,cost,node,supply\na,b,1,a,2\nb,c,3,c,-2\n").front, "(8,0)");
        QCOMPARE(csv("from,to,cost\n1,2,3\n\n,demand\n1,-1\n2,1\n").front, "(3,0)");
    }

    void nodeTablesOfManyShapes() {
        QCOMPARE(importedFile("supply-and-demand-sheets.xlsx").front, kDiamond);
        QCOMPARE(book({{"Routes", diamond()},
                       {"Supply", "Plant,Tonnes\ns,4\n"},
                       {"Demand", "Town,Quantity\nt,-4\nTotal,-4\n"}})
                     .front,
                 kDiamond);
        for (const char* nodes :
             {"node_id,supply_demand\ns,4\nt,-4\n", ",demand\ns,-4\nt,4\n", "Unnamed: 0,supply\ns,4.0\na,NaN\nt,-4.0\n",
              ",id,Supply (t),Demand (t)\n0,s,4,\n1,t,,4\n", "site,capacity,demand\ns,9,\nt,,4\n"})
            QCOMPARE(withNodes(nodes).front, kDiamond);
        QCOMPARE(withNodes("Menge,Ort\n4,s\n-4,t\n", {.columns = {{Column::Id, "Ort"}, {Column::Supply, "#1"}}}).front,
                 kDiamond);
        VERIFY_CONTAINS(withNodes("id,tonnes\ns,4\nt,-4\n").notes, "If they are in \"tonnes\", choose that column");
        VERIFY_CONTAINS(withNodes("Customer,x,y,postcode\nt,1,2,76133\n").notes, "No node has a supply or a demand");
        VERIFY_CONTAINS(csv("id,supply\ns,4\n").front, "it is a table of nodes");
        QCOMPARE(csv(",,cost\na,b,3\n", sending("a", "b", 1)).front, "(3,0)");
    }

    void valuesByPeriod() {
        for (const char* table : {"from,to,period,capacity\na,b,2,7\na,b,0,5\na,c,0,1\n",
                                  "from,to,time,capacity\na,b,0,5\na,b,2,7\na,c,0,1\n",
                                  "from,to,capacity_0,capacity_1,capacity_2\na,b,5,,7\na,c,1,1,1\n",
                                  "from,to,Cap (t=0),Cap (t=2)\na,b,5,7\na,c,1,1\n",
                                  "from,to,date,capacity\na,b,2024-05-01,5\na,c,2024-05-08,1\na,b,15.5.2024,7\n",
                                  "from,to,hour,capacity\na,b,08:00,5\na,c,8:15,1\na,b,08:30,7\n"}) {
            const Imported file = csv(table);
            QCOMPARE(file.valueOf(0, ArcField::Capacity) + ", " + file.valueOf(1, ArcField::Capacity), "0: 5; 2: 7, 1");
            QCOMPARE(file.network.horizon, 2);
        }
        QCOMPARE(book({{"Arcs", "from,to\na,b\n"}, {"Capacity", "from,to,Week 1,Week 2\na,b,5,7\n"}})
                     .valueOf(0, ArcField::Capacity),
                 "0: 5; 2: 7");
        QCOMPARE(csv("from,to,week,capacity,cost\na,b,0,4,1\na,b,1,4,inf\na,b,2,4,1\n").valueOf(0, ArcField::Capacity),
                 "0: 4; 1: 0; 2: 4");
        for (const char* nodes :
             {"node,time,demand\nt,1,3\nt,2,1\n", "Customer,Week 1,Week 2,Total\nt,3,1,4\n",
              "node,demand_1,demand_2\nt,3,1\n", "Customer,Jan,Feb\nt,3,1\n", "node,0,1,2\nt,0,-3,-1\n"})
            QCOMPARE(withNodes(nodes).supplyOf("t"), "-3 at 1; -1 at 2");
        QCOMPARE(withNodes("node,date,supply\ns,2024-01-31,3\ns,2024-02-29,1\n").supplyOf("s"), "3 at 0; 1 at 1");
        const std::string byWeek = "Week,a,t,Total\n1,0,3,3\n2,5,1,6\nTotal,5,4,9\n";
        QCOMPARE(csv(diamond() + "\nDemand\n" + byWeek).supplyOf("t"), "-3 at 1; -1 at 2");
        QCOMPARE(withNodes(byWeek).supplyOf("a"), "5 at 2");
        VERIFY_CONTAINS(book({{"Arcs", diamond()}, {"Rainfall", byWeek}}).notes, "No node has a supply or a demand");
        VERIFY_CONTAINS(withNodes("Week,a,t\n1,0,3\n2,5,some\n").front,
                        "column 3, row \"week 2\": \"some\" is not a number");
        VERIFY_CONTAINS(withNodes("Customer,Dec,Jan\nt,3,1\n").front, "the period \"Jan\" follows \"Dec\"");
        VERIFY_CONTAINS(csv("from,to,time,cost\na,b,1,5\na,b,2,3\n").notes, "choose it as the period");
        const Imported timeless = csv("from,to,cost_1,cost_2,cost_3,year\na,b,1,2,3,1999\n");
        QCOMPARE(timeless.valueOf(0, ArcField::Cost2), "2");
        QVERIFY(!timeless.network.horizon);
    }

    void aPlannersWorkbookIsANetworkOverTime() {
        const Imported file = importedFile("weekly-demand.xlsx");
        QVERIFY(file.front.startsWith("(7434248.1,3848851.22) "));
        QCOMPARE(file.network.objectives, (std::array<std::string, 2>{"Cost (€/pallet)", "CO2 (kg/pallet)"}));
        QVERIFY(file.supplyOf("Paris").startsWith("-1830 at 3; -2380 at 4;"));
        QVERIFY(file.supplyOf("Plant Poznań").endsWith("up to 9000 at 9; up to 9000 at 10"));
        QVERIFY(file.arcs().endsWith("DC München → DC München; DC Milano → DC Milano"));
        QCOMPARE(file.valueOf(59, ArcField::Cost1), "1.35");
    }

    void anyTableTakesAnyRole() {
        const std::vector<std::pair<std::string, std::string>> sheets{
            {"Old", "from,to\nx,y\n"}, {"New", diamond()}, {"Misc", "a,b,c,d\nWho,In,Who,Out\ns,4,t,4\n"}};
        ImportOptions options;
        options.tables = {
            {"New", {TableRole::Arcs}}, {"Misc!A2:B3", {TableRole::Supplies}}, {"Misc!C2:D3", {TableRole::Demands}}};
        QCOMPARE(book(sheets, options).front, kDiamond);
        options.tables["New"].columns = {{Column::Cost1, "cost2"}, {Column::Cost2, "cost1"}};
        QCOMPARE(book(sheets, options).front, "(19,24) (33,16)");
        VERIFY_CONTAINS(book(sheets, {.tables = {{"Newer", {TableRole::Arcs}}}}).front,
                        "there is no table \"Newer\"; choose among \"Old\", \"New\"");
    }

    void linksMayLeadBothWays() {
        for (const char* table :
             {"from,to,directed\na,b,TRUE\nb,c,0\n", "Source,Target,Type\na,b,Directed\nb,c,Undirected\n",
              "from,to,oneway\na,b,yes\nb,c,\n", "from,to,Two-way\na,b,\nb,c,x\n",
              "u,v,oneway\nb,a,-1\nb,c,False\nc,b,False\n"})
            QCOMPARE(csv(table).arcs(), "a → b; b → c; c → b");
        QCOMPARE(csv("from,to,type\na,b,0\nb,c,road\n").arcs(), "a → b; b → c");
        QCOMPARE(csv("from,to\na,b\n", {.twoWay = true}).arcs(), "a → b; b → a");
        VERIFY_CONTAINS(csv("from,to,directed\na,b,perhaps\n").front,
                        "line 2, column \"directed\": \"perhaps\" is neither yes nor no");
    }

    void theTableOfArcsCanBePreviewedAlone() {
        const Table arcs = previewArcs(sampleFile("arcs.csv"));
        QCOMPARE(arcs.rows.size(), importedFile("arcs.csv").network.arcs.size() + 1);
        QCOMPARE(arcs.rows[2][2].text.c_str(), "4");
    }

    void aWorkbooksCellsMeanWhatTheyShow() {
        QCOMPARE(importedFile("merged-capacity.xlsx", sending("a", "b", 6)).front, "(24,30) (40,14) (54,6)");
        VERIFY_CONTAINS(importedFile("cell-c2.xlsx").front, "row 2, column \"cost1\": the cell is the date 2024-05-01");
        VERIFY_CONTAINS(importedFile("error-cells.xlsx").front,
                        "row 2, column \"to\": the cell holds the spreadsheet's error #N/A");
        VERIFY_CONTAINS(csv("from,to\na,#REF!\n").front, "error #REF!");
        VERIFY_CONTAINS(importedFile("row-3.xlsx").notes,
                        "Hidden rows were read like the others: sheet \"Arcs\", row 3");
        QCOMPARE(importedFile("hidden-sheet.xlsx").network.horizon, 5);
        VERIFY_CONTAINS(importedFile("hidden-sheet.xlsx").notes, "The hidden sheet \"Network\" was read");
        QCOMPARE(importedFile("escaped-text.xlsx").arcs(), "a → b (x\ny _x0041_)");
    }

    void clockTimesAndDatesKeepTheirMeaning() {
        const Imported file = imported(workbookAround(readFile(dataPath("fuzz/sheet/seed-styles"))), Format::Xlsx);
        QCOMPARE(file.valueOf(0, ArcField::Cost1), "0: 360; 1: 1.5");
        VERIFY_CONTAINS(file.notes, "Time 0 is 2024-05-01, and a time step is 7 days.");
    }

    void aTableNamesItsPeriods() { QVERIFY(importedFile("weekly-demand.xlsx").network.step == parseTimeStep("week")); }
};

FLOWFRONT_TEST(TableLayoutsTest)
#include "table_layouts_test.moc"
