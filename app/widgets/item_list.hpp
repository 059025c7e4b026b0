#pragma once

#include <QListWidget>

#include "app/widgets/form.hpp"

namespace ablate::app {

/// One of a draft's arrays of tables: a list with Add and Remove, and a form for the chosen one.
class ItemList final : public QWidget {
 public:
  /// Each is given a table's path, with a dot at its end.
  struct Kind {
    std::string key;
    std::function<void(const std::string&)> fill;  ///< A new one.
    std::function<QString(const std::string&)> describe;
    std::function<void(const std::string&, Form&)> add_rows;
  };

  ItemList(Draft& draft, Kind kind, Form::Changed changed);

  /// Empty if there is none.
  [[nodiscard]] std::string chosen() const;
  void add();
  /// After the chosen table has been changed from elsewhere.
  void rebuild_form();

 private:
  void relist();

  Draft& draft_;
  Kind kind_;
  Form::Changed changed_;
  QListWidget* list_;
  Form* form_ = nullptr;
};

}  // namespace ablate::app
