#pragma once

#include <QBoxLayout>
#include <QLineEdit>
#include <QTabWidget>
#include <QTextBrowser>

#include "app/care/care_page.hpp"
#include "app/ct/ct_page.hpp"
#include "app/ultrasound/ultrasound_page.hpp"

namespace ablate::app {

/// The tabs beside the 3D view: case sheet, ultrasound, CT and patient. The sheet has the buttons
/// that begin an attempt.
class Pages final : public QTabWidget {
 public:
  Pages(Session& session, Aiming& aiming, const Machine& machine, const Menus& menus,
        const std::function<void()>& begin_exam);

  /// The sheet asks for a name while the trainee has none.
  void on_name(const std::function<void(const QString&)>& take);
  /// Adds the bench's pages, and shows them if the case is a bench.
  void add_bench(QWidget* views, QWidget* setup, QMenu* menu);
  /// Call every few milliseconds.
  void advance();
  void refresh();
  [[nodiscard]] bool shows_sheet() const { return isVisible() && currentWidget() == sheet_; }
  /// Returns null if the case has no ultrasound.
  [[nodiscard]] QWidget* ultrasound() const { return ultrasound_; }
  [[nodiscard]] QWidget* ct() const { return ct_; }
  /// Shows the page, wherever it is.
  void open(QWidget* page);
  void show_equipment();
  /// Takes a page out of the tabs, so that it can be shown elsewhere until it is taken back.
  void lend(QWidget* page);
  void take_back(QWidget* page);

 private:
  [[nodiscard]] QWidget* make_sheet(QMenu* menu, const std::function<void()>& begin_exam);
  void add_page(QWidget* page, QMenu* menu, const ActionText& text);
  void open_images();
  void fill_sheet();

  Session& session_;
  std::vector<QWidget*> pages_;  ///< In the order of their tabs, with those that are lent.
  QWidget* sheet_ = nullptr;
  QTextBrowser* text_ = new QTextBrowser;
  QTextBrowser* lesson_ = new QTextBrowser;
  QBoxLayout* reading_ = new QBoxLayout(QBoxLayout::TopToBottom);
  QLineEdit* name_ = new QLineEdit;
  CtView* planning_ = new CtView;
  UltrasoundPage* ultrasound_ = nullptr;
  CtPage* ct_ = nullptr;
  CarePage* care_ = nullptr;
  QAction* practice_ = nullptr;
  QAction* exam_ = nullptr;
  std::optional<bool> shows_anatomy_;
};

}  // namespace ablate::app
