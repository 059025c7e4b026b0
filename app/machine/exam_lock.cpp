#include "app/machine/exam_lock.hpp"

#include <fmt/format.h>

#include <QCryptographicHash>
#include <QRandomGenerator>
#include <QString>

#include "engine/base/error.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/files/user_folders.hpp"

namespace ablate::app {
namespace {

constexpr std::size_t salt_length = 16;

Path lock_file() {
  return user_data_folder() / "exam-lock";
}

/// Returns the salt followed by the hash, whose many rounds make each guess slow.
std::string record_of(const std::string& salt, const std::string& pin) {
  constexpr int rounds = 300'000;
  QByteArray hash = QByteArray::fromStdString(salt + pin);
  for (int round = 0; round < rounds; ++round)
    hash = QCryptographicHash::hash(hash, QCryptographicHash::Sha256);
  return salt + hash.toHex().toStdString() + "\n";
}

}  // namespace

bool is_locked_to_exams() {
  std::error_code ignored;
  return std::filesystem::exists(lock_file(), ignored);
}

void lock_to_exams(const std::string& pin) {
  require_unlocked("a new PIN");
  if (QString::fromStdString(pin).size() < static_cast<int>(min_pin_length)) {
    throw InputError(fmt::format("the PIN needs at least {} characters", min_pin_length));
  }
  std::filesystem::create_directories(lock_file().parent_path());
  write_text(lock_file(),
             record_of(fmt::format("{:016x}", QRandomGenerator::system()->generate64()), pin));
}

void unlock_from_exams(const std::string& pin) {
  if (!is_locked_to_exams()) return;
  const std::string record = read_bytes(lock_file());
  if (record != record_of(record.substr(0, salt_length), pin)) throw InputError("the PIN is wrong");
  std::filesystem::remove(lock_file());
}

void require_unlocked(std::string_view what) {
  if (!is_locked_to_exams()) return;
  throw InputError(fmt::format(
      "Ablate is locked to exams, which rules out {}; an instructor can unlock it in the File menu",
      what));
}

}  // namespace ablate::app
