#pragma once

#include <QLineEdit>
#include <QListWidget>
#include <future>

#include "app/machine/machine.hpp"
#include "engine/io/text_file.hpp"

namespace ablate::app {

/// Where the editor suggests saving, and the start page looks.
[[nodiscard]] Path own_scenarios_folder();
/// For the start page's list.
void remember_recent(const Path& file);

/// The trainee's name, and built-in, own and recent cases with their pictures.
class StartPage final : public QWidget {
 public:
  /// `actions` become buttons.
  StartPage(const Machine& machine, const QList<QAction*>& actions,
            const std::function<void(const std::string&)>& open);

  [[nodiscard]] QLineEdit& trainee() { return *trainee_; }
  /// Call often; it fills in the pictures one by one.
  void poll();

 private:
  void showEvent(QShowEvent* event) override;

  const Machine& machine_;
  QLineEdit* trainee_;
  std::array<QListWidget*, 3> lists_{};
  std::string drawing_;
  std::future<QImage> picture_;
};

}  // namespace ablate::app
