#pragma once

#include <QTextBrowser>

#include "app/manual/manual.hpp"

namespace ablate::app {

/// Shows one page of the manual, set in the theme and with its pictures fitted to the width.
class ManualView final : public QTextBrowser {
 public:
  ManualView();

  /// Scrolls to the heading with that anchor, if one is given.
  void show_page(const ManualPage& page, const QString& anchor);
  /// Highlights each occurrence of the words, and scrolls to the first.
  void mark(const QString& words);

 private:
  void resizeEvent(QResizeEvent* event) override;
  void fit_pictures();

  QUrl file_;
};

}  // namespace ablate::app
