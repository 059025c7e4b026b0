#include "engine/replay/source_record.hpp"

#include "engine/base/record.hpp"

namespace ablate {
namespace {

struct NamedData {
  std::string name;
  std::string data;
};

void describe(Visitor& visit, NamedData& entry) {
  visit("name", entry.name);
  visit.bytes("data", entry.data);
}

struct SourceRecord {
  std::string file;
  std::string text;
  std::optional<std::uint32_t> seed;
  bool draws_tissue = false;
  bool plays_solution = false;
  bool is_generated = false;
  int patient_generator = 1;
  std::vector<NamedData> probe_files;
  std::vector<NamedData> imports;
};

void describe(Visitor& visit, SourceRecord& source) {
  visit("file", source.file);
  visit("text", source.text);
  visit("seed", source.seed);
  visit("draws_tissue", source.draws_tissue);
  visit("plays_solution", source.plays_solution);
  visit("generated", source.is_generated);
  visit("patient_generator", source.patient_generator, Range{.min = 1});
  visit("probe_files", source.probe_files);
  visit("imports", source.imports);
}

}  // namespace

std::string source_record(const CaseSource& source) {
  SourceRecord record{.file = source.file.filename().string(),
                      .text = source.text,
                      .seed = source.seed,
                      .draws_tissue = source.draws_tissue,
                      .plays_solution = source.plays_solution,
                      .is_generated = source.is_generated,
                      .patient_generator = source.patient_generator};
  for (const auto& [name, text] : source.probe_files) {
    record.probe_files.push_back({Path(name).filename().string(), text});
  }
  for (const auto& [key, content] : source.imports) record.imports.push_back({key, *content});
  return to_record(std::move(record));
}

CaseSource source_from(std::string_view bytes) {
  auto record = from_record<SourceRecord>(bytes);
  CaseSource source{.file = record.file,
                    .text = std::move(record.text),
                    .seed = record.seed,
                    .plays_solution = record.plays_solution,
                    .is_sealed = true,
                    .patient_generator = record.patient_generator,
                    .draws_tissue = record.draws_tissue,
                    .is_generated = record.is_generated};
  for (auto& [name, text] : record.probe_files) source.probe_files.emplace_back(name, text);
  for (auto& [key, content] : record.imports) {
    source.imports[key] = std::make_shared<const std::string>(std::move(content));
  }
  return source;
}

}  // namespace ablate
