#pragma once

#include <QWidget>
#include <vector>

namespace ablate::app {

/// A row of controls that breaks into rows of about equal length when it is too narrow, and
/// stretches each to fill it.
class WrappingRow final : public QWidget {
 public:
  /// In a grid, every row is stretched as much as the longest, so that controls of one width line
  /// up.
  explicit WrappingRow(bool is_grid = false) : is_grid_(is_grid) { setObjectName("console_row"); }

  void add(QWidget* control);

 private:
  using Row = std::vector<QWidget*>;

  bool event(QEvent* event) override;
  [[nodiscard]] std::vector<Row> rows_within(int limit) const;
  void arrange();

  bool is_grid_;
  Row controls_;
};

}  // namespace ablate::app
