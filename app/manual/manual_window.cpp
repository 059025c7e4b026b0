#include "app/manual/manual_window.hpp"

#include <QDialog>
#include <QGridLayout>
#include <QShortcut>
#include <QTimer>
#include <QTreeWidget>

#include "app/manual/manual_view.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"

namespace ablate::app {
namespace {

class ManualWindow final : public QDialog {
 public:
  ManualWindow(QWidget* parent, std::vector<ManualPage> pages)
      : QDialog(parent), pages_(std::move(pages)) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowFlags(Qt::Window);  // Lets the case come in front of it.
    setObjectName("manual");
    setWindowTitle(Tr::tr("Manual"));
    resize(1180, 800);
    list_contents();

    auto* grid = new QGridLayout(this);
    grid->addWidget(search_, 0, 0);
    grid->addWidget(contents_, 1, 0);
    grid->addWidget(view_, 0, 1, 2, 1);
    grid->setColumnStretch(1, 1);

    connect(contents_, &QTreeWidget::currentItemChanged, this, [this] { show_current({}); });
    // To mark every "e" of a long page would hold up the typing.
    typing_.setSingleShot(true);
    typing_.setInterval(300);
    connect(search_, &QLineEdit::textChanged, &typing_, qOverload<>(&QTimer::start));
    connect(&typing_, &QTimer::timeout, this, [this] { search(); });
    connect(view_, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) { follow(link); });
    connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, search_,
            qOverload<>(&QWidget::setFocus));
    contents_->setCurrentItem(items_.at(0));
    view_->setFocus();
  }

 private:
  void list_contents() {
    contents_->setObjectName("manual_contents");
    contents_->setAccessibleName(Tr::tr("Contents"));
    contents_->setHeaderHidden(true);
    contents_->setRootIsDecorated(false);
    contents_->setItemsExpandable(false);
    contents_->setIndentation(10);
    contents_->setFixedWidth(240);
    QTreeWidgetItem* group = nullptr;
    for (const ManualPage& page : pages_) {
      if (group == nullptr || group->text(0) != page.reader.toUpper()) {
        group = new QTreeWidgetItem(contents_, {page.reader.toUpper()});
        group->setFlags(Qt::ItemIsEnabled);
        group->setForeground(0, palette().brush(QPalette::Disabled, QPalette::Text));
      }
      items_.push_back(new QTreeWidgetItem(group, {page.title}));
    }
    contents_->expandAll();
  }

  void show_current(const QString& anchor) {
    const auto item = std::ranges::find(items_, contents_->currentItem());
    if (item == items_.end()) return;
    shown_ = item - items_.begin();
    view_->show_page(pages_[shown_], anchor);
    view_->mark(anchor.isEmpty() ? search_->text().simplified() : "");
  }

  /// The manual works offline, so a link that leaves it is only shown.
  void follow(const QUrl& link) {
    const QUrl file = pages_[shown_].file.resolved(link).adjusted(QUrl::RemoveFragment);
    const auto page = std::ranges::find(pages_, file, &ManualPage::file);
    if (page == pages_.end()) {
      show_message(this, windowTitle(),
                   Tr::tr("This link leads out of the manual, to %1").arg(link.toString()));
      return;
    }
    search_->clear();
    typing_.stop();
    search();
    const QSignalBlocker quiet(contents_);
    contents_->setCurrentItem(items_[page - pages_.begin()]);
    show_current(link.fragment());
  }

  /// Lists only the pages that have the words.
  void search() {
    const QString words = search_->text().simplified();
    for (std::size_t index = 0; index < pages_.size(); ++index)
      items_[index]->setHidden(
          !pages_[index].text.simplified().contains(words, Qt::CaseInsensitive));
    const auto first = std::ranges::find(items_, false, &QTreeWidgetItem::isHidden);
    if (items_[shown_]->isHidden() && first != items_.end()) contents_->setCurrentItem(*first);
    view_->mark(words);
  }

  std::vector<ManualPage> pages_;
  std::vector<QTreeWidgetItem*> items_;  ///< One for each page.
  std::size_t shown_ = 0;
  QTimer typing_;
  QLineEdit* search_ = make_line("manual_search", Tr::tr("Search"), Tr::tr("Search the manual"));
  QTreeWidget* contents_ = new QTreeWidget;
  ManualView* view_ = new ManualView;
};

}  // namespace

void show_manual(QWidget* parent) {
  attempt(parent, Tr::tr("The manual cannot be opened"), [&] {
    auto* window = parent->findChild<QDialog*>("manual");
    if (window == nullptr) window = new ManualWindow(parent, read_manual());
    window->show();
    window->raise();
    window->activateWindow();
  });
}

}  // namespace ablate::app
