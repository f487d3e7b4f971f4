// Follows the reference through an experiment, and gathers the experiment's traits.
#pragma once

#include <set>

#include "harness/diagnosis/experiments/prediction.hpp"
#include "harness/diagnosis/traits/subjects.hpp"

namespace lightcts::harness::diagnosis {

class TraitCollector final : public reference::Witness {
 public:
  TraitCollector(const reference::Profile& profile, CheckKind check_kind)
      : profile_(profile), check_kind_(check_kind) {}

  /// Before the reference gets each action.
  void opens(const Surface& surface, const Capabilities& capabilities);
  void meets(const Action& action, bool is_last, bool is_compiling);

  void executes(const Call& call, const reference::State& state, reference::ErrorSet errors,
                bool from_list) override;
  std::size_t shades(const reference::Vec4& position, const reference::State& state) override;
  void assembles(const reference::Primitive& primitive, const reference::State& state,
                 std::optional<std::size_t> fed_back) override;

  /// Moves a read of an empty pixel to the primitive that has `drawn_after` others after it.
  void aim(Call& read, std::size_t drawn_after) const;

  void conclude(const reference::State& state, Prediction& prediction);

 private:
  /// A call that changed, or was meant to change, a subject.
  struct Setting {
    const Subject* subject;
    GLenum target;
    std::size_t draws_before;
    bool is_unusual;                                     // in how or where it is made
    std::shared_ptr<const reference::Matrix> modelview;  // for a position or a direction
  };

  void note_listed(const Call& call);
  void note_refusal(const Call& call, const reference::State& state, reference::ErrorSet errors);
  void note_query(const Call& call);
  void note_setting(const Call& call, const Subject& subject, const reference::State& state,
                    bool from_list);
  void note_geometry(const Call& call, const reference::State& state);
  std::vector<const DrawnPrimitive*> primitives_seen() const;
  Traits traits_of_settings(const reference::State& state, const DrawnPrimitive* seen) const;
  Traits traits_of_order(std::span<const DrawnPrimitive* const> seen) const;
  bool relies_on_leftovers() const;
  bool may_read(const Call& read, bool is_covered) const;

  const reference::Profile& profile_;
  CheckKind check_kind_;
  Traits traits_;
  bool is_defined_ = true;

  bool is_setting_up_ = false;
  bool is_last_ = false;
  bool is_compiling_ = false;
  Call last_;
  std::optional<Surface> surface_;
  Op previous_ = Op::Finish;
  std::bitset<reference::op_count> executed_;
  std::set<GLenum> enabled_;
  std::size_t lists_ = 0;
  std::size_t vertices_in_draw_ = 0;
  std::size_t listed_vertices_missing_ = 0;

  int refusals_ = 0;
  std::vector<Setting> settings_;
  std::size_t actions_ = 0;
  std::size_t draws_ = 0;
  std::size_t draw_action_ = 0;
  std::optional<std::size_t> first_draw_;  // that drew anything
  std::size_t draws_at_last_change_ = 0;
  std::vector<std::shared_ptr<const reference::State>> draw_states_;
  bool is_raster_position_ = false;
  bool has_material_for_no_vertex_ = false;
  std::vector<VertexInput> inputs_;
  std::vector<DrawnPrimitive> drawn_;
  std::size_t cleared_ = 0;  // of the drawn primitives
};

}  // namespace lightcts::harness::diagnosis
