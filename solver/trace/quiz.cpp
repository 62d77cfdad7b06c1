#include "solver/trace/quiz.h"

#include "solver/methods/method.h"

#include <set>

namespace flowfront {
namespace {

constexpr std::size_t kMostOffered = 100;

const Quiz* quizOf(const Stage& stage, const Event& next) {
    for (const Quiz& quiz : stage.method().quizzes)
        if (quiz.action == next.action())
            return &quiz;
    return nullptr;
}

/// Those that the two steps point at. If all of them are right, the list would be the answer, and so others join.
std::set<Answer> placesInQuestion(const Stage& stage, const TraceState& state, const Event& last, const Event& next,
                                  const Question& question) {
    std::set<Answer> places{choiceOf(question, next)};
    const auto add = [&](const Answer& place) {
        if (places.size() < kMostOffered)
            places.insert(place);
    };
    if (question.asksForNode) {
        for (const VertexId vertex : stage.problem().vertexIds())
            if (state[vertex].value)
                add(vertex);
        return places;
    }
    for (const Focus* focus : {&next.focus, &last.focus})
        for (const LinkId link : next.focus.leaving ? linksOf(focus->walk) : focus->candidates)
            add(link);
    if (std::all_of(places.begin(), places.end(),
                    [&](const Answer& place) { return judge(stage, state, next, place).right; }))
        for (const LinkId link : stage.problem().linkIds())
            add(link);
    return places;
}

} // namespace

std::optional<Question> questionBefore(const Stage& stage, const Event& next) {
    const Quiz* quiz = quizOf(stage, next);
    if (quiz && quiz->ask)
        return quiz->ask(stage, next);
    return quiz && next.focus.options.size() > 1 ? std::optional(Question{std::string(quiz->question)}) : std::nullopt;
}

std::vector<OfferedAnswer> answersOnOffer(const Stage& stage, const TraceState& state, const Event& last,
                                          const Event& next) {
    std::vector<OfferedAnswer> answers;
    for (const Option& option : next.focus.options)
        answers.push_back({OptionId(answers.size()), option.text});
    if (!answers.empty())
        return answers;
    const StepMoment moment{stage, state, last};
    const Notation& notation = stage.method().notation(state);
    for (const Answer& place : placesInQuestion(stage, state, last, next, questionBefore(stage, next).value())) {
        const auto* link = std::get_if<LinkId>(&place);
        std::string note =
            link ? notation.arcLabel(moment, {*link, true}) : notation.nodeNote(moment, std::get<VertexId>(place));
        std::replace(note.begin(), note.end(), '\n', ' ');
        std::string name = link ? stage.name(*link) : stage.name(std::get<VertexId>(place));
        answers.push_back({place, name.append(note.empty() ? "" : ": ").append(note)});
    }
    return answers;
}

Verdict judge(const Stage& stage, const TraceState& state, const Event& next, const Answer& answer) {
    const std::optional<Question> question = questionBefore(stage, next);
    if (!question)
        return {false, "This step leaves nothing to choose."};
    const Answer meant = choiceMeant(next, answer);
    if (const std::vector<Option>& options = next.focus.options; !options.empty()) {
        const auto* option = std::get_if<OptionId>(&meant);
        if (!option || option->index() >= options.size())
            return {false, "That is none of the choices on offer."};
        return {options[option->index()].isAllowed, options[option->index()].reason};
    }
    const auto* vertex = std::get_if<VertexId>(&meant);
    const auto* link = std::get_if<LinkId>(&meant);
    if (question->asksForNode ? !vertex || vertex->index() >= stage.vertexCount()
                              : !link || link->index() >= stage.linkCount())
        return {false, question->asksForNode ? "The answer is a node." : "The answer is an arc."};
    return quizOf(stage, next)->judge({stage, state, next}, meant);
}

Answer choiceMeant(const Event& next, const Answer& answer) {
    const auto* link = std::get_if<LinkId>(&answer);
    const std::vector<Option>& options = next.focus.options;
    for (const bool allowed : {true, false})
        for (const OptionId id : Ids<OptionId>(link ? options.size() : 0))
            for (const Edge edge : options[id.index()].walk)
                if (edge.link() == *link && options[id.index()].isAllowed == allowed)
                    return id;
    return answer;
}

Answer choiceOf(const Question& question, const Event& event) {
    const Focus& focus = event.focus;
    if (focus.taken)
        return *focus.taken;
    if (question.asksForNode)
        return focus.vertex.value();
    return focus.leaving ? *focus.leaving : focus.edge.value().link();
}

} // namespace flowfront
