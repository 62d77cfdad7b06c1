#include "solver/engine/integer_program.h"

#include "solver/engine/glpk_session.h"
#include "solver/model/stop.h"

#include <cmath>
#include <future>
#include <memory>

namespace flowfront::engine {
namespace {

using Clock = std::chrono::steady_clock;
using Verdict = BoxAnswer::Verdict;

/// GLPK's tolerances are about 10^-7; below this, they cannot hide a difference of one step.
constexpr Wide kLargestTrusted = 2'000'000;

class BoxProgram {
public:
    BoxProgram(const Neighbourhood& near, const Totals& corner, Wide excess, Clock::time_point deadline,
               std::stop_token stop)
        : near_(near), corner_(corner), deadline_(deadline), stop_(std::move(stop)),
          program_(glp_create_prob(), glp_delete_prob) {
        glp_add_rows(program_.get(), static_cast<int>(near.vertexCount()));
        for (int row = 1; row <= static_cast<int>(near.vertexCount()); ++row)
            glp_set_row_bnds(program_.get(), row, GLP_FX, 0, 0);
        for (const NearLink& link : near.links) {
            const int column = addColumn(-link.fall, link.rise);
            if (link.tail != link.head) {
                set(static_cast<int>(link.tail) + 1, column, 1);
                set(static_cast<int>(link.head) + 1, column, -1);
            }
        }
        addClasses(excess);
        glp_load_matrix(program_.get(), static_cast<int>(values_.size()) - 1, rows_.data(), columns_.data(),
                        values_.data());
    }

    BoxAnswer solve() {
        for (const bool wholeFlows : {false, true}) {
            for (int column = 1; wholeFlows && column <= static_cast<int>(near_.links.size()); ++column)
                glp_set_col_kind(program_.get(), column, GLP_IV);
            const Verdict verdict = optimise();
            if (verdict != Verdict::Found)
                return {verdict};
            if (BoxAnswer answer = checkedAnswer(); answer.verdict == Verdict::Found)
                return answer;
        }
        return {};
    }

private:
    int addColumn(Amount least, Amount most) {
        const int column = glp_add_cols(program_.get(), 1);
        const int kind = isUnlimited(most) ? GLP_LO : least == most ? GLP_FX : GLP_DB;
        glp_set_col_bnds(program_.get(), column, kind, static_cast<double>(least), static_cast<double>(most));
        return column;
    }
    int addRow(int kind, Wide bound) {
        const int row = glp_add_rows(program_.get(), 1);
        glp_set_row_bnds(program_.get(), row, kind, static_cast<double>(bound), static_cast<double>(bound));
        return row;
    }
    void set(int row, int column, Wide value) {
        rows_.push_back(row);
        columns_.push_back(column);
        values_.push_back(static_cast<double>(value));
    }

    void addClasses(Wide excess) {
        const int first = addRow(GLP_UP, corner_.first), second = addRow(GLP_UP, corner_.second);
        for (std::size_t index = 0; index < near_.variableCount;) {
            const NearLink& link = near_.links[index];
            const int sum = addRow(GLP_FX, 0);
            for (; index < near_.variableCount && near_.links[index].cost == link.cost; ++index)
                set(sum, static_cast<int>(index) + 1, 1);
            const int column =
                addColumn(0, link.excess > 0 ? static_cast<Amount>(std::min<Wide>(excess / link.excess, kUnlimited))
                                             : kUnlimited);
            glp_set_col_kind(program_.get(), column, GLP_IV);
            glp_set_obj_coef(program_.get(), column,
                             static_cast<double>(link.excess) / static_cast<double>(excess + 1));
            set(sum, column, -1);
            set(first, column, link.cost.first);
            set(second, column, link.cost.second);
        }
    }

    bool mustEnd() const { return stop_.stop_requested() || Clock::now() > deadline_; }

