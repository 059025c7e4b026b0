#pragma once

#include "engine/course/standing.hpp"

namespace ablate::app {

/// Writes a trainee's record in a course as a PDF, with room for an instructor's signature.
void write_record(const Path& path, const Course& course, const Standing& standing);

}  // namespace ablate::app
