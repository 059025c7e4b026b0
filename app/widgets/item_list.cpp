#include "app/widgets/item_list.hpp"

#include <fmt/format.h>

#include <QPushButton>

#include "app/machine/qt_text.hpp"

namespace ablate::app {

ItemList::ItemList(Draft& draft, Kind kind, Form::Changed changed)
    : draft_(draft), kind_(std::move(kind)), changed_(std::move(changed)), list_(new QListWidget) {
  auto* add_button = new QPushButton(Tr::tr("Add"));
  auto* remove_button = new QPushButton(Tr::tr("Remove"));
  add_button->setObjectName("add_" + to_qt(kind_.key));
  connect(add_button, &QPushButton::clicked, this, [this] { add(); });
  connect(remove_button, &QPushButton::clicked, this, [this] {
    if (chosen().empty()) return;
    draft_.erase(fmt::format("{}.{}", kind_.key, list_->currentRow()));
    relist();
    rebuild_form();
    changed_();
  });
  connect(list_, &QListWidget::currentRowChanged, this, [this] { rebuild_form(); });
  list_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
  list_->setMinimumHeight(64);
  list_->setAccessibleName(Tr::tr("Entries"));
  auto* buttons = new QVBoxLayout;
  std::vector all{add_button, remove_button};
  for (const int by : kind_.is_sequence ? std::vector{-1, 1} : std::vector<int>()) {
    all.push_back(new QPushButton(by < 0 ? Tr::tr("Earlier") : Tr::tr("Later")));
    all.back()->setObjectName(all.back()->text());
    connect(all.back(), &QPushButton::clicked, this, [this, by] { move(by); });
  }
  for (QPushButton* button : all) {
    button->setAutoDefault(false);
    buttons->addWidget(button);
  }
  buttons->addStretch();
  auto* row = new QHBoxLayout;
  row->addWidget(list_);
  row->addLayout(buttons);
  auto* column =
      new QBoxLayout(kind_.is_sequence ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom, this);
  column->setContentsMargins({});
  column->addLayout(row, 1);
  relist();
  rebuild_form();
}

std::string ItemList::chosen() const {
  return list_->currentRow() < 0 ? "" : fmt::format("{}.{}.", kind_.key, list_->currentRow());
}

void ItemList::add() {
  kind_.fill(draft_.append(kind_.key));
  relist();
  list_->setCurrentRow(list_->count() - 1);
  rebuild_form();
  changed_();
}

void ItemList::move(int by) {
  const int row = list_->currentRow();
  if (row < 0 || row + by < 0 || row + by >= list_->count()) return;
  draft_.exchange(kind_.key, row, row + by);
  list_->setCurrentRow(row + by);
  changed_();
}

void ItemList::relist() {
  const QSignalBlocker quiet(list_);
  const int row = std::max(list_->currentRow(), 0);
  list_->clear();
  for (std::size_t index = 0; index < draft_.count(kind_.key); ++index) {
    list_->addItem(kind_.describe(fmt::format("{}.{}.", kind_.key, index)));
  }
  list_->setCurrentRow(std::min(row, list_->count() - 1));
}

void ItemList::rebuild_form() {
  relist();
  if (form_ != nullptr) {
    form_->setParent(nullptr);
    form_->deleteLater();  // The caller may be one of the form's own controls.
  }
  form_ = new Form(draft_, [this] {
    relist();
    changed_();
  });
  if (!chosen().empty()) kind_.add_rows(chosen(), *form_);
  layout()->addWidget(form_);
}

}  // namespace ablate::app
