#pragma once

#include <QPainter>
#include <QPdfWriter>

#include "app/export/chart.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate::app {

/// Lays out blocks from the top of the page down, starting new pages as needed.
class Sheet {
 public:
  using Pictures = std::vector<std::pair<QImage, QString>>;

  explicit Sheet(QPdfWriter& writer) : writer_(writer), painter_(&writer) { draw_footer(); }

  /// Adds rich text, scaled down if it is taller than `max_height`.
  void add_text(const QString& html, double max_height);
  /// Adds a row of up to three square pictures.
  void add_pictures(const Pictures& pictures);
  void add_chart(const Chart& chart);
  /// Adds a box for the instructor's comment, and lines for a name, a date and a signature.
  void add_signature_block();

 private:
  [[nodiscard]] double width() const { return writer_.width(); }
  void draw_footer();
  /// Reserves vertical space, on a new page if necessary, and returns the y of its top.
  double reserve(double height);

  QPdfWriter& writer_;
  QPainter painter_;
  double top_ = 0;
};

/// Writes A4 pages that `fill` lays out. The file is written whole or not at all.
void write_pdf(const Path& path, const QString& title, const std::function<void(Sheet&)>& fill);

/// Returns the text as one paragraph of HTML, elided to `max_width`.
[[nodiscard]] QString elided_html(const std::string& text, int pixels, int max_width);

}  // namespace ablate::app
