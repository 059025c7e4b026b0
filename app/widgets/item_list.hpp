#pragma once

#include <QListWidget>

#include "app/widgets/form.hpp"

namespace ablate::app {

/// Edits an array of tables in a draft: a list with Add and Remove, and a form for the selected
/// table.
class ItemList final : public QWidget {
 public:
  /// Describes the array. Each callback receives a table's path, with a trailing dot.
  struct Kind {
    std::string key;
    std::function<void(const std::string&)> fill;  ///< Initialises a new table.
    std::function<QString(const std::string&)> describe;
    std::function<void(const std::string&, Form&)> add_rows;
    bool is_sequence =
        false;  ///< If true, items can be moved, and the form stands beside the list.
  };

  ItemList(Draft& draft, Kind kind, Form::Changed changed);

  /// Returns the selected table's path with a trailing dot, or an empty string if nothing is
  /// selected.
  [[nodiscard]] std::string chosen() const;
  void add();
  /// Call after other code has changed the selected table.
  void rebuild_form();

 private:
  void relist();
  void move(int by);

  Draft& draft_;
  Kind kind_;
  Form::Changed changed_;
  QListWidget* list_;
  Form* form_ = nullptr;
};

}  // namespace ablate::app
