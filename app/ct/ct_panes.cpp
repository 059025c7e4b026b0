#include "app/ct/ct_panes.hpp"

#include "engine/base/assign.hpp"

namespace ablate::app {
namespace {

/// Parts an area in two, side by side or one above the other.
std::pair<QRect, QRect> split(const QRect& area, bool is_beside, double share) {
  constexpr int gap = 2;
  const int first = qRound(share * (is_beside ? area.width() : area.height()));
  if (is_beside)
    return {QRect(area.topLeft(), QSize(first, area.height())),
            area.adjusted(first + gap, 0, 0, 0)};
  return {QRect(area.topLeft(), QSize(area.width(), first)), area.adjusted(0, first + gap, 0, 0)};
}

}  // namespace

CtPanes::CtPanes(const CtMarks& marks, const CtView::Handlers& handlers) {
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  for (CtView*& view : views_) {
    view = new MarkedCtView(marks, handlers);
    view->setParent(this);
    view->setObjectName(QString("ct_pane_%1").arg(index_of(*view) + 1));
  }
}

int CtPanes::index_of(const CtView& view) const {
  return static_cast<int>(std::ranges::find(views_, &view) - views_.begin());
}

void CtPanes::show_slices(const std::vector<CtView::Content>& contents, const CtLook& look) {
  for (std::size_t index = 0; index < views_.size(); ++index) {
    views_.at(index)->show_slice(index < contents.size() ? contents[index] : CtView::Content(),
                                 look);
    views_.at(index)->setVisible(index < contents.size());
  }
  if (assign_if_changed(count_, contents.size())) arrange();
}

void CtPanes::update_marks() {
  for (CtView* view : views_) view->update();
}

void CtPanes::arrange() {
  if (count_ < 2) return views_[0]->setGeometry(rect());
  const bool is_wide = width() > (count_ == 2 ? 1.0 : 1.3) * height();
  const auto [main, rest] = split(rect(), is_wide, count_ == 2 ? 0.5 : 0.64);
  views_[0]->setGeometry(main);
  if (count_ == 2) return views_[1]->setGeometry(rest);
  const auto [second, third] = split(rest, !is_wide, 0.5);
  views_[1]->setGeometry(second);
  views_[2]->setGeometry(third);
}

}  // namespace ablate::app
