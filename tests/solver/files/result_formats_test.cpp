// Results and steps as text.

#include "solver/report/result_text.h"
#include "solver/report/tex_text.h"
#include "solver/steps/describe.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <sstream>

using namespace flowfront;
using namespace flowfront::test;

/// Results and tables as text, CSV, JSON and LaTeX.
class ResultFormatsTest : public QObject {
    Q_OBJECT

    static QString written(const Network& network, OutputFormat format) {
        std::ostringstream out;
        writeResult(out, network, solve(network), format);
        return QString::fromStdString(out.str());
    }

private slots:
    void onlyTheHyphensOfNumbersBecomeMinusSigns() {
        QCOMPARE(withMinusSigns("-3 (2, -1.5) π=-4 2-3λ 1-λ -λ 7-2M").c_str(), "−3 (2, −1.5) π=−4 2−3λ 1−λ −λ 7−2M");
        for (const char* name : {"A1-2 → gate-3", "2026-05", "a - b", "3-Main", "x-", "-"})
            QCOMPARE(withMinusSigns(name).c_str(), name);
    }

    void usersTextStaysTextInLatex() {
        QCOMPARE(texEscaped("\\input{x} 5% & $a_b$ #1").c_str(), R"(\textbackslash{}input\{x\} 5\% \& \$a\_b\$ \#1)");
        QCOMPARE(texEscaped("a--b\n~^").c_str(), R"(a{-}{-}b \textasciitilde{}\textasciicircum{})");
        QCOMPARE(texEscaped("π̂ ≤ CO₂ ą\xff").c_str(),
                 R"($\hat{\pi}$ $\le$ CO\textsubscript{2} \flowfrontLetter{105}{ą}?)");
    }

    void numbersStayAlignedAboveARowWithoutAny() {
        std::ostringstream out;
        writeTable(out,
                   {"", {{0, {{"cost"}, {"status"}}}, {0, {{"7", true}, {"complete"}}}, {0, {{""}, {"infeasible"}}}}},
                   OutputFormat::Table);
        QCOMPARE(out.str().c_str(), "cost  status\n   7  complete\n      infeasible\n");
    }

    void aTotalForPeopleLosesItsUnitsDenominator() {
        const Network network = networkFrom("'objectives': ['Cost (€/pallet)', 'Risk'], 'nodes': [], 'arcs': []");
        VERIFY_CONTAINS(written(network, OutputFormat::Table), "Cost (€) ");
        QVERIFY(written(network, OutputFormat::Csv).startsWith("Cost (€/pallet),"));
    }

    void eachFormatListsThePointsUnderTheUsersNames() {
        const Network network = networkFrom("'objectives': ['=Hours', 'Risk, €'], 'nodes': [{'id': 'a', 'supply': 2}, "
                                            "{'id': 'b', 'supply': -2}], 'arcs': "
                                            "[{'from': 'a', 'to': 'b', 'cost1': 1, 'cost2': 5.25}, {'from': 'a', 'to': "
                                            "'b', 'cost1': 6, 'cost2': 0.25}]");
        const QString csv = written(network, OutputFormat::Csv);
        QVERIFY2(!csv.startsWith('=') && !csv.startsWith("\"="), "a spreadsheet would take the name for a formula");
        VERIFY_CONTAINS(csv, "\"Risk, €\"");
        VERIFY_CONTAINS(csv, "2,10.5,extreme,0,1/2");
        VERIFY_CONTAINS(written(network, OutputFormat::Table), "    12      0.5  extreme  1/2          1\n");
        VERIFY_CONTAINS(written(network, OutputFormat::Json),
                        R"({"cost1": 12, "cost2": 0.5, "kind": "extreme", "lambda": ["1/2", "1"])");
    }
};

FLOWFRONT_TEST(ResultFormatsTest)
#include "result_formats_test.moc"
