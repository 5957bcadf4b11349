#include "sim/capture/sigrok/analog_lines.h"

#include <algorithm>

#include "sim/capture/io/decimal.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

bool is_analog_line(std::string_view line) {
  if (line.empty() || line[0] == '#' || line[0] == '$') return false;
  if (starts_with(line, "FRAME-") || starts_with(line, "META ")) return true;
  const std::size_t colon = line.rfind(": ");
  if (colon == std::string_view::npos) return false;
  const std::string_view reading = trim(line.substr(colon + 2));
  const std::string_view number = reading.substr(0, reading.find(' '));
  return parse_decimal(number) || ends_with(number, "inf") || ends_with(number, "nan");
}

class DumpLines : public ByteSource {
 public:
  explicit DumpLines(Stream text) : text_(std::move(text)) {}

  std::size_t read(char* into, std::size_t room) override {
    std::size_t size = 0;
    while (size < room && (left_ > 0 || begin_line())) {
      const std::size_t count = text_.view().copy(into + size, std::min(left_, room - size));
      text_.drop(count);
      left_ -= count;
      size += count;
    }
    return size;
  }

  [[nodiscard]] bool cut_short() const override { return text_.cut_short(); }

 private:
  bool begin_line() {
    std::size_t end = text_.view().find('\n');
    while (end == std::string_view::npos && text_.extend()) end = text_.view().find('\n');
    const std::string_view line = text_.view().substr(0, end);
    const bool analog = is_analog_line(line);
    if (analog) text_.drop(line.size());
    left_ = (analog ? 0 : line.size()) + (end == std::string_view::npos ? 0 : 1);
    return left_ > 0;
  }

  Stream text_;
  std::size_t left_ = 0;  ///< Of the line under way.
};

}  // namespace

bool is_sigrok_dump(std::string_view top) {
  if (contains(top, "$version libsigrok ")) return true;
  // So many samples may come first that the declarations are out of sight.
  const std::vector<std::string> lines = split(top.substr(0, top.rfind('\n')), '\n');
  return lines.size() > 100 && std::all_of(lines.begin(), lines.end(), is_analog_line);
}

Stream without_analog_lines(Stream text) {
  const std::string name = text.name();
  return {std::make_unique<DumpLines>(std::move(text)), name};
}

}  // namespace lcdsim::capture
