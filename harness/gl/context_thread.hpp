// A thread on which one context stays current.
#pragma once

#include <condition_variable>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

class ContextThread {
 public:
  /// The context must not be current on any other thread. Throws NoContext.
  explicit ContextThread(Context& context);
  ~ContextThread();
  ContextThread(const ContextThread&) = delete;
  ContextThread& operator=(const ContextThread&) = delete;

  /// Waits for it to end. Its exceptions pass through.
  void run(const std::function<void()>& work);

 private:
  void serve();
  void stop();

  Context& context_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::packaged_task<void()> task_;
  bool is_stopping_ = false;
  std::thread thread_;  // last, so that it finds the rest ready
};

}  // namespace lightcts::harness
