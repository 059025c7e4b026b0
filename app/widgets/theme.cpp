#include "app/widgets/theme.hpp"

#include <QApplication>
#include <QIcon>
#include <QPalette>

#include "app/export/plain_font.hpp"
#include "app/machine/bundle.hpp"
#include "engine/base/embedded.hpp"

namespace ablate::app {
namespace {

constexpr const char* style_sheet = R"(
QToolBar { border: none; border-bottom: 1px solid #2a323d; padding: 5px 8px; spacing: 6px; }
QToolBar::separator { background: #2a323d; width: 1px; margin: 3px 6px; }
QMainWindow::separator { background: #2a323d; width: 1px; height: 1px; }
QStatusBar { border-top: 1px solid #2a323d; }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
QStatusBar::item { border: none; }
QStatusBar QLabel { padding: 0 8px; }
QLabel#machine { color: #8e9bab; font-size: 12px; }
QLabel#cursor { color: #ffd58a; }
QToolTip { background: #232b35; color: #dfe6ee; border: 1px solid #3a4553; padding: 4px; }
QToolButton { background: #232b35; border: 1px solid #323c49; border-radius: 4px; padding: 4px 8px; }
QToolButton:hover { background: #2d3744; }
QToolButton:checked { background: #17494d; border-color: #2fb5b8; }
QToolButton:disabled { background: #191f27; border-color: #232b35; color: #566170; }
QToolButton#qt_toolbar_ext_button { padding: 0; }
QToolButton#start { background: #1e8f6b; border: none; color: white; font-size: 16px;
                    font-weight: 600; padding: 9px; }
QToolButton#start:hover { background: #25a67d; }
QToolButton#start:checked { background: #c8453c; }
QToolButton#start:disabled { background: #1c242d; color: #566170; }
QLabel#heading { color: #8e9bab; font-size: 11px; font-weight: 600; }
QLabel#caption { color: #8e9bab; }
QLabel#knob { color: #aeb9c6; font-size: 11px; }
QLabel#ct_facts { color: #aeb9c6; font-size: 12px; }
QWidget#console_row QToolButton { padding: 3px 1px; font-size: 12px; }
QLabel#knob:disabled { color: #566170; }
QLabel#hint { background: #11222a; border-top: 1px solid #1d4449; padding: 0 14px;
              font-size: 14px; }
QLabel#hint[is_warning="true"] { background: #33260f; border-color: #7a5a1c; color: #ffd58a; }
QTableWidget#pairs { background: #0c0f13; border: 1px solid #232b35; font-size: 11px; }
QTableWidget#pairs::indicator { width: 9px; height: 9px; border: 1px solid #8e9bab; border-radius: 2px; }
QTableWidget#pairs::indicator:checked { background: #2fb5b8; border-color: #2fb5b8; }
QTableWidget#pairs QHeaderView::section { background: #0c0f13; border: none; color: #8e9bab;
                                          font-size: 11px; padding: 2px 0; }
QFrame#readout { background: #0c0f13; border: 1px solid #232b35; border-radius: 6px; }
QFrame#readout QLabel#value { font-size: 30px; font-weight: 500; }
QToolBar#patient { border-top: 1px solid #2a323d; border-bottom: none; }
QToolButton#begin { background: #1e8f6b; border: none; color: white; font-weight: 600; padding: 8px; }
QToolButton#begin:disabled { background: #1c242d; color: #566170; }
QToolButton#mend { background: #c8453c; border: none; color: white; font-weight: 600; }
QToolButton#begin_exam { padding: 7px; }
QLabel#notice { color: #8e9bab; font-size: 11px; padding: 2px 14px 8px 14px; }
QLabel#vitals, QLabel#lamp { color: #4fd6a0; }
QLabel#lamp:disabled { color: #8e9bab; }
QLabel#vitals[is_warning="true"], QLabel#lamp[is_warning="true"] { color: #ff7a6e; font-weight: 600; }
QProgressBar { background: #0c0f13; border: none; border-radius: 3px; max-height: 8px;
               qproperty-textVisible: false; }
QProgressBar::chunk { background: #2fb5b8; border-radius: 3px; }
QTabWidget::pane { border: none; }
QTabBar::tab { color: #8e9bab; padding: 7px 14px; border-bottom: 2px solid transparent; }
QTabBar::tab:selected { color: #dfe6ee; border-bottom-color: #2fb5b8; }
QTabBar::tab:disabled { color: #46505d; }
QTextBrowser { background: #151a21; border: none; }
QWidget#debrief_bar { border-bottom: 1px solid #2a323d; }
QWidget#debrief_bar QToolButton { padding: 6px 14px; }
QLabel#debrief_title, QLabel#page_title { font-size: 15px; font-weight: 600; }
QTreeWidget#manual_contents { background: #151a21; border: none; }
QTreeWidget#class_attempts::item, QTreeWidget#manual_contents::item { padding: 3px 6px; }
QCheckBox::indicator:focus { border-color: #dfe6ee; }
QLabel#title { font-size: 26px; font-weight: 600; }
QLabel#verdict, QLabel#remarks { color: #8e9bab; }
QLabel#verdict[is_warning="true"], QLabel#remarks[is_warning="true"] { color: #ffd58a; }
QWidget#start_page QListWidget { background: #151a21; padding-top: 10px; }
QWidget#start_page QListWidget::item:hover { background: #232b35; border-radius: 4px; }
QLineEdit, QPlainTextEdit { background: #0c0f13; border: 1px solid #323c49; border-radius: 3px; padding: 2px 4px; }
QLineEdit:focus, QPlainTextEdit:focus { border-color: #2fb5b8; }
QAbstractSpinBox QLineEdit { border: none; padding: 0; }
QCheckBox::indicator { width: 12px; height: 12px; background: #0c0f13; border: 1px solid #566170; border-radius: 3px; }
QCheckBox::indicator:checked { background: #2fb5b8; border-color: #2fb5b8; }
QWidget#feedback_bar { background: #11222a; border-top: 1px solid #1d4449; }
QLabel#trend { color: #ffb84d; font-weight: 600; }
QLabel#trend[is_warning="true"] { color: #6cc4ff; }
QLabel#finding[is_warning="true"] { color: #ffd58a; font-weight: 600; }
QLabel#care_notes { color: #8e9bab; }
QToolButton#repair:enabled, QToolButton#mark_tumour { border-color: #2fb5b8; }
QFrame#next_card { background: #11222a; border: 1px solid #1d4449; border-radius: 6px; }
QLabel#next_title { font-size: 18px; font-weight: 600; }
QPushButton#next_unit { background: #1e8f6b; border: none; border-radius: 4px; color: white;
                        font-size: 15px; font-weight: 600; padding: 10px 34px; }
QPushButton#next_unit:hover, QPushButton#next_unit:focus { background: #25a67d; }
QScrollArea#side { border: none; border-left: 1px solid #2a323d; }
)";

}  // namespace

void apply_theme() {
  QApplication::setOrganizationName("ablate");
  QApplication::setApplicationName("ablate");
  QApplication::setDesktopFileName("ablate");
  const std::string_view icon = embedded_assets().at("icon.svg");
  QApplication::setWindowIcon(
      QPixmap::fromImage(QImage::fromData(QByteArray(icon.data(), static_cast<int>(icon.size())))));
  QApplication::setStyle("Fusion");
  load_bundled_fonts();
  QApplication::setFont(plain_font(13));

  QPalette palette(QColor(0x171d25), QColor(colour::panel));
  for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
    palette.setColor(role, colour::text);
    palette.setColor(QPalette::Disabled, role, 0x7b8796);
  }
  palette.setColor(QPalette::Base, colour::well);
  palette.setColor(QPalette::Highlight, colour::accent);
  palette.setColor(QPalette::HighlightedText, colour::well);
  palette.setColor(QPalette::PlaceholderText, 0x66717f);
  QApplication::setPalette(palette);
  qApp->setStyleSheet(style_sheet);
}

}  // namespace ablate::app
