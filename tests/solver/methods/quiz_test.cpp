#include "solver/generate/dice.h"
#include "solver/trace/quiz.h"
#include "solver/trace/trace.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"

using namespace flowfront;
using namespace flowfront::test;

/// The questions that a run asks, and going on from an answer that is not the method's own.
class QuizTest : public QObject {
    Q_OBJECT

    static std::vector<Answer> rightAnswers(const Stage& stage, const TraceState& state, const Event& next) {
        std::vector<Answer> answers;
        for (const VertexId vertex : Ids<VertexId>(stage.vertexCount()))
            answers.emplace_back(vertex);
        for (const LinkId link : Ids<LinkId>(next.focus.options.empty() ? stage.linkCount() : 0))
            answers.emplace_back(link);
        for (const OptionId option : Ids<OptionId>(next.focus.options.size()))
            answers.emplace_back(option);
        std::erase_if(answers, [&](const Answer& answer) { return !judge(stage, state, next, answer).right; });
        return answers;
    }

private slots:
    void aRunGoesOnFromAnyRightAnswerToTheSameFrontier() {
        constexpr int kMostChanges = 12;
        for (const AlgorithmInfo& info : algorithms().subspan(1)) {
            int questions = 0, changes = 0;
            for (int seed = 0; seed < 60; ++seed) {
                Dice dice(seed);
                Stage stage(seed % 3 == 0 ? symmetricNetwork(seed)
                            : seed < 6    ? loadCase(casesIn("papers").at(seed % 4))
                                          : tinyNetwork(seed),
                            info.algorithm);
                std::vector<Event> events = eventsOf(stage);
                TraceState state = stage.initialState();
                for (std::size_t step = 0, left = kMostChanges; step < events.size() && left > 0; ++step) {
                    if (const auto question = questionBefore(stage, events[step])) {
                        ++questions;
                        const std::vector<Answer> right = rightAnswers(stage, state, events[step]);
                        const Answer own = choiceOf(*question, events[step]);
                        QVERIFY(std::find(right.begin(), right.end(), own) != right.end());
                        if (const auto* tied = events[step].fact<std::vector<LinkId>>("S"))
                            QVERIFY(right == std::vector<Answer>(tied->begin(), tied->end()));
                        const Answer answer = right[dice.between(0, static_cast<int>(right.size()) - 1)];
                        if (answer != own && dice.between(0, 2) == 0) {
                            stage = stage.choosing(step, state, events[step], answer);
                            events = eventsOf(stage);
                            QVERIFY(choiceOf(*question, events[step]) == answer);
                            ++changes, --left;
                        }
                    }
                    state.apply(events[step].change);
                }
                checkRun(stage, QString("%1, seed %2").arg(info.name.data()).arg(seed));
                QVERIFY(!QTest::currentTestFailed());
            }
            QVERIFY2(changes > 0 && questions > changes, info.name.data());
        }
    }

    void thePapersEnteringArcIsTheOneRightAnswer() {
        const Stage stage = exampleStage("simplex-over-time", Algorithm::Simplex);
        const std::vector<Event> events = eventsOf(stage, Action::LeastRatio);
        const TraceState state = stateAfter(stage, std::span(events).first(events.size() - 1));
        const std::vector<Answer> right = rightAnswers(stage, state, events.back());
        QCOMPARE(right.size(), 1U);
        QCOMPARE(stage.name(std::get<LinkId>(right.front())), "3@3 → 5@4");
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument,
                                 stage.choosing(events.size() - 1, state, events.back(), LinkId(0)));
    }
};

FLOWFRONT_TEST(QuizTest)
#include "quiz_test.moc"
