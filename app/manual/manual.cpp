#include "app/manual/manual.hpp"

#include <QDir>
#include <QRegularExpression>

#include "app/machine/bundle.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/error.hpp"

namespace ablate::app {

std::vector<ManualPage> read_manual() {
  const Path place = bundled("manual");
  if (place.empty()) throw InputError("share/ablate/manual is missing; install Ablate again");
  const QDir folder(name_of(place));
  const QRegularExpression row(R"(^\| \[(.*?)\]\((docs/.*?\.md)\))");
  const QRegularExpression comment("<!--.*?-->\n");
  std::vector<ManualPage> pages;
  QString reader;
  for (const QString& line : to_qt(read_text(to_path(folder.filePath("README.md")))).split('\n')) {
    if (line.startsWith('#')) reader = line.section(' ', 1);
    const QRegularExpressionMatch match = row.match(line);
    if (!match.hasMatch()) continue;
    const QString file = folder.filePath(match.captured(2));
    pages.push_back({reader, match.captured(1), QUrl::fromLocalFile(file),
                     to_qt(read_text(to_path(file))).remove(comment)});
  }
  return pages;
}

QString anchor_of(const QString& heading) {
  const QRegularExpression punctuation(R"([^\w -])",
                                       QRegularExpression::UseUnicodePropertiesOption);
  return heading.toLower().remove(punctuation).replace(' ', '-');
}

}  // namespace ablate::app
