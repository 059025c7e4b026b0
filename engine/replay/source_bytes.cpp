#include "engine/replay/source_bytes.hpp"

#include "engine/base/bytes.hpp"

namespace ablate {

std::string source_bytes(const CaseSource& source) {
  ProbeFiles probe_files = source.probe_files;
  for (auto& [name, text] : probe_files) name = Path(name).filename().string();
  std::string bytes = to_bytes(source.file.filename().string(), source.text, source.seed,
                               source.plays_solution, probe_files, source.kept.size());
  for (const auto& [key, content] : source.kept) bytes += to_bytes(key, *content);
  return bytes;
}

CaseSource source_from(std::string_view bytes) {
  ByteReader reader(bytes);
  CaseSource source{.file = reader.next<std::string>(),
                    .text = reader.next<std::string>(),
                    .seed = reader.next<std::optional<std::uint32_t>>(),
                    .plays_solution = reader.next<bool>(),
                    .is_sealed = true,
                    .probe_files = reader.next<ProbeFiles>()};
  for (auto left = reader.next<std::size_t>(); left > 0; --left) {
    const auto key = reader.next<std::string>();
    source.kept[key] = std::make_shared<const std::string>(reader.next<std::string>());
  }
  return source;
}

}  // namespace ablate