    Verdict optimise() {
        glp_smcp simplex;
        glp_init_smcp(&simplex);
        simplex.meth = GLP_DUALP;
        simplex.tm_lim = 40; // In milliseconds; it carries on from its basis, so a stop is seen soon.
        int code = GLP_ETMLIM;
        while (code == GLP_ETMLIM && !mustEnd())
            code = glp_simplex(program_.get(), &simplex);
        if (code != 0 || glp_get_status(program_.get()) != GLP_OPT)
            return code == 0 && glp_get_status(program_.get()) == GLP_NOFEAS ? Verdict::Empty : Verdict::Unknown;

        glp_iocp branching;
        glp_init_iocp(&branching);
        branching.cb_info = this;
        branching.cb_func = [](glp_tree* tree, void* self) {
            if (static_cast<BoxProgram*>(self)->mustEnd())
                glp_ios_terminate(tree);
        };
        code = glp_intopt(program_.get(), &branching);
        const int status = glp_mip_status(program_.get());
        if (status == GLP_OPT || status == GLP_FEAS)
            return Verdict::Found;
        return code == 0 && status == GLP_NOFEAS ? Verdict::Empty : Verdict::Unknown;
    }

    BoxAnswer checkedAnswer() const {
        BoxAnswer answer{Verdict::Found};
        std::vector<Wide> balance(near_.vertexCount());
        int column = 0;
        for (const NearLink& link : near_.links) {
            const Amount rise = std::llround(glp_mip_col_val(program_.get(), ++column));
            if (rise > link.rise || rise < -link.fall)
                return {};
            balance[link.tail] += rise;
            balance[link.head] -= rise;
            answer.offset += times(link.cost, rise);
            if (rise != 0)
                answer.changes.push_back({link.origin.link(), link.origin.forward() ? rise : -rise});
        }
        const bool balanced = std::all_of(balance.begin(), balance.end(), [](Wide sum) { return sum == 0; });
        return balanced && answer.offset.first <= corner_.first && answer.offset.second <= corner_.second ? answer
                                                                                                          : BoxAnswer{};
    }

    const Neighbourhood& near_;
    Totals corner_;
    Clock::time_point deadline_;
    std::stop_token stop_;
    GlpkSession session_;
    std::unique_ptr<glp_prob, void (*)(glp_prob*)> program_;
    std::vector<int> rows_{0}; // GLPK counts from 1.
    std::vector<int> columns_{0};
    std::vector<double> values_{0};
};

/// GLPK cannot be interrupted within one node of its search, which in a large program outlasts the time that a stop
/// may take. So that runs on a thread which owns all its data, and is left to wind up by itself after a stop.
BoxAnswer solvePromptly(Neighbourhood near, const Totals& corner, Wide excess, Clock::time_point deadline,
                        const std::stop_token& stop) {
    if (near.links.size() < 1500)
        return BoxProgram(near, corner, excess, deadline, stop).solve();
    std::packaged_task<BoxAnswer()> task(
        [=, own = std::move(near)] { return BoxProgram(own, corner, excess, deadline, stop).solve(); });
    std::future<BoxAnswer> answer = task.get_future();
    std::thread(std::move(task)).detach();
    while (answer.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready)
        throwIfStopped(stop);
    return answer.get();
}

} // namespace

BoxAnswer searchBox(const Neighbourhood& whole, const Totals& corner, Wide excess, std::chrono::milliseconds time,
                    const std::stop_token& stop) {
    Neighbourhood near = whole.within(excess);
    if (near.variableCount == 0)
        return {Verdict::Empty};
    // In whole steps, a network in cents is as easy as one in euros.
    const CostPair step = near.step();
    const Totals unit{std::max<Cost>(step.first, 1), std::max<Cost>(step.second, 1)};
    const auto floorDivide = [](Wide value, Wide by) { return value / by - (value % by < 0 ? 1 : 0); };
    const Totals box{floorDivide(corner.first, unit.first), floorDivide(corner.second, unit.second)};
    Wide largest = std::max(magnitude(box.first), magnitude(box.second));
    for (NearLink& link : near.links) {
        link.cost = {link.cost.first / static_cast<Cost>(unit.first),
                     link.cost.second / static_cast<Cost>(unit.second)};
        largest = std::max({largest, magnitude(link.cost.first), magnitude(link.cost.second)});
    }
    if (largest > kLargestTrusted)
        return {};
    BoxAnswer answer = solvePromptly(std::move(near), box, excess, Clock::now() + time, stop);
    throwIfStopped(stop);
    answer.offset = {answer.offset.first * unit.first, answer.offset.second * unit.second};
    return answer;
}

} // namespace flowfront::engine
