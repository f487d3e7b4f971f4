#include "harness/gl/context_thread.hpp"

#include <utility>

namespace lightcts::harness {

ContextThread::ContextThread(Context& context) : context_(context), thread_([this] { serve(); }) {
  try {
    run([this] { context_.make_current(); });
  } catch (...) {
    stop();
    throw;
  }
}

ContextThread::~ContextThread() { stop(); }

void ContextThread::run(const std::function<void()>& work) {
  std::future<void> done;
  {
    const std::scoped_lock lock(mutex_);
    task_ = std::packaged_task<void()>(work);
    done = task_.get_future();
  }
  wake_.notify_one();
  done.get();
}

void ContextThread::serve() {
  std::unique_lock lock(mutex_);
  for (;;) {
    wake_.wait(lock, [this] { return task_.valid() || is_stopping_; });
    if (is_stopping_) return context_.release();
    std::exchange(task_, {})();
  }
}

void ContextThread::stop() {
  {
    const std::scoped_lock lock(mutex_);
    is_stopping_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

}  // namespace lightcts::harness
