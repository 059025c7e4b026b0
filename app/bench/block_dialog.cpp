#include "app/bench/block_dialog.hpp"

#include <QDialog>
#include <QLabel>
#include <QVBoxLayout>

#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/widgets/form.hpp"
#include "engine/base/text.hpp"
#include "engine/io/scenario/tissue_table.hpp"

namespace ablate::app {

std::optional<CaseSource> ask_for_block(QWidget* parent) {
  Draft draft(
      "format = 2\ntitle = 'A block'\nduration_s = 60\nanatomy = { block_mm = [20, 20, 20], cells "
      "= [20, 20, 20] }");
  QDialog dialog(parent);
  dialog.setObjectName("block");
  dialog.setWindowTitle(Tr::tr("New block mesh"));
  QLabel* counts = make_label("", "fact");
  const auto count = [&] {
    const Vec3 cells = draft.get<Vec3>("anatomy.cells", {});
    counts->setText(Tr::tr("%L1 nodes, %L2 tetrahedra")
                        .arg((cells.x + 1) * (cells.y + 1) * (cells.z + 1), 0, 'f', 0)
                        .arg(6 * cells.x * cells.y * cells.z, 0, 'f', 0));
  };
  count();
  auto* form = new Form(draft, count);
  form->add_point("anatomy.block_mm", Tr::tr("Size, mm"), {0.01, 1000});
  form->add_point("anatomy.cells", Tr::tr("Cells"), {1, 1000}, 0);
  form->add_choice("anatomy.tissue", Tr::tr("Tissue"), names_of(built_in_tissues()));
  form->add_row("", counts);
  auto* column = new QVBoxLayout(&dialog);
  column->addWidget(form);
  column->addWidget(make_ok_and_cancel(dialog));
  if (dialog.exec() != QDialog::Accepted) return std::nullopt;
  return CaseSource{"block", draft.text()};
}

}  // namespace ablate::app
