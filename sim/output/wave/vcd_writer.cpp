#include <fmt/format.h>

#include "sim/output/wave/wave_writer.h"

namespace lcdsim {
namespace {

/// Writes no date and no version, so that the same run always gives the same bytes.
class VcdWriter : public WaveWriter {
 public:
  VcdWriter(AtomicFile& file, const std::string& comment)
      : out_(file.stream()), text_("$comment " + comment + " $end\n$timescale 1ps $end\n") {}

 private:
  static constexpr std::size_t kBlock = std::size_t{1} << 16;

  void enter_scope(const std::string& name) override {
    text_ += "$scope module " + name + " $end\n";
  }
  void leave_scope() override { text_ += "$upscope $end\n"; }
  void end_declarations() override { text_ += "$enddefinitions $end\n"; }

  void write_signal(const WaveSignal& signal, Handle handle, bool /*alias*/) override {
    constexpr std::array<std::string_view, 3> kTypes{"wire", "string", "real"};
    text_ += fmt::format("$var {} {} ", kTypes.at(static_cast<int>(signal.kind)), signal.width);
    append_code(handle);
    text_ += " " + signal.name + " $end\n";
  }

  void write_time(Picoseconds time) override {
    if (text_.size() >= kBlock) flush();
    const fmt::format_int digits(time.count());
    text_.append(1, '#').append(digits.data(), digits.size()) += '\n';
  }

  void write_value(Handle handle, WaveSignal::Kind kind, std::string_view value) override {
    if (kind == WaveSignal::Kind::Text) {
      append_text(value);
    } else if (kind == WaveSignal::Kind::Bits && value.size() == 1) {
      text_ += value;
    } else {
      text_.append(1, kind == WaveSignal::Kind::Real ? 'r' : 'b').append(value) += ' ';
    }
    append_code(handle);
    text_ += '\n';
  }

  void close(Picoseconds /*end*/) override { flush(); }

  /// Letters only: some readers trip over '#' and '$'.
  void append_code(Handle handle) {
    constexpr Handle kLetters = 26;
    do {
      text_ += static_cast<char>('A' + handle % kLetters);
      handle /= kLetters;
    } while (handle > 0);
  }

  /// One word, with the octal escapes that GTKWave reads.
  void append_text(std::string_view value) {
    text_ += 's';
    for (const unsigned char c : value) {
      if (c > ' ' && c <= '~' && c != '\\') {
        text_ += static_cast<char>(c);
      } else {
        text_ += {'\\', static_cast<char>('0' + (c >> 6)), static_cast<char>('0' + (c >> 3 & 7)),
                  static_cast<char>('0' + (c & 7))};
      }
    }
    text_ += ' ';
  }

  void flush() {
    out_ << text_;
    text_.clear();
  }

  std::ostream& out_;
  std::string text_;
};

}  // namespace

std::unique_ptr<WaveWriter> make_vcd_writer(AtomicFile& file, const std::string& comment) {
  return std::make_unique<VcdWriter>(file, comment);
}

}  // namespace lcdsim
