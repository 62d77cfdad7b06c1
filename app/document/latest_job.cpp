#include "app/document/latest_job.h"

namespace flowfront::app {

LatestJob::~LatestJob() {
    cancel();
    pool_.waitForDone();
}

void LatestJob::cancel() {
    stop();
    pool_.clear();
    ++generation_;
}

void LatestJob::start(Work work) {
    cancel();
    stop_ = {};
    const Post post = [this, generation = generation_](std::function<void()> act) {
        QMetaObject::invokeMethod(
            &receiver_,
            [this, generation, act = std::move(act)] {
                if (generation == generation_)
                    act();
            },
            Qt::QueuedConnection);
    };
    pool_.start([work = std::move(work), post, stop = stop_.get_token()] { work(post, stop); });
}

} // namespace flowfront::app
