#pragma once
#include "sim/capture/io/reader.h"
#include "sim/support/descriptor.h"

namespace lcdsim::capture {

/// Opens a waveform with the reader that its contents call for.
class InputFile {
 public:
  /// "-" is standard input.
  InputFile(const std::string& path, const std::vector<PinChoice>& choices);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  [[nodiscard]] Reader& reader() const { return *reader_; }

 private:
  std::unique_ptr<Reader> open_reader(const std::vector<PinChoice>& choices);

  std::string name_;
  Descriptor file_;
  Descriptor copy_;  ///< Of a pipe, for the formats that need to seek.
  std::unique_ptr<Reader> reader_;
};

/// For messages.
[[nodiscard]] std::string source_name(const std::string& path);

}  // namespace lcdsim::capture
