#pragma once

#include <QBoxLayout>

#include "app/window/pages.hpp"

namespace ablate::app {

/// Arranges the 3D view and the pages: any two side by side, one alone, or a page on a second
/// screen.
class Screens final : public QObject {
 public:
  /// The parts of the window that it shows, hides and sizes.
  struct Frame {
    QBoxLayout* row = nullptr;  ///< Holds `view_column`, and then the pages.
    QBoxLayout* view_column = nullptr;
    QWidget* viewport = nullptr;
    QWidget* view_bar = nullptr;
  };

  Screens(Session& session, Pages& pages, const Frame& frame, QMenu* menu);
  ~Screens() override;
  Screens(const Screens&) = delete;
  Screens& operator=(const Screens&) = delete;

  void refresh();

 private:
  /// Where the present page stands.
  enum class Layout : std::uint8_t { beside_3d, beside_ultrasound, alone, second_screen };

  bool eventFilter(QObject* watched, QEvent* event) override;
  void arrange(Layout layout);
  void lend(QWidget* page, QWidget& place);

  Session& session_;
  Pages& pages_;
  Frame frame_;
  Layout layout_ = Layout::beside_3d;
  QComboBox* choice_;
  std::vector<QAction*> actions_;  ///< One for each layout.
  QWidget left_;
  QWidget* monitor_;  ///< A window of its own.
  QWidget* lent_ = nullptr;
};

}  // namespace ablate::app
