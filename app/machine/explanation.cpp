#include "app/machine/explanation.hpp"

#include <QRegularExpression>

#include "gpu/core/devices.hpp"

namespace ablate::app {

std::string explanation(const std::exception_ptr& failure) {
  try {
    std::rethrow_exception(failure);
  } catch (const std::bad_alloc&) {
    return "out of memory; use a smaller mesh or image";
  } catch (const std::exception& error) {
    const auto fault = gpu::device_fault(error);
    return fault ? *fault + "; start again with --backend cpu, or another --device" : error.what();
  }
}

std::string without_line_number(const std::string& error) {
  return QString::fromStdString(error).remove(QRegularExpression("^.*?:\\d+: ")).toStdString();
}

}  // namespace ablate::app
