// A point in the layer's work at which behaviours may change what happens.
#pragma once

#include <functional>
#include <utility>
#include <vector>

namespace lightcts::layer {

template <typename Event>
class Hook {
 public:
  using Bend = std::function<void(Event&)>;

  void add(Bend bend) { bends_.push_back(std::move(bend)); }
  void operator()(Event& event) const {
    for (const Bend& bend : bends_) bend(event);
  }

 private:
  std::vector<Bend> bends_;
};

}  // namespace lightcts::layer
