#pragma once

#include "app/ct/ct_marks.hpp"

namespace ablate::app {

/// Shows one, two or three linked panes, arranged to suit its shape. Of three, the first is the
/// largest.
class CtPanes final : public QWidget {
 public:
  CtPanes(const CtMarks& marks, const CtView::Handlers& handlers);

  void show_slices(const std::vector<CtView::Content>& contents, const CtLook& look);
  void update_marks();

  [[nodiscard]] const CtView& first() const { return *views_.front(); }
  [[nodiscard]] int index_of(const CtView& view) const;

 private:
  void resizeEvent(QResizeEvent* /*event*/) override { arrange(); }
  void arrange();

  std::array<CtView*, 3> views_{};
  std::size_t count_ = 0;
};

}  // namespace ablate::app
