#pragma once

#include <QObject>
#include <QThreadPool>

#include <functional>
#include <stop_token>

namespace flowfront::app {

/// Work off the GUI thread of which only the latest matters: starting more stops what runs, and drops its reports.
/// One job runs at a time, so jobs may share state without a lock.
class LatestJob {
public:
    /// Queues a function for the GUI thread. It is dropped if the job has been replaced or cancelled by then.
    using Post = std::function<void(std::function<void()>)>;
    using Work = std::function<void(const Post&, const std::stop_token&)>;

    LatestJob() { pool_.setMaxThreadCount(1); }
    ~LatestJob();

    void start(Work work);
    /// Asks the running job to stop. What it posts while it ends, such as a partial result, is still delivered.
    void stop() { stop_.request_stop(); }
    /// Asks the running job to stop, and drops whatever it has posted or will post.
    void cancel();

private:
    QObject receiver_;
    std::uint64_t generation_ = 0;
    std::stop_source stop_;
    QThreadPool pool_;
};

/// Shares something so large that freeing it would hold up the window, and frees it on another thread.
template <class Large>
std::shared_ptr<const Large> sharedLarge(Large value) {
    return {new Large(std::move(value)), [](const Large* done) {
                if (QThreadPool* pool = QThreadPool::globalInstance())
                    pool->start([done] { delete done; });
                else
                    delete done;
            }};
}

} // namespace flowfront::app
