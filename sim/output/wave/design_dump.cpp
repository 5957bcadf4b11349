#include "sim/output/wave/design_dump.h"

#include <fcntl.h>

#include <cctype>
#include <cmath>
#include <unordered_map>

#include "sim/capture/vcd/body.h"
#include "sim/support/error.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

class DumpCopier final : public capture::VcdListener {
 public:
  explicit DumpCopier(const DumpSink& sink) : sink_(sink) {}

  void copy(capture::Stream text) {
    capture::VcdTokens tokens(std::move(text));
    const capture::VcdHeader header = capture::read_vcd_header(tokens, {}, this);
    femtoseconds_a_tick_ = std::llround(header.facts.tick.value_or(1) * 1000);
    capture::read_vcd_changes(tokens, *this);
    if (tokens.cut_short()) {
      throw Error("the dump of the design's signals is incomplete; is the temporary folder full?");
    }
  }

 private:
  __extension__ using Femtoseconds = __int128;
  struct Variable {
    WaveWriter::Handle handle;
    std::size_t bits;  ///< Zero for text and numbers.
  };

  void declare(std::uint64_t key, const std::vector<std::string>& scope, const std::string& name,
               const std::string& type, int width) override {
    using Kind = WaveSignal::Kind;
    const Kind kind = type == "string"         ? Kind::Text
                      : contains(type, "real") ? Kind::Real
                                               : Kind::Bits;
    if (kind == Kind::Bits && width == 0) return;
    const std::uint32_t bits = kind == Kind::Bits ? width : 0;
    const auto known = variables_.find(key);
    const WaveWriter::Handle handle = sink_.declare(
        {scope, name, kind, std::max(bits, 1U)},
        known == variables_.end() ? std::nullopt : std::optional(known->second.handle));
    variables_.emplace(key, Variable{handle, bits});
  }

  void change(std::uint64_t ticks, std::uint64_t key, std::string_view value) override {
    const auto found = variables_.find(key);
    if (found == variables_.end() || value.empty()) return;
    const auto [handle, bits] = found->second;
    sink_.change(Picoseconds{static_cast<std::int64_t>(ticks * femtoseconds_a_tick_ / 1000)},
                 handle, bits > 0 ? at_full_width(value, bits) : value);
  }

  /// A short value extends to the left with 0, or with its leading X or Z.
  std::string_view at_full_width(std::string_view value, std::size_t bits) {
    digits_.assign(bits - std::min(bits, value.size()), value[0] == '1' ? '0' : value[0]);
    digits_ += value.substr(value.size() - std::min(bits, value.size()));
    for (char& digit : digits_) digit = static_cast<char>(std::tolower(digit));
    return digits_;
  }

  const DumpSink& sink_;
  std::unordered_map<std::uint64_t, Variable> variables_;
  Femtoseconds femtoseconds_a_tick_ = 0;
  std::string digits_;
};

}  // namespace

void copy_design_dump(const std::filesystem::path& path, const DumpSink& sink) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.number() < 0) throw Error({path}, "cannot read the dump of the design's signals");
  capture::Stream bytes = capture::file_stream(file, "the design's signals");
  if (starts_with(bytes.peek(2), "\x1F\x8B")) bytes = capture::gunzipped(std::move(bytes));
  DumpCopier(sink).copy(std::move(bytes));
}

}  // namespace lcdsim
