#pragma once

#include <QDialog>
#include <QLabel>
#include <QTimer>
#include <QTreeWidget>

#include "app/widgets/job.hpp"
#include "engine/replay/class_results.hpp"

namespace ablate::app {

/// Lists a folder's recordings with their sizes, and prunes those that are selected.
class RecordingsDialog final : public QDialog {
 public:
  RecordingsDialog(QWidget* parent, Path folder, std::vector<Attempt> attempts,
                   const std::function<void(const Path&)>& open);

 private:
  void fill();
  void ask_to_prune();
  void prune(std::vector<Path> files);
  void poll();

  Path folder_;
  std::vector<Attempt> attempts_;  ///< The newest first, as the rows are.
  QTreeWidget* table_ = new QTreeWidget;
  QLabel* total_;
  std::unique_ptr<Job> job_;
  QTimer timer_;
};

}  // namespace ablate::app
