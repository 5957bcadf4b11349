#include "sim/output/wave/dump_reader.h"

#include <fstapi.h>

#include <cctype>
#include <exception>
#include <unordered_map>

#include "sim/support/error.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// Ticks of 10^exponent seconds.
Picoseconds dump_time(std::uint64_t ticks, int exponent) {
  for (; exponent > -12; --exponent) ticks *= 10;
  for (; exponent < -12; ++exponent) ticks /= 10;
  return Picoseconds{ticks};
}

/// Verilator's outermost scope may have no name.
WaveSignal dump_signal(const std::vector<std::string>& scope, std::string name,
                       WaveSignal::Kind kind, std::uint32_t width) {
  WaveSignal signal{{}, std::move(name), kind, kind == WaveSignal::Kind::Bits ? width : 1};
  for (const std::string& part : scope) {
    if (!part.empty()) signal.scope.push_back(part);
  }
  return signal;
}

class VcdDump {
 public:
  VcdDump(const std::filesystem::path& path, const DumpSink& sink) : in_(path), sink_(sink) {}

  void read() {
    for (std::string word; in_ >> word;) {
      if (word[0] == '#') {
        now_ = dump_time(std::strtoull(word.c_str() + 1, nullptr, 10), exponent_);
      } else if (word[0] != '$') {
        read_change(word);
      } else if (word != "$end" && !starts_with(word, "$dump")) {
        read_declaration(word);
      }
    }
  }

 private:
  struct Variable {
    WaveWriter::Handle handle;
    std::uint32_t bits;  ///< Zero for text and numbers.
  };

  void read_declaration(const std::string& keyword) {
    std::vector<std::string> words;
    for (std::string word; in_ >> word && word != "$end";) words.push_back(word);
    if (keyword == "$scope") {
      scope_.push_back(words.size() > 1 ? words[1] : "");
    } else if (keyword == "$upscope" && !scope_.empty()) {
      scope_.pop_back();
    } else if (keyword == "$timescale") {
      const Picoseconds thousand = parse_time(join(words, "").insert(1, "000"), {});
      exponent_ = static_cast<int>(std::lround(std::log10(thousand.count()))) - 15;
    } else if (keyword == "$var" && words.size() > 3) {
      read_variable(words);
    }
  }

  void read_variable(const std::vector<std::string>& words) {
    using Kind = WaveSignal::Kind;
    const Kind kind = words[0] == "string"         ? Kind::Text
                      : contains(words[0], "real") ? Kind::Real
                                                   : Kind::Bits;
    const auto width = static_cast<std::uint32_t>(to_integer(words[1]).value_or(0));
    if (kind == Kind::Bits && width == 0) return;
    const auto known = variables_.find(words[2]);
    const auto handle = sink_.declare(
        dump_signal(scope_, join({words.begin() + 3, words.end()}, " "), kind, width),
        known == variables_.end() ? std::nullopt : std::optional(known->second.handle));
    variables_.emplace(words[2], Variable{handle, kind == Kind::Bits ? width : 0});
  }

  void read_change(std::string& value) {
    if (contains("bBrRsS", value.substr(0, 1))) {
      in_ >> code_;
      value.erase(0, 1);
    } else {
      code_.assign(value, 1);
      value.resize(1);
    }
    const auto found = variables_.find(code_);
    if (found == variables_.end() || value.empty()) return;
    if (const std::size_t bits = found->second.bits; bits > 0) {
      for (char& digit : value) digit = static_cast<char>(std::tolower(digit));
      if (value.size() < bits)
        value.insert(0, bits - value.size(), value[0] == '1' ? '0' : value[0]);
      value.erase(0, value.size() - bits);
    }
    sink_.change(now_, found->second.handle, value);
  }

  std::ifstream in_;
  const DumpSink& sink_;
  std::vector<std::string> scope_;
  std::unordered_map<std::string, Variable> variables_;
  std::string code_;
  int exponent_ = -12;
  Picoseconds now_{};
};

class FstDump {
 public:
  FstDump(const std::filesystem::path& path, const DumpSink& sink)
      : reader_(fstReaderOpen(path.c_str()), &fstReaderClose), sink_(sink) {
    if (!reader_) throw Error({path}, "cannot read the dump of the design's signals");
  }

  void read() {
    read_hierarchy();
    fstReaderSetFacProcessMaskAll(reader_.get());
    fstReaderIterBlocks2(
        reader_.get(),
        [](void* self, std::uint64_t time, fstHandle handle, const unsigned char* value) {
          static_cast<FstDump*>(self)->take(time, handle, reinterpret_cast<const char*>(value));
        },
        [](void* self, std::uint64_t time, fstHandle handle, const unsigned char* value,
           std::uint32_t size) {
          static_cast<FstDump*>(self)->take(time, handle,
                                            {reinterpret_cast<const char*>(value), size});
        },
        this, nullptr);
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void read_hierarchy() {
    std::vector<std::string> scope;
    handles_.resize(fstReaderGetMaxHandle(reader_.get()) + 1);
    while (const fstHier* item = fstReaderIterateHier(reader_.get())) {
      if (item->htyp == FST_HT_SCOPE) scope.emplace_back(item->u.scope.name);
      if (item->htyp == FST_HT_UPSCOPE && !scope.empty()) scope.pop_back();
      if (item->htyp != FST_HT_VAR) continue;
      const auto& variable = item->u.var;
      const WaveSignal::Kind kind = kind_of(variable.typ);
      if (kind == WaveSignal::Kind::Bits && variable.length == 0) continue;
      auto& handle = handles_.at(variable.handle);
      handle = sink_.declare(dump_signal(scope, variable.name, kind, variable.length), handle);
    }
  }

  static WaveSignal::Kind kind_of(unsigned type) {
    if (type == FST_VT_GEN_STRING) return WaveSignal::Kind::Text;
    const bool real = type == FST_VT_VCD_REAL || type == FST_VT_VCD_REAL_PARAMETER ||
                      type == FST_VT_VCD_REALTIME || type == FST_VT_SV_SHORTREAL;
    return real ? WaveSignal::Kind::Real : WaveSignal::Kind::Bits;
  }

  /// An exception must not unwind through fstapi's C.
  void take(std::uint64_t ticks, fstHandle handle, std::string_view value) {
    const auto& ours = handles_[handle];
    if (failure_ || !ours) return;
    try {
      sink_.change(dump_time(ticks, fstReaderGetTimescale(reader_.get())), *ours, value);
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  std::unique_ptr<void, void (*)(void*)> reader_;
  const DumpSink& sink_;
  std::vector<std::optional<WaveWriter::Handle>> handles_;
  std::exception_ptr failure_;
};

}  // namespace

void read_dump(const std::filesystem::path& path, const DumpSink& sink) {
  char first = 0;
  if (std::ifstream(path) >> first && first == '$') {
    VcdDump(path, sink).read();
  } else {
    FstDump(path, sink).read();
  }
}

}  // namespace lcdsim
