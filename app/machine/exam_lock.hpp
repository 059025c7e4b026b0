#pragma once

#include <string>

// An instructor can lock the program to exams for this account. The lock is a file in the user's
// data folder that holds a salted hash of the PIN.
namespace ablate::app {

inline constexpr std::size_t min_pin_length = 4;

[[nodiscard]] bool is_locked_to_exams();
/// Throws `InputError` if the PIN is too short, or the program is locked already.
void lock_to_exams(const std::string& pin);
/// Throws `InputError` if the PIN is wrong.
void unlock_from_exams(const std::string& pin);
/// Throws `InputError` while it is locked. `what` is a phrase such as "planning".
void require_unlocked(std::string_view what);

}  // namespace ablate::app
